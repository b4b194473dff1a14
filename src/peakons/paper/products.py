"""Beyond the paper: products of step (24) with complex δ. The slow twin of `solve`."""

from math import comb, perm

from mpmath import mp

from peakons.paper.arithmetic import Number, Numbers
from peakons.paper.discrete import State, step


def multiply(p: Numbers, y: Numbers, delta: Number) -> State:
    """One step in true variables. A step of zero length only changes the variables."""
    paper_p, paper_y = step(p, y, 0, delta)
    return step(paper_p, paper_y, delta, 0)


def mirror(p: Numbers, y: Numbers) -> State:
    """The peakons with -x for x, which reverses time."""
    return list(reversed(p)), [1 / value for value in reversed(y)]


def divide(p: Numbers, y: Numbers, delta: Number) -> State:
    """The inverse of `multiply`."""
    return mirror(*multiply(*mirror(p, y), delta))


def pade_roots(degree: int) -> list[Number]:
    """The roots of the numerator of the [m/m] Padé approximant of exp."""
    coefficients = [mp.mpf(comb(degree, k)) / perm(2 * degree, k) for k in range(degree + 1)]
    return mp.polyroots(coefficients[::-1], maxsteps=500, extraprec=20 * degree)


def pade_step(p: Numbers, y: Numbers, h: Number, roots: Numbers) -> State:
    """Advance by the time h, with a step and an inverse step for each of the `pade_roots`."""
    state = list(p), list(y)
    for root in roots:
        state = multiply(*state, -h / root)
        state = divide(*state, h / root)
    return state
