"""An executed notebook as a page of the report."""

import ast
import os
from copy import deepcopy
from pathlib import Path

import nbformat
from jinja2 import FileSystemBytecodeCache
from nbconvert import HTMLExporter, TemplateExporter
from nbconvert.filters import Highlight2HTML
from nbformat import NotebookNode

from peakons.pipeline.jobs import digest
from peakons.presentation.files import write_text
from peakons.presentation.pages import TEMPLATES, render


def _statements(source: str) -> dict[str, str]:
    """The lines of each statement of a cell, under the name that it assigns."""
    lines, found = source.split("\n"), {}
    for node in ast.parse(source).body:
        targets = getattr(node, "targets", [getattr(node, "target", node)])
        found[ast.unparse(targets[0])] = "\n".join(lines[node.lineno - 1 : node.end_lineno])
    return found


def _with_parameters_as_used(notebook: NotebookNode) -> NotebookNode:
    """One cell in place of papermill's two: the defaults, and the values that replace them."""
    notebook = deepcopy(notebook)
    tags = {"parameters", "injected-parameters"}
    cells = [cell for cell in notebook.cells if tags & set(cell.metadata.get("tags", []))]
    used = {name: text for cell in cells for name, text in _statements(cell.source).items()}
    used.pop("folder", None)  # the job's scratch folder
    if used:
        cells.pop(0).source = "\n".join(used.values())
    notebook.cells = [cell for cell in notebook.cells if cell not in cells]
    return notebook


def notebook_page(notebook: NotebookNode, title: str, download: str) -> str:
    cells = (TEMPLATES / "cells.html").read_text(encoding="utf-8")
    # IPython's lexer, and the second parse of the page that HTMLExporter adds, are slow to load.
    filters = {"highlight_code": Highlight2HTML(pygments_lexer="python")}
    exporter = HTMLExporter(
        template_name="basic", raw_template=cells, exclude_anchor_links=True, filters=filters
    )
    exporter.environment.bytecode_cache = FileSystemBytecodeCache()
    body, _ = TemplateExporter.from_notebook_node(exporter, _with_parameters_as_used(notebook))
    return render("notebook.html", body=body, title=title, download=download)


def publish(executed: Path, page: Path, title: str) -> None:
    """Strip what differs from run to run, and render the page."""
    notebook = nbformat.read(executed, as_version=4)
    notebook.metadata.pop("papermill", None)
    for index, cell in enumerate(notebook.cells):
        cell.id = digest([index, cell.source])
        cell.metadata = {"tags": tags} if (tags := cell.metadata.get("tags")) else {}
    nbformat.write(notebook, executed)
    write_text(page, notebook_page(notebook, title, os.path.relpath(executed, page.parent)))
