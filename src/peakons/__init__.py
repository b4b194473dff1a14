"""Camassa-Holm peakons: the discrete map of Watanabe, Iwasaki and Tsujimoto, and an ODE solver.

The names in `__all__` are the public interface. The subpackages serve the workflow.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from peakons import moved
from peakons.numerics.errors import PeakonWarning, SingularStepError

if TYPE_CHECKING:
    from peakons.numerics.discrete.evolve import evolve as evolve
    from peakons.numerics.flow.solve import solve as solve
    from peakons.numerics.orbit import Orbit as Orbit
    from peakons.numerics.solution import Solution as Solution
    from peakons.numerics.spectra.spectrum import spectrum as spectrum
    from peakons.numerics.wave import wave as wave
    from peakons.numerics.waves.smooth import from_wave as from_wave
    from peakons.numerics.waves.solve import solve_wave as solve_wave
    from peakons.presentation.motion import write_csv as write_csv
    from peakons.presentation.plots import plot as plot

sys.meta_path.append(moved.Finder())

# Loaded on first use: Numba takes longer to import than `peakons --help` may.
_MODULES = {
    "Orbit": "numerics.orbit",
    "Solution": "numerics.solution",
    "evolve": "numerics.discrete.evolve",
    "from_wave": "numerics.waves.smooth",
    "plot": "presentation.plots",
    "solve": "numerics.flow.solve",
    "solve_wave": "numerics.waves.solve",
    "spectrum": "numerics.spectra.spectrum",
    "wave": "numerics.wave",
    "write_csv": "presentation.motion",
}
__all__ = ["PeakonWarning", "SingularStepError", *_MODULES]


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'peakons' has no attribute {name!r}")
    globals()[name] = getattr(import_module(f"peakons.{_MODULES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted(__all__)
