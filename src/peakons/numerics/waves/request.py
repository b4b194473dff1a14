"""What `solve_wave` is asked for."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from peakons.numerics.arguments import Floats

Function = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Request:
    """The checked arguments. `error` is None for the default."""

    t: Floats
    error: float | None
    kappa: float
    alpha: float
    period: float | None
    tol: float
    max_work: float
    collisions: bool
    progress: bool

    @property
    def duration(self) -> float:
        return float(np.abs(self.t).max(initial=0))
