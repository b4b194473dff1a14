"""A row of a Solution, given back to `solve`."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import peakons
from peakons.numerics.errors import PeakonWarning


def crowd(sign):
    x = np.linspace(7, -7, 200)[::sign]
    return (3 - 4 * x**2) * np.exp(-(x**2)) * 0.03, x


@pytest.mark.parametrize(
    ("start", "stop"), [(crowd(1), 60), (crowd(-1), 60), (([1e-22, np.pi / 3], [3, 0]), 50)]
)
def test_peakons_pressed_to_one_position_carry_on(start, stop):
    whole = peakons.solve(*start, [stop, stop + 30, 0], 1e-13)
    assert len(set(whole.x[0])) < len(start[0])
    with pytest.warns(PeakonWarning, match="pressed to the position of a neighbour"):
        rest = peakons.solve(whole.p[0], whole.x[0], [0, 30, -stop], 1e-13)
    grid = np.linspace(-10, 100, 1101)
    assert rest.p.shape == whole.p.shape
    assert_allclose(rest.wave(grid), whole.wave(grid), atol=1e-9)


def test_a_collision_across_the_ends_of_the_period_is_refused():
    start = [1e-3, -1.3e-3], [4e-4, -4e-4]
    hits = peakons.solve(*start, 8000, period=1e-3, collisions=True).collisions
    assert len({hit.pair for hit in hits}) == 2
    run = peakons.solve(*start, [hit.t for hit in hits[:6]], period=1e-3)
    for p, x in zip(run.p, run.x):
        for shift in (0, 5e-4 - x[0]):
            with pytest.raises(ValueError, match="instant of a collision"):
                peakons.solve(p, x + shift, 1, period=1e-3)


@pytest.mark.parametrize("start", [([-1, 1], [5, -5]), ([0.5, -2, 1e-7, 5], [7, 4.3, 3, 2])])
def test_the_instant_of_a_collision_is_refused_and_its_neighbourhood_warned_of(start):
    instant = peakons.solve(*start, 9, collisions=True).collisions[0].t
    run = peakons.solve(*start, instant + np.array([0, -1e-9, -1e-5, -0.1]))
    for k in (0, 1):
        with pytest.raises(ValueError, match="instant of a collision"):
            peakons.solve(run.p[k], run.x[k], 1)
    with pytest.warns(PeakonWarning, match="near a collision"):
        peakons.solve(run.p[2], run.x[2], 1)
    assert_allclose(peakons.solve(run.p[3], run.x[3], 1).energy, run.energy[3], rtol=1e-11)


@pytest.mark.parametrize(
    ("p", "x"),
    [
        ([1, -1], [2, 2]),
        ([1, 2], [np.pi, np.pi]),
        ([np.e, np.pi], [0.3, 0.3]),
        ([np.e, np.e], [np.pi, np.pi]),
    ],
)
def test_a_peakon_given_twice_is_an_error(p, x):
    with pytest.raises(ValueError, match=r"x\[0\] and x\[1\] are coincident"):
        peakons.solve(p, x, 1)


def test_a_solution_prints_in_one_line():
    solution = peakons.solve([-1, 1], [5, -5], [0, 6, 12], collisions=True)
    assert repr(solution) == "<Solution: N = 2, 3 times from 0 to 12, collisions: 1>"
