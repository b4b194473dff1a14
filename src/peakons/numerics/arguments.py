"""Checks on arguments, made once at the boundary, and the limits they enforce."""

import math
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peakons.numerics.errors import RefusalError, TooMuchWorkError

Floats = NDArray[np.float64]

EPSILON = float(np.finfo(float).eps)
LARGEST = 1e150  # so that no product or quotient of two arguments overflows
MAX_WORK = 1e11  # peakons times steps: about a quarter of an hour
MAX_OUTPUT = 2 * 10**8  # peakons times kept states: about 5 GB
WORK_BETWEEN_INTERRUPTS = 5 * 10**6  # compiled code cannot see Ctrl-C
STEP_OVERHEAD = 2.0  # a step costs as much as this many more peakons would
# The checks are much of a small run. Up to this many numbers, Python does them quicker than NumPy.
FEW = 32
PLAIN = (float, int)
DOUBLE = np.dtype(float)


def finite_array(name: str, values: Any) -> Floats:
    try:
        array = np.asarray(values)
        if values is None or array.dtype.kind not in "iufO" or np.ma.is_masked(values):
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise RefusalError(f"{name} must hold real numbers only, not {values!r:.60}") from None
    if array.size and not -LARGEST <= array.min() <= array.max() <= LARGEST:
        raise _out_of_range(name, array)
    return array


def _out_of_range(name: str, array: Floats) -> RefusalError:
    index = int(np.argmin(np.abs(array) <= LARGEST))
    place = f"{name}[{index}]" if array.ndim == 1 else name
    value = array.flat[index]
    found = str(value)
    if not np.isfinite(value):
        found = "NaN" if np.isnan(value) else "infinite"
    return RefusalError(f"{place} is {found}; {name} must be finite, and below {LARGEST} in size")


def vector(name: str, values: Any) -> Floats:
    """A new one-dimensional array of finite doubles. The first two branches are only short cuts."""
    kind = type(values)
    if kind is np.ndarray:
        is_few = values.dtype is DOUBLE and values.ndim == 1 and len(values) <= FEW
        if is_few and math.hypot(*values.tolist()) <= LARGEST:
            return values.copy()
    elif kind in PLAIN or (kind is list and len(values) <= FEW):
        items = values if kind is list else [values]
        for item in items:
            if type(item) not in PLAIN or not -LARGEST <= item <= LARGEST:
                break
        else:
            return np.array(items, DOUBLE)
    array = finite_array(name, values)
    if array.ndim > 1:
        raise RefusalError(f"{name} must be one-dimensional, but has shape {array.shape}")
    return np.array(array, ndmin=1)  # a plain copy: Numba compiles anew for each kind of view


def epsilon(values: Any) -> float:
    """The relative rounding of numbers that `vector` has accepted, in the type they came in."""
    first = values[0] if type(values) is list and values else values
    if type(first) in PLAIN or getattr(values, "dtype", None) is DOUBLE:
        return EPSILON
    dtype = np.asarray(values).dtype
    return max(EPSILON, float(np.finfo(dtype).eps)) if dtype.kind == "f" else EPSILON


def number(name: str, value: Any) -> float:
    if type(value) in PLAIN and abs(value) <= LARGEST:
        return float(value)
    array = finite_array(name, value)
    if array.ndim:
        raise RefusalError(f"{name} must be one number, but has shape {array.shape}")
    return float(array)


def positive(name: str, value: Any) -> float:
    result = number(name, value)
    if result < 1 / LARGEST:
        raise RefusalError(f"{name} must be positive, at least {1 / LARGEST}, not {result}")
    return result


def count(name: str, value: Any, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Real) or value % 1 != 0 or value < least:
        raise RefusalError(f"{name} must be a whole number, at least {least}, not {value!r:.60}")
    return int(value)  # type: ignore[call-overload]


def peakons(p: Any, x: Any, *, allow_zero: bool = False) -> tuple[Floats, Floats]:
    p = vector("p", p)
    x = vector("x", x)
    if len(p) != len(x):
        raise RefusalError(f"p and x have unequal lengths, {len(p)} and {len(x)}")
    if not len(p):
        raise RefusalError("p and x are empty: give at least one peakon")
    (nonzero,) = p.nonzero()
    if len(nonzero) < len(p) and not allow_zero:
        index = int(np.argmin(p != 0))
        raise RefusalError(
            f"p[{index}] is zero (peakon {index + 1}): leave out peakons of zero amplitude"
        )
    return p, x


def check_range(p: Floats, widest_ratio: float) -> None:
    if len(p) <= FEW:
        sizes = sorted(map(abs, p.tolist()))
        smallest = sizes[0]
        largest = sizes[-1]
    else:
        smallest = np.abs(p).min()
        largest = np.abs(p).max()
    least = largest / widest_ratio
    if smallest < least or smallest < 1 / LARGEST:
        raise RefusalError(
            f"p spans {smallest:.1e} to {largest:.1e} in size, too much for doubles. "
            f"Leave out amplitudes below {max(least, 1 / LARGEST):.0e}"
        )


def check_size(name: str, steps: float, kept: int, size: int, max_work: float) -> None:
    """Refuse a run that would not end or whose result would not fit."""
    work = steps * (size + STEP_OVERHEAD)
    if not work <= max_work:  # a NaN is refused too
        raise TooMuchWorkError(
            f"{name} asks for about {steps:.2g} steps of {size} peakons: {work:.2g} units of work, "
            f"past the limit of {max_work:.2g} (max_work). Shorten the run",
            work,
        )
    if kept * size > MAX_OUTPUT:
        raise RefusalError(
            f"{name} asks for {kept:,} states of {size:,} peakons, past the limit of "
            f"{MAX_OUTPUT:,} values. Keep fewer states"
        )
