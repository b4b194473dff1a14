"""Arithmetic that users write in a config, such as `2 + log(10)` or `exp(-x^2)`."""

import ast
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from peakons.numerics.errors import RefusalError

MAX_LENGTH = 500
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
    # The plus sign makes mpmath work a constant out at its current precision.
    names |= {"pi": number(+library.pi), "e": number(+library.e)}
    functions = _functions(library)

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
            case ast.Call(ast.Name(name), [argument], keywords=[]) if name in functions:
                return functions[name](value(argument))
            case ast.Call(ast.Name(name), [_, _, *_] as arguments, keywords=[]) if name in EXTREMES:
                return reduce(EXTREMES[name], map(value, arguments))
        raise SyntaxError

    try:
        with np.errstate(all="ignore"):
            result = value(_parsed(text))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        known = ", ".join([*names, *functions, "min(a, b)", "max(a, b)"])
        raise RefusalError(
            f"{text!r:.60} is not a number or a short formula. Use a decimal point, + - * / ^, "
            f"{known}"
        ) from None
    if library is np and not np.isfinite(result).all():
        raise RefusalError(f"{text!r:.60} does not have a finite value. Give one that does")
    return result


def _parsed(text: str) -> ast.AST:
    if len(text) > MAX_LENGTH:
        raise SyntaxError
    as_python = text.replace("^", "**").replace("−", "-")
    on_one_line = " ".join(as_python.split())
    return ast.parse(on_one_line, mode="eval").body


def _functions(library: Any) -> dict[str, Callable[[Any], Any]]:
    """Those of one argument that a formula may call."""
    return {
        "abs": abs,
        "atan": library.atan,
        "cos": library.cos,
        "cosh": library.cosh,
        "exp": library.exp,
        "ln": library.log,
        "log": library.log,
        "sech": lambda value: 1 / library.cosh(value),
        "sign": library.sign,
        "sin": library.sin,
        "sinh": library.sinh,
        "sqrt": library.sqrt,
        "tanh": library.tanh,
    }
