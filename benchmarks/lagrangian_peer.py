"""The Lagrangian spectral method at its fastest for a given error.

From several even meshes, the roughest panels are halved until the error is met. Each mesh that
meets it then gets its fewest steps. Only the march in time is on the clock.
"""

import math
from functools import cache

import numpy as np
from wave_problems import Problem, Trial, exact, largest

from peakons.numerics.arguments import Floats
from peakons.paper import lagrangian

FIRST_PANELS = (1, 3, 5, 7, 9, 11, 13)
MOST_PANELS = 400
HALVED_AT_ONCE = 1 / 20  # of the panels, and one at least
AMPLE_STEPS = 6  # to a unit of time: then the error is that of the mesh
MESHES_KEPT = 3  # from each first mesh, since a finer one may leave room for longer steps


@cache
def posed(problem: Problem) -> lagrangian.Problem:
    u0 = problem.spline(problem.u0(problem.grid()))
    return lagrangian.Problem(u0, u0.derivative(), problem.t, problem.period, problem.kappa)


def one_trial(problem: Problem, edges: Floats, steps: int) -> tuple[Trial, Floats]:
    """Also the roughness of each panel, at the start or at the end."""
    first = lagrangian.start(posed(problem), edges)

    def run() -> lagrangian.Particles:
        return lagrangian.advance(posed(problem), first, steps)

    last = run()
    x, u = last.curve(33)
    error = largest(u - exact(problem)(x)) if np.abs(x).max() < 1e6 else np.inf
    panels = len(edges) - 1
    trial = Trial(panels * steps, error, f"{panels} panels, {steps} steps", run)
    return trial, np.maximum(first.roughness(), last.roughness())


def with_fewest_steps(problem: Problem, edges: Floats, enough: int, target: float) -> Trial:
    too_few = 0
    while enough > too_few + 1:
        steps = (too_few + enough) // 2
        trial, _ = one_trial(problem, edges, steps)
        if trial.error <= target:
            enough = steps
        else:
            too_few = steps
    return one_trial(problem, edges, enough)[0]


def trials_of(problem: Problem, target: float) -> list[Trial]:
    ample = math.ceil(AMPLE_STEPS * problem.t)
    trials = []
    for panels in FIRST_PANELS:
        edges = np.linspace(0, problem.period, panels + 1)
        kept = 0
        while kept < MESHES_KEPT and len(edges) <= MOST_PANELS:
            trial, roughness = one_trial(problem, edges, ample)
            if trial.error <= target:
                trial = with_fewest_steps(problem, edges, ample, target)
                kept += 1
            trials.append(trial)
            # After a blow-up all are infinitely rough, and the widest go first.
            order = np.lexsort([np.diff(edges), roughness])
            edges = lagrangian.halved(edges, order[-math.ceil(HALVED_AT_ONCE * len(order)) :])
    return trials
