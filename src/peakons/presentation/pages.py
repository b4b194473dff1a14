"""Text from the templates in workflow/report. In HTML, values are escaped unless marked safe."""

import sys
from typing import Any

import jinja2

from peakons.paths import TEMPLATES

# The report's pages, as the navigation names them. Each has a template of the same name.
PAGES = {
    "index.html": "Overview",
    "statements.html": "Statements",
    "figures.html": "Figures",
    "errata.html": "Errata",
    "explore.html": "Explorer",
    "beyond.html": "Beyond the paper",
    "cases.html": "Cases",
    "provenance.html": "Provenance",
}


def short(value: float) -> str:
    """A residual or a tolerance, for reading."""
    if value >= sys.float_info.max:  # which stands for infinity in a claim's record
        return "∞"
    to_two_digits = float(f"{value:.2g}")
    return f"{to_two_digits:g}"


_JINJA = jinja2.Environment(
    loader=jinja2.FileSystemLoader(sorted(TEMPLATES.iterdir())),
    autoescape=jinja2.select_autoescape(),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_JINJA.filters["short"] = short


def render(template: str, **values: Any) -> str:
    return _JINJA.get_template(template).render(template=template, pages=PAGES, **values)
