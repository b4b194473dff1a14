"""A user's case: peakons, and how far to move them."""

import warnings
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

import peakons
from peakons.inputs import restart
from peakons.inputs.model import Interval, Model, Positive, Real, Reals, Whole
from peakons.inputs.schedule import Delta, deltas
from peakons.inputs.state import State, read_peakons, read_wave
from peakons.inputs.wave import Wave
from peakons.numerics import arguments
from peakons.numerics.arguments import MAX_WORK, Floats
from peakons.numerics.errors import PeakonWarning, SingularStepError

MAX_STEPS, MAX_RESULT_ROWS = 10**8, 2 * 10**7
SOURCES = ("p", "table", "wave")
MAP_KEYS = {"delta", "steps", "every"}
ODE_KEYS = {"t_end", "frames", "tol", "alpha", "period", "kappa", "formula"}

Variables = Annotated[Literal["paper", "true"], BeforeValidator(lambda word: str(word).lower())]
Formula = Literal[
    "phase-shifts",
    "collision-time",
    "soliton-train",
    "solitary-wave",
    "fourier",
    "repeated-collisions",
]


class Case(Model):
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
    x_range: Interval | None = None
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

    def check_motion(self) -> None:
        """Refuse a case that does not say how to move, or says what would be ignored."""
        given = self.model_dump(exclude_defaults=True).keys()
        own, other = MAP_KEYS, ODE_KEYS
        if self.t_end is not None:
            own, other = other, own - {"delta"} if self.in_paper_variables else own
        elif not {"delta", "steps"} <= given:
            raise ValueError("give either delta and steps, or t_end")
        elif self.period or self.kappa:
            key = "period" if self.period else "kappa"
            raise ValueError(f"the paper's map stays on the line. Remove {key}, or solve the ODE")
        if stray := sorted(given & other):
            raise ValueError(
                f"{', '.join(stray)} cannot go with {', '.join(sorted(given & own))}. Give either "
                "delta and steps, for the paper's map, or t_end, for the ODE"
            )

    @property
    def files(self) -> list[Path]:
        return [Path(name) for name in (self.table, self.wave.table if self.wave else None) if name]

    @property
    def states(self) -> int:
        """How many the result holds."""
        return self.frames if self.steps is None else -(-self.steps // self.every) + 1

    def with_n(self, n: int) -> "Case":
        """The same wave, from n peakons."""
        keys = self.model_dump(exclude_defaults=True)
        return Case(**keys | {"wave": keys["wave"] | {"n": n}})

    @cached_property
    def given(self) -> State:
        """The peakons or the samples as they were written. A formula has only its interval."""
        if self.files:
            return (read_wave if self.wave else read_peakons)(self.files[0], self.columns)
        if self.wave:
            return State(np.empty(0), np.array(self.wave.interval))
        p, x = arguments.peakons(self.p, self.x)
        order = arguments.descending_order(x)
        return State(p[order], x[order])

    @property
    def in_paper_variables(self) -> bool:
        """How p and x were written: as their table shows, or as stated, or as the motion takes."""
        shown = None
        if self.wave or (self.table and self.given.clock == "t"):
            shown = "true"
        elif self.table and self.given.sign is not None:
            shown = "paper"
        if shown and self.variables and shown != self.variables:
            raise ValueError(
                f"the columns of {self.table} show a run in {shown} variables. Leave out "
                + ("variables" if shown == "paper" else "variables and, for the ODE, delta")
            )
        default = "paper" if self.t_end is None and self.delta is not None else "true"
        return (shown or self.variables or default) == "paper"

    @property
    def is_true(self) -> bool:
        """Whether `start` is in true variables."""
        return self.t_end is not None or not self.in_paper_variables

    @property
    def sign(self) -> Floats | None:
        """The signs of e^x that go with `start`, if it is a row of an orbit."""
        return None if self.is_true else self.given.sign

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position or in a trajectory's order; with kappa, of u + kappa."""
        self._check_meaning()
        p, x, sign, clock, _ = self.given
        if clock or sign is not None:
            warnings.warn(restart.note(self), PeakonWarning, stacklevel=1)
        if wave := self.wave:
            from peakons.numerics.waves.dispersion import lifted_peakons  # loads Numba

            u0 = p if wave.table else wave.heights
            return lifted_peakons(u0, x, wave.n, self.kappa, self.alpha, self.period)
        if self.period and not clock:
            from peakons.numerics.arrangement import arrange

            arrange(np.ones_like(p), x, self.alpha, self.period)  # no flow pressed these together
        if self.in_paper_variables and self.is_true:
            return restart.true_variables(p, x, sign, self.deltas[0])
        if clock == "t" and self.steps is not None:
            return restart.descending(p, x)
        return p, x

    def _check_meaning(self) -> None:
        if self.kappa:
            from peakons.numerics.waves.dispersion import checked_kappa  # loads Numba

            checked_kappa(self.kappa, self.period)
            if not self.wave and self.given.clock != "t":
                raise ValueError(
                    "kappa needs a wave, or a trajectory made with it: p and x alone could be the "
                    "peakons of u or of u + kappa. Give u as a wave, or remove kappa"
                )
        if self.in_paper_variables and self.delta is None:
            raise ValueError(
                "p and x are in the paper's variables (as in any table with a column n or sign), "
                "which depend on the map's step. Give the delta that they go with"
            )
        if self.in_paper_variables and (self.alpha != 1 or self.period):
            raise ValueError(
                "p and x are in the paper's variables, which have no alpha and no period. Remove "
                "those, or if p and x are true variables, say so with variables"
            )

    def _first(self, clock: str) -> float:
        return self.given.at if self.given.clock == clock else 0

    @cached_property
    def deltas(self) -> Floats:
        """δ for each step of this run, and the one after it."""
        schedule = 0.0 if self.delta is None else self.delta
        return deltas(schedule, self.steps or 0, int(self._first("n")))

    def spectrum(self) -> Floats:
        delta = 0.0 if self.is_true else self.deltas[0]
        domain: dict[str, Any] = {"alpha": self.alpha, "period": self.period}
        return peakons.spectrum(*self.start, delta, sign=self.sign, **domain)

    def check_start(self) -> None:
        """Refuse what the map would refuse at its first state, without running it."""
        self._evolve(0)

    def run(
        self, max_rows: int = MAX_RESULT_ROWS, max_work: float = MAX_WORK, **options: Any
    ) -> Any:
        """An Orbit or a Solution. The clock of a trajectory runs on."""
        self.check_motion()
        if (rows := self.states * len(self.start[0])) > max_rows:
            fix = "Lower frames" if self.steps is None else "Lower steps, or raise every"
            raise ValueError(f"the result has {rows:,} rows, past the limit of {max_rows:,}. {fix}")
        if self.steps is not None:
            return self._evolve(self.steps, every=self.every, max_work=max_work, **options)
        from peakons.numerics.waves.dispersion import with_dispersion

        times = np.linspace(0, self.t_end or 0.0, self.frames if self.t_end else 1)
        options |= {"alpha": self.alpha, "period": self.period, "max_work": max_work}
        solution = peakons.solve(*self.start, times, self.tol, **options)
        return restart.later(with_dispersion(solution, self.kappa), self._first("t"))

    def _evolve(self, steps: int, **options: Any) -> Any:
        options |= {"sign": self.sign, "true_variables": self.is_true}
        try:
            orbit = peakons.evolve(*self.start, self.deltas, steps, **options)
        except SingularStepError as error:
            error.n += int(self._first("n"))
            raise
        return restart.later(orbit, self._first("n"))
