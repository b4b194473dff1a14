"""The course of a run: steps of time from one output to the next, and what is written at each.

The state is a table of rows, one a peakon (rows.py). A step is either a leg, which advances the
whole train (legs.py), or a flight, in which groups that are far apart advance alone (flight.py).
A slot is the index of an output time, and of what is written at it.
"""

import math
from typing import NamedTuple

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, strict_inner
from peakons.numerics.flow.flight import GROUP, find_groups, fly, may_part
from peakons.numerics.flow.legs import LONGEST_LEG, leg

# What is written for each peakon: its amplitude, position and height, and for the search for
# collisions s = ±√g and the rate of s. Then what is written for the whole train.
P, X, U, S, S_RATE = range(5)
MOMENTUM, ENERGY = range(2)
FIELD_COUNT = 3  # without the two for the search
FIELD_COUNT_IN_SEARCH = 5
TOTAL_COUNT = 2

# Looking for groups costs a tenth of a leg, so it must lengthen the step by as much to pay. After
# a look that does not, the run waits for some steps, since long trains part slowly.
WORTH_A_LOOK = 1.1
PEAKONS_A_WAIT = 200  # it waits one step for every so many peakons
# A step is matched to the rounded clock, so that the clock's rounding does not add up. A step below
# this share of the clock is taken as it is, since matching would change it too much.
FINEST_MATCHED_STEP = 1e-9


class Plan(NamedTuple):
    """What stays fixed in a run. From `centre` on, the fields are in the units of the rows."""

    alpha: float  # the unit of length
    scale: float  # the unit of amplitude
    period: float  # infinite on the line
    centre: float  # of an interval that holds the spectrum
    radius: float  # of that interval
    error: float  # allowed in the logarithm of a weight, over the whole run
    horizon: float  # the time of the whole run
    apart: float  # a gap across which no pull is felt
    shortest: float  # the least |step| * radius of a leg that the run goes on from


@compiled
def travel(
    rows: np.ndarray,
    plan_fields: tuple[float, ...],
    order: np.ndarray,
    initial_x: Floats,
    initial_gaps: Floats,
    clock: float,
    times: Floats,
    slots: np.ndarray,
    fields: Floats,
    totals: Floats,
    budget: float,
) -> tuple[float, int, float, bool]:
    """Move `rows` in place from the time `clock` to each of times[slots], and observe there.

    `order` lists the peakons from front to back. `initial_x` and `initial_gaps` are those at time
    0, since the rows hold only how far each peakon has moved. `observe` fills `fields`, by
    quantity, slot and peakon, and `totals`, by quantity and slot. Once the work, in peakons times
    passes, exceeds `budget`, the run pauses: call again with the slots that remain.

    Returns the clock, the number of slots done, the work, and whether all stayed finite.
    """
    plan = Plan(*plan_fields)  # Python hands over a plain tuple far sooner than a named one
    pace = plan.scale / plan.alpha  # the rows' time in a unit of the clock's
    whole_leg = LONGEST_LEG / plan.radius
    groups = np.empty(len(order), GROUP)  # `find_groups` fills it, for `fly`
    done = 0
    work = 0.0
    wait = 0  # steps until the next look for groups
    while done < len(slots) and work <= budget:
        slot = slots[done]
        span = (times[slot] - clock) * pace

        # The longest step is a leg of the whole train, unless its groups can go further alone.
        longest = whole_leg
        wait -= 1
        if (
            abs(span) > whole_leg
            and wait < 0
            and may_part(rows, plan.centre, plan.radius, plan.apart)
        ):
            flight_time = find_groups(rows, math.copysign(1.0, span), plan.apart, groups)
            longest = max(whole_leg, flight_time)
            if flight_time < WORTH_A_LOOK * whole_leg:
                wait = len(order) // PEAKONS_A_WAIT
        flying = longest > whole_leg

        # The span is cut into equal steps, and the first is taken.
        steps = np.ceil(abs(span) / longest)  # none, if the clock is at the output already
        arrives = steps <= 1
        h = span
        stop = times[slot]
        if not arrives:
            h = span / steps
            stop = clock + h / pace
            if abs(h) > FINEST_MATCHED_STEP * abs(clock * pace):
                h = (stop - clock) * pace  # the very step that the rounded clock takes

        error = plan.error * abs(h) / plan.horizon  # this step's share
        state = rows
        if flying:
            work += fly(rows, groups, initial_gaps, h, plan.apart, error)
        elif h != 0:
            if abs(h) * plan.radius < plan.shortest:
                # Rounding would pile up over many short legs. So this one is taken on a copy, and
                # its error, which goes no further, may be that of a whole run. Such a leg always
                # arrives, for the steps of a span that is cut exceed half a whole leg.
                state = rows.copy()
                error = plan.error
                stop = clock
            work += len(rows) * leg(state, h, plan.centre, plan.radius, error)
        work += len(rows)  # a step costs about one pass besides those of its legs
        clock = stop

        if arrives:
            if not observe(state, plan, order, initial_x, fields, totals, slot):
                return clock, done, work, False
            done += 1
    return clock, done, work, True


