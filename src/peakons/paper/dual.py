"""Exact derivatives of the paper's formulas, by carrying a rate beside each value."""

from dataclasses import dataclass
from fractions import Fraction

from peakons.paper.arithmetic import Number, sqrt


@dataclass(frozen=True)
class Dual:
    value: Number
    rate: Number = 0

    @staticmethod
    def of(number: Number) -> "Dual":
        return number if isinstance(number, Dual) else Dual(number)

    def __neg__(self) -> "Dual":
        return Dual(-self.value, -self.rate)

    def __rsub__(self, constant: Number) -> "Dual":
        return Dual(constant - self.value, -self.rate)

    def __mul__(self, other: Number) -> "Dual":
        other = Dual.of(other)
        return Dual(self.value * other.value, self.rate * other.value + self.value * other.rate)

    __rmul__ = __mul__

    def __truediv__(self, other: Number) -> "Dual":
        other = Dual.of(other)
        ratio = self.value / other.value
        return Dual(ratio, (self.rate - ratio * other.rate) / other.value)

    def __rtruediv__(self, constant: Number) -> "Dual":
        return Dual(constant) / self

    def __pow__(self, exponent: Fraction) -> "Dual":
        if exponent != Fraction(1, 2):
            return NotImplemented
        root = sqrt(self.value)
        return Dual(root, self.rate / (2 * root))
