import signal
import subprocess
import sys

import numpy as np
import pytest
from conftest import reference
from mpmath import mp
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.numerics.flow import legs
from peakons.paper import ode, spectral

TOLERANCES = [1e-4, 1e-6, 1e-8, 1e-11]
FLOWS = reference("flow.json")["cases"]


def assert_within(solution, p, x, tol):
    assert (np.abs(solution.x - x) <= 10 * tol * np.maximum(1, np.abs(x))).all()
    assert_allclose(solution.p, p, rtol=10 * tol)


def random_peakons(seed, size, signs=(-1, 1)):
    random = np.random.default_rng(seed)
    p = random.uniform(0.5, 2, size) * random.choice(signs, size)
    return p, -random.uniform(0.5, 3, size).cumsum()


@pytest.mark.parametrize("tol", TOLERANCES)
@pytest.mark.parametrize("case", FLOWS, ids=lambda case: case["name"])
def test_reference_flows(case, tol):
    t, p, x = (np.array([state[key] for state in case["states"]], float) for key in "tpx")
    assert_within(peakons.solve(case["p"], case["x"], t, tol), p, x, tol)


@pytest.mark.parametrize("seed", range(24))
def test_random_mixed_signs_against_the_closed_form(seed):
    random = np.random.default_rng(seed)
    p, x = random_peakons(seed, 1 + seed % 8)
    if seed % 2:
        p, x = (
            p * 10 ** random.uniform(-8, 0, len(p)),
            -(10 ** random.uniform(-9, 1, len(p))).cumsum(),
        )
    t = np.r_[random.uniform(-25, 25, 3), 1e-3, 0]
    exact, shuffled = np.array(spectral.closed_form(p, x, t), float), random.permutation(len(p))
    for tol in TOLERANCES:
        solution = peakons.solve(p[shuffled], x[shuffled], t, tol)
        assert_within(solution, exact[:, 0, shuffled], exact[:, 1, shuffled], tol)


def test_many_peakons_against_dop853():
    p, x = random_peakons(0, 150, signs=[1])
    exact = ode.dop853(p, x, [20], 1e-13).y[:, 0]
    assert_within(peakons.solve(p, x, 20, 1e-9), [exact[:150]], exact[150:], 1e-9)


def test_many_close_outputs_do_not_add_up_errors():
    p, x = random_peakons(3, 4)
    dense = peakons.solve(p, x, np.linspace(0, 7, 200_001), 1e-13)
    ((exact_p, exact_x),) = np.array(spectral.closed_form(p, x, [7]), float)
    assert_allclose([dense.p[-1], dense.x[-1]], [exact_p, exact_x], rtol=1e-12)


@pytest.mark.parametrize("signs", [[1], [-1, 1]])
@pytest.mark.parametrize("tol", [1e-4, 1e-10])
def test_invariants_drift_by_rounding_only(signs, tol):
    p, x = random_peakons(1, 100, signs)
    solution = peakons.solve(p, x, [0, 1e4], tol)
    assert_allclose(peakons.spectrum(solution.p[1], solution.x[1]), peakons.spectrum(p, x), 1e-11)
    assert_allclose([solution.p[1].sum(), *solution.momentum], p.sum(), rtol=1e-11)
    energy = p @ np.exp(-np.abs(x - x[:, None])) @ p
    assert_allclose(solution.energy, energy, rtol=1e-11)


def test_a_run_can_be_reversed_from_gaps_of_thousands():
    p, x = random_peakons(2, 6)
    far = peakons.solve(p, x, 3000, 1e-13)
    assert np.ptp(far.x) > 5000
    back = peakons.solve(far.p[0], far.x[0], -3000, 1e-13)
    assert_allclose([back.p[0], back.x[0]], [p, x], atol=1e-8)  # 3000 times the rounding of x


@pytest.mark.parametrize(("alpha", "size"), [(0.01, 1.0), (30.0, 1e-60), (1.0, 1e60)])
def test_length_and_amplitude_scales(alpha, size):
    p, x = random_peakons(4, 5)
    plain = peakons.solve(p, x, 6, collisions=True)
    scaled = peakons.solve(p * size, x * alpha, 6 * alpha / size, alpha=alpha, collisions=True)
    assert_allclose([scaled.p / size, scaled.x / alpha], [plain.p, plain.x], rtol=1e-9)
    assert_allclose(
        [c.t * size / alpha for c in scaled.collisions], [c.t for c in plain.collisions]
    )
    assert_allclose(scaled.wave(x * alpha)[0] / size, peakons.wave(plain.p[0], plain.x[0], x))


def test_a_collision_has_its_time_place_and_pair():
    case = next(case for case in FLOWS if "collisions" in case)
    (found,) = peakons.solve(case["p"][::-1], case["x"][::-1], 5, collisions=True).collisions
    assert_allclose(found[:2], [float(case["collisions"][0][key]) for key in "tx"], atol=1e-11)
    assert found.pair == (1, 0)
    (earlier,) = peakons.solve([1, -1], [5, -5], [-9, 3], collisions=True).collisions
    assert_allclose(earlier.t, -5.693265068768, atol=1e-11)
    assert peakons.solve([1, 2], [5, -5], 20, collisions=True).collisions == []


