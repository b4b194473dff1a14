"""Where a table's rows begin, what parts their cells, and what the columns are called."""

import csv
import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from peakons.inputs.numerals import is_numeral
from peakons.inputs.text import InputError
from peakons.numerics.errors import PeakonWarning

MAX_PREAMBLE = 1000
DELIMITERS = "\t;,| "
# The names of each column, and those that count only where none of the first does.
NAMES = {
    "p": ({"p", "amplitude", "amplitudes"}, {"p0", "p_0", "p_i"}),
    "u": ({"u", "height", "u0"}, {"u_0"}),
    "x": ({"x", "q", "position", "positions"}, {"x0", "x_0", "x_i", "q0", "q_0", "q_i"}),
}
PROSE = {"and", "or", "of", "the", "then", "with", "for", "are", "vs", "vs.", "versus", "&"}
# A spreadsheet's #N/A, #DIV/0! or #### is a broken cell, not a comment.
COMMENT = re.compile(r"""\s*"?(?:#(?!N/A|NV\b|[A-Z/0]+[!?]|#+\s*[,;\t]\s*[-+\d])|%|//|!)""")
COMMENT_MARK = re.compile(r"^ *(?:[#%!]+|//) *(?:\w+: +)?")
UNIT = re.compile(r"\s*(?:\([^()]{0,40}\)|\[[^\[\]]{0,40}\])")
DOUBLE = r"-?\d+(?:\.\d+|(?:\.\d+)?e[+-]\d+)"
TRAJECTORY_ROWS = {
    "t,i,p,x": re.compile(rf"{DOUBLE},\d+,{DOUBLE},{DOUBLE}"),
    "n,i,p,x,sign": re.compile(rf"\d+,\d+,{DOUBLE},{DOUBLE},-?1"),
}
NAME_THEM = "name every column with --columns {0},x or the key 'columns: [{0}, x]'"


class Header(NamedTuple):
    line: int  # the rows come after it
    delimiter: str
    names: list[str]

    def places(self, column: str) -> list[int]:
        for names in NAMES[column]:
            if found := [k for k, name in enumerate(self.names) if name in names]:
                return found
        return []

    def layout(self, value: str) -> list[int]:
        """The places of `value` and x, or nothing if one is missing."""
        found = [self.places(column)[:1] for column in (value, "x")]
        return found[0] + found[1] if all(found) else []

    def fits(self, row: str, value: str) -> bool:
        found = cells(row, self.delimiter)
        numbers = all(k < len(found) and is_numeral(found[k]) for k in self.layout(value))
        return numbers and len(trimmed(found)) == len(trimmed(self.names))


