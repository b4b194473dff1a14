"""The files of this project that a piece of code can use, read off its source."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from peakons.moved import MOVED
from peakons.presentation.pages import PAGES, TEMPLATES

PACKAGE = Path(__file__).parents[1]


def reach(*roots: Path) -> list[Path]:
    """The roots, the modules that they import and the templates that they name, to any depth."""
    found = list(roots)
    for path in found:
        found += sorted({*_modules(path), *_templates(path)}.difference(found))
    return found


@cache
def syntax(path: Path) -> list[ast.AST]:
    return list(ast.walk(ast.parse(path.read_bytes(), path)))


def _imports(path: Path) -> Iterator[str]:
    for node in syntax(path) if path.suffix == ".py" else ():
        if isinstance(node, ast.Import | ast.ImportFrom):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (prefix + alias.name for alias in node.names)


@cache
def _modules(path: Path) -> list[Path]:
    files = []
    for top, *parts in (name.split(".") for name in _imports(path)):
        for depth in range(len(parts) + 1) if top == "peakons" else ():
            name = ".".join(parts[:depth])
            stem = PACKAGE.joinpath(*(MOVED.get(name) or name).split("."))
            files += [stem / "__init__.py", stem.with_suffix(".py")]
    return [file for file in files if file.is_file()]


@cache
def _templates(path: Path) -> list[Path]:
    """The report's own pages are only ever linked to."""
    quoted = set(re.findall(r"""["']([\w-]+\.\w+)["']""", path.read_text(encoding="utf-8")))
    return [TEMPLATES / name for name in quoted - PAGES.keys() if (TEMPLATES / name).is_file()]
