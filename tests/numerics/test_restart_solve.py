"""A row of a Solution, given back to `solve`."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import peakons
from peakons.numerics.errors import PeakonWarning


def outcome(function, *arguments, **options):
    """What a call says, with its numbers left out."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            function(*arguments, **options)
            said = "".join(f"warning: {warning.message}" for warning in caught)
        except ValueError as error:
            said = f"error: {error}"
    return re.sub(r"-?\d[-+.e\d]*", "", said)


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
        with pytest.raises(ValueError, match="instant of a collision"):
            peakons.solve(p, x, 1, period=1e-3)
        assert "collision" in outcome(peakons.solve, p, x + (5e-4 - x[0]), 1, period=1e-3)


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


@pytest.mark.parametrize("at", [0, 0.3, np.pi])
@pytest.mark.parametrize("a", [1, 1 / 3])
def test_the_three_outcomes_of_a_tie(a, at):
    with pytest.raises(ValueError, match=r"x\[0\] and x\[1\] are coincident"):
        peakons.solve([a, a], [at, at], 1)
    with pytest.raises(ValueError, match="instant of a collision"):
        peakons.solve([a, -a], [at, at], 1)
    with pytest.warns(PeakonWarning, match="as if merged"):
        assert_allclose(peakons.solve([a, 2 * a], [at, at], 1).x, at + 3 * a, rtol=1e-9)


def test_merging_opposite_signs_says_that_energy_is_lost():
    (collision,) = peakons.solve([-1, 2], [2, -2], 5, collisions=True).collisions
    before = peakons.solve([-1, 2], [2, -2], collision.t - 1e-3)
    p, x = ([float(f"{value:.6g}") for value in row] for row in (before.p[0], before.x[0]))
    with pytest.warns(PeakonWarning, match="energy that lay in the gap between them is lost"):
        merged = peakons.solve(p, x, 0)
    assert merged.energy[0] < before.energy[0] / 4


@pytest.mark.parametrize("a", [1, 1 / 3])
@pytest.mark.parametrize("x", [[1 + 1e-13, 1], [1e-14, 0]])
def test_a_gap_that_x_holds_is_used_however_near_a_collision(a, x):
    with pytest.warns(PeakonWarning, match="near a collision"):
        run = peakons.solve([a, -a], x, 5)
    assert run.energy[0] == pytest.approx(-2 * a**2 * np.expm1(x[1] - x[0]), rel=1e-12, abs=0)


STARTS = [
    lambda p, x: peakons.solve(p, x, 0.1),
    lambda p, x: peakons.solve(p, x, 0.1, period=50),
    peakons.spectrum,
    lambda p, x: peakons.evolve(p, x, 1e-9, 1, true_variables=True),
]


@given(
    st.sampled_from(STARTS),
    st.lists(st.sampled_from([-2, -1, 1, 3]), min_size=3, max_size=3),
    st.sampled_from([0, 1e-13, 1e-9, 1e-5, 0.5]),
    st.floats(0.1, 10),
)
def test_the_outcome_depends_on_neither_digits_nor_container(start, p, gap, factor):
    x = [1 + gap, 1, -4]
    typed = outcome(start, p, x)
    assert outcome(start, factor * np.array(p), np.array(x)) == typed
    assert outcome(start, np.array(p, np.int8), tuple(x)) == typed


@given(st.sampled_from(STARTS), st.floats(-7, -4.2), st.floats(1.2, 3))
def test_fewer_digits_do_not_switch_a_warning_off(start, log_time_left, height):
    pair = [-1, height], [5, -5]
    instant = peakons.solve(*pair, 9, collisions=True).collisions[0].t
    run = peakons.solve(*pair, instant - 10**log_time_left)
    row = np.array([run.p[0], run.x[0]])
    short = [np.char.mod(f"%.{digits}g", row).astype(float) for digits in (17, 12, 9, 8)]
    for saved in (*short, row.astype(np.float32), row.astype(np.float32).tolist()):
        assert "collision" in outcome(start, *saved)


@pytest.mark.parametrize("start", STARTS)
def test_single_precision_warns_further_from_a_collision(start):
    p, x = np.float32([-300, 301]), np.float32([1.5001, 1.5])
    assert outcome(start, p.tolist(), x.tolist()) == ""
    assert "near a collision" in outcome(start, p, x) == outcome(start, p, list(x))


@pytest.mark.parametrize("digits", [17, 9, 3])
def test_a_pressed_crowd_restarts_whatever_its_digits(digits):
    run = peakons.solve(*crowd(1), 60)
    row = np.char.mod(f"%.{digits}g", [run.p[0], run.x[0]]).astype(float)
    assert outcome(peakons.solve, *row, 1).startswith("warning")


def test_a_solution_prints_in_one_line():
    solution = peakons.solve([-1, 1], [5, -5], [0, 6, 12], collisions=True)
    assert repr(solution) == "<Solution: N = 2, 3 times from 0 to 12, collisions: 1>"
