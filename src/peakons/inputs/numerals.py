"""Numbers as they stand in tables, where a comma or a point may mean either of two things."""

import math
import re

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
    return float(parts[1]) / float(parts[2]) if (parts := FRACTION.fullmatch(text)) else math.nan


class Numerals:
    """Reads one file's numbers, and sees that they agree on the decimal mark."""

    def __init__(self, delimiter: str) -> None:
        # Where semicolons part the cells, the comma is the usual decimal mark.
        self.unusual_mark = "." if delimiter == ";" else ","
        self.first_use: dict[str, tuple[int, str]] = {}
        self.mark_is_decimal = False

    def read(self, cell: str, line: int) -> float:
        if math.isnan(value := value_or_nan(cell)):
            found = f"{cell!r:.40} is not a number" if cell else "the cell is empty"
            raise ValueError(f"{found}. Write a finite number, with no unit or thousands mark")
        for mark, other in (".,", ",."):
            if mark in cell:
                self.first_use.setdefault(mark, (line, cell))
                self.mark_is_decimal = self.mark_is_decimal or not MAY_BE_THOUSANDS.fullmatch(cell)
                if other in self.first_use:
                    where, earlier = self.first_use[other]
                    raise ValueError(
                        f"{cell!r:.40} has another decimal mark than {earlier!r:.40} on line "
                        f"{where}. Use one mark throughout, and none for thousands"
                    )
        if math.isinf(value):
            raise ValueError(f"{cell!r:.40} is too large for a double. Rescale the data")
        return value
