"""Reading a notebook's source: its cells, its parameters and the ids of its claims."""

import ast
import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from nbformat import NotebookNode

# A line such as `%time f()`, `!ls` or `files = !ls`, which jupytext stores as a comment.
MAGIC = re.compile(r"\s*(\w+\s*=\s*)?(%%?|!)[A-Za-z]")
CALLS_WITH_AN_ID = ("claim", "outcome")


class NotebookError(Exception):
    """A notebook cannot be run, or did not do what its rule says."""


class Statement(NamedTuple):
    """One statement of a cell: the names that it assigns, and its lines with their comments."""

    names: list[str]
    text: str


def read(path: Path) -> "NotebookNode":
    """The cells of a jupytext file. A comment stays one, unless it is a magic with % or !.

    Left to itself, jupytext also takes `# copy the amplitudes` for a shell command.
    """
    import jupytext  # here, because Snakemake needs only `claim_ids`, and should start quickly

    text = path.read_text(encoding="utf-8")
    notebook = jupytext.reads(text, {"extension": ".py"})
    as_written = jupytext.reads(text, {"extension": ".py", "comment_magics": False})
    for cell, written_cell in zip(notebook.cells, as_written.cells, strict=True):
        pairs = zip(written_cell.source.split("\n"), cell.source.split("\n"), strict=True)
        lines = [command if MAGIC.match(command) else written for written, command in pairs]
        cell.source = "\n".join(lines)
    return notebook


def parameters_cell(notebook: "NotebookNode") -> "NotebookNode":
    cells = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    if len(cells) != 1:
        raise NotebookError(f"it has {len(cells)} parameters cells, and needs exactly one")
    return cells[0]


def statements(code: str) -> list[Statement]:
    lines = code.split("\n")
    found = []
    for node in ast.parse(code).body:
        variables = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
        names = [variable.id for variable in variables if isinstance(variable.ctx, ast.Store)]
        text = "\n".join(lines[node.lineno - 1 : node.end_lineno])
        found.append(Statement(names, text))
    return found


def assignments(code: str) -> dict[str, str]:
    """Each name that a cell assigns, with the statement that does so."""
    return {name: statement.text for statement in statements(code) for name in statement.names}


def parameters_as_used(defaults: str, injected: str) -> str:
    """The parameters cell, with the values of papermill's `injected` cell in their places."""
    unformatted = ast.unparse(ast.parse(injected))  # papermill applies Black, if that is installed
    given = assignments(unformatted)
    given.pop("folder", None)  # the job's scratch folder means nothing to a reader
    lines = []
    for statement in statements(defaults):
        replacements = [given[name] for name in statement.names if name in given]
        is_replaced = bool(replacements) and len(replacements) == len(statement.names)
        if not is_replaced:
            lines.append(statement.text)
        lines += replacements
    return "\n".join(lines)


def claim_ids(path: Path, parameters: Mapping[str, object]) -> list[str]:
    """The ids that a notebook writes out in its calls of `evidence.claim` and `evidence.outcome`.

    An id may be an f-string of the `parameters`. Any other is known only when the notebook runs.
    """
    tree = ast.parse(path.read_bytes(), str(path))
    ids = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and _takes_an_id(node.func):
            by_keyword = [keyword.value for keyword in node.keywords if keyword.arg == "name"]
            arguments = [*node.args, *by_keyword]
            if arguments and (name := _text(arguments[0], parameters)):
                ids.append(name)
    return ids


def _takes_an_id(function: ast.expr) -> bool:
    match function:
        case ast.Attribute(value=ast.Name(id="evidence"), attr=method):
            return method in CALLS_WITH_AN_ID
    return False


def _text(node: ast.expr, parameters: Mapping[str, object]) -> str | None:
    """The value of a string or an f-string, or None if it needs more than the `parameters`."""
    match node:
        case ast.Constant(value=str(text)):
            return text
        case ast.FormattedValue(value=ast.Name(id=name), format_spec=None) if name in parameters:
            return str(parameters[name])
        case ast.JoinedStr(values=parts):
            pieces = [_text(part, parameters) for part in parts]
            known = [piece for piece in pieces if piece is not None]
            return "".join(known) if len(known) == len(pieces) else None
    return None
