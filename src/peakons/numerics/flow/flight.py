"""Free flight: on the line, groups of peakons too far apart to feel each other move alone."""

import math

import numpy as np

from peakons.numerics.arguments import Floats
from peakons.numerics.compiling import inner, record
from peakons.numerics.flow.enclosure import enclosure, power_of_two
from peakons.numerics.flow.legs import LONGEST_LEG, leg
from peakons.numerics.flow.rows import SLACK_UNIT, move, rescale, set_gap

GROUP = record(
    "last",  # the row of its last peakon
    "centre",  # of its spectrum
    "radius",  # of its spectrum; zero for a lone peakon
)

NARROWEST = 1e-10  # a group's radius over its speed: the spectrum must not drift out of it
LEEWAY = 4.0  # by which a cut may close, so that an approach takes few steps
SHORT_OF_LEEWAY = 0.999  # a step stops this short of it, lest rounding carry a cut past
NARROW = 3  # a spectrum this many radii from zero may be narrower than LEAST_RADIUS lets it seem
FOREVER = 1e300  # stands for infinity, which these kernels are compiled not to expect


@inner
def may_part(rows: np.ndarray, centre: float, radius: float, apart: float) -> bool:
    """On the line, whether there is a gap to cut or the whole spectrum is narrow."""
    if rows[0].e:  # on a circle
        return False
    weakest = math.exp(-apart)
    found = abs(centre) >= NARROW * radius
    for i in range(1, len(rows) - 2):
        found |= rows[i].e < weakest
    return found


@inner
def find_groups(rows: np.ndarray, direction: float, apart: float, groups: np.ndarray) -> float:
    """Cut at every gap above `apart`, and describe the groups, from the front, in `groups`.

    Returns the longest time that is one leg for each group and keeps each cut within its leeway.
    No peakon is faster than the largest σ of its group, or slower than the smallest.
    """
    size = len(rows) - 2
    weakest = math.exp(-apart)
    longest = FOREVER
    count = 0
    cut = 0  # the row ahead of the group
    slowest_ahead = 0.0  # the least speed in the group ahead
    for last in range(1, size + 1):
        if rows[last].e >= weakest:
            continue
        centre = rows[last].p
        radius = 0.0
        if last > cut + 1:
            low, high = enclosure(rows[cut : last + 2], np.inf, NARROWEST)
            centre = (high + low) / 2
            radius = (high - low + NARROWEST * abs(high + low)) / 2
            if radius * longest > LONGEST_LEG:
                longest = LONGEST_LEG / radius

        closing_speed = direction * centre + radius - slowest_ahead
        if cut and closing_speed > 0:
            gap = SLACK_UNIT * rows[cut].slack - math.log(rows[cut].e)
            longest = min(longest, SHORT_OF_LEEWAY * (gap - apart + LEEWAY) / closing_speed)

        group = groups[count]
        group.last = last
        group.centre = centre
        group.radius = radius
        count += 1
        cut = last
        slowest_ahead = direction * centre - radius
    return longest


@inner
def fly(
    rows: np.ndarray, groups: np.ndarray, initial_gaps: Floats, h: float, apart: float, error: float
) -> int:
    """Advance each group alone, and mend the cuts. Returns the work, in peakons times passes."""
    size = len(rows) - 2
    work = 0
    count = 0
    cut = 0  # the row ahead of the group
    while cut < size:
        group = groups[count]
        last = int(group.last)
        end = rows[last]
        end.e = 0.0  # no pass reaches across a cut
        end.g = 1.0
        if group.radius:
            members = rows[cut : last + 2]
            scale = power_of_two(abs(group.centre) + group.radius)  # a pass needs |σ| <= 1
            rescale(members, 1 / scale)
            passes = leg(members, h * scale, group.centre / scale, group.radius / scale, error)
            rescale(members, scale)
            work += passes * (last - cut)
        else:
            end.m = end.p
            end.v = 0.0
            move(end, h * group.centre)

        if cut:  # the gap comes from the positions, as a sum of its changes would gather rounding
            front = rows[cut]
            back = rows[cut + 1]
            gap = initial_gaps[cut - 1] + (front.moved - back.moved) + (front.lost - back.lost)
            set_gap(front, max(gap, apart - LEEWAY))
        count += 1
        cut = last
    return work