def reader(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    if delimiter == " ":
        lines = (" ".join(line.split()) for line in lines)
    # Space after a closing quote is harmless, but strict reading, which finds open quotes, balks.
    padding = re.compile(rf'" +(?={re.escape(delimiter)}|$)')
    lines = (padding.sub('"', line) + "\n" for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def cells(line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(reader(iter([line[:100_000]]), delimiter))]
    except csv.Error:
        return []


def trimmed(row: list[str]) -> list[str]:
    end = len(row)
    while end and not row[end - 1]:
        end -= 1
    return row[:end]


def as_header(line: str, number: int, value: str) -> Header | None:
    """The line as a header, if it names the columns `value` and x and is not a sentence."""
    bare = UNIT.sub("", COMMENT_MARK.sub("", line[:100_000])).casefold()
    for delimiter in DELIMITERS:
        names = [name.strip("'") for name in cells(bare, delimiter)]
        if Header(number, delimiter, names).layout(value):
            if delimiter == "\t" and "" in names[1:-1]:  # tabs that only line up columns
                delimiter, names = " ", cells(" ".join(names), " ")
            return (
                None if delimiter == " " and PROSE & {*names} else Header(number, delimiter, names)
            )
    return None


def find_header(path: Path, lines: list[str], value: str, columns: Sequence[str] | None) -> Header:
    """From `columns`, or the file's own header, or the look of a trajectory's rows."""
    given = [name.strip().casefold() for name in columns or ()]
    if given and not Header(0, "", given).layout(value):
        raise InputError(f"{path}: columns must name both {value} and x, not {', '.join(given)}")
    headers, first, row = [], 0, ""
    for number, line in enumerate(lines[:MAX_PREAMBLE], 1):
        if header := as_header(line, number, value):
            headers.append(header)
        elif not COMMENT.match(line) and _is_data(line, bool(headers), given, value):
            first, row = number, line
            break
    if given and first:
        return _given(path, Header(first - 1, ",", given), lines, headers, value)
    if given:
        raise InputError(f"{path}: no row holds numbers in the columns {', '.join(given)}")
    if headers:
        return _own(path, lines, headers, row, value)
    for names, pattern in TRAJECTORY_ROWS.items():
        if value == "p" and pattern.fullmatch(row):
            note = f"{path} has no header, and is read as the columns {names} of a trajectory"
            warnings.warn(note, PeakonWarning, stacklevel=1)
            return Header(first - 1, ",", names.split(","))
    if value == "p" and any(as_header(line, 0, "u") for line in lines[:first]):
        raise InputError(
            f"{path}: it has columns u and x, so it holds samples of a wave, not peakons. Add "
            "--samples, or in a case write 'wave: {table: FILE}'"
        )
    raise InputError(
        f"{path}, line 1: no header above the numbers names both the columns {value} and x. "
        f"Add a row such as '{value},x', or {NAME_THEM.format(value)}"
    )


def _is_data(line: str, after_header: bool, given: list[str], value: str) -> bool:
    for delimiter in DELIMITERS:
        row = cells(line, delimiter)
        numbers = sum(map(is_numeral, row))
        # A title may hold numbers, but it has more words than numbers.
        if numbers >= 2 and (after_header or 2 * numbers > sum(map(bool, row))):
            return True
        # In given columns one number is enough: a broken first row must not pass for a title.
        is_as_wide = len(trimmed(row)) <= len(given) <= len(row)
        if is_as_wide and any(is_numeral(row[k]) for k in Header(0, "", given).layout(value)):
            return True
    return False


def _parted(header: Header, row: str, value: str) -> Header:
    """The header, with the delimiter that the row has."""
    options = (header._replace(delimiter=mark) for mark in header.delimiter + DELIMITERS)
    return next((option for option in options if option.fits(row, value)), header)


def _given(path: Path, header: Header, lines: list[str], own: list[Header], value: str) -> Header:
    row, following = [*lines[header.line : header.line + 2], ""][:2]
    mark = next((mark for mark in DELIMITERS if mark in row.strip()), ",")
    header = _parted(header._replace(delimiter=mark), row, value)
    found = [cell for cell in cells(row, header.delimiter) if cell]
    if found == [str(k) for k in range(len(found))] and "." in following:
        raise InputError(
            f"{path}, line {header.line + 1}: this could be a row or the numbers of the columns, "
            "as pandas writes them. Delete it, or write 0.0 for 0"
        )
    if own and own[-1].layout(value) != header.layout(value):
        note = f"{path}: the given columns overrule the header on line {own[-1].line}"
        warnings.warn(note, PeakonWarning, stacklevel=1)
    return header


def _own(path: Path, lines: list[str], headers: list[Header], row: str, value: str) -> Header:
    """The last header that is no comment. Comments must agree."""
    plain = [header for header in headers if not COMMENT.match(lines[header.line - 1])]
    # numpy.savetxt leaves a header as it is given, whatever parts the numbers.
    headers = [
        _parted(h, row, value) if h.delimiter == " " or len(cells(row, h.delimiter)) == 1 else h
        for h in plain[-1:] or headers
    ]
    *others, header = [h for h in headers if h.fits(row, value)] or headers[-1:]
    for other in (h for h in others if h.layout(value) != header.layout(value)):
        raise InputError(
            f"{path}, lines {other.line} and {header.line}: either could be the header. Delete "
            f"one, or {NAME_THEM.format(value)}"
        )
    # R names the rows, in quotes, and gives that column no name.
    named = header._replace(names=["", *header.names])
    quoted = lines[header.line - 1].startswith('"') and row.startswith('"')
    if quoted and named.fits(row, value) and (header.delimiter != "," or 0 in header.layout(value)):
        return named
    return header
