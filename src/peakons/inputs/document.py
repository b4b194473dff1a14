"""YAML with every scalar left as text, for the models to type, and every key's line kept."""

from pathlib import Path
from typing import Any

import yaml

from peakons.inputs.text import InputError, read_text

MAX_MEGABYTES, MAX_VALUES = 1, 200_000
Key = tuple[str | int, ...]
Places = dict[Key, str]


def read_yaml(path: Path) -> tuple[dict[str, Any], Places]:
    """The mapping, and 'file, line n' for each key in it."""
    text = read_text(path, MAX_MEGABYTES, any_code_page=False)
    places: Places = {(): str(path)}
    seen = 0

    def convert(node: yaml.Node, key: Key) -> Any:
        nonlocal seen
        if (seen := seen + 1) > MAX_VALUES:  # aliases can multiply
            raise InputError(f"{path}: more than {MAX_VALUES:,} values. Put peakons in a table")
        if isinstance(node, yaml.ScalarNode):
            return None if node.tag.endswith(":null") else node.value
        if isinstance(node, yaml.SequenceNode):
            for k, item in enumerate(node.value):
                places[(*key, k)] = f"{path}, line {item.start_mark.line + 1}"
            return [convert(item, (*key, k)) for k, item in enumerate(node.value)]
        mapping: dict[str, Any] = {}
        for name, item in node.value:
            place = f"{path}, line {name.start_mark.line + 1}"
            if not isinstance(name, yaml.ScalarNode):
                raise InputError(f"{place}: a key must be plain text. Put it in quotes")
            if name.value in mapping:
                raise InputError(f"{place}: duplicate key {name.value!r}. Remove one of the two")
            places[(*key, name.value)] = place
            mapping[name.value] = convert(item, (*key, name.value))
        return mapping.pop("<<") | mapping if isinstance(mapping.get("<<"), dict) else mapping

    try:
        root = yaml.compose(text, yaml.SafeLoader)
        data = convert(root, ()) if root else {}
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else str(path)
        problem = getattr(error, "problem", None) or str(error).splitlines()[0]
        raise InputError(
            f"{place}: not valid YAML ({problem}). Indent with spaces, close each bracket, "
            "and quote text that holds a colon"
        ) from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Remove any alias to itself") from None
    if not isinstance(data, dict):
        raise InputError(f"{path}: the top level must be 'key: value' lines")
    return data, places
