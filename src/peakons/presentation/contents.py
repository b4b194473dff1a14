"""What a figure holds, as a little plain data for the snapshot.

It leaves out what Matplotlib chooses, which changes with its version: ticks, margins and pixels.
"""

from typing import Any

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.text import Annotation
from numpy.typing import ArrayLike

from peakons.presentation.motion import spread

SAMPLES = 5  # of a curve's points


def contents(figure: Figure) -> dict[str, Any]:
    """Flat, with keys that say where to look, such as "axes 1, line 2"."""
    held: dict[str, Any] = {"title": figure.get_suptitle(), "legend": _legend(figure)}
    for number, axes in enumerate(figure.axes, 1):
        title = axes.get_title("left") + axes.get_title()
        labels = [axes.get_xlabel(), axes.get_ylabel(), title]
        held[f"axes {number}"] = [*labels, axes.get_xscale(), axes.get_yscale()]
        if axes.get_label() == "<colorbar>":
            continue
        for kind, items in _drawn_in(axes).items():
            for k, item in enumerate(items, 1):
                held[f"axes {number}, {kind} {k}"] = item
    return held


def _legend(figure: Figure) -> list[list[str]]:
    """The text and the look of every entry, in the figure's legends and then in its axes'."""
    of_axes = [axes.get_legend() for axes in figure.axes]
    entries = []
    for legend in filter(None, [*figure.legends, *of_axes]):
        for text, handle in zip(legend.get_texts(), legend.legend_handles):
            entries.append([text.get_text(), _look(handle)])
    return entries


def _drawn_in(axes: Any) -> dict[str, list[Any]]:
    return {
        "line": [_line(line, axes) for line in axes.lines],
        "text": [_text(text) for text in axes.texts],
        "image": [_numbers(np.ma.array(image.get_array()).compressed()) for image in axes.images],
        "points": [_numbers(points.get_offsets()) for points in axes.collections],
    }


def _line(line: Any, axes: Any) -> list[Any]:
    points = line.get_xydata()
    transform = line.get_transform()
    if transform.contains_branch(axes.transData):  # a waterfall moves its curves
        points = (transform - axes.transData).transform(points)
    label = "" if line.get_label().startswith("_") else line.get_label()
    return [label, _look(line), *map(_numbers, points.T)]


def _text(text: Any) -> list[Any]:
    if not isinstance(text, Annotation):
        return [text.get_text(), _numbers(text.get_position())]
    arrow = [_look(text.arrow_patch), _numbers(text.xyann)] if text.arrow_patch else []
    return [text.get_text(), _numbers(text.xy), *arrow]


def _look(artist: Any) -> str:
    if hasattr(artist, "get_marker"):
        return f"{to_hex(artist.get_color())} {artist.get_linestyle()} {artist.get_marker()}"
    if hasattr(artist, "get_arrowstyle"):
        return f"{to_hex(artist.get_edgecolor())} {artist.get_linestyle()} arrow"
    return ""


def _numbers(values: ArrayLike) -> list[float]:
    """A few of the values, in order. If there are more, also the least, the greatest and the mean
    size, so that a change in any of them shows."""
    every = np.asarray(values, float).ravel()
    finite = every[np.isfinite(every)]
    kept = finite[spread(len(finite), SAMPLES)].tolist()
    if len(finite) > SAMPLES:
        kept += [finite.min(), finite.max(), abs(finite).mean()]
    return [float(f"{value:.7g}") for value in kept]
