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
        pairs = list(value.items())
    elif ":" in str(value):  # as a flag gives them
        pairs = [piece.partition(":")[::2] for piece in str(value).strip("{}").split(",")]
    else:
        return real(value)
    pieces = {whole(n): real(delta) for n, delta in pairs}
    if len(pieces) < len(pairs) or min(pieces, default=1) != 0:
        raise ValueError("pieces must begin at distinct steps, the first at 0: {0: 0.1, 5: 0.02}")
    return dict(sorted(pieces.items()))


Delta = Annotated[Schedule, PlainValidator(_schedule)]


def deltas(schedule: Schedule, steps: int, start: int = 0) -> Floats:
    """δ for n = start to start + steps. A list counts from n = 0, unless it has just these."""
    if isinstance(schedule, list):
        start = 0 if len(schedule) == steps + 1 else start
        if len(schedule) <= start + steps:
            raise RefusalError(
                f"delta has too few values, {len(schedule)}. Give one for each n from 0 to "
                f"{start + steps}, because the last state depends on the step after it"
            )
        return np.array(schedule[start : start + steps + 1])
    if not isinstance(schedule, dict):
        return np.broadcast_to(float(schedule), steps + 1)
    values = np.empty(steps + 1)
    for first, delta in schedule.items():
        values[max(first - start, 0) :] = delta
    return values
