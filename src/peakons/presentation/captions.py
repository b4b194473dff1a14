"""For notebooks copied from an earlier release. A figure carries its own `caption`."""

from typing import Any

from peakons.presentation import plots


def _caption_of(draw: Any) -> Any:
    return lambda *arguments: draw(*arguments).caption


snapshots = _caption_of(plots.snapshots)
waterfall = _caption_of(plots.waterfall)
paths = _caption_of(plots.paths)
