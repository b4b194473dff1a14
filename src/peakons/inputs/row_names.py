"""Rows with one cell more than the header. R and pandas print a row's name there."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from peakons.inputs.cells import COMMENT, MAX_PREAMBLE, cells
from peakons.inputs.header import Header, how_to_name_columns, how_to_transpose
from peakons.inputs.numerals import is_numeral
from peakons.numerics.errors import warn

INTEGER = re.compile(r"[-+−–]?\d+")


class Decision(NamedTuple):
    is_name: bool  # if not, a row that is too wide is refused when it is read
    is_clear: bool  # if not, the user gets a note


@dataclass(frozen=True)
class Sample:
    """The first rows under a header, and what can be said of their first cells."""

    header: Header
    lines: list[str]
    rows: list[list[str]]

    @property
    def extra_cells(self) -> set[int]:
        return {len(row) - len(self.header.names) for row in self.rows}

    @property
    def row_numbers(self) -> set[int]:
        return {int(row[0]) for row in self.rows if row[0].isdecimal()}

    @property
    def has_distinct_numbers(self) -> bool:
        return len(self.row_numbers) == len(self.rows)

    @property
    def counts_rows(self) -> bool:
        """Whether the first cells count the rows from 0 or 1, in any order."""
        return self.has_distinct_numbers and max(self.row_numbers) <= len(self.rows)

    @property
    def is_numbered(self) -> bool:
        """A printed frame, which spaces part, keeps its numbers when rows are left out."""
        return self.counts_rows or (self.header.delimiter == " " and self.has_distinct_numbers)

    @property
    def is_text(self) -> bool:
        return not any(is_numeral(row[0]) for row in self.rows)

    @property
    def is_quoted_as_by_r(self) -> bool:
        """R quotes its row numbers, and no other numbers."""
        line = self.lines[0]
        if not (self.row_numbers and line.startswith('"')):
            return False
        value = self.rows[0][self.header.layout[0] + 1]
        return f'"{value}"' not in line[len('"1"') :]

    @property
    def has_unquoted_decimal(self) -> bool:
        unquoted = [row[0] for row, line in zip(self.rows, self.lines) if line.lstrip()[0] != '"']
        return any(is_numeral(cell) and not INTEGER.fullmatch(cell) for cell in unquoted)

    @property
    def may_be_transposed(self) -> bool:
        """Whether there is one row for each name, of numbers that do not count the rows."""
        has_row_for_each_name = len(self.rows) == len(self.header.names)
        is_numeric = all(is_numeral(cell) for row in self.rows for cell in row)
        return has_row_for_each_name and is_numeric and not self.counts_rows


def with_row_names(path: Path, lines: list[str], header: Header) -> Header:
    """The header, with a first column added if every row begins with its name."""
    sample = _sample(lines, header)
    named = replace(header, names=["", *header.names], has_row_names=True)
    if min(sample.extra_cells, default=0) != 1 or not all(map(named.has_numbers, sample.rows)):
        return header

    decision = _decide(sample, header_is_comment=bool(COMMENT.match(lines[header.line - 1])))
    if not decision.is_clear:
        taken = "read" if decision.is_name else "not read"
        note = (
            f"{path}: each row has more cells than the header, and its first is {taken} as a row "
            f"name. To say otherwise, {how_to_name_columns(header.value)}"
        )
        if sample.may_be_transposed:
            note += f". {how_to_transpose(header.value)}"
        warn(note)
    return named if decision.is_name else header


def _sample(lines: list[str], header: Header) -> Sample:
    kept, rows = [], []
    for line in lines[header.line : header.line + MAX_PREAMBLE]:
        row = cells(line, header.delimiter)
        if any(row) and not COMMENT.match(line):
            kept.append(line)
            rows.append(row)
    return Sample(header, kept, rows)


def _decide(sample: Sample, header_is_comment: bool) -> Decision:
    """Whether the extra cell is a name, or has one of the other causes that are tried here."""
    header = sample.header
    if sample.is_quoted_as_by_r:
        return Decision(is_name=True, is_clear=True)
    if all(header.has_numbers(row) and header.has_room(row) for row in sample.rows):
        return _decide_if_both_readings_fit(sample)

    if header.delimiter == "," and not sample.is_text:
        if not any("." in line for line in sample.lines):  # a decimal comma could make the cell
            return Decision(is_name=sample.is_numbered, is_clear=not sample.is_numbered)
        if sample.has_unquoted_decimal:  # it is data, and the header lacks a name
            return Decision(is_name=False, is_clear=True)

    if sample.may_be_transposed:
        # numpy.savetxt writes its header as a comment, and never names a row.
        is_from_numpy = header_is_comment and not sample.is_numbered
        return Decision(is_name=not is_from_numpy, is_clear=is_from_numpy)
    return Decision(is_name=True, is_clear=sample.is_numbered or sample.is_text)


def _decide_if_both_readings_fit(sample: Sample) -> Decision:
    """The cell could as well come from words that run on, or a delimiter that ends each row."""
    header = sample.header
    is_spaced = header.delimiter == " "
    wants_first_column = 0 in header.layout
    is_like_r = is_spaced or (header.delimiter == "\t" and wants_first_column)
    if sample.is_numbered and sample.extra_cells == {1} and is_like_r:
        return Decision(is_name=True, is_clear=is_spaced and wants_first_column)
    return Decision(is_name=False, is_clear=not (sample.is_numbered or sample.is_text))
