"""The error of a run from n nodes, from two more runs and the order that the three show."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.orbit import Orbit
from peakons.numerics.wave import wave

MOST_TIMES = 11
LOWEST_ORDER = 0.25  # below this, the runs have not begun to converge


class Estimate(NamedTuple):
    """`error` is the largest in u, and falls like 1/n to the power `order`."""

    error: float
    order: float
    height: float
    sizes: tuple[int, ...]

    def __str__(self) -> str:
        runs = "runs from {:,}, {:,} and {:,} nodes".format(*self.sizes)
        error = f"{self.error:.1e}, on a wave of height {self.height:.3g}"
        advice = (
            "More nodes lower this error; a smaller tol does not. You can also set the wave's "
            "error, and the solver then chooses the nodes."
        )
        if self.order < LOWEST_ORDER:
            return f"The error in u may be {error}: {runs} do not converge yet. {advice}"
        return (
            f"The error in u is about {error}, going by {runs}, which converge at order "
            f"{self.order:.1f}. {advice}"
        )


def error_from_n(result: Any, n: int, rerun: Callable[[int], Any]) -> Estimate:
    """`result` is a Solution or an Orbit from n nodes, and `rerun` makes one from another n."""
    sizes = (n // 4, n // 2, n) if n >= 40 else (n, 2 * n, 4 * n)
    runs = [result if size == n else rerun(size) for size in sizes]
    rows = np.unique(np.linspace(len(result.p) - 1, 0, MOST_TIMES).astype(int)).tolist()
    error, order, height = from_runs(runs, rows)
    if sizes[0] == n:  # the estimate is for the finest
        error += max(wave_distance(result, runs[-1], k) for k in rows)
    return Estimate(error, order, height, sizes)


def from_runs(runs: list[Any], rows: Sequence[int]) -> tuple[float, float, float]:
    """The error of the last of three runs, each on twice the nodes; the order; and the height."""
    coarse, fine = (
        max((wave_distance(*pair, k) for k in rows), default=0.0) for pair in pairwise(runs)
    )
    height = max((np.abs(_wave(runs[-1], _peaks(runs[-1], k), k)).max() for k in rows), default=0.0)
    # Peakons are of order 2 at best, and runs that agree to rounding show no order.
    order = min(np.log2(max(coarse, 1e-300) / fine), 2.0) if fine > 1e-13 * height else 2.0
    error = fine / (2 ** max(order, LOWEST_ORDER) - 1)
    return float(min(error, max(2 * height, fine))), float(order), float(height)


def wave_distance(one: Any, other: Any, k: int = -1) -> float:
    """Between two peakon waves, at state k. It is greatest at a peak of one of them."""
    peaks = np.concatenate([_peaks(one, k), _peaks(other, k)])
    return float(np.abs(_wave(one, peaks, k) - _wave(other, peaks, k)).max())


def _peaks(result: Any, k: int) -> Floats:
    return (result.true_x if isinstance(result, Orbit) else result.x)[k]


def _wave(result: Any, grid: Floats, k: int) -> Floats:
    if isinstance(result, Orbit):  # the paper's variables blow up where the wave does not
        return wave(result.true_p[k], result.true_x[k], grid)
    return result.wave(grid, k)
