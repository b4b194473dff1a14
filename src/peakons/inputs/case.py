"""Running a user's case."""

import warnings
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

import peakons
from peakons.inputs import restart
from peakons.inputs.description import MAX_RESULT_ROWS
from peakons.inputs.reading import Reading
from peakons.numerics.arguments import MAX_WORK, Floats
from peakons.numerics.errors import RefusalError, SingularStepError, warn

HEIGHT_SAMPLES = 2001  # even points at which a formula's height is measured


class Case(Reading):
    """A description, read and run. Modules that load Numba are imported only when a run begins."""

    @property
    def is_true(self) -> bool:
        """Whether `start` is in true variables."""
        return self.t_end is not None or not self.in_paper_variables

    @property
    def chooses_nodes(self) -> bool:
        return self.wave is not None and self.wave.chooses_nodes

    @cached_property
    def start(self) -> tuple[Floats, Floats]:
        """p and x, by descending position or in a trajectory's order; with kappa, of u + kappa."""
        if self.chooses_nodes:
            with warnings.catch_warnings():
                if self.t_end:
                    warnings.simplefilter("ignore")  # the run itself will give these warnings
                first = self._solve_wave(0)
            return first.p[0], first.x[0]

        restart.check(self)
        if not self.wave:
            return self.converted()
        from peakons.numerics.waves.smooth import lifted_peakons

        if self.wave.kinks:
            warn("with n the nodes are evenly spaced, so the kinks in interval are not used")
        return lifted_peakons(self._u0, self.given.x, self.wave.n, self.kappa, **self.domain)

    def spectrum(self) -> Floats:
        if self.is_true:
            return peakons.spectrum(*self.start, **self.domain)
        return peakons.spectrum(*self.start, self.deltas[0], sign=self.given.sign, **self.domain)

    def run(
        self, max_rows: int = MAX_RESULT_ROWS, max_work: float = MAX_WORK, **options: Any
    ) -> Any:
        """An Orbit or a Solution. The clock of a trajectory runs on."""
        self.check_motion(self.in_paper_variables)
        if not self.chooses_nodes:  # that search keeps to limits of its own
            self._check_rows(max_rows)
        if self.steps is None:
            return self._solve(max_work=max_work, **options)
        return self.evolve(self.steps, every=self.every, max_work=max_work, **options)

    def evolve(self, steps: int, **options: Any) -> "peakons.Orbit":
        p, x = self.start
        first_step = int(self.given.time("n"))
        options |= {"sign": self.given.sign, "true_variables": self.is_true}
        try:
            orbit = peakons.evolve(p, x, self.deltas, steps, **options)
        except SingularStepError as error:
            error.n += first_step
            raise
        return replace(orbit, n=orbit.n + first_step)

    def with_n(self, n: int) -> Self:
        """The same wave, from n peakons. A copy keeps the samples: a pipe cannot be read twice."""
        assert self.wave
        wave = self.wave.model_copy(update={"n": n, "error": None})
        other = self.model_copy(update={"wave": wave})
        vars(other).pop("start", None)  # the peakons that were cached for the old n
        return other

    def error_in_words(self, result: Any) -> str:
        """How far a wave's run is from u: the solver's own estimate, or one from other n."""
        from peakons.numerics.waves.estimate import error_from_n

        assert self.wave
        if self.chooses_nodes:
            return f"The solver puts the largest error in u at {result.error:.1e}."
        nodes = self.wave.n or len(self.given.x)
        try:
            with warnings.catch_warnings(action="ignore"):
                return str(error_from_n(result, nodes, lambda n: self.with_n(n).run()))
        except RefusalError as refusal:
            return f"There is no estimate of the error: with other nodes, {refusal}."

    def wave_error(self) -> float | None:
        """The `error` to give to `solve_wave`.

        Given none, that function takes more than two positions for nodes. Here they are kinks, so
        its default for an interval is spelt out.
        """
        from peakons.numerics.waves.search import DEFAULT_ERROR

        assert self.wave
        if self.wave.error or self.wave.n or not self.wave.kinks:
            return self.wave.error
        named = self.given.x
        grid = np.union1d(named, np.linspace(named[0], named[-1], HEIGHT_SAMPLES))
        height = np.abs(self.wave.heights(grid)).max()
        return DEFAULT_ERROR * (height or 1.0)

    def _check_rows(self, max_rows: int) -> None:
        p, _ = self.start
        rows = self.states * len(p)
        if rows > max_rows:
            fix = "Lower frames" if self.steps is None else "Lower steps, or raise every"
            raise RefusalError(f"{rows:,} rows would be past the limit of {max_rows:,}. {fix}")

    def _solve(self, **options: Any) -> "peakons.Solution":
        from peakons.numerics.waves.dispersion import with_dispersion

        times = np.linspace(0, self.t_end, self.frames) if self.t_end else np.zeros(1)
        if self.chooses_nodes:
            run = self._solve_wave(times, tol=self.tol, **options)
        else:
            p, x = self.start
            lifted = peakons.solve(p, x, times, self.tol, **self.domain, **options)
            run = with_dispersion(lifted, self.kappa)

        first_time = self.given.time("t")
        collisions = run.collisions
        if collisions:
            collisions = [hit._replace(t=hit.t + first_time) for hit in collisions]
        return replace(run, t=run.t + first_time, collisions=collisions)

    def _solve_wave(self, times: ArrayLike, **options: Any) -> "peakons.Solution":
        restart.check(self)
        options |= {"error": self.wave_error(), "kappa": self.kappa}
        return peakons.solve_wave(self._u0, self.given.x, times, **self.domain, **options)

    @property
    def _u0(self) -> Any:
        """The wave's formula as a function, or its samples."""
        return self.wave.heights if self.wave and self.wave.u0 else self.given.values
