"""Checks, and the verdicts that follow from them."""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

# From the strongest evidence to the weakest.
Method = Literal["proved for every N", "symbolic", "exact on instances", "high precision", "double"]
Source = Literal["invented", "printed", "reading", "rounded"]
# A proof on a few sizes must show every kind of term that any of these sizes shows.
SIZES_SEARCHED = range(1, 13)


@dataclass(frozen=True)
class Control:
    """A slightly wrong statement, and its residual under the same check.

    `source` says if it is our own invention, the paper's printed form, our literal reading of a
    remark, or a printed statement that only rounding made true.
    """

    statement: str
    residual: float
    source: Source = "invented"


@dataclass(frozen=True)
class Check:
    what: str
    method: Method
    residual: float
    tolerance: float
    control: Control

    @property
    def passed(self) -> bool:
        """A check that lets its control through proves nothing, so it does not pass."""
        return bool(self.residual <= self.tolerance < self.control.residual)


@dataclass(frozen=True)
class NoVerdict:
    """Why a run says nothing on a claim."""

    status: Literal["does not apply", "not checked", "not yet converged", "warning", "estimate"]
    reason: str


def controlled(
    instances: Iterable[Sequence[Any]],
    residuals: Callable[..., Sequence[Any]],
    what: str,
    control: str,
    *,
    method: Method = "exact on instances",
    tolerance: float = 0,
    printed: bool = False,
) -> Check:
    """The worst of `residuals(*instance)`, which gives the formula's and then its control's."""
    pairs = np.array([residuals(*instance) for instance in instances], float)
    of_the_formula, of_the_control = pairs.max(axis=0)  # unlike Python's max, it keeps a NaN
    source: Source = "printed" if printed else "invented"
    rejected = Control(control, float(of_the_control), source)
    return Check(what, method, float(of_the_formula), tolerance, rejected)


def over(
    instances: Iterable[Sequence[Any]], residual: Callable[..., float], *words: str, **options: Any
) -> Check:
    """`controlled`, for a function that computes its control when given `wrong=True`.

    The notebooks of earlier releases call it.
    """

    def residuals(*instance: Any) -> tuple[float, float]:
        return residual(*instance, wrong=False), residual(*instance, wrong=True)

    return controlled(instances, residuals, *words, **options)


def _count_nonzero(expressions: Any) -> int:
    if isinstance(expressions, list | tuple | np.ndarray):
        return sum(map(_count_nonzero, expressions))
    return bool(expressions)


def proved(
    cases: Iterable[Sequence[Any]],
    identities: Callable[..., tuple[Any, Any]],
    what: str,
    control: str,
    *,
    printed: bool = False,
) -> Check:
    """The steps of a proof for every N. The residual counts those that fail in the worst case.

    `identities(*case)` gives the expressions that must be zero, in lists or arrays of any depth,
    and then its control's.
    """

    def failures(*case: Any) -> tuple[int, int]:
        of_the_formula, of_the_control = identities(*case)
        return _count_nonzero(of_the_formula), _count_nonzero(of_the_control)

    return controlled(cases, failures, what, control, method="proved for every N", printed=printed)


def proved_on_sizes(
    sizes: Sequence[int],
    kinds: Callable[[int], set[Any]],
    identities: Callable[[int], tuple[Any, Any]],
    what: str,
    control: str,
) -> Check:
    """`proved`, where a few N stand for all. `kinds(N)` gives the kinds of term that N shows.

    A kind that some N up to 12 shows, and none of `sizes`, counts as an identity that fails.
    """
    cases = [(size,) for size in sizes]
    listed = ", ".join(map(str, sizes))
    check = proved(cases, identities, f"{what}, at N = {listed}", control)
    all_kinds = {kind for size in SIZES_SEARCHED for kind in kinds(size)}
    shown = {kind for size in sizes for kind in kinds(size)}
    left_out = all_kinds - shown
    return replace(check, residual=check.residual + len(left_out))


def fitted_order(sizes: ArrayLike, errors: Iterable[Any]) -> float:
    """The least-squares slope of log error against log size."""
    log_sizes = np.log(np.asarray(sizes, float))
    log_errors = np.log([float(error) for error in errors])
    slope, _ = np.polyfit(log_sizes, log_errors, 1)
    return float(slope)


def verdict(checks: Sequence[Check]) -> str:
    if not checks or not all(check.passed for check in checks):
        return "fails"
    sources = {check.control.source for check in checks}
    if sources & {"printed", "reading"}:
        return "holds-with-correction"
    return "rounding-dependent" if "rounded" in sources else "holds"


def claim_record(
    name: str, title: str, statement: str, checks: Sequence[Check], proved_in_words: bool = False
) -> dict[str, Any]:
    """The claim as it stands in claims.json, summed up by a failed check or else by the weakest.

    Any check can overturn the verdict, also one that only illustrates a proof. So the summary never
    says whether the claim is proved: `proof` does.
    """
    weakest = _check_record(max(checks, key=_weakness))
    return {
        "id": name,
        "title": title,
        "verdict": verdict(checks),
        "statement": statement,
        "proof": _kind_of_proof(checks, proved_in_words),
        "method": weakest["method"],
        "residual": weakest["residual"],
        "tolerance": weakest["tolerance"],
        "control": weakest["control"],
        "checks": [_check_record(check) for check in checks],
    }


def _weakness(check: Check) -> tuple[bool, int, float]:
    """Orders checks by failure first, then by method, and then by residual."""
    rank_of_method = get_args(Method).index(check.method)
    return not check.passed, rank_of_method, _finite(check.residual)


def _kind_of_proof(checks: Sequence[Check], proved_in_words: bool) -> str | None:
    if not all(check.passed for check in checks):
        return None
    if any(check.method == "proved for every N" for check in checks):
        return "words and SymPy"
    return "words" if proved_in_words else None


def _check_record(check: Check) -> dict[str, Any]:
    record = asdict(check)
    record["residual"] = _finite(check.residual)
    record["control"]["residual"] = _finite(check.control.residual)
    record["passed"] = check.passed
    return record


def _finite(residual: float) -> float:
    """JSON has neither NaN nor infinity, so the largest double stands for both."""
    return float(residual) if math.isfinite(residual) else sys.float_info.max
