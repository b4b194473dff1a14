"""The lattice of Ohta, Maruno and Feng, their one-wave solution, and our two trains of peakons.

notebooks/semi_discrete.py has the notation and the proofs. Nodes are numbered from left to right.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

import peakons
from peakons.numerics.arguments import Floats
from peakons.paper.arithmetic import Number, Numbers


@dataclass(frozen=True)
class Lattice:
    """Their constants a and c. We call the second b, as c stands for the weights."""

    a: Number
    b: Number

    @property
    def epsilon(self) -> Number:
        return self.a * self.b

    @property
    def B(self) -> Number:
        return self.epsilon**2 / (self.b * (1 - self.epsilon**2))

    @property
    def C(self) -> Number:
        return 1 / self.b + 2 * self.B

    def imbalance(self, d: Numbers, w: Numbers) -> Number:
        """Their first equation, left minus right, on three nodes and the two d between them."""

        def F(k: int) -> Number:
            source = (1 - 4 * self.epsilon**2 / d[k] ** 2) / (1 - self.epsilon**2)
            return d[k] * (w[k + 1] + w[k]) / 2 + d[k] / self.b * source

        return 2 * ((w[2] - w[1]) / d[1] - (w[1] - w[0]) / d[0]) - F(1) - F(0)

    def amplitude(self, d_left: Number, d_right: Number) -> Number:
        """Our P of a node."""
        return 2 * self.B * (1 / d_left + 1 / d_right)


def mesh_rate(d: Number, w_left: Number, w_right: Number) -> Number:
    """Their second equation."""
    return (1 - d**2 / 4) * (w_right - w_left)


def mesh(gaps: ArrayLike) -> Floats:
    """Their d, from our gaps h."""
    return np.asarray(2 * np.tanh(np.divide(gaps, 2)))


@dataclass(frozen=True)
class OneWave:
    """Their closed form: a soliton for 0 < q < b, and a cuspon for b < q < 1/a.

    At time 0 the tip lies midway between nodes 0 and 1. Any real k gives a point of the wave.
    """

    lattice: Lattice
    q: float

    def _f(self, sign: int, k: ArrayLike, t: ArrayLike) -> Floats:
        a, b, q = self.lattice.a, self.lattice.b, self.q
        per_node = (1 + a * q) / (1 - a * q)
        travelling = per_node ** np.subtract(k, 1 / 2) * np.exp(self._rate * np.asarray(t))
        return np.asarray(1 + abs((b - q) / (b + q)) ** sign * travelling)

    @property
    def _rate(self) -> float:
        return float(-2 * self.q / (self.lattice.b**2 - self.q**2))

    def positions(self, k: ArrayLike, t: ArrayLike) -> Floats:
        epsilon = self.lattice.epsilon
        at_rest = np.multiply(k, np.log((1 + epsilon) / (1 - epsilon)))
        shift = np.log(self._f(+1, k, t) / self._f(-1, k, t))
        return np.asarray(at_rest + shift + np.multiply(self.lattice.C, t))

    def heights(self, k: ArrayLike, t: ArrayLike) -> Floats:
        """w, the time derivative of the shift."""
        return self._rate * (1 / self._f(-1, k, t) - 1 / self._f(+1, k, t))


@dataclass(frozen=True)
class Ring:
    """An even number of nodes round the tip of a wave, closed into a circle at time 0."""

    wave: OneWave
    nodes: np.ndarray
    X: Floats
    P: Floats
    d: Floats  # to the right of each node
    period: float

    @classmethod
    def round_the_tip(cls, wave: OneWave, count: int) -> Self:
        if count % 2:
            raise ValueError(f"two trains on a circle need an even number of nodes, not {count}")
        nodes = np.arange(count) - count // 2
        X = wave.positions(nodes, 0)
        period = float(wave.positions(nodes[-1] + 1, 0) - X[0])
        d = mesh(np.diff(X, append=X[0] + period))
        return cls(wave, nodes, X, wave.lattice.amplitude(np.roll(d, 1), d), d, period)


@dataclass(frozen=True)
class Motion:
    """Of the nodes of a ring, with a row for each time."""

    ring: Ring
    t: Floats
    X: Floats
    w: Floats
    collision_times: list[list[float]]  # of the even nodes, and of the odd ones

    @classmethod
    def of_two_trains(cls, ring: Ring, times: ArrayLike, tol: float) -> Self:
        """By one run of `solve` for each train. The closed form gives only the start."""
        t = np.asarray(times, float)
        X = np.empty((len(t), len(ring.nodes)))
        w = np.empty_like(X)
        collision_times = []
        for parity in (0, 1):
            train = ring.nodes % 2 == parity
            run = peakons.solve(
                ring.P[train], ring.X[train], t, tol, period=ring.period, collisions=True
            )
            X[:, train] = run.x
            w[:, train] = run.u - ring.wave.lattice.C
            collision_times.append([collision.t for collision in run.collisions or []])
        return cls(ring, t, X, w, collision_times)

    @property
    def exact_X(self) -> Floats:
        return self.ring.wave.positions(self.ring.nodes, self.t[:, None])

    @property
    def exact_w(self) -> Floats:
        return self.ring.wave.heights(self.ring.nodes, self.t[:, None])
