"""The one state that a table holds: all its rows, or the last state of a trajectory."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from peakons.inputs.table import read_table
from peakons.inputs.text import InputError
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import PeakonWarning

Table = dict[str, Floats]


class State(NamedTuple):
    values: Floats  # p, or samples of u
    x: Floats
    sign: np.ndarray | None = None  # only for a row of an orbit
    clock: str | None = None  # "t" or "n", if the state comes from a run
    at: float = 0


def read_peakons(path: Path, columns: Sequence[str] | None = None) -> State:
    """By descending position, but the peakons of a run keep their order."""
    table = read_table(path, "p", columns)
    clock = _clock(table) if _is_numeric(table, "i") else None
    table = _last_peakons(path, table, clock) if clock else _only_state(path, table)
    _refuse(path, table, table["p"] == 0, "the amplitude is zero. Leave that row out")
    sign = table.get("sign", np.ones(len(table["p"])) if clock == "n" else None)
    if sign is not None:
        allowed = np.isin(sign, [1] if clock == "t" else [1, -1])
        cause = "sign is the sign of e^x in an orbit of the map, 1 or -1. Rename any other column"
        _refuse(path, table, ~allowed, cause)
    if clock:
        row = sign.astype(np.int8) if sign is not None and clock == "n" else None  # as in an Orbit
        return State(table["p"], table["x"], row, clock, table[clock][0])
    if sign is None:
        table = _descending(path, table)
    return State(table["p"], table["x"], sign)


def read_wave(path: Path, columns: Sequence[str] | None = None) -> State:
    """Samples u and x, by descending position. Of several times, the last."""
    table = read_table(path, "u", columns)
    clock = _clock(table)
    if clock and np.count_nonzero(last := table[clock] == table[clock][-1]) > 1:
        table = _descending(path, _rows(table, last))
        return State(table["u"], table["x"], None, clock, table[clock][0])
    table = _descending(path, _only_state(path, table))
    return State(table["u"], table["x"])


def _is_numeric(table: Table, name: str) -> bool:
    return name in table and not np.isnan(table[name]).all()


def _clock(table: Table) -> str | None:
    return next((name for name in "tn" if _is_numeric(table, name)), None)


def _rows(table: Table, which: np.ndarray) -> Table:
    return {name: column[which] for name, column in table.items()}


def _refuse(path: Path, table: Table, wrong: np.ndarray, cause: str) -> None:
    if wrong.any():
        raise InputError(f"{path}, line {table['line'][wrong].min():.0f}: {cause}")


def _last_peakons(path: Path, table: Table, clock: str) -> Table:
    times, i = table[clock], table["i"]
    _refuse(path, table, ~np.isfinite(times + i), f"{clock} and i must be numbers")
    if clock == "n":
        _refuse(path, table, (times % 1 != 0) | (times < 0), "n must count steps from 0")
    at, first = times.max() if clock == "n" else times[-1], min(i.min(), 1)
    size = int(i.max() - first) + 1
    rows = np.flatnonzero(times == at)[-size:]  # a state may be written twice
    rows = rows[np.argsort(i[rows])]
    if len(rows) < size or (i[rows] != first + np.arange(size)).any():
        raise InputError(
            f"{path}, line {table['line'][rows].max():.0f}: the last state, at {clock} = "
            f"{at:.15g}, does not hold each of the peakons i = {first:.0f} to {i.max():.0f} once. "
            "If the file was cut, keep whole states"
        )
    return _rows(table, rows)


def _only_state(path: Path, table: Table) -> Table:
    """Refuse rows that belong to several times. A column that only numbers the rows is harmless."""
    for name in ("t", "time", "n", "step", "frame", "i"):
        if _is_numeric(table, name):
            known = ~np.isnan(column := table[name])
            if name in ("t", "time") or len(np.unique(column[known])) < known.sum():
                cause = (
                    f"the column {name} shows that the rows belong to several states. Keep one "
                    "state, or give a trajectory the columns t and i, or rename the column"
                )
                _refuse(path, table, known & (column != column[known][0]), cause)
    lines = table["line"]
    sizes = np.diff(np.flatnonzero(np.diff(lines, prepend=-1, append=np.inf) > 1))
    if len(sizes) > 1 and sizes.min() == sizes.max() > 1:
        note = (
            f"{path}: the rows stand in {len(sizes)} blocks of {sizes[0]}, the second from line "
            f"{lines[sizes[0]]:.0f}. They are read as one state. If each is a time, keep only one"
        )
        warnings.warn(note, PeakonWarning, stacklevel=1)
    return table


def _descending(path: Path, table: Table) -> Table:
    table = _rows(table, np.argsort(-table["x"], kind="stable"))
    x, lines = table["x"], table["line"]
    for k in np.flatnonzero(x[1:] == x[:-1])[:1]:
        raise InputError(
            f"{path}, lines {lines[k]:.0f} and {lines[k + 1]:.0f}: the positions are coincident, "
            f"at {x[k]}. Merge the two rows or move one"
        )
    return table
