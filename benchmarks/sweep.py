"""Time and memory of a sweep, at 1,000 and 10,000 cases."""

import sys
import tempfile
from pathlib import Path

from measuring import publish, run_command

from peakons.paths import PROJECT

CONFIG = "sweeps:\n  grid: {n: [2, 3, 4, 6, 8], delta: [0.1, 0.5, 1, 4], seeds: %d}\n"


def measure(cases: int) -> list[object]:
    command = [sys.executable, "-m", "snakemake", "sweeps", "--cores", "4"]
    command += ["--snakefile", str(PROJECT / "Snakefile"), "--configfile", "sweep.yaml"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sweep.yaml").write_text(CONFIG % (cases // 20))
        return [cases, *run_command(command, Path(folder))]


if __name__ == "__main__":
    measure(20)  # compiles the kernels
    publish("sweep", ["cases", "seconds", "peak MB"], [measure(1000), measure(10_000)])
