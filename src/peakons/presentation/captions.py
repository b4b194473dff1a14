"""What the plots of waves show, in words."""

from collections.abc import Sequence

import numpy as np

from peakons.presentation.motion import MOST_CURVES, MOST_ROWS, Motion

LINE_NAMES = ["solid", "dashed", "dotted", "dash-dotted"]


def snapshots(motion: Motion, states: Sequence[int] = ()) -> str:
    states = states or motion.states(len(LINE_NAMES))
    lines = ", ".join(f"{motion.label(k)} ({name})" for k, name in zip(states, LINE_NAMES))
    return f"The wave at {lines}.{_not_real(motion, range(len(motion)), states)}{_view(motion)}"


def waterfall(motion: Motion) -> str:
    states = motion.states(MOST_CURVES)
    span = f"from {motion.label(states[0])}, in front, to {motion.label(states[-1])}"
    return f"The wave {span}{_sampled(motion, states)}.{_not_real(motion, states, states)}" + _view(
        motion
    )


def wave_map(motion: Motion) -> str:
    states = motion.states(MOST_ROWS)
    return (
        f"The wave u over x and {motion.clock_name}{_sampled(motion, states)}, with "
        f"{_paths(motion)}.{_collisions(motion)}"
        + " Steps at which x is not real are grey." * (not motion.real[states].all())
        + _view(motion)
    )


def paths(motion: Motion) -> str:
    return (
        f"{_paths(motion).capitalize()}.{_collisions(motion)}"
        + " A path breaks where x is not real." * (not motion.real.all())
        + _view(motion)
    )


def _sampled(motion: Motion, states: Sequence[int]) -> str:
    return f", at {len(states)} of the {len(motion):,} states" * (len(states) < len(motion))


def _paths(motion: Motion) -> str:
    drawn, size = len(motion.followed()), motion.x.shape[1]
    if drawn == size:
        return "the path of each peakon"
    return f"the path{'s' * (drawn != 1)} of {drawn} of the {size:,} peakons"


def _collisions(motion: Motion) -> str:
    count = len(motion.collisions()[0])
    many = f" Rings mark the {count:,} collisions in view."
    return many if count > 1 else " A ring marks the collision in view." * count


def _view(motion: Motion) -> str:
    circle = f" The period is {motion.period:.6g}." if motion.period else ""
    if motion.window == motion.extent():
        return circle
    return (
        f"{circle} The strip shows the lowest and highest u along the whole train, and the main "
        "plot only the stretch round the tallest wave at the end. Set x_range to see another."
    )


def _not_real(motion: Motion, among: Sequence[int], drawn: Sequence[int]) -> str:
    states = [k for k in among if not motion.real[k]]
    if not states:
        return ""
    first, more = states[0], " (as at some later steps)" * (len(states) > 1)
    i = np.argmin(motion.sign[first]) + 1
    fact = (
        f" At n = {motion.clock[first]}, exp(x) of peakon {i} is negative, so x is not real{more}"
    )
    if set(states) & set(drawn):
        clipped = ", and is clipped where marked" * bool(motion.waves(drawn).beyond)
        return f"{fact}: the wave is drawn with that peakon at log|exp(x)|{clipped}."
    return f"{fact}; no such step is drawn here."
