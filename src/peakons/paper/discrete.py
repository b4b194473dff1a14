"""Theorem 4.4: the discrete peakon equation (24), at O(N²) a step."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from peakons.paper.arithmetic import Number, Numbers

State = tuple[list[Number], list[Number]]


def step(p: Numbers, y: Numbers, delta: Number, next_delta: Number) -> State:
    """Solve (24) for i = 1, 2, ... The second equation gives p'y', and then the first gives p'."""
    size = len(p)
    new_p: list[Number] = []
    new_y: list[Number] = []
    for i in range(size):
        right_side = p[i] + sum(
            delta * p[i] * p[j] * y[j] / y[i] / (1 + delta * p[i]) for j in range(i + 1, size)
        )
        bracket = 1 + delta * sum(p[j] * y[j] / y[i] for j in range(i, size))
        product = p[i] * y[i] * bracket**2 / (1 + delta * p[i])
        left_sum = sum(
            next_delta * new_p[j] * product / new_y[j] / (1 + next_delta * new_p[j])
            for j in range(i)
        )
        new_p.append(right_side - left_sum)
        new_y.append(product / new_p[i])
    return new_p, new_y


def explicit_step(
    p: Numbers, y: Numbers, delta: Number, next_delta: Number, *, as_printed: bool = False
) -> State:
    """The formula after Theorem 4.5. As printed, its squared sum leaves out j = i."""
    new_p: list[Number] = []
    new_y: list[Number] = []
    for i in range(len(p)):
        terms = [p[j] * y[j] / y[i] for j in range(i, len(p))]
        pivot, whole, tail = 1 + delta * p[i], sum(terms), sum(terms[1:])
        ahead = sum(
            next_delta * new_p[j] * p[i] * y[i] / new_y[j] / (1 + next_delta * new_p[j])
            for j in range(i)
        )
        squared = (1 + delta * (tail if as_printed else whole)) ** 2
        new_p.append(p[i] + delta * p[i] * tail / pivot - squared / pivot * ahead)
        new_y.append(y[i] * p[i] / new_p[i] * (1 + delta * whole) ** 2 / pivot)
    return new_p, new_y


printed_explicit_step = partial(explicit_step, as_printed=True)


def orbit(
    p: Numbers, y: Numbers, deltas: Numbers, advance: Callable[..., State] = step
) -> list[State]:
    """One state for each δ."""
    states = [(list(p), list(y))]
    for delta, next_delta in pairwise(deltas):
        states.append(advance(*states[-1], delta, next_delta))
    return states
