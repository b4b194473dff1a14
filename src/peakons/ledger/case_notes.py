"""What the report says of a case besides verdicts: warnings, a summary, the error from N."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

import peakons
from peakons.inputs.case import Case
from peakons.ledger.checks import NoVerdict
from peakons.numerics.arguments import Floats
from peakons.numerics.arrangement import arrange
from peakons.numerics.errors import TooMuchWorkError
from peakons.numerics.spectra import sturm
from peakons.presentation.motion import MOST_ROWS

MOST_AWAITED = 2000  # peakons on a circle whose eigenvalues a report waits for


@contextmanager
def heard() -> Iterator[list[str]]:
    """Keep PeakonWarnings from the screen. On leaving, the list holds each message once."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", peakons.PeakonWarning)
        yield messages
    for warning in caught:
        if warning.category is not peakons.PeakonWarning:
            warnings.warn(warning.message, stacklevel=3)
        elif (text := str(warning.message)) not in messages:
            messages.append(text)


def collisions_if_cheap(case: Case) -> dict[str, bool]:
    """Options for `case.run`. Listing collisions costs far more than the run itself."""
    p = case.start[0]
    cheap = len(p) <= 20 and len(p) * abs(case.t_end or 0) * np.abs(p).sum() <= 1e4 * case.alpha
    return {"collisions": True} if cheap and case.steps is None else {}


@heard()
def with_more_frames(case: Case, result: Any) -> Any:
    """For a map without steps in it: the same run with a frame for every row, if that is small."""
    if case.t_end and case.frames < MOST_ROWS and result.p.shape[1] <= 5000:
        with suppress(TooMuchWorkError):
            return case.model_copy(update={"frames": MOST_ROWS}).run(**collisions_if_cheap(case))
    return result


def amplitudes_and_gaps(result: Any, k: int) -> tuple[Floats, Floats, Any]:
    """Amplitudes in their order in space, the gaps behind them, and the signs of e."""
    if isinstance(result, peakons.Orbit):
        sign = result.true_sign[k]
        return (
            result.true_p[k],
            -np.diff(result.true_x[k], append=-np.inf),
            sign * np.roll(sign, -1),
        )
    order, gaps = arrange(result.p[0], result.x[0], result.alpha, result.period)
    moved = (result.x[k] - result.x[0])[order] / result.alpha
    return result.p[k, order], gaps + (moved - np.roll(moved, -1)), 1.0


@heard()
def extreme_eigenvalues(case: Case, result: Any) -> list[float | None]:
    """The largest and the smallest, in O(N) on the line. None where the matrix is too large."""
    p, gaps, flips = amplitudes_and_gaps(result, 0)
    if not case.period and (flips * gaps > 0).all():
        scale, ranks = np.abs(p).max(), np.array([0, len(p) - 1])
        return (scale * sturm.eigenvalues(p / scale, gaps[:-1], ranks)).tolist()
    return case.spectrum()[[0, -1]].tolist() if len(p) <= MOST_AWAITED else [None, None]


def _last_wave(result: Any, grid: Floats) -> Floats:
    if isinstance(result, peakons.Orbit):  # the paper's variables blow up where the wave does not
        return peakons.wave(result.true_p[-1], result.true_x[-1], grid)
    return result.wave(grid, -1)


def _last_peaks(*results: Any) -> Floats:
    return np.concatenate([getattr(result, "true_x", result.x)[-1] for result in results])


def wave_distance(one: Any, other: Any) -> float:
    """Between two last waves. It is greatest at a peak of one of them."""
    peaks = _last_peaks(one, other)
    return float(np.abs(_last_wave(one, peaks) - _last_wave(other, peaks)).max())


@heard()
def error_from_n(case: Case, result: Any) -> NoVerdict:
    """An estimate of what the number of peakons costs, from a run with half as many."""
    assert case.wave
    n = case.wave.n or len(case.given.x)
    other = n // 2 if n >= 20 else 2 * n
    distance = wave_distance(result, case.with_n(other).run())
    height = np.abs(_last_wave(result, _last_peaks(result))).max()
    return NoVerdict(
        "estimate",
        f"The error in the last u is about {distance / abs(1 - (n / other) ** 2):.1e}, beside a "
        f"height of {height:.3g}, if it falls like 1/N². This run, from {n} nodes, differs from "
        f"one from {other} by up to {distance:.1e}. At a sharp peak, or with too few nodes, the "
        "error can be as large as that or larger. Raising n lowers it, and tol does not.",
    )
