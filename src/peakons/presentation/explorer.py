"""Addresses of the explorer. workflow/report/link.js reads them."""

from collections.abc import Iterable, Mapping


def _numeral(value: float) -> str:
    return repr(float(value)).removesuffix(".0").replace("e+", "e")


def link(
    p: Iterable[float],
    x: Iterable[float],
    delta: float | Mapping[int, float],
    steps: int,
    n: int = 0,
) -> str:
    """From results/, the explorer at step n of a run that starts at the paper's p and x."""
    state = {
        "p": map(_numeral, p),
        "x": map(_numeral, x),
        "delta": [f"{first}:{_numeral(value)}" for first, value in delta.items()]
        if isinstance(delta, Mapping)
        else [_numeral(delta)],
    }
    lists = "&".join(f"{key}={','.join(values)}" for key, values in state.items())
    return f"explore.html#{lists}&n={n}&steps={steps}"
