"""docs/rulegraph.svg: Snakemake's graph of the rules, drawn by Graphviz."""

import shutil
import subprocess
import sys

from peakons.paths import PROJECT
from peakons.presentation.files import write_text

PICTURE = PROJECT / "docs" / "rulegraph.svg"
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--rulegraph", "--configfile", "config/sweep.yaml"]
DOT = ["dot", "-Tsvg", "-Grankdir=LR", "-Gnodesep=0.06", "-Nheight=0.25"]


def main() -> None:
    """The old picture stays unless every step succeeds."""
    if not (shutil.which("tred") and shutil.which("dot")):
        sys.exit("The rule graph needs `dot` and `tred`. Install Graphviz, which has both.")
    graph = _output_of(SNAKEMAKE)
    without_implied_arrows = _output_of(["tred"], graph)
    write_text(PICTURE, _output_of(DOT, without_implied_arrows))
    print(f"Wrote {PICTURE}.")


def _output_of(command: list[str], text: str = "") -> str:
    run = subprocess.run(command, input=text, cwd=PROJECT, capture_output=True, encoding="utf-8")
    if run.returncode or not run.stdout:
        sys.exit(f"{run.stderr}`{' '.join(command)}` failed, so {PICTURE} is left as it was.")
    return run.stdout
