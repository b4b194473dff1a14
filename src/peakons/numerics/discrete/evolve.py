"""The discrete peakon equation (24)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from peakons.numerics import arguments
from peakons.numerics.arguments import Floats
from peakons.numerics.discrete import step, variables
from peakons.numerics.errors import RefusalError, SingularStepError, warn
from peakons.numerics.orbit import Orbit
from peakons.numerics.progress import progress_bar


def evolve(
    p: ArrayLike,
    x: ArrayLike,
    delta: ArrayLike | Callable[[int], float],
    steps: int,
    *,
    every: int = 1,
    sign: ArrayLike | None = None,
    true_variables: bool = False,
    period: None = None,
    progress: bool = False,
    max_work: float = arguments.MAX_WORK,
) -> Orbit:
    """Iterate equation (24), at O(N) a step.

    Args:
        p, x: Shape (N,). The paper's variables, by descending true position.
        delta: A number, `steps + 1` numbers, or a function of n. The state at n depends on the
            step about to be taken, hence the extra value.
        steps: The number of steps.
        every: Keep only n = 0, every, 2 every, ... and the last step.
        sign: The signs of e^x, to carry on from a row of an earlier orbit. Its true positions
            need be neither real nor in order.
        true_variables: Read p and x as true variables. The result is still in the paper's.
        period: Refused, for the map stays on the line.
        progress: Show a progress bar on standard error.
        max_work: Refuse a run of more peakons times steps than this.

    Returns:
        An Orbit whose arrays have shape (steps + 1, N) if `every` is 1.

    Raises:
        SingularStepError: If the map divides by zero.
        ValueError: If an argument is bad.

    Warns:
        PeakonWarning: If a step loses most of its digits, or the start has lost them.
    """
    variables.refuse_period(period)
    (p, x), epsilon = arguments.peakons(p, x), arguments.epsilon(x)
    steps = arguments.count("steps", steps, 0)
    every = min(arguments.count("every", every, 1), max(steps, 1))
    kept, max_work = -(-steps // every) + 1, arguments.positive("max_work", max_work)
    arguments.check_size("steps", min(steps, 1e300), kept, len(p), max_work)
    deltas = _delta_source(delta, steps)
    first_delta = 0.0 if true_variables else deltas(0, 1)[0]
    true = variables.true_state(p, x, sign, first_delta, epsilon)
    state, worst = _initial_state(true), np.array([variables.HALF_THE_DIGITS, -1, -1])

    shape = (kept, len(p))
    n = np.minimum(np.arange(kept) * every, steps)
    (out_p, out_x, out_r), out_sign = np.empty((3, *shape)), np.empty(shape, np.int8)
    outputs = out_p, out_x, out_sign, out_r
    chunk = max(1, arguments.WORK_BETWEEN_INTERRUPTS // (len(p) + 20))
    with progress_bar(steps + 1, progress) as advance:
        for first in range(0, steps + 1, chunk):
            values = deltas(first, min(first + chunk, steps + 1))
            status, at, index = step.run(state, values, first, steps, every, outputs, worst)
            if status != step.FINE:
                raise _failure(status, at, index + 1, np.abs(values).max() * np.abs(p).max())
            advance(len(values))
    if worst[1] >= 0:
        warn(
            f"the step at n = {worst[1]:.0f} is nearly singular at peakon {worst[2] + 1:.0f}: "
            f"about {-np.log10(worst[0]):.0f} of 16 digits are lost there. Change delta a little"
        )
    out_x += x
    out_sign *= true.sign.astype(np.int8)
    if not true_variables:
        out_p[0], out_x[0] = p, x
    return Orbit(n, *outputs)


def _failure(status: int, n: int, peakon: int, largest_delta_p: float) -> Exception:
    if status == step.PIVOT_VANISHED:
        return SingularStepError(n, peakon, variables.ZERO_PIVOT)
    if status == step.STATE_VANISHED:
        return SingularStepError(n, peakon, "p or e^x is zero")
    if largest_delta_p > 1e40:
        return SingularStepError(n, peakon, "p or e^x is out of range", "Make delta*p smaller")
    return RuntimeError(
        f"the state is not finite at n = {n}, peakon {peakon}, though no step was singular. "
        "This is a fault in peakons, not in the input"
    )


def _delta_source(delta: Any, steps: int) -> Callable[[int, int], Floats]:
    """A function that gives δ for start <= n < stop."""
    if callable(delta):
        return lambda start, stop: _called(delta, range(start, stop))
    values = arguments.finite_array("delta", delta)
    if values.ndim == 0:
        return lambda start, stop: np.full(stop - start, values)
    if values.ndim > 1:
        raise RefusalError(f"delta must be one-dimensional, but has shape {values.shape}")
    if len(values) <= steps:
        raise RefusalError(
            f"delta has too few values, {len(values)}: {steps} steps need {steps + 1}, because "
            "the last state depends on the step after it"
        )
    return lambda start, stop: values[start:stop].copy()


def _called(delta: Callable[[int], float], indices: range) -> Floats:
    values = [delta(n) for n in indices]
    try:
        return arguments.vector("delta", values)
    except ValueError:
        return np.array([arguments.number(f"delta({n})", v) for n, v in zip(indices, values)])


def _initial_state(true: variables.TrueState) -> np.ndarray:
    state = np.zeros(len(true.r), step.STATE)
    state["p"], state["growth"] = true.amplitudes, true.r
    gaps, flips = np.minimum(true.gaps, 1e300), true.true_sign[1:] * true.true_sign[:-1]
    rest = np.fmod(gaps, step.LOG_UNIT)
    state["e"][:-1] = flips * np.exp(-rest)
    state["e_exponent"][:-1] = np.rint((rest - gaps) / step.LOG_UNIT)
    state["g"] = np.append(variables.one_minus(flips, -gaps), 1.0)
    return state
