"""Numbers as they stand in tables, where a comma or a point may mean either of two things."""

import math
import re
from pathlib import Path
from typing import NamedTuple

from peakons.numerics.errors import InputError

SPELLINGS = str.maketrans({"−": "-", "–": "-", "D": "e", "d": "e", "E": "e"})
NUMERAL = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?", re.ASCII)
FRACTION = re.compile(r"([+-]?\d+)/([1-9]\d{0,99})", re.ASCII)
MAY_BE_THOUSANDS = re.compile(r"[-+−–]?[1-9]\d{0,2}[.,]\d{3}")


def is_numeral(cell: str) -> bool:
    return not math.isnan(value_or_nan(cell))


def value_or_nan(cell: str) -> float:
    text = cell.translate(SPELLINGS).replace("*^", "e")  # as Mathematica writes it
    if NUMERAL.fullmatch(text):
        return float(text.replace(",", "."))
    if fraction := FRACTION.fullmatch(text):
        numerator, denominator = fraction.groups()
        return float(numerator) / float(denominator)
    return math.nan


class FirstMark(NamedTuple):
    """A file's first number with a point or a comma."""

    mark: str
    cell: str
    line: int


class Numerals:
    """Reads one file's numbers, and sees that they agree on the decimal mark."""

    def __init__(self, path: Path, delimiter: str) -> None:
        self.path = path
        # Where semicolons part the cells, the comma is the usual decimal mark.
        self.usual_mark = "," if delimiter == ";" else "."
        self.first: FirstMark | None = None
        self.mark_is_decimal = False  # shown by a number in which it cannot set off thousands

    def read(self, cell: str, line: int) -> float:
        value = value_or_nan(cell)
        if math.isnan(value):
            found = f"{cell!r:.40} is not a number" if cell else "the cell is empty"
            raise self._refusal(
                line, f"{found}. Write a finite number, with no unit or thousands mark"
            )
        for mark in ".,":
            if mark in cell:
                self._record(mark, cell, line)
        if math.isinf(value):
            raise self._refusal(line, f"{cell!r:.40} is too large for a double. Rescale the data")
        return value

    def refuse_if_ambiguous(self) -> None:
        """After the last number: refuse an unusual mark that could always set off thousands."""
        if self.first and self.first.mark != self.usual_mark and not self.mark_is_decimal:
            raise self._refusal(
                self.first.line,
                f"{self.first.cell!r} is ambiguous, as its mark could set off decimals or "
                "thousands. Add a final 0 to a decimal, or remove a thousands mark",
            )

    def _record(self, mark: str, cell: str, line: int) -> None:
        if self.first is None:
            self.first = FirstMark(mark, cell, line)
        if mark != self.first.mark:
            raise self._refusal(
                line,
                f"{cell!r:.40} has another decimal mark than {self.first.cell!r:.40} on line "
                f"{self.first.line}. Use one mark throughout, and none for thousands",
            )
        if not self.mark_is_decimal:
            self.mark_is_decimal = not MAY_BE_THOUSANDS.fullmatch(cell)

    def _refusal(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}, line {line}: {cause}")
