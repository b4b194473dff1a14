"""Equation (1) on a circle by a Fourier method: a route that knows nothing of peakons."""

from collections.abc import Callable

import numpy as np

Rate = Callable[[np.ndarray], np.ndarray]


def rate(points: int, period: float, *, b: float = 2) -> Rate:
    """The time derivative of u's real transform. b = 2 is Camassa-Holm, and 3 Degasperis-Procesi.

    u_t = -∂x [u²/2 + (1 - ∂x²)⁻¹ (b u² + (3 - b) u_x²) / 2]
    """
    k = 2 * np.pi * np.fft.rfftfreq(points, period / points)
    k[points // 2 :] *= points % 2  # the highest mode of an even grid has no derivative
    value_and_slope = np.array([np.ones(len(k)), 1j * k])
    of_value, of_slope = -0.5j * k * (1 + b / (1 + k * k)), -0.5j * k * (3 - b) / (1 + k * k)

    def derivative(modes: np.ndarray) -> np.ndarray:
        squares = np.fft.rfft(np.fft.irfft(value_and_slope * modes, points) ** 2)
        return of_value * squares[0] + of_slope * squares[1]

    return derivative


def runge_kutta(rate: Rate, state: np.ndarray, t: float, steps: int) -> np.ndarray:
    """The classical method of order four."""
    h = t / steps
    for _ in range(steps):
        first = rate(state)
        second = rate(state + h / 2 * first)
        third = rate(state + h / 2 * second)
        fourth = rate(state + h * third)
        state = state + h / 6 * (first + 2 * (second + third) + fourth)
    return state
