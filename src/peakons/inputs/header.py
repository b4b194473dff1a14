"""Where a table's rows begin, what parts their cells, and what the columns are called."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from peakons.inputs.numerals import is_numeral
from peakons.numerics.errors import InputError, warn

MAX_PREAMBLE = 1000
DELIMITERS = "\t;,| "
# The names of each column, and those that count only where none of the first does.
SUBSCRIPT = r"_?\{?[0ijkn]\}?"
NAMES = {
    "p": ("p|amplitudes?", "p" + SUBSCRIPT),
    "u": ("u|height|u0", "u" + SUBSCRIPT),
    "x": ("x|q|positions?", "[xq]" + SUBSCRIPT),
}
PROSE = {"and", "or", "of", "the", "then", "with", "for", "are", "vs", "vs.", "versus", "&"}
# A spreadsheet's #N/A, #DIV/0! or #### is a broken cell, not a comment.
COMMENT = re.compile(r"""\s*"?(?:#(?!N/A|NV\b|[A-Z/0]+[!?]|#+\s*[,;\t]\s*[-+\d])|%|//|!)""")
RULE = re.compile(r"(?=.*(?:---|===|\| ?:?-))[-=+:|\s]*$|```")  # as Markdown draws them
COMMENT_MARK = re.compile(r"^ *(?:[#%!]+|//) *(?:\w+: +)?")
REMARK = re.compile(r"(?<=\d)\s+# .*")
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
            if found := [k for k, name in enumerate(self.names) if re.fullmatch(names, name)]:
                return found
        return []

    def layout(self, value: str) -> list[int]:
        """The places of `value` and x, or nothing if one is missing."""
        found = [self.places(column)[:1] for column in (value, "x")]
        return found[0] + found[1] if all(found) else []

    def has_numbers(self, row: list[str], value: str) -> bool:
        return all(k < len(row) and is_numeral(row[k]) for k in self.layout(value))

    def has_room(self, row: list[str], value: str) -> bool:
        size, width = len(trimmed(row)), len(trimmed(self.names))
        if self.delimiter != " ":
            return size <= max(width, len(self.names) * (self.delimiter != ","))
        # Spaces cannot mark an empty cell, so only a last column of words may run on.
        runs_on = max(self.layout(value)) < width - 1 < size and not is_numeral(row[width - 1])
        return size == width or runs_on

    def fits(self, line: str, value: str) -> bool:
        row = cells(line, self.delimiter)
        return self.has_numbers(row, value) and len(trimmed(row)) == len(trimmed(self.names))


def reader(lines: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    lines = (line if '"' in line else REMARK.sub("", line) for line in lines)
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
    bare = unicodedata.normalize("NFKC", UNIT.sub("", COMMENT_MARK.sub("", line[:100_000])))
    for delimiter in DELIMITERS:
        exact = set(names := [name.strip("'`$") for name in cells(bare, delimiter)])
        names = [name if name.casefold() in exact else name.casefold() for name in names]
        if Header(number, delimiter, names).layout(value):
            if delimiter == "\t" and "" in names[1:-1]:  # tabs that only line up columns
                delimiter, names = " ", cells(" ".join(names), " ")
            is_prose = delimiter == " " and PROSE & {*names}
            return None if is_prose else Header(number, delimiter, names)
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
        return _with_row_names(path, _own(path, lines, headers, row, value), lines, value)
    for names, pattern in TRAJECTORY_ROWS.items():
        if value == "p" and pattern.fullmatch(row):
            warn(f"{path} has no header, and is read as the columns {names} of a trajectory")
            return Header(first - 1, ",", names.split(","))
    if value == "p" and any(as_header(line, 0, "u") for line in lines[:first]):
        raise InputError(
            f"{path}: it has columns u and x, so it holds samples of a wave, not peakons. Add "
            "--samples, or in a case write 'wave: {table: FILE}'"
        )
    labels = [re.split(f"[{DELIMITERS}]", line.strip())[0] for line in lines[:MAX_PREAMBLE]]
    if as_header(",".join(labels), 0, value):
        raise InputError(f"{path}: {value} and x stand in rows. Transpose the table to columns")
    raise InputError(
        f"{path}, line 1: no header above the numbers names both the columns {value} and x. "
        f"Add a row such as '{value},x', or {NAME_THEM.format(value)}"
    )


def _is_data(line: str, after_header: bool, given: list[str], value: str) -> bool:
    for delimiter in DELIMITERS:
        row = cells(line, delimiter)
        numbers = sum(map(is_numeral, row))
        # A title may hold numbers, but it has more words than numbers, and 3/4 counts as a word.
        decimals = sum(is_numeral(cell) for cell in row if "/" not in cell)
        if numbers >= 2 if after_header else decimals >= 2 and 2 * decimals > sum(map(bool, row)):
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
        warn(f"{path}: the given columns overrule the header on line {own[-1].line}")
    return header


def _own(path: Path, lines: list[str], headers: list[Header], row: str, value: str) -> Header:
    """The last header that is no comment, or else the last that fits the first row."""
    # Above another header, a line with no p but p0 or the like is a title.
    exact = re.compile(NAMES[value][0]).fullmatch
    headers = [h for h in headers if h is headers[-1] or any(map(exact, h.names))]
    plain = [header for header in headers if not COMMENT.match(lines[header.line - 1])]
    # numpy.savetxt leaves a header as it is given, whatever parts the numbers.
    headers = [
        _parted(h, row, value) if h.delimiter == " " or len(cells(row, h.delimiter)) == 1 else h
        for h in plain[-1:] or headers
    ]
    *others, header = [h for h in headers if h.fits(row, value)] or headers[-1:]
    for other in (h for h in others if h.layout(value) != header.layout(value)):
        warn(f"{path}: line {header.line} is read as the header, though line {other.line} could be")
    return header


def _with_row_names(path: Path, header: Header, lines: list[str], value: str) -> Header:
    """One extra leading cell in every row is its name, as R and pandas print it."""
    body = [line for line in lines[header.line :][:MAX_PREAMBLE] if not COMMENT.match(line)]
    rows = [row for line in body if any(row := cells(line, header.delimiter))]
    named, spaced = header._replace(names=["", *header.names]), header.delimiter == " "
    extra = {len(row) - len(header.names) for row in rows} or {0}
    if min(extra) != 1 or not all(named.has_numbers(row, value) for row in rows):
        return header
    names, columns = [row[0] for row in rows], header.layout(value)
    numbers = {int(name) for name in names if name.isdecimal()}
    is_count = len(numbers) == len(names) and (spaced or max(numbers) <= len(names))
    is_text = not any(map(is_numeral, names))
    if numbers and body[0].startswith('"') and f'"{rows[0][columns[0] + 1]}"' not in body[0][3:]:
        return named  # R quotes its row numbers, and no other numbers
    if all(header.has_numbers(row, value) and header.has_room(row, value) for row in rows):
        # The cell could as well come from words that run on, or a delimiter that ends each row.
        is_like_r = spaced or (header.delimiter == "\t" and 0 in columns)
        is_name = is_count and extra == {1} and is_like_r
        is_clear = not (is_count or is_text) or (is_name and spaced and 0 in columns)
    elif header.delimiter == "," and "." not in "".join(body) and not is_text:
        is_name, is_clear = is_count, not is_count  # or from a decimal comma
    else:
        is_name, is_clear = True, is_count or is_text
    if not is_clear:
        warn(
            f"{path}: each row has more cells than the header, and its first is "
            f"{'' if is_name else 'not '}read as a row name. To say otherwise, "
            + NAME_THEM.format(value)
        )
    return named if is_name else header
