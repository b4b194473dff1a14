"""Tables in a plain LaTeX article."""

import re
import subprocess
from unicodedata import normalize

import pytest
import yaml
from browsing import program
from conftest import ROOT

from peakons.presentation.latex import PDFLATEX_HAS
from peakons.presentation.tables import Math, Table, Words

PDFLATEX, needs_pdflatex = program("pdflatex")
PDFTOTEXT, needs_pdftotext = program("pdftotext")
pytestmark = [needs_pdflatex, needs_pdftotext]


@pytest.fixture
def printed(tmp_path):
    def compiled(*tables):
        """With the packages that the tables name, and no others. Gives the text of the pages."""
        packages = dict.fromkeys(re.findall(r"\\usepackage{(?!fontspec)\w+}", "".join(tables)))
        body = "".join(
            f"\\begin{{center}}\n{table}\\end{{center}}\n\\newpage\n" for table in tables
        )
        article = "\\documentclass{article}%s\\begin{document}\n%s\\end{document}"
        (tmp_path / "a.tex").write_text(article % ("".join(packages), body), encoding="utf-8")
        command = [PDFLATEX, "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert run.returncode == 0, run.stdout
        assert not re.findall(
            "Overfull.*|Missing character.*", (tmp_path / "a.log").read_text("latin1")
        )
        text = subprocess.check_output([PDFTOTEXT, "-raw", tmp_path / "a.pdf", "-"], text=True)
        return " ".join(normalize("NFC", text).split())

    return compiled


def test_every_table_of_the_shipped_config_fits_the_page(built, printed):
    tables = [path.read_text(encoding="utf-8") for path in built.results.glob("tables/*.tex")]
    text = printed(*tables)
    assert len(tables) >= 14 and "U+" not in text and text.count("noise") == 3


def test_titles_print_as_typed(printed):
    cases = yaml.safe_load((ROOT / "tests/data/titles.yaml").read_text(encoding="utf-8"))["cases"]
    titles = [case["title"] for case in cases.values()]
    titles += ['"a" -- b --- c', "[1] 50% & #2 {x} $y$ \\z", "*a < b > c"]
    text = printed(Table(["title"], [[title] for title in titles]).latex())
    assert [title for title in titles if title not in text] == []


def test_long_titles_and_many_columns_stay_within_the_page(printed):
    row = ["case" * 20, "A title that goes on. " * 12, *(-1.234567e-100 * k for k in range(1, 12))]
    text = printed(Table(["case", "title", *(f"value {k}" for k in range(11))], [row]).latex())
    assert text.count("goes on.") == 12 and "value 10" in text


def test_every_letter_compiles_and_the_file_says_what_the_rest_need(printed):
    known = [chr(k) for k in range(0x3000) if PDFLATEX_HAS.match(chr(k))]
    table = Table(["letter"], [[" ".join(known[k : k + 20])] for k in range(0, len(known), 20)])
    assert "XeLaTeX" not in table.latex()
    foreign = Table(["title"], [["波 Ж ℝ \0"]]).latex()
    assert "XeLaTeX" in foreign and "波" in foreign
    assert "[U+6CE2] [U+0416]" in printed(table.latex(), foreign)


def test_mathematics_is_set_as_mathematics_and_the_csv_keeps_its_names(printed, tmp_path):
    headings = [Words("steps $\\delta^{(n)}$ & so on"), Math(r"\text{error in } p")]
    rows = [[Math(r"1/\sqrt{n+1}", "1/√(n + 1)"), 2.5e-7], ["√2 → $x$", 1.0]]
    table = Table(["run", "rel_error"], rows, headings=headings)
    assert table.csv() == "run,rel_error\n1/√(n + 1),2.5e-07\n√2 → $x$,1.0\n"
    assert r"$1/\sqrt{n+1}$ & $2.5{\times}10^{-7}$" in table.latex()
    assert "rel" not in table.latex() and r"\sqrt{}" not in table.latex()
    assert "→ $x$" in printed(table.latex())
    html = table._repr_html_()
    assert html.count("data-tex") == 3 and "&amp; so on" in html and "10<sup>−7</sup>" in html


def test_roots_and_arrows_bring_in_no_bitmap_font(printed, tmp_path):
    printed(Table(["title"], [["δ → 1/√(n + 1) ← ↑ ↓ ↔"]]).latex())
    assert "Type 3" not in subprocess.check_output(["pdffonts", tmp_path / "a.pdf"], text=True)
