"""`solve` against DOP853 and heyoka: work-precision diagrams, ratios, scaling and memory."""

import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from operator import call
from pathlib import Path

import numpy as np
import peers
from measuring import FOLDER, best_time, publish, run_command

import peakons
from peakons.presentation import plots, style

TARGET = 1e-8  # the largest error in a position
HEYOKA = {
    "heyoka": partial(peers.taylor, polynomial=False, compact=False),
    "heyoka, polynomial": partial(peers.taylor, polynomial=True, compact=False),
}
COMPACT = {
    "heyoka, compact": partial(peers.taylor, polynomial=False, compact=True),
    "heyoka, compact polynomial": partial(peers.taylor, polynomial=True, compact=True),
}
COMMON = {
    "solve": peers.solve,
    "DOP853, solve_ivp": peers.dop853_python,
    "DOP853, ode": peers.dop853_compiled,
}
SOLVERS = {
    3: COMMON | HEYOKA | {"solve, kernel": peers.solve_kernel},
    100: COMMON | COMPACT | HEYOKA,
    3000: COMMON,
    10_000: COMMON,
}


def main_case(size: int) -> tuple[np.ndarray, np.ndarray]:
    random = np.random.default_rng(size)
    p, x = random.uniform(0.5, 2, size), -random.uniform(0.5, 3, size).cumsum()
    return p, x - x.mean()


def work_precision(size: int) -> dict[str, float]:
    """Draw the diagram, and return each solver's best time at the target error or better."""
    p, x = main_case(size)
    # The peers share nothing with this reference, and reach the target only if it is right.
    reference = peakons.solve(p, x, peers.END, 1e-15).x[0]
    curves, winners = {}, {}
    for name, prepare in SOLVERS[size].items():
        points = []
        # Unrolled, heyoka takes long to compile at this size, so it starts near the target.
        first = 9 if name in HEYOKA and size > 3 else 2 if name.startswith("solve") else 6
        for tol in 10 ** -np.arange(first, 15.1, 0.5 if name not in HEYOKA or size == 3 else 1):
            run = prepare(p, x, tol)
            error = max(float(np.abs(run() - reference).max()), 1e-16)
            points.append((error, best_time(run, 0.15), run))
            if error < TARGET / (1 if first == 9 else 30):
                break
        curves[name] = tuple(zip(*points))[:2]
        winners[name] = min((pt for pt in points if pt[0] <= TARGET), key=lambda pt: pt[1])[2]
    figure = plots.curves(curves, "largest error in $x$", "seconds")
    style.save(plots.titled(figure, f"N = {size:,}"), FOLDER / f"work_precision_{size}.png", "png")
    # Timed again in turns, so that a slow spell of the machine falls on all alike.
    rounds = [{name: best_time(run) for name, run in winners.items()} for _ in range(3)]
    return {name: min(times[name] for times in rounds) for name in winners}


def ratios() -> None:
    rows: list[list[object]] = []
    for size in SOLVERS:
        times = work_precision(size)
        for ours in (name for name in times if name.startswith("solve")):
            for family in ("DOP853", "heyoka"):
                if rivals := {k: t for k, t in times.items() if k.startswith(family)}:
                    peer = min(rivals, key=rivals.__getitem__)
                    rows.append(
                        [size, ours, times[ours], peer, times[peer], times[peer] / times[ours]]
                    )
    publish("solver", ["N", "ours", "seconds", "best peer", "peer seconds", "ratio"], rows)


def peak_memory(size: int) -> int:
    """In bytes, of a new process, by Linux's count."""
    script = (
        "import numpy as np, peakons; r = np.random.default_rng(0); "
        f"peakons.solve(r.uniform(0.5, 2, {size}), -r.uniform(0.5, 3, {size}).cumsum(), 50); "
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    return 1024 * int(subprocess.check_output([sys.executable, "-c", script]))


def costs() -> None:
    # Samples of equal length, in turns: the best of many short runs would flatter the small size.
    runs = [[peers.solve(*main_case(size), TARGET)] * (10**6 // size) for size in (10**4, 10**6)]
    rounds = [[best_time(lambda r=r: list(map(call, r))) / 1e6 for r in runs] for _ in range(4)]
    small, large = np.min(rounds, axis=0).tolist()
    p, x = main_case(1000)
    close = np.linspace(0, 1, 10_001)
    output_bytes = 3 * 8  # p, x and u
    script = "import peakons; peakons.solve([1, 2], [5, -5], 18)"
    with tempfile.TemporaryDirectory() as folder:
        first = partial(run_command, folder=Path(folder))
        warm = min(first([sys.executable, "-c", script])[0] for _ in range(3))
        cold = first(["env", f"NUMBA_CACHE_DIR={folder}", sys.executable, "-c", script])[0]
    pair = [partial(peakons.solve, *main_case(10**4), 5000)] * 2
    with ThreadPoolExecutor(2) as pool:
        alone, together = (best_time(lambda m=m: list(m(call, pair)), 2) for m in (map, pool.map))
    measured = {
        "solve, speed-up of two runs on two threads": alone / together,
        "solve, ns a peakon, N = 1e4": small * 1e9,
        "solve, time a peakon, N = 1e6 over N = 1e4": large / small,
        "solve, bytes a peakon beyond the output, N = 1e6, inputs included": (
            peak_memory(10**6) - peak_memory(10)
        )
        / 1e6
        - output_bytes,
        "solve, ns a peakon and output, 10,000 close outputs": best_time(
            lambda: peakons.solve(p, x, close)
        )
        * 100,
        "evolve, ns a peakon and step, every step kept": best_time(
            lambda: peakons.evolve(p, x, 0.01, 10**4)
        )
        * 100,
        "evolve, ns a peakon and step, last step kept": best_time(
            lambda: peakons.evolve(p, x, 0.01, 10**4, every=10**4)
        )
        * 100,
        "seconds to a first result in a new process": warm,
        "the same, compiling for the first time": cold,
    }
    publish("costs", ["measure", "value"], [list(item) for item in measured.items()])


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    costs()
    ratios()
