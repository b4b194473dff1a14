from fractions import Fraction as F

import numpy as np
import pytest
from mpmath import mp

import peakons
from peakons.paper.samples import SMALL_LAMBDAS, SMALL_PEAKONS, SMALL_WEIGHTS, Samples
from peakons.paper.weights import Measure, paper_variables, seeded_measure, seeded_steps, true_orbit


def test_the_small_case_has_the_weights_of_the_notebooks():
    assert Measure(SMALL_LAMBDAS, SMALL_WEIGHTS).train() == SMALL_PEAKONS
    found = Measure.of_train(*SMALL_PEAKONS)
    assert np.array([found.lambdas, found.weights], float).ravel() == pytest.approx([1, 6, 3, 2])


def test_a_step_that_ends_on_a_collision_is_singular_and_the_positions_meet():
    measure = Measure([F(1), F(-1)], [F(1), F(3)])
    collided = measure.after_step(F(1, 2))
    assert collided.positions() == [3, 3]
    with pytest.raises(ZeroDivisionError):
        collided.train()
    with pytest.raises(ZeroDivisionError):
        true_orbit(measure.train(), [F(1, 2)])


def test_four_peakons_need_not_just_swap_signs():
    train = ([F(-1), F(-1), F(2), F(2)], [F(13), F(12), F(11), F(10)])
    delta = F(3, 2)
    assert min(Measure.of_train(*train).after_step(float(delta)).weights) > 0
    assert paper_variables(train, delta)[1][1] == F(-156, 23)
    _, (new_p, _) = true_orbit(train, [delta])
    assert [p > 0 for p in new_p] == [True, False, False, True]


def test_time_moves_the_weights_as_solve_moves_the_peakons():
    p, x = [2, -1, 0.5], [1, 0, -2]
    with mp.workdps(30):
        later_p, later_y = Measure.of_train(p, [mp.exp(value) for value in x]).after_time(3).train()
    solution = peakons.solve(p, x, [3])
    assert np.array(later_p, float) == pytest.approx(solution.p[0], rel=1e-8)
    assert np.log(np.array(later_y, float)) == pytest.approx(solution.x[0], abs=1e-8)


@pytest.mark.parametrize("size", [2, 5])
def test_seeded_cases_have_both_signs_and_steps_within_reach(size):
    samples = Samples(size)
    measure = seeded_measure(samples, size)
    deltas = seeded_steps(samples, measure, 8, F(1, 2))
    assert min(measure.lambdas) < 0 < max(measure.lambdas)
    assert min(deltas) < 0 < max(deltas)
    assert max(abs(delta / z) for delta in deltas for z in measure.lambdas) <= F(1, 2)
