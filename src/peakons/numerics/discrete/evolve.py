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

Deltas = Callable[[int, int], Floats]  # gives δ for start <= n < stop

CALL_OF_DELTA = 20  # peakons' worth of work in a step, if δ is a function
HUGE_STEP = 1e40  # a |δp| beyond this may take a state out of range by itself
ENDLESS = 1e300  # a count of steps or a gap beyond this is as good as infinite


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
    given_x = x
    p, x = arguments.peakons(p, x)
    steps = arguments.count("steps", steps, 0)
    every = min(arguments.count("every", every, 1), max(steps, 1))
    max_work = arguments.positive("max_work", max_work)
    rows = (steps + every - 1) // every + 1  # the start, and one for each stretch that is begun
    arguments.check_size("steps", min(steps, ENDLESS), rows, len(p), max_work)
    deltas = _delta_source(delta, steps)

    first_delta = 0.0 if true_variables else deltas(0, 1)[0]
    start = variables.true_state(p, x, sign, first_delta, arguments.epsilon(given_x))
    kept = step.Kept(
        p=np.empty((rows, len(p))),
        x=np.empty((rows, len(p))),
        sign=np.empty((rows, len(p)), np.int8),
        r=np.empty((rows, len(p))),
    )
    _run(_initial_state(start), deltas, steps, every, kept, np.abs(p).max(), progress)

    # The kernel follows e^x relative to the start.
    kept.x[:] += x
    kept.sign[:] *= start.sign.astype(np.int8)
    if not true_variables:  # the first row is the start itself, unrounded
        kept.p[0] = p
        kept.x[0] = x
    n = np.minimum(np.arange(rows) * every, steps)
    return Orbit(n, kept.p, kept.x, kept.sign, kept.r)


def _run(
    state: np.ndarray,
    deltas: Deltas,
    steps: int,
    every: int,
    kept: step.Kept,
    largest_p: float,
    progress: bool,
) -> None:
    """Fill `kept`, in stretches between which Ctrl-C is heard. Warn of a step that lost digits."""
    cancellations = np.array([(variables.HALF_THE_DIGITS, 0, 0)], step.CANCELLATION)
    stretch = max(1, arguments.WORK_BETWEEN_INTERRUPTS // (len(state) + CALL_OF_DELTA))
    with progress_bar(steps + 1, progress) as advance:
        for first in range(0, steps + 1, stretch):
            values = deltas(first, min(first + stretch, steps + 1))
            returned = step.run(state, values, first, steps, every, kept, cancellations)
            outcome = step.Outcome(*returned)
            if outcome.status != step.FINE:
                raise _failure(outcome, np.abs(values).max() * largest_p)
            advance(len(values))

    share, n, peakon = cancellations.item()
    if share < variables.HALF_THE_DIGITS:
        warn(
            f"the step at n = {n:.0f} is nearly singular at peakon {peakon + 1:.0f}: "
            f"about {-np.log10(share):.0f} of 16 digits are lost there. Change delta a little"
        )


def _failure(outcome: step.Outcome, largest_delta_p: float) -> Exception:
    n = outcome.n
    peakon = outcome.peakon + 1
    if outcome.status == step.PIVOT_VANISHED:
        return SingularStepError(n, peakon, variables.ZERO_PIVOT)
    if outcome.status == step.STATE_VANISHED:
        return SingularStepError(n, peakon, "p or e^x is zero")
    if largest_delta_p > HUGE_STEP:
        return SingularStepError(n, peakon, "p or e^x is out of range", "Make delta*p smaller")
    return RuntimeError(
        f"the state is not finite at n = {n}, peakon {peakon}, though no step was singular. "
        "This is a fault in peakons, not in the input"
    )


def _delta_source(delta: Any, steps: int) -> Deltas:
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
    except ValueError:  # go through them one by one, for an error that names its n
        return np.array([arguments.number(f"delta({n})", v) for n, v in zip(indices, values)])


def _initial_state(true: variables.TrueState) -> np.ndarray:
    state = np.zeros(len(true.r), step.STATE)
    state["p"] = true.amplitudes
    state["growth"] = true.r

    # e = ±exp(-gap), with whole units of the gap in its exponent. The last peakon has e = 0.
    gaps = np.minimum(true.gaps, ENDLESS)
    signs = true.true_sign[1:] * true.true_sign[:-1]
    rest = np.fmod(gaps, step.LOG_UNIT)
    state["e"][:-1] = signs * np.exp(-rest)
    state["e_exponent"][:-1] = np.rint((rest - gaps) / step.LOG_UNIT)
    state["g"] = np.append(variables.one_minus(signs, -gaps), 1.0)
    return state
