"""What `peakons evolve`, `solve` and `spectrum` do."""

import os
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import IO, Any

import numpy as np

from peakons.cli.flags import case_of, flag
from peakons.inputs.case import Case
from peakons.inputs.description import MAX_RESULT_ROWS
from peakons.numerics.errors import InputError, RefusalError, warn
from peakons.presentation.files import replacing
from peakons.presentation.motion import Motion, write_csv

MAX_SPECTRUM = 50_000  # peakons; the cost is O(N²)
POINTS = 401
PLOT_FORMATS = ("png", "pdf", "svg")
OTHER_FORMAT = re.compile(
    r"\.(arrow|bz2|db|docx|eps|feather|gif|gz|h5|hdf5?|html?|ipynb|jpe?g|jsonl?|mat|md|mp4|nc|"
    r"np[yz]|ods|parquet|pdf|pickle|pkl|png|rdata|rds|sqlite|svg|tab|tar|tex|tiff?|toml|tsv|vtk|"
    r"webp|xls[mx]?|xml|xz|ya?ml|zip|zst)"
)

Results = tuple[Callable[[IO[str]], object], Callable[[Any], Any]]


def run(arguments: Namespace) -> None:
    if str(arguments.output) == "-":
        arguments.output = None
    case = case_of(arguments)
    _check_outputs(arguments, case)
    write, draw = _spectrum(case) if arguments.command == "spectrum" else _motion(case, arguments)
    # Both files are complete before either takes its place.
    with ExitStack() as drafts:
        if arguments.plot:
            from peakons.presentation import plots, style

            kind = arguments.plot.suffix[1:].lower()
            style.save(draw(plots), drafts.enter_context(replacing(arguments.plot)), kind)
        if arguments.output:
            with drafts.enter_context(replacing(arguments.output)).open("w", newline="") as file:
                write(file)
        else:
            write(sys.stdout)


def _check_outputs(arguments: Namespace, case: Case) -> None:
    output, plot = arguments.output, arguments.plot
    if plot and plot.suffix[1:].lower() not in PLOT_FORMATS:
        raise InputError(f"{plot}: end the plot's name in .png, .pdf or .svg")
    taken = {path.resolve() for path in [arguments.file, *case.files] if path}
    for path in filter(None, [output, plot]):
        if path.resolve() in taken:
            raise InputError(f"{path}: this is also an input or the other output. Use another name")
        taken.add(path.resolve())
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path}: cannot be written. Name a file in a folder that exists")
    if output and OTHER_FORMAT.fullmatch(output.suffix.lower()):
        raise InputError(
            f"{output}: -o writes CSV, not {output.suffix}. End the name in .csv; for a picture, "
            "use --plot"
        )
    grid = getattr(arguments, "write", None) == "wave"
    for key, is_used, partner in [
        ("kind", plot, "--plot"),
        ("points", grid, "--write wave"),
        ("x_range", plot or grid, "--plot or --write wave"),
    ]:
        if getattr(arguments, key, None) is not None and not is_used:
            raise InputError(f"{flag(key)} has no effect without {partner}. Add that, or remove it")


def _motion(case: Case, arguments: Namespace) -> Results:
    options: dict[str, Any] = {"progress": sys.stderr.isatty()}
    points = POINTS if arguments.points is None else arguments.points
    if arguments.write == "wave" and not 2 <= points <= MAX_RESULT_ROWS // case.states:
        raise InputError(
            f"--points must be at least 2, and {case.states:,} states of {points:,} points must "
            f"stay within the limit of {MAX_RESULT_ROWS:,} rows"
        )
    if case.t_end is not None and (arguments.write == "collisions" or arguments.kind == "map"):
        options["collisions"] = True
    result = case.run(**options)
    if case.wave and case.wave.n:
        warn(case.error_from_n(result))
    motion = Motion(result, case.x_range)
    writers: dict[str, Callable[[IO[str]], object]] = {
        "peakons": lambda file: write_csv(result, file),
        "wave": lambda file: file.writelines(_wave_rows(motion, points)),
        "collisions": lambda file: file.writelines(_collision_rows(result)),
    }
    kind = arguments.kind or "snapshots"
    return writers[arguments.write], lambda plots: plots.plot(motion, kind, title=case.title)


def _wave_rows(motion: Motion, points: int) -> Iterator[str]:
    grid = np.linspace(*motion.extent(), points)
    yield f"{motion.clock_name},x,u\n"
    for clock, wave in zip(motion.clock.tolist(), motion.result.wave(grid)):
        for x, u in zip(grid.tolist(), wave.tolist()):
            yield f"{clock!r},{x!r},{u!r}\n"


def _collision_rows(solution: Any) -> Iterator[str]:
    yield "t,x,i,j\n"
    for t, x, (right, left) in solution.collisions:
        yield f"{float(t)!r},{float(x)!r},{right + 1},{left + 1}\n"


def _spectrum(case: Case) -> Results:
    if (size := len(case.start[0])) > MAX_SPECTRUM:
        raise RefusalError(f"{size:,} peakons is past the spectrum's limit of {MAX_SPECTRUM:,}")
    sigma = case.spectrum().tolist()
    lines = ["i,sigma\n", *(f"{i},{value!r}\n" for i, value in enumerate(sigma, 1))]
    series = {"spectrum": (range(1, size + 1), sigma)}
    return (
        lambda file: file.writelines(lines),
        lambda plots: plots.titled(
            plots.curves(series, "$i$", r"$\sigma_i$", xscale="linear", yscale="linear"), case.title
        ),
    )
