"""Our own prose, from passages and captions, as HTML and as LaTeX.

A passage may use formulas between dollar signs, blank lines, **bold** and *italics*.
"""

import re
from unicodedata import decomposition, normalize

from markupsafe import Markup, escape

from peakons.presentation.latex import escaped

FORMULA = re.compile(r"(\$\$.+?\$\$|\$.+?\$)", re.DOTALL)
# A star inside a formula is skipped with that formula.
EMPHASIS = re.compile(rf"{FORMULA.pattern}|\*\*(?P<bold>.+?)\*\*|\*(?P<italic>[^*$]+)\*", re.DOTALL)
SCRIPT_LETTERS = "𝒜𝓛𝓡"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ"
# What plain text writes as mathematics. The words "a", "A" and "I" are left as they are.
SYMBOL = re.compile(
    rf"([{SUPERSCRIPTS}]+|[{SUBSCRIPTS}]+|[{SCRIPT_LETTERS}*<>|]|-(?=\d)(?<!\w-)"
    r"|(?<![A-Za-z0-9'’.])[b-zB-HJ-Z](?![A-Za-z0-9]))"
)


def as_html(passage: str) -> Markup:
    """One paragraph's content. MathJax sets the formulas."""

    def marked(match: re.Match[str]) -> str:
        if match["bold"]:
            return f"<strong>{match['bold']}</strong>"
        if match["italic"]:
            return f"<em>{match['italic']}</em>"
        return match[0]

    return Markup(EMPHASIS.sub(marked, str(escape(passage))))


def as_paragraphs(passage: str) -> Markup:
    paragraphs = [Markup("<p>{}</p>").format(as_html(text)) for text in passage.split("\n\n")]
    return Markup("\n").join(paragraphs)


def as_latex(passage: str) -> str:
    """A display joins the paragraph around it, as LaTeX would otherwise indent what follows."""

    def marked(match: re.Match[str]) -> str:
        if match["bold"]:
            return rf"\textbf{{{match['bold']}}}"
        if match["italic"]:
            return rf"\emph{{{match['italic']}}}"
        return match[0]

    latex = EMPHASIS.sub(marked, passage)
    latex = re.sub(r"(?<!\\)%", r"\\%", latex)
    return re.sub(r"\s*\$\$(.+?)\$\$\s*", r"\n\\[\1\\]\n", latex, flags=re.DOTALL)


def text_as_latex(text: str) -> str:
    """A caption or a statement, whose mathematics is written in Unicode, such as δ⁽ⁿ⁾ or p₂."""
    pieces = SYMBOL.split(text)
    words = map(escaped, pieces[0::2])
    symbols = map(_symbol, pieces[1::2])
    latex = next(words)
    for symbol, following in zip(symbols, words):
        latex += rf"\ensuremath{{{symbol}}}{following}"
    return latex


def _symbol(typed: str) -> str:
    plain = normalize("NFKC", typed).replace("−", "-")
    kind = decomposition(typed[0])
    if kind.startswith("<super>") or typed == "*":
        return f"^{{{plain}}}"
    if kind.startswith("<sub>"):
        return f"_{{{plain}}}"
    if typed in SCRIPT_LETTERS:
        return rf"\mathcal{{{plain}}}"
    return plain
