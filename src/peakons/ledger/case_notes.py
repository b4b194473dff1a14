"""What the report says of a case besides verdicts: warnings, a summary, the error of a wave."""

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
        sign, gaps = result.true_sign[k], -np.diff(result.true_x[k], append=-np.inf)
        return result.true_p[k], gaps, sign * np.roll(sign, -1)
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


def error_from_n(case: Case, result: Any) -> NoVerdict:
    """How far a smooth wave's run is from u: the solver's own estimate, or one from other n."""
    return NoVerdict("estimate", case.error_in_words(result))
