"""`solve` with a period, against the dense periodic ODE and against copies laid on the line."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import peakons
from peakons.paper import ode


def ring(seed, size, period, signs=(1,)):
    """By descending position within one period, at speeds of about 1."""
    random = np.random.default_rng(seed)
    p = random.uniform(0.5, 2, size) * np.resize(signs, size) * np.tanh(period / size / 2)
    along = random.uniform(0.5, 3, size).cumsum()
    return p, period * (random.uniform() - along / along[-1])


def on_the_line(p, x, t, period, copies=60):
    """The run of many copies, and the columns of the middle one."""
    laps = np.arange(copies, -copies - 1, -1)[:, None] * period
    run = peakons.solve(np.tile(p, len(laps)), (x + laps).ravel(), t, 1e-13, collisions=True)
    return run, slice(copies * len(p), (copies + 1) * len(p))


@pytest.mark.parametrize("period", [1e-6, 1e-2, 0.7, 6, 40, 3000])
@pytest.mark.parametrize("size", [1, 2, 7])
def test_against_the_dense_ode(size, period):
    (p, x), t = ring(size, size, period), [0.01, 4, 15]
    exact_p, exact_x = np.split(ode.dop853(p, x, t, 1e-13, period).y.T, 2, axis=1)
    for tol in (1e-4, 1e-7, 1e-10):
        solution = peakons.solve(p, x, t, tol, period=period)
        assert (np.abs(solution.x - exact_x) <= 10 * tol * np.maximum(1, np.abs(exact_x))).all()
        assert_allclose(solution.p, exact_p, rtol=10 * tol)


@pytest.mark.parametrize("period", [1e-11, 1e-4, 1, 1e9])
def test_one_peakon_keeps_its_speed(period):
    p = 1.3 * np.tanh(period / 2)
    solution = peakons.solve(p, 0.2, [-50, 1e3], 1e-13, period=period, collisions=True)
    assert_allclose(solution.x[:, 0], 0.2 + 1.3 * solution.t, rtol=1e-12)
    assert_allclose([solution.p[:, 0] / p, solution.u[:, 0] / 1.3], 1, rtol=1e-12)
    assert solution.collisions == []


@pytest.mark.parametrize(("size", "period"), [(2, 1.5), (2, 9), (3, 4), (6, 2), (9, 20)])
def test_mixed_signs_and_collisions_against_copies_on_the_line(size, period):
    (p, x), t = ring(size, size, period, signs=(1, -1)), [-7, 3, 12]
    circle = peakons.solve(p, x, t, 1e-12, period=period, collisions=True)
    line, middle = on_the_line(p, x, t, period)
    assert_allclose([circle.x, circle.u], [line.x[:, middle], line.u[:, middle]], atol=1e-10)
    assert_allclose(circle.p, line.p[:, middle], rtol=1e-9)
    grid = np.linspace(-period, 2 * period, 50)
    assert_allclose(circle.wave(grid), line.wave(grid), atol=1e-10)
    expected = [hit for hit in line.collisions if middle.start <= hit.pair[0] < middle.stop]
    assert len(expected) >= 2
    assert_allclose([hit[:2] for hit in circle.collisions], [h[:2] for h in expected], atol=1e-10)
    assert [hit.pair for hit in circle.collisions] == [
        (hit.pair[0] % size, hit.pair[1] % size) for hit in expected
    ]


@pytest.mark.parametrize("offset", [-1e-4, -1e-9, 0, 1e-13, 1e-7])
@pytest.mark.parametrize(("p", "x"), [([-1, 1], [2, -2]), ([-2, 0.3, 1.5], [3, 2, -1])])
def test_heights_and_energy_are_accurate_at_every_collision(p, x, offset):
    hits = peakons.solve(p, x, 25, 1e-13, period=7, collisions=True).collisions
    assert len({hit.pair for hit in hits}) == len(p)  # every gap, and so the seam
    t = np.array([hit.t + offset for hit in hits])
    circle, (line, middle) = peakons.solve(p, x, t, 1e-13, period=7), on_the_line(p, x, t, 7, 20)
    grid = np.linspace(-4, 4, 33) + 0.01  # at a collision itself the slope is infinite
    assert_allclose(circle.u, line.u[:, middle], atol=1e-10)
    assert_allclose(circle.wave(grid), line.wave(grid), atol=1e-10)
    assert_allclose(circle.energy, p @ peakons.wave(p, x, x, period=7), rtol=1e-12)
    assert_allclose(circle.momentum, sum(p), atol=1e-12)


@pytest.mark.parametrize("signs", [(1,), (1, -1, 1)])
@pytest.mark.parametrize(("period", "tol"), [(175, 1e-4), (175, 1e-10), (1, 1e-10)])
def test_invariants_drift_by_rounding_only(signs, period, tol):
    p, x = ring(0, 100, period, signs)
    run = peakons.solve(p, x, 1e4 + np.arange(40), tol, period=period)
    assert_allclose(run.momentum, p.sum(), rtol=1e-11)
    assert_allclose(run.energy, p @ peakons.wave(p, x, x, period=period), rtol=1e-11)
    k = np.abs(run.p).max(axis=1).argmin()  # near a collision, x is too coarse to give a spectrum
    before, after = (peakons.spectrum(*s, period=period) for s in ((p, x), (run.p[k], run.x[k])))
    assert_allclose(after, before, rtol=0, atol=1e-11 * np.abs(before).max())


def test_order_laps_and_alpha_do_not_matter():
    p, x = ring(5, 6, 8, signs=(1, -1))
    plain = peakons.solve(p, x, [0, 9], period=8)
    order, laps = [4, 0, 3, 5, 1, 2], 8 * np.array([0, 3, -2, 0, 1, -7])
    other = peakons.solve(p[order], (x[order] + laps) / 4, [0, 9 / 4], alpha=1 / 4, period=2)
    assert_allclose([other.p, 4 * other.x - laps], [plain.p[:, order], plain.x[:, order]], 1e-9)
    grid = np.linspace(-20, 20, 81)
    assert_allclose(other.wave(grid / 4), plain.wave(grid), atol=1e-10)
    assert_allclose(plain.wave(grid, 0), peakons.wave(p, x, grid, period=8), atol=1e-13)


@pytest.mark.parametrize(
    ("x", "period", "message"),
    [
        ([0, 5], 5, "a whole number of periods apart"),
        ([0.1, 0.1 + 3 * 0.7], 0.7, "a whole number of periods apart"),
        ([-np.pi, np.pi], 2 * np.pi, "a whole number of periods apart"),
        ([0, 1], 0, "period must be positive"),
        ([0, 1], np.inf, "period is infinite"),
        ([0, 1e-15], 1e-14, "period must lie between"),
    ],
)
def test_bad_periods_are_named(x, period, message):
    with pytest.raises(ValueError, match=message):
        peakons.solve([1, 1], x, 1, period=period)
