"""Seeded rational data for exact checks."""

import random
from fractions import Fraction
from itertools import accumulate
from operator import mul

from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments


class Samples:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def distinct(self, count: int, low: int = 5, high: int = 40) -> list[Fraction]:
        """Nonzero tenths, from low/10 to high/10."""
        tenths = self.random.sample([k for k in range(low, high + 1) if k], count)
        return [Fraction(k, 10) for k in tenths]

    def peakons(self, size: int) -> State:
        """Positive p and descending y."""
        return self.distinct(size), list(accumulate(self.distinct(size, 1, 9), mul))

    def measure(self, size: int, steps: int) -> tuple[list[Fraction], ...]:
        """λ ascending, c, and changing δ > -min λ of which one is negative."""
        deltas = self.distinct(steps - 1, 1, 20)
        deltas.insert(1, *self.distinct(1, -4, -1))
        return sorted(self.distinct(size)), self.distinct(size), deltas

    def moments(self, size: int, steps: int) -> Moments:
        return Moments.of_measure(*self.measure(size, steps))
