"""An executed notebook, tidied for any viewer, and as a page of the report."""

import os
import re
from pathlib import Path

import nbformat
from nbconvert.filters import Highlight2HTML, ansi2html, markdown2html
from nbformat import NotebookNode

from peakons.pipeline.anchors import anchored
from peakons.pipeline.digests import digest
from peakons.pipeline.passages import with_passages
from peakons.pipeline.source import parameters_as_used
from peakons.presentation.files import write_text
from peakons.presentation.pages import render

# Notebooks of earlier releases have the machine's part inside a proof, and it is folded. It runs on
# to the proof's words, or to the next statement or heading.
MACHINE = re.compile(r"\*By\s+machine.*?(?=\*In\s+words|\n\n\*\*|\n\n#|\Z)", re.DOTALL)
FOLD = '\n\n<details class="machine"><summary>What SymPy checks</summary>\n\n{}\n\n</details>\n\n'
SECTION = re.compile(r'<h2 id="([^"]+)">(.*?)<a class="anchor-link"')
MARKDOWN_MARK = re.compile(r"[^\w ,.]|_")


def publish(executed: Path, page: Path, title: str) -> None:
    """Tidy the executed notebook in place, and write it as the HTML `page`."""
    notebook = nbformat.read(executed, as_version=4)
    tidy(notebook, title)
    nbformat.write(notebook, executed)

    code = Highlight2HTML(pygments_lexer="python")  # IPython's lexer is slow to load
    body = render("cells.html", cells=notebook.cells, prose=_prose, code=code, console=ansi2html)
    html = render(
        "notebook.html",
        title=title,
        body=anchored(body),
        sections=SECTION.findall(body),
        ipynb=os.path.relpath(executed, page.parent),
    )
    write_text(page, html)


def tidy(notebook: NotebookNode, title: str) -> None:
    """Fill in the parameters, the title and the passages, and fold the code.

    What differs from run to run is left out.
    """
    notebook.metadata.pop("papermill", None)
    tagged = {tag: cell for cell in notebook.cells for tag in cell.metadata.get("tags", [])}
    if "injected-parameters" in tagged:
        given = tagged["injected-parameters"]
        defaults = tagged["parameters"]
        defaults.source = parameters_as_used(defaults.source, given.source)
        notebook.cells.remove(given)
    if "title" in tagged:
        tagged["title"].source = _heading(title)
    for index, cell in enumerate(notebook.cells):
        _tidy_cell(cell, index)


def _tidy_cell(cell: NotebookNode, index: int) -> None:
    """Of the metadata only the tags stay, and the id comes from the place and the text."""
    tags = cell.metadata.get("tags")
    cell.metadata = {"tags": tags} if tags else {}
    if cell.cell_type == "markdown":
        cell.source = with_passages(cell.source)
    if cell.cell_type == "code":
        cell.metadata["jupyter"] = {"source_hidden": True}
    cell.id = digest([index, cell.source])


def _heading(title: str) -> str:
    """A user's title as a heading in which neither Markdown nor MathJax finds anything to read."""
    text = MARKDOWN_MARK.sub(lambda mark: f"&#{ord(mark[0])};", title)
    return f'# <span class="tex2jax_ignore mathjax_ignore">{text}</span>'


def _prose(markdown: str) -> str:
    return str(markdown2html(MACHINE.sub(_folded, markdown)))


def _folded(machines_part: re.Match[str]) -> str:
    """A part that holds a numbered equation stays open, as links lead to it."""
    text = machines_part[0]
    return text if r"\tag" in text else FOLD.format(text)
