"""The one state that a table holds: all its rows, or the last state of a trajectory."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from peakons.inputs.table import SECOND_BLOCK, Table, read_table
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import InputError, warn

STATE_LABELS = ("t", "time", "n", "step", "frame", "i")  # columns that could tell states apart


class State(NamedTuple):
    values: Floats  # p, or samples of u
    x: Floats
    sign: Floats | None = None  # of e^x, only for a state of an orbit
    clock: str | None = None  # "t" or "n", if the state comes from a run
    at: float = 0  # the time on that clock
    before: "State | None" = None  # the state that this one should follow from
    table: Table | None = None  # its rows, if it was read from a file

    def time(self, clock: str) -> float:
        """Where a run by this clock begins."""
        return self.at if self.clock == clock else 0

    def how_read(self) -> str:
        """What was taken from the table, in words that its author can check at a glance."""
        assert self.table
        header, lines = self.table.header, self.table.lines
        noun = "peakon" if header.value == "p" else "sample"
        rows = f"{len(lines):,} {noun}s from lines {lines.min()} to {lines.max()}"
        if len(lines) == 1:
            rows = f"1 {noun} from line {lines[0]}"
        columns = (
            f"{header.value} from {header.column_in_words(header.value)} and "
            f"x from {header.column_in_words('x')}"
        )
        if header.has_row_names:
            columns += ", after a column of row names"
        if self.sign is not None and "sign" in self.table.labels:
            columns += ", and with sign as the sign of e^x"
        first = f"{header.value} = {self.values[0]:.15g} and x = {self.x[0]:.15g}"
        return f"read {rows}, with {columns}. {noun.title()} 1, on line {lines[0]}, has {first}"


def read_peakons(
    path: Path,
    columns: Sequence[str] | None = None,
    has_delta: bool = False,
    said_to_be_true: bool = False,
) -> State:
    """By descending position, but the peakons of a run keep their order.

    The last two arguments are what the user said of the variables. They decide what a column
    `sign` means outside a trajectory.
    """
    table = read_table(path, "p", columns)
    if clock := _clock_of_trajectory(table):
        return _last_peakons(table, clock)
    _check_one_state(table)
    if _sign_is_of_exp_x(table, has_delta, said_to_be_true):
        return _peakons(table)._replace(sign=table.labels["sign"])
    return _peakons(table.descending())


def read_wave(path: Path, columns: Sequence[str] | None = None) -> State:
    """Samples u and x, by descending position. Of several times, the last."""
    table = read_table(path, "u", columns)
    clock = _clock(table)
    # An n that varies over distinct positions counts something else.
    if clock and _repeats(table.labels[clock]) and (clock == "t" or _repeats(table.x)):
        at = _last_time(table, clock)
        last = table.rows(table.labels[clock] == at).descending()
        return State(last.values, last.x, clock=clock, at=at, table=last)
    _check_one_state(table)
    table = table.descending()
    return State(table.values, table.x, table=table)


def _repeats(column: Floats) -> bool:
    return len(np.unique(column)) < len(column)


def _clock(table: Table) -> str | None:
    return next((name for name in ("t", "n") if name in table.labels), None)


def _clock_of_trajectory(table: Table) -> str | None:
    """None unless a clock and i label the rows. Two columns that merely count rows do not."""
    clock = _clock(table)
    if clock is None or "i" not in table.labels:
        return None
    times = table.labels[clock]
    if np.ptp(times) == 0 or _repeats(times) or _repeats(table.labels["i"]):
        return clock
    return None


def _peakons(table: Table) -> State:
    table.refuse_rows(table.values == 0, "the amplitude is zero. Leave that row out")
    return State(table.values, table.x, table=table)


def _sign_is_of_exp_x(table: Table, has_delta: bool, said_to_be_true: bool) -> bool:
    """Whether a column `sign` makes the rows a state of an orbit. If it might have, say so."""
    sign = table.labels.get("sign")
    if sign is None or not np.isin(sign, [1, -1]).all():
        return False
    if not said_to_be_true and _names_one_step(table):
        return True

    repeats_sign_of_p = (sign == np.sign(table.values)).all()
    if has_delta and not said_to_be_true:
        if not repeats_sign_of_p or "n" in table.labels or "i" in table.labels:
            return True
        warn(
            f"{table.path}: the column sign is taken for the sign of p, which it repeats, and is "
            "ignored. If it is the sign of e^x in an orbit of the map, add a column n that holds "
            "the number of the step"
        )
    elif not repeats_sign_of_p and sign.min() < 0:
        warn(
            f"{table.path}: the column sign is ignored. If it is that of e^x, give its orbit's "
            "delta"
        )
    return False


def _names_one_step(table: Table) -> bool:
    """Whether n is the same in every row, and so does not number the peakons."""
    if _clock(table) != "n":
        return False
    n = table.labels["n"]
    if len(n) == 1:
        return n[0] > 1  # 0 or 1 may be the number of a lone peakon
    return bool(np.ptp(n) == 0)


def _last_time(table: Table, clock: str) -> float:
    """The time farthest from 0, where every run begins."""
    times = table.labels[clock]
    table.refuse_rows(~np.isfinite(times), f"{clock} must be a number")
    at = float(max(times.max(), times.min(), key=abs))
    if clock == "t" and times[-1] != at:
        warn(
            f"{table.path} ends at t = {times[-1]:.15g}, but its last state is the one farthest "
            f"from 0, at t = {at:.15g}. To start from another, keep only that one"
        )
    return at


def _last_peakons(table: Table, clock: str) -> State:
    """A trajectory's last state, with the one before it if that is whole."""
    times = table.labels[clock]
    table.refuse_rows(~np.isfinite(table.labels["i"]), "i must be a number")
    sign = _signs_of_orbit(table) if clock == "n" else None
    numbers = _peakon_numbers(table)

    def state_at(time: float) -> State | None:
        rows = _row_of_each_peakon(table, times == time)
        if rows is None or len(rows) < len(numbers):
            return None
        found = table.rows(rows)
        if clock == "n" and sign is None:
            found = found.descending()
        return _peakons(found)._replace(
            sign=None if sign is None else sign[rows], clock=clock, at=time
        )

    at = _last_time(table, clock)
    last = state_at(at)
    if last is None:
        raise InputError(
            f"{table.path}, line {table.lines[times == at].max()}: the last state, at {clock} = "
            f"{at:.15g}, does not hold each of the peakons i = {numbers[0]:g} to {numbers[-1]:g} "
            "once. If the file was cut, keep whole states"
        )
    other_times = times[times != at]
    if not len(other_times):
        return last
    nearest = other_times[np.abs(other_times - at).argmin()]
    return last._replace(before=state_at(nearest))