@compiled
def longest_step(rows: np.ndarray, plan_fields: tuple[float, ...], time: float) -> float:
    """The longest step that `travel` could take now, with this much time to go."""
    plan = Plan(*plan_fields)
    pace = plan.scale / plan.alpha
    longest = LONGEST_LEG / plan.radius
    if abs(time * pace) > longest and may_part(rows, plan.centre, plan.radius, plan.apart):
        groups = np.empty(len(rows) - 2, GROUP)
        longest = max(longest, find_groups(rows, math.copysign(1.0, time), plan.apart, groups))
    return longest / pace


@strict_inner
def observe(
    rows: np.ndarray,
    plan: Plan,
    order: np.ndarray,
    initial_x: Floats,
    fields: Floats,
    totals: Floats,
    slot: int,
) -> bool:
    """Write the state at this slot, in the caller's units and order. Returns if it is finite.

    S and S_RATE are written if `fields` has room for them. All sums are over gM, which stays
    finite in a collision.
    """
    size = len(order)
    height = height_at_the_seam(rows, plan.scale)
    momentum = 0.0
    energy = 0.0
    sign = rows[0].p  # of the product of the amplitudes so far
    zero_if_finite = 0.0
    for i in range(size):
        ahead = rows[i]
        row = rows[i + 1]
        peakon = order[i]
        p = row.p * plan.scale
        x = initial_x[peakon] + plan.alpha * row.lost + plan.alpha * row.moved
        share = ahead.g * row.m * plan.scale  # of the momentum
        height = ahead.e * height + (1 + ahead.e) * share
        momentum += share
        energy += (1 + ahead.e) * share * row.m * plan.scale
        fields[P, slot, peakon] = p
        fields[X, slot, peakon] = x
        fields[U, slot, peakon] = height
        zero_if_finite += 0 * p + 0 * x + 0 * height
        if len(fields) == FIELD_COUNT_IN_SEARCH:
            sign = sign if row.p > 0 else -sign
            s = sign * math.sqrt(row.g)
            slope = (height - (1 + row.e) * rows[i + 2].m * plan.scale) / plan.alpha
            fields[S, slot, peakon] = s
            fields[S_RATE, slot, peakon] = row.e * s * slope / 2
    totals[MOMENTUM, slot] = momentum
    totals[ENERGY, slot] = energy

    # Rounding must not swap a colliding pair. Neighbours given a lap apart are not compared.
    for i in range(1, size + 1):
        front = order[i - 1]
        back = order[i if i < size else 0]
        swapped = fields[X, slot, back] > fields[X, slot, front]
        if swapped and rows[i].e and 0 <= initial_x[front] - initial_x[back] < plan.period:
            fields[X, slot, back] = fields[X, slot, front]
    return zero_if_finite == 0


@strict_inner
def height_at_the_seam(rows: np.ndarray, scale: float) -> float:
    """The height at the peakon ahead of the first: that of the last on a circle, or else zero."""
    if not rows[0].e:
        return 0.0
    height = 0.0  # summed over one lap
    share = 0.0  # of the sum over all laps
    for i in range(len(rows) - 2):
        ahead = rows[i]
        height = ahead.e * height + (1 + ahead.e) * ahead.g * rows[i + 1].m * scale
        share = ahead.g + ahead.e * share
    return height / share
