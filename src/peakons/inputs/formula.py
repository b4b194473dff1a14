"""Arithmetic that users write in a config, such as `2 + log(10)` or `exp(-x^2)`."""

import ast
import operator
from functools import reduce
from typing import Any

import numpy as np

from peakons.numerics.errors import RefusalError

MAX_LENGTH = 500
FUNCTIONS = (
    *("abs", "atan", "cos", "cosh", "exp", "ln", "log"),
    *("sech", "sign", "sin", "sinh", "sqrt", "tanh"),
)
EXTREMES: dict[str, Any] = {"min": np.minimum, "max": np.maximum}
OPERATORS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def evaluate(text: str, library: Any = np, **names: Any) -> Any:
    """The formula's value in NumPy doubles, or with `library=mpmath.mp` at mpmath's precision."""
    number = np.float64 if library is np else library.mpf
    names |= {"pi": number(+library.pi), "e": number(+library.e)}
    special = {"abs": abs, "ln": library.log, "sech": lambda value: 1 / library.cosh(value)}

    def value(node: ast.AST) -> Any:
        match node:
            case ast.Constant(constant) if type(constant) in (int, float):
                return number(repr(constant))
            case ast.Name(name) if name in names:
                return names[name]
            case ast.UnaryOp(sign, operand) if type(sign) in OPERATORS:
                return OPERATORS[type(sign)](value(operand))
            case ast.BinOp(left, sign, right) if type(sign) in OPERATORS:
                return OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), [argument], []) if name in FUNCTIONS:
                return (special.get(name) or getattr(library, name))(value(argument))
            case ast.Call(ast.Name(name), [_, _, *_] as arguments, []) if name in EXTREMES:
                return reduce(EXTREMES[name], map(value, arguments))
        raise SyntaxError

    try:
        if len(text) > MAX_LENGTH:
            raise SyntaxError
        with np.errstate(all="ignore"):
            source = " ".join(text.replace("^", "**").replace("−", "-").split())
            result = value(ast.parse(source, mode="eval").body)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise RefusalError(
            f"{text!r:.60} is not a number or a short formula. Use a decimal point, + - * / ^, "
            f"{', '.join([*names, *FUNCTIONS, 'min(a, b)', 'max(a, b)'])}"
        ) from None
    if library is np and not np.isfinite(result).all():
        raise RefusalError(f"{text!r:.60} does not have a finite value. Give one that does")
    return result
