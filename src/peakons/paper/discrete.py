"""Theorem 4.4: the discrete peakon equation (24), at O(N²) a step."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from peakons.paper.arithmetic import Number, Numbers

State = tuple[list[Number], list[Number]]  # p and y of all peakons
Pair = tuple[Number, Number]  # p and y of one


def left_side(p: Numbers, y: Numbers, delta: Number, i: int) -> Number:
    """Of the first equation of (24), from p, y and δ at step n + 1."""
    return p[i] + sum(delta * p[j] * p[i] * y[i] / y[j] / (1 + delta * p[j]) for j in range(i))


def right_side(p: Numbers, y: Numbers, delta: Number, i: int) -> Number:
    """Of the first equation of (24), from p, y and δ at step n."""
    return p[i] + sum(
        delta * p[i] * p[j] * y[j] / y[i] / (1 + delta * p[i]) for j in range(i + 1, len(p))
    )


def new_product(p: Numbers, y: Numbers, delta: Number, i: int) -> Number:
    """The second equation of (24), solved for p'y'."""
    bracket = 1 + delta * sum(p[j] * y[j] / y[i] for j in range(i, len(p)))
    return p[i] * y[i] * bracket**2 / (1 + delta * p[i])


def step(p: Numbers, y: Numbers, delta: Number, next_delta: Number) -> State:
    """Solve (24) for i = 1, 2, ... The second equation gives p'y', and then the first gives p'."""
    new_p: list[Number] = []
    new_y: list[Number] = []
    ahead = 0
    for i in range(len(p)):
        if i > 0:
            ahead = ahead + ahead_term(new_p[i - 1], new_y[i - 1], next_delta)
        product = new_product(p, y, delta, i)
        new_p.append(right_side(p, y, delta, i) - product * ahead)
        new_y.append(product / new_p[i])
    return new_p, new_y


def ahead_term(new_p: Number, new_y: Number, next_delta: Number) -> Number:
    """What one peakon adds to the sum `ahead` of those after it."""
    return next_delta * new_p / ((1 + next_delta * new_p) * new_y)


def explicit_row(p: Number, y: Number, behind: Number, ahead: Number, delta: Number) -> Pair:
    """The formula after Theorem 4.5, corrected: p' and y' of one peakon. `behind` sums p y."""
    squared = (1 + delta * (p + behind / y)) ** 2
    new_p = p + (delta * p * behind / y - squared * p * y * ahead) / (1 + delta * p)
    return new_p, y * p / new_p * squared / (1 + delta * p)


def printed_row(p: Number, y: Number, behind: Number, ahead: Number, delta: Number) -> Pair:
    """As printed, the squared sum in p' leaves out j = i."""
    printed_squared = (1 + delta * behind / y) ** 2
    new_p = p + (delta * p * behind / y - printed_squared * p * y * ahead) / (1 + delta * p)
    squared = (1 + delta * (p + behind / y)) ** 2
    return new_p, y * p / new_p * squared / (1 + delta * p)


def explicit_step(
    p: Numbers,
    y: Numbers,
    delta: Number,
    next_delta: Number,
    row: Callable[..., Pair] = explicit_row,
) -> State:
    """A step by the formula `row`, for one peakon after another."""
    new: list[Pair] = []
    for i in range(len(p)):
        behind = sum(p[j] * y[j] for j in range(i + 1, len(p)))
        ahead = sum(ahead_term(*peakon, next_delta) for peakon in new)
        new.append(row(p[i], y[i], behind, ahead, delta))
    return [new_p for new_p, _ in new], [new_y for _, new_y in new]


printed_explicit_step = partial(explicit_step, row=printed_row)


def orbit(
    p: Numbers, y: Numbers, deltas: Numbers, advance: Callable[..., State] = step
) -> list[State]:
    """One state for each δ."""
    states = [(list(p), list(y))]
    for delta, next_delta in pairwise(deltas):
        states.append(advance(*states[-1], delta, next_delta))
    return states
