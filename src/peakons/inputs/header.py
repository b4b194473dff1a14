"""A table's header: what the columns are called, and which rows fit under it."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from peakons.inputs.cells import DELIMITERS, MAX_LINE, cells, trimmed
from peakons.inputs.numerals import is_numeral

PLAIN_NAMES = {"p": "p|amplitudes?", "u": "u|height|u0", "x": "x|q|positions?"}
# A name such as p0 or x_i counts only where no column has a plain one.
SUBSCRIPT = r"_?\{?[0ijkn]\}?"
SUBSCRIPTED_NAMES = {"p": "p" + SUBSCRIPT, "u": "u" + SUBSCRIPT, "x": "[xq]" + SUBSCRIPT}
# One of these words makes a line a sentence, such as "amplitude and position".
PROSE = {"and", "or", "of", "the", "then", "with", "for", "are", "vs", "vs.", "versus", "&"}
COMMENT_MARK = re.compile(r"^ *(?:[#%!]+|//) *(?:\w+: +)?")  # with a label, as in "# Columns: "
UNIT = re.compile(r"\s*(?:\([^()]{0,40}\)|\[[^\[\]]{0,40}\])")


@dataclass(frozen=True)
class Header:
    names: list[str]
    value: str  # the column wanted beside x: "p" for peakons, "u" for samples of a wave
    delimiter: str = ","
    line: int = 0  # counted from 1. The rows come after it
    has_row_names: bool = False  # in a first column that the file's header leaves out

    def places(self, column: str) -> list[int]:
        """The index of every name that stands for `column`, which is "p", "u" or "x"."""
        for pattern in PLAIN_NAMES[column], SUBSCRIPTED_NAMES[column]:
            found = [k for k, name in enumerate(self.names) if re.fullmatch(pattern, name)]
            if found:
                return found
        return []

    @cached_property
    def layout(self) -> list[int]:
        """The indices of the value's column and of x's, or nothing if one is missing."""
        of_value = self.places(self.value)
        of_x = self.places("x")
        return [of_value[0], of_x[0]] if of_value and of_x else []

    @cached_property
    def width(self) -> int:
        return len(trimmed(self.names))

    @property
    def has_plain_name(self) -> bool:
        return any(re.fullmatch(PLAIN_NAMES[self.value], name) for name in self.names)

    def has_numbers(self, row: list[str]) -> bool:
        """Whether the row holds numbers in both wanted columns."""
        return all(k < len(row) and is_numeral(row[k]) for k in self.layout)

    def has_room(self, row: list[str]) -> bool:
        """Whether each cell of the row can be put under a column."""
        size = len(trimmed(row))
        if self.delimiter == ",":  # a cell under no name could be the rest of a decimal
            return size <= self.width
        if self.delimiter != " ":
            return size <= len(self.names)
        # Spaces cannot mark an empty cell, so only a last column of words may run on.
        if size <= self.width:
            return size == self.width
        last = self.width - 1
        return last not in self.layout and not is_numeral(row[last])

    def fits(self, line: str) -> bool:
        """Whether the line is a full row under this header."""
        row = cells(line, self.delimiter)
        return self.has_numbers(row) and len(trimmed(row)) == self.width

    def with_delimiter_of(self, line: str) -> Self:
        """This header with the first delimiter by which the line fits it, if there is one."""
        for delimiter in self.delimiter + DELIMITERS:
            candidate = replace(self, delimiter=delimiter)
            if candidate.fits(line):
                return candidate
        return self

    def column_in_words(self, column: str) -> str:
        """Where a reader of the file finds `column`, such as: column 2 ("amplitude")."""
        index = self.places(column)[0]
        is_framed = self.delimiter == "|" and self.names[0] == self.names[-1] == ""  # Markdown
        number = index if is_framed else index + 1
        return f'column {number} ("{self.names[index]}")'


def as_header(line: str, value: str, number: int = 0) -> Header | None:
    """The line as a header, if it names the columns `value` and x and is not a sentence."""
    bare = COMMENT_MARK.sub("", line[:MAX_LINE])
    bare = UNIT.sub("", bare)
    bare = unicodedata.normalize("NFKC", bare)  # makes pᵢ into pi
    for delimiter in DELIMITERS:
        names = _names(bare, delimiter)
        if not Header(names, value).layout:
            continue
        if delimiter == "\t" and "" in names[1:-1]:  # tabs that only line up columns
            delimiter = " "
            names = cells(" ".join(names), " ")
        if delimiter == " " and PROSE.intersection(names):
            return None
        return Header(names, value, delimiter, number)
    return None


def _names(line: str, delimiter: str) -> list[str]:
    """In lower case. Beside an x, however, an X stays as it is, so that the x wins."""
    written = [cell.strip("'`$") for cell in cells(line, delimiter)]
    taken = set(written)
    return [name if name.casefold() in taken else name.casefold() for name in written]


def how_to_name_columns(value: str) -> str:
    return f"name every column with --columns {value},x or the key 'columns: [{value}, x]'"


def how_to_transpose(value: str) -> str:
    return f"{value} and x may also stand in rows: if so, transpose the table"
