"""Tables as people save them. Every row is read, or is a comment, or is an error."""

import csv
import re
from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from peakons.inputs import header as headers
from peakons.inputs.header import COMMENT, RULE, TRAJECTORY_ROWS, Header, cells
from peakons.inputs.numerals import Numerals, is_numeral, value_or_nan
from peakons.inputs.text import decoded, read_bytes
from peakons.numerics.arguments import Floats
from peakons.numerics.errors import InputError, warn

MAX_MEGABYTES, MAX_TABLE_ROWS = 100, 10**6
# Columns that can tell what the rows are, or how they were made.
LABELS = ("t", "time", "n", "step", "frame", "i", "sign", "alpha", "delta", "kappa", "period")
TOTAL = re.compile(r"(?:grand |sub-?)?(?:totals?|sum|summe|gesamt)\b", re.I)
AVERAGE = re.compile(r"(?:mean|average|median)\W*$", re.I)
MEASURE = r"(?:[kcmµμn]?[msg]|h|min|sec|ft|met(?:er|re)s?|seconds?)(?:\^?-?\d|[²³]|⁻¹)?"
BRACKETED = r"[(\[](?:1|-|(?:1/)?[^\W\d].*)[)\]]"
UNIT = re.compile(rf"(?:1/)?{MEASURE}(?:[ */·]{MEASURE})*|a\.u\.|-|{BRACKETED}|")
NEW_STATE = re.compile(r"\W*(?:t|time|n|step|frame)[\s=:]+-?[\d.]\S*(?: \S+)?\s*$", re.I)
OWN_HEADER = re.compile(rf"(?:{'|'.join(TRAJECTORY_ROWS)})\r?\n".encode())
ONE_STATE = "a second block begins, but all rows are read. If each is a time, keep only one"


def content(path: Path) -> tuple[bytes, int]:
    """The file's bytes, and the number of early rows left out if it is a long trajectory."""
    skipped = 0

    def shorten(data: bytearray) -> None:
        """Drop what comes before the last state and the one before it, or 5 MB of that one."""
        nonlocal skipped
        with suppress(ValueError):  # one state only, or a fault that the reader will name
            if head := OWN_HEADER.match(data):
                clocks = {*re.findall(rb"\n([^,\n]*),", data)}
                latest = sorted(clocks, key=lambda clock: abs(float(clock)))[-2:]
                before, last = (data.find(b"\n%b," % clock) for clock in latest)
                end = max(min(before, last), data.find(b"\n", max(last - 5 * 10**6, 0))) + 1
                skipped += data.count(b"\n", head.end(), end)
                del data[head.end() : end]

    return read_bytes(path, MAX_MEGABYTES, shorten), skipped


def read_table(path: Path, value: str, columns: Sequence[str] | None = None) -> dict[str, Floats]:
    """The columns `value` and x, each row's `line`, and those of LABELS that hold numbers."""
    data, skipped = content(path)
    text = decoded(path, data, any_code_page=True)
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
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
    return _read_rows(path, lines, header, value, skipped)


def _read_rows(
    path: Path, lines: list[str], header: Header, value: str, skipped: int
) -> dict[str, Floats]:
    columns = header.layout(value)
    labels = {key: header.names.index(key) for key in LABELS if key in header.names}
    numerals, values, number = Numerals(header.delimiter), array("d"), header.line + skipped
    width, size = len(headers.trimmed(header.names)), 3 + len(labels)
    limit = MAX_TABLE_ROWS * (1 + (lines[0] in TRAJECTORY_ROWS))  # with the state before the last

    def body() -> Iterator[str]:
        nonlocal number
        for line in lines[header.line :]:
            number += 1
            if COMMENT.match(line):
                if _begins_block(line, header, value) and values and "i" not in labels:
                    warn(f"{path}: at a comment {ONE_STATE}")
            elif not RULE.match(line):
                yield line

    try:
        found = headers.reader(body(), header.delimiter)
        rows = filter(None, (headers.trimmed([cell.strip() for cell in row]) for row in found))
        for index, row in enumerate(rows):
            if any(cell[:1].isalpha() for cell in row):
                _check_words(row if len(row) <= width else row[:1], value, f"{path}, line {number}")
            padded = row + [""] * (len(header.names) - len(row))
            pair = [padded[k] for k in columns]
            if index == 0 and any(pair) and all(map(UNIT.fullmatch, pair)):
                continue
            if len(row) != width and not header.has_room(row, value):
                raise ValueError(
                    f"{len(row)} cells under a header of {width}. Give each column one cell and "
                    "one name (--columns can); with decimal commas, part the cells by semicolons"
                )
            values.extend([numerals.read(cell, number) for cell in pair])
            values.extend([number, *(value_or_nan(padded[k]) for k in labels.values())])
            if len(values) > size * limit:
                raise ValueError(f"more than the limit of {MAX_TABLE_ROWS:,} rows")
    except csv.Error as error:
        raise InputError(f"{path}, line {number}: {error}. Look for an unclosed quote") from None
    except ValueError as error:
        raise InputError(f"{path}, line {number}: {error}") from None
    if not values:
        raise InputError(f"{path}, line {header.line}: no rows follow the header. Add one")
    if not numerals.mark_is_decimal and (doubt := numerals.first_use.get(numerals.unusual_mark)):
        raise InputError(
            f"{path}, line {doubt[0]}: {doubt[1]!r} is ambiguous, as its mark could set off "
            "decimals or thousands. Add a final 0 to a decimal, or remove a thousands mark"
        )
    table = zip([value, "x", "line", *labels], np.array(values).reshape(-1, size).T)
    return {name: column for name, column in table if not np.isnan(column).all()}


def _begins_block(comment: str, header: Header, value: str) -> bool:
    if min(header.layout(value)) and header.has_numbers(cells(comment, header.delimiter), value):
        raise ValueError(
            "this could be a comment or a labelled row. Delete it, or drop its first mark"
        )
    return bool(NEW_STATE.match(comment) or headers.as_header(comment, 0, value))


def _check_words(row: list[str], value: str, place: str) -> None:
    if total := next((cell for cell in row if TOTAL.fullmatch(cell.rstrip(":"))), None):
        raise ValueError(f"{total!r} sums up the other rows. Delete it, or rename it")
    if TOTAL.match(row[0]) or AVERAGE.match(row[0]):
        warn(f"{place}: {row[0]!r:.40} is read as any other row. If it sums them up, delete it")
    if not any(map(is_numeral, row)) and headers.as_header("\t".join(row), 0, value):
        raise ValueError("a second header begins a second block. Keep one, or delete this line")
