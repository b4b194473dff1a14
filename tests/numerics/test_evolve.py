from fractions import Fraction

import numpy as np
import pytest
from conftest import reference
from hypothesis import assume, given
from hypothesis import strategies as st
from mpmath import mp
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.paper import discrete, hankel, spectral
from peakons.paper.polynomials import Moments

EXAMPLE_1 = [1, 2, 3], [14, 9, 4]
EXACT = {value["id"]: float(value["exact"]) for value in reference("printed.json")["values"]}


def literal(p, x, deltas):
    with mp.workdps(60):
        states = discrete.orbit(
            list(map(mp.mpf, p)), list(map(mp.exp, x)), list(map(mp.mpf, deltas))
        )
        return (
            np.array([p for p, _ in states], float),
            np.array([[mp.log(abs(value)) for value in y] for _, y in states], float),
            np.array([[mp.sign(value) for value in y] for _, y in states], float),
        )


def tenths(low, high):
    return st.integers(low, high).map(lambda k: Fraction(k, 10))


@given(
    st.lists(tenths(-40, -7) | tenths(7, 40), min_size=1, max_size=5, unique=True),
    st.lists(tenths(1, 30), min_size=5, max_size=5),
    st.lists(tenths(-3, 6), min_size=2, max_size=7),
)
def test_kernel_literal_map_and_hankel_solution_agree(lambdas, weights, deltas):
    moments = Moments.of_measure(lambdas, weights, deltas)
    try:
        solution = [hankel.solution(moments, n) for n in range(len(deltas))]
    except ZeroDivisionError:
        assume(False)
    assume(all(1 + d * a for (p, _), d in zip(solution, deltas) for a in p))
    assert discrete.orbit(*solution[0], deltas) == solution

    p, y = np.array(solution, float).transpose(1, 0, 2)
    # Next to a collision the rounding of the start is amplified by the square of the amplitudes.
    tolerance = 1e-12 * max(1, np.abs(p).max()) ** 2
    orbit = peakons.evolve(p[0], np.log(abs(y[0])), deltas, len(deltas) - 1, sign=np.sign(y[0]))
    assert_allclose(orbit.p, p, rtol=tolerance)
    assert_allclose(orbit.sign * np.exp(orbit.x), y, rtol=tolerance)


@pytest.mark.parametrize(
    ("p", "x", "deltas"),
    [
        ([-2], [0], [1.0] * 6),  # e^x changes sign at every step
        ([-2, 5], [2 + np.log(10), 2], [0.1] * 13),
        ([-2, 5, 1], [4, 2, -1], [1.3] * 9),  # 1 + δσ < 0: not even the true positions are real
        ([1, 2, 3], [14, 9, 4], [0.5, 0, -0.2, 0, 0, 3, 1e6, 1]),
        ([1e-9, 1, 1e5], [2e-9, 1e-9, 0], [0.0, 0.1, 0.1, 0.1]),
        ([1, 2], [0, 0.1], [1.0] * 4),  # misordered, but the true positions are in order
        ([1, 2, 3], [5014, 5009, 5004], [1.0] * 30),
        ([1, 3], [1000, 0], [1.0] * 2000),
    ],
)
def test_kernel_follows_the_printed_equation(p, x, deltas):
    orbit, expected = peakons.evolve(p, x, deltas, len(deltas) - 1), literal(p, x, deltas)
    assert_allclose(orbit.p, expected[0], rtol=1e-12)
    assert_allclose(orbit.x, expected[1], rtol=1e-14, atol=1e-12)
    assert_array_equal(orbit.sign, expected[2])


