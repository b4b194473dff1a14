"""The small case that the notebooks work by hand, and seeded rational data for exact checks."""

import random
from fractions import Fraction
from itertools import accumulate
from operator import mul

from peakons.paper.discrete import State
from peakons.paper.polynomials import Moments

# The small case: two peakons, chosen so that every number met on the way stays small.
SMALL_PEAKONS: State = [Fraction(1, 3), Fraction(5, 6)], [Fraction(5), Fraction(2)]  # of (3)
# The same case from section 3 on. The inverse of its Lax matrix is A^(0), at (s, n) = (1, 0).
SMALL_LAMBDAS = [Fraction(1), Fraction(6)]
SMALL_WEIGHTS = [Fraction(3), Fraction(2)]
SMALL_DELTAS = [Fraction(3), Fraction(2), Fraction(1)]


def small_moments() -> Moments:
    return Moments.of_measure(SMALL_LAMBDAS, SMALL_WEIGHTS, SMALL_DELTAS)


class Samples:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def distinct(self, count: int, low: int = 5, high: int = 40) -> list[Fraction]:
        """Nonzero tenths, from low/10 to high/10."""
        tenths = self.random.sample([k for k in range(low, high + 1) if k], count)
        return [Fraction(k, 10) for k in tenths]

    def peakons(self, size: int) -> State:
        """Positive p and descending y."""
        p = self.distinct(size)
        ratios = self.distinct(size, 1, 9)
        return p, list(accumulate(ratios, mul))

    def measure(self, size: int, steps: int) -> tuple[list[Fraction], ...]:
        """λ ascending, c, and changing δ > -min λ of which one is negative."""
        deltas = self.distinct(steps - 1, 1, 20)
        (negative_delta,) = self.distinct(1, -4, -1)
        deltas.insert(1, negative_delta)
        lambdas = sorted(self.distinct(size))
        weights = self.distinct(size)
        return lambdas, weights, deltas

    def moments(self, size: int, steps: int) -> Moments:
        return Moments.of_measure(*self.measure(size, steps))
