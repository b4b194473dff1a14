"""A case's run in words, as Markdown. A sentence that has nothing to say is empty."""

import re
from collections.abc import Iterable

import numpy as np

from peakons.inputs.case import Case
from peakons.numerics.arguments import Floats
from peakons.presentation.motion import Motion
from peakons.presentation.style import math_number

FEW = 6  # values that a sentence can list
GIVEN_DIGITS = 6  # of a number that the user wrote
PROFILE_POINTS = 4000
# A crest is named if it stands out by this share of the wave's range, and by more than rounding.
PROMINENT = 0.02
ROUNDING = 1e-9


def what_was_run(case: Case, motion: Motion) -> str:
    return _paragraph(
        _start(case, motion), _reading(case), _wave(case), _method(case, motion), _accuracy(case)
    )


def what_happened(case: Case, motion: Motion) -> str:
    beginning = _paragraph(_peaks(motion, 0), _collisions(motion))
    if len(motion) == 1:
        return beginning
    return _paragraph(beginning, _peaks(motion, -1), _amplitudes(case, motion))


def _paragraph(*sentences: str) -> str:
    return " ".join(sentence for sentence in sentences if sentence)


def _numbers(values: Iterable[float], digits: int) -> str:
    return ", ".join(math_number(value, digits) for value in values)


def _when(motion: Motion, k: int) -> str:
    return f"${motion.clock_name} = {math_number(motion.clock[k], motion.digits(k))}$"


def _verbatim(text: str) -> str:
    """A user's text as a code span, in which Markdown reads nothing."""
    return "`" + re.sub(r"[`\s]+", " ", text) + "`"


def _start(case: Case, motion: Motion) -> str:
    p, x = motion.p[0], motion.x[0]
    if case.wave:
        source = f"a wave given by {len(case.given.x):,} samples"
        if case.wave.u0:
            left, *kinks, right = case.given.x
            ends = _numbers([left, right], GIVEN_DIGITS)
            source = f"the wave u = {_verbatim(case.wave.u0)} on $[{ends}]$"
            if kinks:
                source += f", which has a kink at $x = {_numbers(kinks, GIVEN_DIGITS)}$"
        return (
            f"The run starts from {source}. It is replaced by {len(p):,} small peakons, placed at "
            "points called *nodes*."
        )
    if len(p) > FEW:
        return f"The run starts from {len(p):,} peakons."
    return (
        f"The run starts from peakons with the amplitudes $p = ({_numbers(p, GIVEN_DIGITS)})$ "
        f"at the positions $x = ({_numbers(x, GIVEN_DIGITS)})$."
    )


def _reading(case: Case) -> str:
    if not case.files:
        return ""
    return f"In {_verbatim(case.files[0].name)} we {case.given.how_read()}."


def _wave(case: Case) -> str:
    height = r"u + \kappa" if case.kappa else "u"
    width = "" if case.alpha == 1 else f"/{math_number(case.alpha, GIVEN_DIGITS)}"
    text = rf"Together the peakons make the wave ${height} = \sum_i p_i e^{{-|x - x_i|{width}}}$"
    if case.kappa:
        kappa = math_number(case.kappa, GIVEN_DIGITS)
        text += rf", where $\kappa = {kappa}$ sets the linear dispersion"
    if case.period:
        text += (
            f". They are on a circle of length ${math_number(case.period, GIVEN_DIGITS)}$, so the "
            "sum also includes the copies of each peakon, one period apart"
        )
    return text + "."


def _method(case: Case, motion: Motion) -> str:
    span = f"from {_when(motion, 0)} to {_when(motion, -1)}"
    if case.steps is None:
        return f"[The solver](solver.html) moves them by the Camassa-Holm equation {span}."
    low = math_number(case.deltas.min(), GIVEN_DIGITS)
    high = math_number(case.deltas.max(), GIVEN_DIGITS)
    sizes = rf"{low} \le \delta \le {high}" if np.ptp(case.deltas) else rf"\delta = {low}"
    return (
        f"[The paper's map (24)](lr_transformations.html#equation-24) steps them {span}, with step "
        f"size ${sizes}$. This page shows $p$ and $x$ in "
        "[the paper's variables](two_sets_of_variables.html), which depend on the coming step."
    )


