"""What a case's page says in words, from its notebook run as a script."""

import re

import numpy as np
import pytest
import yaml
from conftest import ROOT

from peakons.ledger.evidence import Evidence

CASES = yaml.safe_load((ROOT / "config" / "config.yaml").read_text("utf-8"))["cases"]


@pytest.fixture
def page(monkeypatch):
    """Gives the prose that the notebook writes for a case, and the notebook's variables."""
    said = []
    monkeypatch.setattr("IPython.display.display", lambda markdown: said.append(markdown.data))
    for method in "figure", "animation":
        monkeypatch.setattr(Evidence, method, lambda *_: None)

    def run(case):
        source = (ROOT / "notebooks" / "case.py").read_text("utf-8")
        names = {"given": case | {"formula": None}}
        exec(re.sub(r"(?m)^case = .*", "case = given", source), names)
        fixed = re.findall(r"(?m)^# (?!%%).*", source)
        return "\n".join(said + fixed), names

    return run


def test_the_collision_says_what_happens_and_nothing_of_other_cases(page):
    text, _ = page(CASES["collision"])
    when = np.arccosh(np.exp(5)) / np.sqrt(-np.expm1(-10))
    assert "a crest of $1$ at $x = -5.0$ and a trough of $-1$ at $x = 5.0$" in text
    assert re.search(rf"collides .* at \$t = {when:.4g}\$", text)
    assert "end as $p = (1, -1)$" in text and "never cross" not in text
    assert not re.search(r"circle|kappa|alpha|Theorem|smooth|\$n\b", text)


def test_an_overtaking_hands_the_height_on(page):
    text, _ = page(CASES["overtaking"])
    assert "the tallest is peakon 2 at the start, and peakon 1 at the end" in text
    assert "collides" not in text


def test_a_crest_on_the_seam_of_a_circle_is_found(page):
    text, _ = page({"p": [2], "x": [0], "period": 12, "t_end": 3})
    assert "circle of length $12$" in text
    assert re.search(r"t = 0\$ the wave has a crest of \$2\$ at \$x = (0|12).0\$\.", text)
    assert "$t = 3$ the wave has a crest of $2$ at $x = 6.0$." in text


def test_a_run_of_the_map_names_its_steps_and_a_state_that_is_not_real(page):
    text, _ = page({"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1, "steps": 6})
    assert r"from $n = 0$ to $n = 6$, with step size $\delta = 0.1$" in text
    assert "At $n = 6$ a position is not real" in text and "solver" not in text


def test_a_smooth_wave_gets_its_formula_and_a_map_without_steps(page):
    wave = {"u0": "2 * exp(-x^2)", "interval": [-6, 6], "n": 241}
    text, names = page({"wave": wave, "t_end": 5, "frames": 11})
    assert "`2 * exp(-x^2)` on $[-6, 6]$" in text and "a crest of $2$ at $x = 0.0$" in text
    assert len(names["result"].t) == 11
    assert len(names["wave_map"].axes[0].images[0].get_array()) == 401


def test_a_wave_with_an_error_shows_the_solvers_own_estimate(page):
    wave = {"u0": "exp(-x^2)", "interval": [-8, 8], "error": 1e-4}
    text, names = page({"wave": wave, "t_end": 1, "frames": 3})
    assert "it chose the nodes itself" in text
    (note,) = names["evidence"].record["notes"]
    assert f"{names['result'].error:.1e}" in note["reason"] and names["result"].error < 1e-4
