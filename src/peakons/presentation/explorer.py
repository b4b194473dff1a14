"""Addresses of the explorer. workflow/report/explorer/link.js reads them."""

from collections.abc import Iterable, Mapping
from urllib.parse import quote


def _numerals(values: Iterable[float]) -> str:
    return ",".join(repr(float(value)).removesuffix(".0").replace("e+", "e") for value in values)


def _steps(delta: float | str | Mapping[int, float]) -> str:
    if isinstance(delta, str):
        # With its brackets encoded, a formula is safe in a Markdown link.
        return quote(delta.replace(" ", ""), safe="/+*^")
    if isinstance(delta, Mapping):
        return ",".join(f"{first}:{_numerals([value])}" for first, value in delta.items())
    return _numerals([delta])


def link(
    p: Iterable[float],
    x: Iterable[float],
    delta: float | str | Mapping[int, float],
    steps: int,
    n: int = 0,
) -> str:
    """From results/, the explorer at step n of a run that starts at the paper's p and x.

    `delta` is a number, a formula in n such as "2^-n", or a number from each of several n onwards.
    """
    return (
        f"explore.html#p={_numerals(p)}&x={_numerals(x)}&delta={_steps(delta)}&n={n}&steps={steps}"
    )
