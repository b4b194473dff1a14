"""What a user says of a case: its keys, and which go together. No file is read here."""

import math
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from peakons.inputs.formula import evaluate
from peakons.inputs.model import Model, OneOrMore, Positive, Real, Reals, Whole
from peakons.inputs.schedule import Delta
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError

MAX_STEPS = 10**8
MAX_RESULT_ROWS = 2 * 10**7
SOURCES = ("p", "table", "wave")

# Which keys belong to which motion, and so to `peakons evolve` or `peakons solve`.
MAP_KEYS = {"delta", "steps", "every"}
ODE_KEYS = {"t_end", "frames", "tol", "alpha", "period", "kappa", "formula"}
SHARED_KEYS = {"title", "p", "x", "table", "wave", "columns", "variables", "x_range"}
# Those among them that also say what p and x mean. No command may pass over one of these.
MEANING_KEYS = {"delta", "alpha", "period", "kappa"}


def _left_and_right(ends: tuple[float, float]) -> tuple[float, float]:
    if not ends[0] < ends[1]:
        raise ValueError("give it as [left, right], with left below right")
    return ends


def _ends_and_kinks(positions: tuple[float, ...]) -> tuple[float, ...]:
    if len(positions) < 2 or any(right <= left for left, right in pairwise(positions)):
        raise ValueError(
            "give it as [left, right], with left below right, or with the kinks of u0 in "
            "ascending order between them, as in [-30, -5, 0, 30]"
        )
    return positions


Range = Annotated[tuple[Real, Real], OneOrMore, AfterValidator(_left_and_right)]
Interval = Annotated[tuple[Real, ...], OneOrMore, AfterValidator(_ends_and_kinks)]
Variables = Annotated[Literal["paper", "true"], BeforeValidator(lambda word: str(word).lower())]
Formula = Literal[
    "phase-shifts",
    "collision-time",
    "soliton-train",
    "solitary-wave",
    "fourier",
    "repeated-collisions",
]


class Wave(Model):
    u0: str | None = None
    interval: Interval | None = None
    table: str | None = None
    n: Annotated[Whole, Field(ge=2, le=10**6)] | None = None
    error: Positive | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        is_formula = self.u0 and self.interval and not self.table
        is_samples = self.table and not self.u0 and not self.interval
        if not (is_formula or is_samples):
            raise ValueError("give either u0 and interval, or a table of samples")
        if self.n and self.error:
            raise ValueError("give n or error, not both: error chooses the number of peakons")
        return self

    @property
    def chooses_nodes(self) -> bool:
        """Whether the solver does so, to meet an error. Samples with no error are the nodes."""
        return bool(self.error or (self.u0 and not self.n))

    @property
    def kinks(self) -> tuple[float, ...]:
        return self.interval[1:-1] if self.interval else ()

    def heights(self, x: Floats) -> Floats:
        """u0 at x. The zeros give a constant formula the shape of x."""
        return evaluate(str(self.u0), x=x) + np.zeros_like(x)


class Description(Model):
    """docs/cases.md describes the keys."""

    title: Annotated[str, Field(max_length=200)] | None = None
    p: Reals | None = None
    x: Reals | None = None
    table: str | None = None
    wave: Wave | None = None
    columns: Annotated[list[str], Field(min_length=2)] | None = None
    variables: Variables | None = None
    delta: Delta | None = None
    steps: Annotated[Whole, Field(ge=0, le=MAX_STEPS)] | None = None
    every: Annotated[Whole, Field(ge=1)] = 1
    t_end: Real | None = None
    frames: Annotated[Whole, Field(ge=2, le=MAX_RESULT_ROWS)] = 101
    tol: Annotated[Real, Field(ge=1e-16, lt=1)] = 1e-10
    alpha: Positive = 1.0
    period: Positive | None = None
    kappa: Real = 0.0
    x_range: Range | None = None
    formula: Formula | None = None

    @model_validator(mode="after")
    def _has_peakons(self) -> Self:
        sources = sum(getattr(self, key) is not None for key in SOURCES)
        if sources != 1 or (self.p is None) != (self.x is None):
            raise ValueError("give the peakons in one way: p and x, or table, or wave")
        if self.p and self.x and len(self.p) != len(self.x):
            raise ValueError(
                f"p has {len(self.p)} values and x has {len(self.x)}. Give one of each for every "
                "peakon, with decimal points, not commas"
            )
        if self.wave and self.variables == "paper":
            raise ValueError("a wave gives true variables. Remove 'variables: paper'")
        if self.columns and not self.files:
            raise ValueError("columns names the columns of a table, and there is none. Remove it")
        return self

    def check_motion(self, in_paper_variables: bool) -> None:
        """Refuse a case that does not say how to move, or says what would be ignored."""
        given = set(self.model_dump(exclude_defaults=True))
        if self.t_end is None:
            self._check_map()
            own, stray = given & MAP_KEYS, given & ODE_KEYS
        else:
            own, stray = given & ODE_KEYS, given & MAP_KEYS
            if in_paper_variables:
                stray.discard("delta")  # it converts them to true ones
        if stray:
            raise RefusalError(
                f"{', '.join(sorted(stray))} cannot go with {', '.join(sorted(own))}. Give either "
                "delta and steps, for the paper's map, or t_end, for the ODE"
            )

    def _check_map(self) -> None:
        if self.delta is None or self.steps is None:
            raise RefusalError("give either delta and steps, or t_end")
        if self.period or self.kappa:
            key = "period" if self.period else "kappa"
            raise RefusalError(f"the paper's map stays on the line. Remove {key}, or solve the ODE")
        if self.wave and self.wave.chooses_nodes:
            raise RefusalError("the paper's map needs the wave's n, for error is that of the ODE")

    @property
    def files(self) -> list[Path]:
        """The table that the case reads, if it reads one."""
        name = self.wave.table if self.wave else self.table
        return [Path(name)] if name else []

    @property
    def domain(self) -> dict[str, Any]:
        """The keyword arguments that say where the peakons live."""
        return {"alpha": self.alpha, "period": self.period}

    @property
    def states(self) -> int:
        """How many the result holds."""
        if self.steps is None:
            return self.frames
        return 1 + math.ceil(self.steps / self.every)
