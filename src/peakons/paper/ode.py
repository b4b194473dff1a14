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
    side = np.sign(index - index[:, None])

    def velocities(t: float, state: np.ndarray) -> np.ndarray:
        p, x = np.split(state, 2)
        distance = np.abs(x - x[:, None])
        near, far = np.exp(-distance), 0.0
        if period:  # all the copies of a peakon, this way round and the other
            near, far = np.array([near, np.exp(distance - period)]) / -np.expm1(-period)
        return np.concatenate([p * ((side * (near - far)) @ p), (near + far) @ p])

    span = (0, np.asarray(times)[-1])
    return solve_ivp(velocities, span, np.append(p, x), "DOP853", times, rtol=tol, atol=tol)
