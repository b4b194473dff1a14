"""How every plot looks, and how it is saved. Import this module before Matplotlib."""

import io
import os
import sys
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from peakons.numerics.errors import PeakonWarning

# Matplotlib refuses to load under an MPLBACKEND that is not installed. Files need no backend.
_backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
try:
    import matplotlib.figure
    import matplotlib.style
    from cycler import cycler
    from matplotlib import font_manager
finally:
    if _backend is not None:
        os.environ["MPLBACKEND"] = _backend
if _backend:
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend

# Okabe and Ito's colours. The first four line styles are those of the paper's captions.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
LINES = ["-", "--", ":", "-."]
DPI = 130
FONTS = ["STIXGeneral", "DejaVu Sans"]  # both come with Matplotlib

STYLE: Any = {
    "axes.formatter.limits": (-4, 5),
    "axes.formatter.use_mathtext": False,
    "axes.labelsize": 13,
    "axes.linewidth": 0.7,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=LINES * 2),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "figure.constrained_layout.use": True,
    "figure.dpi": DPI,
    "font.family": FONTS,
    "font.size": 11.5,
    "legend.frameon": False,
    "lines.linewidth": 1.5,
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
    "svg.hashsalt": "peakons",
}
UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


@contextmanager
def styled() -> Iterator[None]:
    """Our settings in place of the user's, within a block or a decorated function."""
    with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `titled` has said so, once
        yield


class Figure(matplotlib.figure.Figure):
    """Keeps its style wherever it is drawn. `caption` says in words what it shows."""

    caption = ""

    @styled()
    def savefig(self, fname: Any, **options: Any) -> None:
        suffix = Path(fname).suffix[1:] if isinstance(fname, str | os.PathLike) else ""
        options.setdefault("metadata", UNDATED.get((options.get("format") or suffix).lower()))
        super().savefig(fname, **options)

    def _repr_png_(self) -> bytes:
        png = io.BytesIO()
        self.savefig(png, format="png")
        return png.getvalue()


@styled()
def new_figure(width: float = 6.4, height: float = 3.9) -> Figure:
    return Figure(figsize=(width, height))


@styled()
def titled(figure: Figure, title: str | None) -> Figure:
    if title:
        printable = "".join(c if c.isprintable() else " " for c in title)
        fonts = (font_manager.get_font(font_manager.findfont(name)) for name in FONTS)
        missing = dict.fromkeys(printable)
        for font in fonts:
            missing = {c: None for c in missing if not font.get_char_index(ord(c))}
        if missing:
            message = f"the plot's font cannot draw {' '.join(missing)} in the title {printable!r}"
            warnings.warn(message, PeakonWarning, stacklevel=3)
        figure.suptitle(textwrap.fill(printable, 64), parse_math=False)
    return figure


def save(figure: Figure, target: Path | IO[bytes], kind: str) -> None:
    figure.savefig(target, format=kind)
    figure.set_layout_engine("none")  # laid out once, so that every format looks the same
