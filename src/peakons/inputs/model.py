"""What the config's models share: their number types, and errors that name file, line and key."""

import difflib
import math
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import PydanticCustomError

from peakons.inputs.document import Key, Places
from peakons.inputs.formula import evaluate
from peakons.inputs.text import InputError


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
    return value if isinstance(value, list | tuple) else [value]


Real = Annotated[float, BeforeValidator(real)]
Whole = Annotated[int, BeforeValidator(whole)]
OneOrMore = BeforeValidator(listed)


def suggestion(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name.lower(), known, n=1)
    return f"Did you mean {close[0]!r}?" if close else f"Use one of: {', '.join(known)}"


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        for key in data if isinstance(data, dict) else ():
            if key not in cls.model_fields:
                hint = suggestion(str(key), list(cls.model_fields))
                context = {"key": key, "hint": hint}
                raise PydanticCustomError("unknown_key", "unknown key. {hint}", context)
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
    key, message = (*under, *error["loc"]), error["msg"].removeprefix("Value error, ")
    if error["type"] == "unknown_key":
        key += (error["ctx"]["key"],)
    elif error["type"] == "missing":
        message = "this key is missing. Add it"
    elif error["type"] in ("model_type", "dict_type"):
        message = "expected 'key: value' lines here"
    raise located(places, key, message)
