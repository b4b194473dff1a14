"""Tables as people save them. Every row is read, or is a comment, or is an error."""

import csv
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from peakons.inputs.cells import COMMENT, MAX_PREAMBLE, RULE, cells, rows_of, trimmed
from peakons.inputs.header import Header, as_header, how_to_transpose
from peakons.inputs.numerals import Numerals, is_numeral, value_or_nan
from peakons.inputs.preamble import TRAJECTORY_ROWS, find_header
from peakons.inputs.text import decoded, read_bytes
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import InputError, warn

MAX_MEGABYTES = 100
MAX_TABLE_ROWS = 10**6
BYTES_BEFORE_LAST_STATE = 5 * 10**6  # that are kept of a long trajectory
# Columns that can tell what the rows are, or how they were made.
LABELS = ("t", "time", "n", "step", "frame", "i", "sign", "alpha", "delta", "kappa", "period")

TOTAL = re.compile(r"(?:grand |sub-?)?(?:totals?|sum|summe|gesamt)\b", re.I)
AVERAGE = re.compile(r"(?:mean|average|median)\W*$", re.I)
MEASURE = r"(?:[kcmµμn]?[msg]|h|min|sec|ft|met(?:er|re)s?|seconds?)(?:\^?-?\d|[²³]|⁻¹)?"
BRACKETED = r"[(\[](?:1|-|(?:1/)?[^\W\d].*)[)\]]"
UNIT_OR_EMPTY = re.compile(rf"(?:1/)?{MEASURE}(?:[ */·]{MEASURE})*|a\.u\.|-|{BRACKETED}|")
# A comment such as "# t = 1.5 s".
NEW_STATE = re.compile(r"\W*(?:t|time|n|step|frame)[\s=:]+-?[\d.]\S*(?: \S+)?\s*$", re.I)
TRAJECTORY_HEADER = re.compile(rf"(?:{'|'.join(TRAJECTORY_ROWS)})\r?\n".encode())
SECOND_BLOCK = "a second block begins, but all rows are read. If each is a time, keep only one"


@dataclass(frozen=True)
class Table:
    """The numbers of a file. Each array has one entry for each row."""

    path: Path
    header: Header
    values: Floats  # p, or samples of u
    x: Floats
    lines: np.ndarray  # where each row stands in the file
    labels: dict[str, Floats]  # those of LABELS that hold a number, with NaN for any other cell

    def rows(self, which: np.ndarray) -> Self:
        """The rows that a mask or an array of indices picks."""
        return replace(
            self,
            values=self.values[which],
            x=self.x[which],
            lines=self.lines[which],
            labels={name: column[which] for name, column in self.labels.items()},
        )

    def refuse_rows(self, wrong: np.ndarray, cause: str) -> None:
        """Raise at the first line that the mask `wrong` picks, if it picks any."""
        if wrong.any():
            raise InputError(f"{self.path}, line {self.lines[wrong].min()}: {cause}")

    def descending(self) -> Self:
        """The rows by descending position. No two may share one."""
        table = self.rows(np.argsort(-self.x, kind="stable"))
        ties = np.flatnonzero(table.x[1:] == table.x[:-1])
        if len(ties):
            k = ties[0]
            raise InputError(
                f"{self.path}, lines {table.lines[k]} and {table.lines[k + 1]}: the positions are "
                f"coincident, at {table.x[k]}. Merge the two rows or move one"
            )
        return table


class Content(NamedTuple):
    data: bytes
    dropped_rows: int  # from the start of a long trajectory


def content(path: Path) -> Content:
    """The file's bytes. Of a long trajectory only the header and the end are kept."""
    dropped_rows = 0

    def shorten(data: bytearray) -> None:
        nonlocal dropped_rows
        dropped_rows += _drop_early_states(data)

    data = read_bytes(path, MAX_MEGABYTES, shorten)
    return Content(data, dropped_rows)


def _drop_early_states(data: bytearray) -> int:
    """Delete what comes before a trajectory's last two states, and count the deleted rows."""
    header = TRAJECTORY_HEADER.match(data)
    if not header:
        return 0
    times = set(re.findall(rb"\n([^,\n]*),", data))
    try:
        *_, previous_time, last_time = sorted(times, key=lambda time: abs(float(time)))
    except ValueError:  # one state only, or a fault that the reader of the rows will name
        return 0
    previous_state = data.find(b"\n%b," % previous_time)
    last_state = data.find(b"\n%b," % last_time)
    earliest_allowed = data.find(b"\n", max(last_state - BYTES_BEFORE_LAST_STATE, 0))
    first_kept = max(min(previous_state, last_state), earliest_allowed) + 1
    dropped_rows = data.count(b"\n", header.end(), first_kept)
    del data[header.end() : first_kept]
    return dropped_rows


