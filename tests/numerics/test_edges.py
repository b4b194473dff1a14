"""Inputs that could be read in two ways, or that lose digits easily."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import peakons
from peakons import PeakonWarning
from peakons.inputs.case import Case

pytestmark = pytest.mark.filterwarnings("error")
TURN = 2 * np.pi


@pytest.mark.parametrize("kind", [np.int8, np.int64, float])
def test_giving_sign_marks_a_row(kind):
    orbit = peakons.evolve([1, -3], [5, 0], [0.5, 0.5, 0], 2)
    sigma, sign = peakons.spectrum([1, -3], [5, 0], 0.5), orbit.sign[2].astype(kind)
    assert_allclose(peakons.spectrum(orbit.p[2], orbit.x[2], sign=sign.tolist()), sigma)
    with pytest.warns(PeakonWarning, match="read as a row"):
        row = peakons.spectrum([1, 2], [0, 1 / 3], sign=np.ones(2, kind))
    assert_allclose(
        [row, peakons.spectrum([1, 2], [0, 1 / 3])], [[3.244, -0.244], [2.797, 0.203]], atol=5e-4
    )


@pytest.mark.parametrize("period", [1e3, 1e12, 1e150])
def test_the_wave_on_a_huge_circle_is_that_on_the_line(period):
    run, grid = peakons.solve([1, 2], [0, 5], [0, 1], period=period), np.linspace(-3.1, 9, 12)
    plain = [np.exp(-abs(grid[:, None] - x)) @ p for p, x in zip(run.p, run.x)]
    assert_allclose(run.wave(grid), plain, rtol=1e-13)


def test_peakons_a_period_apart_are_named_whatever_their_digits():
    p, x = np.sqrt([2, 3, 5]).tolist(), [-np.pi, 1, np.pi]
    with pytest.warns(PeakonWarning, match="whole number of periods"):
        peakons.solve(p, x, 1, period=TURN)
    with pytest.raises(ValueError, match="whole number of periods"):
        Case(p=p, x=x, period=TURN, t_end=1).run()


@pytest.mark.parametrize("digits", [4, 6])
@pytest.mark.parametrize("n", [None, 100])
def test_an_end_point_with_few_digits_counts_once(digits, n):
    x = np.linspace(0, TURN, 21)
    p, peaks = peakons.from_wave(np.sin(x).round(digits), x.round(digits), n, period=TURN)
    # The momentum of sin is 2 sin, and a peakon carries 2p of it.
    assert_allclose(p * (n or 20) / TURN, np.sin(peaks), atol=0.02)


def test_samples_of_several_laps_must_agree():
    x = np.linspace(0, 10, 50)
    start = peakons.from_wave(np.sin(x), x, period=TURN)
    assert_allclose(peakons.wave(*start, x, period=TURN), np.sin(x), atol=1e-12)
    with pytest.warns(PeakonWarning, match="more than the period"):
        peakons.from_wave(np.sin(x), x, period=9)


def test_a_wave_far_below_kappa_needs_more_peakons():
    def ripple(n):
        return peakons.solve_wave(lambda x: np.sin(x) / 1e3, [0, TURN], 1, n, period=TURN, kappa=1)

    with pytest.warns(PeakonWarning, match="miss u0 by 0.00049.*grows with kappa"):
        ripple(100)
    grid = np.linspace(0, TURN, 37)  # a linear wave of wavenumber 1 moves at κ
    assert_allclose(ripple(2000).wave(grid, 0), np.sin(grid - 1) / 1e3, atol=5e-6)
