"""What `solve` and `evolve` cost in time and memory, with no peer. A part of solver.py."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from operator import call, truediv
from pathlib import Path

import numpy as np
from measuring import best_time, in_turns, publish, run_command
from peers import Problem

import peakons
from peakons.numerics.flow.march import double_step
from peakons.numerics.flow.train import Flow


def train(size: int, end: float = 50.0, *, circle: bool = False) -> Problem:
    random = np.random.default_rng(size)
    p, x = random.uniform(0.5, 2, size), -random.uniform(0.5, 3, size).cumsum()
    return Problem(p, x - x.mean(), end, -x[-1] if circle else None)


def run(problem: Problem) -> partial:
    return partial(peakons.solve, *problem[:3], 1e-8, period=problem.period)


def bytes_a_peakon(circle: bool) -> float:
    """At the peak of a new process, by Linux's count, less the output's p, x and u."""

    def peak(size: int) -> int:
        script = (
            "import numpy as np, peakons; r = np.random.default_rng(0); "
            f"p, x = r.uniform(0.5, 2, {size}), -r.uniform(0.5, 3, {size}).cumsum(); "
            f"peakons.solve(p, x, 50, period={'-x[-1]' if circle else None}); "
            "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
        )
        return 1024 * int(subprocess.check_output([sys.executable, "-c", script]))

    return (peak(10**6) - peak(10)) / 1e6 - 3 * 8


def two_passes(problem: Problem) -> Callable[[], object]:
    rows = Flow(problem.p, problem.x, 1.0, problem.period, 1e-8, problem.end).rows
    return lambda: [double_step(rows, 0.3 + 0.4j, mirrored) for mirrored in (False, True)]


def costs() -> None:
    # Samples of equal length: the best of many short runs would flatter the small size.
    batches = [[run(train(size))] * (10**6 // size) for size in (10**4, 10**6)]
    small, large = in_turns(*(lambda b=b: [one() for one in b] for b in batches))
    p, x = train(1000)[:2]
    mixed = Problem(p * np.random.default_rng(0).choice([-1, 1], len(p)), x)
    listing = partial(peakons.solve, *mixed[:3], collisions=True)
    close = np.linspace(0, 1, 10_001)
    command = [sys.executable, "-c", "import peakons; peakons.solve([1, 2], [5, -5], 18)"]
    with tempfile.TemporaryDirectory() as folder:
        first = partial(run_command, folder=Path(folder))
        warm = min(first(command)[0] for _ in range(3))
        cold = first(["env", f"NUMBA_CACHE_DIR={folder}", *command])[0]
    pair = [run(train(10**4, 5000))] * 2
    with ThreadPoolExecutor(2) as pool:
        threads = in_turns(*(lambda m=m: list(m(call, pair)) for m in (map, pool.map)))
    stepping = partial(peakons.evolve, p, x, 0.01, 10**4)
    line, circle = train(10**4), train(10**4, circle=True)

    measured = {
        "solve, speed-up of two runs on two threads": truediv(*threads),
        "solve, ns a peakon, N = 1e4": small * 1e3,
        "solve, time a peakon, N = 1e6 over N = 1e4": large / small,
        "solve, bytes a peakon beyond the output, N = 1e6, inputs included": bytes_a_peakon(False),
        "the same on a circle": bytes_a_peakon(True),
        "a pass on a circle over one on the line, N = 1e4": truediv(
            *in_turns(two_passes(circle), two_passes(line))
        ),
        **{
            f"solve, t = 1e6 over t = 50, N = {size}": truediv(
                *in_turns(run(train(size, 1e6)), run(train(size)))
            )
            for size in (3, 10)
        },
        f"listing {len(listing().collisions)} collisions, N = 1000, over the run": truediv(
            *in_turns(listing, partial(listing, collisions=False))
        ),
        "solve, ns a peakon and output, 10,000 close outputs": 100
        * best_time(partial(peakons.solve, p, x, close)),
        "evolve, ns a peakon and step, every step kept": 100 * best_time(stepping),
        "evolve, ns a peakon and step, last step kept": 100
        * best_time(partial(stepping, every=10**4)),
        "seconds to a first result in a new process": warm,
        "the same, compiling for the first time": cold,
    }
    publish("costs", ["measure", "value"], [list(item) for item in measured.items()])
