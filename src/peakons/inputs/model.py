"""What the config's models share: their number types, and errors that name file, line and key."""

import difflib
import math
import re
from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from peakons.inputs.document import FROM_PANDAS, Key, Places
from peakons.inputs.formula import MAX_LENGTH, evaluate
from peakons.numerics.errors import InputError, warn

LARGEST_WHOLE = 2**53  # past it, doubles skip whole numbers
TWO_VALUES = re.compile(r"[\w.)]\s+(?:[-−][\w.(]|\+?[\d.])")  # as in "2 -1" or "5 4"
BRACKETS = re.compile(r"\([^()]*\)")
NUMBER = r"[-+−]?[\d.][-+\d.e]*"
ONLY_NUMBERS = re.compile(rf"{NUMBER}(?:\s+{NUMBER})+")
# Our words for Pydantic's limits and for its kinds of error.
LIMITS = {
    "ge": "{limit} or more",
    "gt": "more than {limit}",
    "le": "at most {limit}",
    "lt": "less than {limit}",
    "min_length": "{limit} or more {unit}",
    "max_length": "at most {limit} {unit}",
}
SHAPES = {"string_type": "text", "list_type": "a list", "tuple_type": "a list of numbers"}


def real(value: Any) -> float:
    """A finite number, from a number or from the text of a number or a formula."""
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
    number = real(value)
    if not number.is_integer() or abs(number) > LARGEST_WHOLE:
        raise ValueError(f"expected a whole number below 9e15, not {value!r:.40}")
    return int(number)


def listed(value: Any) -> Any:
    """One value or a list, as a list."""
    if isinstance(value, dict):
        raise ValueError(f"expected a list, such as [2, -1]. {FROM_PANDAS}")
    items = value if isinstance(value, list | tuple) else [value]
    for item in items:
        if isinstance(item, str):
            _check_commas(item, is_alone=len(items) == 1)
    return items


def _check_commas(item: str, is_alone: bool) -> None:
    """YAML takes [2 -1] for one value, and as a formula that would be 1."""
    outside_brackets = item[:MAX_LENGTH]
    while BRACKETS.search(outside_brackets):
        outside_brackets = BRACKETS.sub("_", outside_brackets)
    if not TWO_VALUES.search(outside_brackets):
        return
    fix = "Part values by commas, as in [2, -1], and write a difference as 2 - 1 or 2-1"
    if is_alone and ONLY_NUMBERS.fullmatch(outside_brackets):
        raise ValueError(f"{item!r:.40} looks like several numbers. {fix}")
    warn(f"{item!r:.40} is read as one value. {fix}")


Real = Annotated[float, BeforeValidator(real)]
Whole = Annotated[int, BeforeValidator(whole)]
OneOrMore = BeforeValidator(listed)
Positive = Annotated[Real, Field(gt=0)]
Reals = Annotated[list[Real], OneOrMore, Field(min_length=1)]


def suggestion(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]!r}?" if close else f"Use one of: {', '.join(known)}"


class UnknownKeyError(ValueError):
    def __init__(self, key: str, known: list[str]) -> None:
        super().__init__(f"unknown key. {suggestion(str(key), known)}")
        self.key = key


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            for key in data:
                if key not in cls.model_fields:
                    raise UnknownKeyError(key, list(cls.model_fields))
        return data


def located(places: Places, key: Key, message: str) -> InputError:
    """The refusal of `key`, at its own place or else at that of the nearest key above it."""
    nearest = key
    while nearest and nearest not in places:
        nearest = nearest[:-1]
    if not key:
        return InputError(f"{places[nearest]}: {message}")
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key)
    return InputError(f"{places[nearest]}: {path.removeprefix('.')}: {message}")


M = TypeVar("M", bound=Model)


def validated(model: type[M], data: Any, places: Places, under: Key = ()) -> M:
    """The model of `data`, which stands at the key `under`, or the refusal of its first fault."""
    try:
        return model.model_validate(data)
    except ValidationError as errors:
        error = errors.errors()[0]
    key = (*under, *error["loc"])
    ours = error.get("ctx", {}).get("error")  # what one of our validators raised
    if isinstance(ours, UnknownKeyError):
        key = (*key, ours.key)
    raise located(places, key, str(ours) if ours else _in_words(error))


def _in_words(error: Mapping[str, Any]) -> str:
    """One of Pydantic's own errors, as a user should read it."""
    kind = error["type"]
    context = error.get("ctx", {})
    if kind == "missing":
        what = "value" if isinstance(error["loc"][-1], int) else "key"
        return f"this {what} is missing. Add it"

    wanted = context.get("expected") or SHAPES.get(kind, "'key: value' lines")
    for name, words in LIMITS.items():
        if name in context:
            unit = "characters" if kind.startswith("string") else "entries"
            wanted = words.format(limit=f"{context[name]:,.15g}", unit=unit)
    is_count = kind in ("too_long", "too_short")
    found = f"{len(error['input']):,}" if is_count else f"{error['input']!r:.40}"
    return f"expected {wanted} here, not {found}"
