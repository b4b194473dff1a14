"""The article, as pdflatex sets it in a results folder that has been moved."""

import re
import shutil
import subprocess

import pytest
from browsing import program

from peakons.report import article
from peakons.report.prose import as_html, as_latex, text_as_latex

PDFLATEX, needs_pdflatex = program("pdflatex")
PDFFONTS, needs_poppler = program("pdffonts")


@pytest.fixture(scope="module")
def moved(built, tmp_path_factory):
    """After one run of pdflatex."""
    folder = shutil.copytree(built.results, tmp_path_factory.mktemp("moved") / "the report")
    command = [PDFLATEX, "-interaction=nonstopmode", "article.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")
    return folder


@needs_pdflatex
def test_it_has_at_most_eight_pages_and_no_overfull_line_or_loose_reference(moved):
    log = (moved / "article.log").read_text(errors="replace")
    assert int(re.search(r"Output written on article.pdf \((\d+) pages", log)[1]) <= 8
    complaints = r"^.*(?:Overfull|undefined|Rerun to|Missing character|[wW]arning[: ]).*"
    assert re.findall(complaints, log, re.M) == []


@needs_pdflatex
@needs_poppler
def test_its_fonts_are_outlines_and_no_markup_shows(moved):
    fonts = subprocess.check_output([PDFFONTS, moved / "article.pdf"], text=True)
    assert "Type 1" in fonts and "Type 3" not in fonts
    text = subprocess.check_output(["pdftotext", moved / "article.pdf", "-"], text=True)
    assert "Theorem 5.4" in text
    assert re.findall(r"\[U\+\w+\]|\?\?|\]\(\w+\.html|\*\*|\$", text) == []


@needs_pdflatex
def test_the_same_source_gives_the_same_bytes_in_any_folder(moved, tmp_path):
    other = shutil.copytree(moved, tmp_path / "elsewhere")
    for folder in (moved, other):
        article.main(str(folder / "article.pdf"))
    assert (moved / "article.pdf").read_bytes() == (other / "article.pdf").read_bytes()


@needs_pdflatex
def test_the_target_makes_the_pdf(project):
    project.snakemake("article")
    assert (project.results / "article.pdf").read_bytes().startswith(b"%PDF")
    assert project.due("article") == set()


def test_without_pdflatex_the_target_stops_at_once_and_says_what_to_install(project, tmp_path):
    (tmp_path / "bash").symlink_to(shutil.which("bash"))
    project.environment["PATH"] = str(tmp_path)
    (project.results / "records/lax_pair.json").unlink()
    said = project.snakemake("article", code=2)
    assert "needs pdflatex" in said and "texlive-latex-recommended" in said
    assert "Traceback" not in said
    assert not (project.results / "records/lax_pair.json").exists()


def test_a_passage_keeps_its_formulas_and_its_emphasis():
    passage = "If $a^* < b^*$, **then $c$** is *small*:\n\n$$d < 1.$$\n\nSo 5% do."
    assert as_html(passage).startswith(
        "If $a^* &lt; b^*$, <strong>then $c$</strong> is <em>small</em>:"
    )
    assert as_latex(passage) == (
        "If $a^* < b^*$, \\textbf{then $c$} is \\emph{small}:\n\\[d < 1.\\]\nSo 5\\% do."
    )


def test_a_caption_has_its_symbols_set_as_mathematics_and_its_words_as_text():
    assert text_as_latex("Euler's 2⁻ⁿ & a p₁") == (
        r"Euler's 2\ensuremath{^{-n}} \& a \ensuremath{p}\ensuremath{_{1}}"
    )
