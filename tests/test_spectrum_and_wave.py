import tracemalloc

import numpy as np
import pytest
from conftest import reference
from mpmath import mp
from numpy.testing import assert_allclose

import peakons
from peakons.numerics import sturm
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

    low, high = sturm.enclosure(p, *sturm.gap_factors(-np.diff(x)))
    margin = 0.04 * np.abs(expected).max()
    assert (
        expected[-1] - margin <= low <= expected[-1] <= expected[0] <= high <= expected[0] + margin
    )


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


def test_from_wave_interpolates_at_second_order():
    def hump(x):
        return np.exp(-(x**2))

    grid, errors = np.linspace(-6, 6, 5001), []
    for n in (101, 201, 401):
        p, x = peakons.from_wave(hump, [-6, 6], n, alpha=0.5)
        assert_allclose(peakons.wave(p, x, x, alpha=0.5), hump(x), atol=1e-14)
        errors.append(np.abs(peakons.wave(p, x, grid, alpha=0.5) - hump(grid)).max())
    assert_allclose(np.log2(errors[:-1]) - np.log2(errors[1:]), 2, atol=0.05)
    resampled = peakons.from_wave(hump(grid), grid, 401, alpha=0.5)
    assert_allclose(peakons.wave(*resampled, x, alpha=0.5), hump(x), atol=1e-10)


def test_from_wave_finds_a_sampled_peakon():
    x = np.linspace(-5, 5, 11)
    assert_allclose(peakons.from_wave(3 * np.exp(-np.abs(x - 1)), x), [[3], [1]], rtol=1e-14)
    with pytest.raises(ValueError, match="u0 is zero"):
        peakons.from_wave(0 * x, x)
