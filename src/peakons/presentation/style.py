"""How every plot looks, and how it is saved."""

import warnings
from pathlib import Path
from typing import IO, Any

import matplotlib
from cycler import cycler
from matplotlib.figure import Figure

# Okabe and Ito's colours. The first four line styles are those of the paper's captions.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#888888"]
LINES = ["-", "--", ":", "-."]
DPI = 130

STYLE: Any = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=LINES * 2),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "figure.constrained_layout.use": True,
    "font.size": 10,
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "pdf.fonttype": 42,
    "svg.hashsalt": "peakons",
}
UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def new_figure(width: float = 6.4, height: float = 3.9) -> Figure:
    matplotlib.rcdefaults()  # a user's matplotlibrc must not change the results
    matplotlib.rcParams.update(STYLE)
    return Figure(figsize=(width, height))


def save(figure: Figure, target: Path | IO[bytes], kind: str) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a title may be in any script
        figure.savefig(target, format=kind, dpi=DPI, metadata=UNDATED.get(kind))
    figure.set_layout_engine("none")  # laid out once, so that every format looks the same
