"""What the data leave open about u0: between samples, at a circle's seam, and beyond the ends."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from peakons.numerics.arguments import EPSILON, Floats
from peakons.numerics.waves import nodes
from peakons.numerics.waves.pieces import nodes_of
from peakons.numerics.waves.request import Function

SPLINE_DEGREE = 9
OFF_CENTRE = 0.4  # where splines are compared in a gap: in its middle, symmetry can hide a kink
SPLINE_MARGIN = 250  # near a kink, two splines agree up to this much better than either is right
NOISE_MARGIN = 20  # and on white noise, their slopes agree about this much better
REACH_OF_A_KINK = 2  # in gaps between samples
FINER_HELPS = (
    2.0  # with half the samples, a kink's doubt grows fourfold, and that of noise does not
)
LOUDEST_NOISE = 1e-2  # of the wave: above this, splines disagree because they miss its very shape

SEAM_WIDTH = 1 / 40  # of alpha: narrow beside the wave, yet a step's energy stays tiny
TWIN_SEAM_WIDTH = SEAM_WIDTH / 10
SEAM_ROUNDING = 16 * EPSILON  # of the wave

LEAST_REACH = 32  # of the look beyond an end, in alpha: by then a peakon's tail is below 1e-13
SLOPE_STEP = 1e-4  # of alpha, over which the rate of fall at an end is measured
FAR_OUT = np.array([1.0, 10.0, 100.0])  # times the reach: a hump would not rise all that way


@dataclass(frozen=True)
class Doubt:
    """u0 may be off by this height, and by this integral of a squared slope.

    The twin is another u0 that the same data would allow. It needs `more_edges` among its pieces.
    """

    height: float
    cause: str
    twin: Function
    more_edges: Floats = field(default_factory=lambda: np.empty(0))
    energy: float = 0.0


def between_samples(u0: Function, x: Floats, u: Floats, period: float | None, end: float) -> Doubt:
    """u0 is a spline through them. One of a higher degree shows what they leave open.

    On a circle that they do not cover, give no period. `end` is where u0's interval ends.
    """
    between, differences = _disagreement(x, u, period)
    off = SPLINE_MARGIN * differences
    energy = np.sum((2 * NOISE_MARGIN * differences) ** 2 / nodes.gaps(x, period))
    is_noise = False
    if len(x) > 4 * SPLINE_DEGREE and differences.max() < LOUDEST_NOISE * np.abs(u).max():
        _, with_half = _disagreement(x[::2], u[::2], period)
        is_noise = with_half.mean() < FINER_HELPS * differences.mean()
    if not period and end > x[-1]:  # nothing is known of the rest of the lap
        between[-1] = (x[-1] + end) / 2
        off[-1] = max(abs(u[0]), abs(u[-1]))

    shifts = range(-REACH_OF_A_KINK, REACH_OF_A_KINK + 1)
    nearby = np.max([np.roll(off, shift) for shift in shifts], axis=0)
    lap = end - x[0] if end > x[-1] else None

    def twin(at: Floats) -> Floats:
        return u0(at) + np.interp(at, between, nearby, period=lap)

    place = f"most of all near x = {between[off.argmax()]:.4g}"
    if is_noise:
        cause = (
            f"the samples hold rounding or noise, {place}. Give them more digits, smooth them, or "
            "give u0 as a function"
        )
    else:
        cause = (
            f"the samples are too coarse to fix u0, {place}. If it has a kink there, leave error "
            "out, so that the samples are the peakons. Otherwise sample it more finely, or give it "
            "as a function"
        )
    return Doubt(float(off.max()), cause, twin, energy=float(energy))


def splines(x: Floats, u: Floats, period: float | None) -> tuple[Any, Any]:
    """The one that stands for u0, and one of two degrees more if there are samples enough."""
    higher = nodes.spline(x, u, period, SPLINE_DEGREE + 2)
    return nodes.spline(x, u, period, max(higher.k - 2, 1)), higher


def _disagreement(x: Floats, u: Floats, period: float | None) -> tuple[Floats, Floats]:
    """A point after each sample, and how far the two splines differ there."""
    spline, higher = splines(x, u, period)
    between = x + OFF_CENTRE * np.diff(x, append=x[0] + period if period else x[-1])
    if higher.k == spline.k:  # too few samples to tell
        return between, np.full(len(x), np.abs(u).max() / SPLINE_MARGIN)
    return between, np.abs(higher(between) - spline(between))


def closed_at_the_seam(
    u0: Function, start: float, period: float, heights: Floats, alpha: float
) -> tuple[Function, Doubt | None]:
    """A small step there has endless energy, so it is smoothed: in the twin, less widely."""
    step = nodes.step_at_seam(u0, start, heights, period)
    if abs(step) <= SEAM_ROUNDING * np.abs(heights).max():
        return u0, None
    end = start + period
    unit = min(alpha, period)

    def smoothed(width: float) -> Function:
        def closed(x: Floats) -> Floats:
            z = (x - end) / width
            return u0(x) - step * (1 + z) * np.exp(z)  # no momentum, which would alter speeds

        return closed

    cause = f"the ends of u0 differ by {abs(step):.2g}. Check the period, or make u0 periodic"
    twin = smoothed(TWIN_SEAM_WIDTH * unit)
    more_edges = end - TWIN_SEAM_WIDTH * unit * np.array([32, 8])
    return smoothed(SEAM_WIDTH * unit), Doubt(abs(step), cause, twin, more_edges)


def beyond_an_end(
    u0: Function, end: float, other_end: float, alpha: float, is_a_formula: bool
) -> Doubt:
    """Out there the peakons fall like exp(-|x|/alpha). The twin goes on as u0 does.

    Samples say nothing out there, nor does a formula that fails or blows up. Then the twin goes on
    falling as u0 does at its end.
    """
    outward = np.sign(end - other_end)
    length = abs(end - other_end)
    unit = min(alpha, length)
    doublings = np.arange(-2, np.log2(max(length / alpha, LEAST_REACH)) + 1)
    reaches = unit * 2.0**doublings
    distances = nodes_of(np.append(0.0, reaches), 2)

    step = SLOPE_STEP * unit
    height, inside = u0(np.array([end, end - outward * step]))
    with np.errstate(all="ignore"):
        rate = np.nan_to_num(np.log(abs(inside / height)) / step).clip(0, 1 / step)

    def formula(distance: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return u0(end + outward * distance)

    def falling(distance: Floats) -> Floats:
        return height * np.exp(-rate * distance)

    values = _if_bounded(formula, distances) if is_a_formula else None
    outside = falling if values is None else formula
    advice = "Widen the interval"
    if values is None:
        values = falling(distances)
        if is_a_formula:
            advice = "u0 has no bounded values beyond it, so make u0 fall to zero there"

    def twin(x: Floats) -> Floats:
        distance = outward * (x - end)
        is_outside = distance > 0
        u = np.empty(len(x))
        u[~is_outside] = u0(x[~is_outside])
        u[is_outside] = outside(distance[is_outside])
        return u

    off = np.abs(values - height * np.exp(-distances / alpha)).max()
    cause = (
        f"the wave is cut off at x = {end:g}, an end of its interval. {advice}, or give period if "
        "the wave is periodic"
    )
    return Doubt(float(off), cause, twin, end + outward * reaches)


def _if_bounded(formula: Function, distances: Floats) -> Floats | None:
    """Its values, unless it has none or grows without end, as a polynomial does."""
    try:
        values = formula(distances)
        if np.abs(values).argmax() == len(values) - 1:
            far_out = np.abs(formula(FAR_OUT * distances[-1]))
            if (far_out[1:] > 2 * far_out[:-1]).all():
                return None
    except Exception:  # a function may say in any way that it has no value
        return None
    return values
