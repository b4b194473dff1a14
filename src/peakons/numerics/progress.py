"""A progress bar on request."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

Advance = Callable[[float], object]  # takes the amount newly done


def ignore(amount: float) -> None:
    pass


_NO_BAR = nullcontext(ignore)


def progress_bar(total: float, shown: bool) -> AbstractContextManager[Advance]:
    return _bar(total) if shown and total else _NO_BAR


@contextmanager
def _bar(total: float) -> Iterator[Advance]:
    from tqdm import tqdm

    with tqdm(total=1.0, bar_format="{l_bar}{bar}| {elapsed}<{remaining}") as bar:
        yield lambda amount: bar.update(min(amount / total, 1 - bar.n))
