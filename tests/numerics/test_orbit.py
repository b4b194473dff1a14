"""What an Orbit holds, and that any row of it can be given back."""

import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numerics.test_evolve import literal
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.numerics.discrete import step

pytestmark = pytest.mark.filterwarnings("error::peakons.PeakonWarning")
EXAMPLE_2 = [-2, 5], [2 + np.log(10), 2]


def test_true_variables_are_those_of_a_step_of_zero():
    start, deltas = ([1, -3], [5, 0]), [0.5, 0.7, 0.1, 3, 0.3, 0.1]
    orbit = peakons.evolve(*start, deltas, 5)
    assert orbit.true_sign.min() == -1
    for n in range(1, 6):
        p, x, sign = (rows[-1] for rows in literal(*start, [*deltas[:n], 0]))
        assert_allclose([orbit.true_p[n], orbit.true_x[n]], [p, x], rtol=1e-12)
        assert_array_equal(orbit.true_sign[n], sign)


def test_wave_repr_and_the_four_field_constructor():
    whole = peakons.evolve(*EXAMPLE_2, 0.1, 12)
    orbit, grid = peakons.Orbit(whole.n, whole.p, whole.x, whole.sign), np.arange(6.0).reshape(2, 3)
    assert repr(orbit) == "<Orbit: N = 2, 13 states, n from 0 to 12>"
    with pytest.warns(peakons.PeakonWarning, match="not real at n = 6"):
        waves = orbit.wave(grid)
    plain = np.exp(-np.abs(grid[..., None] - orbit.x[-1])) @ orbit.p[-1]
    assert_allclose([waves[-1], orbit.wave(grid, -1)], [plain, plain], rtol=1e-13)
    with pytest.raises(ValueError, match="depend on delta"):
        _ = orbit.true_p


def test_a_row_past_one_plus_delta_sigma_zero():
    orbit = peakons.evolve([1, -3], [5, 0], 0.5, 1)
    row, sign = (orbit.p[1], orbit.x[1], 0.5), orbit.sign[1]
    rest = peakons.evolve(*row, 1, sign=sign)
    assert_allclose(rest.p[1], [0.9955130911258024, -3.001497876569957], rtol=1e-13)
    sigma = peakons.spectrum(*row, sign=sign)
    assert_allclose(sigma, [0.9949486696651657, -3.001686616664251], rtol=1e-13)


@given(st.integers(0, 10**6), st.integers(1, 6), st.sampled_from([0.1, 0.6, 3]))
def test_every_row_restarts_and_keeps_the_spectrum(seed, size, longest):
    warnings.filterwarnings("ignore", ".*read as a row")
    random = np.random.default_rng(seed)
    p, x = 2 * random.normal(size=size), -random.uniform(0.1, 3, size).cumsum()
    deltas = longest * random.choice([0, 1, 1, 1], 9) * random.uniform(-0.5, 1, 9)
    whole, sigma = peakons.evolve(p, x, deltas, 8, true_variables=True), peakons.spectrum(p, x)
    for n in range(9):
        row, sign = (whole.p[n], whole.x[n]), whole.sign[n]
        # Large amplitudes, in either set of variables, amplify the rounding of x by their square.
        tolerance = 1e-11 * (np.abs([whole.p[n], whole.true_p[n]]).max() / abs(sigma).min()) ** 2
        rest = peakons.evolve(*row, deltas[n:], 8 - n, sign=sign)
        assert_allclose(rest.x, whole.x[n:], atol=100 * tolerance)
        assert_allclose(rest.p, whole.p[n:], rtol=100 * tolerance)
        assert_array_equal(rest.sign, whole.sign[n:])
        assert_allclose(peakons.spectrum(*row, deltas[n], sign=sign), sigma, rtol=tolerance)


@pytest.mark.parametrize("delta", [0.2, 1])
def test_peakons_that_the_map_pressed_together_restart(delta):
    start = peakons.from_wave(lambda x: np.exp(-(x**2)), [-6, 6], 200)
    whole = peakons.evolve(*start, delta, 300, every=100, true_variables=True)
    assert (np.diff(whole.true_x[2]) >= 0).any()
    row, sign = (whole.p[2], whole.x[2], delta), whole.sign[2]
    with pytest.warns(peakons.PeakonWarning, match="pressed"):
        sigma = peakons.spectrum(*row, sign=sign)
        rests = (
            peakons.evolve(*row, 100, sign=sign),
            peakons.evolve(whole.true_p[2], whole.true_x[2], delta, 100, true_variables=True),
        )
    assert_allclose(sigma, peakons.spectrum(*start), atol=1e-11)
    grid = np.linspace(-10, 250, 2000)
    for rest in rests:
        assert_allclose(rest.wave(grid, -1), whole.wave(grid, -1), atol=1e-10)


@pytest.mark.parametrize("pivot", [1e-5, 1e-7, 1e-8, 1e-12])
def test_a_step_loses_only_the_digits_of_its_pivot_and_says_when_that_is_most(pivot):
    start = [1, pivot - 1], [5, 0]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        orbit = peakons.evolve(*start, 1, 2)
    assert_allclose(orbit.x, literal(*start, [1] * 3)[1], atol=1e-15 / pivot)
    assert ["digits are lost" in str(w.message) for w in caught] == [True] * (pivot <= 1e-8)


def test_a_row_next_to_a_singular_step_says_that_it_has_lost_digits():
    deltas = [0.1, 0.1, 0.1]
    deltas[1] = -(1 - 1e-6) / peakons.evolve(*EXAMPLE_2, deltas, 1).p[1, 0]
    orbit = peakons.evolve(*EXAMPLE_2, deltas, 2)
    for n in (1, 2):
        with pytest.warns(peakons.PeakonWarning, match="uncertain"):
            peakons.evolve(orbit.p[n], orbit.x[n], deltas[n], 0, sign=orbit.sign[n])


def test_only_a_singular_step_is_blamed_on_delta(monkeypatch):
    with pytest.raises(peakons.SingularStepError, match=r"Make delta\*p smaller"):
        peakons.evolve([1e140], [0], 1e140, 9)
    run = step.run
    monkeypatch.setattr(
        step, "run", lambda state, deltas, *rest: run(state, deltas * np.nan, *rest)
    )
    with pytest.raises(RuntimeError, match="fault in peakons") as error:
        peakons.evolve(*EXAMPLE_2, 0.1, 3)
    assert "delta" not in str(error.value)
