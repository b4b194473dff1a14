"""An executed notebook, tidied for any viewer, and as a page of the report."""

import ast
import os
import re
from html import unescape
from pathlib import Path

import nbformat
from nbconvert.filters import Highlight2HTML, ansi2html, markdown2html
from nbformat import NotebookNode

from peakons.pipeline.jobs import digest
from peakons.pipeline.passages import with_passages
from peakons.presentation.files import write_text
from peakons.presentation.pages import render

MACHINE = re.compile(r"\*By\s+machine.*?(?=\*In\s+words|\n\n\*\*|\n\n#|\Z)", re.DOTALL)
FOLD = '\n\n<details class="machine"><summary>What SymPy checks</summary>\n\n{}\n\n</details>\n\n'


def assignments(source: str) -> dict[str, str]:
    """The lines of each statement of a cell, under the name that it assigns."""
    lines, found = source.split("\n"), {}
    for node in ast.parse(source).body:
        targets = getattr(node, "targets", [getattr(node, "target", node)])
        found[ast.unparse(targets[0])] = "\n".join(lines[node.lineno - 1 : node.end_lineno])
    return found


def tidy(notebook: NotebookNode, title: str) -> None:
    """Give the parameters once, as used, fold the code, and strip what differs from run to run."""
    notebook.metadata.pop("papermill", None)
    tagged = {tag: cell for cell in notebook.cells for tag in cell.metadata.get("tags", [])}
    if given := tagged.get("injected-parameters"):
        notebook.cells.remove(given)
        used = assignments(ast.unparse(ast.parse(given.source)))  # undoes Black, if installed
        used.pop("folder", None)  # the job's scratch folder
        defaults = tagged["parameters"]
        defaults.source = "\n".join((assignments(defaults.source) | used).values())
    if "title" in tagged:
        text = re.sub(r"[^\w ,.]|_", lambda mark: f"&#{ord(mark[0])};", title)
        tagged["title"].source = f'# <span class="tex2jax_ignore mathjax_ignore">{text}</span>'
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            cell.source = with_passages(cell.source)
        cell.id = digest([index, cell.source])
        cell.metadata = {"tags": tags} if (tags := cell.metadata.get("tags")) else {}
        if cell.cell_type == "code":
            cell.metadata["jupyter"] = {"source_hidden": True}


def _prose(markdown: str) -> str:
    """The machine's part of a proof is folded, unless it holds a numbered equation."""
    folded = MACHINE.sub(lambda m: m[0] if r"\tag" in m[0] else FOLD.format(m[0]), markdown)
    return str(markdown2html(folded))


def _anchored(body: str) -> str:
    """A claim's id goes where its title stands in bold, or else where its passage begins."""
    places: dict[str, int] = {}
    for tag in re.finditer(r"\\tag\{(\d+)\}", body):
        places.setdefault(f"equation-{tag[1]}", body.rfind("$$", 0, tag.start()))
    previous = 0
    for box in re.finditer(r'<blockquote id="checks-([^"]+)".*?<b>(.*?)</b>', body, re.DOTALL):
        title = r"\s+".join(map(re.escape, unescape(box[2]).split()))
        passage = previous, box.start()
        if bold := re.search(f"<strong>{title}[.,:]?</strong>", body):
            place = body.rfind("<p>", 0, bold.start())
        else:
            place = max(body.rfind("<h2", *passage), body.find('<div class="prose"', *passage))
        places.setdefault(box[1], box.start() if place < 0 else place)
        previous = box.end()
    for name, place in sorted(places.items(), key=lambda item: -item[1]):
        body = f'{body[:place]}<span id="{name}" class="anchor"></span>{body[place:]}'
    return body


def publish(executed: Path, page: Path, title: str) -> None:
    notebook = nbformat.read(executed, as_version=4)
    tidy(notebook, title)
    nbformat.write(notebook, executed)
    code = Highlight2HTML(pygments_lexer="python")  # IPython's lexer is slow to load
    body = render("cells.html", cells=notebook.cells, prose=_prose, code=code, console=ansi2html)
    sections = re.findall(r'<h2 id="([^"]+)">(.*?)<a class="anchor-link"', body)
    values = {"title": title, "sections": sections, "ipynb": os.path.relpath(executed, page.parent)}
    write_text(page, render("notebook.html", body=_anchored(body), **values))