def test_a_million_steps_keep_amplitudes_and_phases():
    orbit = peakons.evolve(*EXAMPLE_1, 1, 10**6, every=300_000)
    assert orbit.n.tolist() == [0, 300_000, 600_000, 900_000, 10**6]
    assert_allclose(orbit.p[-1], [EXACT[f"example1.sigma{i}"] for i in (1, 2, 3)], rtol=1e-12)
    with mp.workdps(40):
        lambdas, c = spectral.measure(
            list(map(mp.mpf, EXAMPLE_1[0])), list(map(mp.exp, EXAMPLE_1[1])), 1
        )
        phases = hankel.free_flight(lambdas, c, [])
        x = [float(mp.log(y) + 10**6 * mp.log(1 + 1 / z)) for y, z in zip(phases, lambdas)]
    assert_allclose(orbit.x[-1], x, rtol=1e-13)


def test_peakons_that_part_by_thousands_can_be_brought_back():
    there = peakons.evolve([1, 3], [5, 0], 0.1, 20_000)
    assert there.x[-1, 0] - there.x[-1, 1] > 3000
    back = peakons.evolve([1, 3], [5, 0], lambda n: 0.1 if n < 20_000 else -0.1, 40_000)
    assert_allclose(back.p[-1], peakons.spectrum([1, 3], [5, 0], 0.1)[::-1], rtol=1e-12)


def test_every_and_restart_give_the_same_orbit():
    start = [-2, 5], [2 + np.log(10), 2]
    whole = peakons.evolve(*start, 0.1, 12)
    assert_array_equal(peakons.evolve(*start, lambda n: 0.1, 12, every=4).p, whole.p[::4])
    rest = peakons.evolve(whole.p[6], whole.x[6], 0.1, 6, sign=whole.sign[6])
    assert_allclose(rest.p, whole.p[6:], rtol=1e-11)
    assert_array_equal(rest.sign, whole.sign[6:])


def test_true_variables_keep_their_own_spectrum():
    orbit = peakons.evolve(*EXAMPLE_1, 1, 300, true_variables=True)
    assert_allclose(orbit.p[-1], peakons.spectrum(*EXAMPLE_1), rtol=1e-13)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2], [1], 1, 1), "p and x have unequal lengths"),
        (([], [], 1, 1), "at least one peakon"),
        (([1, np.nan], [1, 0], 1, 1), r"p\[1\] is NaN"),
        (([1, 1], [np.inf, 0], 1, 1), r"x\[0\] is infinite"),
        (([1, 0], [1, 0], 1, 1), r"p\[1\] is zero"),
        (([1j], [0], 1, 1), "p must hold real numbers"),
        ((["1"], [0], 1, 1), "p must hold real numbers"),
        (([[1]], [[0]], 1, 1), "p must be one-dimensional"),
        (([2, 2], [0, 0], 0, 1), r"x\[0\] and x\[1\] are coincident"),
        (([1, 2], [0, 5], 1, 1), "x: .* 1 and 2 are misordered"),
        (([1, 2], [0, 5000], 1, 1), "x: .* 1 and 2 are misordered"),
        (([1], [0], [1, 1], 2), "delta has too few values"),
        (([1], [0], np.nan, 2), "delta is NaN"),
        (([1], [0], lambda n: np.nan if n == 2 else 1, 3), r"delta\(2\) is NaN"),
        (([1e140], [0], 1e140, 9), "out of range"),
        (([1], [0], None, 1), "delta must hold real numbers"),
        (([1], [0], 1, -1), "steps must be a whole number"),
        (([1], [0], 1, 1.5), "steps must be a whole number"),
        (([1], [0], 1, 10**15), "steps asks for about"),
        (([1], [0], 1, 10**9), "Keep fewer states"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        peakons.evolve(*arguments)


@pytest.mark.parametrize(
    ("p", "x", "deltas", "n", "peakon"),
    [([-10, 1], [3, 0], [0.1] * 3, 0, 1), ([1, -2], [900, 0], [0.1, 0.1, 0.5, 0.1], 2, 2)],
)
def test_a_singular_step_names_its_place(p, x, deltas, n, peakon):
    with pytest.raises(peakons.SingularStepError, match=f"n = {n}, peakon {peakon}") as error:
        peakons.evolve(p, x, deltas, len(deltas) - 1)
    assert (error.value.n, error.value.peakon) == (n, peakon)
