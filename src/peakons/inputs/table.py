"""Tables as people save them. Every row is read, or is a comment, or is an error."""

import csv
import re
import warnings
from array import array
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from peakons.inputs import header as headers
from peakons.inputs.header import COMMENT, TRAJECTORY_ROWS, Header, cells
from peakons.inputs.numerals import Numerals, is_numeral, value_or_nan
from peakons.inputs.text import InputError, decoded, read_bytes
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import PeakonWarning

MAX_MEGABYTES, MAX_TABLE_ROWS = 100, 10**6
LABELS = ("t", "time", "n", "step", "frame", "i", "sign")  # they can tell what the rows are
PARAMETERS = ("alpha", "delta", "kappa", "period")
TOTAL = re.compile(
    r"(?:grand |sub-?)?(?:totals?|sum|summe|gesamt)\b|(?:mean|average|median)\W*$", re.I
)
MEASURE = r"(?:[kcmµμn]?[msg]|h|min|sec|ft|met(?:er|re)s?|seconds?)(?:\^?-?\d|[²³]|⁻¹)?"
BRACKETED = r"[(\[](?:1|-|(?:1/)?[^\W\d].*)[)\]]"
UNIT = re.compile(rf"(?:1/)?{MEASURE}(?:[ */·]{MEASURE})*|a\.u\.|-|{BRACKETED}|")
NEW_STATE = re.compile(r"\W*(?:t|time|n|step|frame)(?:\s*[=:]\s*-?[\d.]|\s+-?[\d.]+\W*$)", re.I)
OWN_HEADER = re.compile(rf"(?:{'|'.join(TRAJECTORY_ROWS)})\r?\n".encode())
BEFORE_LAST_STATE = re.compile(rb"(?s:.*)\n(?=.*\n[^,\n]*,1,)")
ONE_BLOCK = "Keep one block, or to join them, delete what stands between"


def content(path: Path) -> tuple[bytes, int]:
    """The file's bytes, and the number of early rows left out if it is a long trajectory."""
    skipped = 0

    def shorten(data: bytearray) -> None:
        nonlocal skipped
        # One row of the state before the last stays, to show how many peakons there are.
        if (head := OWN_HEADER.match(data)) and (early := BEFORE_LAST_STATE.match(data)):
            skipped += data.count(b"\n", head.end(), early.end())
            del data[head.end() : early.end()]

    return read_bytes(path, MAX_MEGABYTES, shorten), skipped


def read_table(path: Path, value: str, columns: Sequence[str] | None = None) -> dict[str, Floats]:
    """The columns `value` and x, each row's `line`, and those of LABELS that the table has."""
    data, skipped = content(path)
    text = decoded(path, data, any_code_page=True)
    if text.count("\n") > 2 * MAX_TABLE_ROWS + headers.MAX_PREAMBLE:  # allows for double spacing
        raise InputError(f"{path}: more than the limit of {MAX_TABLE_ROWS:,} rows")
    lines = text.split("\n")
    header = headers.find_header(path, lines, value, columns)
    place = f"{path}: columns" if columns else f"{path}, line {header.line}"
    for column in (value, "x"):
        if len(twice := header.places(column)) > 1:
            raise InputError(
                f"{place}: columns {twice[0] + 1} and {twice[1] + 1} both name {column}. Rename or "
                "remove one"
            )
    for name in (name for name in PARAMETERS if name in header.names):
        raise InputError(
            f"{place}: {name} is one number for all peakons, and is not read from a column. Give "
            "it as a flag or a key, and rename the column (--columns can)"
        )
    table = _read_rows(path, lines, header, value, skipped)
    if header.names[:2] not in (["t", "i"], ["n", "i"]):
        _check_last_row(path, table, value)
    return table


