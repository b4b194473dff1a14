"""Running a user's case."""

import warnings
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

import peakons
from peakons.inputs import restart
from peakons.inputs.description import MAX_RESULT_ROWS
from peakons.inputs.reading import Reading
from peakons.numerics.arguments import MAX_WORK, Floats
from peakons.numerics.errors import RefusalError, SingularStepError


class Case(Reading):
    @property
    def is_true(self) -> bool:
        """Whether `start` is in true variables."""
        return self.t_end is not None or not self.in_paper_variables

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position or in a trajectory's order; with kappa, of u + kappa."""
        if self.wave and self.wave.chooses_nodes:
            with warnings.catch_warnings(action="ignore" if self.t_end else None):  # the run warns
                first = self._solve_wave(0)
            return first.p[0], first.x[0]
        restart.check(self)
        if not self.wave:
            return self.converted()
        from peakons.numerics.waves.smooth import lifted_peakons  # loads Numba

        return lifted_peakons(self._u0, self.given.x, self.wave.n, self.kappa, **self.domain)

    def spectrum(self) -> Floats:
        delta, sign = (0.0, None) if self.is_true else (self.deltas[0], self.given.sign)
        return peakons.spectrum(*self.start, delta, sign=sign, **self.domain)

    def run(
        self, max_rows: int = MAX_RESULT_ROWS, max_work: float = MAX_WORK, **options: Any
    ) -> Any:
        """An Orbit or a Solution. The clock of a trajectory runs on."""
        from peakons.numerics.waves.dispersion import with_dispersion

        self.check_motion(self.in_paper_variables)
        chooses_nodes, options["max_work"] = self.wave and self.wave.chooses_nodes, max_work
        if not chooses_nodes and (rows := self.states * len(self.start[0])) > max_rows:
            fix = "Lower frames" if self.steps is None else "Lower steps, or raise every"
            raise RefusalError(f"{rows:,} rows would be past the limit of {max_rows:,}. {fix}")
        if self.steps is not None:
            return self.evolve(self.steps, every=self.every, **options)
        times = np.linspace(0, self.t_end or 0.0, self.frames if self.t_end else 1)
        if chooses_nodes:
            run = self._solve_wave(times, tol=self.tol, **options)
        else:
            p, x = self.start
            lifted = peakons.solve(p, x, times, self.tol, **self.domain, **options)
            run = with_dispersion(lifted, self.kappa)
        first = self.given.time("t")
        hits = run.collisions and [hit._replace(t=hit.t + first) for hit in run.collisions]
        return replace(run, t=run.t + first, collisions=hits)

    def error_from_n(self, result: Any) -> str:
        """In words, how far a wave's run is from u, going by runs from other numbers of nodes."""
        from peakons.numerics.waves.estimate import error_from_n

        nodes = (self.wave and self.wave.n) or len(self.given.x)
        try:
            with warnings.catch_warnings(action="ignore"):
                return str(error_from_n(result, nodes, lambda n: self.with_n(n).run()))
        except RefusalError as refusal:
            return f"There is no estimate of the error: with other nodes, {refusal}."

    @property
    def _u0(self) -> Any:
        return self.wave.heights if self.wave and self.wave.u0 else self.given.values

    def _solve_wave(self, times: Any, **options: Any) -> Any:
        restart.check(self)
        options |= {"error": self.wave and self.wave.error, "kappa": self.kappa}
        return peakons.solve_wave(self._u0, self.given.x, times, **self.domain, **options)

    def evolve(self, steps: int, **options: Any) -> Any:
        options |= {"sign": self.given.sign, "true_variables": self.is_true}
        first = int(self.given.time("n"))
        try:
            orbit = peakons.evolve(*self.start, self.deltas, steps, **options)
        except SingularStepError as error:
            error.n += first
            raise
        return replace(orbit, n=orbit.n + first)