@pytest.mark.parametrize("seed", range(5))
def test_every_peakon_meets_every_antipeakon_once(seed):
    p, x = random_peakons(seed, 14)
    found = peakons.solve(p, x, [-150, 150], collisions=True).collisions
    assert len(found) == (p > 0).sum() * (p < 0).sum()
    at = peakons.solve(p, x, [collision.t for collision in found])
    for collision, positions in zip(found, at.x):
        assert_allclose(positions[list(collision.pair)], collision.x, atol=1e-8)
    assert_allclose(at.energy, at.energy[0], rtol=1e-12)
    assert (np.diff(at.x) <= 0).all()


@pytest.mark.parametrize("offset", [-1e-4, -1e-9, -1e-15, 0, 1e-12, 1e-7])
def test_the_wave_is_accurate_next_to_a_collision(offset):
    p, x = [0.5, -2, 1e-7, 5], [7, 4.3, 3, 2]
    first = peakons.solve(p, x, 2, 1e-13, collisions=True).collisions[0]
    solution, grid = peakons.solve(p, x, first.t + offset, 1e-13), np.linspace(0, 9, 19)
    ((exact_p, exact_x),) = spectral.closed_form(p, x, solution.t)
    with mp.workdps(100):
        exact = [sum(a * mp.exp(-abs(b - at)) for a, b in zip(exact_p, exact_x)) for at in grid]
    assert_allclose(solution.wave(grid)[0], np.array(exact, float), atol=1e-11)


@pytest.mark.parametrize("pairs", [1, 2, 9, 24])
def test_pade_roots(pairs):
    m, roots = 2 * pairs, legs.pade_roots(pairs)
    assert len(roots) == pairs and (np.diff(roots.imag, prepend=0) > 0.5).all()
    with mp.workdps(80):  # the coefficients fix the roots badly
        numerator = [mp.binomial(m, k) / mp.ff(2 * m, k) for k in range(m, -1, -1)]
        for root in roots:
            value, slope = mp.polyval(numerator, mp.mpc(root), derivative=True)
            assert abs(value / slope / root) < 1e-14  # the step of Newton's method


@pytest.mark.parametrize("error", [1e-3, 1e-7, 1e-12])
def test_the_error_estimate_is_a_bound_on_a_fine_grid(error):
    for w in np.geomspace(1e-3, legs.LONGEST_LEG, 60):
        roots = legs.pade_roots(legs.pairs_needed.py_func(w, error))
        roots, y = roots + w * w / 4 / roots, np.linspace(-w, w, 801)[:, None]
        logarithm = 2 * np.log(np.abs((y - roots) / (y + roots))).sum(axis=1)
        assert np.abs(logarithm - y[:, 0]).max() <= error


def test_trivial_times():
    assert peakons.solve([1], [0], []).p.shape == (0, 1)
    assert_array_equal(peakons.solve([1, 3], [0.1, 7], [0, 0]).x, [[0.1, 7]] * 2)
    assert_allclose(peakons.solve(2, 1, 1e-320).x, [[1]])


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([1, 0], [1, 0], 1), {}, "zero amplitude"),
        (([1, 2, 1], [0, 1, 0], 1), {}, r"x\[0\] and x\[2\] are coincident"),
        (([1], [0], [np.nan]), {}, r"t\[0\] is NaN"),
        (([1], [0], 1), {"tol": 0}, "tol must be"),
        (([1], [0], 1), {"alpha": -1}, "alpha must be positive"),
        (([1, 2], [1e308, -1e308], 1), {}, r"x\[0\] is 1e\+308"),
        (([1, 1e-200], [1, 0], 1), {}, "p spans"),
        (([1, 2], [1, 0], 1e15), {"period": 9}, r"about \d\.?\d?e\+14 steps"),
        (([1, -2], [1, 0], [-1e140, 1e140]), {"collisions": True}, "steps"),
    ],
)
def test_bad_arguments_are_named(arguments, options, message):
    with pytest.raises(ValueError, match=message):
        peakons.solve(*arguments, **options)


@pytest.mark.parametrize(
    "call",
    ["solve(p, x, 1e6, progress=True)", "evolve(p, x, 1, 10**7, every=10**6, progress=True)"],
)
def test_a_long_run_shows_progress_and_stops_at_ctrl_c(call):
    script = (
        "import signal, numpy as np, peakons; signal.signal(2, signal.default_int_handler); "
        f"p = np.linspace(1, 2, 5000); x = -np.arange(5000); peakons.{call}"
    )
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE) as process:
        shown = b""
        while shown.count(b"%|") < 3:
            shown += (more := process.stderr.read1())
            assert more, shown
        process.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]


INTERRUPTED_RUNS = """
import signal, numpy as np, peakons
signal.signal(signal.SIGALRM, signal.default_int_handler)
p = np.linspace(1, 2, 5000)
x = -np.arange(5000)
bell = lambda x: np.exp(-x * x)
times = np.linspace(0, 1, 30)
peakons.{short}
for _ in range(10):
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.02)
        for _ in range(1000):
            peakons.{long}
    except KeyboardInterrupt:
        print("stopped")
"""


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("solve(p, x, 1)", "solve(p, x, 1e6)"),
        ("evolve(p, x, 1, 1)", "evolve(p, x, 1, 10**7, every=10**6)"),
        ("solve_wave(bell, (-8, 8), times, error=1e-4)",) * 2,
    ],
)
def test_ctrl_c_inside_a_kernel_is_a_keyboard_interrupt(short, long):
    """The short run loads the kernels, so that the long ones spend nearly all their time there."""
    script = INTERRUPTED_RUNS.format(short=short, long=long)
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert run.stdout.count("stopped") == 10
