"""The style sheet, scripts and MathJax, copied beside the pages so that they need no network."""

import json
from importlib.metadata import distribution
from pathlib import Path

from pygments.formatters import HtmlFormatter

from peakons.paths import TEMPLATES
from peakons.presentation.files import write_text

MATHJAX = Path(str(distribution("django-static-mathjax").locate_file("mathjax/static/mathjax")))
# Each file of results/assets, and its source.
SOURCES = {
    **{path.name: path for path in sorted([*TEMPLATES.glob("*/*.css"), *TEMPLATES.glob("*/*.js")])},
    "mathjax.js": MATHJAX / "es5" / "tex-svg-full.js",
    "mathjax-LICENSE.txt": MATHJAX / "LICENSE",
}
CARRIES_DIGEST = "style.css"


def write(folder: Path, digest: str = "") -> None:
    code_colours = HtmlFormatter(style="default").get_style_defs(".highlight")
    openings = {
        CARRIES_DIGEST: f"/* Digest: {digest} */\n{code_colours}\n",
        "mathjax.js": "/* MathJax 3, by the MathJax Consortium. See mathjax-LICENSE.txt. */\n",
    }
    for name, source in SOURCES.items():
        write_text(folder / name, openings.get(name, "") + source.read_text(encoding="utf-8"))


def main(job_file: str, *outputs: str) -> None:
    write(Path(outputs[0]).parent, json.loads(Path(job_file).read_text())["digest"])
    print("Wrote", *outputs)
