"""How every plot looks, and how it is saved. Import this module before Matplotlib."""

import io
import logging
import os
import re
import sys
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import IO, Any

from peakons.numerics.errors import warn

# Matplotlib refuses to load under an MPLBACKEND that is not installed. Files need no backend.
_backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
try:
    import matplotlib.figure
    import matplotlib.style
    from cycler import cycler
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.font_manager import findfont, get_font
    from matplotlib.text import Text
finally:
    if _backend is not None:
        os.environ["MPLBACKEND"] = _backend
if _backend:
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend

# Okabe and Ito's colours. The first four line styles are those of the paper's captions.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
LINES = ["solid", "dashed", "dotted", "dash-dotted"]
GREY = "0.55"
DPI = 150
PRINT_DPI = 300  # of a map of u inside a vector file
VECTOR_FORMATS = ("pdf", "svg", "eps", "ps")
# Computer Modern, as in the paper and on the pages. It is in TeX's encoding and would draw < as ¡,
# so text with other characters is set in the full fonts. All three come with Matplotlib.
FULL_FONTS = ["STIXGeneral", "DejaVu Sans"]
COMPUTER_MODERN = re.compile(r"[A-Za-z0-9\s.,:;!?'()\[\]/+=%&*−-]*")
SYMBOL = re.compile(r"\$(\w|\\\w+)(_\w)?\$")
# Embedding Computer Modern in a PDF would report the old dates in its files.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").addFilter(lambda r: "timestamp" not in r.msg)

STYLE: Any = {
    "axes.formatter.limits": (-4, 5),
    "axes.labelsize": 12.5,
    "axes.linewidth": 0.7,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=["-", "--", ":", "-."] * 2),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "figure.dpi": DPI,
    "font.family": ["cmr10", FULL_FONTS[0]],
    "font.size": 11.5,
    "legend.columnspacing": 1.5,
    "legend.fontsize": 11,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "mathtext.fontset": "cm",
    "pdf.fonttype": 42,
    "svg.hashsalt": "peakons",
}
UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


@contextmanager
def styled() -> Iterator[None]:
    """Our settings in place of the user's, within a block or a decorated function."""
    within = matplotlib.rcParams["svg.hashsalt"] == STYLE["svg.hashsalt"]
    settings = nullcontext() if within else matplotlib.style.context(["default", STYLE])
    with settings, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `_choose_font` has said so, once
        warnings.filterwarnings("ignore", "cmr10 font")  # the full fonts give it a minus sign
        yield


class Figure(matplotlib.figure.Figure):
    """Keeps its style wherever it is drawn. `caption` says in words what it shows."""

    caption = ""

    @styled()
    def savefig(self, fname: Any, **options: Any) -> None:
        suffix = Path(fname).suffix[1:] if isinstance(fname, str | os.PathLike) else ""
        kind = (options.get("format") or suffix).lower()
        options.setdefault("metadata", UNDATED.get(kind))
        if kind in VECTOR_FORMATS:
            options.setdefault("dpi", PRINT_DPI)
        super().savefig(fname, **options)

    @styled()
    def draw(self, renderer: Any) -> None:
        if self.get_layout_engine():  # or else `save` has done it
            _set_type(self)
        super().draw(renderer)

    def _repr_png_(self) -> bytes:
        png = io.BytesIO()
        self.savefig(png, format="png")
        return png.getvalue()


@styled()
def new_figure(width: float = 6.4, height: float = 3.9) -> Figure:
    figure = Figure(figsize=(width, height))
    figure.set_layout_engine("constrained", w_pad=0.08, h_pad=0.06)
    FigureCanvasAgg(figure)
    return figure


@styled()
def titled(figure: Figure, title: str | None) -> Figure:
    if title:
        text = "".join(c if c.isprintable() else " " for c in title)
        _choose_font(figure.suptitle(textwrap.fill(text, 64), parse_math=False))
    return figure


def math_number(value: float, digits: int = 4) -> str:
    """A number, to stand between dollar signs."""
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    if not exponent:
        return mantissa
    power = f"10^{{{int(exponent)}}}"
    return power if mantissa == "1" else rf"{mantissa}{{\times}}{power}"


def _choose_font(text: Text) -> None:
    """Use the full fonts where Computer Modern will not do, and warn if they will not either."""
    words = " ".join(text.get_text().split())
    if text.get_parse_math():
        words = re.sub(r"\$[^$]*\$", "", words)
    if text.get_fontfamily()[0] != "cmr10" or COMPUTER_MODERN.fullmatch(words):
        return
    text.set_fontfamily(FULL_FONTS)
    lost = "".join(character for character in words if not _can_be_drawn(character))
    if lost:
        warn(f"the plot's fonts cannot draw {lost!r} in {words!r}")


def _can_be_drawn(character: str) -> bool:
    return any(get_font(findfont(name)).get_char_index(ord(character)) for name in FULL_FONTS)


def _set_type(figure: Figure) -> None:
    for text in figure.findobj(Text):
        _choose_font(text)
    for axes in figure.axes:
        if SYMBOL.fullmatch(axes.get_ylabel()):  # on its side, u reads as n
            side = "right" if axes.yaxis.get_label_position() == "left" else "left"
            axes.yaxis.label.set(rotation=0, rotation_mode="default", va="center", ha=side)
            axes.yaxis.labelpad = 9


@styled()
def save(figure: Figure, target: Path | IO[bytes], kind: str) -> None:
    # Laid out once, every format looks the same, and is drawn once rather than twice.
    if layout := figure.get_layout_engine():
        _set_type(figure)
        layout.execute(figure)
        figure.set_layout_engine(None)
    figure.savefig(target, format=kind)
