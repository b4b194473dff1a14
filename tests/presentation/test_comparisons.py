"""What the side-by-side panels really hold."""

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from peakons.presentation import comparisons


def test_each_panel_holds_its_columns_over_their_predictions():
    computed, sloping = np.arange(8.0).reshape(4, 2) ** 2, -np.arange(4.0)[:, None]
    panels = {("A", "a"): (computed, np.array([7.0, 9.0])), ("B", "b"): (computed[:, :1], sloping)}
    figure = comparisons.approaches(panels)
    expected = [[*computed.T, [7] * 4, [9] * 4], [computed[:, 0], sloping[:, 0]]]
    for axes, names, columns in zip(figure.axes, panels, expected, strict=True):
        assert (axes.get_title(), axes.get_ylabel(), axes.get_xlabel()) == (*names, "$n$")
        assert_array_equal([line.get_ydata() for line in axes.lines], columns)
        assert all(list(line.get_xdata()) == [0, 1, 2, 3] for line in axes.lines)
    texts = [text.get_text() for text in figure.legends[0].get_texts()]
    assert texts == ["$i = 1$", "$i = 2$", "predicted"]


def test_each_panel_holds_its_own_waves_with_their_peaks():
    p, x = np.array([[-2.0, 5.0], [3.0, 1.0]]), np.array([[4.3, 2.0], [6.1, 5.0]])
    panels = {"tall": (20 * p, x), "low": (p, x + 0.1), "middling": (2 * p, x - 0.2)}
    figure = comparisons.waves(panels, ["first", "second"])
    for axes, (title, states) in zip(figure.axes, panels.items(), strict=True):
        assert axes.get_title() == title
        assert [line.get_label() for line in axes.lines] == ["first", "second"]
        for line, p_n, x_n in zip(axes.lines, *states):
            grid, u = line.get_data()
            assert np.isin(x_n, grid).all()
            assert_allclose(u, np.exp(-abs(grid[:, None] - x_n)) @ p_n, atol=1e-12)
            assert axes.get_ylim()[0] < u.min() and u.max() < axes.get_ylim()[1]
    tall, low, middling = (axes.get_ylim() for axes in figure.axes)
    assert low == middling != tall
