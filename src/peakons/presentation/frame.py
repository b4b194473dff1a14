"""What the plots of a wave share: the sheet, ticks, and parts of their captions."""

from typing import Any

import numpy as np

from peakons.presentation.motion import Motion, Profiles
from peakons.presentation.style import COLOURS, Figure, new_figure, titled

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
    values, slack = np.array(locator.tick_values(low, high)), 1e-4 * (high - low)
    return values[(low - slack <= values) & (values <= high + slack)]


def finished(figure: Figure, motion: Motion, title: str | None, caption: str) -> Figure:
    figure.caption = caption + (f" The period is {motion.period:.6g}." if motion.period else "")
    if motion.window != motion.extent():
        figure.caption += (
            " The strip shows the lowest and highest u along the whole train, and the main plot "
            "only the stretch round the tallest wave at the end. Set x_range to see another."
        )
    return titled(figure, title)


def sampled(motion: Motion, states: list[int]) -> str:
    return f", at {len(states)} of the {len(motion):,} states" * (len(states) < len(motion))


def not_real(motion: Motion, profiles: Profiles) -> str:
    """Says where x is not real, and what was drawn there. The axes may cut such a curve off."""
    if motion.real.all():
        return ""
    drawn = [k for k in profiles if not motion.real[k]]
    first = drawn[0] if drawn else int(np.argmin(motion.real))
    fact = (
        f" At n = {motion.clock[first]}, exp(x) of peakon {np.argmin(motion.sign[first]) + 1} is "
        f"negative, so x is not real{' (as at some other steps)' if sum(~motion.real) > 1 else ''}."
    )
    if not drawn:
        return f"{fact} No such step is drawn here."
    furthest = max(profiles[first][1], key=abs)
    return f"{fact} That curve puts the peakon at log|exp(x)|, and reaches u = {furthest:.3g}."
