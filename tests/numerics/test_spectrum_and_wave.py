import tracemalloc

import numpy as np
import pytest
from conftest import reference
from mpmath import mp
from numpy.testing import assert_allclose

import peakons
from peakons.numerics.spectra import dqds
from peakons.paper import spectral


@pytest.mark.parametrize("case", reference("flow.json")["cases"], ids=lambda case: case["name"])
def test_reference_spectra(case):
    assert_allclose(peakons.spectrum(case["p"], case["x"]), np.array(case["sigma"], float), 1e-14)


@pytest.mark.parametrize("signs", [[1], [-1], [1, -1]])
@pytest.mark.parametrize("seed", range(4))
def test_every_eigenvalue_is_accurate_over_twenty_orders(signs, seed):
    random = np.random.default_rng(seed)
    p = random.permutation(np.logspace(-20, 0, 12)) * random.choice(signs, 12)
    x = -(10 ** random.uniform(-6, 1, 12)).cumsum()
    with mp.workdps(80):
        lambdas, _ = spectral.measure(list(map(mp.mpf, p)), list(map(mp.exp, x)))
        expected = np.array([1 / z for z in lambdas], float)
    shuffled = random.permutation(12)
    assert_allclose(peakons.spectrum(p[shuffled], x[shuffled]), expected, rtol=1e-12)


@pytest.mark.parametrize("exports", [{}, {"dlasq1": "void (int64_t *, d *, d *, d *, int64_t *)"}])
def test_another_lapack_gives_the_same_spectrum(monkeypatch, exports):
    p, x = np.logspace(-9, 0, 7), np.arange(7.0)
    expected = peakons.spectrum(p, x)
    monkeypatch.setattr("scipy.linalg.cython_lapack.__pyx_capi__", exports)
    monkeypatch.setattr(dqds, "_dlasq1", dqds._dlasq1.__wrapped__)
    assert dqds._dlasq1() is None
    assert_allclose([peakons.spectrum(p, x), -peakons.spectrum(-p, x)[::-1]], [expected] * 2, 1e-13)


def test_spectrum_builds_no_dense_matrix():
    p, x = np.linspace(1, 2, 2000), -np.arange(2000.0)
    peakons.spectrum(p[:2], x[:2])
    tracemalloc.start()
    sigma = peakons.spectrum(p, x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 300 * len(p)
    assert_allclose(sigma.sum(), p.sum(), rtol=1e-13)


def test_wave_is_the_plain_sum_in_any_order_and_shape():
    random = np.random.default_rng(0)
    p, x = random.normal(size=30), random.uniform(4000, 6000, 30)
    grid = np.append(random.uniform(3900, 6100, 70), x).reshape(4, 25)
    for alpha in (1, 40):
        plain = (p * np.exp(-np.abs(grid[..., None] - x) / alpha)).sum(axis=-1)
        assert_allclose(peakons.wave(p, x, grid, alpha=alpha), plain, atol=1e-14)
    assert peakons.wave([2, 0], [1, 1], 1.0) == 2
    assert peakons.wave([2], [1], []).shape == (0,)


@pytest.mark.parametrize("period", [1e-3, 0.7, 9, 3000])
@pytest.mark.parametrize("size", [1, 2, 7])
def test_wave_and_spectrum_on_a_circle_follow_their_definitions(period, size):
    random, alpha = np.random.default_rng(size), 1.5
    p, x, grid = (random.normal(size=count) for count in (size, size, 40))
    x, grid, lap = 3 * period * x, 3 * period * grid, period / alpha
    with mp.workdps(40):

        def apart(a, b):
            return (mp.mpf(a) - b) % period / alpha - lap / 2

        u = [sum(a * mp.cosh(apart(y, b)) for a, b in zip(p, x)) / mp.sinh(lap / 2) for y in grid]
        lax = mp.matrix([[a * mp.cosh(apart(y, b) / 2) for b in x] for a, y in zip(p, x)])
        sigma = mp.eig(lax / mp.sinh(lap / 4))[0]
    u, sigma = np.array(u, float), np.sort(np.array(sigma, complex).real)[::-1]
    circle = {"alpha": alpha, "period": period}
    assert_allclose(peakons.wave(p, x, grid, **circle), u, rtol=1e-11, atol=1e-300)
    assert_allclose(peakons.spectrum(p, x, **circle), sigma, atol=1e-13 * abs(sigma).max())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: peakons.evolve([1], [0], 1, 1, period=5), "stays on the line"),
        (lambda: peakons.spectrum([1], [0], 1, period=5), "stays on the line"),
        (lambda: peakons.spectrum([2, 2], [0, 5], period=5), "periods apart"),
        (lambda: peakons.spectrum(np.ones(4001), range(4001), period=5000), "limit of 4,000"),
        (lambda: peakons.wave([1], [0], 0, period=0), "period must be positive"),
    ],
)
def test_what_a_circle_refuses(call, message):
    with pytest.raises(ValueError, match=message):
        call()
