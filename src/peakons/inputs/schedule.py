"""δ⁽ⁿ⁾ as users give it: one number, a list, or {first n: δ} for a piecewise constant."""

from typing import Annotated, Any

import numpy as np
from pydantic import PlainValidator

from peakons.inputs.model import listed, real, whole
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError

Schedule = float | list[float] | dict[int, float]


def _schedule(value: Any) -> Schedule:
    if isinstance(value, list):
        if not value:
            raise ValueError("the list is empty. Give one number, or one for each step")
        return [real(item) for item in listed(value)]
    if isinstance(value, dict):
        return _pieces(list(value.items()))
    if ":" in str(value):  # pieces, as a flag gives them: 0:0.1,5:0.02
        pairs = []
        for piece in str(value).strip("{}").split(","):
            first, _, delta = piece.partition(":")
            pairs.append((first, delta))
        return _pieces(pairs)
    return real(value)


def _pieces(pairs: list[tuple[Any, Any]]) -> dict[int, float]:
    pieces = {whole(first): real(delta) for first, delta in pairs}
    if len(pieces) < len(pairs) or min(pieces, default=None) != 0:
        raise ValueError("pieces must begin at distinct steps, the first at 0: {0: 0.1, 5: 0.02}")
    return dict(sorted(pieces.items()))


Delta = Annotated[Schedule, PlainValidator(_schedule)]


def is_for_this_run_alone(schedule: Schedule | None, steps: int) -> bool:
    """Whether it is a list of just the values that a run needs, wherever that run starts."""
    return isinstance(schedule, list) and len(schedule) == steps + 1


def deltas(schedule: Schedule, steps: int, start: int = 0) -> Floats:
    """δ for n = start to start + steps. A list counts from n = 0, unless it has just these."""
    if is_for_this_run_alone(schedule, steps):
        return np.array(schedule)
    if isinstance(schedule, list):
        if len(schedule) <= start + steps:
            raise RefusalError(
                f"delta has too few values, {len(schedule)}. Give one for each n from 0 to "
                f"{start + steps}, because the last state depends on the step after it"
            )
        return np.array(schedule[start : start + steps + 1])
    if isinstance(schedule, dict):
        values = np.empty(steps + 1)
        for first, delta in schedule.items():  # each piece overwrites the end of the one before
            values[max(first - start, 0) :] = delta
        return values
    return np.broadcast_to(float(schedule), steps + 1)
