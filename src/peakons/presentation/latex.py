"""Any text, as LaTeX that prints it."""

import re
from unicodedata import normalize

from pylatexenc.latexencode import unicode_to_latex

PDFLATEX_HAS = re.compile("[ -~¡-ňŊ-žΑ-ΡΣ-ωϑϕϱϵ–—‘’‚“”„†•…′‹›⁰ⁱ⁴-₎€ℓ←-↔⇒∂∈∏∑−∓√∝∞∫∼≈≠≡≤≥≪≫⋅⟨⟩]")
ONLY_IN_T1 = '"«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„‹›'
# The usual commands for these print another sign, an empty radical or a bitmap.
OWN_COMMANDS = {
    "|": r"\textbar{}",
    '"': r"\textquotedbl",
    "`": r"\textasciigrave{}",
    "√": r"$\surd$",
    "←": r"$\leftarrow$",
    "↑": r"$\uparrow$",
    "→": r"$\to$",
    "↓": r"$\downarrow$",
}
LONGEST_WORD = 24  # a longer one may break


def escaped(text: str) -> str:
    """Safe in a table's cell. A run of white space becomes one space."""
    text = normalize("NFC", re.sub(r"\s+", " ", text))
    pieces = re.split(rf"(\S{{{LONGEST_WORD}}})(?=\S)", text)
    spelt = ["".join(map(_letter, piece)) for piece in pieces if piece]
    latex = r"\allowbreak{}".join(spelt)
    # Braces part ligatures, and keep \\ or a rule from taking a bracket or star as its argument.
    return re.sub(r"(?<=[-,'])(?=[-,'])|^(?=\s*[\[*])", "{}", latex)


def _letter(letter: str) -> str:
    if not PDFLATEX_HAS.match(letter):
        typed = letter if letter.isprintable() else ""
        return rf"\ifdefined\Umathcode {typed}\else[U+{ord(letter):04X}]\fi{{}}"
    latex = OWN_COMMANDS.get(letter) or unicode_to_latex(letter, unknown_char_warning=False)
    if letter in ONLY_IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {latex}}}"
    return str(latex)
