import math

import pytest

from peakons.paper.lag import Lag


def test_a_lone_peakon_lags_by_just_its_sharp_bounds():
    lag = Lag.measured([2], [0], delta=0.25, end=1)
    expected = [n * (0.5 - math.log(1.5)) for n in (1, 2, 3, 4)]
    assert lag.values[:, 0] == pytest.approx(expected)
    assert lag.bounds.lower == pytest.approx(expected)
    assert lag.bounds.upper == pytest.approx(expected)
    assert lag.bounds.simple_upper[-1] == pytest.approx(1)
