import json
import re
from fractions import Fraction

import numpy as np
import pytest
import yaml
from conftest import ROOT

import peakons
from peakons.inputs.case import Case
from peakons.ledger import case_checks
from peakons.ledger.checks import Check, Control, claim_record, over, verdict
from peakons.numerics.discrete import asymptotics
from peakons.paper.arithmetic import determinant, distance, sqrt
from peakons.pipeline.passages import with_passages
from peakons.presentation.motion import Motion


@pytest.mark.parametrize(
    ("residual", "control", "source", "expected"),
    [
        (0, 1, "invented", "holds"),
        (0, 1, "printed", "holds-with-correction"),
        (0, 1, "reading", "holds-with-correction"),
        (0, 1, "rounded", "rounding-dependent"),
        (1, 1, "invented", "fails"),
        (0, 0, "invented", "fails"),  # the check could not tell right from wrong
        (0, 0, "printed", "fails"),  # the printed form needed no correction
        (np.nan, 1, "invented", "fails"),
        (0, np.nan, "invented", "fails"),
    ],
)
def test_verdicts(residual, control, source, expected):
    check = Check("", "double", residual, 0.5, Control("", control, source))
    assert verdict([check]) == expected
    assert json.dumps(claim_record("", "", "", [check]), allow_nan=False)


def test_a_nan_on_any_instance_fails():
    assert not over([(0,), (np.nan,), (0,)], lambda r, wrong: r + wrong, "", "").passed
    assert distance([0, np.nan, 0], 0) == np.inf


def test_exact_arithmetic_tells_zero_from_tiny():
    assert distance(sqrt(2) + sqrt(8), sqrt(18)) == 0
    assert distance((sqrt(2) + sqrt(3)) * (sqrt(3) - sqrt(2)) / sqrt(5), 1 / sqrt(5)) == 0
    assert distance(sqrt(2), sqrt(2 + Fraction(1, 10**400))) > 0
    assert float(1 - sqrt(2)) == pytest.approx(1 - 2**0.5)
    assert determinant(np.array([[0, 1, 2], [1, 0, 3], [4, -3, 8]]) * Fraction(1)) == -2


@pytest.mark.parametrize(
    ("settings", "status"),
    [
        ({"delta": 1, "steps": 200}, "holds"),
        ({"delta": -0.2, "steps": 200}, "holds"),
        ({"delta": {0: 0.1, 5: 1}, "steps": 200}, "holds"),
        ({"delta": 1, "steps": 5}, "not yet converged"),
        ({"delta": 1e-9, "steps": 5}, "not yet converged"),
        ({"delta": 0, "steps": 5}, "does not apply"),
        ({"delta": -0.4, "steps": 5}, "does not apply"),
        ({"delta": 0.1, "steps": 5, "p": [1, -2, 3]}, "does not apply"),
    ],
)
def test_theorem_5_4_on_a_case(settings, status):
    case = Case(**{"p": [1, 2, 3], "x": [14, 9, 4]} | settings)
    result = case_checks.limits_met(case, Motion(case.run()), case.spectrum())
    assert (verdict([result]) if isinstance(result, Check) else result.status) == status


def test_wrong_limits_fail_and_are_not_called_unconverged():
    case = Case(p=[1, 2, 3], x=[14, 9, 4], delta=1, steps=5)
    wrong, motion = peakons.spectrum(*case.start), Motion(case.run())
    assert asymptotics.approach(*case.start, 1.0, wrong, 10**6).status == "fails"
    assert not case_checks.limits_met(case, motion, wrong).passed
    assert not case_checks.spectrum_kept(case, motion, wrong).passed


def test_the_spectrum_check_steps_back_from_a_collision():
    case = Case(p=[-1, 1], x=[5, -5], t_end=5.693265068768)
    assert case_checks.spectrum_kept(case, Motion(case.run()), case.spectrum()).passed


ERRATA = yaml.safe_load((ROOT / "workflow/report/site/errata.yaml").read_text("utf-8"))
# For each repair, its two opposite senses, as patterns that fit the errata's LaTeX and the ledger's
# text alike. Their order says nothing: the ledger decides which is right.
SENSES = {
    "theorem-5.4": (r"(\||sum) converges", r"(\||sum) diverges"),
    "proposition-5.3": ("stay away from 1", "tend to 1"),
    "equation-36": ("stay away from 1", "tend to 1"),
    "explicit-update": (r"j ?= ?i(?! ?\+)", r"j ?= ?i ?\+ ?1"),
    "erratum-continuum-sums": (r"j ?= ?i(?! ?\+)", r"j ?= ?i ?\+ ?1"),
    "erratum-script-r": (r"(lim |^)R", r"mathcal\{R\}|𝓡"),
    "erratum-lemma-proof": ("^R", "bar"),
    "erratum-semiseparable": ("inverse", r"^(𝒜|\\mathcal\{A\}\(t\)) is tridiagonal"),
    "erratum-position-limit": ("[Ii]ncrement", "The position"),
    "erratum-autonomous": (r"limit .{1,16}(∞|infty)", "^A constant"),
    "example-1-constant": ("never stops|still moves", "is zero"),
    "example-1-residuals": ("are smaller", "are larger|size of the exact"),
}


def senses(name, text):
    return {
        sense for sense in SENSES[name] if re.search(sense, with_passages(text).replace("$", ""))
    }


@pytest.mark.parametrize(
    ("erratum", "name"),
    [pytest.param(e, name, id=name) for e in ERRATA for name in e.get("claims", [])],
)
def test_each_repair_has_the_sense_that_the_ledger_found(built, erratum, name):
    claim = built.claims()[name]
    controls = [c["control"] for c in claim["checks"] if c["control"]["source"] != "invented"]
    (rejected,) = set().union(*(senses(name, control["statement"]) for control in controls))
    repair = set(SENSES[name]) - {rejected}
    assert senses(name, erratum["right"]) == senses(name, claim["statement"]) == repair
    assert not senses(name, erratum["printed"]) & repair
