"""The case that a command runs: the file's, with the flags laid over it."""

import io
import re
import sys
from argparse import Namespace
from typing import Any, cast

from peakons.inputs.case import Case
from peakons.inputs.config import read_case
from peakons.inputs.description import Wave
from peakons.inputs.document import Key, Places
from peakons.inputs.model import validated
from peakons.numerics.errors import InputError, warn

# These keys only say how far another command would move the peakons, not what they are.
UNUSED = {
    "evolve": {"t_end", "frames", "tol", "formula"},
    "solve": {"steps", "every", "formula"},
    "spectrum": {"steps", "every", "t_end", "frames", "tol", "formula"},
}
NEEDED = {"evolve": ["delta", "steps"], "solve": ["t_end"], "spectrum": []}
CASE_TEXT = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?(?: *\{| *(?:p|table|wave|cases) *:)")


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def case_of(arguments: Namespace) -> Case:
    path, command = arguments.file or "the flags", arguments.command
    data, places, under = _written(arguments)
    flags, wave = (
        {k: v for k, v in vars(arguments).items() if k in model.model_fields and v is not None}
        for model in (Case, Wave)
    )
    places |= {(*under, key): flag(key) for key in flags}
    places |= {(*under, "wave", key): flag(key) for key in wave}
    if wave:
        if "wave" not in data and not wave.keys() & {"u0", "interval"}:
            raise InputError(f"{flag(min(wave))} is for a wave. Add --u0 or --samples")
        earlier = data["wave"] if isinstance(data.get("wave"), dict) else {}
        replaced = dict.fromkeys(["n", "error"] if wave.keys() & {"n", "error"} else [])
        flags["wave"] = earlier | replaced | wave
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
            warn(
                f"{path}: solve reads p and x as true variables, but evolve and spectrum read them "
                "as the paper's, for its delta. Say which with --variables, or the key variables"
            )
        if "delta" in flags:
            warn("--delta is no time step, and is ignored: the start is in true variables already")
        return case.model_copy(update={"delta": None})
    if command == "solve" and "delta" in flags and not case.given.clock:
        warn(
            "--delta is no time step: p and x were read as the paper's variables for that step of "
            "its map, and converted. The solver chooses its own steps, by --tol"
        )
    return case


def _written(arguments: Namespace) -> tuple[dict[str, Any], Places, Key]:
    path = arguments.file
    if path is None:
        if arguments.case or arguments.samples or not (arguments.p or arguments.u0):
            raise InputError("give a FILE, or --p and --x, or --u0 and --interval")
        return {}, {(): "the flags"}, ()
    if path.suffix.lower() in (".yaml", ".yml", ".json") or (str(path) == "-" and _is_case_piped()):
        if arguments.samples:
            raise InputError(f"{path}: --samples is for a table. In a case, use the key wave")
        return read_case(path, arguments.case)
    if arguments.case:
        raise InputError(f"{path}: a table has no cases. Leave out --case")
    table = {"table": str(path)}
    return {"wave": table} if arguments.samples else table, {(): str(path)}, ()


def _is_case_piped() -> bool:
    """Peeks, so that all stays to be read. The old stdin is detached, lest it close the pipe."""
    stream = io.BufferedReader(cast(Any, sys.stdin).detach(), 2**20)
    sys.stdin = io.TextIOWrapper(stream)
    return CASE_TEXT.search(stream.peek()) is not None
