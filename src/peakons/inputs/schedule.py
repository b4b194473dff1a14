"""δ⁽ⁿ⁾ as users give it: one number, a list, or {first n: δ} for a piecewise constant."""

from typing import Annotated, Any

import numpy as np
from pydantic import PlainValidator

from peakons.inputs.model import real, whole
from peakons.numerics.arguments import Floats

Schedule = float | list[float] | dict[int, float]


def _schedule(value: Any) -> Schedule:
    if isinstance(value, list):
        return [real(item) for item in value]
    if not isinstance(value, dict):
        return real(value)
    pieces = {whole(n): real(delta) for n, delta in value.items()}
    if len(pieces) < len(value) or min(pieces, default=1) != 0:
        raise ValueError("pieces must begin at distinct steps, the first at 0: {0: 0.1, 5: 0.02}")
    return dict(sorted(pieces.items()))


Delta = Annotated[Schedule, PlainValidator(_schedule)]


def deltas(schedule: Schedule, steps: int) -> Floats:
    """δ for n = 0 to steps. A list that is too short stays so, for `evolve` to refuse."""
    if isinstance(schedule, list):
        return np.array(schedule[: steps + 1])
    if not isinstance(schedule, dict):
        return np.broadcast_to(float(schedule), steps + 1)
    values = np.empty(steps + 1)
    for first, delta in schedule.items():
        values[first:] = delta
    return values
