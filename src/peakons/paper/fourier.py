"""Equation (1) on a circle by a Fourier method: a route that knows nothing of peakons."""

from collections.abc import Callable

import numpy as np


def rate(points: int, period: float, *, b: float = 2) -> Callable[[float, np.ndarray], np.ndarray]:
    """The time derivative of u's real transform. b = 2 is Camassa-Holm, and 3 Degasperis-Procesi.

    u_t = -∂x [u²/2 + (1 - ∂x²)⁻¹ (b u² + (3 - b) u_x²) / 2]
    """
    k = 2 * np.pi * np.fft.rfftfreq(points, period / points)
    k[points // 2 :] *= points % 2  # the highest mode of an even grid has no derivative
    value_and_slope = np.array([np.ones(len(k)), 1j * k])
    of_value, of_slope = -0.5j * k * (1 + b / (1 + k * k)), -0.5j * k * (3 - b) / (1 + k * k)

    def derivative(t: float, modes: np.ndarray) -> np.ndarray:
        squares = np.fft.rfft(np.fft.irfft(value_and_slope * modes, points) ** 2)
        return of_value * squares[0] + of_slope * squares[1]

    return derivative


def solve(u0: np.ndarray, period: float, t: float, *, b: float = 2) -> np.ndarray:
    """u at time t, on the even grid of the samples u0."""
    from scipy.integrate import solve_ivp

    derivative, modes = rate(len(u0), period, b=b), np.fft.rfft(u0)
    run = solve_ivp(derivative, (0, t), modes, "DOP853", [t], rtol=1e-12, atol=1e-12)
    return np.fft.irfft(run.y[:, 0], len(u0))
