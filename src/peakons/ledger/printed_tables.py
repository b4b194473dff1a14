"""The tables that set the paper's printed numbers, and its account of Example 3, beside ours."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

import peakons
from peakons.ledger.printed import Comparison
from peakons.numerics.arguments import Floats
from peakons.numerics.orbit import Orbit
from peakons.presentation.tables import Math, Table, Words


def side_by_side(numbers: Sequence[Comparison]) -> Table:
    """Narrow enough for an article's page, so that each number stays beside its difference."""
    rows: list[list[Any]] = []
    for number in numbers:
        quantity = number.quantity
        ours = number.ours if number.is_residual else repr(number.ours)  # noise needs no 16 digits
        difference = "noise" if number.is_residual else number.relative_difference
        rows.append([quantity.example_number, quantity.symbol(), number.printed, ours, difference])
    return Table(["Example", "Quantity", "Printed", "Ours", "Relative difference"], rows, digits=2)


class Abridged(Table):
    """Looks like the table `shown`, on a page and in print. Its CSV is the table `in_full`."""

    def __init__(self, shown: Table, in_full: Table) -> None:
        super().__init__(shown.columns, shown.rows, shown.digits, shown.headings)
        self.in_full = in_full

    def csv(self) -> str:
        return self.in_full.csv()


def last_bits_table(residuals: Sequence[Comparison], speeds: Floats) -> Table:
    """Each printed residual, as a multiple of the last bit of its peakon's speed."""
    rows = []
    for residual in residuals:
        speed = speeds[residual.quantity.i]
        last_bits = residual.printed_value * speed / np.spacing(speed)
        rows.append([residual.quantity.symbol(), residual.printed, last_bits])
    return Table(["Residual", "Printed", "In last bits"], rows)


@dataclass(frozen=True)
class Front:
    """What lies between two peakons, at each step."""

    gaps: Floats
    heights: Floats  # the greater value of u at the two peaks
    slopes: Floats  # the mean slope of u between them

    @classmethod
    def of(cls, p: Floats, x: Floats) -> Self:
        at_the_peaks = np.array([peakons.wave(p_n, x_n, x_n) for p_n, x_n in zip(p, x)])
        gaps = x[:, 0] - x[:, 1]
        rises = at_the_peaks[:, 0] - at_the_peaks[:, 1]
        return cls(gaps, heights=at_the_peaks.max(axis=1), slopes=rises / gaps)


def fronts_table(orbit: Orbit) -> Table:
    """At every second step, in the paper's variables and in true ones."""
    fronts = {"paper's": Front.of(orbit.p, orbit.x), "true": Front.of(orbit.true_p, orbit.true_x)}
    columns: dict[str | Math | Words, Any] = {Math("n"): orbit.n}
    for variables, front in fronts.items():
        columns[f"Gap, {variables}"] = front.gaps
        columns[f"Height, {variables}"] = front.heights
        columns[f"Slope, {variables}"] = front.slopes
    rows = list(zip(*columns.values()))
    return Table(list(columns), rows[::2], digits=3)
