"""The case that a command runs: the file's, with the flags laid over it."""

import warnings
from argparse import Namespace
from typing import Any

from peakons.inputs.case import Case
from peakons.inputs.config import read_case
from peakons.inputs.document import Key, Places
from peakons.inputs.model import validated
from peakons.inputs.text import InputError
from peakons.numerics.errors import PeakonWarning

# These keys only say how far another command would move the peakons, not what they are.
UNUSED = {
    "evolve": {"t_end", "frames", "tol", "formula"},
    "solve": {"steps", "every", "formula"},
    "spectrum": {"steps", "every", "t_end", "frames", "tol", "formula"},
}
NEEDED = {"evolve": ["delta", "steps"], "solve": ["t_end"], "spectrum": []}


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def case_of(arguments: Namespace) -> Case:
    path, command = arguments.file, arguments.command
    data, places, under = _written(arguments)
    flags = {k: v for k, v in vars(arguments).items() if k in Case.model_fields and v is not None}
    places |= {(*under, key): flag(key) for key in flags}
    merged = validated(Case, data | flags, places, under)
    keys = merged.model_dump(exclude_defaults=True, exclude=UNUSED[command])
    for key in (key for key in NEEDED[command] if key not in keys):
        raise InputError(f"{path}: no {key} is given. Add {flag(key)}")
    if "delta" in flags and not merged.wave:
        if command == "solve":
            keys.setdefault("variables", "paper")
        elif data.get("t_end") is not None and data.get("delta") is None:
            keys.setdefault("variables", "true")  # it was written for the ODE
    case = validated(Case, keys, places, under)
    if command == "solve" and case.delta is not None and not case.in_paper_variables:
        if case.variables is None and not case.wave and not case.given.clock:
            note = (
                f"{path}: solve reads p and x as true variables, but evolve and spectrum read them "
                "as the paper's, for its delta. Say which with --variables, or the key variables"
            )
            warnings.warn(note, PeakonWarning, stacklevel=1)
        return case.model_copy(update={"delta": None})
    return case


def _written(arguments: Namespace) -> tuple[dict[str, Any], Places, Key]:
    path = arguments.file
    if path.suffix.lower() in (".yaml", ".yml", ".json"):
        if arguments.samples:
            raise InputError(f"{path}: --samples is for a table. In a case, use the key wave")
        return read_case(path, arguments.case)
    if arguments.case:
        raise InputError(f"{path}: a table has no cases. Leave out --case")
    table = {"table": str(path)}
    return {"wave": table} if arguments.samples else table, {(): str(path)}, ()
