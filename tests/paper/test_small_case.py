"""The case that the notebooks work by hand, and its typesetting."""

from fractions import Fraction

import numpy as np

from peakons.paper import hankel, lax, lr, spectral
from peakons.paper.arithmetic import distance, sqrt
from peakons.paper.samples import SMALL_DELTAS, SMALL_PEAKONS, small_moments
from peakons.presentation.typeset import latex, polynomial


def test_the_peakons_and_the_moments_are_one_case():
    lower = lr.lower_factor(small_moments(), 0)
    assert distance(lower.T @ lower, lax.tridiagonal(*SMALL_PEAKONS)) == 0
    state = hankel.solution(small_moments(), 0)
    assert spectral.true_variables(*state, SMALL_DELTAS[0]) == SMALL_PEAKONS


def test_latex():
    assert latex([Fraction(-1, 3), 2]) == r"\left(- \frac{1}{3},\ 2\right)"
    assert latex(-sqrt(Fraction(8, 9))) == r"- \frac{2 \sqrt{2}}{3}"
    assert latex(polynomial([Fraction(6), -7, 1, 0])) == "z^{2} - 7 z + 6"
    square = np.array([[sqrt(4), sqrt(0)], [1, 2]])
    assert latex(square) == r"\begin{pmatrix} 2 & 0 \\[3pt] 1 & 2 \end{pmatrix}"
