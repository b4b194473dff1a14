"""An orbit or a solution, seen alike by plots, animations and CSV."""

from collections.abc import Iterator
from typing import IO

import numpy as np

import peakons
from peakons.numerics.arguments import Floats

MOST_CURVES = 41  # in a 3D plot
MOST_PATHS = 60


def spread(count: int, most: int) -> list[int]:
    """At most `most` indices, evenly from the first to the last."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(int).tolist()


class Motion:
    def __init__(self, result: "peakons.Orbit | peakons.Solution") -> None:
        self.result, self.p, self.x = result, result.p, result.x
        self.clock: np.ndarray
        self.sign: np.ndarray
        if isinstance(result, peakons.Orbit):
            self.clock_name, self.clock, self.alpha = "n", result.n, 1.0
            self.sign = result.sign
        else:
            self.clock_name, self.clock, self.alpha = "t", result.t, result.alpha
            self.sign = np.broadcast_to(1, result.p.shape)
        self.real = np.asarray((self.sign > 0).all(axis=1))

    def __len__(self) -> int:
        return len(self.clock)

    def label(self, k: int) -> str:
        value = self.clock[k] if self.clock_name == "n" else f"{self.clock[k]:.4g}"
        return f"{self.clock_name} = {value}" + ("" if self.real[k] else " (x not real)")

    def extent(self) -> tuple[float, float]:
        return self.x.min() - 4 * self.alpha, self.x.max() + 4 * self.alpha

    def profile(self, k: int, points: int = 400) -> tuple[Floats, Floats]:
        """The wave at state k, on a grid that holds the peaks and resolves their flanks."""
        x = self.x[k]
        peaks = x[np.argsort(-np.abs(self.p[k]))[:points]]
        flanks = self.alpha * np.array([0.15, 0.35, 0.6, 1, 1.5, 2.2, 3.2, 5])
        near = (peaks[: points // 40, None] + np.append(flanks, -flanks)).ravel()
        left, right = self.extent()
        grid = np.unique(np.r_[np.linspace(left, right, points), peaks, near].clip(left, right))
        if isinstance(self.result, peakons.Solution):
            return grid, self.result.wave(grid, k)
        return grid, peakons.wave(self.p[k], x, grid)

    def write_csv(self, file: IO[str]) -> None:
        """One row for each state and peakon. Python's repr reads back to the same double."""
        signed = self.clock_name == "n"
        file.write("n,i,p,x,sign\n" if signed else "t,i,p,x\n")
        for k in range(len(self)):
            columns = [self.p[k], self.x[k]] + [self.sign[k]] * signed
            file.writelines(_rows(self.clock[k].item(), columns))


def _rows(clock: float, columns: list[np.ndarray]) -> Iterator[str]:
    for i, cells in enumerate(zip(*(column.tolist() for column in columns)), 1):
        yield f"{clock!r},{i},{','.join(map(repr, cells))}\n"
