"""Events that stop a computation, or that its user should hear of."""


class PeakonWarning(UserWarning):
    """The run goes on, but its input was adapted or its result deserves doubt."""


class RefusalError(ValueError):
    """Raised on purpose, for what the caller gave. A plain ValueError is a fault of the program."""


class SingularStepError(RefusalError):
    """Equation (24) divides by zero at step `n`, at the peakon numbered `peakon` from 1."""

    def __init__(
        self, n: int, peakon: int, cause: str, advice: str = "Change delta a little to step over it"
    ) -> None:
        super().__init__(n, peakon, cause, advice)
        self.n, self.peakon, self.cause, self.advice = n, peakon, cause, advice

    def __str__(self) -> str:
        return f"singular step at n = {self.n}, peakon {self.peakon}: {self.cause}. {self.advice}."


class TooMuchWorkError(RefusalError):
    """A run was refused before it began. `work` is the estimate, in peakons times steps."""

    def __init__(self, message: str, work: float = float("inf")) -> None:
        super().__init__(message)
        self.work = work
