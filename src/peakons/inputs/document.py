"""YAML with every scalar left as text, for the models to type, and every key's line kept."""

import re
import unicodedata
from pathlib import Path
from typing import Any

import yaml

from peakons.inputs.text import decoded, read_bytes
from peakons.numerics.errors import InputError, warn

MAX_MEGABYTES = 1
MAX_VALUES = 200_000
JSON = re.compile(r'\s*\{\s*"')
FORMULA_WITH_COMMA = re.compile(r"\b(?:min|max)\(")
# A space that YAML takes for a letter, such as the no-break space of a web page.
ODD_SPACE = r"[^\S \t\n]"
ODD_SPACE_AT_KEY = re.compile(
    rf"""^\ *({ODD_SPACE}) \s* [\w-]+ \ *:  # in the indentation
       | \w \ * ({ODD_SPACE}) \ *:          # before the colon
       | \w : ({ODD_SPACE})                 # after it
    """,
    re.VERBOSE,
)
FROM_PANDAS = "If pandas wrote this, use to_csv instead"

Key = tuple[str | int, ...]  # the way down to a value, such as ("cases", "hump", "p", 0)
Places = dict[Key, str]  # where each key was written, such as "mine.yaml, line 3"


def read_yaml(path: Path) -> tuple[dict[str, Any], Places]:
    """The file's mapping, and the place of each key in it."""
    text = decoded(path, read_bytes(path, MAX_MEGABYTES), any_code_page=False)
    if JSON.match(text):
        text = text.replace("\t", " ")  # in JSON a tab can only be white space
    converter = _Converter(path)
    try:
        documents = [root for root in yaml.compose_all(text, yaml.SafeLoader) if root.value]
        if len(documents) > 1:
            raise InputError(
                f"{converter.place(documents[1])}: a second document begins. Put all cases under "
                "one 'cases:'"
            )
        data = converter.value(documents[0], ()) if documents else {}
    except yaml.YAMLError as error:
        for number, line in enumerate(text.split("\n"), 1):
            if not line.lstrip().startswith(("#", "title: ")):
                _refuse_odd_space(line, f"{path}, line {number}")
        raise _not_yaml(path, error) from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Remove any alias to itself") from None
    if not isinstance(data, dict):
        raise InputError(f"{path}: the top level must be 'key: value' lines. {FROM_PANDAS}")
    return data, converter.places


def _not_yaml(path: Path, error: yaml.YAMLError) -> InputError:
    mark = getattr(error, "problem_mark", None)
    place = f"{path}, line {mark.line + 1}" if mark else str(path)
    problem = getattr(error, "problem", None) or str(error).splitlines()[0]
    return InputError(
        f"{place}: not valid YAML ({problem}). Indent with spaces, close each bracket, and quote "
        "text that holds a colon"
    )


def _refuse_odd_space(text: str, place: str) -> None:
    if match := ODD_SPACE_AT_KEY.search(text):
        space = next(group for group in match.groups() if group)
        name = unicodedata.name(space, "control character").lower()
        raise InputError(
            f"{place}: a key has a {name} (U+{ord(space):04X}) beside it, which YAML takes for a "
            "letter. Type an ordinary space there"
        )


class _Converter:
    """Turns YAML's nodes into dicts, lists and text, and notes the place of each key."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.places: Places = {(): str(path)}
        self.count = 0

    def place(self, node: yaml.Node) -> str:
        return f"{self.path}, line {node.start_mark.line + 1}"

    def value(self, node: yaml.Node, key: Key) -> Any:
        self.count += 1
        if self.count > MAX_VALUES:  # aliases can multiply
            raise InputError(
                f"{self.path}: more than {MAX_VALUES:,} values. Put peakons in a table"
            )
        if not node.tag.startswith("tag:yaml.org,2002:"):
            warn(f"{self.place(node)}: the tag {node.tag} means nothing here, and is ignored")
        if isinstance(node, yaml.ScalarNode):
            return self._scalar(node, key)
        if isinstance(node, yaml.SequenceNode):
            return self._list(node, key)
        return self._mapping(node, key)

    def _scalar(self, node: yaml.ScalarNode, key: Key) -> str | None:
        if node.tag.endswith(":null"):
            return None
        text: str = node.value
        is_free_text = node.style or key[-1:] == ("title",)  # a style is a way of quoting
        if not is_free_text:
            _refuse_odd_space(text, self.place(node))
            if FORMULA_WITH_COMMA.search(text) and text.count("(") > text.count(")"):
                raise InputError(
                    f"{self.place(node)}: {text!r:.40} is not closed. Inside [] or {{}} a comma "
                    "ends a value, so put the formula in quotes"
                )
        # JSON writes a rare character as two escapes, which this joins.
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def _list(self, node: yaml.Node, key: Key) -> list[Any]:
        items = []
        for index, item in enumerate(node.value):
            self.places[(*key, index)] = self.place(item)
            items.append(self.value(item, (*key, index)))
        return items

    def _mapping(self, node: yaml.Node, key: Key) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for name, item in node.value:
            place = self.place(name)
            if not isinstance(name, yaml.ScalarNode):
                raise InputError(f"{place}: a key must be plain text. Put it in quotes")
            if not name.style:
                _refuse_odd_space(f"{name.value}:", place)
            if name.value in mapping:
                raise InputError(f"{place}: duplicate key {name.value!r}. Remove one")
            self.places[(*key, name.value)] = place
            mapping[name.value] = self.value(item, (*key, name.value))

        # YAML's merge key takes one mapping or a list of them. What comes first wins.
        merged = mapping.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise InputError(f"{self.places[(*key, '<<')]}: << takes mappings, such as *name")
            mapping = other | mapping
        return mapping
