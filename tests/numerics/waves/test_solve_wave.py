"""`solve_wave` with an error: it is met, or the estimate and a warning say that it is not."""

import pickle
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

import peakons
from peakons import PeakonWarning
from peakons.numerics.waves.estimate import error_from_n
from peakons.paper import fourier

pytestmark = pytest.mark.filterwarnings("error")
TURN = 2 * np.pi


def hump(x):
    return np.exp(-(x**2))


def solitary(x):
    """Exact for kappa = 1.5, at a speed of 4, and periodic to 1e-12."""
    return 4 - 3 / np.cos(np.arctan(np.sinh(((x + 60) % 120 - 60) / 2)) / 3) ** 2


def heard(*arguments, error, **options):
    """The result and its warning, which must come exactly when the estimate is too large."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        run = peakons.solve_wave(*arguments, error=error, **options)
    assert [(w.category, w.filename) for w in caught] == [(PeakonWarning, __file__)] * (
        run.error > error
    )
    return run, "".join(str(warning.message) for warning in caught)


def miss(run, exact, k=-1):
    grid = np.r_[run.x[k], np.linspace(run.x[k].min(), run.x[k].max(), 2001)]
    return np.abs(run.wave(grid, k) - exact(grid)).max()


@pytest.mark.parametrize("error", [1e-3, 1e-7, 1e-10])
def test_a_solitary_wave_is_met_everywhere_and_at_every_time(error):
    times = [12, -5, 0, 0.01]
    run = peakons.solve_wave(solitary, [-60, 60], times, error=error, period=120, kappa=1.5)
    for k, t in enumerate(times):
        assert miss(run, lambda x, t=t: solitary(x - 4 * t), k) <= run.error <= error


@pytest.mark.parametrize("seed", range(8))
def test_random_ripples_against_a_fourier_method(seed):
    random = np.random.default_rng(seed)
    period, alpha, kappa, error = random.uniform([3, 0.3, -1, -9], [20, 2, 1, -3])
    waves, sizes, phases = TURN / period * np.arange(1, 4), *random.normal(size=(2, 3))

    def u0(x):
        return np.sin(np.outer(x, waves) + phases) @ sizes

    t, grid = 0.5 / (waves @ np.abs(sizes)), period * np.arange(512) / 512
    v = fourier.solve(u0(grid) + kappa, period / alpha, t / alpha)
    domain = {"period": period, "alpha": alpha, "kappa": kappa}
    run = peakons.solve_wave(u0, [0, period], t, error=10**error, **domain)
    assert np.abs(run.wave(grid - kappa * t, 0) + kappa - v).max() <= run.error <= 10**error


def test_a_broken_wave_against_the_equations_along_its_paths():
    """They stay smooth in the angle of u_x = tan(angle / 2). Integrals are by Fourier series."""
    size, end = 256, 2.5
    labels, k = TURN * np.arange(size) / size, np.fft.fftfreq(size, 1 / size)

    def rate(_, state):
        x, u, angle, q = state.reshape(4, size)
        cos2, sin2 = np.cos(angle / 2) ** 2, np.sin(angle / 2) ** 2
        source = np.fft.fft(np.exp([labels - x, x - labels]) * q * (u * u * cos2 + sin2 / 2))
        source = source[::-1] / [1 + 1j * k, 1 - 1j * k]
        left, right = np.fft.ifft(source).real * np.exp([labels - x, x - labels]) / 2
        pull = u * u - left - right
        return np.r_[u, left - right, 2 * pull * cos2 - sin2, (pull + 0.5) * np.sin(angle) * q]

    slope = np.cos(labels + 0.1)
    start = np.r_[labels, np.sin(labels + 0.1), 2 * np.arctan(slope), 1 + slope**2]
    x, u, angle, _ = (
        solve_ivp(rate, (0, end), start, "DOP853", rtol=1e-13, atol=1e-13).y[:, -1].reshape(4, size)
    )
    assert np.abs(angle).max() > np.pi  # the slope has passed through infinity
    for error in (1e-4, 1e-8):
        run = peakons.solve_wave(
            lambda x: np.sin(x + 0.1), [0, TURN], end, error=error, period=TURN
        )
        assert np.abs(run.wave(x, 0) - u).max() <= run.error <= error


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("sampled", [False, True])
def test_kinked_waves_against_their_own_few_peakons(seed, sampled):
    random = np.random.default_rng(seed)
    p, at = random.uniform(0.3, 1.5, 3) * random.choice([-1, 1, 1], 3), random.uniform(-4, 4, 3)
    t, domain = random.uniform(-10, 10), {"period": [None, 12][seed % 2]}
    exact = peakons.solve(p, at, t, 1e-14, **domain)

    def u0(x):
        return peakons.wave(p, at, x, **domain)

    x = np.linspace(-6, 6, random.integers(100, 2000) if sampled else 2)
    error = 10 ** random.uniform(-9, -1)
    run, _ = heard(u0(x) if sampled else u0, x, t, error=error, **domain)
    assert (
        miss(run, lambda x: exact.wave(x, 0)) <= run.error < (np.inf if sampled else error + 1e-5)
    )


def test_a_wave_that_steepens_into_peaks_against_a_plain_run():
    run = peakons.solve_wave(hump, [-40, 40], 40, error=1e-7, alpha=0.5)
    plain = (peakons.solve_wave(hump, [-7, 7], 40, n, alpha=0.5) for n in (50_000, 200_000))
    coarse, fine = (miss(other, lambda x: run.wave(x, 0)) for other in plain)
    # They converge to it, at their order of 2 times the 2/3 of a cusp.
    assert fine < 1e-6 and coarse / fine == pytest.approx(4 ** (4 / 3), rel=0.1)


def test_a_slight_step_at_the_seam_can_grow_and_is_followed():
    def humps(x):
        return 0.2 / np.cosh(x - 403 / 15) + 0.5 / np.cosh(x - 203 / 15)

    def periodic(x):
        return humps(x - 40) + humps(x) + humps(x + 40)

    for u0, cause in ((humps, "ends of u0 differ by 5.3e-07"), (periodic, "")):
        run, message = heard(u0, [0, 40], 100, error=1e-6, period=40)
        assert cause in message and bool(message) == bool(cause)
        plain = peakons.solve_wave(u0, [0, 40], 100, 200_000, period=40)
        assert miss(plain, lambda x, run=run: run.wave(x, 0)) < run.error < 1e-5


@pytest.mark.parametrize(
    ("u0", "x", "options", "cause"),
    [
        (hump, [-2.5, 2.5], {}, "cut off"),
        (hump, [-9, 0.5], {}, "cut off at x = 0.5"),
        (hump(np.linspace(-9, 9, 50)), np.linspace(-9, 9, 50), {}, "samples are too coarse"),
        (lambda x: hump(x).astype(np.float32), [-9, 9], {}, "noise"),
        (hump, [-9, 9], {"max_work": 3e4}, "max_work"),
        (hump, [-9, 9], {"max_work": 3e3}, "max_work"),
    ],
)
def test_what_cannot_be_met_is_named_and_its_error_is_covered(u0, x, options, cause):
    run, message = heard(u0, x, 2, error=1e-9, **options)
    assert cause in message and f"{run.error:.2g}" in message
    exact, grid = peakons.solve_wave(hump, [-9, 9], 2, error=1e-10), np.linspace(-9, 9, 1001)
    assert np.abs(run.wave(grid) - exact.wave(grid)).max() <= run.error


@pytest.mark.parametrize(
    ("u0", "error", "cause"),
    [
        (lambda x: 1.0 * (np.abs(x) < 1.1), 1e-2, "jump"),
        (lambda x: np.exp(-(np.abs(x - 0.1) ** (2 / 3))) * hump(x), 1e-6, "near x = 0.1"),
        (lambda x: -x * hump(x), 1e-12, "breaking"),
    ],
)
def test_jumps_and_cusps_are_named(u0, error, cause):
    assert cause in heard(u0, [-9, 9], 1.9, error=error)[1]


@pytest.mark.parametrize("t", [0, 2])
@pytest.mark.parametrize(("edge", "size"), [(1, 1), (2.5, 1), (1.1, 0.01)])
@pytest.mark.parametrize("x", [[-10, 10], [-10, -1, 1, 10]])
def test_a_jump_gets_a_warning_wherever_it_lies(t, edge, size, x):
    assert "jump" in heard(lambda x: hump(x) + size * (np.abs(x) < edge), x, t, error=1e-6)[1]


def test_kinks_that_are_named_and_fine_samples_lose_nothing():
    exact, x = peakons.solve([1, -2], [0.3, -1.1], 3, 1e-14), np.linspace(-9, 9, 401)
    run = peakons.solve_wave(
        lambda x: peakons.wave([1, -2], [0.3, -1.1], x), [-2, -1.1, 0.3, 2], 3, error=1e-10
    )
    assert miss(run, lambda x: exact.wave(x, 0)) < 1e-10
    sampled, whole = (peakons.solve_wave(u0, x, 2, error=1e-8) for u0 in (hump(x), hump))
    assert miss(sampled, lambda x: whole.wave(x, 0)) < 1e-8


def test_the_result_is_a_run_of_peakons_with_a_better_wave():
    run = peakons.solve_wave(np.sin, [0, TURN], [0, 2], period=TURN, collisions=True)
    assert 0 < run.error <= 1e-6 and run.collisions
    assert_allclose(peakons.solve(run.p[0], run.x[0], 2, period=TURN).x[0], run.x[1], atol=1e-9)
    grid = np.linspace(-9, 9, 12).reshape(3, 4)
    assert_allclose(pickle.loads(pickle.dumps(run)).wave(grid)[0], np.sin(grid), atol=1e-6)
    assert peakons.solve_wave(hump, [-6, 6], 1, 50).error is None


@pytest.mark.parametrize(
    ("options", "message"),
    [({"n": 9, "error": 1}, "either n"), ({"error": 0}, "positive"), ({"error": np.nan}, "NaN")],
)
def test_a_bad_request_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        peakons.solve_wave(hump, [-6, 6], 1, **options)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("sampled", [False, True])
def test_a_repeated_end_counts_once_in_any_precision(dtype, sampled):
    def u0(x):
        return 1 + 0.3 * np.cos(x + 2)

    x = np.linspace(0, TURN, 201, dtype=dtype)
    run = peakons.solve_wave(u0(x) if sampled else u0, x, 3, period=TURN, collisions=True)
    assert (run.p.shape[1], run.p.min() > 0, run.collisions) == (200, True, [])


@pytest.mark.parametrize("kappa", [0, 1])
def test_a_missed_ripple_gets_its_warning_with_any_kappa(kappa):
    with pytest.warns(PeakonWarning, match="50 peakons miss u0"):
        peakons.solve_wave(
            lambda x: np.sin(40 * x) / 20, [0, TURN], 1, 50, period=TURN, kappa=kappa
        )


@pytest.mark.parametrize("n", [None, 10])
def test_the_constant_that_cancels_kappa_stays(n):
    run = peakons.solve_wave(lambda x: -0.7, [0, 5], [0, 3], n, period=5, kappa=0.7)
    assert (run.wave(np.linspace(0, 5, 7)) == -0.7).all()


def test_the_estimate_for_n_measures_a_low_order():
    def run(n):
        return peakons.solve_wave(lambda x: np.exp(-(np.abs(x) ** (2 / 3)) - x * x), [-6, 6], 1, n)

    finest, result = run(400_001), run(801)
    estimate = error_from_n(result, 800, lambda n: run(n + 1))
    assert estimate.order < 1
    assert 0.5 < estimate.error / miss(result, lambda x: finest.wave(x, 0)) < 3
