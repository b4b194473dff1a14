"""Long runs on the line, in which groups of peakons part and fly free."""

import numpy as np
import pytest
from mpmath import mp
from numpy.testing import assert_allclose

import peakons
from peakons.numerics.errors import TooMuchWorkError
from peakons.numerics.flow.integrate import integrate
from peakons.numerics.flow.train import Flow
from peakons.paper import spectral

EPSILON = np.finfo(float).eps


def train(seed, size, widest_gap=3):
    random = np.random.default_rng(seed)
    p = random.uniform(0.5, 2, size) * random.choice([1, (-1) ** seed], size)
    return p, -random.uniform(0.5, widest_gap, size).cumsum()


def parted(p, x, t):
    """Theorem 5.2 as t → ∞, when the leading term is all that is left of each determinant."""
    with mp.workdps(60 + int(x[0] - x[-1])):
        lambdas, weights = spectral.measure(list(map(mp.mpf, p)), list(map(mp.exp, x)))
        places = [
            mp.log(c * mp.fprod((1 - z / ahead) ** 2 for ahead in lambdas[:k])) + t / z
            for k, (z, c) in enumerate(zip(lambdas, weights))
        ]
        return np.array([[1 / z for z in lambdas], places], float)


@pytest.mark.parametrize("t", [1e5, 1e8, 1e24])
@pytest.mark.parametrize("seed", range(6))
def test_parted_peakons_move_at_their_eigenvalues(seed, t):
    p, x = train(seed, 2 + seed, widest_gap=[3, 150][seed % 3 == 0])
    exact_p, exact_x = parted(p, x, t)
    forwards, mirrored = peakons.solve(p, x, t, 1e-13), peakons.solve(p, -x, -t, 1e-13)
    for found in (forwards.p[0], forwards.u[0], mirrored.p[0]):
        assert_allclose(found, exact_p, rtol=1e-13)
    assert_allclose([forwards.x[0], -mirrored.x[0]], [exact_x] * 2, rtol=1e-13)


def test_a_far_peakon_arrives_to_the_rounding_of_its_speed():
    exact = mp.fsub(mp.fmul(1.1, 1e6, exact=True), 1.1e6)
    for t in (1e6, np.linspace(0, 1e6, 1001)):
        assert abs(peakons.solve([1.1], [-1.1e6], t).x[-1, 0] - exact) <= EPSILON * 1.1e6


def test_peakons_that_meet_late_collide_as_they_would_early():
    p, x, delay = [-1, 2], np.array([30.0, -30.0]), 2.0**20
    early = peakons.solve(p, x, [19, 50], collisions=True)
    t = np.append(early.t + delay, np.linspace(0, delay, 7001))  # many stops add no rounding
    late = peakons.solve(p, x - np.multiply(p, delay), t, collisions=True)
    assert_allclose([late.p[:2], late.x[:2]], [early.p, early.x], rtol=0, atol=1e-8)
    ((t, place, pair),) = late.collisions
    assert_allclose([t - delay, place], early.collisions[0][:2], atol=1e-8)
    assert pair == (0, 1)


def test_a_run_goes_on_from_an_output_that_falls_on_a_collision():
    p, x = np.array([3e-6, -1e-6, 2e-6, -1]), np.array([104.0, 2, 0, -100])
    (hit,) = peakons.solve(p, x, 1e12, collisions=True).collisions
    stopped = peakons.solve(p, x, [hit.t, 1e12], 1e-13)
    assert np.abs(stopped.p[0]).max() > 10
    assert_allclose([stopped.p[1], stopped.x[1]], parted(p, x, 1e12), rtol=1e-9)


def work(p, x, t):
    flow = Flow(p, x, 1.0, None, 1e-10, t)
    flow.visit(np.array([t]), np.array([0]), np.empty((3, 1, len(p))), np.empty((2, 1)))
    return flow.work / (len(p) + 2), flow


@pytest.mark.parametrize("size", [3, 10, 200])
def test_the_passes_are_about_as_many_as_estimated(size):
    p, x = train(size, size)
    (short, flow), (long, _) = work(p, x, 50.0), work(p, x, 1e12)
    assert 0.5 < short / flow.passes(50, 1) < 2.5
    assert 0.1 < long / flow.passes_if_parting(1e12, 1) < 1
    assert size > 10 or long < 10 * short


def test_only_runs_that_are_really_long_are_refused():
    assert peakons.solve([1, 2], [1, 0], 1e15, max_work=1e4).x.min() > 1e14
    with pytest.raises(TooMuchWorkError, match=r"about \d\.?\d?e\+06 steps"):
        peakons.solve(*train(0, 100_000), 1e15)
    with pytest.raises(TooMuchWorkError, match="have not parted"):  # speeds equal to 15 digits
        peakons.solve(np.ones(30), -70 * np.arange(30), 1e24, max_work=1e6)


@pytest.mark.parametrize("period", [None, 1e-5, 0.1, 9, 500])
@pytest.mark.parametrize("seed", range(4))
def test_the_enclosure_holds_the_spectrum(seed, period):
    p, x = train(seed, 1 + 7 * seed)
    p *= 10 ** np.random.default_rng(seed).uniform(-8 * (seed // 2), 0, len(p))
    x *= (period or -x[-1]) / -x[-1]
    plan = Flow(p, x, 1.0, period, 1e-10, 1.0).plan
    sigma = peakons.spectrum(p, x, period=period) / plan.scale
    widest = (1.5 if period else 1.07) * np.abs(sigma).max()
    assert np.abs(sigma - plan.centre).max() <= plan.radius <= widest


def test_every_pair_of_opposite_signs_in_the_wrong_order_collides_once():
    random = np.random.default_rng(0)
    p, x = random.normal(size=120), -random.uniform(0.5, 3, 120).cumsum()
    antipeakons_ahead = (p < 0).cumsum()
    assert len(peakons.solve(p, x, 1e12, collisions=True).collisions) == antipeakons_ahead @ (p > 0)


def test_the_estimate_of_the_passes_allows_for_faint_tails():
    p, x = peakons.from_wave(lambda x: np.exp(-(x**2)), [-10, 10], 200)
    passes = integrate(p, x, np.array([1e12]), 1e-10, 1.0, None, np.inf).work / len(p)
    assert 0.5 < passes / Flow(p, x, 1.0, None, 1e-10, 1e12).passes_if_parting(1e12, 1) < 1


@pytest.mark.parametrize("tol", [1e-10, 1e-14])
def test_a_collision_is_listed_in_a_run_however_short(tol):
    first = peakons.solve([-1, 1], [5, -5], 10, collisions=True).collisions[0].t
    near = peakons.solve([-1, 1], [5, -5], first - 0.005, 1e-14)
    (hit,) = peakons.solve(near.p[0], near.x[0], 0.01, tol, collisions=True).collisions
    assert hit.t == pytest.approx(0.005, rel=1e-6)
