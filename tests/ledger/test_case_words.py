"""What a case's page says of its run."""

import numpy as np
import pytest
from scipy.signal import find_peaks

from peakons.inputs.case import Case
from peakons.ledger import case_words
from peakons.presentation.motion import Motion


def page(**keys):
    case = Case(**keys)
    motion = Motion(case.run(**({"collisions": True} if "t_end" in keys else {})))
    return case_words.what_was_run(case, motion), case_words.what_happened(case, motion)


@pytest.mark.parametrize("seed", range(20))
def test_prominent_peaks_are_those_of_scipy(seed):
    heights = np.random.default_rng(seed).normal(size=300).cumsum()
    expected, _ = find_peaks(heights, prominence=1 + seed / 10)
    assert case_words.prominent_peaks(heights, 1 + seed / 10) == expected.tolist() != []


def test_a_collision_is_told():
    _, happened = page(p=[-1, 1], x=[5, -5], t_end=12)
    assert "a crest of $1$ at $x = -5.0$ and a trough of $-1$ at $x = 5.0$" in happened
    assert "at $t = 5.693$" in happened


def test_the_page_shows_how_a_table_was_read(tmp_path):
    table = tmp_path / "my `*data*`.csv"
    table.write_text("x,amplitude\n0,2\n5,1\n")
    run, _ = page(table=str(table), delta={0: 0.5, 2: 1}, steps=3)
    assert "In `my *data* .csv` we read 2 peakons from lines 2 to 3, with p from column 2" in run
    assert "Peakon 1, on line 3, has p = 1 and x = 5." in run
    assert r"$0.5 \le \delta \le 1$" in run


def test_kinks_are_told_apart_from_the_ends():
    case = Case(wave={"u0": "exp(-abs(x))", "interval": [-30, 0, 30], "error": 1e-2}, t_end=1)
    run = case_words.what_was_run(case, Motion(case.run()))
    assert "on $[-30, 30]$, which has a kink at $x = 0$" in run
