"""What the config's models share: their number types, and errors that name file, line and key."""

import difflib
import math
import re
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from peakons.inputs.document import FROM_PANDAS, Key, Places
from peakons.inputs.formula import MAX_LENGTH, evaluate
from peakons.numerics.errors import InputError, warn

TWO_VALUES = re.compile(r"[\w.)]\s+(?:[-−][\w.(]|\+?[\d.])")
BRACKETS = re.compile(r"\([^()]*\)")
NUMBERS = re.compile(r"[-+−]?[\d.][-+\d.e]*(?:\s+[-+−]?[\d.][-+\d.e]*)+")
LIMITS = {
    "ge": "{} or more",
    "gt": "more than {}",
    "le": "at most {}",
    "lt": "less than {}",
    "min_length": "{} or more {}",
    "max_length": "at most {} {}",
}


def real(value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError(f"expected one number, not {value!r:.40}")
    try:
        number = float(value)
    except ValueError:
        number = float(evaluate(str(value)))
    if not math.isfinite(number):
        raise ValueError(f"{value!r:.40} is not finite. Give a finite number")
    return number


def whole(value: Any) -> int:
    if not (number := real(value)).is_integer() or abs(number) > 2**53:
        raise ValueError(f"expected a whole number below 9e15, not {value!r:.40}")
    return int(number)


def listed(value: Any) -> Any:
    """One value or a list, as a list. YAML takes [2 -1] for one value, and a formula gives 1."""
    if isinstance(value, dict):
        raise ValueError(f"expected a list, such as [2, -1]. {FROM_PANDAS}")
    items = value if isinstance(value, list | tuple) else [value]
    for item in (item for item in items if isinstance(item, str)):
        outer = item[:MAX_LENGTH]
        while BRACKETS.search(outer):
            outer = BRACKETS.sub("_", outer)
        if not TWO_VALUES.search(outer):
            continue
        fix = "Part values by commas, as in [2, -1], and write a difference as 2 - 1 or 2-1"
        if len(items) == 1 and NUMBERS.fullmatch(outer):
            raise ValueError(f"{item!r:.40} looks like several numbers. {fix}")
        warn(f"{item!r:.40} is read as one value. {fix}")
    return items


Real = Annotated[float, BeforeValidator(real)]
Whole = Annotated[int, BeforeValidator(whole)]
OneOrMore = BeforeValidator(listed)
Positive = Annotated[Real, Field(gt=0)]
Reals = Annotated[list[Real], OneOrMore, Field(min_length=1)]


def suggestion(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]!r}?" if close else f"Use one of: {', '.join(known)}"


class UnknownKeyError(ValueError):
    """Its arguments are the key and a hint."""


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key not in cls.model_fields:
                raise UnknownKeyError(key, suggestion(str(key), list(cls.model_fields)))
        return data


def located(places: Places, key: Key, message: str) -> InputError:
    place = next(places[key[:k]] for k in range(len(key), -1, -1) if key[:k] in places)
    name = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key)[1:]
    return InputError(f"{place}: {name}: {message}" if name else f"{place}: {message}")


M = TypeVar("M", bound=Model)


def validated(model: type[M], data: Any, places: Places, under: Key = ()) -> M:
    try:
        return model.model_validate(data)
    except ValidationError as errors:
        error = errors.errors()[0]
    key, kind, context = (*under, *error["loc"]), error["type"], error.get("ctx", {})
    if isinstance(cause := context.get("error"), UnknownKeyError):
        raise located(places, (*key, cause.args[0]), f"unknown key. {cause.args[1]}")
    if cause:
        raise located(places, key, str(cause))
    if kind == "missing":
        what = "value" if isinstance(key[-1], int) else "key"
        raise located(places, key, f"this {what} is missing. Add it")
    shapes = {"string_type": "text", "list_type": "a list", "tuple_type": "a list of two numbers"}
    wanted = context.get("expected") or shapes.get(kind, "'key: value' lines")
    for limit in LIMITS.keys() & context:
        unit = "characters" if kind.startswith("string") else "entries"
        wanted = LIMITS[limit].format(f"{context[limit]:,.15g}", unit)
    raise located(places, key, f"expected {wanted} here, not {error['input']!r:.40}")
