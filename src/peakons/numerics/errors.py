"""Events that stop a computation, or that its user should hear of."""

import sys
import warnings


class PeakonWarning(UserWarning):
    """The run goes on, but its input was adapted or its result deserves doubt."""


def warn(message: str) -> None:
    """Issue a PeakonWarning, at the line that called into this package."""
    frame = sys._getframe()
    depth = 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("peakons."):
        frame = frame.f_back
        depth += 1
    warnings.warn(message, PeakonWarning, stacklevel=depth)


class RefusalError(ValueError):
    """Raised on purpose, for what the caller gave. A plain ValueError is a fault of the program."""


class InputError(RefusalError):
    """Something a user wrote is wrong. The message names the place and the fix."""


class SingularStepError(RefusalError):
    """Equation (24) divides by zero at step `n`, at the peakon numbered `peakon` from 1."""

    def __init__(
        self, n: int, peakon: int, cause: str, advice: str = "Change delta a little to step over it"
    ) -> None:
        super().__init__(n, peakon, cause, advice)
        self.n = n
        self.peakon = peakon
        self.cause = cause
        self.advice = advice

    def __str__(self) -> str:
        return f"singular step at n = {self.n}, peakon {self.peakon}: {self.cause}. {self.advice}."


class TooMuchWorkError(RefusalError):
    """A run was refused before it began. `work` is the estimate, in peakons times steps."""

    def __init__(self, message: str, work: float = float("inf")) -> None:
        super().__init__(message)
        self.work = work
