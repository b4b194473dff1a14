"""YAML with every scalar left as text, for the models to type, and every key's line kept."""

import re
from pathlib import Path
from typing import Any

import yaml

from peakons.inputs.text import decoded, read_bytes
from peakons.numerics.errors import InputError, warn

MAX_MEGABYTES, MAX_VALUES = 1, 200_000
CUT_FORMULA = re.compile(r"\b(?:min|max)\(")
FROM_PANDAS = "If pandas wrote this, use to_csv instead"
Key = tuple[str | int, ...]
Places = dict[Key, str]


def read_yaml(path: Path) -> tuple[dict[str, Any], Places]:
    """The mapping, and 'file, line n' for each key in it."""
    text = decoded(path, read_bytes(path, MAX_MEGABYTES), any_code_page=False)
    if re.match(r'\s*\{\s*"', text):
        text = text.replace("\t", " ")  # in JSON a tab can only be white space
    places: Places = {(): str(path)}
    seen = 0

    def place(node: yaml.Node) -> str:
        return f"{path}, line {node.start_mark.line + 1}"

    def convert(node: yaml.Node, key: Key) -> Any:
        nonlocal seen
        if (seen := seen + 1) > MAX_VALUES:  # aliases can multiply
            raise InputError(f"{path}: more than {MAX_VALUES:,} values. Put peakons in a table")
        if not node.tag.startswith("tag:yaml.org,2002:"):
            warn(f"{place(node)}: the tag {node.tag} means nothing here, and is ignored")
        if isinstance(node, yaml.ScalarNode):
            return _scalar(node, place(node), key[-1:] == ("title",))
        if isinstance(node, yaml.SequenceNode):
            for k, item in enumerate(node.value):
                places[(*key, k)] = place(item)
            return [convert(item, (*key, k)) for k, item in enumerate(node.value)]
        mapping: dict[str, Any] = {}
        for name, item in node.value:
            if not isinstance(name, yaml.ScalarNode):
                raise InputError(f"{place(name)}: a key must be plain text. Put it in quotes")
            if name.value in mapping:
                raise InputError(f"{place(name)}: duplicate key {name.value!r}. Remove one")
            places[(*key, name.value)] = place(name)
            mapping[name.value] = convert(item, (*key, name.value))
        merged = mapping.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise InputError(f"{places[(*key, '<<')]}: << takes mappings, such as *name")
            mapping = other | mapping
        return mapping

    try:
        roots = [root for root in yaml.compose_all(text, yaml.SafeLoader) if root.value]
        for second in roots[1:]:
            raise InputError(
                f"{place(second)}: a second document begins. Put all cases under one 'cases:'"
            )
        data = convert(roots[0], ()) if roots else {}
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else str(path)
        problem = getattr(error, "problem", None) or str(error).splitlines()[0]
        raise InputError(
            f"{where}: not valid YAML ({problem}). Indent with spaces, close each bracket, "
            "and quote text that holds a colon"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Remove any alias to itself") from None
    if not isinstance(data, dict):
        raise InputError(f"{path}: the top level must be 'key: value' lines. {FROM_PANDAS}")
    return data, places


def _scalar(node: yaml.ScalarNode, place: str, is_prose: bool) -> str | None:
    text: str = node.value
    is_cut = CUT_FORMULA.search(text) and text.count("(") > text.count(")")
    if is_cut and not (node.style or is_prose):
        raise InputError(
            f"{place}: {text!r:.40} is not closed. Inside [] or {{}} a comma ends a value, so put "
            "the formula in quotes"
        )
    # JSON writes a rare character as two escapes.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return None if node.tag.endswith(":null") else text
