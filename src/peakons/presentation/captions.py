"""What the plots of waves show, in words."""

from collections.abc import Sequence

import numpy as np

from peakons.presentation.motion import MOST_CURVES, MOST_PATHS, Motion, spread

LINE_NAMES = ["solid", "dashed", "dotted", "dash-dotted"]


def snapshots(motion: Motion, states: Sequence[int] = ()) -> str:
    states = states or spread(len(motion), len(LINE_NAMES))
    lines = ", ".join(f"{motion.label(k)} ({name})" for k, name in zip(states, LINE_NAMES))
    return f"The wave at {lines}.{_not_real(motion, range(len(motion)), states)}"


def waterfall(motion: Motion) -> str:
    states = spread(len(motion), MOST_CURVES)
    span = f"from {motion.label(0)} to {motion.label(-1)}"
    return f"The wave {span}.{_not_real(motion, states, states)}"


def paths(motion: Motion) -> str:
    size = motion.x.shape[1]
    which = "each peakon" if size <= MOST_PATHS else f"{MOST_PATHS} of the {size:,} peakons"
    return f"The path of {which}." + " It breaks where x is not real." * (not motion.real.all())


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
        return f"{fact}: the wave is drawn with that peakon at log|exp(x)|."
    return f"{fact}; no such step is drawn here."
