"""What `peakons evolve`, `solve` and `spectrum` do."""

import os
import re
import sys
from argparse import Namespace
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import IO, TYPE_CHECKING

import numpy as np

from peakons.cli.flags import case_of
from peakons.inputs.case import Case
from peakons.inputs.description import MAX_RESULT_ROWS
from peakons.numerics.errors import InputError, RefusalError, warn
from peakons.presentation.files import replacing
from peakons.presentation.motion import Motion, write_csv

if TYPE_CHECKING:  # Matplotlib is loaded only for a plot
    from peakons.presentation.style import Figure

MAX_SPECTRUM = 50_000  # peakons; the cost is O(N²)
DEFAULT_POINTS = 401
PLOT_FORMATS = ("png", "pdf", "svg")
OTHER_FORMAT = re.compile(
    r"\.(arrow|bz2|db|docx|eps|feather|gif|gz|h5|hdf5?|html?|ipynb|jpe?g|jsonl?|mat|md|mp4|nc|"
    r"np[yz]|ods|parquet|pdf|pickle|pkl|png|rdata|rds|sqlite|svg|tab|tar|tex|tiff?|toml|tsv|vtk|"
    r"webp|xls[mx]?|xml|xz|ya?ml|zip|zst)"
)


@dataclass(frozen=True)
class Eigenvalues:
    """The output of `spectrum`."""

    sigma: list[float]
    title: str | None

    def write(self, file: IO[str]) -> None:
        file.write("i,sigma\n")
        file.writelines(f"{i},{value!r}\n" for i, value in enumerate(self.sigma, 1))

    def figure(self) -> "Figure":
        from peakons.presentation import plots

        series = {"spectrum": (range(1, len(self.sigma) + 1), self.sigma)}
        figure = plots.curves(series, "$i$", r"$\sigma_i$", xscale="linear", yscale="linear")
        return plots.titled(figure, self.title)


@dataclass(frozen=True)
class Run:
    """The output of `evolve` or `solve`."""

    motion: Motion
    title: str | None
    table: str  # what the CSV holds: "peakons", "wave" or "collisions"
    points: int  # of the wave's grid
    kind: str  # of the plot

    def write(self, file: IO[str]) -> None:
        if self.table == "wave":
            self._write_wave(file)
        elif self.table == "collisions":
            self._write_collisions(file)
        else:
            write_csv(self.motion.result, file)

    def figure(self) -> "Figure":
        from peakons.presentation import plots

        motion = self.motion
        return plots.plot(motion.result, self.kind, x_range=motion.x_range, title=self.title)

    def _write_wave(self, file: IO[str]) -> None:
        motion = self.motion
        grid = np.linspace(*motion.extent(), self.points)
        file.write(f"{motion.clock_name},x,u\n")
        for time, wave in zip(motion.clock.tolist(), motion.result.wave(grid)):
            file.writelines(f"{time!r},{x!r},{u!r}\n" for x, u in zip(grid.tolist(), wave.tolist()))

    def _write_collisions(self, file: IO[str]) -> None:
        file.write("t,x,i,j\n")
        for collision in self.motion.result.collisions:
            right, left = collision.pair
            file.write(f"{float(collision.t)!r},{float(collision.x)!r},{right + 1},{left + 1}\n")


def run(arguments: Namespace) -> None:
    """Check what was asked, say how a table was read, compute, and write."""
    csv_path = None if str(arguments.output) == "-" else arguments.output
    case = case_of(arguments)
    _check_outputs(csv_path, arguments.plot, inputs=[arguments.file, *case.files])
    if arguments.command != "spectrum":
        _check_flags_have_effect(arguments)
    if case.files:
        print(f"peakons: {case.files[0]}: {case.given.how_read()}", file=sys.stderr)
    output = _eigenvalues(case) if arguments.command == "spectrum" else _run(case, arguments)
    _save(output, csv_path, arguments.plot)


def _check_outputs(csv_path: Path | None, plot: Path | None, inputs: list[Path | None]) -> None:
    if plot and _format(plot) not in PLOT_FORMATS:
        raise InputError(f"{plot}: end the plot's name in .png, .pdf or .svg")
    taken = {path.resolve() for path in inputs if path}
    for path in csv_path, plot:
        if path is None:
            continue
        if path.resolve() in taken:
            raise InputError(f"{path}: this is also an input or the other output. Use another name")
        taken.add(path.resolve())
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path}: cannot be written. Name a file in a folder that exists")
    if csv_path and OTHER_FORMAT.fullmatch(csv_path.suffix.lower()):
        raise InputError(
            f"{csv_path}: -o writes CSV, not {csv_path.suffix}. End the name in .csv; for a "
            "picture, use --plot"
        )


def _format(plot: Path) -> str:
    return plot.suffix.removeprefix(".").lower()


def _check_flags_have_effect(arguments: Namespace) -> None:
    def refusal(flag: str, partner: str) -> InputError:
        return InputError(f"{flag} has no effect without {partner}. Add that, or remove it")

    writes_wave = arguments.write == "wave"
    if arguments.kind is not None and not arguments.plot:
        raise refusal("--kind", "--plot")
    if arguments.points is not None and not writes_wave:
        raise refusal("--points", "--write wave")
    if arguments.x_range is not None and not (arguments.plot or writes_wave):
        raise refusal("--x-range", "--plot or --write wave")


def _eigenvalues(case: Case) -> Eigenvalues:
    p, _ = case.start
    if len(p) > MAX_SPECTRUM:
        raise RefusalError(f"{len(p):,} peakons is past the spectrum's limit of {MAX_SPECTRUM:,}")
    return Eigenvalues(case.spectrum().tolist(), case.title)


def _run(case: Case, arguments: Namespace) -> Run:
    points = DEFAULT_POINTS if arguments.points is None else arguments.points
    if arguments.write == "wave" and (points < 2 or points * case.states > MAX_RESULT_ROWS):
        raise InputError(
            f"--points must be at least 2, and {case.states:,} states of {points:,} points must "
            f"stay within the limit of {MAX_RESULT_ROWS:,} rows"
        )
    kind = arguments.kind or "snapshots"
    progress = sys.stderr.isatty()
    if arguments.command == "solve":
        shows_collisions = arguments.write == "collisions" or kind == "map"
        result = case.run(progress=progress, collisions=shows_collisions)
    else:
        result = case.run(progress=progress)
    if case.wave and (case.wave.n or case.chooses_nodes):
        warn(case.error_in_words(result))
    return Run(Motion(result, case.x_range), case.title, arguments.write, points, kind)


def _save(output: Eigenvalues | Run, csv_path: Path | None, plot: Path | None) -> None:
    """With no `csv_path` the CSV goes to standard output."""
    with ExitStack() as drafts:  # both files are complete before either takes its place
        if plot:
            from peakons.presentation import style

            figure = output.figure()
            draft = drafts.enter_context(replacing(plot))
            style.save(figure, draft, _format(plot))
        if csv_path:
            draft = drafts.enter_context(replacing(csv_path))
            with draft.open("w", newline="") as file:
                output.write(file)
        else:
            output.write(sys.stdout)
