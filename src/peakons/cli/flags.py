"""The case that a command runs: the file's, with the flags laid over it."""

import io
import re
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any, cast

from peakons.inputs.case import Case
from peakons.inputs.config import WrittenCase, read_case
from peakons.inputs.description import MAP_KEYS, MEANING_KEYS, ODE_KEYS, SHARED_KEYS, Wave
from peakons.inputs.model import Model, validated
from peakons.numerics.errors import InputError, warn

CASE_SUFFIXES = (".yaml", ".yml", ".json")
CASE_TEXT = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?(?: *\{| *(?:p|table|wave|cases) *:)")
PEEKED_BYTES = 2**20  # as many as a case may have


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def case_of(arguments: Namespace) -> Case:
    """Read the case, lay the flags over it, and keep the keys that the command uses."""
    written = _written(arguments)
    amended = _with_flags(written, arguments)
    whole = validated(Case, *amended)  # a wrong key is refused even if this command passes over it
    keys = _keys_for_command(whole, arguments)

    if arguments.delta is not None and not whole.wave:
        was_for_ode = written.data.get("t_end") is not None and written.data.get("delta") is None
        if arguments.command == "solve":
            keys.setdefault("variables", "paper")  # there, the flag can mean nothing else
        elif was_for_ode:
            keys.setdefault("variables", "true")

    case = validated(Case, keys, amended.places, amended.under)
    if arguments.command == "solve" and case.delta is not None:
        return _with_delta_explained(case, arguments)
    return case


def _written(arguments: Namespace) -> WrittenCase:
    """The case that FILE holds or stands for. With no FILE it is empty."""
    path = arguments.file
    if path is None:
        if arguments.case or arguments.samples or not (arguments.p or arguments.u0):
            raise InputError("give a FILE, or --p and --x, or --u0 and --interval")
        return WrittenCase({}, {(): "the flags"})
    if _holds_case(path):
        if arguments.samples:
            raise InputError(f"{path}: --samples is for a table. In a case, use the key wave")
        return read_case(path, arguments.case)
    if arguments.case:
        raise InputError(f"{path}: a table has no cases. Leave out --case")
    table = {"table": str(path)}
    return WrittenCase({"wave": table} if arguments.samples else table, {(): str(path)})


def _holds_case(path: Path) -> bool:
    if str(path) != "-":
        return path.suffix.lower() in CASE_SUFFIXES
    # Peek, so that all stays to be read. The old stdin is detached, lest it close the pipe.
    stream = io.BufferedReader(cast(Any, sys.stdin).detach(), PEEKED_BYTES)
    sys.stdin = io.TextIOWrapper(stream)
    return CASE_TEXT.search(stream.peek()) is not None


def _with_flags(written: WrittenCase, arguments: Namespace) -> WrittenCase:
    """Each flag overrides the key of its name, in the case or in its wave."""
    case_flags = _flags_for(Case, arguments)
    wave_flags = _flags_for(Wave, arguments)
    data = written.data | case_flags
    places = dict(written.places)
    for key in case_flags:
        places[(*written.under, key)] = flag(key)
    for key in wave_flags:
        places[(*written.under, "wave", key)] = flag(key)

    if wave_flags:
        if "wave" not in data and "u0" not in wave_flags and "interval" not in wave_flags:
            raise InputError(f"{flag(min(wave_flags))} is for a wave. Add --u0 or --samples")
        wave = data["wave"] if isinstance(data.get("wave"), dict) else {}
        if "n" in wave_flags or "error" in wave_flags:  # either takes the place of both
            wave = wave | {"n": None, "error": None}
        data["wave"] = wave | wave_flags
    return WrittenCase(data, places, written.under)


def _flags_for(model: type[Model], arguments: Namespace) -> dict[str, Any]:
    given = {key: value for key, value in vars(arguments).items() if value is not None}
    return {key: value for key, value in given.items() if key in model.model_fields}


def _keys_for_command(case: Case, arguments: Namespace) -> dict[str, Any]:
    """The case's keys, without those that only say how another command would move the peakons."""
    match arguments.command:
        case "evolve":
            needed, of_motion = ["delta", "steps"], MAP_KEYS
        case "solve":
            needed, of_motion = ["t_end"], ODE_KEYS
        case _:
            needed, of_motion = [], set()
    keys = case.model_dump(exclude_defaults=True, include=of_motion | SHARED_KEYS | MEANING_KEYS)
    for key in needed:
        if key not in keys:
            raise InputError(f"{arguments.file or 'the flags'}: no {key} is given. Add {flag(key)}")
    return keys


def _with_delta_explained(case: Case, arguments: Namespace) -> Case:
    """The ODE uses a delta only to convert the paper's variables. Say so where it may surprise."""
    is_flag = arguments.delta is not None
    if case.in_paper_variables:
        if is_flag and not case.given.clock:
            warn(
                "--delta is no time step: p and x were read as the paper's variables for that step "
                "of its map, and converted. The solver chooses its own steps, by --tol"
            )
        return case

    if case.variables is None and not case.wave and not case.given.clock:
        warn(
            f"{arguments.file}: solve reads p and x as true variables, but evolve and spectrum "
            "read them as the paper's, for its delta. Say which with --variables, or the key "
            "variables"
        )
    if is_flag:
        warn("--delta is no time step, and is ignored: the start is in true variables already")
    return case.model_copy(update={"delta": None})
