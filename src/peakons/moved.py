"""Import paths of earlier releases, which copied notebooks and pickled results still name."""

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "ledger.trains": "paper.trains",
    "numerics.collisions": "numerics.flow.collisions",
    "numerics.deflation": "numerics.spectra.deflation",
    "numerics.dispersion": "numerics.waves.dispersion",
    "numerics.evolve": "numerics.discrete.evolve",
    "numerics.solve": "numerics.flow.solve",
    "running": None,  # a package that holds only the next seven
    "running.batch": "pipeline.batch",
    "running.case_checks": "ledger.case_checks",
    "running.cli": "cli.main",
    "running.evidence": "ledger.evidence",
    "running.formulas": "ledger.known_results",
    "running.ledger": "ledger.checks",
    "running.printed": "ledger.printed",
}


class Finder(Loader):
    """For `sys.meta_path`. It loads a module only when its old name is imported."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        known = name.startswith("peakons.") and name.removeprefix("peakons.") in MOVED
        return ModuleSpec(name, self, is_package=True) if known else None

    def exec_module(self, module: ModuleType) -> None:
        new = MOVED[module.__name__.removeprefix("peakons.")]
        if new is not None:
            sys.modules[module.__name__] = import_module(f"peakons.{new}")
