"""Where the package finds the rest of the project."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# Holds workflow/, notebooks/ and config/: inside an installed package, or the checkout.
PROJECT = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]
TEMPLATES = PROJECT / "workflow" / "report"
