import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import peakons

pytestmark = pytest.mark.filterwarnings("error::peakons.PeakonWarning")
RANDOM = np.random.default_rng(0)
COARSE = np.linspace(-6, 6, 121)
GRADED = np.geomspace(1e-18, 6, 3000)


def hump(x):
    return np.exp(-(x**2))


def ripple(x):
    return 1 + np.sin(2 * np.pi * x / 40)


def test_from_wave_interpolates_at_second_order():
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


@pytest.mark.parametrize("period", [None, 12])
@pytest.mark.parametrize("u0", [hump, lambda x: np.sin(3 * x) * hump(x)], ids=["hump", "odd"])
@pytest.mark.parametrize(
    "x",
    [
        np.union1d(COARSE, np.linspace(-1, 1, 201)),
        np.r_[COARSE, COARSE[::2], 0.3, 0.1 + 0.2],
        np.r_[-GRADED, 0, GRADED],
        np.r_[COARSE, COARSE + 10 ** RANDOM.uniform(-16, -6, 121)],
        np.r_[COARSE, 0.5 + np.arange(20_000) * 1e-9],
        RANDOM.uniform(-6, 6, 20_000),
    ],
    ids=["merged", "repeated", "graded", "paired", "clustered", "random"],
)
def test_any_grid_keeps_the_wave_and_its_energy(x, u0, period):
    p, peaks = peakons.from_wave(u0(x), x, period=period)
    assert_allclose(peakons.wave(p, peaks, x, period=period), u0(x), atol=1e-11, rtol=0)
    # Rounding makes no steep pairs: ∫ u² + u'² is that of u0, to the square of the widest gap.
    fine = np.linspace(-6, 6, 10_001)
    energy = np.trapezoid(u0(fine) ** 2 + np.gradient(u0(fine), fine) ** 2, fine) / 2
    assert p @ u0(peaks) == pytest.approx(energy, rel=0.02)
    resampled = peakons.from_wave(u0(x), x, 50, period=period)
    assert_allclose(peakons.wave(*resampled, resampled[1]), u0(resampled[1]), atol=1e-3)


def test_a_close_pair_does_not_take_the_other_nodes_with_it():
    x = np.array([-1, 0, 0.3, 0.1 + 0.2, 1])
    with pytest.warns(peakons.PeakonWarning):
        p, peaks = peakons.from_wave(hump, x)
    assert_allclose(peakons.wave(p, peaks, x), hump(x), rtol=1e-14)


def test_second_order_in_the_widest_gap_of_a_graded_grid():
    grid, errors = np.linspace(-6, 6, 5001), []
    for n in (100, 200, 400):
        start = peakons.from_wave(hump, 6 * np.linspace(-1, 1, n) ** 3)
        errors.append(np.abs(peakons.wave(*start, grid) - hump(grid)).max())
    assert_allclose(-np.diff(np.log2(errors)), 2, atol=0.1)


def test_samples_on_a_circle_may_repeat_the_end_or_lie_anywhere():
    x = np.linspace(-20, 20, 81)
    expected = peakons.from_wave(ripple, [-20, 20], 80, alpha=2, period=40)
    assert_allclose(expected[1], x[-2::-1])
    for at in (x, x[:-1], x + 40 * (np.arange(81) % 3)):
        for n in (None, 80):
            found = peakons.from_wave(ripple(at), at, n, alpha=2, period=40)
            assert_allclose(found, expected, atol=1e-12)
    assert_allclose(peakons.wave(*expected, x, alpha=2, period=40), ripple(x), atol=1e-13)


@pytest.mark.parametrize(
    ("arguments", "period", "message"),
    [
        ((hump, [-6, 6]), None, "give n"),
        ((ripple, [-20, 20]), 40, "give n"),
        ((hump, [-6, 6], 4), None, "raise n"),
        ((ripple, [-20, 20], 200), None, "cut off.*give period"),
        ((ripple(COARSE), COARSE), None, "cut off.*give period"),
        ((ripple(COARSE), COARSE, 50), 40, "covers only"),
        ((COARSE[:-1], COARSE[:-1]), 12, "ends of the wave do not meet"),
    ],
)
def test_a_wave_that_is_missed_gets_a_warning(arguments, period, message):
    with pytest.warns(peakons.PeakonWarning) as caught:
        peakons.from_wave(*arguments, period=period)
    assert any(re.search(message, str(warning.message)) for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    ("arguments", "period", "message"),
    [
        ((ripple, [0, 30], 50), 30, "ends of the wave do not meet"),
        ((COARSE, COARSE), 12, "ends of the wave do not meet"),
        ((ripple, [0, 50], 50), 40, "more than the period"),
        (([0, 1, 2, 0], [0, 1, 1, 2]), None, "two values at one position"),
        (([0, 1, 2, 0], [0, 0.3, 0.1 + 0.2, 2]), None, "jumps at x = 0.3"),
        ((hump, [1, 1], 5), None, "two different positions"),
    ],
)
def test_a_wave_that_cannot_be_kept_is_refused(arguments, period, message):
    with pytest.raises(ValueError, match=message):
        peakons.from_wave(*arguments, period=period)
