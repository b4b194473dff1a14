"""The workflow's config: the shipped files, overlaid with the user's."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from peakons.inputs.case import Case
from peakons.inputs.description import SOURCES
from peakons.inputs.document import Key, Places, read_yaml
from peakons.inputs.example import Example, Numeral
from peakons.inputs.model import Model, located, suggestion, validated
from peakons.inputs.sweep import Sweep
from peakons.numerics.errors import warn

MAX_CASES = 500
MAX_SWEEPS = 100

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
    cases: dict[Name, Case] = {}
    sweeps: Annotated[dict[Name, Sweep], Field(max_length=MAX_SWEEPS)] = {}

    @field_validator("cases")
    @classmethod
    def _are_not_too_many(cls, cases: dict[str, Case]) -> dict[str, Case]:
        if len(cases) > MAX_CASES:
            raise ValueError(
                f"{len(cases):,} cases is past the limit of {MAX_CASES}, which counts the shipped "
                "ones too. A name with nothing under it, such as 'hump:', removes a shipped case"
            )
        return cases

    @model_validator(mode="after")
    def _ids_are_known(self) -> Self:
        for name in self.printed:
            if not PRINTED_ID.fullmatch(name):
                raise ValueError(f"printed.{name} is no known id. Write one like example2.p1.n6")
        return self


class WrittenCase(NamedTuple):
    """One case as it was written, which flags may yet amend."""

    data: dict[str, Any]
    places: Places
    under: Key = ()  # where it stands in its file


def load(paths: Iterable[Path], overrides: dict[str, Any] | None = None) -> tuple[Config, Places]:
    """Later files win. A case that gives its own peakons replaces one of the same name."""
    data: dict[str, Any] = {}
    places: Places = {}
    for path in paths:
        layer, layer_places = read_yaml(path)
        if _gives_peakons(layer):
            raise located(layer_places, (), "put the case under 'cases:', with a name")
        if isinstance(layer.get("cases"), dict):
            for case in layer["cases"].values():
                _anchor_tables(case, path)
        _overlay(data, layer)
        places |= layer_places
    for section, value in (overrides or {}).items():
        _overlay(data, {section: value})
        # An override has no lines, and those of the files no longer tell where a value came from.
        places = {key: place for key, place in places.items() if key[:1] != (section,)}
        places[(section,)] = "config"
    return validated(Config, data, places), places


def read_case(path: Path, name: str | None) -> WrittenCase:
    """A file's top level, or the entry `name` under its `cases`. A lone entry needs no name."""
    data, places = read_yaml(path)
    if not data:
        raise located(places, (), "the file is empty")
    cases = data.get("cases")
    if isinstance(cases, dict) and cases:
        written = _chosen(cases, name, places)
        _check_keys_beside_cases(data, written)
    else:
        written = WrittenCase(data, places)
        if name is not None:
            warn(f"{path} has no 'cases:' to choose from, so --case is ignored")
    _anchor_tables(written.data, path)
    return written


def _chosen(cases: dict[str, Any], name: str | None, places: Places) -> WrittenCase:
    if name is None:
        if len(cases) > 1:
            raise located(places, ("cases",), f"choose with --case: {', '.join(cases)}")
        (name,) = cases
    if name not in cases:
        raise located(places, ("cases",), f"no case {name!r}. {suggestion(name, list(cases))}")
    if not isinstance(cases[name], dict):
        raise located(places, ("cases", name), "expected 'key: value' lines here")
    return WrittenCase(cases[name], places, ("cases", name))


def _check_keys_beside_cases(top_level: dict[str, Any], case: WrittenCase) -> None:
    """Refuse one that would have changed the case, had it been indented. Note any other."""
    for key in sorted(top_level.keys() - Config.model_fields):
        problem = located(case.places, (key,), "this key stands beside 'cases', in no case")
        if key in Case.model_fields and key not in case.data and key != "title":
            raise problem
        if not isinstance(top_level[key], dict | list):  # a block may be there for <<
            warn(f"{problem}, and is ignored")


def _gives_peakons(keys: dict[str, Any]) -> bool:
    return any(source in keys for source in SOURCES)


def _anchor_tables(case: Any, source: Path) -> None:
    """A table's path is written relative to the file that names it. Make it start from here."""
    if not isinstance(case, dict):
        return  # the model will refuse it
    for holder in case, case.get("wave"):
        if isinstance(holder, dict) and isinstance(holder.get("table"), str):
            path = source.parent.resolve() / os.path.expanduser(holder["table"])
            if path.is_relative_to(Path.cwd()):
                path = path.relative_to(Path.cwd())
            holder["table"] = str(path)


def _overlay(base: dict[str, Any], layer: dict[str, Any], under: Key = ()) -> None:
    """Lay `layer` over `base`, key by key. Both stand at `under` in the config."""
    for key, value in layer.items():
        if value is None and not under:
            continue  # an empty section changes nothing
        is_pieces = key == "delta" and len(under) == 2  # they are one value, in any case or example
        if value is None and under in (("cases",), ("sweeps",)) and key in base:
            del base[key]
        elif isinstance(value, dict) and not is_pieces:
            replaces_case = under == ("cases",) and _gives_peakons(value)
            if replaces_case or not isinstance(base.get(key), dict):
                base[key] = {}
            _overlay(base[key], value, (*under, key))
        else:
            base[key] = value
