"""`solve` against DOP853 and heyoka: work-precision diagrams, ratios, scaling and memory.

With no arguments it runs every part. Name some to run only those.
"""

import argparse
from functools import partial

import numpy as np
import peers
from costs import costs, train
from measuring import FOLDER, best_time, in_turns, publish
from peers import Problem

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
# The name of each part's table, with its problems and their solvers.
PARTS = {
    "solver": [
        (train(3), COMMON | HEYOKA | {"solve, kernel": peers.solve_kernel}),
        (train(100), COMMON | COMPACT | HEYOKA),
        (train(3000), COMMON),
        (train(10_000), COMMON),
    ],
    # Once the peakons have parted, the polynomial form is stiff.
    "long": [(train(size, 1e5), COMMON | {"heyoka": HEYOKA["heyoka"]}) for size in (3, 10)],
    "circle": [(train(size, circle=True), COMMON) for size in (100, 10_000)],
}


def work_precision(part: str, problem: Problem, solvers: dict) -> dict[str, float]:
    """Draw the diagram, and return each solver's best time at the target error or better."""
    p, x, end, period = problem
    # The peers share nothing with this reference, and reach the target only if it is right.
    reference = peakons.solve(p, x, end, 1e-15, period=period).x[0]
    curves, winners = {}, {}
    for name, prepare in solvers.items():
        points = []
        # Unrolled, heyoka takes long to compile at this size, so it starts near the target.
        slow = name in HEYOKA and len(p) > 10
        first = 9 if slow else 2 if name.startswith("solve") else 6
        for tol in 10 ** -np.arange(first, 16.1, 1 if slow else 0.5):
            run = prepare(problem, tol)
            error = max(float(np.abs(run() - reference).max()), 1e-16)
            points.append((error, best_time(run, 0.05), run))
            if error < TARGET / (1 if slow else 10):
                break
        curves[name] = tuple(zip(*points))[:2]
        winners[name] = min((pt for pt in points if pt[0] <= TARGET), key=lambda pt: pt[1])[2]
    figure = plots.curves(curves, "largest error in $x$", "seconds")
    title = f"N = {len(p):,}, t = {end:,.0f}" + (", on a circle" if period else "")
    name = f"work_precision_{'' if part == 'solver' else part + '_'}{len(p)}.png"
    style.save(plots.titled(figure, title), FOLDER / name, "png")
    return dict(zip(winners, in_turns(*winners.values())))


def ratios(part: str) -> None:
    rows: list[list[object]] = []
    for problem, solvers in PARTS[part]:
        times = work_precision(part, problem, solvers)
        for ours in (name for name in times if name.startswith("solve")):
            for family in ("DOP853", "heyoka"):
                if rivals := {k: t for k, t in times.items() if k.startswith(family)}:
                    peer = min(rivals, key=rivals.__getitem__)
                    ratio = times[peer] / times[ours]
                    rows.append([len(problem.p), ours, times[ours], peer, times[peer], ratio])
    publish(part, ["N", "ours", "seconds", "best peer", "peer seconds", "ratio"], rows)


if __name__ == "__main__":
    parts = {"costs": costs} | {part: partial(ratios, part) for part in PARTS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    chosen = parser.parse_args().parts or parts
    if unknown := [part for part in chosen if part not in parts]:
        parser.error(f"{unknown[0]} is not one of {', '.join(parts)}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    for part in chosen:
        parts[part]()
