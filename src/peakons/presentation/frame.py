"""What the plots of a wave share: the sheet, ticks, and the marks on a state that is not real."""

from typing import Any

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.presentation.motion import Motion, Span
from peakons.presentation.style import COLOURS, Figure, math_number, new_figure

# isort: split
from matplotlib.ticker import MaxNLocator

NOT_REAL = "#a8327d"


def sheet(motion: Motion, states: list[int], height: float = 3.9) -> tuple[Figure, Any]:
    """A figure and its axes. If these show only a window, a strip above shows the whole train."""
    if motion.window == motion.extent():
        figure = new_figure(height=height)
        return figure, figure.add_subplot()
    figure = new_figure(height=height + 1.2)
    strip, axes = figure.subplots(2, height_ratios=[0.9, height - 0.6])
    edges = np.linspace(*motion.extent(), 401)
    real = [k for k in states if motion.real[k]]
    bands = np.array([motion.band(k, edges) for k in real or states])
    x, low, high = (edges[1:] + edges[:-1]) / 2, bands[:, 0].min(axis=0), bands[:, 1].max(axis=0)
    strip.fill_between(x, low, high, color=COLOURS[0], alpha=0.2, linewidth=0)
    strip.plot(x, low, "-", x, high, "-", color=COLOURS[0], linewidth=0.6)
    strip.axvspan(*motion.window, facecolor="#fbe3ad", edgecolor=COLOURS[4], zorder=0)
    strip.set(xlim=motion.extent(), ylabel="$u$")
    strip.set_title("All $x$; the marked stretch is enlarged below", loc="left", size=10)
    strip.locator_params(axis="y", nbins=4, min_n_ticks=3)
    return figure, axes


def ticks(low: float, high: float, most: int, integer: bool = False) -> np.ndarray:
    """At least three round values from low to high."""
    locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=integer, min_n_ticks=3)
    values, slack = np.array(locator.tick_values(low, high)), 1e-9 * (high - low)
    return values[(low - slack <= values) & (values <= high + slack)]


def draw_wave(axes: Any, x: Floats, u: Floats, heights: Span, **look: Any) -> Any:
    """A curve that stops where it leaves `heights`. Triangles mark the cuts."""
    inside = u.clip(*heights)
    cut = inside != u
    hidden = cut & np.r_[True, cut[:-1]] & np.r_[cut[1:], True]
    (line,) = axes.plot(x, np.where(hidden, np.nan, inside), **look)
    for marker, ends in ("v", (u < inside) & ~hidden), ("^", (u > inside) & ~hidden):
        if ends.any():
            mark = {"color": line.get_color(), "marker": marker, "linestyle": "", "label": "_cut"}
            axes.plot(x[ends], inside[ends], **look | mark)
    return line


def legend(figure: Figure, entries: list[tuple[Any, str]], beyond: list[float]) -> None:
    """Lines with their labels, and the values that clipped curves go on to reach."""
    if beyond:
        mark = next(line for line in figure.axes[-1].lines if line.get_label() == "_cut")
        values = " and ".join(f"${math_number(value, 3)}$" for value in beyond)
        entries = [*entries, (mark, f"clipped: $u$ reaches {values}")]
    long = any(len(label) > 24 for _, label in entries)
    figure.legend(*zip(*entries), loc="outside lower center", ncols=2 if long else 4)
