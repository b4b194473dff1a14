"""The means of proof, and that the proofs are about the formulas that run on numbers."""

import runpy
from fractions import Fraction

import numpy as np
import pytest

from peakons.ledger.checks import Check, Control, claim_record, controlled, proved
from peakons.paper import discrete, lax, lr
from peakons.paper.arithmetic import distance, inverse, sqrt
from peakons.paper.dual import Dual
from peakons.paper.symbols import matrix_symbols, multiplied_out, put, symbols
from peakons.presentation.pages import PROJECT


def test_a_root_of_symbols_is_taken_only_where_its_sign_is_known():
    a, b = symbols("a b")
    assert sqrt(a**2 / b**4) == a / b**2 and sqrt(0 * a) == 0
    for square in (a, -(a**2), (a - b) ** 2, a**2 + b**2):
        with pytest.raises(ValueError, match="squared symbols"):
            sqrt(square)


def test_a_limit_at_a_pole_is_an_error():
    a, h = symbols("a h")
    assert put((a * h + h**2) / h, h, 0) == a
    with pytest.raises(ZeroDivisionError):
        put(a / h, h, 0)


def test_matrix_symbols_do_not_commute():
    a, b = matrix_symbols("A B")
    assert not multiplied_out(inverse(a @ b) - inverse(b) @ inverse(a))
    assert multiplied_out(lax.commutator(a, b))


def test_dual_numbers_give_exact_rates():
    x = Dual(Fraction(4), 1)
    assert distance((-sqrt(x) / (1 - x)).rate, Fraction(-5, 36)) == 0


def test_a_proof_counts_its_failures_and_must_reject_its_control():
    (a,) = symbols("a")
    zeros, two_wrong = [a - a, np.array([[0 * a]])], [a, (0, np.array([0 * a, 1 / a]))]
    assert proved([()], lambda: (zeros, two_wrong), "", "").passed
    assert not proved([()], lambda: (zeros, zeros), "", "").passed
    assert proved([()], lambda: (two_wrong, two_wrong), "", "").residual == 2


def test_a_nan_in_any_instance_fails_a_check():
    for pairs in ([(0, 1), (np.nan, 1)], [(0, 1), (0, np.nan)]):
        assert not controlled(pairs, lambda *pair: pair, "", "").passed


PROOF = Check("", "proved for every N", 0, 0, Control("", 1))


def in_doubles(residual, tolerance):
    return Check("", "double", residual, tolerance, Control("", 1))


def test_a_claim_is_summed_up_by_its_weakest_check_unless_one_failed():
    tight, loose, failed = in_doubles(1e-9, 2e-9), in_doubles(1e-5, 0.5), in_doubles(1e-7, 1e-8)
    summary = claim_record("", "", "", [PROOF, loose, tight])
    assert (summary["method"], summary["residual"]) == ("double", 1e-5)
    assert claim_record("", "", "", [PROOF, loose, failed])["residual"] == 1e-7


@pytest.mark.parametrize(
    ("checks", "in_words", "kind"),
    [
        ([in_doubles(0, 0), PROOF], False, "words and SymPy"),
        ([in_doubles(0, 0)], True, "words"),
        ([in_doubles(0, 0)], False, None),
        ([in_doubles(0.5, 0), PROOF], True, None),
    ],
)
def test_the_kind_of_proof(checks, in_words, kind):
    assert claim_record("", "", "", checks, in_words)["proof"] == kind


def doubled_ahead(p, y):
    return velocities([2 * p[0], *p[1:]], y)


velocities, script_r = lax.velocities, lr.script_r


@pytest.mark.parametrize(
    ("notebook", "module", "name", "mistake", "claim"),
    [
        ("lax_pair", lax, "velocities", doubled_ahead, "proposition-2.1"),
        ("lr_transformations", lr, "script_r", lambda *a: script_r(*a).T, "theorem-4.4"),
        ("ragnisco", discrete, "explicit_row", discrete.printed_row, "ragnisco"),
    ],
)
def test_a_mistake_in_a_formula_breaks_its_proof(
    monkeypatch, notebook, module, name, mistake, claim
):
    monkeypatch.setattr(module, name, mistake)
    monkeypatch.setattr("mpmath.mp.dps", 15)  # restored afterwards, as notebooks change it
    claims = runpy.run_path(PROJECT / "notebooks" / f"{notebook}.py")["evidence"].record["claims"]
    (checks,) = (entry["checks"] for entry in claims if entry["id"] == claim)
    assert checks[0]["method"] == "proved for every N" and checks[0]["residual"] > 0
