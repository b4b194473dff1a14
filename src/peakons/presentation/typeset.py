"""Computed numbers, matrices and polynomials as mathematics on a notebook's page."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy
from IPython.display import display

from peakons.paper.arithmetic import Numbers, Surd


def polynomial(coefficients: Numbers) -> sympy.Expr:
    """In z, from its coefficients with the constant term first."""
    return sympy.Poly(list(coefficients)[::-1], sympy.Symbol("z")).as_expr()


def latex(value: Any) -> str:
    """A number, surd or SymPy expression. A list is set as a tuple, and a 2-D array as a matrix."""
    if isinstance(value, Surd):
        value = sum(sympy.sign(term) * sympy.sqrt(abs(term)) for term in value.terms)
    if np.ndim(value) == 2:
        rows = r" \\[3pt] ".join(" & ".join(map(latex, row)) for row in np.array(value))
        return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}"
    if np.ndim(value) == 1:
        return r"\left(" + r",\ ".join(map(latex, value)) + r"\right)"
    return str(sympy.latex(sympy.sympify(value, strict=True)))


def typeset(values: Mapping[str, Any]) -> None:
    """Display `name = value` for each LaTeX name, side by side as far as the page is wide."""
    parts = [f"{name} = {latex(value)}" for name, value in values.items()]
    formulas = ",\n".join(rf"$\displaystyle {part}$" for part in parts)
    display({"text/latex": formulas, "text/plain": ", ".join(parts)}, raw=True)
