"""Executed notebooks: in a plain viewer, as pages, and in the repository."""

import json
import re
from base64 import b64decode
from html import unescape

import nbformat
import pytest
from conftest import ROOT
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from peakons.pipeline.notebook_page import publish
from peakons.pipeline.passages import with_passages
from peakons.pipeline.source import assignments, read
from peakons.report import snapshot

REFERENCE = ROOT / "results/reference"
KEPT = sorted(REFERENCE.glob("notebooks/*.ipynb"))
STALE = "is out of date. Run `snakemake --cores 4 reference`."


@pytest.fixture
def published(tmp_path):
    def publishing(*cells, title="A title"):
        nbformat.write(new_notebook(cells=list(cells)), tmp_path / "a.ipynb")
        publish(tmp_path / "a.ipynb", tmp_path / "a.html", title)
        return nbformat.read(tmp_path / "a.ipynb", 4), (tmp_path / "a.html").read_text("utf-8")

    return publishing


def bundles(notebook):
    return [o.get("data", {}) for cell in notebook.cells for o in cell.get("outputs", [])]


def test_each_parameter_appears_once_as_used(published):
    cells = {
        "parameters": "folder = None\nseed = 111  # kept\nsizes = [\n    222,\n]",
        "injected-parameters": '# Parameters\nsizes = [333]\nfolder = "scratch"',
    }
    notebook, page = published(
        *(new_code_cell(s, metadata={"tags": [t]}) for t, s in cells.items())
    )
    assert [c.source for c in notebook.cells] == [
        "folder = None\nseed = 111  # kept\nsizes = [333]"
    ]
    assert [page.count(word) for word in ("111", "222", "333", "scratch")] == [1, 0, 1, 0]


def test_a_title_stays_text_and_needs_no_mathjax(published):
    title = "<b>α & *50%* _$x$_ [a](b) `c` \\(d\\)\n# e"
    _, page = published(new_markdown_cell("# A case", metadata={"tags": ["title"]}), title=title)
    heading = re.search(r"<h1[^>]*><span[^>]*>(.*?)</span>", page, re.DOTALL)[1]
    assert unescape(heading) == title and "<" not in heading
    assert "A case" not in page and "mathjax.js" not in page


def test_only_the_machines_part_of_a_proof_is_folded(published):
    proofs = [
        "**Proof.** *By\nmachine:* one $a$. *In words:* two. "
        "*By machine:* three\n\n$$b$$\n\n## Four",
        "*By machine,* five is $$c \\tag{7}$$",
    ]
    _, page = published(*map(new_markdown_cell, proofs))
    folded = " ".join(re.findall('<details class="machine">.*?</details>', page, re.DOTALL))
    words = ["Proof", "one", "two", "three", "$$b$$", "Four", "five"]
    assert [word for word in words if word in folded] == ["one", "three", "$$b$$"]
    assert all(word in page for word in words) and 'id="equation-7"' in page


def test_a_passage_is_shown_in_the_notebook_and_on_the_page(published):
    notebook, page = published(new_markdown_cell('So\n\n{% include "equation-24.md" %}\n\nholds.'))
    passage = (ROOT / "workflow/report/passages/equation-24.md").read_text("utf-8")
    assert notebook.cells[0].source == f"So\n\n{passage}\nholds."
    assert 'id="equation-24"' in page and "{%" not in page


def box(name, title):
    html = f'<blockquote id="checks-{name}"><p><b>{title}</b></p></blockquote>'
    return new_code_cell("1", outputs=[new_output("display_data", {"text/html": html})])


def test_a_claims_id_leads_to_its_statement_in_the_argument(published):
    argument = [
        "Lemma 1 is named here first.",
        "**Lemma 1.** Stated.\n\n**Proof of Lemma 1.** One.",
        "Unnamed.\n\n**Proof of the second form.** Two.",
        'A remark. <span id="third"></span>Marked by hand.',
    ]
    _, page = published(
        *map(new_markdown_cell, [*argument, "## Checks"]),
        box("first", "Lemma 1"),
        box("second", "Second form"),
        box("third", "Third"),
        new_markdown_cell("Only checked."),
        box("fourth", "Fourth"),
    )
    landings = {
        "first": "Lemma 1. Stated.",
        "second": "Proof of the second form.",
        "third": "Marked by hand.",
        "fourth": "Only checked.",
    }
    for name, words in landings.items():
        _, after = re.split(f'<span id="{name}"[^>]*>', page)
        assert re.sub("<.*?>", "", after).startswith(words)


