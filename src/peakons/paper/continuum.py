"""Theorem 4.5: how far orbits of (24) end from the solution of the ODE."""

import numpy as np
from mpmath import mp

import peakons
from peakons.paper import spectral
from peakons.paper.arithmetic import Numbers, distance

DIGITS = 200  # the determinants of the closed form cancel heavily


class OdeSolution:
    """The ODE's closed form from p and y to `end_time`. `end` holds p and then x."""

    def __init__(self, p: Numbers, y: Numbers, end_time: float) -> None:
        self.size = len(p)
        self.p = np.array(p, float)
        self.x = np.log(np.array(y, float))
        self.end_time = end_time
        with mp.workdps(DIGITS):
            precise_p = [mp.mpf(p_i) for p_i in self.p]
            precise_y = [mp.exp(x_i) for x_i in self.x]
            self.lambdas, self.weights = spectral.measure(precise_p, precise_y)
            self.end = np.array(spectral.state_at(self.lambdas, self.weights, end_time), float)

    def errors_of_the_map(self, step_counts: Numbers, swing: float = 0) -> list[float]:
        """The largest error in p and x at the end, for each number of steps.

        The steps follow one period of a sine, whose amplitude is `swing` times their mean.
        """
        errors = []
        for count in step_counts:
            phases = 2 * np.pi * np.arange(count + 1) / count
            deltas = self.end_time / count * (1 + swing * np.sin(phases))
            orbit = peakons.evolve(self.p, self.x, deltas, count)
            errors.append(distance([orbit.p[-1], orbit.x[-1]], self.end))
        return errors