def _signs_of_orbit(table: Table) -> Floats | None:
    """The sign of e^x in each row. None if a lone state has none, as it may be of no orbit."""
    steps = table.labels["n"]
    table.refuse_rows((steps % 1 != 0) | (steps < 0), "n must count steps from 0")
    if "sign" not in table.labels:
        return np.ones(len(steps)) if np.ptp(steps) else None
    sign = table.labels["sign"]
    table.refuse_rows(
        ~np.isin(sign, [1, -1]),
        "sign is the sign of e^x in an orbit of the map, 1 or -1. Rename any other column",
    )
    return sign


def _peakon_numbers(table: Table) -> Floats:
    """The values of i that a whole state has, ascending."""
    numbers = np.unique(table.labels["i"])
    if table.lines[0] == 1:  # with no header it is a tail, which may have lost the first peakons
        return np.union1d(numbers, [1])
    if numbers[-1] > len(numbers):
        warn(f"{table.path}: i skips some numbers, so the peakons are numbered anew from 1")
    return numbers


def _row_of_each_peakon(table: Table, in_state: np.ndarray) -> np.ndarray | None:
    """Indices by ascending i. A state may be written twice, but None if its copies differ."""
    rows = np.flatnonzero(in_state)
    _, first_of_each = np.unique(table.labels["i"][rows], return_index=True)
    chosen = rows[first_of_each]
    return chosen if np.isin(table.x[rows], table.x[chosen]).all() else None


def _check_one_state(table: Table) -> None:
    """Refuse rows that a column sorts into several states, and warn of what is merely odd."""
    for name in STATE_LABELS:
        if name in table.labels:
            _check_groups(table, name)

    block_starts = np.flatnonzero(np.diff(table.lines) > 1) + 1
    block_sizes = np.diff([0, *block_starts, len(table.lines)])
    if _are_equal_groups(block_sizes):
        warn(f"{table.path}, line {table.lines[block_starts[0]]}: {SECOND_BLOCK}")

    if _last_row_is_total(table):
        warn(
            f"{table.path}, line {table.lines[-1]}: this row is read, but is the total of those "
            "above"
        )


def _check_groups(table: Table, name: str) -> None:
    column = table.labels[name]
    _, group_sizes = np.unique(column[~np.isnan(column)], return_counts=True)
    if _are_equal_groups(group_sizes):
        table.refuse_rows(
            column != column[0],
            f"the column {name} shows that the rows belong to several states. Keep one state, or "
            "give a trajectory the columns t and i, or rename the column",
        )
    may_number_rows = name not in ("t", "time") and group_sizes.max() == 1
    if len(group_sizes) > 1 and not may_number_rows:
        warn(f"{table.path}: the rows differ in {name}, but are read as one state")


def _are_equal_groups(sizes: np.ndarray) -> bool:
    """Whether there are several groups, all of the same size above 1."""
    return len(sizes) > 1 and sizes.min() == sizes.max() > 1


def _last_row_is_total(table: Table) -> bool:
    rows = np.column_stack([table.values, table.x])
    if len(rows) <= 3 or not rows[-1].all():  # such a row is too often a sum by chance
        return False
    with np.errstate(all="ignore"):
        return np.allclose(rows[:-1].sum(axis=0), rows[-1], rtol=1e-6, atol=0)
