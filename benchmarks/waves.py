"""`solve_wave(error=...)` against a Lagrangian and a Fourier method, each tuned for that error.

The error is the largest in u at the end. Our time is the whole call, search and estimate included.
A peer's search for its best settings is not timed, and no side's calls of u0 are. Times are those
of the processor. Words on the command line pick the problems whose names hold them.
"""

import os

# Spinning threads would slow the peers' small matrix products.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import sys
import time

import fourier_peer
import lagrangian_peer
import numpy as np
from measuring import in_turns, publish
from wave_problems import PROBLEMS, Problem, Trial, exact_on_the_grid, largest

import peakons
from peakons.numerics.arguments import Floats

PEERS = {"Lagrangian": lagrangian_peer.trials_of, "Fourier": fourier_peer.trials_of}
FINALISTS = 3  # of a peer's trials that meet the error, the cheapest are timed with care


def columns(peer: str) -> list[str]:
    times = ["solve_wave takes (ms)", f"{peer} takes (ms)", "times faster"]
    details = ["our error", "our settings", f"{peer}'s error", f"{peer}'s settings"]
    return ["problem", "error", *times, *details]


def our_trial(problem: Problem, target: float) -> Trial:
    known: dict[tuple[int, bytes], Floats] = {}

    def u0(x: Floats) -> Floats:
        """After the first run it only looks its values up."""
        key = len(x), x[:: len(x) // 64 + 1].tobytes()
        if key not in known:
            known[key] = problem.u0(x)
        return known[key]

    def run() -> peakons.Solution:
        domain = {"period": problem.period, "kappa": problem.kappa}
        return peakons.solve_wave(u0, [0, problem.period], problem.t, error=target, **domain)

    first = run()
    error = largest(first.wave(problem.grid(), 0) - exact_on_the_grid(problem))
    assert error <= target, (problem.name, error)
    return Trial(0.0, error, f"estimate {first.error:.1e}, {first.p.shape[1]} peakons", run)


def compared(problem: Problem, target: float, peer: str) -> list[object]:
    """A row of the table. A peer that never meets the error is shown at its nearest."""
    ours = our_trial(problem, target)
    trials = PEERS[peer](problem, target)
    met = [trial for trial in trials if trial.error <= target]
    finalists = sorted(met, key=lambda trial: trial.cost)[:FINALISTS]
    if not met:
        finalists = [min(trials, key=lambda trial: trial.error)]

    runs = [trial.run for trial in finalists]
    our_time, *times = in_turns(ours.run, *runs, clock=time.process_time)
    their_time = min(times)
    theirs = finalists[times.index(their_time)]
    ratio = f"{their_time / our_time:.3g}" if met else "not reached"
    print(f"{problem.name} at {target:g}, against {peer}: {ratio}", flush=True)
    details = [ours.error, ours.label, theirs.error, theirs.label]
    return [problem.name, target, 1e3 * our_time, 1e3 * their_time, ratio, *details]


def main() -> None:
    picked = [each for each in PROBLEMS if all(word in each.name for word in sys.argv[1:])]
    races = [(problem, target) for problem in picked for target in PROBLEMS[problem]]
    for peer in PEERS:
        with np.errstate(all="ignore"):  # too long a step blows up
            rows = [compared(problem, target, peer) for problem, target in races]
        publish(peer.lower(), columns(peer), rows)


if __name__ == "__main__":
    main()
