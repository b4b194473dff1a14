"""A progress bar on request."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(total: float, shown: bool) -> Iterator[Callable[[float], object]]:
    """Give a function that takes the amount newly done."""
    if not (shown and total):
        yield lambda amount: None
        return
    from tqdm import tqdm

    with tqdm(total=1.0, bar_format="{l_bar}{bar}| {elapsed}<{remaining}") as bar:
        yield lambda amount: bar.update(min(amount / total, 1 - bar.n))
