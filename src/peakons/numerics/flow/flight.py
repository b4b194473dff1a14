"""The course of a run: legs of the whole train, or of groups too far apart to feel each other."""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import compiled, inner
from peakons.numerics.flow.enclosure import enclosure, power_of_two
from peakons.numerics.flow.legs import LONGEST_LEG, leg, move
from peakons.numerics.flow.rows import SLACK_UNIT, observe, rescale, set_gap

NARROWEST = 1e-10  # a group's radius over its speed: the spectrum must not drift out of it
LEEWAY = 4.0  # by which a cut may close, so that an approach takes few steps


@inner
def find_groups(rows: np.ndarray, direction: float, apart: float, groups: Floats) -> float:
    """Cut at every gap above `apart`, and note each group's last row, centre and radius.

    Returns the longest time that is one leg for each group and keeps each cut within its leeway.
    No peakon is faster than the largest σ of its group, or slower than the smallest.
    """
    size, weakest = len(rows) - 2, math.exp(-apart)
    longest, before, count, rear = 1e300, 0, 0, 0.0
    for last in range(1, size + 1):
        if rows[last].e >= weakest:
            continue
        centre, radius = rows[last].p, 0.0
        if last > before + 1:
            low, high = enclosure(rows[before : last + 2], np.inf, NARROWEST)
            centre, radius = (high + low) / 2, (high - low + NARROWEST * abs(high + low)) / 2
            if radius * longest > LONGEST_LEG:
                longest = LONGEST_LEG / radius
        closing = direction * centre + radius - rear
        if before and closing > 0:
            gap = SLACK_UNIT * rows[before].slack - math.log(rows[before].e)
            time = 0.999 * (gap - apart + LEEWAY) / closing
            longest = time if time < longest else longest
        groups[count, 0], groups[count, 1], groups[count, 2] = last, centre, radius
        before, count, rear = last, count + 1, direction * centre - radius
    return longest


@inner
def fly(
    rows: np.ndarray,
    groups: Floats,
    first_gaps: Floats,
    h: float,
    apart: float,
    error: float,
    roots: np.ndarray,
) -> int:
    """Advance each group alone. Returns the work, in peakons times passes."""
    size, before, count, work = len(rows) - 2, 0, 0, 0
    while before < size:
        last, centre, radius = int(groups[count, 0]), groups[count, 1], groups[count, 2]
        end = rows[last]
        end.e, end.g = 0.0, 1.0  # no pass reaches across a cut
        if radius:
            group, scale = rows[before : last + 2], power_of_two(abs(centre) + radius)
            rescale(group, 1 / scale)
            passes = leg(group, h * scale, centre / scale, radius / scale, error, roots)
            rescale(group, scale)
            work += passes * (last - before)
        else:
            end.m, end.v = end.p, 0.0
            move(end, h * centre)
        if before:  # from the positions, since a sum of its changes would gather rounding
            front, back = rows[before], rows[before + 1]
            gap = first_gaps[before - 1] + (front.moved - back.moved) + (front.lost - back.lost)
            set_gap(front, gap if gap > apart - LEEWAY else apart - LEEWAY)
        before, count = last, count + 1
    return work


@inner
def may_part(rows: np.ndarray, centre: float, radius: float, apart: float) -> bool:
    """On the line, whether there is a gap to cut or the whole spectrum is narrow."""
    weakest, found = math.exp(-apart), abs(centre) >= 3 * radius
    for i in range(1, len(rows) - 2):
        found |= rows[i].e < weakest
    return found and not rows[0].e


@compiled
def travel(
    rows: np.ndarray,
    clock: float,
    times: Floats,
    slots: np.ndarray,
    plan: tuple[float, ...],
    roots: np.ndarray,
    order: np.ndarray,
    first_x: Floats,
    first_gaps: Floats,
    fields: Floats,
    totals: Floats,
    budget: float,
) -> tuple[float, int, float, float]:
    """Observe at times[slots], in turn, until the budget of work runs out.

    Returns the clock, the number of slots done (-1 on overflow), the work, and the longest leg
    that the last step could have been. With no budget it takes no step.
    """
    alpha, scale, period, centre, radius, whole_error, horizon, apart, shortest = plan
    pace, frame = scale / alpha, (order, first_x, alpha, scale, period)
    groups = np.empty((len(order), 3))
    done, wait, work, longest = 0, 0, 0.0, 0.0
    while done < len(slots) and work <= budget:
        slot = slots[done]
        span, longest, parted = (times[slot] - clock) * pace, LONGEST_LEG / radius, False
        wait -= 1
        if abs(span) > longest and wait < 0 and may_part(rows, centre, radius, apart):
            free = find_groups(rows, math.copysign(1.0, span), apart, groups)
            if free < 1.1 * longest:  # looking costs a tenth of a leg, and long trains part slowly
                wait = len(order) // 200
            if free > longest:
                longest, parted = free, True
        if not budget:
            break
        legs = np.ceil(abs(span) / longest)
        h, stop = span, times[slot]
        if legs > 1:
            h = span / legs
            stop = clock + h / pace
            if abs(h) > 1e-9 * abs(clock * pace):  # or else the clock is too coarse to follow
                h = (stop - clock) * pace
        state, error = rows, whole_error * abs(h) / horizon
        if parted:
            work += fly(rows, groups, first_gaps, h, apart, error, roots)
        elif h:
            if abs(h) * radius < shortest:
                state, error, stop = rows.copy(), whole_error, clock
            work += len(rows) * leg(state, h, centre, radius, error, roots)
        clock, work = stop, work + len(rows)
        if legs <= 1:
            if not observe(state, frame, fields, totals, slot):
                return clock, -1, work, longest
            done += 1
    return clock, done, work, longest / pace
