"""The Lagrangian reference, against solutions that are known exactly."""

import numpy as np
import pytest

import peakons
from peakons.paper import lagrangian


def solitary(x):
    """Exact for kappa = 1.5, at a speed of 4, and periodic to 1e-12. It takes complex x."""
    return 4 - 3 / np.cos(np.arctan(np.sinh(x / 2)) / 3) ** 2


def test_a_solitary_wave_keeps_its_shape():
    def slope(x):
        return solitary(x + 1e-30j).imag / 1e-30

    problem = lagrangian.Problem(solitary, slope, t=5, period=120, kappa=1.5)
    x, u = lagrangian.solve(problem, np.linspace(-60, 60, 31), 1e-11).curve(9)
    assert np.abs(u - solitary((x - 20 + 60) % 120 - 60)).max() < 1e-10


@pytest.mark.parametrize("t", [6, -6])
def test_a_peakon_and_an_antipeakon_pass_through_their_collision(t):
    p, at = np.sign(t) * np.array([1.5, -1.0]), np.array([-2.0, 1.0])

    def u0(x):
        return np.exp(-np.abs(x[:, None] - at)) @ p

    def slope(x):
        return (np.sign(at - x[:, None]) * np.exp(-np.abs(x[:, None] - at))) @ p

    exact = peakons.solve(p, at, t, 1e-14, collisions=True)
    x, u = lagrangian.solve(lagrangian.Problem(u0, slope, t), np.arange(-40.0, 41), 1e-11).curve(9)
    assert exact.collisions
    assert np.abs(u - exact.wave(x, 0)).max() < 1e-10