def read_table(path: Path, value: str, columns: Sequence[str] | None = None) -> Table:
    """The columns `value` ("p" or "u") and x. `columns` names them all, in place of a header."""
    data, dropped_rows = content(path)
    text = decoded(path, data, any_code_page=True)
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    if text.count("\n") > 2 * MAX_TABLE_ROWS + MAX_PREAMBLE:  # allows for double spacing
        raise InputError(f"{path}: more than the limit of {MAX_TABLE_ROWS:,} rows")

    lines = text.split("\n")
    header = find_header(path, lines, value, columns)
    for column in value, "x":
        places = header.places(column)
        if len(places) > 1:
            where = f"{path}: columns" if columns else f"{path}, line {header.line}"
            raise InputError(
                f"{where}: columns {places[0] + 1} and {places[1] + 1} both name {column}. Rename "
                "or remove one"
            )

    is_trajectory = lines[0] in TRAJECTORY_ROWS
    max_rows = 2 * MAX_TABLE_ROWS if is_trajectory else MAX_TABLE_ROWS  # two states, or one
    return _RowReader(path, header, dropped_rows).read(lines[header.line :], max_rows)


class _RowReader:
    """Reads the lines below a header, and knows the line that a message has to name."""

    def __init__(self, path: Path, header: Header, dropped_rows: int) -> None:
        self.path = path
        self.header = header
        self.line = header.line + dropped_rows
        self.numerals = Numerals(path, header.delimiter)
        # Arrays, because lists of a million floats take several times the memory.
        self.values = array("d")
        self.x = array("d")
        self.lines = array("q")
        self.labels = {name: array("d") for name in LABELS if name in header.names}

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.line}"

    def read(self, lines: list[str], max_rows: int) -> Table:
        for index, row in enumerate(self._rows(lines)):
            self._check_words(row)
            if index == 0 and self._holds_units(row):
                continue
            self._check_width(row)
            self._add(row)
            if len(self.lines) > max_rows:
                raise InputError(f"{self.place}: more than the limit of {MAX_TABLE_ROWS:,} rows")
        if not self.lines:
            raise InputError(
                f"{self.path}, line {self.header.line}: no rows follow the header. Add one"
            )
        self.numerals.refuse_if_ambiguous()
        return self._table()

    def _rows(self, lines: list[str]) -> Iterator[list[str]]:
        """Each row that is not empty, without the empty cells at its end."""
        try:
            for row in rows_of(self._data_lines(lines), self.header.delimiter):
                if any(row):
                    yield trimmed(row)
        except csv.Error as error:
            raise InputError(f"{self.place}: {error}. Look for an unclosed quote") from None

    def _data_lines(self, lines: list[str]) -> Iterator[str]:
        for line in lines:
            self.line += 1
            if COMMENT.match(line):
                self._check_comment(line)
            elif not RULE.match(line):
                yield line

    def _check_comment(self, comment: str) -> None:
        """Refuse one that could be a row, and note one that parts the rows into states."""
        header = self.header
        has_label_column = 0 not in header.layout
        if has_label_column and header.has_numbers(cells(comment, header.delimiter)):
            raise InputError(
                f"{self.place}: this could be a comment or a labelled row. Delete it, or drop its "
                "first mark"
            )
        begins_block = NEW_STATE.match(comment) or as_header(comment, header.value)
        if begins_block and self.lines and "i" not in self.labels:
            warn(f"{self.path}: at a comment {SECOND_BLOCK}")

    def _check_words(self, row: list[str]) -> None:
        """Refuse a row of totals and a second header, and note a row that may be a summary."""
        if not any(cell[:1].isalpha() for cell in row):
            return
        if len(row) > self.header.width:  # words that run on are no labels
            row = row[:1]
        for cell in row:
            if TOTAL.fullmatch(cell.rstrip(":")):
                raise InputError(
                    f"{self.place}: {cell!r} sums up the other rows. Delete it, or rename it"
                )
        if TOTAL.match(row[0]) or AVERAGE.match(row[0]):
            warn(
                f"{self.place}: {row[0]!r:.40} is read as any other row. If it sums them up, "
                "delete it"
            )
        if not any(map(is_numeral, row)) and as_header("\t".join(row), self.header.value):
            raise InputError(
                f"{self.place}: a second header begins a second block. Keep one, or delete this "
                "line"
            )

    def _holds_units(self, row: list[str]) -> bool:
        wanted = [_cell(row, k) for k in self.header.layout]
        return any(wanted) and all(map(UNIT_OR_EMPTY.fullmatch, wanted))

    def _check_width(self, row: list[str]) -> None:
        header = self.header
        if len(row) != header.width and not header.has_room(row):
            raise InputError(
                f"{self.place}: {len(row)} cells under a header of {header.width}. Give each "
                "column one cell and one name (--columns can); with decimal commas, part the "
                f"cells by semicolons. {how_to_transpose(header.value)}"
            )

    def _add(self, row: list[str]) -> None:
        value_index, x_index = self.header.layout
        self.values.append(self.numerals.read(_cell(row, value_index), self.line))
        self.x.append(self.numerals.read(_cell(row, x_index), self.line))
        self.lines.append(self.line)
        for name, column in self.labels.items():
            column.append(value_or_nan(_cell(row, self.header.names.index(name))))

    def _table(self) -> Table:
        labels = {name: np.array(column) for name, column in self.labels.items()}
        return Table(
            self.path,
            self.header,
            values=np.array(self.values),
            x=np.array(self.x),
            lines=np.array(self.lines),
            labels={name: column for name, column in labels.items() if not np.isnan(column).all()},
        )


def _cell(row: list[str], index: int) -> str:
    return row[index] if index < len(row) else ""
