"""Figure 1: what each new value of equation (24) depends on."""

from peakons.presentation.style import COLOURS, Figure, new_figure, styled

OLD, NEW, TARGET = COLOURS[0], COLOURS[1], "black"
COLUMNS = ["1", None, "i-1", "i", "i+1", None, "N"]


@styled()
def dependency_diagram() -> Figure:
    figure = new_figure(7.6, 3.3)
    axes = figure.add_subplot(xlim=(-1.2, 6.5), ylim=(-0.75, 1.3))
    axes.set_axis_off()
    middle, boxes = COLUMNS.index("i"), {}
    for height, time in ((1, "n"), (0, "n+1")):
        axes.text(-0.9, height, f"${time}$", ha="center", va="center", fontsize=11)
        for column, index in enumerate(COLUMNS):
            if index is None:
                axes.text(column, height, r"$\cdots$", ha="center", va="center")
                continue
            used = column >= middle if height else column <= middle
            target = (column, height) == (middle, 0)
            edge = "0.75" if not used else TARGET if target else OLD if height else NEW
            boxes[column, height] = axes.text(
                column,
                height,
                f"$p_{{{index}}}^{{({time})}}$\n$x_{{{index}}}^{{({time})}}$",
                ha="center",
                va="center",
                color="black" if used else "0.55",
                bbox={"boxstyle": "round", "ec": edge, "fc": "0.9" if target else "w", "lw": 1.5},
            )
    for (column, height), box in boxes.items():
        if column >= middle if height else column < middle:
            arrow = {
                "arrowstyle": "-|>",
                "color": OLD if height else NEW,
                "linestyle": "-" if height else "--",
                "connectionstyle": f"arc3,rad={0.45 * (not height and column < middle - 1)}",
                "patchA": box.get_bbox_patch(),
                "patchB": boxes[middle, 0].get_bbox_patch(),
            }
            axes.annotate("", (middle, 0), (column, height), arrowprops=arrow)
    axes.plot([], "-", color=OLD, label=r"old values, $j \geq i$, with $\delta^{(n)}$")
    axes.plot([], "--", color=NEW, label=r"new values, $j < i$, with $\delta^{(n+1)}$")
    figure.legend(loc="outside lower center", ncols=2)
    return figure