def test_a_page_shows_every_kind_of_output(published):
    outputs = [
        new_output("stream", name="stderr", text="<warned>"),
        new_output("display_data", {"text/plain": "<plain>"}),
        new_output("display_data", {"text/latex": "$a<b$", "text/plain": "unused"}),
        new_output("display_data", {"image/png": "AAAA"}),
        new_output("error", ename="E", evalue="", traceback=["\x1b[31m<broke>"]),
    ]
    _, page = published(new_code_cell("1", outputs=outputs))
    for shown in (
        "&lt;warned",
        "&lt;plain",
        "$a&lt;b$",
        "png;base64,AAAA",
        "&lt;broke",
        "mathjax.js",
    ):
        assert shown in page
    assert "unused" not in page


def test_a_long_notebook_lists_its_sections(published):
    short, long = (
        published(*(new_markdown_cell(f"## Part {k}") for k in range(n)))[1] for n in (2, 3)
    )
    assert "Contents" not in short and '<a href="#Part-2">Part 2</a>' in long


def test_a_viewer_with_no_scripts_gets_every_figure_and_formula(built):
    formulas = 0
    for path in built.results.glob("notebooks/*.ipynb"):
        notebook = nbformat.read(path, 4)
        nbformat.validate(notebook)
        record = json.loads((built.results / f"records/{path.stem}.json").read_bytes())
        images = [data for data in bundles(notebook) if "image/png" in data]
        assert all(b64decode(data["image/png"]).startswith(b"\x89PNG") for data in images)
        assert sum("text/html" not in data for data in images) == len(record["figures"])
        assert sum("<img" in data.get("text/html", "") for data in images) == len(
            record["animations"]
        )
        plain = [data.get("text/plain") for data in bundles(notebook)]
        assert all(item["caption"] in plain for item in record["figures"] + record["tables"])
        assert not any("displaystyle" in data.get("text/html", "") for data in bundles(notebook))
        formulas += sum("text/latex" in data for data in bundles(notebook))
        code = [cell for cell in notebook.cells if cell.cell_type == "code"]
        assert all(cell.metadata.jupyter.source_hidden for cell in code)
        assert sum("parameters" in str(cell.metadata) for cell in code) == 1
    assert formulas > 20
    example = nbformat.read(built.results / "notebooks/example2.ipynb", 4)
    assert "Example 2" in example.cells[0].source and "[14, 9, 4]" not in str(example.cells)


def test_the_repository_has_the_papers_notebooks_small_and_still():
    assert len(KEPT) == 14 and sum(path.stat().st_size for path in KEPT) < 5e6
    assert not [path.name for path in KEPT if "<script" in path.read_text(encoding="utf-8")]


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_a_notebook_in_the_repository_matches_its_source(path):
    source = read(ROOT / "notebooks" / (re.sub(r"(?<=example)\d", "", path.stem) + ".py"))
    kept, rules = nbformat.read(path, 4), (ROOT / "workflow/rules/paper.smk").read_text("utf-8")

    def content(cell):
        tags = cell.metadata.get("tags", [])
        if "parameters" in tags:  # `compare` checks the values that a rule gives
            return {k: f'"{k}":' in rules or v for k, v in assignments(cell.source).items()}
        if cell.cell_type == "markdown":
            shown = with_passages(cell.source)
            return "title" in tags or snapshot.relinked(shown, [p.stem for p in KEPT])
        return cell.source

    assert list(map(content, kept.cells)) == list(map(content, source.cells)), (
        f"{path.name} {STALE}"
    )


@pytest.mark.parametrize(
    "path", [*KEPT, *sorted(REFERENCE.glob("*.md"))], ids=lambda path: path.name
)
def test_links_work_in_the_repository(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        notebook = nbformat.reads(text, 4)
        texts = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
        text = "\n".join(texts + [data.get("text/markdown", "") for data in bundles(notebook)])
    targets = re.findall(r"\]\(([^)#]+)", re.sub(r"\$\$.*?\$\$|\$.*?\$", "", text, flags=re.DOTALL))
    assert [t for t in targets if "://" not in t and not (path.parent / t).is_file()] == []


def test_a_notebook_that_runs_again_keeps_its_bytes(project):
    path = project.results / "notebooks/example2.ipynb"
    _, before = snapshot.as_kept(path, [path])
    path.unlink()
    project.snakemake("example2")
    assert snapshot.as_kept(path, [path])[1] == before
    assert b"image/png" in before and b"<script" not in before
