"""What a user says of a case: its keys, and which go together. No file is read here."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from peakons.inputs.formula import evaluate
from peakons.inputs.model import Model, OneOrMore, Positive, Real, Reals, Whole
from peakons.inputs.schedule import Delta
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError

MAX_STEPS, MAX_RESULT_ROWS = 10**8, 2 * 10**7
SOURCES = ("p", "table", "wave")
MAP_KEYS = {"delta", "steps", "every"}
ODE_KEYS = {"t_end", "frames", "tol", "alpha", "period", "kappa", "formula"}


def _ascending(ends: tuple[float, float]) -> tuple[float, float]:
    if not ends[0] < ends[1]:
        raise ValueError("give it as [left, right], with left below right")
    return ends


Interval = Annotated[tuple[Real, Real], OneOrMore, AfterValidator(_ascending)]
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
        if any(bool(key) == bool(self.table) for key in (self.u0, self.interval)):
            raise ValueError("give either u0 and interval, or a table of samples")
        if self.n and self.error:
            raise ValueError("give n or error, not both: error chooses the number of peakons")
        return self

    @property
    def chooses_nodes(self) -> bool:
        return bool(self.error or (self.u0 and not self.n))

    def heights(self, x: Floats) -> Floats:
        return evaluate(str(self.u0), x=x) + 0 * x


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

    def check_motion(self, in_paper_variables: bool) -> None:
        """Refuse a case that does not say how to move, or says what would be ignored."""
        given = self.model_dump(exclude_defaults=True).keys()
        own, other = MAP_KEYS, ODE_KEYS
        if self.t_end is not None:
            own, other = other, own - {"delta"} if in_paper_variables else own
        elif not {"delta", "steps"} <= given:
            raise RefusalError("give either delta and steps, or t_end")
        elif self.period or self.kappa:
            key = "period" if self.period else "kappa"
            raise RefusalError(f"the paper's map stays on the line. Remove {key}, or solve the ODE")
        elif self.wave and self.wave.chooses_nodes:
            raise RefusalError("the paper's map needs the wave's n, for error is that of the ODE")
        if stray := sorted(given & other):
            raise RefusalError(
                f"{', '.join(stray)} cannot go with {', '.join(sorted(given & own))}. Give either "
                "delta and steps, for the paper's map, or t_end, for the ODE"
            )

    @property
    def files(self) -> list[Path]:
        return [Path(name) for name in (self.table, self.wave.table if self.wave else None) if name]

    @property
    def domain(self) -> dict[str, Any]:
        return {"alpha": self.alpha, "period": self.period}

    @property
    def states(self) -> int:
        """How many the result holds."""
        return self.frames if self.steps is None else -(-self.steps // self.every) + 1

    def with_n(self, n: int) -> Self:
        """The same wave, from n peakons."""
        keys = self.model_dump(exclude_defaults=True)
        return type(self)(**keys | {"wave": keys["wave"] | {"n": n, "error": None}})
