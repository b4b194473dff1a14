"""Eigenvalues by shifts and deflation, and the decimal reference that judges them."""

import numpy as np
import pytest

from peakons.numerics.spectra import deflation
from peakons.paper.trains import largest_errors, trains


@pytest.mark.parametrize("size", [1, 2, 3, 30])
def test_every_eigenvalue_is_right_to_13_digits(size):
    for seed in range(3):
        for name, (p, x) in trains(size, seed).items():
            (error,) = largest_errors(p, x, [deflation.eigenvalues(p, -np.diff(x))])
            assert error < 1e-13, name


@pytest.mark.parametrize(
    "p, gap",
    [([1, 1], 60), ([2, 1], 30), ([1, -1], np.log(2)), ([1, -1, 1, -1], 1), ([1, 2, 2, 2, 1], 30)],
)
def test_an_exact_shift_or_a_symmetric_spectrum_does_not_stop_the_passes(p, gap):
    p, x = np.array(p, float), -gap * np.arange(len(p), dtype=float)
    assert largest_errors(p, x, [deflation.by_passes(p, -np.diff(x))[0]])[0] < 1e-13


def test_polishing_mends_a_rough_spectrum():
    p, x = trains(10)["mixed signs"]
    rough = deflation.by_passes(p, -np.diff(x))[0] * (1 + 1e-6)
    assert largest_errors(p, x, [deflation.polished(p, -np.diff(x), rough)])[0] < 2e-14


def test_peakons_that_never_meet_need_no_pass():
    p, gaps = np.array([1.0, -2.0, 1.0]), np.array([1e3, 1e6])
    assert deflation.by_passes(p, gaps)[1] == 0
    assert deflation.eigenvalues(p, gaps).tolist() == [1, 1, -2]


def test_the_reference_measures_a_known_error():
    p, x = np.array([1 / 3, 5 / 6]), np.log([5, 2])  # λ = 1 and 6
    exact, spoilt = largest_errors(p, x, [np.array([1, 1 / 6]), np.array([1, (1 + 1e-11) / 6])])
    assert exact < 1e-15 and spoilt == pytest.approx(1e-11, rel=1e-3)
