"""The ODE (3) by a general integrator: a route that knows nothing of the spectrum."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp

FARTHEST = 500  # a greater distance counts as this one, because underflow is slow


def dop853(
    p: ArrayLike, x: ArrayLike, times: ArrayLike, tol: float, period: float | None = None
) -> Any:
    """SciPy's result, with `y` holding p and then x, which must descend, within one period."""
    index = np.arange(np.size(p))
    side = np.sign(index - index[:, None], dtype=float)  # 1 where the other peakon is behind

    def velocities(t: float, state: np.ndarray) -> np.ndarray:
        p, x = state.reshape(2, -1)
        distance = np.abs(x - x[:, None])
        near = np.exp(-np.minimum(distance, FARTHEST))
        slope = height = near
        if period:  # all the copies of a peakon, this way round and the other
            one_less_decay = -np.expm1(-period)
            this_way = near / one_less_decay
            other_way = np.exp(distance - period) / one_less_decay
            slope = this_way - other_way
            height = this_way + other_way
        dp = p * ((side * slope) @ p)
        dx = height @ p
        return np.concatenate([dp, dx])

    span = (0, np.asarray(times)[-1])
    return solve_ivp(velocities, span, np.append(p, x), "DOP853", times, rtol=tol, atol=tol)
