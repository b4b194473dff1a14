"""A user's case: peakons, and how far to move them."""

from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

import peakons
from peakons.inputs.formula import evaluate
from peakons.inputs.model import Model, OneOrMore, Real, Whole
from peakons.inputs.schedule import Delta, deltas
from peakons.inputs.table import read_peakons, read_wave
from peakons.numerics import arguments
from peakons.numerics.arguments import MAX_WORK, Floats

MAX_STEPS, MAX_ROWS = 10**8, 2 * 10**7
SOURCES = ("p", "table", "wave")
MAP_KEYS = {"delta", "steps", "every"}
ODE_KEYS = {"t_end", "frames", "tol", "alpha", "period", "kappa", "formula"}


def _ascending(ends: tuple[float, float]) -> tuple[float, float]:
    if not ends[0] < ends[1]:
        raise ValueError("give it as [left, right], with left below right")
    return ends


Interval = Annotated[tuple[Real, Real], AfterValidator(_ascending)]
Positive = Annotated[Real, Field(gt=0)]
Variables = Annotated[Literal["paper", "true"], BeforeValidator(lambda word: str(word).lower())]
Reals = Annotated[list[Real], OneOrMore, Field(min_length=1)]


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

    @cached_property
    def given(self) -> tuple[Any, Floats]:
        """u0 and x, as `from_wave` and `solve_wave` take them together with `n`."""
        if self.table is not None:
            return read_wave(Path(self.table))
        return lambda x: evaluate(str(self.u0), x=x) + 0 * x, np.array(self.interval)

    @property
    def size(self) -> int:
        return self.n or len(self.given[1])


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
    period: Positive | None = None
    kappa: Real = 0.0
    x_range: Interval | None = None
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
        own, other = MAP_KEYS, ODE_KEYS
        if self.t_end is not None:
            own, other = other, own
        elif not {"delta", "steps"} <= given:
            raise ValueError("give either delta and steps, or t_end")
        elif self.period:
            raise ValueError("the paper's map stays on the line. Remove period, or give t_end")
        if stray := sorted(given & other):
            raise ValueError(
                f"{', '.join(stray)} cannot go with {', '.join(sorted(given & own))}. Give either "
                "delta and steps, for the paper's map, or t_end, for the ODE"
            )
        if self.t_end is not None and self.variables == "paper":
            raise ValueError("the ODE takes true variables. Remove 'variables: paper'")

    def _check_kappa(self) -> None:
        if self.kappa and not self.period:
            raise ValueError(
                "kappa needs a circle, because u + kappa does not decay on the line. Add a period "
                "so long that the wave never feels it"
            )
        if self.kappa and not self.wave:
            raise ValueError(
                "kappa needs a wave: with linear dispersion, a sum of peakons does not stay one. "
                "Give u as a wave, or remove kappa"
            )

    def with_n(self, n: int) -> "Case":
        """The same wave, from n peakons."""
        keys = self.model_dump(exclude_defaults=True)
        return Case(**keys | {"wave": keys["wave"] | {"n": n}})

    @property
    def domain(self) -> dict[str, Any]:
        return {"alpha": self.alpha} | ({"period": self.period} if self.period else {})

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position. With kappa, they are the peakons of u + kappa."""
        self._check_kappa()
        if self.table is not None:
            return read_peakons(Path(self.table))
        if self.wave:
            u0, x = self.wave.given
            lifted = (lambda x: u0(x) + self.kappa) if callable(u0) else u0 + self.kappa
            return peakons.from_wave(lifted, x, self.wave.n, **self.domain)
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
        circle = {"period": self.period / self.alpha} if self.period else {}
        return peakons.spectrum(p, x / self.alpha, first, **circle)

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
            options |= self.domain | {"tol": self.tol}
            if self.wave and hasattr(peakons, "solve_wave"):
                options["kappa"] = self.kappa
                return peakons.solve_wave(*self.wave.given, times, self.wave.n, **options)
            return peakons.solve(*self.start, times, **options)
        options |= {"every": self.every, "true_variables": self.is_true}
        return peakons.evolve(*self.start, self.deltas, self.steps, **options)
