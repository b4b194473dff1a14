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


@dataclass(frozen=True)
class Control:
    """A slightly wrong statement, and its residual under the same check.

    `source` says if it is our own invention, the paper's printed form, our literal reading of a
    remark, or a printed statement that only rounding made true.
    """

    statement: str
    residual: float
    source: Literal["invented", "printed", "reading", "rounded"] = "invented"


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
    right, wrong = np.array([residuals(*instance) for instance in instances], float).max(axis=0)
    source: Any = "printed" if printed else "invented"
    return Check(what, method, float(right), tolerance, Control(control, float(wrong), source))


def over(
    instances: Iterable[Sequence[Any]], residual: Callable[..., float], *words: str, **options: Any
) -> Check:
    """`controlled`, for a function that computes its control when given `wrong=True`."""
    both = ([residual(*instance, wrong=wrong) for wrong in (False, True)] for instance in instances)
    return controlled(both, lambda *pair: pair, *words, **options)


def _nonzero(expressions: Any) -> int:
    if isinstance(expressions, list | tuple | np.ndarray):
        return sum(map(_nonzero, expressions))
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

    def failures(*case: Any) -> list[int]:
        return [_nonzero(side) for side in identities(*case)]

    return controlled(cases, failures, what, control, method="proved for every N", printed=printed)


def proved_on_sizes(
    sizes: Sequence[int], kinds: Callable[[int], set[Any]], identities: Any, what: str, control: str
) -> Check:
    """`proved`, where a few N stand for all. `kinds(N)` gives the kinds of term that N shows.

    A kind that some N up to 12 shows, and none of `sizes`, counts as an identity that fails.
    """
    check = proved(zip(sizes), identities, f"{what}, at N = {', '.join(map(str, sizes))}", control)
    left_out = set().union(*map(kinds, range(1, 13))).difference(*map(kinds, sizes))
    return replace(check, residual=check.residual + len(left_out))


def fitted_order(sizes: ArrayLike, errors: Iterable[Any]) -> float:
    """The least-squares slope of log error against log size."""
    x, y = np.log(np.asarray(sizes, float)), np.log(list(map(float, errors)))
    return float(np.polyfit(x, y, 1)[0])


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
    """The ledger's entry, summed up by a failed check or else by the weakest.

    Any check can overturn the verdict, also one that only illustrates a proof. So the summary never
    says whether the claim is proved: `proof` does.
    """
    entries: list[Any] = [asdict(check) | {"passed": check.passed} for check in checks]
    for entry in entries:
        for part in (entry, entry["control"]):  # JSON has neither NaN nor infinity
            value = float(part["residual"])
            part["residual"] = value if math.isfinite(value) else sys.float_info.max

    def weakness(entry: Any) -> tuple[bool, int, float]:
        return not entry["passed"], get_args(Method).index(entry["method"]), entry["residual"]

    weakest = max(entries, key=weakness)
    summary = {key: weakest[key] for key in ("method", "residual", "tolerance", "control")}
    proof = "words" if proved_in_words else None
    if any(check.method == "proved for every N" for check in checks):
        proof = "words and SymPy"
    head = {"id": name, "title": title, "verdict": verdict(checks), "statement": statement}
    return head | {"proof": proof if weakest["passed"] else None} | summary | {"checks": entries}
