"""The form of the notebooks that a referee reads: the answer, the argument, and then the checks."""

import nbformat
import pytest
from conftest import ROOT

from peakons.pipeline.passages import with_passages
from peakons.pipeline.slips import CHECKS, TAG, held_to_the_rules
from peakons.pipeline.source import read

KEPT = sorted((ROOT / "results/reference/notebooks").glob("*.ipynb"))
SOURCES = {path: path.read_text("utf-8") for path in sorted((ROOT / "notebooks").glob("*.py"))}
WITH_CHECKS = [path for path, text in SOURCES.items() if CHECKS.search(text)]
# The page of a user's case argues nothing. Its words are made as it runs, from the result.
WITH_AN_ARGUMENT = [path for path in WITH_CHECKS if path.stem != "case"]


def share_of_code(notebook):
    """Among the characters of the cells before the heading. Outputs are not counted."""
    code = prose = 0
    for cell in notebook.cells:
        if cell.cell_type == "code":
            code += len(cell.source)
            continue
        before, *after = CHECKS.split(with_passages(cell.source))
        prose += len(before)
        if after:
            return code / (code + prose)
    pytest.fail("it has no heading ## Checks")


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.stem)
def test_code_is_at_most_a_third_of_a_committed_notebooks_argument(path):
    assert share_of_code(nbformat.read(path, 4)) <= 1 / 3


@pytest.mark.parametrize("path", WITH_AN_ARGUMENT, ids=lambda path: path.stem)
def test_code_is_at_most_a_third_of_a_sources_argument(path):
    assert share_of_code(read(path)) <= 1 / 3


@pytest.mark.parametrize("path", WITH_CHECKS, ids=lambda path: path.stem)
def test_the_build_guards_a_sources_equations_and_proofs(path):
    text = SOURCES[path]
    assert held_to_the_rules(text) or not (TAG.search(text) or "**Proof of" in text)
    assert r"\operatorname" not in text