def _accuracy(case: Case) -> str:
    if not case.chooses_nodes:
        return ""
    return (
        "To meet the error asked for, it chose the nodes itself, and found $u$ from runs on finer "
        "and finer ones. The pictures show that $u$; the paths, the trajectory file and the table "
        "belong to the finest run."
    )


def _peaks(motion: Motion, k: int) -> str:
    """The crests above zero and the troughs below it that stand out."""
    when = _when(motion, k)
    if not motion.real[k]:
        return f"At {when} a position is not real, so there is no wave to describe."
    x, u = motion.profile(k, PROFILE_POINTS, motion.extent())
    if motion.period:  # begin at a low point, so that the seam cuts no peak in two
        lowest = np.abs(u).argmin()
        x = np.roll(x, -lowest)
        u = np.roll(u, -lowest)
    least_rise = max(PROMINENT * np.ptp(u), ROUNDING * np.abs(u).max())
    found = prominent_peaks(np.abs(u), least_rise)
    if not 0 < len(found) <= FEW:
        low, high = math_number(u.min(), 3), math_number(u.max(), 3)
        return f"At {when}, $u$ lies between ${low}$ and ${high}$."

    *others, last = (_peak(x[i], u[i]) for i in sorted(found, key=lambda i: x[i]))
    listed = f"{', '.join(others)} and {last}" if others else last
    return f"At {when} the wave has {listed}."


def _peak(x: float, u: float) -> str:
    kind = "crest" if u > 0 else "trough"
    return f"a {kind} of ${math_number(u, 3)}$ at $x = {x:z.1f}$"


def prominent_peaks(heights: Floats, least_rise: float) -> list[int]:
    """The indices of the peaks from which the heights fall by `least_rise` on both sides.

    SciPy's `find_peaks` does the same, but takes longer to import than a case takes to run.
    """
    peaks = []
    valley = np.inf
    top = None  # the highest point since the heights rose out of the valley
    for i, height in enumerate(heights):
        if top is None:
            valley = min(valley, height)
            if height > valley + least_rise:
                top = i
        elif height > heights[top]:
            top = i
        elif height < heights[top] - least_rise:
            peaks.append(top)
            valley = height
            top = None
    return peaks


def _collisions(motion: Motion) -> str:
    collisions = getattr(motion.result, "collisions", None)
    if not collisions:
        return ""
    times = [collision.t for collision in collisions]
    if len(times) <= FEW:
        when = f"at $t = {_numbers(times, 4)}$"
    else:
        when = f"{len(times):,} times, first at $t = {math_number(times[0], 4)}$"
    return (
        f"A peakon collides with an *antipeakon*, one of negative amplitude, {when}. In a "
        "collision the two amplitudes grow without bound but cancel, so the wave stays finite. The "
        "pair then parts with its signs exchanged, as if each had passed through the other."
    )


def _amplitudes(case: Case, motion: Motion) -> str:
    first, last = motion.p[0], motion.p[-1]
    if case.wave or not 1 < len(first) <= FEW:
        return ""
    text = f"The amplitudes end as $p = ({_numbers(last, 3)})$."
    tallest_at_start = np.abs(first).argmax() + 1
    tallest_at_end = np.abs(last).argmax() + 1
    have_one_sign = len(set(np.sign(first))) == 1
    if tallest_at_start != tallest_at_end and have_one_sign and case.steps is None:
        text += (
            " Peakons of one sign never cross, but hand their height on: the tallest is peakon "
            f"{tallest_at_start} at the start, and peakon {tallest_at_end} at the end."
        )
    return text
