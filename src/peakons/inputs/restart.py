"""Whether a table fits a case's settings. A trajectory does not record them, so it is rerun."""

import warnings

import numpy as np

import peakons
from peakons.inputs.reading import Reading
from peakons.inputs.schedule import deltas
from peakons.inputs.state import State
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import RefusalError, warn

MAX_CHECK_WORK = 2e7  # peakons times steps in each of at most four runs: a fifth of a second
# Shares of the distance moved. A looser tol explains the first; past the second, any run agrees.
NEGLIGIBLE, DECISIVE = 1e-6, 0.05


def check(case: Reading) -> None:
    """Say where a run starts in its file, and how that file disagrees with the settings."""
    case.check_meaning()
    given, delta = case.given, None if case.delta is None else case.deltas[0]
    settings = {"alpha": case.alpha, "period": case.period, "kappa": case.kappa, "delta": delta}
    said = {k: f"no {k}" if v is None else f"{k} = {v:.15g}" for k, v in settings.items()}
    for name in sorted(settings.keys() & given.table):
        if not np.allclose(given.table[name], settings[name] or 0, 1e-5, 0):
            warn(f"{case.files[0]}: the column {name} is ignored, and this run has {said[name]}")
    if not given.clock and given.sign is None:
        return
    where = f"its last state, at {given.clock} = {given.at:.15g}" if given.clock else "its rows"
    text = f"{case.files[0]}: starting from {where}"
    if given.clock == "t" and case.t_end is not None:
        text += f", and running on to t = {given.at + case.t_end:.15g}"
    assumed, meant = "{alpha}, {period} and {kappa}".format(**said), "alpha, period, kappa and tol"
    if case.in_paper_variables:
        assumed, meant = f"the paper's variables for a coming step {said['delta']}", "delta"
    if (follows := _follows(case, given)) is None:
        text += f". The file does not record how it was made, so this assumes {assumed}"
    warn(text)
    if follows is False:
        warn(
            f"{case.files[0]} was made with other settings: its last state does not follow from "
            f"the one before. The run goes on with {assumed}. Unless you mean to change them, "
            f"give the {meant} that made the file"
        )
    if case.wave:
        warn(
            "samples only approximate the state, for crests fall between them. To carry a run on "
            "exactly, start from its trajectory, which --write peakons gives"
        )


def _follows(case: Reading, last: State) -> bool | None:
    """Whether the positions follow from the state before. None if that cannot be told."""
    if (before := last.before) is None:
        return None
    p_unit, moved = _last_digit(before.values, last.values)[0], np.abs(last.x - before.x).max()
    x_unit = _last_digit(np.append(before.x, before.at), np.append(last.x, last.at))
    x_unit, t_unit = x_unit[:, :-1], x_unit[:, -1].sum() * (last.clock == "t")
    slack = x_unit.max() + 20 * case.tol * max(1, np.abs(last.x).max())
    slack += moved * (NEGLIGIBLE + 2 * t_unit / abs(last.at - before.at))
    random, order = np.random.default_rng(0), np.argsort(-before.x, kind="stable")
    try:
        with warnings.catch_warnings(action="ignore"):
            x = _rerun(case, last, before)
            miss, spread = np.abs(x - last.x).max(), 0.0
            for _ in range(3 * bool(miss > slack)):  # what the lost digits could have done
                p_shift, x_shift = random.uniform(-1, 1, (2, len(x)))
                nudged = before.x + x_shift * x_unit[0]
                if last.clock == "t":  # peakons do not pass each other
                    nudged[order] = np.sort(nudged)[::-1]
                other = before._replace(values=before.values + p_shift * p_unit, x=nudged)
                spread = max(spread, np.abs(_rerun(case, last, other) - x).max())
    except RefusalError:
        return None
    if miss > (slack := slack + 10 * spread):
        return False
    return True if slack <= DECISIVE * moved else None


def _rerun(case: Reading, last: State, before: State) -> Floats:
    """The positions at the time of `last`."""
    p, x, span = before.values, before.x, last.at - before.at
    if last.clock == "t":
        run = peakons.solve(p, x, span, case.tol, **case.domain, max_work=MAX_CHECK_WORK)
        return run.x[0] - case.kappa * span
    is_only_ahead = isinstance(case.delta, list) and len(case.delta) == (case.steps or 0) + 1
    if is_only_ahead or span * (len(p) + 2) > MAX_CHECK_WORK:
        raise RefusalError("the earlier steps are not known, or too many")
    history = deltas(case.delta or 0.0, steps := int(span), int(before.at))
    return peakons.evolve(p, x, history, steps, every=steps, sign=before.sign).x[-1]


def _last_digit(*states: Floats) -> Floats:
    """The most that saving can have cut off each value: to digits, to decimals, or to float32."""
    values = np.array(states)
    sample = [f"{value:.14e}".split("e") for value in values[:, :1000].flat if value]
    kept = [(len(digits.strip("-0")) - 2, int(exponent)) for digits, exponent in sample]
    relative = 10.0 ** -max((digits for digits, _ in kept), default=0)
    absolute = 10.0 ** min((exponent - digits for digits, exponent in kept), default=0)
    if np.abs(values).max() < 1e38 and (values == values.astype(np.float32)).all():
        relative = max(relative, 2.0**-23)
    return np.maximum(relative * np.abs(values), absolute)
