"""One of the paper's examples, in doubles and in high precision."""

from typing import Annotated, Any, NamedTuple, Self

from mpmath import mp
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

import peakons
from peakons.inputs.formula import evaluate
from peakons.inputs.model import Model, OneOrMore, Whole, real
from peakons.inputs.schedule import Delta, deltas
from peakons.numerics.arguments import Floats
from peakons.paper import discrete


def _is_real(text: str) -> str:
    real(text)
    return text


# Kept as text, so that 2 + log(10) can be had to any precision.
Numeral = Annotated[str, BeforeValidator(str), AfterValidator(_is_real)]
Numerals = Annotated[list[Numeral], OneOrMore, Field(min_length=1, max_length=12)]
Step = Annotated[Whole, Field(ge=0, le=1000)]


class PreciseStart(NamedTuple):
    p: list[Any]
    exp_x: list[Any]
    deltas: list[Any]


class Start(Model):
    p: Numerals
    x: Numerals
    delta: Delta

    @model_validator(mode="after")
    def _is_endless(self) -> Self:
        if isinstance(self.delta, list):
            raise ValueError("give an example's delta as one number, or as pieces {first n: δ}")
        return self

    def doubles(self) -> tuple[list[float], list[float]]:
        return [real(value) for value in self.p], [real(value) for value in self.x]

    def deltas(self, steps: int) -> Floats:
        return deltas(self.delta, steps)

    def orbit(self, steps: int) -> "peakons.Orbit":
        return peakons.evolve(*self.doubles(), self.deltas(steps), steps)

    def precise(self, steps: int) -> PreciseStart:
        """p, e^x and δ at mpmath's precision. A δ is read as the decimal that was written."""
        return PreciseStart(
            p=[evaluate(value, mp) for value in self.p],
            exp_x=[mp.exp(evaluate(value, mp)) for value in self.x],
            deltas=[mp.mpf(str(delta)) for delta in self.deltas(steps)],
        )

    def precise_orbit(self, steps: int) -> list[discrete.State]:
        return discrete.orbit(*self.precise(steps))


class Example(Start):
    steps: Annotated[Step, Field(ge=1)]
    snapshots: Annotated[list[Step], Field(max_length=4)] = []

    def start(self) -> dict[str, Any]:
        return self.model_dump(include={"p", "x", "delta"})
