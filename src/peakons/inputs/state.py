"""The one state that a table holds: all its rows, or the last state of a trajectory."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from peakons.inputs.table import ONE_STATE, read_table
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import InputError, warn

Table = dict[str, Floats]


class State(NamedTuple):
    values: Floats  # p, or samples of u
    x: Floats
    sign: Floats | None = None  # only for a row of an orbit
    clock: str | None = None  # "t" or "n", if the state comes from a run
    at: float = 0
    before: "State | None" = None  # the state that this one should follow from
    table: Table = {}  # its rows, with their other columns

    def time(self, clock: str) -> float:
        """Where a run by this clock begins."""
        return self.at if self.clock == clock else 0


def read_peakons(
    path: Path, columns: Sequence[str] | None = None, has_delta: bool = False
) -> State:
    """By descending position, but the peakons of a run keep their order."""
    table = read_table(path, "p", columns)
    clock = _clock(table) if "i" in table else None
    if clock and (np.ptp(table[clock]) == 0 or _repeats(table[clock]) or _repeats(table["i"])):
        return _last_peakons(path, table, clock)
    _check_one_state(path, table, "p")
    sign = table.get("sign")
    if sign is not None and np.isin(sign, [1, -1]).all():
        is_own = (sign != np.sign(table["p"])).any()
        if has_delta and (is_own or table.keys() & {"n", "i"}):
            return _peakons(path, table)._replace(sign=sign)
        if is_own and sign.min() < 0:
            warn(
                f"{path}: the column sign is ignored. If it is that of e^x, give its orbit's delta"
            )
    return _peakons(path, _descending(path, table))


def read_wave(path: Path, columns: Sequence[str] | None = None) -> State:
    """Samples u and x, by descending position. Of several times, the last."""
    table = read_table(path, "u", columns)
    clock, at = _clock(table), 0.0
    # An n that varies over distinct positions counts something else.
    if clock and _repeats(table[clock]) and (clock == "t" or _repeats(table["x"])):
        at = _last(path, table, clock)
        table = _rows(table, table[clock] == at)
    else:
        clock = None
        _check_one_state(path, table, "u")
    table = _descending(path, table)
    return State(table["u"], table["x"], None, clock, at, None, table)


def _repeats(column: Floats) -> bool:
    return len(np.unique(column)) < len(column)


def _clock(table: Table) -> str | None:
    return next((name for name in "tn" if name in table), None)


def _rows(table: Table, which: np.ndarray) -> Table:
    return {name: column[which] for name, column in table.items()}


def _refuse(path: Path, table: Table, wrong: np.ndarray, cause: str) -> None:
    if wrong.any():
        raise InputError(f"{path}, line {table['line'][wrong].min():.0f}: {cause}")


def _peakons(path: Path, table: Table) -> State:
    _refuse(path, table, table["p"] == 0, "the amplitude is zero. Leave that row out")
    return State(table["p"], table["x"], table=table)


def _last(path: Path, table: Table, clock: str) -> float:
    """The time farthest from 0, where every run begins."""
    times = table[clock]
    _refuse(path, table, ~np.isfinite(times), f"{clock} must be a number")
    at = float(max(times.max(), times.min(), key=abs))
    if clock == "t" and times[-1] != at:
        warn(
            f"{path} ends at t = {times[-1]:.15g}, but its last state is the one farthest from 0, "
            f"at t = {at:.15g}. To start from another, keep only that one"
        )
    return at


def _last_peakons(path: Path, table: Table, clock: str) -> State:
    times, numbers = table[clock], np.unique(table["i"])
    _refuse(path, table, ~np.isfinite(table["i"]), "i must be a number")
    sign = table.get("sign", np.ones(len(times)) if np.ptp(times) else None)
    if clock == "n":
        _refuse(path, table, (times % 1 != 0) | (times < 0), "n must count steps from 0")
    if clock == "n" and sign is not None:
        cause = "sign is the sign of e^x in an orbit of the map, 1 or -1. Rename any other column"
        _refuse(path, table, ~np.isin(sign, [1, -1]), cause)
    if table["line"][0] == 1:  # with no header it is a tail, which may have lost the first peakons
        numbers = np.union1d(numbers, [1])
    elif numbers[-1] > len(numbers):
        warn(f"{path}: i skips some numbers, so the peakons are numbered anew from 1")

    def state(at: float) -> State | None:
        rows = np.flatnonzero(times == at)
        rows = rows[np.unique(table["i"][rows], return_index=True)[1]]  # it may be written twice
        if len(rows) < len(numbers) or not np.isin(table["x"][times == at], table["x"][rows]).all():
            return None
        found, signs = _rows(table, rows), None if sign is None or clock == "t" else sign[rows]
        found = _descending(path, found) if clock == "n" and sign is None else found
        return _peakons(path, found)._replace(sign=signs, clock=clock, at=at)

    if not (last := state(at := _last(path, table, clock))):
        raise InputError(
            f"{path}, line {table['line'][times == at].max():.0f}: the last state, at {clock} = "
            f"{at:.15g}, does not hold each of the peakons i = {numbers[0]:g} to {numbers[-1]:g} "
            "once. If the file was cut, keep whole states"
        )
    others = times[times != at]
    return last._replace(before=state(others[abs(others - at).argmin()]) if len(others) else None)


def _check_one_state(path: Path, table: Table, value: str) -> None:
    """Refuse rows that a column sorts into several times, and warn of what is merely odd."""
    lines = table["line"]
    for name in (key for key in ("t", "time", "n", "step", "frame", "i") if key in table):
        counts = np.unique(table[name][~np.isnan(table[name])], return_counts=True)[1]
        if len(counts) > 1 and counts.min() == counts.max() > 1:
            cause = (
                f"the column {name} shows that the rows belong to several states. Keep one "
                "state, or give a trajectory the columns t and i, or rename the column"
            )
            _refuse(path, table, table[name] != table[name][0], cause)
        if len(counts) > 1 and (counts.max() > 1 or name in ("t", "time")):
            warn(f"{path}: the rows differ in {name}, but are read as one state")
    sizes = np.diff(np.flatnonzero(np.diff(lines, prepend=-1, append=np.inf) > 1))
    if len(sizes) > 1 and sizes.min() == sizes.max() > 1:
        warn(f"{path}, line {lines[sizes[0]]:.0f}: {ONE_STATE}")
    rows = np.transpose([table[value], table["x"]])
    with np.errstate(all="ignore"):
        if len(rows) > 3 and rows[-1].all() and np.allclose(rows[:-1].sum(0), rows[-1], 1e-6, 0):
            warn(f"{path}, line {lines[-1]:.0f}: this row is read, but is the total of those above")


def _descending(path: Path, table: Table) -> Table:
    table = _rows(table, np.argsort(-table["x"], kind="stable"))
    x, lines = table["x"], table["line"]
    for k in np.flatnonzero(x[1:] == x[:-1])[:1]:
        raise InputError(
            f"{path}, lines {lines[k]:.0f} and {lines[k + 1]:.0f}: the positions are coincident, "
            f"at {x[k]}. Merge the two rows or move one"
        )
    return table
