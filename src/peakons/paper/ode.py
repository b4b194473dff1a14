"""The ODE (3) by a general integrator: a route that knows nothing of the spectrum."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp


def dop853(
    p: ArrayLike, x: ArrayLike, times: ArrayLike, tol: float, period: float | None = None
) -> Any:
    """SciPy's result, with `y` holding p and then x, which must descend, within one period."""
    index = np.arange(np.size(p))
    side = np.sign(index - index[:, None], dtype=float)

    def velocities(t: float, state: np.ndarray) -> np.ndarray:
        p, x = state.reshape(2, -1)
        distance = np.abs(x - x[:, None])
        slope = height = np.exp(-np.minimum(distance, 500))  # underflow is slow
        if period:  # all the copies of a peakon, this way round and the other
            near, far = np.array([height, np.exp(distance - period)]) / -np.expm1(-period)
            slope, height = near - far, near + far
        return np.concatenate([p * ((side * slope) @ p), height @ p])

    span = (0, np.asarray(times)[-1])
    return solve_ivp(velocities, span, np.append(p, x), "DOP853", times, rtol=tol, atol=tol)
