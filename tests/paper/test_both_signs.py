import numpy as np
import pytest
from mpmath import mp

from peakons.inputs.example import Start
from peakons.paper import both_signs
from peakons.paper.remainders import Spectrum

COLLIDING = {"p": [-2, 5], "x": ["2 + log(10)", 2]}


def run(start, steps):
    return both_signs.Run(Spectrum.of_start(*start.precise(steps)), start.precise_orbit(steps))


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(50):
        yield


@pytest.mark.parametrize(("delta", "not_real", "n0"), [(0.1, 6, 9), ({0: 0.1, 5: 0.02}, 11, 19)])
def test_examples_2_and_3_have_one_complex_step_and_it_lies_before_n0(delta, not_real, n0):
    example = run(Start(**COLLIDING, delta=delta), 25)
    assert [n for n, (_, y) in enumerate(example.orbit) if min(y) < 0] == [not_real]
    assert example.n0 == n0


def test_a_run_that_ends_before_n0_says_so():
    with pytest.raises(ValueError, match="not yet below 1 after 5 steps"):
        both_signs.first_step_below(run(Start(**COLLIDING, delta=0.1), 5).spectrum, 1)


def test_the_leading_error_of_example_1_is_its_error_to_four_digits():
    example = run(Start(p=[1, 2, 3], x=[14, 9, 4], delta=1), 61)
    formula = both_signs.leading_error(example.spectrum).astype(float)
    measured = both_signs.log(example.errors.amplitude).astype(float)
    assert formula[27] == pytest.approx([-0.0041696, -0.0054152, 0.013569], rel=1e-4)
    assert formula[60] == pytest.approx(measured[60], rel=1e-4)


def test_for_two_peakons_the_bounds_are_near_the_errors():
    example = run(Start(**COLLIDING, delta=0.1), 31)
    errors = abs(both_signs.log(example.errors.amplitude[30]))
    slack = both_signs.amplitude_bound(example.spectrum)[30] / errors
    assert np.all((slack > 1) & (slack < 5))
