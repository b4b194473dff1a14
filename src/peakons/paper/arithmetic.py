"""Square roots, determinants and matrices that stay exact on Fractions."""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

Number = Any  # Fraction, Surd, float, an mpmath number, or a SymPy number or rational function
Numbers = Sequence[Number]
Square = Any  # an array, or a SymPy matrix symbol of any size


def _ratio_of_roots(a: Fraction, b: Fraction) -> Fraction | None:
    """√|a/b| if that is rational."""
    denominator = abs(a.denominator * b.numerator)
    square = abs(a.numerator * b.denominator) * denominator
    root = math.isqrt(square)
    return Fraction(root, denominator) if root * root == square else None


def _signed_square(value: Number) -> Fraction:
    return Fraction(value * abs(value))


class Surd:
    """An exact sum of terms ±√q with q rational, each stored as ±q.

    Like terms are merged. Unlike roots are linearly independent, so zero has no terms.
    """

    def __init__(self, terms: Iterable[Fraction]) -> None:
        self.terms: list[Fraction] = []
        for term in filter(None, terms):
            self._include(term)

    def _include(self, term: Fraction) -> None:
        """Merge the term with a like one if there is one, and drop both if they cancel."""
        for place, kept in enumerate(self.terms):
            ratio = _ratio_of_roots(term, kept)
            if ratio is None:
                continue
            same_sign = (term.numerator > 0) == (kept.numerator > 0)
            factor = 1 + ratio if same_sign else 1 - ratio
            if factor:
                self.terms[place] = kept * _signed_square(factor)
            else:
                del self.terms[place]
            return
        self.terms.append(term)

    @staticmethod
    def _terms(value: Number) -> list[Fraction]:
        return value.terms if isinstance(value, Surd) else [_signed_square(value)]

    def __add__(self, other: Number) -> "Surd":
        total = Surd([])
        total.terms = self.terms.copy()  # already merged with each other
        for term in filter(None, self._terms(other)):
            total._include(term)
        return total

    __radd__ = __add__

    def __mul__(self, other: Number) -> "Surd":
        return Surd(a * b for a in self.terms for b in self._terms(other))

    __rmul__ = __mul__

    def __neg__(self) -> "Surd":
        return Surd(-term for term in self.terms)

    def __sub__(self, other: Number) -> "Surd":
        return self + -other

    def __rsub__(self, other: Number) -> "Surd":
        return -self + other

    def __truediv__(self, other: Number) -> "Surd":
        (divisor,) = self._terms(other)  # the paper never divides by a sum of unlike roots
        return Surd(term / divisor for term in self.terms)

    def __rtruediv__(self, other: Number) -> "Surd":
        return Surd(self._terms(other)) / self

    def square(self) -> Fraction:
        """Of a single root. That of a sum of unlike roots is not rational."""
        (term,) = self.terms
        return abs(term)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __float__(self) -> float:
        return math.fsum(math.copysign(math.sqrt(abs(term)), term) for term in self.terms)


def _monomial_root(monomial: Number) -> Number:
    """Symbols under a root are positive. The root of a sum would have no known sign."""
    halved_powers = [tuple(power // 2 for power in powers) for powers in monomial]
    root = monomial.ring(dict.fromkeys(halved_powers, 1))
    if len(monomial) > 1 or root * root != monomial:
        raise ValueError(f"{monomial} is not a product of squared symbols")
    return root


def sqrt(value: Number) -> Number:
    """Exact for symbols and for rational numbers, whose root is a `Surd`."""
    if hasattr(value, "numer"):  # a rational function of symbols
        return value.new(_monomial_root(value.numer), _monomial_root(value.denom))
    if not isinstance(value, Fraction | int):
        return value ** Fraction(1, 2)
    if value < 0:
        raise ValueError(f"{value} has no real square root")
    return Surd([Fraction(value)])


def matrix(size: int, entry: Callable[[int, int], Number]) -> np.ndarray:
    return np.array([[entry(i, j) for j in range(size)] for i in range(size)], dtype=object)


def identity(size: int) -> np.ndarray:
    return matrix(size, lambda i, j: Fraction(i == j))


def shifted(square: Square, shift: Number) -> Square:
    """The matrix plus `shift` times I."""
    unit = identity(len(square)) if isinstance(square, np.ndarray) else square**0
    return square + unit * shift


def determinant(rows: Iterable[Numbers]) -> Number:
    """By elimination, one column at a time. The empty determinant is 1."""
    rest = [list(row) for row in rows]
    product = Fraction(1)
    while rest:
        largest = max(range(len(rest)), key=lambda k: abs(rest[k][0]))
        pivot, *pivot_row = rest.pop(largest)
        if not pivot:
            return pivot
        product = pivot * product * (-1) ** largest
        rest = [_less_multiple(row, first / pivot, pivot_row) for first, *row in rest]
    return product


def _less_multiple(row: Numbers, factor: Number, other_row: Numbers) -> list[Number]:
    return [entry - factor * other for entry, other in zip(row, other_row)]


def inverse(square: Square) -> Square:
    """By elimination without pivoting, so for exact numbers with nonzero leading minors."""
    if not isinstance(square, np.ndarray):
        return square.inverse()
    size = len(square)
    both = np.hstack([square, identity(size)])
    for k in range(size):
        both[k] = [entry / both[k, k] for entry in both[k]]
        for i in range(size):
            if i != k and both[i, k]:
                both[i] = both[i] - both[k] * both[i, k]
    return both[:, size:]


def distance(left: Any, right: Any, *, relative: bool = False) -> float:
    """The largest difference between entries: zero only if all are equal, infinite for a NaN."""
    largest = 0.0
    for a, b in np.broadcast(np.asarray(left, dtype=object), np.asarray(right, dtype=object)):
        difference = a - b
        if not difference:
            continue
        size = abs(float(difference / b if relative else difference))
        if math.isnan(size):
            return math.inf
        largest = max(largest, size, math.ulp(0))  # an exact difference may round to zero
    return largest
