"""A case's smooth wave: a formula on an interval, or a table of samples."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from peakons.inputs.formula import evaluate
from peakons.inputs.model import Interval, Model, Whole
from peakons.numerics.arguments import Floats


class Wave(Model):
    u0: str | None = None
    interval: Interval | None = None
    table: str | None = None
    n: Annotated[Whole, Field(ge=2, le=10**6)] | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        needed = (self.u0, self.interval, self.n) if self.table is None else ()
        if None in needed or (self.table is not None and (self.u0 or self.interval)):
            raise ValueError("give either u0, interval and n, or a table of samples")
        return self

    def heights(self, x: Floats) -> Floats:
        return evaluate(str(self.u0), x=x) + 0 * x
