"""Addresses of the explorer. workflow/report/explorer/link.js reads them."""

from collections.abc import Iterable, Mapping


def _numerals(values: Iterable[float]) -> str:
    return ",".join(repr(float(value)).removesuffix(".0").replace("e+", "e") for value in values)


def link(
    p: Iterable[float],
    x: Iterable[float],
    delta: float | Mapping[int, float],
    steps: int,
    n: int = 0,
) -> str:
    """From results/, the explorer at step n of a run that starts at the paper's p and x."""
    if isinstance(delta, Mapping):
        sizes = ",".join(f"{first}:{_numerals([value])}" for first, value in delta.items())
    else:
        sizes = _numerals([delta])
    return f"explore.html#p={_numerals(p)}&x={_numerals(x)}&delta={sizes}&n={n}&steps={steps}"
