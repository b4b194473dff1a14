"""The estimate of `solve_wave` on hard waves, and on u0 as people write it."""

import math

import numpy as np
import pytest
import wave_family as family
from wave_family import TURN, Problem, tried

import peakons
from peakons import PeakonWarning

pytestmark = pytest.mark.filterwarnings("error")


def hump(x):
    return np.exp(-(x**2))


def hump_at_2():
    return family.along_paths(hump, 2, np.arange(-25.0, 26))()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", family.KINDS)
def test_the_request_is_met_or_a_warning_covers_the_error(kind, seed):
    outcome = tried(family.drawn(kind, seed))
    assert not outcome.is_a_miss
    assert not (kind is family.smooth and outcome.warning)


@pytest.mark.parametrize("error", [1e-2, 1e-6])
@pytest.mark.parametrize("x", [[-30, -5, 0, 30], [-30, 30]])
def test_two_peakons_over_a_long_time(x, error):
    def u0(x):
        return 2 * np.exp(-abs(x + 5)) + np.exp(-abs(x))

    exact = peakons.solve([1, 2], [0, -5], 100, 1e-14)
    outcome = tried(Problem(u0, x, 100, error, lambda: (exact.x[0], exact.u[0])))
    assert outcome.true <= outcome.estimate <= error


def test_a_low_ripple_counts_by_its_energy():
    def u0(x):
        return 1 + 0.2 * np.sin(x) + 5e-5 * np.sin(4000 * x)

    exact = family.along_paths(u0, 3, np.linspace(0, TURN, 8000), TURN)
    outcome = tried(Problem(u0, [0, TURN], 3, 5e-3, exact, TURN))
    assert outcome.true <= outcome.estimate <= 5e-3


def test_so_does_a_thin_front():
    def u0(x):
        return hump(x) * (1 + 1e-4 * np.tanh((x - 0.7) / 1e-5))

    closing_in = 1e-5 * 2.0 ** np.arange(16)
    edges = np.union1d(np.arange(-30.0, 41), 0.7 + np.r_[-closing_in, closing_in])
    outcome = tried(Problem(u0, [-10, 10], 6, 4e-3, family.along_paths(u0, 6, edges)))
    assert outcome.true <= outcome.estimate <= 4e-3


@pytest.mark.parametrize("count", [2001, 20_001])
def test_rounded_samples_are_named_and_their_energy_is_covered(count):
    x = np.linspace(-10, 10, count)
    outcome = tried(Problem(hump(x).round(4), x, 2, 1e-6, hump_at_2))
    assert "rounding or noise" in outcome.warning and "finely" not in outcome.warning
    assert outcome.true <= outcome.estimate


def test_a_sampled_peakon_gets_advice_that_works():
    x = np.linspace(0, 80, 128, endpoint=False)
    u = peakons.wave([2], [40], x, period=80)
    with pytest.warns(PeakonWarning, match="kink there, leave error out"):
        peakons.solve_wave(u, x, 100, error=1e-2, period=80)
    assert peakons.solve_wave(u, x, 100, period=80).wave(0, 0) == pytest.approx(2)


@pytest.mark.parametrize("u0", [lambda x: math.exp(-x * x), lambda x: hump(x) if x < 7 else 0])
def test_a_function_of_one_number_works(u0):
    assert tried(Problem(u0, [-8, 8], 2, 1e-6, hump_at_2)).true < 1e-6
    assert np.allclose(peakons.from_wave(u0, [-5, 5], 99), peakons.from_wave(hump, [-5, 5], 99))


def test_a_function_that_fails_either_way_keeps_its_own_error():
    with pytest.raises(TypeError) as failure:
        peakons.solve_wave(math.log, [-6, 6], 1)
    assert "numpy.vectorize" in failure.value.__notes__[0]
    assert "domain" in failure.value.__notes__[0]


@pytest.mark.parametrize("degree", [80, 300])  # the second overflows
def test_a_polynomial_counts_only_inside_its_interval(degree):
    u0 = np.polynomial.Chebyshev.interpolate(hump, degree, [-6, 6])
    outcome = tried(Problem(u0, [-6, 6], 2, 1e-6, hump_at_2))
    assert outcome.true <= outcome.estimate <= 1e-6


def test_a_polynomial_gets_no_advice_to_widen():
    assert peakons.solve_wave(lambda x: 1 - x**2, [-1, 1], 2, error=1e-6).error <= 1e-6
    with pytest.warns(PeakonWarning, match="cut off at x = 0.5.* make u0 fall to zero"):
        peakons.solve_wave(lambda x: 1 - x**2, [-1, 0.5], 2, error=1e-6)


@pytest.mark.parametrize("place", [15, 38, -40])
def test_a_second_hump_outside_gets_its_warning(place):
    with pytest.warns(PeakonWarning, match=f"cut off at x = {6 * np.sign(place)}.* Widen"):
        peakons.solve_wave(lambda x: hump(x) + 3 * hump(x - place), [-6, 6], 2, error=1e-6)
