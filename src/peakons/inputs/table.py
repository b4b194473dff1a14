"""Tables as people save them. Every row is read, or is a comment, or is an error."""

import csv
import re
from array import array
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from peakons.inputs.numerals import Numerals, is_numeral
from peakons.inputs.text import InputError, read_text
from peakons.numerics.arguments import Floats

MAX_MEGABYTES, MAX_ROWS, MAX_PREAMBLE = 100, 10**6, 1000
NAMES = {
    "p": ("p", "amplitude", "amplitudes"),
    "u": ("u", "height", "u0"),
    "x": ("x", "q", "position", "positions"),
}
DELIMITERS = "\t;,| "
# A spreadsheet's #N/A, #DIV/0! or #### is a broken cell, not a comment.
COMMENT = re.compile(r"""\s*"?(?:#(?!N/A|NV\b|[A-Z/0]+[!?]|#+\s*[,;\t]\s*[-+\d])|%|//|!)""")
UNIT = re.compile(r"\s*(?:\([^()]{0,40}\)|\[[^\[\]]{0,40}\])")


class Header(NamedTuple):
    line: int
    delimiter: str
    names: list[str]


def read_peakons(path: Path) -> tuple[Floats, Floats]:
    """p and x, by descending position."""
    p, x, lines = _read_sorted(path, "p")
    if not p.all():
        line = lines[p == 0].min()
        raise InputError(f"{path}, line {line}: the amplitude is zero. Leave that row out")
    return p, x


def read_wave(path: Path) -> tuple[Floats, Floats]:
    """Samples u and x, by descending position."""
    return _read_sorted(path, "u")[:2]


def _read_sorted(path: Path, value: str) -> tuple[Floats, Floats, np.ndarray]:
    text = read_text(path, MAX_MEGABYTES, any_code_page=True)
    if text.count("\n") > 2 * MAX_ROWS + MAX_PREAMBLE:  # allows for double spacing
        raise InputError(f"{path}: more than the limit of {MAX_ROWS:,} rows")
    lines, wanted = text.split("\n"), (value, "x")
    header = _find_header(path, lines, wanted)
    values, x, numbers = _read_rows(path, lines, header, wanted).T
    order = np.argsort(-x, kind="stable")
    values, x, numbers = values[order], x[order], numbers[order].astype(int)
    for i in np.flatnonzero(x[1:] == x[:-1])[:1]:
        raise InputError(
            f"{path}, lines {numbers[i]} and {numbers[i + 1]}: the positions are coincident, "
            f"at {x[i]}. Merge the two rows or move one"
        )
    return values, x, numbers


def _reader(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (" ".join(line.split()) for line in lines)
    # Space after a closing quote is harmless, but strict reading, which finds open quotes, balks.
    padding = re.compile(rf'" +(?={re.escape(delimiter)}|$)')
    lines = (padding.sub('"', line) + "\n" for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(_reader(iter([line]), delimiter))]
    except csv.Error:
        return []


def _find_header(path: Path, lines: list[str], wanted: tuple[str, str]) -> Header:
    """The last row that names the columns before the numbers begin; a comment only if no other."""
    found: dict[bool, Header] = {}
    for number, line in enumerate(lines[:MAX_PREAMBLE], 1):
        comment, line = bool(COMMENT.match(line)), line[:100_000]
        bare = UNIT.sub("", re.sub(r"^ *(?:[#%!]+|//) *", "", line)).casefold()
        for delimiter in DELIMITERS:
            names = [name.strip("'") for name in _cells(bare, delimiter)]
            if all(set(names) & set(NAMES[column]) for column in wanted):
                found[comment] = Header(number, delimiter, names)
                break
        else:
            rows = [[cell for cell in _cells(line, d) if cell] for d in DELIMITERS]
            counts = [(sum(map(is_numeral, row)), len(row)) for row in rows]
            # A title may hold numbers, but it has more words than numbers.
            if not comment and any(n >= 2 and (found or 2 * n > size) for n, size in counts):
                break
    if not found:
        value = wanted[0]
        raise InputError(
            f"{path}, line 1: no header above the numbers names both the columns {value} and x. "
            f"Add a row such as '{value},x' (or {NAMES[value][1]}, q, position); "
            f"with numpy.savetxt, pass header='{value} x'"
        )
    header = found.get(False) or found[True]
    if header.delimiter == "\t" and "" in header.names[1:-1]:  # tabs that only line up columns
        names = _cells(" ".join(header.names), " ")
        return Header(header.line, " ", names)
    return header


def _column(path: Path, header: Header, column: str) -> int:
    places = [k for k, name in enumerate(header.names) if name in NAMES[column]]
    if len(places) > 1:
        raise InputError(
            f"{path}, line {header.line}: columns {places[0] + 1} and {places[1] + 1} both name "
            f"{column}. Rename or remove one"
        )
    return places[0]


def _read_rows(path: Path, lines: list[str], header: Header, wanted: tuple[str, str]) -> Floats:
    """Rows of (value, x, line number)."""
    columns = [_column(path, header, column) for column in wanted]
    numerals, values, number = Numerals(header.delimiter), array("d"), header.line

    def content() -> Iterator[str]:
        nonlocal number
        for line in lines[header.line :]:
            number += 1
            if not COMMENT.match(line):
                yield line if '"' in line else re.sub(r"(?<=\d)\s+# .*", "", line)
            elif min(columns) > 0 and _has_numbers(_cells(line, header.delimiter), columns):
                raise ValueError(
                    "this could be a comment or a labelled row. Delete it, or drop its first mark"
                )

    try:
        for row in _reader(content(), header.delimiter):
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if not cells:
                continue
            _check_width(cells, header, columns)
            cells += [""] * (len(header.names) - len(cells))
            values.extend([*(numerals.read(cells[k], number) for k in columns), number])
            if len(values) > 3 * MAX_ROWS:
                raise ValueError(f"more than the limit of {MAX_ROWS:,} rows")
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
    return np.array(values).reshape(-1, 3)


def _has_numbers(cells: list[str], columns: list[int]) -> bool:
    return all(k < len(cells) and is_numeral(cells[k]) for k in columns)


def _check_width(cells: list[str], header: Header, columns: list[int]) -> None:
    width = max(k + 1 for k, name in enumerate(header.names) if name)
    if header.delimiter == " ":
        # Spaces cannot mark an empty cell, so only a last column of words may run on.
        last_is_free = max(columns) < width - 1 and not any(map(is_numeral, cells[width - 1 :][:1]))
        fits = len(cells) == width or (last_is_free and len(cells) > width)
    else:
        fits = len(cells) <= max(width, len(header.names) * (header.delimiter != ","))
    if not fits:
        raise ValueError(
            f"{len(cells)} cells under a header of {width}. Give each column one cell and one "
            "name; with decimal commas, part the cells by semicolons"
        )
