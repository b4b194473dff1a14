"""How far the map's true positions lag behind the ODE's, and our bounds on that.

notebooks/convergence.py states and proves the bounds.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

import peakons
from peakons.numerics.arguments import Floats


@dataclass(frozen=True)
class LagBounds:
    """After 1, 2, ... steps. The sharp pair lies between the simple pair if every |δ/λ| ≤ 1/2."""

    simple_lower: Floats
    lower: Floats
    upper: Floats
    simple_upper: Floats

    @classmethod
    def of(cls, sigma: ArrayLike, deltas: ArrayLike) -> Self:
        """From the eigenvalues σ = 1/λ and the steps."""
        products = np.outer(np.asarray(deltas, float), np.asarray(sigma, float))
        shortfalls = np.cumsum(products - np.log1p(products), axis=0)
        squares = np.cumsum(products**2, axis=0)
        return cls(
            simple_lower=squares.min(axis=1) / 3,
            lower=shortfalls.min(axis=1),
            upper=shortfalls.max(axis=1),
            simple_upper=squares.max(axis=1),
        )


@dataclass(frozen=True)
class Lag:
    """X of the ODE minus X of the map, with a row for each of the times after 1, 2, ... steps."""

    delta: float
    times: Floats
    values: Floats
    bounds: LagBounds
    collision_times: list[float]  # of the ODE

    @classmethod
    def measured(cls, true_p: ArrayLike, true_x: ArrayLike, delta: float, end: float) -> Self:
        """By `evolve` and `solve` from one train, with equal steps up to the time `end`."""
        steps = round(end / delta)
        times = delta * np.arange(1, steps + 1, dtype=float)
        orbit = peakons.evolve(true_p, true_x, delta, steps, true_variables=True)
        solution = peakons.solve(true_p, true_x, times, 1e-12, collisions=True)
        bounds = LagBounds.of(peakons.spectrum(true_p, true_x), np.full(steps, delta))
        collision_times = [collision.t for collision in solution.collisions or []]
        return cls(delta, times, solution.x - orbit.true_x[1:], bounds, collision_times)
