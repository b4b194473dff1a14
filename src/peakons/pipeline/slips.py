"""Slips in a notebook's prose that fail its job, although all its code ran."""

from pathlib import Path

import jupytext

from peakons.pipeline.passages import INCLUDE, passages


def slips(source: Path, record: Path) -> list[str]:
    """What is wrong with the prose of the notebook `source`, which wrote `record`."""
    cells = jupytext.read(source).cells
    prose = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return _missing_passages(prose)


def _missing_passages(prose: str) -> list[str]:
    missing = set(INCLUDE.findall(prose)) - passages().keys()
    return [f"there is no {name} in workflow/report/passages" for name in sorted(missing)]
