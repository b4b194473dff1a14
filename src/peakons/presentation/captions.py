"""For notebooks copied from an earlier release. A figure carries its own `caption`."""

from typing import Any

from peakons.presentation import plots


def _caption_of(draw: Any) -> Any:
    return lambda *arguments: draw(*arguments).caption


snapshots, waterfall, paths = map(_caption_of, (plots.snapshots, plots.waterfall, plots.paths))
