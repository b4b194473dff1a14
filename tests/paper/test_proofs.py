"""The means of proof, and that the proofs are about the formulas that run on numbers."""

import runpy
import subprocess
import sys
from fractions import Fraction
from graphlib import TopologicalSorter

import numpy as np
import pytest

from peakons.ledger import checks
from peakons.ledger.checks import Check, Control, claim_record, controlled, proved, proved_on_sizes
from peakons.paper import discrete, hankel, lax, lr, polynomials, ragnisco
from peakons.paper.arithmetic import distance, inverse, sqrt
from peakons.paper.dual import Dual
from peakons.paper.symbols import matrix_symbols, multiplied_out, put, symbols
from peakons.paths import PROJECT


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


@pytest.fixture
def run_notebook(monkeypatch):
    monkeypatch.setattr("mpmath.mp.dps", 15)  # restored afterwards, as notebooks change it

    def run(name):
        record = runpy.run_path(PROJECT / "notebooks" / f"{name}.py")["evidence"].record
        return {claim["id"]: claim for claim in record["claims"]}

    return run


def test_every_statement_is_proved_from_proved_ones_and_never_from_itself(built):
    claims = built.claims()
    numbered = {name for name in claims if name.startswith(("proposition-", "lemma-", "theorem-"))}
    with_proof = {name for name, claim in claims.items() if claim["proof"]}
    assert len(numbered) == 17 and numbered | {"ragnisco", "lagrangian"} <= with_proof
    assert {name: set(claims[name]["rests_on"]) - with_proof for name in with_proof} == {
        name: set() for name in with_proof
    }
    TopologicalSorter({name: claim["rests_on"] for name, claim in claims.items()}).prepare()


SOURCES = {path.stem: path.read_text("utf-8") for path in (PROJECT / "notebooks").glob("*.py")}


@pytest.mark.parametrize("name", sorted(n for n in SOURCES if "proved_on_sizes(" in SOURCES[n]))
def test_a_proof_fails_without_any_one_of_its_sizes(monkeypatch, run_notebook, name):
    calls = []
    monkeypatch.setattr(checks, "controlled", lambda *_, **__: PROOF)  # every identity holds
    monkeypatch.setattr(checks, "proved_on_sizes", lambda *a: calls.append(a) or PROOF)
    run_notebook(name)
    assert len(calls) == SOURCES[name].count("proved_on_sizes(")
    for sizes, *rest in calls:
        assert proved_on_sizes(sizes, *rest).passed
        for size in sizes:
            others = [other for other in sizes if other != size]
            assert not proved_on_sizes(others, *rest).passed
            assert not proved_on_sizes([*others, size - 1], *rest).passed


def doubled_ahead(p, y):
    return velocities([2 * p[0], *p[1:]], y)


def origin_lost(moments, n):
    p, y = solution(moments, n)
    return p, [value / y[0] for value in y]


def unshifted_flight(lambdas, c, past_deltas):
    return [free_flight([z], [c_i], past_deltas)[0] for z, c_i in zip(lambdas, c)]


def b_with_the_other_sign(a, b_squared):
    return three_term(a, [-value for value in b_squared])


velocities, script_r, three_term = lax.velocities, lr.script_r, polynomials.three_term
solution, free_flight, lattice_step = hankel.solution, hankel.free_flight, ragnisco.lattice_step


def amplitudes_of_the_old_positions(p, y):
    new_p, new_y = lattice_step(p, y)
    return [a * old / new for a, old, new in zip(new_p, y, new_y)], new_y


@pytest.mark.parametrize(
    ("notebook", "module", "name", "mistake", "claim"),
    [
        ("lax_pair", lax, "velocities", doubled_ahead, "proposition-2.1"),
        ("orthogonal_polynomials", polynomials, "three_term", b_with_the_other_sign, "favard"),
        ("lr_transformations", lr, "script_r", lambda *a: script_r(*a).T, "theorem-4.4"),
        ("ragnisco", discrete, "explicit_row", discrete.printed_row, "ragnisco"),
        ("ragnisco", ragnisco, "lattice_step", amplitudes_of_the_old_positions, "lagrangian"),
        ("hankel_solution", hankel, "solution", origin_lost, "theorem-5.2"),
        ("theorem_5_4", hankel, "free_flight", unshifted_flight, "theorem-5.4"),
    ],
)
def test_a_mistake_in_a_formula_breaks_its_proof(
    monkeypatch, run_notebook, notebook, module, name, mistake, claim
):
    monkeypatch.setattr(module, name, mistake)
    found = run_notebook(notebook)[claim]
    assert found["proof"] is None
    assert any(c["method"] == "proved for every N" and c["residual"] for c in found["checks"])


SLIPPED = """
import inspect, runpy, sys
from peakons.paper import {module} as module
source = inspect.getsource(module.{function})
assert {old!r} in source
exec(source.replace({old!r}, {new!r}), vars(module))
claims = runpy.run_path(sys.argv[1])["evidence"].record["claims"]
print("Failed:", *(claim["id"] for claim in claims if claim["verdict"] == "fails"))
"""


@pytest.mark.parametrize(
    ("notebook", "module", "function", "old", "new", "claim"),
    [
        ("ragnisco", "ragnisco", "lattice_step", "] - w[i]", "] + w[i]", "ragnisco"),
        ("theorem_5_4", "discrete", "new_product", "(1 + delta *", "(2 + delta *", "theorem-5.4"),
    ],
)
def test_a_wrong_map_fails_before_its_fractions_explode(
    notebook, module, function, old, new, claim
):
    code = SLIPPED.format(module=module, function=function, old=old, new=new)
    command = [sys.executable, "-c", code, PROJECT / "notebooks" / f"{notebook}.py"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert claim in run.stdout.partition("Failed:")[2].split(), run.stderr
