"""What the plots of a wave share: the sheet, ticks, and parts of their captions."""

from typing import Any

import numpy as np

from peakons.presentation.motion import Motion, Profiles
from peakons.presentation.style import COLOURS, Figure, new_figure, titled

# isort: split
from matplotlib.ticker import MaxNLocator

NOT_REAL = "#a8327d"
STRIP_CELLS = 400
TICK_SLACK = 1e-4  # of an axis: a tick at its very end may be rounded to just beyond it


def sheet(motion: Motion, states: list[int], height: float = 3.9) -> tuple[Figure, Any]:
    """A figure and its axes. If these show only a window, a strip above shows the whole train."""
    if not motion.is_enlarged:
        figure = new_figure(height=height)
        return figure, figure.add_subplot()
    figure = new_figure(height=height + 1.2)
    strip, axes = figure.subplots(2, height_ratios=[0.9, height - 0.6])
    _draw_strip(strip, motion, states)
    return figure, axes


def _draw_strip(strip: Any, motion: Motion, states: list[int]) -> None:
    """The lowest and highest u of these states along the whole train, with the window marked."""
    edges = np.linspace(*motion.extent(), STRIP_CELLS + 1)
    middles = (edges[1:] + edges[:-1]) / 2
    real_states = [k for k in states if motion.real[k]]
    lows, highs = np.stack([motion.band(k, edges) for k in real_states or states], axis=1)
    low = lows.min(axis=0)
    high = highs.max(axis=0)

    strip.fill_between(middles, low, high, color=COLOURS[0], alpha=0.2, linewidth=0)
    for edge in low, high:
        strip.plot(middles, edge, "-", color=COLOURS[0], linewidth=0.6)
    strip.axvspan(*motion.window, facecolor="#fbe3ad", edgecolor=COLOURS[4], zorder=0)
    strip.set(xlim=motion.extent(), ylabel="$u$")
    strip.set_title("All $x$; the marked stretch is enlarged below", loc="left", size=10)
    strip.locator_params(axis="y", nbins=4, min_n_ticks=3)


def ticks(low: float, high: float, most: int, integer: bool = False) -> np.ndarray:
    """At least three round values from low to high."""
    locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=integer, min_n_ticks=3)
    values = np.array(locator.tick_values(low, high))
    slack = TICK_SLACK * (high - low)
    return values[(low - slack <= values) & (values <= high + slack)]


def finished(figure: Figure, motion: Motion, title: str | None, caption: str) -> Figure:
    """With its title, and its caption completed by what every plot of this motion must say."""
    figure.caption = caption
    if motion.period:
        figure.caption += f" The period is {motion.period:.6g}."
    if motion.is_enlarged:
        figure.caption += (
            " The strip shows the lowest and highest u along the whole train, and the main plot "
            "only the stretch round the tallest wave at the end. Set x_range to see another."
        )
    return titled(figure, title)


def sampled(motion: Motion, states: list[int]) -> str:
    """A clause for the caption, if only some states are drawn."""
    if len(states) == len(motion):
        return ""
    return f", at {len(states)} of the {len(motion):,} states"


def not_real(motion: Motion, profiles: Profiles) -> str:
    """Says where x is not real, and what was drawn there. The axes may cut such a curve off."""
    (states,) = np.nonzero(~motion.real)
    if not len(states):
        return ""
    drawn = [k for k in profiles if not motion.real[k]]
    first = drawn[0] if drawn else states[0]
    peakon = np.argmin(motion.sign[first]) + 1
    others = " (as at some other steps)" if len(states) > 1 else ""
    fact = (
        f" At n = {motion.clock[first]}, exp(x) of peakon {peakon} is negative, so x is not "
        f"real{others}."
    )
    if not drawn:
        return f"{fact} No such step is drawn here."
    furthest = max(profiles[first].u, key=abs)
    return f"{fact} That curve puts the peakon at log|exp(x)|, and reaches u = {furthest:.3g}."
