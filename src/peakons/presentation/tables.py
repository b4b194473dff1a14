"""Tables as CSV, booktabs LaTeX and HTML. Text stays text in each."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from pylatexenc.latexencode import unicode_to_latex

from peakons.presentation.pages import render

NUMBER = re.compile(r"[+-]?\d+\.?\d*(e[+-]?\d+)?")
MOST_SHOWN = 40


@dataclass
class Table:
    """CSV keeps every digit of a float; LaTeX and HTML show `digits`."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    digits: int = 6

    def csv(self) -> str:
        return csv_text([self.columns, *self.rows])

    def latex(self) -> str:
        numeric = self._numeric()
        head, *body = (
            " & ".join(_latex_cell(self._short(cell)) for cell in row) + r" \\"
            for row in [self.columns, *self.rows]
        )
        alignment = "".join("r" if is_numeric else "l" for is_numeric in numeric)
        lines = [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", head, r"\midrule", *body]
        return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])

    def _repr_html_(self) -> str:
        rows = [[self._short(cell) for cell in row] for row in self.rows[:MOST_SHOWN]]
        more = len(self.rows) - len(rows)
        return render(
            "table.html", columns=self.columns, rows=rows, numeric=self._numeric(), more=more
        )

    def __repr__(self) -> str:
        return f"Table of {len(self.rows)} rows"

    def _short(self, cell: Any) -> str:
        return (
            ""
            if cell is None
            else f"{cell:.{self.digits}g}"
            if isinstance(cell, float)
            else str(cell)
        )

    def _numeric(self) -> list[bool]:
        return [
            all(
                isinstance(row[k], Fraction | None) or NUMBER.fullmatch(str(row[k]))
                for row in self.rows[:MOST_SHOWN]
            )
            for k in range(len(self.columns))
        ]


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        return cell.item()
    if isinstance(cell, str) and not NUMBER.fullmatch(cell):
        cell = " ".join(cell.splitlines())
        # A spreadsheet would run such text as a formula.
        return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return cell


def _latex_cell(text: str) -> str:
    if NUMBER.fullmatch(text):
        return "$" + re.sub(r"e(.*)", lambda m: rf"\times 10^{{{int(m[1])}}}", text) + "$"
    text = unicode_to_latex(
        " ".join(text.split()), unknown_char_policy="unihex", unknown_char_warning=False
    )
    # After \\ or a rule, a bracket or a star would be read as an argument.
    return "{}" + text if text.startswith(("[", "*")) else text