def _read_rows(
    path: Path, lines: list[str], header: Header, value: str, skipped: int
) -> dict[str, Floats]:
    columns = header.layout(value)
    labels = {name: header.names.index(name) for name in LABELS if name in header.names}
    numerals, values, number = Numerals(header.delimiter), array("d"), header.line + skipped
    width = len(headers.trimmed(header.names))
    size, may_be_units, blank = 3 + len(labels), True, 0

    def body() -> Iterator[str]:
        nonlocal number
        for line in lines[header.line :]:
            number += 1
            if COMMENT.match(line):
                _check_comment(line, header, value, bool(values))
            else:
                yield line if '"' in line else re.sub(r"(?<=\d)\s+# .*", "", line)

    try:
        for found in headers.reader(body(), header.delimiter):
            if not (row := headers.trimmed([cell.strip() for cell in found])):
                blank += not found
                continue
            if blank > 1 and values and header.delimiter in " \t":
                note = f"{path}: the blocks are read as one state. If each is a time, keep only one"
                warnings.warn(note, PeakonWarning, stacklevel=1)
            if len(row) > 2 or not is_numeral(row[0]):
                _check_words(row, header, value)
            padded, blank = row + [""] * (len(header.names) - len(row)), 0
            if may_be_units and all(UNIT.fullmatch(padded[k]) for k in columns):
                may_be_units = False
                if any(padded[k] for k in columns):
                    continue
            may_be_units = False
            if len(row) != width:
                _check_width(row, header, columns)
            values.extend([numerals.read(padded[k], number) for k in columns])
            values.extend([number, *(value_or_nan(padded[k]) for k in labels.values())])
            if len(values) > size * (MAX_TABLE_ROWS + bool(skipped)):
                raise ValueError(f"more than the limit of {MAX_TABLE_ROWS:,} rows")
    except csv.Error as error:
        raise InputError(f"{path}, line {number}: {error}. Look for an unclosed quote") from None
    except ValueError as error:
        raise InputError(f"{path}, line {number}: {error}") from None
    if not values:
        raise InputError(f"{path}, line {header.line}: no rows follow the header. Add one")
    if doubt := numerals.doubtful():
        raise InputError(
            f"{path}, line {doubt[0]}: {doubt[1]!r} is ambiguous, as its mark could set off "
            "decimals or thousands. Add a final 0 to a decimal, or remove a thousands mark"
        )
    return dict(zip([value, "x", "line", *labels], np.array(values).reshape(-1, size).T))


def _check_comment(line: str, header: Header, value: str, after_rows: bool) -> None:
    columns, row = header.layout(value), cells(line, header.delimiter)
    if min(columns) > 0 and all(k < len(row) and is_numeral(row[k]) for k in columns):
        raise ValueError(
            "this could be a comment or a labelled row. Delete it, or drop its first mark"
        )
    if after_rows:
        _check_not_header(line, header, value)
        if NEW_STATE.match(line):
            raise ValueError("this comment begins a second block. " + ONE_BLOCK)


def _check_words(row: list[str], header: Header, value: str) -> None:
    for k, cell in enumerate(row):
        if cell.lower() in ("total", "sum") or (k == 0 and TOTAL.match(cell)):
            raise ValueError(f"{cell!r:.40} sums up the other rows. Delete it, or rename it")
    if not any(map(is_numeral, row)):
        _check_not_header("\t".join(row), header, value)


def _check_not_header(line: str, header: Header, value: str) -> None:
    if (second := headers.as_header(line, 0, value)) and len(second.names) <= len(header.names):
        raise ValueError("a second header begins a second block. " + ONE_BLOCK)


def _check_width(row: list[str], header: Header, columns: list[int]) -> None:
    width = len(headers.trimmed(header.names))
    if header.delimiter == " ":
        # Spaces cannot mark an empty cell, so only a last column of words may run on.
        fits = max(columns) < width - 1 < len(row) and not is_numeral(row[width - 1])
    else:
        fits = len(row) <= max(width, len(header.names) * (header.delimiter != ","))
    if not fits:
        raise ValueError(
            f"{len(row)} cells under a header of {width}. Give each column one cell and one name "
            "(--columns can); with decimal commas, part the cells by semicolons"
        )


def _check_last_row(path: Path, table: dict[str, Floats], value: str) -> None:
    """A total under any label. Of two rows, or on an even grid, a sum is too often chance."""
    both = np.array([table[value], table["x"]])
    with np.errstate(all="ignore"):
        is_sum = np.allclose(both[:, :-1].sum(axis=1), both[:, -1], rtol=1e-6, atol=0)
        is_even = np.allclose(np.diff(both[1], 2), 0)
    if is_sum and not is_even and both.shape[1] > 3 and both[:, -1].all():
        raise InputError(
            f"{path}, line {table['line'][-1]:.0f}: this row is the total of those above it. "
            "Delete it, or if it is meant, move it up"
        )
