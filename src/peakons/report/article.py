"""The article: its LaTeX source from what a build found, and the PDF from that source."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import jinja2

from peakons.paths import TEMPLATES
from peakons.pipeline.passages import passages
from peakons.presentation.latex import escaped
from peakons.report.findings import Findings
from peakons.report.prose import as_latex, text_as_latex

# LaTeX is full of braces, so the template marks values with << >>, and statements with <% %>.
_JINJA = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES / "article"),
    variable_start_string="<<",
    variable_end_string=">>",
    block_start_string="<%",
    block_end_string="%>",
    comment_start_string="<#",
    comment_end_string="#>",
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    keep_trailing_newline=True,
)
_JINJA.filters["text"] = text_as_latex
_JINJA.filters["words"] = escaped


def source(found: Findings) -> str:
    texts = passages()
    figures = {figure["name"]: figure for record in found.records for figure in record["figures"]}
    tables = {table["name"]: table for record in found.records for table in record["tables"]}
    return _JINJA.get_template("article.tex").render(
        vars(found),
        figures=figures,
        tables=tables,
        passage=lambda name: as_latex(texts[f"{name}.md"]).strip(),
    )


def main(pdf_file: str) -> None:
    """Compile the source of the same name. pdflatex's other files go to a folder of their own."""
    tex = Path(pdf_file).with_suffix(".tex")
    undated = os.environ | {"SOURCE_DATE_EPOCH": "0"}  # the same source gives the same bytes
    with TemporaryDirectory() as scratch:
        options = ["-interaction=nonstopmode", "-halt-on-error", f"-output-directory={scratch}"]
        command = ["pdflatex", *options, tex.name]
        run = subprocess.run(command, cwd=tex.parent, env=undated, stdin=subprocess.DEVNULL)
        if run.returncode:
            sys.exit(f"pdflatex could not compile {tex}. Its report is above.")
        shutil.copyfile(Path(scratch, tex.name).with_suffix(".pdf"), pdf_file)
