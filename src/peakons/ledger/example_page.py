"""The parts of notebooks/example.py that differ between the paper's three examples."""

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

import numpy as np
from IPython.display import Markdown

import peakons
from peakons.inputs.example import Example
from peakons.ledger.printed import Quantities
from peakons.ledger.printed_tables import side_by_side
from peakons.numerics.arguments import Floats
from peakons.presentation import comparisons, explorer
from peakons.presentation.example_figures import waterfall_of_example
from peakons.presentation.motion import spread
from peakons.presentation.style import Figure
from peakons.presentation.tables import Math, Table, Words

# notebooks/printed_values.py checks each of these accounts against a run.
ACCOUNTS = {
    1: "Three peakons start with the tallest at the back. The paper reports that it overtakes the "
    r"others, and that the amplitudes settle to the constants $1/\lambda_i$.",
    2: "A peakon meets an antipeakon, whose amplitude is negative. The paper reports that the two "
    "approach, swap places and part.",
    3: "A peakon meets an antipeakon, as in Example 2, but the time step is shortened just before "
    "they collide. The paper reports that the front between them turns vertical.",
}
# What each example's waterfall is there to show.
POINTS = {
    1: "The paper reports that the tallest peakon overtakes the others.",
    2: "The paper reports that a peakon and an antipeakon swap places.",
    3: "The paper reports that the front between the peaks turns vertical.",
}
LONGEST_WHOLE_TABLE = 13  # states
ROWS_OF_A_LONGER_ONE = 10


class ExamplePage:
    """`printed` has the paper's numbers for this example, under their ids."""

    def __init__(self, number: int, setup: Example, printed: Mapping[str, str]) -> None:
        self.number = number
        self.setup = setup
        self.orbit = setup.orbit(setup.steps)
        self.deltas = setup.deltas(setup.steps)
        self.snapshots = setup.snapshots or spread(len(self.orbit.n), 4)
        self.compared = Quantities({f"example{number}": setup}).compared(printed)

    def summary(self) -> Markdown:
        """What the paper reports, how far its numbers agree, and how the run starts."""
        setup = self.setup
        assert not isinstance(setup.delta, list), "an example refuses a list"
        address = explorer.link(*setup.doubles(), setup.delta, setup.steps, n=setup.steps)
        return Markdown(
            f"{ACCOUNTS.get(self.number, '')} {self._agreement()}\n\n"
            f"{self._start()} [Open this run in the explorer](../{address})."
        )

    def printed_numbers(self) -> Table:
        table = side_by_side(self.compared)
        without_the_example = [row[1:] for row in table.rows]
        return Table(table.columns[1:], without_the_example, table.digits)

    def states(self) -> Table:
        count = len(self.orbit.n)
        shown = spread(count, count if count <= LONGEST_WHOLE_TABLE else ROWS_OF_A_LONGER_ONE)
        rows = [
            [n, *self.orbit.p[n], *self.orbit.x[n], "yes" if self._is_real(n) else "no"]
            for n in shown
        ]
        subscripts = range(1, len(self.setup.p) + 1)
        variables = [Math(f"{name}_{{{i}}}") for name in "px" for i in subscripts]
        return Table([Math("n"), *variables, Words("$x$ is real")], rows)

    def figure(self, name: str, view: str) -> Figure:
        """With its caption. The view is "2d", "3d", or "true" for the true wave beside (38)."""
        if view == "true":
            return self._three_waves()
        if view == "2d":
            figure = peakons.plot(self.orbit, "snapshots", states=self.snapshots)
            opening = self._remark_on_heights(self.snapshots)
        else:
            figure = waterfall_of_example(self.number, self.orbit)
            opening = f" {POINTS.get(self.number, '')}{self._remark_on_heights(self.orbit.n)}"
        title = f"Figure {name.removeprefix('figure')}. {self._name_and_start()}."
        figure.caption = f"{title}{opening} {figure.caption}"
        return figure

    def animation_caption(self) -> str:
        return f"{self._name_and_start()}.{self._remark_on_heights(self.orbit.n)}"

    def _agreement(self) -> str:
        values = [number for number in self.compared if not number.is_residual]
        if not values:
            return ""
        worst = max(math.ulp(1), *(number.relative_difference for number in values))
        digits = math.floor(-math.log10(min(worst, 1)))
        residuals = len(self.compared) - len(values)
        if not residuals:
            return f"**Its {len(values)} printed numbers agree with ours to {digits} digits.**"
        return (
            f"**Of its printed numbers, {len(values)} agree with ours to {digits} digits.** "
            f"The other {residuals} are rounding noise."
        )

    def _start(self) -> str:
        text = (
            f"At n = 0 the amplitudes are p = {_listed(self.setup.p)}, "
            f"and the positions x = {_listed(self.setup.x)}. The time step is {self._steps()}."
        )
        return text.replace("*", r"\*")

    def _name_and_start(self) -> str:
        start = f"p = {_listed(self.setup.p)} and x = {_listed(self.setup.x)}"
        return f"Example {self.number}, from {start}, with {self._steps()}"

    def _steps(self) -> str:
        changes = np.flatnonzero(np.diff(self.deltas)) + 1
        later_steps = "".join(f", then {self.deltas[n]:g} from n = {n}" for n in changes)
        return f"δ = {self.deltas[0]:g}{later_steps}".replace("-", "−")

    def _is_real(self, n: int) -> bool:
        return bool(self.orbit.sign[n].min() > 0)

    @cached_property
    def _heights(self) -> Floats:
        return _heights(self.orbit.p, self.orbit.x)

    @cached_property
    def _true_heights(self) -> Floats:
        return _heights(self.orbit.true_p, self.orbit.true_x)

    def _remark_on_heights(self, drawn: Iterable[int]) -> str:
        """Near a collision: on the real state drawn in which (38) most exceeds the true wave."""
        if self.orbit.p[0].min() > 0:
            return ""
        excess = self._heights - self._true_heights
        n = max(filter(self._is_real, drawn), key=excess.__getitem__)
        return (
            " The paper's variables exaggerate the wave near the collision: "
            f"at n = {n} it is {self._heights[n]:.3g} high, "
            f"but {self._true_heights[n]:.3g} in true variables."
        )

    def _three_waves(self) -> Figure:
        """(38), the true wave, and the ODE's from the same true start."""
        orbit = self.orbit
        states = self.snapshots
        times = np.append(0, self.deltas.cumsum())[states]
        flow = peakons.solve(orbit.true_p[0], orbit.true_x[0], times, collisions=True)
        panels = {
            "The paper's variables": (orbit.p[states], orbit.x[states]),
            "True variables": (orbit.true_p[states], orbit.true_x[states]),
            "The ODE": (flow.p, flow.x),
        }
        labels = [f"$n = {n}$, $t = {t:.3g}$" for n, t in zip(states, times)]
        figure = comparisons.waves(panels, labels)
        figure.caption = (
            f"Example {self.number} in three ways. Left: the paper's variables, on a scale of "
            "their own. Middle: the same steps in true variables. Right: the peakon ODE from the "
            "same true start, at the time t that the steps add up to."
        )
        for collision in flow.collisions or []:
            figure.caption += f" Under the ODE the pair collides at t = {collision.t:.3g}."
        return figure


def _listed(values: Iterable[str]) -> str:
    return f"({', '.join(values)})".replace("-", "−")


def _heights(p: Floats, x: Floats) -> Floats:
    """The largest |u| at each step."""
    return np.array([abs(peakons.wave(p_n, x_n, x_n)).max() for p_n, x_n in zip(p, x)])
