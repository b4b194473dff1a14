"""Running a user's case."""

import warnings
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

import peakons
from peakons.inputs import restart, start
from peakons.inputs.description import MAX_RESULT_ROWS, Description
from peakons.inputs.state import State
from peakons.numerics.arguments import MAX_WORK, Floats
from peakons.numerics.errors import RefusalError, SingularStepError


class Case(Description):
    """A description that can be run. It reads its table once, when first asked."""

    @cached_property
    def given(self) -> State:
        return start.read(self)

    @cached_property
    def deltas(self) -> Floats:
        return start.coming_deltas(self, self.given)

    @property
    def in_paper_variables(self) -> bool:
        return start.in_paper_variables(self, self.given)

    @property
    def is_true(self) -> bool:
        """Whether `start` is in true variables."""
        return self.t_end is not None or not self.in_paper_variables

    @property
    def sign(self) -> Floats | None:
        """The signs of e^x that go with `start`, if it is a row of an orbit."""
        return None if self.is_true else self.given.sign

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position or in a trajectory's order; with kappa, of u + kappa."""
        if self.wave and self.wave.chooses_nodes:
            with warnings.catch_warnings(action="ignore" if self.t_end else None):  # the run warns
                first = self._solve_wave(0)
            return first.p[0], first.x[0]
        self._check_given()
        if not self.wave:
            return start.converted(self, self.given)
        from peakons.numerics.waves.smooth import lifted_peakons  # loads Numba

        return lifted_peakons(*self._u0, self.wave.n, self.kappa, self.alpha, self.period)

    def spectrum(self) -> Floats:
        delta = 0.0 if self.is_true else self.deltas[0]
        return peakons.spectrum(*self.start, delta, sign=self.sign, **self._domain)

    def check_motion(self) -> None:
        self.check_keys(self.in_paper_variables)

    def check_start(self) -> None:
        """Refuse what the map would refuse at its first state, without running it."""
        self._evolve(0)

    def run(
        self, max_rows: int = MAX_RESULT_ROWS, max_work: float = MAX_WORK, **options: Any
    ) -> Any:
        """An Orbit or a Solution. The clock of a trajectory runs on."""
        from peakons.numerics.waves.dispersion import with_dispersion

        self.check_motion()
        chooses_nodes, options["max_work"] = self.wave and self.wave.chooses_nodes, max_work
        if not chooses_nodes and (rows := self.states * len(self.start[0])) > max_rows:
            fix = "Lower frames" if self.steps is None else "Lower steps, or raise every"
            raise RefusalError(f"{rows:,} rows would be past the limit of {max_rows:,}. {fix}")
        if self.steps is not None:
            return self._evolve(self.steps, every=self.every, **options)
        times = np.linspace(0, self.t_end or 0.0, self.frames if self.t_end else 1)
        if chooses_nodes:
            run = self._solve_wave(times, tol=self.tol, **options)
        else:
            lifted = peakons.solve(*self.start, times, self.tol, **self._domain, **options)
            run = with_dispersion(lifted, self.kappa)
        first = self.given.time("t")
        hits = run.collisions and [hit._replace(t=hit.t + first) for hit in run.collisions]
        return replace(run, t=run.t + first, collisions=hits)

    @property
    def _domain(self) -> dict[str, Any]:
        return {"alpha": self.alpha, "period": self.period}

    @property
    def _u0(self) -> tuple[Any, Floats]:
        return self.wave.heights if self.wave and self.wave.u0 else self.given.values, self.given.x

    def _check_given(self) -> None:
        start.check_meaning(self, self.given)
        restart.announce(self, self.given)

    def _solve_wave(self, times: Any, **options: Any) -> Any:
        self._check_given()
        options |= {"error": self.wave and self.wave.error, "kappa": self.kappa}
        return peakons.solve_wave(*self._u0, times, **self._domain, **options)

    def _evolve(self, steps: int, **options: Any) -> Any:
        options |= {"sign": self.sign, "true_variables": self.is_true}
        first = int(self.given.time("n"))
        try:
            orbit = peakons.evolve(*self.start, self.deltas, steps, **options)
        except SingularStepError as error:
            error.n += first
            raise
        return replace(orbit, n=orbit.n + first)
