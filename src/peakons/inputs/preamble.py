"""Finding a table's header and first row among its titles and comments."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from peakons.inputs import printouts
from peakons.inputs.cells import COMMENT, DELIMITERS, MAX_PREAMBLE, cells, trimmed
from peakons.inputs.header import Header, as_header, how_to_name_columns
from peakons.inputs.numerals import is_numeral
from peakons.inputs.row_names import with_row_names
from peakons.numerics.errors import InputError, warn

DOUBLE = r"-?\d+(?:\.\d+|(?:\.\d+)?e[+-]\d+)"
TRAJECTORY_ROWS = {  # as `write_csv` writes them, by their header
    "t,i,p,x": re.compile(rf"{DOUBLE},\d+,{DOUBLE},{DOUBLE}"),
    "n,i,p,x,sign": re.compile(rf"\d+,\d+,{DOUBLE},{DOUBLE},-?1"),
}


@dataclass(frozen=True)
class Preamble:
    headers: list[Header]  # each line above the first row that could be the header
    first_row: str = ""
    first_line: int = 0  # the number of that row's line, or 0 if no row was found


def find_header(path: Path, lines: list[str], value: str, columns: Sequence[str] | None) -> Header:
    """From `columns`, or else the file's own header, or else the form of a trajectory's rows."""
    given = Header([name.strip().casefold() for name in columns or ()], value)
    if columns and not given.layout:
        names = ", ".join(given.names)
        raise InputError(f"{path}: columns must name both {value} and x, not {names}")

    preamble = _scan(lines, given)
    printouts.refuse_scale(path, lines)
    printouts.refuse_separate_variables(path, lines, value, preamble.first_line)

    if columns:
        return _given_header(path, lines, given, preamble)
    if preamble.headers:
        return with_row_names(path, lines, _own_header(path, lines, preamble))
    for names, row_form in TRAJECTORY_ROWS.items():
        if value == "p" and row_form.fullmatch(preamble.first_row):
            warn(f"{path} has no header, and is read as the columns {names} of a trajectory")
            return Header(names.split(","), value, line=preamble.first_line - 1)
    raise _no_header(path, lines, value, preamble)


def _scan(lines: list[str], given: Header) -> Preamble:
    """Go down to the first row. `given` has the names that the user gave, or none."""
    headers = []
    for number, line in enumerate(lines[:MAX_PREAMBLE], 1):
        if header := as_header(line, given.value, number):
            headers.append(header)
        elif not COMMENT.match(line):
            for delimiter in DELIMITERS:
                if _is_row(cells(line, delimiter), given, after_header=bool(headers)):
                    return Preamble(headers, line, number)
    return Preamble(headers)


def _is_row(row: list[str], given: Header, after_header: bool) -> bool:
    """Whether these cells are data, and not a title."""
    # In given columns one number is enough: a broken first row must not pass for a title.
    is_as_wide = len(trimmed(row)) <= len(given.names) <= len(row)
    if is_as_wide and any(is_numeral(row[k]) for k in given.layout):
        return True
    numbers = [cell for cell in row if is_numeral(cell)]
    if after_header:
        return len(numbers) >= 2
    # A title may hold numbers too, but no more than it holds words. There, 3/4 is a word.
    decimals = sum("/" not in number for number in numbers)
    words = sum(cell != "" for cell in row) - decimals
    return decimals >= 2 and decimals > words


def _given_header(path: Path, lines: list[str], given: Header, preamble: Preamble) -> Header:
    """The names that the user gave, placed just above the first row and with its delimiter."""
    row = preamble.first_row
    if not preamble.first_line:
        raise InputError(f"{path}: no row holds numbers in the columns {', '.join(given.names)}")
    likeliest = next((delimiter for delimiter in DELIMITERS if delimiter in row.strip()), ",")
    header = replace(given, delimiter=likeliest, line=preamble.first_line - 1)
    header = header.with_delimiter_of(row)

    filled = [cell for cell in cells(row, header.delimiter) if cell]
    counts_columns = filled == [str(k) for k in range(len(filled))]
    next_row = lines[preamble.first_line] if preamble.first_line < len(lines) else ""
    if counts_columns and "." in next_row:
        raise InputError(
            f"{path}, line {preamble.first_line}: this could be a row or the numbers of the "
            "columns, as pandas writes them. Delete it, or write 0.0 for 0"
        )
    if preamble.headers and preamble.headers[-1].layout != header.layout:
        warn(f"{path}: the given columns overrule the header on line {preamble.headers[-1].line}")
    return header


def _own_header(path: Path, lines: list[str], preamble: Preamble) -> Header:
    """The last header that is no comment, or else the last that fits the first row."""
    row = preamble.first_row
    *earlier, last = preamble.headers
    # Above another header, a line with no p but p0 or the like is a title.
    candidates = [header for header in earlier if header.has_plain_name] + [last]
    uncommented = [header for header in candidates if not COMMENT.match(lines[header.line - 1])]
    if uncommented:
        candidates = [uncommented[-1]]

    # numpy.savetxt leaves a header as it is given, whatever parts the numbers.
    for k, header in enumerate(candidates):
        if header.delimiter == " " or len(cells(row, header.delimiter)) == 1:
            candidates[k] = header.with_delimiter_of(row)

    fitting = [header for header in candidates if header.fits(row)]
    chosen = fitting[-1] if fitting else candidates[-1]
    for other in fitting:
        if other.layout != chosen.layout:
            warn(
                f"{path}: line {chosen.line} is read as the header, though line {other.line} "
                "could be"
            )
    return chosen


def _no_header(path: Path, lines: list[str], value: str, preamble: Preamble) -> InputError:
    """The refusal that names the likeliest reason why no header was found."""
    if value == "p" and any(as_header(line, "u") for line in lines[: preamble.first_line]):
        return InputError(
            f"{path}: it has columns u and x, so it holds samples of a wave, not peakons. Add "
            "--samples, or in a case write 'wave: {table: FILE}'"
        )
    first_cells = [re.split(f"[{DELIMITERS}]", line.strip())[0] for line in lines[:MAX_PREAMBLE]]
    if as_header(",".join(first_cells), value):
        return InputError(f"{path}: {value} and x stand in rows. Transpose the table to columns")
    return InputError(
        f"{path}, line 1: no header above the numbers names both the columns {value} and x. "
        f"Add a row such as '{value},x', or {how_to_name_columns(value)}"
    )
