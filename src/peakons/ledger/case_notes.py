"""What the report says of a case besides verdicts: warnings, a summary, the error of a wave."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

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
MOST_RERUN = 5000  # peakons that are run again for the map
# Collisions are listed for so many peakons, which can travel so many of their widths in all.
MOST_COLLIDING = 20
MOST_WIDTHS = 1e4


class Chain(NamedTuple):
    """True peakons in their order in space, as the Lax matrix sees them."""

    amplitudes: Floats
    gaps: Floats  # behind each peakon, in widths. On the line the last is infinite
    flips: Floats | float  # -1 where e^x changes its sign across the gap, and otherwise 1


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
        elif str(warning.message) not in messages:
            messages.append(str(warning.message))


def collisions_if_cheap(case: Case) -> dict[str, bool]:
    """Options for `case.run`. Listing collisions costs far more than the run itself."""
    if case.t_end is None or case.chooses_nodes:  # it would take a search to count the nodes
        return {}
    p, _ = case.start
    farthest = abs(case.t_end) * np.abs(p).sum() / case.alpha
    is_cheap = len(p) <= MOST_COLLIDING and len(p) * farthest <= MOST_WIDTHS
    return {"collisions": True} if is_cheap else {}


@heard()
def with_more_frames(case: Case, result: Any) -> Any:
    """For a map without steps in it: the same run with a frame for every row, if that is small."""
    _, size = result.p.shape
    if case.t_end and case.frames < MOST_ROWS and size <= MOST_RERUN:
        finer = case.model_copy(update={"frames": MOST_ROWS})
        with suppress(TooMuchWorkError):
            return finer.run(**collisions_if_cheap(case))
    return result


def chain(result: Any, k: int) -> Chain:
    """State k of an Orbit or a Solution."""
    if isinstance(result, peakons.Orbit):
        sign = result.true_sign[k]
        gaps = -np.diff(result.true_x[k], append=-np.inf)
        return Chain(result.true_p[k], gaps, flips=sign * np.roll(sign, -1))
    # Peakons keep their order, so a gap changes by what its two ends have moved.
    order, first_gaps = arrange(result.p[0], result.x[0], result.alpha, result.period)
    moved = (result.x[k] - result.x[0])[order] / result.alpha
    widening = moved - np.roll(moved, -1)
    return Chain(result.p[k, order], first_gaps + widening, flips=1.0)


@heard()
def extreme_eigenvalues(case: Case, result: Any) -> list[float | None]:
    """The largest and the smallest, in O(N) on the line. None where the matrix is too large."""
    start = chain(result, 0)
    size = len(start.amplitudes)
    is_ordered = (start.flips * start.gaps > 0).all()
    if is_ordered and not case.period:
        scale = np.abs(start.amplitudes).max()
        ranks = np.array([0, size - 1])
        scaled = sturm.eigenvalues(start.amplitudes / scale, start.gaps[:-1], ranks)
        return (scale * scaled).tolist()
    if size > MOST_AWAITED:
        return [None, None]
    return case.spectrum()[[0, -1]].tolist()


def error_from_n(case: Case, result: Any) -> NoVerdict:
    """How far a smooth wave's run is from u: the solver's own estimate, or one from other n."""
    return NoVerdict("estimate", case.error_in_words(result))
