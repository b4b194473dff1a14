"""Slips in a notebook's prose, which must fail its job."""

import json
import re

import pytest

from peakons.pipeline.passages import passages
from peakons.pipeline.slips import TAG, slips

PROOF = "**Proof of Proposition 5.1.** Every term is positive."
CHECKS = '## Checks\n\n{% include "equation-2.md" %}'


@pytest.fixture
def slips_in(tmp_path):
    def found(*cells, title="Proposition 5.1", proof="words"):
        commented = [re.sub(r"(?m)^", "# ", cell) for cell in cells]
        source = "".join(f"# %% [markdown]\n{cell}\n\n" for cell in commented)
        (tmp_path / "a.py").write_text(source, "utf-8")
        record = {"claims": [{"title": title, "proof": proof}]}
        (tmp_path / "a.json").write_text(json.dumps(record))
        return slips(tmp_path / "a.py", tmp_path / "a.json")

    return found


def test_a_passage_must_exist(slips_in):
    assert slips_in('{% include "equation-24.md" %}') == []
    (slip,) = slips_in('{% include "equation-240.md" %}')
    assert "no equation-240.md" in slip


@pytest.mark.parametrize("tag", [r"\tag{24}", r"\tag {24}", r"\tag*{(24)}"])
def test_a_passage_is_not_typed_again_before_or_after_the_heading(slips_in, tag):
    copy = f"$$p' = p {tag}$$"
    for cells in ([PROOF, copy, CHECKS], [PROOF, CHECKS, copy]):
        (slip,) = slips_in(*cells)
        assert '{% include "equation-24.md" %}' in slip
    assert slips_in(PROOF, r"$$a = b \tag{C1}$$", CHECKS) == []


@pytest.mark.parametrize(
    "cells",
    [
        [CHECKS],
        [CHECKS, PROOF],
        ["**Proof of Proposition 5.1.**", "The next statement.", CHECKS],
        [f"See the {PROOF}", CHECKS],
        [PROOF.replace("5.1", "5.11"), CHECKS],
    ],
)
def test_a_proved_claim_has_its_proof_before_the_checks(slips_in, cells):
    (slip,) = slips_in(*cells)
    assert "**Proof of Proposition 5.1.**" in slip
    assert slips_in(*cells, proof=None) == []


def test_a_proofs_opening_may_read_as_a_sentence(slips_in):
    proof = "Text.\n\n**Proof of the explicit\nupdate.**\nBy induction."
    assert slips_in(proof, CHECKS, title="Explicit update") == []
    assert slips_in(PROOF.replace(" of ", " of the repaired "), CHECKS) == []


@pytest.mark.parametrize("cell", ["Text.", *CHECKS.split("\n\n")])
def test_only_a_notebook_with_the_heading_and_a_passage_is_held_to_the_rules(slips_in, cell):
    assert slips_in(r"$$p' = p \tag{24}$$", "**Proof for every $N$.** By induction.", cell) == []


def test_an_equation_that_is_no_passage_is_typed_once_too(slips_in, tmp_path):
    typed = r"$$a = b \tag{99}$$"
    assert slips_in(PROOF, typed, CHECKS) == []
    assert len(slips_in(PROOF, typed, typed, CHECKS)) == 1
    (tmp_path / "a.py").rename(tmp_path / "b.py")
    (slip,) = slips_in(PROOF, typed, CHECKS)
    assert "in a.py and in b.py" in slip


def test_an_equations_passage_carries_its_own_number():
    for name, text in passages().items():
        assert TAG.findall(text) == re.findall(r"^equation-(\d+)\.md$", name), name
