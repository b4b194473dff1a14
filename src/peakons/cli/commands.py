"""What `peakons evolve`, `solve` and `spectrum` do."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import ExitStack
from typing import IO, Any

from peakons.inputs.case import Case
from peakons.inputs.config import read_case
from peakons.inputs.document import Key, Places
from peakons.inputs.model import validated
from peakons.inputs.text import InputError
from peakons.presentation.files import replacing
from peakons.presentation.motion import Motion

MAX_SPECTRUM = 50_000  # peakons; the cost is O(N²)
PLOT_KINDS = ("png", "pdf", "svg")
# The keys of a case that each command uses, of those that say how it moves.
KEYS = {
    "evolve": {"delta", "steps", "every", "variables"},
    "solve": {"t_end", "frames", "tol", "alpha", "period", "kappa"},
    "spectrum": {"delta", "variables", "alpha", "period", "kappa"},
}
NEEDED = {"evolve": ["delta", "steps"], "solve": ["t_end"], "spectrum": []}


def run(arguments: Namespace) -> None:
    case = _case(arguments)
    _check_outputs(arguments, case)
    write, draw = (_spectrum if arguments.command == "spectrum" else _motion)(case)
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


def _case(arguments: Namespace) -> Case:
    """The file's case, with the flags laid over it."""
    path, keys = arguments.file, KEYS[arguments.command]
    data: dict[str, Any] = {"table": str(path)}
    places: Places = {(): str(path)}
    under: Key = ()
    if path.suffix.lower() in (".yaml", ".yml", ".json"):
        data, places, under = read_case(path, arguments.case)
    elif arguments.case:
        raise InputError(f"{path}: a table has no cases. Leave out --case")
    written = validated(Case, data, places, under)
    if "alpha" not in keys and written.alpha != 1:
        raise InputError(f"{path}: alpha: the paper's map has no length scale. Remove the key")
    if "period" not in keys and (written.period or written.kappa or arguments.period):
        raise InputError(f"{path}: the paper's map stays on the line. Remove period and kappa")
    data = {
        k: v for k, v in data.items() if k in keys or k not in {"formula"}.union(*KEYS.values())
    }
    if written.t_end is not None and written.delta is None:
        data.setdefault("variables", "true")  # it was written for the ODE
    for key in keys:
        if (value := getattr(arguments, key, None)) is not None:
            data[key], places[(*under, key)] = value, _flag(key)
    for key in NEEDED[arguments.command]:
        if data.get(key) is None:
            raise InputError(f"{path}: no {key} is given. Add {_flag(key)}")
    return validated(Case, data, places, under)


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def _check_outputs(arguments: Namespace, case: Case) -> None:
    if arguments.plot and arguments.plot.suffix[1:].lower() not in PLOT_KINDS:
        raise InputError(f"{arguments.plot}: end the plot's name in .png, .pdf or .svg")
    taken = {path.resolve() for path in [arguments.file, *case.files]}
    for path in filter(None, [arguments.output, arguments.plot]):
        if path.resolve() in taken:
            raise InputError(f"{path}: this is also an input or the other output. Use another name")
        taken.add(path.resolve())
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path}: cannot be written. Name a file in a folder that exists")


Results = tuple[Callable[[IO[str]], object], Callable[[Any], Any]]


def _motion(case: Case) -> Results:
    motion = Motion(case.run(progress=sys.stderr.isatty()))
    return motion.write_csv, lambda plots: plots.snapshots(motion, title=case.title)


def _spectrum(case: Case) -> Results:
    if (size := len(case.start[0])) > MAX_SPECTRUM:
        raise ValueError(f"{size:,} peakons is past the spectrum's limit of {MAX_SPECTRUM:,}")
    sigma = case.spectrum().tolist()
    lines = ["i,sigma\n", *(f"{i},{value!r}\n" for i, value in enumerate(sigma, 1))]
    series = {"spectrum": (range(1, size + 1), sigma)}
    return (
        lambda file: file.writelines(lines),
        lambda plots: plots.titled(
            plots.curves(series, "$i$", r"$\sigma_i$", xscale="linear", yscale="linear"), case.title
        ),
    )
