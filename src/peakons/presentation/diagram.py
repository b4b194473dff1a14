"""Figure 1: what each new value of equation (24) depends on."""

from typing import Any

from peakons.presentation.style import COLOURS, Figure, new_figure, styled

OLD = COLOURS[0]
NEW = COLOURS[1]
COLUMNS = ["1", None, "i-1", "i", "i+1", None, "N"]  # None stands for dots
MIDDLE = COLUMNS.index("i")
# The two rows, by their height in the picture.
OLD_ROW = 1
NEW_ROW = 0
TIMES = {OLD_ROW: "n", NEW_ROW: "n+1"}
TARGET = (MIDDLE, NEW_ROW)
BEND = 0.45  # of an arrow that must pass another box
CENTRED: dict[str, Any] = {"ha": "center", "va": "center"}


@styled()
def dependency_diagram() -> Figure:
    """A box for each peakon at two steps, and an arrow from each box that the target uses."""
    figure = new_figure(7.6, 3.3)
    axes = figure.add_subplot(xlim=(-1.2, 6.5), ylim=(-0.75, 1.3))
    axes.set_axis_off()

    boxes = {}
    for row, time in TIMES.items():
        axes.text(-0.9, row, f"${time}$", fontsize=11, **CENTRED)
        for column, index in enumerate(COLUMNS):
            if index is None:
                axes.text(column, row, r"$\cdots$", **CENTRED)
            else:
                boxes[column, row] = _draw_box(axes, column, row)

    for (column, row), box in boxes.items():
        if _is_used(column, row):
            ends = {"patchA": box.get_bbox_patch(), "patchB": boxes[TARGET].get_bbox_patch()}
            axes.annotate("", TARGET, (column, row), arrowprops=_arrow(column, row) | ends)

    axes.plot([], "-", color=OLD, label=r"old values, $j \geq i$, with $\delta^{(n)}$")
    axes.plot([], "--", color=NEW, label=r"new values, $j < i$, with $\delta^{(n+1)}$")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _is_used(column: int, row: int) -> bool:
    """Whether (24) needs this box to find the target."""
    return column >= MIDDLE if row == OLD_ROW else column < MIDDLE


def _draw_box(axes: Any, column: int, row: int) -> Any:
    ink = "black"
    fill = "white"
    if (column, row) == TARGET:
        edge = "black"
        fill = "0.9"
    elif _is_used(column, row):
        edge = OLD if row == OLD_ROW else NEW
    else:
        edge = "0.75"
        ink = "0.55"
    indices = f"_{{{COLUMNS[column]}}}^{{({TIMES[row]})}}"
    box = {"boxstyle": "round", "edgecolor": edge, "facecolor": fill, "linewidth": 1.5}
    return axes.text(column, row, f"$p{indices}$\n$x{indices}$", color=ink, bbox=box, **CENTRED)


def _arrow(column: int, row: int) -> dict[str, Any]:
    if row == OLD_ROW:
        return {"arrowstyle": "-|>", "color": OLD, "linestyle": "-"}
    bend = BEND if column < MIDDLE - 1 else 0
    return {
        "arrowstyle": "-|>",
        "color": NEW,
        "linestyle": "--",
        "connectionstyle": f"arc3,rad={bend}",
    }
