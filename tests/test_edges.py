"""Inputs that could be read in two ways, or that lose digits easily."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import peakons
from peakons import PeakonWarning
from peakons.inputs.case import Case

pytestmark = pytest.mark.filterwarnings("error")
TURN = 2 * np.pi


def test_real_peakons_at_delta_zero_may_come_in_any_order():
    p, x = np.array([1, -2, 3]), np.array([0, 5, 2])
    dense = np.sort(np.linalg.eigvals(np.exp(-abs(x[:, None] - x) / 2) * p))[::-1]
    with pytest.warns(PeakonWarning, match="are sorted"):
        assert_allclose(peakons.spectrum(p, x, sign=[1, 1, 1]), dense, rtol=1e-13)


def test_ascending_peakons_do_not_pass_for_a_row_silently():
    with pytest.warns(PeakonWarning, match="not descending"):
        peakons.evolve([1, 2], [0, 5], 0.1, 1, sign=[1, 1])


def test_a_typed_gap_is_exact_however_near_a_collision():
    p, gap = 1e7 / 3, 1e-14
    run = peakons.solve([-p, p], [gap, 0], 1)
    assert run.energy[0] == pytest.approx(-2 * p**2 * np.expm1(-gap), rel=1e-12)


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

    with pytest.warns(PeakonWarning, match="errs by 0.00049"):
        ripple(100)
    grid = np.linspace(0, TURN, 37)  # a linear wave of wavenumber 1 moves at κ
    assert_allclose(ripple(2000).wave(grid, 0), np.sin(grid - 1) / 1e3, atol=5e-6)
