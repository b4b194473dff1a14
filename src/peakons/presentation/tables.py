"""Tables as CSV, booktabs LaTeX and HTML. Text stays text in each."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from peakons.presentation.cells import NUMBER, Math, Printed, Words, printed
from peakons.presentation.pages import render

__all__ = ["Math", "Table", "Words"]

MOST_SHOWN = 40  # rows, on a page
# In digits of 8 pt, which are half an em wide:
TEXT_WIDTH = 81  # an article's 345 pt
COLUMN_GAP = 1.9
WRAP_WIDTHS = (44, 24, 10)  # text wraps at the first of these that gives the fewest blocks


@dataclass(frozen=True)
class Column:
    heading: Printed
    cells: list[Printed]

    @property
    def is_numeric(self) -> bool:
        return all(cell.is_number for cell in self.cells)

    def width(self, wrap: int) -> int:
        """Text wraps beyond `wrap` digits, and the heading wherever it must."""
        words = [cell.longest_word for cell in [self.heading, *self.cells]]
        lines = [min(cell.length, wrap) for cell in self.cells]
        return max([1, *words, *lines])

    def latex(self, wrap: int) -> list[str]:
        """The heading, and then the cells."""
        width = self.width(wrap)
        ragged = r"\raggedleft" if self.is_numeric else r"\raggedright"
        box = rf"\parbox[t]{{{width / 2:.1f}em}}"
        return [
            rf"{box}{{{ragged}\strut {cell.latex}\strut}}" if cell.length > width else cell.latex
            for cell in [self.heading, *self.cells]
        ]


@dataclass
class Table:
    """CSV has the names in `columns` and every digit of a float.

    LaTeX and HTML show `digits`, under `headings` if those are given. A heading or a cell is set
    as mathematics if it is `Math` or `Words`.
    """

    columns: Sequence[str | Math | Words]
    rows: Sequence[Sequence[Any]]
    digits: int = 6
    headings: Sequence[str | Math | Words] | None = None

    def __post_init__(self) -> None:
        if self.headings is not None and len(self.headings) != len(self.columns):
            raise ValueError(f"{len(self.headings)} headings for {len(self.columns)} columns")

    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        for row in [self.columns, *self.rows]:
            writer.writerow(map(_csv_cell, row))
        return text.getvalue()

    def latex(self) -> str:
        """Within an article's width: text wraps, and columns that do not fit go on below."""
        columns = self._printed(self.rows)
        wrap = min(WRAP_WIDTHS, key=lambda wrap: len(_blocks(columns, wrap)))
        tabulars = [_tabular(block, wrap) for block in _blocks(columns, wrap)]
        return render("table.tex", tabulars=tabulars)

    def _repr_html_(self) -> str:
        shown = self.rows[:MOST_SHOWN]
        left_out = len(self.rows) - len(shown)
        return render("table.html", columns=self._printed(shown), rows=shown, left_out=left_out)

    def __repr__(self) -> str:
        return f"Table of {len(self.rows)} rows"

    def _printed(self, rows: Sequence[Sequence[Any]]) -> list[Column]:
        columns = []
        for heading, *cells in zip(self.headings or self.columns, *rows):
            printed_cells = [printed(cell, self.digits) for cell in cells]
            columns.append(Column(printed(heading, self.digits), printed_cells))
        return columns


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        return cell.item()
    if not isinstance(cell, str | Math | Words) or NUMBER.fullmatch(str(cell)):
        return cell
    text = " ".join(str(cell).splitlines())
    # A spreadsheet would run such text as a formula.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _blocks(columns: list[Column], wrap: int) -> list[list[Column]]:
    """The columns, in groups that each fit the page. Every group repeats the first column."""
    first, *others = columns
    blocks = [[first]]
    for column in others:
        taken = sum(earlier.width(wrap) + COLUMN_GAP for earlier in blocks[-1])
        if taken + column.width(wrap) > TEXT_WIDTH:
            blocks.append([first])
        blocks[-1].append(column)
    return blocks


def _tabular(columns: list[Column], wrap: int) -> str:
    alignment = "".join("r" if column.is_numeric else "l" for column in columns)
    by_row = zip(*(column.latex(wrap) for column in columns))
    head, *body = [" & ".join(row) + r" \\" for row in by_row]
    opening = rf"\begin{{tabular}}{{@{{}}{alignment}@{{}}}}"
    lines = [opening, r"\toprule", head, r"\midrule", *body, r"\bottomrule", r"\end{tabular}"]
    return "\n".join(lines)
