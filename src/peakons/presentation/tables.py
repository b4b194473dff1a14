"""Tables as CSV, booktabs LaTeX and HTML. Text stays text in each."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any
from unicodedata import normalize

import numpy as np
from pylatexenc.latexencode import unicode_to_latex

from peakons.presentation.pages import render

NUMBER = re.compile(r"[+-]?\d+\.?\d*(e[+-]?\d+)?")
MOST_SHOWN = 40
TEXT_WIDTH = 81  # an article's 345 pt in digits of 8 pt
PDFLATEX_HAS = re.compile("[ -~¡-ňŊ-žΑ-ΡΣ-ωϑϕϱϵ–—‘’‚“”„†•…′‹›⁰ⁱ⁴-₎€ℓ←-↔⇒∂∈∏∑−∓√∝∞∫∼≈≠≡≤≥≪≫⋅⟨⟩]")
ONLY_IN_T1 = '"«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›'
MISPRINTED = {"|": r"\textbar{}", '"': r"\textquotedbl", "`": r"\textasciigrave{}"}


@dataclass
class Table:
    """CSV keeps every digit of a float; LaTeX and HTML show `digits`."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    digits: int = 6

    def csv(self) -> str:
        text, rows = io.StringIO(), [self.columns, *self.rows]
        csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
        return text.getvalue()

    def latex(self) -> str:
        """Within an article's width: text wraps, and columns that do not fit go on below."""
        columns = [list(map(self._short, column)) for column in zip(self.columns, *self.rows)]
        blocks = min((_blocks(columns, wrap) for wrap in (44, 24, 10)), key=len)
        values = {"numeric": self._numeric(), "blocks": blocks, "latex": _latex_cell}
        return render("table.tex", rows=list(zip(*columns)), **values)

    def _repr_html_(self) -> str:
        rows = [[self._short(cell) for cell in row] for row in self.rows[:MOST_SHOWN]]
        return render("table.html", table=self, rows=rows, numeric=self._numeric())

    def __repr__(self) -> str:
        return f"Table of {len(self.rows)} rows"

    def _short(self, cell: Any) -> str:
        if isinstance(cell, float):
            return f"{cell:.{self.digits}g}"
        return "" if cell is None else str(cell)

    def _numeric(self) -> list[bool]:
        return [
            all(isinstance(cell, Fraction | None) or NUMBER.fullmatch(str(cell)) for cell in cells)
            for _, *cells in zip(self.columns, *self.rows[:MOST_SHOWN])
        ]


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        return cell.item()
    if isinstance(cell, str) and not NUMBER.fullmatch(cell):
        cell = " ".join(cell.splitlines())
        # A spreadsheet would run such text as a formula.
        return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
    return cell


def _blocks(columns: list[list[str]], wrap: int) -> list[dict[int, int]]:
    """The columns of each block, with their widths in digits. Every block repeats the first."""
    blocks: list[dict[int, int]] = [{}]
    for k, (head, *cells) in enumerate(columns):
        numbers = [len(cell) + 3 * ("e" in cell) for cell in cells if NUMBER.fullmatch(cell)]
        words = re.findall(r"[^\s-]{1,24}-?", " ".join([head, *cells]))
        width = max([1, *numbers, *map(len, words), *(min(len(cell), wrap) for cell in cells)])
        if sum(blocks[-1].values()) + 1.9 * len(blocks[-1]) + width > TEXT_WIDTH:
            blocks.append({0: blocks[0][0]})
        blocks[-1][k] = width
    return blocks


def _latex_cell(text: str) -> str:
    if NUMBER.fullmatch(text):
        return "$" + re.sub(r"e(.*)", lambda m: rf"{{\times}}10^{{{int(m[1])}}}", text) + "$"
    text = normalize("NFC", " ".join(text.split()))
    pieces = re.split(r"(\S{24})(?=\S)", text)  # a longer word may break
    latex = r"\allowbreak{}".join("".join(map(_latex_letter, piece)) for piece in pieces if piece)
    # Braces part ligatures, and keep \\ or a rule from taking a bracket or star as its argument.
    return re.sub(r"(?<=[-,'])(?=[-,'])|^(?=[\[*])", "{}", latex)


def _latex_letter(letter: str) -> str:
    if not PDFLATEX_HAS.match(letter):
        typed = letter * letter.isprintable()
        return rf"\ifdefined\Umathcode {typed}\else[U+{ord(letter):04X}]\fi{{}}"
    latex = MISPRINTED.get(letter) or unicode_to_latex(letter, unknown_char_warning=False)
    return rf"{{\fontencoding{{T1}}\selectfont {latex}}}" if letter in ONLY_IN_T1 else latex
