"""The quantities that section 5 prints, by their ids, from doubles and from high precision."""

from functools import cache

import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.config import PRINTED_ID
from peakons.inputs.example import Start
from peakons.paper import spectral
from peakons.paper.arithmetic import Number

SETTLED = 135  # the step at which the paper reads off Example 1's limits


class Quantities:
    def __init__(self, examples: dict[str, Start]) -> None:
        self.examples = examples
        self._precise_orbit = cache(lambda name, n: examples[name].precise_orbit(n))

    def double(self, name: str) -> float:
        """By the O(N) kernel and LAPACK."""
        example, quantity, i, n = _parse(name)
        start = self.examples[example]
        orbit, deltas = start.orbit(n + 1), start.deltas(n)
        if quantity == "p":
            return float(orbit.p[n, i])
        if quantity == "exp_x":
            return float(orbit.sign[n, i] * np.exp(orbit.x[n, i]))
        sigma = peakons.spectrum(*start.doubles(), deltas[0])[i]
        speed = np.log1p(deltas[n] * sigma)
        moved = orbit.x[n + 1, i] - orbit.x[n, i]
        return float(sigma if quantity == "sigma" else abs(moved / speed - 1))

    def precise(self, name: str) -> Number:
        """By equation (24) as printed and a dense eigenproblem, at mpmath's precision."""
        example, quantity, i, n = _parse(name)
        (p, y), (_, next_y) = self._precise_orbit(example, n + 1)[-2:]
        if quantity in ("p", "exp_x"):
            return p[i] if quantity == "p" else y[i]
        *first, deltas = self.examples[example].precise(n)
        sigma = 1 / spectral.measure(first[0], first[1], deltas[0])[0][i]
        speed = mp.log(1 + deltas[n] * sigma)
        return sigma if quantity == "sigma" else abs(mp.log(next_y[i] / y[i]) / speed - 1)


def _parse(name: str) -> tuple[str, str, int, int]:
    match = PRINTED_ID.fullmatch(name)
    assert match, "the config has checked every id"
    example, variable, index, n, limit, limit_index = match.groups()
    return example, variable or limit, int(index or limit_index) - 1, int(n or SETTLED)
