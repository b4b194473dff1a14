"""The checks of a case: they pass on right runs, and fail on wrong ones."""

import json
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose

import peakons
from peakons.inputs.case import Case
from peakons.ledger import case_checks, case_notes
from peakons.ledger.checks import verdict
from peakons.ledger.known_results import FORMULAS, check_applies
from peakons.numerics.flow.integrate import integrate
from peakons.paper.determinant import log_determinant

SHIPPED = yaml.safe_load((Path(__file__).parents[2] / "config/config.yaml").read_text())["cases"]
SOLITARY = SHIPPED["solitary"]
FROM_N = SOLITARY | {"wave": SOLITARY["wave"] | {"error": None, "n": 500}}


def mixed(size, **keys):
    random = np.random.default_rng(0)
    p, x = random.normal(size=size), -random.uniform(0.5, 3, size).cumsum()
    return Case(p=p.tolist(), x=x.tolist(), **keys)


@pytest.mark.parametrize("size", [1, 2, 7])
@pytest.mark.parametrize("seam", [0.3, np.inf])
def test_the_determinant_is_the_product_over_the_spectrum(size, seam):
    (p, x), z = mixed(size).start, np.array([0.1j, 2 + 3j])
    period = None if seam == np.inf else np.ptp(x) + seam
    found = np.exp(log_determinant(p, np.append(-np.diff(x), seam), 1.0, z))
    assert_allclose(found, (1 + np.outer(z, peakons.spectrum(p, x, period=period))).prod(axis=1))


@pytest.mark.parametrize(
    ("size", "keys"),
    [
        (1, {"t_end": 1}),
        (300, {"t_end": 10, "period": 600, "alpha": 2}),
        (300, {"delta": 1.5, "steps": 51, "variables": "true"}),
        (10_000, {"t_end": 10, "frames": 11}),
        (10_000, {"delta": 0.1, "steps": 100, "every": 10, "variables": "true"}),
    ],
)
def test_mixed_cases_get_a_verdict_that_one_wrong_amplitude_turns(size, keys):
    case = mixed(size, **keys)
    result = case.run()
    assert case_checks.spectrum_kept(case, result).passed
    p = result.p.copy()
    p[1:, size // 2] *= 1.001
    assert not case_checks.spectrum_kept(case, replace(result, p=p)).passed
    if case.t_end:
        assert case_checks.energy_kept(case, result).passed
        drifting = replace(result, energy=result.energy * (1 + 1e-8 * result.t))
        assert not case_checks.energy_kept(case, drifting).passed
    if size <= 300:
        assert_allclose(case_notes.extreme_eigenvalues(case, result), case.spectrum()[[0, -1]])


def test_the_instant_of_a_collision_still_has_a_verdict_on_its_energy():
    case = Case(p=[-1, 1], x=[5, -5], t_end=5.693265068768, frames=2)
    assert "collision" in case_checks.spectrum_kept(case, case.run()).reason
    assert case_checks.energy_kept(case, case.run()).passed


@pytest.mark.parametrize(
    "keys",
    [
        *SHIPPED.values(),
        FROM_N,
        SHIPPED["overtaking"] | {"x": [50, -50]},
        SHIPPED["circle"] | {"x": [31, 3], "alpha": 2.5},
        SHIPPED["circle"] | {"period": 900},
        SHIPPED["two-humps"] | {"kappa": 0.1, "alpha": 1.5, "t_end": -10},
    ],
    ids=lambda keys: keys["formula"],
)
def test_known_results_hold_and_a_slow_solver_fails_them(keys, monkeypatch):
    check_applies(case := Case(**keys))
    assert verdict(FORMULAS[case.formula](case)[1:]) == "holds"

    def slow(p, *rest, solve=peakons.solve, **options):
        return solve(0.95 * np.asarray(p), *rest, **options)

    monkeypatch.setattr(peakons, "solve", slow)
    monkeypatch.setattr("peakons.numerics.waves.solve.solve", slow)
    for module in ("solve", "levels"):
        monkeypatch.setattr(
            f"peakons.numerics.waves.{module}.integrate", partial(slow, solve=integrate)
        )
    assert not any(check.passed for check in FORMULAS[case.formula](case)[1:])


@pytest.mark.parametrize("formula", FORMULAS)
def test_a_formula_is_refused_where_it_does_not_apply(formula):
    with pytest.raises(ValueError, match=f"{formula} needs"):
        check_applies(Case(p=[1, 2], x=[1, 0], t_end=1, period=5, formula=formula))


def test_the_estimate_of_the_error_from_n_is_near_the_true_error():
    case = Case(**FROM_N)
    result, grid = case.run(), np.linspace(-40, 40, 6001)
    true = np.abs(result.wave(grid + 4 * case.t_end, -1) - case.wave.heights(grid)).max()
    estimate = float(case_notes.error_from_n(case, result).reason.split("about ")[1].split(",")[0])
    assert estimate == pytest.approx(true, rel=0.2)


@pytest.mark.parametrize(
    "keys",
    [SOLITARY, {"wave": {"u0": "exp(-x^2)", "interval": [-6, 6], "error": 1e-5}, "t_end": 10}],
)
def test_a_wave_with_an_error_keeps_its_spectrum_and_energy(keys):
    result = (case := Case(**keys)).run()
    assert case_checks.spectrum_kept(case, result).passed
    assert case_checks.energy_kept(case, result).passed


def test_dispersion_moves_heights_and_collisions_with_the_wave():
    def dip(x):
        return -np.sin(x)

    run = peakons.solve_wave(
        dip, [0, 2 * np.pi], [0, 3], 16, period=2 * np.pi, kappa=0.3, collisions=True
    )
    assert_allclose(run.wave(run.x[1], 1), run.u[1], atol=1e-9)
    assert_allclose(run.u[0], dip(run.x[0]), atol=1e-14)
    hit = run.collisions[0]
    then = peakons.solve_wave(dip, [0, 2 * np.pi], hit.t, 16, period=2 * np.pi, kappa=0.3)
    assert_allclose(np.cos(then.x[0, list(hit.pair)] - hit.x), 1)
    with pytest.raises(ValueError, match="long period"):
        peakons.solve_wave(dip, [0, 1], 1, 8, kappa=1)


def test_the_report_shows_each_warning_once(tmp_path):
    source = (Path(__file__).parents[2] / "notebooks/case.py").read_text()
    wave = {"u0": "1 + sin(2*pi*x/40)", "interval": [-20, 20], "n": 40}
    parameters = {"folder": tmp_path, "name": "a", "stem": "case-a"}
    exec(source[source.index("from IPython") :], parameters | {"case": {"wave": wave, "t_end": 3}})
    notes = {
        n["status"]: n["reason"]
        for n in json.loads((tmp_path / "record.json").read_text())["notes"]
    }
    assert notes["warning"].count("cut off") == 1
    assert "period" in notes["warning"]
    assert "from 10, 20 and 40" in notes["estimate"]
