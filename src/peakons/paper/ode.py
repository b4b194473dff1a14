"""The ODE (3) by a general integrator: a route that knows nothing of the spectrum."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp


def dop853(p: ArrayLike, x: ArrayLike, times: ArrayLike, tol: float) -> Any:
    """SciPy's result, with `y` holding p and then x, which must be descending."""
    index = np.arange(np.size(p))
    side = np.sign(index - index[:, None])

    def velocities(t: float, state: np.ndarray) -> np.ndarray:
        p, x = np.split(state, 2)
        terms = p * np.exp(-np.abs(x - x[:, None]))
        return np.concatenate([p * (side * terms).sum(axis=1), terms.sum(axis=1)])

    span = (0, np.asarray(times)[-1])
    return solve_ivp(velocities, span, np.append(p, x), "DOP853", times, rtol=tol, atol=tol)
