"""Peakons of any signs as eigenvalues and weights. The notebook two_sets_of_variables proves this.

A train is a state in true variables, with nonzero amplitudes and descending positions.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from mpmath import mp

from peakons.paper import discrete, hankel, spectral
from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State
from peakons.paper.samples import Samples


@dataclass(frozen=True)
class Measure:
    """Distinct nonzero λ of any signs, each with a positive weight c."""

    lambdas: Numbers
    weights: Numbers

    @classmethod
    def of_train(cls, true_p: Numbers, true_y: Numbers) -> Self:
        """At mpmath's precision, by descending 1/λ."""
        precise_p = [mp.convert(value) for value in true_p]
        precise_y = [mp.convert(value) for value in true_y]
        return cls(*spectral.measure(precise_p, precise_y))

    @property
    def size(self) -> int:
        return len(self.lambdas)

    def taus(self, s: int) -> list[Number]:
        """τ_0(s), ..., τ_N(s), as the sums (31). For even s nothing in them cancels."""
        return [
            hankel.tau_expansion(self.lambdas, self.weights, i, s, []) for i in range(self.size + 1)
        ]

    def positions(self) -> list[Number]:
        """e^X, which is finite in a collision too."""
        at_0 = self.taus(0)
        at_2 = self.taus(2)
        return [at_0[i] / at_2[i - 1] for i in range(1, self.size + 1)]

    def train(self) -> State:
        """P and e^X. In a collision it raises ZeroDivisionError."""
        at_0 = self.taus(0)
        at_1 = self.taus(1)
        at_2 = self.taus(2)
        rows = range(1, self.size + 1)
        true_p = [at_0[i] * at_2[i - 1] / (at_1[i] * at_1[i - 1]) for i in rows]
        return true_p, self.positions()

    def times(self, factors: Numbers) -> "Measure":
        """With each weight multiplied by its factor."""
        weights = [c * factor for c, factor in zip(self.weights, factors, strict=True)]
        return Measure(self.lambdas, weights)

    def after_step(self, delta: Number) -> "Measure":
        return self.times([1 + delta / z for z in self.lambdas])

    def after_time(self, t: Number) -> "Measure":
        return self.times([mp.exp(t / z) for z in self.lambdas])


def paper_variables(train: State, delta: Number) -> State:
    """p and e^x before a step δ. They are what (24) gives after a step of length 0."""
    return discrete.step(*train, 0, delta)


def true_orbit(train: State, deltas: Numbers) -> list[State]:
    """The train, and the true variables after each step of the literal equation (24)."""
    trains = [train]
    for delta in deltas:
        before = paper_variables(trains[-1], delta)
        trains.append(discrete.step(*before, delta, 0))
    return trains


def seeded_measure(samples: Samples, size: int) -> Measure:
    """Rational, with every |λ| at least 1/2 and with size // 2 of them negative."""
    magnitudes = samples.distinct(size)
    lambdas = [z * (-1) ** j for j, z in enumerate(magnitudes)]
    return Measure(lambdas, samples.distinct(size))


def seeded_steps(samples: Samples, measure: Measure, count: int, reach: Fraction) -> list[Number]:
    """Varying steps with |δ/λ| ≤ reach. The second goes backwards, and all others forwards."""
    longest = reach * min(abs(z) for z in measure.lambdas)
    deltas = [longest * samples.random.randint(5, 10) / 10 for _ in range(count)]
    deltas[1] = -deltas[1]
    return deltas
