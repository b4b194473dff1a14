"""The numbers that section 5 prints: what their ids mean, and our values for them."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple, Self

import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.config import PRINTED_ID
from peakons.inputs.example import Start
from peakons.inputs.model import real
from peakons.paper import spectral
from peakons.paper.arithmetic import Number, distance
from peakons.presentation.tables import Math

SETTLED = 135  # the step at which the paper reads off Example 1's limits


class Quantity(NamedTuple):
    """What an id such as example2.p1.n6 stands for."""

    example: str
    kind: str  # p, exp_x, sigma or speed_residual
    i: int  # from 0
    n: int

    @classmethod
    def of(cls, name: str) -> Self:
        match = PRINTED_ID.fullmatch(name)
        assert match, "the config has checked every id"
        example, variable, index, n, limit, limit_index = match.groups()
        if variable:
            return cls(example, variable, int(index) - 1, int(n))
        return cls(example, limit, int(limit_index) - 1, SETTLED)

    @property
    def example_number(self) -> str:
        return self.example.removeprefix("example")

    def symbol(self) -> Math:
        """In the paper's notation. It has no symbol for a residual, which we call r."""
        i = self.i + 1
        n = self.n
        symbols = {
            "p": Math(f"p_{{{i}}}^{{({n})}}", f"p{i} at n = {n}"),
            "exp_x": Math(rf"\exp x_{{{i}}}^{{({n})}}", f"exp(x{i}) at n = {n}"),
            "sigma": Math(rf"1/\lambda_{{{i}}}", f"1/λ{i}"),
            "speed_residual": Math(f"r_{{{i}}}", f"the residual r{i}"),
        }
        return symbols[self.kind]


class Comparison(NamedTuple):
    """A number as the paper prints it, and ours in doubles."""

    name: str
    printed: str
    ours: float

    @property
    def quantity(self) -> Quantity:
        return Quantity.of(self.name)

    @property
    def description(self) -> str:
        return f"Example {self.quantity.example_number}: {self.quantity.symbol()}"

    @property
    def is_residual(self) -> bool:
        return self.quantity.kind == "speed_residual"

    @property
    def printed_value(self) -> float:
        return real(self.printed)

    @property
    def relative_difference(self) -> float:
        return distance(self.ours, self.printed_value, relative=True)


class Quantities:
    def __init__(self, examples: Mapping[str, Start]) -> None:
        self.examples = examples
        self.precise_orbit = cache(lambda example, n: examples[example].precise_orbit(n))
        self._precise_lambdas = cache(self._lambdas)

    def compared(self, printed: Mapping[str, str]) -> list[Comparison]:
        return [Comparison(name, text, self.double(name)) for name, text in printed.items()]

    def double(self, name: str) -> float:
        """By the O(N) kernel and LAPACK."""
        example, kind, i, n = Quantity.of(name)
        start = self.examples[example]
        orbit = start.orbit(n + 1)
        if kind == "p":
            return float(orbit.p[n, i])
        if kind == "exp_x":
            return float(orbit.sign[n, i] * np.exp(orbit.x[n, i]))
        deltas = start.deltas(n)
        sigma = peakons.spectrum(*start.doubles(), deltas[0])[i]
        if kind == "sigma":
            return float(sigma)
        speed = np.log1p(deltas[n] * sigma)
        moved = orbit.x[n + 1, i] - orbit.x[n, i]
        return float(abs(moved / speed - 1))

    def precise(self, name: str) -> Number:
        """By equation (24) as printed and a dense eigenproblem, at mpmath's precision."""
        example, kind, i, n = Quantity.of(name)
        *_, (p, y), (_, next_y) = self.precise_orbit(example, n + 1)
        if kind == "p":
            return p[i]
        if kind == "exp_x":
            return y[i]
        sigma = 1 / self._precise_lambdas(example)[i]
        if kind == "sigma":
            return sigma
        _, _, deltas = self.examples[example].precise(n)
        speed = mp.log(1 + deltas[n] * sigma)
        moved = mp.log(next_y[i] / y[i])
        return abs(moved / speed - 1)

    def _lambdas(self, example: str) -> list[Number]:
        p, y, deltas = self.examples[example].precise(0)
        lambdas, _ = spectral.measure(p, y, deltas[0])
        return lambdas
