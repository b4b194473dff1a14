"""A user's case: peakons, and how far to move them."""

from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

import peakons
from peakons.inputs.formula import evaluate
from peakons.inputs.model import Model, OneOrMore, Real, Whole
from peakons.inputs.schedule import Delta, deltas
from peakons.inputs.table import read_peakons, read_wave
from peakons.numerics import arguments
from peakons.numerics.arguments import MAX_WORK, Floats

MAX_STEPS, MAX_ROWS = 10**8, 2 * 10**7
SOURCES = ("p", "table", "wave")

Positive = Annotated[Real, Field(gt=0)]
Variables = Annotated[Literal["paper", "true"], BeforeValidator(lambda word: str(word).lower())]
Reals = Annotated[list[Real], OneOrMore, Field(min_length=1)]


class Wave(Model):
    u0: str | None = None
    interval: tuple[Real, Real] | None = None
    table: str | None = None
    n: Annotated[Whole, Field(ge=2, le=10**6)] | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        needed = (self.u0, self.interval, self.n) if self.table is None else ()
        if None in needed or (self.table is not None and (self.u0 or self.interval)):
            raise ValueError("give either u0, interval and n, or a table of samples")
        if self.interval and not self.interval[0] < self.interval[1]:
            raise ValueError("give the interval as [left, right], with left below right")
        return self

    def to_peakons(self, alpha: float) -> tuple[Floats, Floats]:
        if self.table is not None:
            return peakons.from_wave(*read_wave(Path(self.table)), self.n, alpha=alpha)
        x = np.interp(np.linspace(0, 1, self.n or 0), [0, 1], np.array(self.interval))
        return peakons.from_wave(evaluate(str(self.u0), x=x) + 0 * x, x, alpha=alpha)


class Case(Model):
    """docs/cases.md describes the keys."""

    title: Annotated[str, Field(max_length=200)] | None = None
    p: Reals | None = None
    x: Reals | None = None
    table: str | None = None
    wave: Wave | None = None
    variables: Variables | None = None
    delta: Delta | None = None
    steps: Annotated[Whole, Field(ge=0, le=MAX_STEPS)] | None = None
    every: Annotated[Whole, Field(ge=1)] = 1
    t_end: Real | None = None
    frames: Annotated[Whole, Field(ge=2, le=MAX_ROWS)] = 101
    tol: Annotated[Real, Field(ge=1e-16, lt=1)] = 1e-10
    alpha: Positive = 1.0
    formula: Literal["phase-shifts", "collision-time", "soliton-train"] | None = None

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
        return self

    def check_motion(self) -> None:
        """Refuse a case that does not say how to move, or says what would be ignored."""
        given = self.model_dump(exclude_defaults=True).keys()
        own, other = {"delta", "steps", "every"}, {"t_end", "frames", "tol", "alpha", "formula"}
        if self.t_end is not None:
            own, other = other, own
        elif not {"delta", "steps"} <= given:
            raise ValueError("give either delta and steps, or t_end")
        if stray := sorted(given & other):
            raise ValueError(
                f"{', '.join(stray)} cannot go with {', '.join(sorted(given & own))}. Give either "
                "delta and steps, for the paper's map, or t_end, for the ODE"
            )
        if self.t_end is not None and self.variables == "paper":
            raise ValueError("the ODE takes true variables. Remove 'variables: paper'")

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position."""
        if self.table is not None:
            return read_peakons(Path(self.table))
        if self.wave:
            return self.wave.to_peakons(self.alpha)
        p, x = arguments.peakons(self.p, self.x)
        order = arguments.descending_order(x)
        return p[order], x[order]

    @property
    def files(self) -> list[Path]:
        return [Path(name) for name in (self.table, self.wave.table if self.wave else None) if name]

    @property
    def is_true(self) -> bool:
        return self.variables == "true" or self.wave is not None or self.t_end is not None

    @cached_property
    def deltas(self) -> Floats:
        return deltas(0.0 if self.delta is None else self.delta, self.steps or 0)

    def spectrum(self) -> Floats:
        p, x = self.start
        first = 0.0 if self.is_true else self.deltas[:1].sum()
        return peakons.spectrum(p, x / self.alpha, first)

    def check_start(self) -> None:
        """Refuse what the map would refuse at n = 0, without running it."""
        if len(self.deltas) <= (self.steps or 0):
            raise ValueError("delta has too few values. Give steps + 1 of them")
        peakons.evolve(*self.start, self.deltas, 0, true_variables=self.is_true)

    def run(self, max_rows: int = MAX_ROWS, max_work: float = MAX_WORK, **options: Any) -> Any:
        """An Orbit or a Solution."""
        self.check_motion()
        states = self.frames if self.steps is None else -(-self.steps // self.every) + 1
        if (rows := states * len(self.start[0])) > max_rows:
            fix = "Lower frames" if self.steps is None else "Lower steps, or raise every"
            raise ValueError(f"the result has {rows:,} rows, past the limit of {max_rows:,}. {fix}")
        options["max_work"] = max_work
        if self.steps is None:
            times = np.linspace(0, self.t_end or 0.0, self.frames if self.t_end else 1)
            return peakons.solve(*self.start, times, self.tol, alpha=self.alpha, **options)
        options |= {"every": self.every, "true_variables": self.is_true}
        return peakons.evolve(*self.start, self.deltas, self.steps, **options)
