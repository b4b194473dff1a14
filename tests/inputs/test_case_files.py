"""What is written in YAML or JSON, and in a formula, is used or refused."""

import numpy as np
import pytest
import yaml
from mpmath import mp
from numpy.testing import assert_allclose

from peakons import PeakonWarning
from peakons.inputs.case import Case
from peakons.inputs.config import read_case
from peakons.inputs.formula import evaluate
from peakons.inputs.model import validated
from peakons.numerics.errors import InputError


def case(tmp_path, text, name=None, suffix=".yaml"):
    (path := tmp_path / f"mine{suffix}").write_text(text)
    return validated(Case, *read_case(path, name))


@pytest.mark.parametrize(
    "p",
    [
        "[2 - 1]",
        "[2-1]",
        "2 + -1",
        "[exp(1 -1)]",
        "[cos (0)]",
        "[1 * +1]",
        "[0 +cos(0)]",
        "['max(0, 1)']",
    ],
)
def test_a_formula_in_a_list(tmp_path, p):
    assert case(tmp_path, f"p: {p}\nx: 0").p == [1]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("p: [2 -log(e)]\nx: 0", "read as one value"),
        ("p: !expr 2 - 1\nx: 0", "line 1: the tag !expr"),
        ("author: me\ncases: {a: {p: 1, x: 0}}", "line 1: author: .* is ignored"),
    ],
)
def test_what_has_one_usual_reading_is_read_with_a_note(tmp_path, text, note):
    with pytest.warns(PeakonWarning, match=note):
        assert case(tmp_path, text).p == [1]


@pytest.mark.filterwarnings("error")
def test_what_yaml_dump_writes(tmp_path):
    assert case(tmp_path, yaml.dump({"p": (1, 2), "x": (5, 0)})) == Case(p=[1, 2], x=[5, 0])


def test_a_no_break_space_is_harmless_away_from_a_key(tmp_path):
    found = case(tmp_path, "# see:\xa0this\ntitle: Run:\xa0two\np: [1,\xa02]\nx: [5, 0]")
    assert (found.title, found.p) == ("Run:\xa0two", [1, 2])


def test_json_with_tabs(tmp_path):
    text = '{\n\t"p":\t[2, 0.5],\n\t"x": [-5, 8],\n\t"title": "\\ud835\\udc62"\n}'
    assert case(tmp_path, text, suffix=".json") == Case(p=[2, 0.5], x=[-5, 8], title="𝑢")


def test_merge_keys(tmp_path):
    text = """---
cases:
  a: &a {p: 1, x: 0, t_end: 1}
  b: &b {p: 2, x: 5, alpha: 2}
  c: {t_end: 3, <<: [*a, *b]}
---
"""
    assert case(tmp_path, text, "c") == Case(p=1, x=0, t_end=3, alpha=2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p: [2 -1]\nx: [5 -5]", "line 1: p: '2 -1' looks like several numbers. .* commas"),
        ("p: [2, 1]\nx: [5 4]", "line 2: x: '5 4' looks like several"),
        ("p:\n  -2\n  -1\nx: 0", "line 1: p: '-2 -1' looks like several"),
        ("p: 1\nx: 0\ndelta: [0.2 -0.1]", "line 3: delta: .* looks like several"),
        ("p: 1\nx: 0\ndelta: []", "line 3: delta: the list is empty"),
        ("wave: {u0: x, interval: [-6 +6], n: 9}", "interval: .* looks like several"),
        ("wave: {u0: max(0, 1 - x^2), interval: [-6, 6], n: 9}", "line 1: .* formula in quotes"),
        ("p: 1\nx: 0\n---\np: 2\nx: 0", "line 4: a second document"),
        ("p: 1\nx: 0\n<<: 3", "line 3: << takes mappings"),
        ("alpha: 2\ncases: {a: {p: 1, x: 0}}", "line 1: alpha: this key stands beside 'cases'"),
        ("", "the file is empty"),
        ("p:\xa0[1]\nx: [0]", "line 1: a key has a no-break space"),
        ("p: 1\nx:\xa00", "line 2: a key has a no-break space"),
        ("p:\xa01\nx:\xa00", "line 1: a key has a no-break space"),
        ("p\xa0: 1\nx: 0", "line 1: a key has a no-break space"),
        ("{p:\u202f1, x: 0}", "line 1: a key has a narrow no-break space"),
        ("cases:\n\xa0\xa0a: {p: 1, x: 0}", "line 2: a key has a no-break space"),
        ('{"p":{"0":1,"1":2},"x":{"0":5,"1":0}}', "p: expected a list.* use to_csv"),
        ('[{"p":1,"x":5}]', "use to_csv"),
        ("p: 1\nx: 0\nframes: 1", "frames: expected 2 or more here, not .?1"),
        ("p: 1\nx: 0\nsteps: 1e9", "steps: expected at most 100,000,000 here"),
        ("p: 1\nx: 0\ntol: 1e-20", "tol: expected 1e-16 or more here"),
        ("p: 1\nx: 0\ntol: 1", "tol: expected less than 1 here"),
        ("p: 1\nx: 0\nalpha: 0", "alpha: expected more than 0 here"),
        ("p: []\nx: 0", "p: expected 1 or more entries here"),
        ("p: 1\nx: 0\nx_range: [1, 2, 3]", "x_range: expected at most 2 entries here, not 3$"),
        ("p: 1\nx: 0\ntitle: [a]", "title: expected text here"),
        ("p: 1\nx: 0\ntitle: " + "a" * 201, "title: expected at most 200 characters here"),
        ("p: 1\nx: 0\nvariables: mine", "variables: expected 'paper' or 'true' here"),
        ("wave: {u0: x, interval: [0, 1], n: 9, error: 1}", "give n or error, not both"),
        ("cases: {a: }", "cases.a: expected 'key: value'"),
    ],
)
def test_what_would_be_lost_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        case(tmp_path, text)


@pytest.mark.parametrize(
    ("formula", "values"),
    [
        ("ln(e^x)", [-2, 0, 0.5]),
        ("max(0, 1 - x^2)", [0, 1, 0.75]),
        ("min(x, 0.25, -x)", [-2, 0, -0.5]),
        ("sign(x) * 2e-1", [-0.2, 0, 0.2]),
    ],
)
def test_formulas(formula, values):
    x = [-2, 0, 0.5]
    assert_allclose(evaluate(formula, x=np.array(x)), values)
    assert_allclose([float(evaluate(formula, mp, x=mp.mpf(at))) for at in x], values)


def test_e_has_every_digit():
    with mp.workdps(50):
        assert abs(evaluate("ln(e)", mp) - 1) < 1e-49


def test_the_same_wave_from_more_peakons():
    coarse = Case(wave={"u0": "exp(-x^2)", "interval": [-6, 6], "n": 50}, t_end=1, alpha=2)
    assert len(coarse.start[0]) == 50
    assert (len(coarse.with_n(80).start[0]), coarse.with_n(80).alpha) == (80, 2)
