"""Whether a table fits a case's settings. A trajectory does not record them, so it is rerun."""

import warnings

import numpy as np

import peakons
from peakons.inputs.reading import Reading
from peakons.inputs.schedule import deltas, is_for_this_run_alone
from peakons.inputs.state import State
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError, warn

MAX_CHECK_WORK = 2e7  # peakons times steps in each of at most four runs: a fifth of a second
# Shares of the distance moved. A looser tol explains the first; past the second, any run agrees.
NEGLIGIBLE = 1e-6
DECISIVE = 0.05
TOL_MARGIN = 20  # two runs at one tol differ by a few times that tol
NUDGES = 3  # reruns from a start whose lost digits are drawn at random
NUDGE_MARGIN = 10  # so few draws can fall far short of the worst
SAME_SETTING = 1e-5  # relative, for a column may have been saved with six digits
DIGITS_SAMPLE = 1000  # values of a state that show how many digits were saved


def check(case: Reading) -> None:
    """Say where a run starts in its file, with which settings, and how the file disagrees."""
    case.check_meaning()
    given = case.given
    if given.table is None:
        return
    for name, value in _settings(case).items():
        column = given.table.labels.get(name)
        if column is not None and not np.allclose(column, value or 0, rtol=SAME_SETTING, atol=0):
            warn(
                f"{given.table.path}: the column {name} is ignored, and this run has "
                f"{_in_words(name, value)}"
            )
    if given.clock or given.sign is not None:
        _note_restart(case)


def _settings(case: Reading) -> dict[str, float | None]:
    delta = None if case.delta is None else case.deltas[0]
    return {"alpha": case.alpha, "period": case.period, "kappa": case.kappa, "delta": delta}


def _in_words(name: str, value: float | None) -> str:
    return f"no {name}" if value is None else f"{name} = {value:.15g}"


def _note_restart(case: Reading) -> None:
    path, given = case.files[0], case.given
    start = f"its last state, at {given.clock} = {given.at:.15g}" if given.clock else "its rows"
    if given.clock == "t" and case.t_end is not None:
        start += f", and running on to t = {given.at + case.t_end:.15g}"

    *others, last = (_in_words(name, value) for name, value in _settings(case).items())
    settings = f"{', '.join(others)} and {last}"
    keys = "alpha, period, kappa and tol"
    if case.in_paper_variables:
        settings += ", the coming step that the paper's variables go with"
        keys = "delta"

    follows = _follows(case)
    if follows is None:
        lead = "The file does not record how it was made, so this assumes"
    else:
        lead = "This run has"
    warn(f"{path}: starting from {start}. {lead} {settings}")
    if follows is False:
        warn(
            f"{path} was made with other settings: its last state does not follow from the one "
            f"before. Unless you mean to change them, give the {keys} that made the file"
        )
    if case.wave:
        warn(
            "samples only approximate the state, for crests fall between them. To carry a run on "
            "exactly, start from its trajectory, which --write peakons gives"
        )


def _follows(case: Reading) -> bool | None:
    """Whether the last positions follow from the state before. None if that cannot be told.

    That state is run on. The result may miss the file's by what tol and the digits that the file
    has lost can explain. If they could explain nearly anything, agreement shows nothing.
    """
    last, before = case.given, case.given.before
    if before is None:
        return None
    moved = np.abs(last.x - before.x).max()
    p_lost = _lost_digits(before.values, last.values)
    # The times were saved like the positions, so they help to show how.
    x_and_time_lost = _lost_digits(np.append(before.x, before.at), np.append(last.x, last.at))
    x_lost = x_and_time_lost[:, :-1]
    span_lost = x_and_time_lost[:, -1].sum() if last.clock == "t" else 0.0

    from_tol = TOL_MARGIN * case.tol * max(1, np.abs(last.x).max())
    from_span = 2 * moved * span_lost / abs(last.at - before.at)
    allowed = x_lost.max() + from_tol + from_span + NEGLIGIBLE * moved
    try:
        with warnings.catch_warnings(action="ignore"):
            x = _rerun(case, before)
            miss = np.abs(x - last.x).max()
            if miss > allowed:
                allowed += NUDGE_MARGIN * _scatter(case, before, p_lost[0], x_lost[0], x)
    except RefusalError:
        return None
    if miss > allowed:
        return False
    return True if allowed <= DECISIVE * moved else None


def _scatter(case: Reading, before: State, p_lost: Floats, x_lost: Floats, x: Floats) -> float:
    """How far from x the reruns end, if the digits that `before` has lost are drawn at random."""
    random = np.random.default_rng(0)
    descending = np.argsort(-before.x, kind="stable")
    farthest = 0.0
    for _ in range(NUDGES):
        nudged_p = before.values + p_lost * random.uniform(-1, 1, len(x))
        nudged_x = before.x + x_lost * random.uniform(-1, 1, len(x))
        if before.clock == "t":  # peakons do not pass each other
            nudged_x[descending] = np.sort(nudged_x)[::-1]
        end = _rerun(case, before._replace(values=nudged_p, x=nudged_x))
        farthest = max(farthest, np.abs(end - x).max())
    return farthest


def _rerun(case: Reading, before: State) -> Floats:
    """The positions that `before` comes to by the time of the file's last state."""
    p, x = before.values, before.x
    span = case.given.at - before.at
    if before.clock == "t":
        run = peakons.solve(p, x, span, case.tol, **case.domain, max_work=MAX_CHECK_WORK)
        return run.x[0] - case.kappa * span

    steps = int(span)
    if is_for_this_run_alone(case.delta, case.steps or 0):
        raise RefusalError("the earlier steps are not known")
    if steps * (len(p) + 2) > MAX_CHECK_WORK:  # a step's own cost is that of two peakons
        raise RefusalError("the earlier steps are too many")
    history = deltas(case.delta or 0.0, steps, int(before.at))
    return peakons.evolve(p, x, history, steps, every=steps, sign=before.sign).x[-1]


def _lost_digits(before: Floats, last: Floats) -> Floats:
    """The most that saving can have cut off each value, in a row for each of the two states.

    A file keeps a number of digits, or a number of decimals, or float32. All three are allowed for.
    """
    values = np.array([before, last])
    digits_after_first, last_places = [], []
    for value in values[:, :DIGITS_SAMPLE].flat:
        if value:
            mantissa, exponent = f"{abs(value):.14e}".split("e")
            digits = len(mantissa.rstrip("0").partition(".")[2])
            digits_after_first.append(digits)
            last_places.append(int(exponent) - digits)
    relative = 10.0 ** -max(digits_after_first, default=0)
    absolute = 10.0 ** min(last_places, default=0)

    single = np.finfo(np.float32)
    if np.abs(values).max() < float(single.max) and (values == values.astype(np.float32)).all():
        relative = max(relative, float(single.eps))
    return np.maximum(relative * np.abs(values), absolute)
