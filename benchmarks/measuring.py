"""Timing, and saving what was measured."""

import os
import subprocess
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from peakons.presentation.files import write_text
from peakons.presentation.tables import Table

FOLDER = Path("results/benchmarks")

Clock = Callable[[], float]


def best_time(
    run: Callable[[], object], patience: float = 0.4, clock: Clock = time.perf_counter
) -> float:
    """The shortest of at least two runs, repeated for `patience` seconds."""
    times: list[float] = []
    while len(times) < 2 or sum(times) < patience:
        start = clock()
        run()
        times.append(clock() - start)
    return min(times)


def in_turns(*runs: Callable[[], object], clock: Clock = time.perf_counter) -> list[float]:
    """The best time of each, in three rounds, so that a slow spell falls on all alike."""
    rounds = [[best_time(run, 0.3, clock) for run in runs] for _ in range(3)]
    return [min(times) for times in zip(*rounds)]


def run_command(command: Sequence[str | Path], folder: Path) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the largest process."""
    start = time.perf_counter()
    with (folder / "command.log").open("w") as log:
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError((folder / "command.log").read_text())
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def publish(name: str, columns: list[str], rows: list[list[object]]) -> None:
    write_text(FOLDER / f"{name}.csv", Table(columns, rows).csv())
    for row in [columns, *rows]:
        print(" | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row))
