"""Figures 3, 5 and 6 show the point that the paper makes with each."""

import re

import numpy as np
from numpy.testing import assert_allclose

import peakons
from peakons.presentation.example_figures import waterfall_of_example

PAIR = [-2, 5], [2 + np.log(10), 2]


def marks(figure, marker):
    """Where the marks stand on the paper, from the nearest row to the farthest."""
    lines = [line for line in figure.axes[0].lines if line.get_marker() == marker]
    return np.concatenate([line.get_xydata() for line in lines])


def test_in_figure_3_every_peakon_ends_to_the_right_of_where_it_began():
    orbit = peakons.evolve([1, 2, 3], [14, 9, 4], 1, 27)
    figure = waterfall_of_example(1, orbit)
    rows = {line.get_label(): line.get_transform() for line in figure.axes[0].lines}
    smallest_at_first = rows["n = 0"].transform([orbit.x[0].max(), 0])
    smallest_at_last = rows["n = 27"].transform([orbit.x[-1].min(), 0])
    assert smallest_at_last[0] > smallest_at_first[0]

    dots = marks(figure, "o")
    assert len(dots) == 28 and (np.diff(dots[:, 0]) > 0).all()
    assert dots[0, 0] == orbit.x[0].min()


def test_in_figure_5_the_peakon_and_the_antipeakon_change_sides():
    figure = waterfall_of_example(2, peakons.evolve(*PAIR, 0.1, 12))
    peakon_is_left = marks(figure, "^")[:, 0] < marks(figure, "v")[:, 0]
    assert peakon_is_left[0] and not peakon_is_left[-1]
    assert "reaches $u = -37.1$" in figure.legends[0].get_texts()[0].get_text()


def test_in_figure_6_the_front_is_drawn_to_scale_and_turns_vertical():
    orbit = peakons.evolve(*PAIR, [0.1] * 5 + [0.02] * 6, 10)
    figure = waterfall_of_example(3, orbit)
    panel = figure.axes[1]
    figure.canvas.draw()
    angles = []
    for front, label in zip(*panel.get_legend_handles_labels(), strict=True):
        n, said = map(int, re.findall(r"\d+", label))
        assert_allclose(front.get_xdata()[[0, -1]], np.sort(orbit.x[n]))
        first, last = panel.transData.transform(front.get_xydata()[[0, -1]])
        across, down = abs(last - first)
        angles.append(np.degrees(np.arctan2(down, across)))
        assert abs(angles[-1] - said) <= 0.5
    assert angles == sorted(angles) and angles[0] < 75 and angles[-1] > 88
