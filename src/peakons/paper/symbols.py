"""Free symbols for the proofs. They go through the same formulas as numbers do.

They are SymPy's rational functions, which are kept in lowest terms: an identity holds just when
its two sides differ by 0, and nothing has to be simplified.
"""

from itertools import islice

import sympy

from peakons.paper.arithmetic import Number, Square


def symbols(names: str) -> list[Number]:
    """Only symbols from one call can be combined. "q1:4" stands for q1, q2 and q3."""
    _, *generators = sympy.field(names, sympy.ZZ)
    return generators


def symbol_lists(size: int, lists: str, singles: str = "") -> list[Number]:
    """`size` symbols for each name in `lists`, and then one for each name in `singles`."""
    ranges = [f"{name}1:{size + 1}" for name in lists.split()]
    unused = iter(symbols(" ".join(ranges + singles.split())))
    listed = [list(islice(unused, size)) for _ in ranges]
    return [*listed, *unused]


def kinds_of_row(size: int) -> set[tuple[bool, bool]]:
    """For a row that names only its neighbours: whether it is the first, and whether the last."""
    return {(i == 0, i == size - 1) for i in range(size)}


def put(function: Number, symbol: Number, value: Number) -> Number:
    """With a polynomial in the place of a symbol. At a pole it raises ZeroDivisionError."""
    field = function.field
    old = symbol.to_poly()
    new = field(value).to_poly()
    numerator = field(function.numer.compose(old, new))
    denominator = field(function.denom.compose(old, new))
    return numerator / denominator


def matrix_symbols(names: str) -> list[Square]:
    """Square matrices whose size N is a symbol too."""
    size = sympy.Symbol("N", integer=True, positive=True)
    return [sympy.MatrixSymbol(name, size, size) for name in names.split()]


def multiplied_out(square: Square) -> Square:
    """An expression in matrix symbols, expanded, or the number 0 if all of it cancels."""
    expanded = square.doit().expand().doit()
    return 0 if expanded.is_ZeroMatrix else expanded
