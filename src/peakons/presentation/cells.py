"""What a table's cell holds, and how it prints. A plain string is always text."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from markupsafe import Markup

from peakons.presentation.latex import LONGEST_WORD, escaped

NUMBER = re.compile(r"[+-]?\d+\.?\d*(e[+-]?\d+)?")


@dataclass(frozen=True)
class Math:
    """A formula in LaTeX. `text` stands for it in CSV, where the default is the LaTeX."""

    latex: str
    text: str = ""

    def __str__(self) -> str:
        return self.text or self.latex


@dataclass(frozen=True)
class Words:
    """Our own words with formulas between dollar signs, such as "error in $p$". See `Math`."""

    source: str
    text: str = ""

    def __str__(self) -> str:
        return self.text or self.source


@dataclass(frozen=True)
class Printed:
    """A cell in both printed forms. Lengths are in digits, and only estimates."""

    html: Markup
    latex: str
    is_number: bool
    length: int
    longest_word: int  # the cell cannot be narrower than this


def printed(cell: Any, digits: int) -> Printed:
    """A float is rounded to `digits`."""
    match cell:
        case Math(latex):
            return _mixed(f"${latex}$")
        case Words(source):
            return _mixed(source)
        case None:
            return Printed(Markup(), "", is_number=True, length=0, longest_word=0)
        case Fraction():
            return _number(str(cell))
    text = f"{cell:.{digits}g}" if isinstance(cell, float) else str(cell)
    return _number(text) if NUMBER.fullmatch(text) else _text(text)


def _number(numeral: str) -> Printed:
    mantissa, _, exponent = numeral.partition("e")
    html = Markup.escape(mantissa.replace("-", "−"))
    latex = mantissa
    length = len(numeral)
    if exponent:
        power = str(int(exponent))
        html += Markup("×10<sup>{}</sup>").format(power.replace("-", "−"))
        latex += rf"{{\times}}10^{{{power}}}"
        length += len("×10")
    return Printed(html, f"${latex}$", is_number=True, length=length, longest_word=length)


def _text(text: str) -> Printed:
    return Printed(Markup.escape(text), escaped(text.strip()), False, len(text), _longest(text))


def _mixed(source: str) -> Printed:
    html = Markup()
    latex = ""
    outline = ""  # as long as the printed cell, and with the same breaks
    for place, piece in enumerate(source.split("$")):
        if place % 2:
            html += Markup('<span class="prose" data-tex>${}$</span>').format(piece)
            latex += f"${piece}$"
            outline += "0" * _formula_length(piece)
        else:
            html += piece
            latex += escaped(piece)
            outline += piece
    return Printed(html, latex, False, len(outline), _longest(outline, most=len(outline)))


def _formula_length(latex: str) -> int:
    """A command counts as two digits, and so does a relation or a sign with its spaces."""
    signs = re.sub(r"\\[a-zA-Z]+|[-+=<>]", "00", latex)
    return len(re.sub(r"[\s{}^_\\]", "", signs))


def _longest(text: str, most: int = LONGEST_WORD) -> int:
    words = re.findall(rf"[^\s-]{{1,{max(most, 1)}}}-?", text)
    return max(map(len, words), default=0)
