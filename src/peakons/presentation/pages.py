"""Text from the templates in workflow/report. In HTML, values are escaped unless marked safe."""

from pathlib import Path
from typing import Any

import jinja2

_PACKAGE = Path(__file__).resolve().parents[1]
# Holds workflow/, notebooks/ and config/: inside an installed package, or the checkout.
PROJECT = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
TEMPLATES = PROJECT / "workflow" / "report"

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
    return "∞" if value > 1e300 else f"{float(f'{value:.2g}'):g}"


_JINJA = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES),
    autoescape=jinja2.select_autoescape(),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_JINJA.filters["short"] = short


def render(template: str, **values: Any) -> str:
    return _JINJA.get_template(template).render(template=template, pages=PAGES, **values)
