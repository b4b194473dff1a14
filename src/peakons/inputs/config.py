"""The workflow's config: the shipped files, overlaid with the user's."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from peakons.inputs.case import Case
from peakons.inputs.description import SOURCES
from peakons.inputs.document import Key, Places, read_yaml
from peakons.inputs.example import Example, Numeral
from peakons.inputs.model import Model, located, suggestion, validated
from peakons.inputs.sweep import Sweep
from peakons.numerics.errors import warn

Verdict = Literal["holds", "holds-with-correction", "rounding-dependent", "fails"]
Name = Annotated[str, Field(min_length=1, max_length=200)]
PRINTED_ID = re.compile(
    r"(example[123])\.(?:(p|exp_x)(\d+)\.n(\d{1,3})|(sigma|speed_residual)(\d+))"
)


class Examples(Model):
    example1: Example
    example2: Example
    example3: Example


class Config(Model):
    examples: Examples
    printed: dict[str, Numeral]
    expected: dict[str, Verdict]
    cases: Annotated[dict[Name, Case], Field(max_length=500)] = {}
    sweeps: Annotated[dict[Name, Sweep], Field(max_length=100)] = {}

    @model_validator(mode="after")
    def _ids_are_known(self) -> Self:
        for name in self.printed:
            if not PRINTED_ID.fullmatch(name):
                raise ValueError(f"printed.{name} is no known id. Write one like example2.p1.n6")
        return self


def load(paths: Iterable[Path], overrides: dict[str, Any] | None = None) -> tuple[Config, Places]:
    """Later files win. A case that gives its own peakons replaces one of the same name."""
    data: dict[str, Any] = {}
    places: Places = {}
    for path in paths:
        layer, layer_places = read_yaml(path)
        if any(key in layer for key in SOURCES):
            raise located(layer_places, (), "put the case under 'cases:', with a name")
        if isinstance(layer.get("cases"), dict):
            for case in layer["cases"].values():
                _anchor_tables(case, path)
        _overlay(data, layer, ())
        places |= layer_places
    for key, value in (overrides or {}).items():
        _overlay(data, {key: value}, ())
        places = {k: v for k, v in places.items() if k[:1] != (key,)} | {(key,): "config"}
    return validated(Config, data, places), places


def read_case(path: Path, name: str | None) -> tuple[dict[str, Any], Places, Key]:
    """One case, as data that flags may yet amend: a file's top level, or an entry under `cases`."""
    data, places = read_yaml(path)
    key: Key = ()
    if isinstance(cases := data.get("cases"), dict) and cases:
        if name is None and len(cases) > 1:
            raise located(places, ("cases",), f"choose with --case: {', '.join(cases)}")
        name = next(iter(cases)) if name is None else name
        if name not in cases:
            raise located(places, ("cases",), f"no case {name!r}. {suggestion(name, list(cases))}")
        beside, data, key = data, cases[name], ("cases", name)
        if not isinstance(data, dict):
            raise located(places, key, "expected 'key: value' lines here")
        for stray in sorted(beside.keys() - Config.model_fields):
            problem = located(places, (stray,), "this key stands beside 'cases', in no case")
            if stray in Case.model_fields.keys() - data - {"title"}:
                raise problem
            if not isinstance(beside[stray], dict | list):  # a block may be there for <<
                warn(f"{problem}, and is ignored")
    elif not data:
        raise located(places, (), "the file is empty")
    elif name is not None:
        warn(f"{path} has no 'cases:' to choose from, so --case is ignored")
    _anchor_tables(data, path)
    return data, places, key


def _anchor_tables(case: Any, source: Path) -> None:
    """A table's path is written relative to the file that names it."""
    for holder in (case, case.get("wave")) if isinstance(case, dict) else ():
        if isinstance(holder, dict) and isinstance(holder.get("table"), str):
            path = source.parent.resolve() / os.path.expanduser(holder["table"])
            inside = path.is_relative_to(Path.cwd())
            holder["table"] = str(path.relative_to(Path.cwd()) if inside else path)


def _overlay(base: dict[str, Any], layer: dict[str, Any], under: Key) -> None:
    for key, value in layer.items():
        is_pieces = key == "delta" and len(under) == 2
        if value is None and under in (("cases",), ("sweeps",)) and key in base:
            del base[key]
        elif isinstance(value, dict) and not is_pieces:
            own_peakons = under == ("cases",) and any(source in value for source in SOURCES)
            if own_peakons or not isinstance(base.get(key), dict):
                base[key] = {}
            _overlay(base[key], value, (*under, key))
        elif value is not None or under:  # an empty section changes nothing
            base[key] = value
