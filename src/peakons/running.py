"""The import paths of version 0.1.0, which copied notebooks still use."""

import sys
from importlib import import_module

__path__: list[str] = []
for old, new in {
    "batch": "pipeline.batch",
    "case_checks": "ledger.case_checks",
    "cli": "cli.main",
    "evidence": "ledger.evidence",
    "formulas": "ledger.known_results",
    "ledger": "ledger.checks",
    "printed": "ledger.printed",
}.items():
    globals()[old] = sys.modules[f"{__name__}.{old}"] = import_module(f"peakons.{new}")
