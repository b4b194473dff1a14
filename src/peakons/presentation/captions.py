"""For notebooks copied from an earlier release. A figure carries its own `caption`."""

from collections.abc import Callable

from peakons.presentation import plots
from peakons.presentation.style import Figure


def _caption_of(draw: Callable[..., Figure]) -> Callable[..., str]:
    return lambda *arguments: draw(*arguments).caption


snapshots, waterfall, paths = map(_caption_of, (plots.snapshots, plots.waterfall, plots.paths))
