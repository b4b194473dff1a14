"""The commands and their flags. Nothing heavy is imported, so that --help is quick."""

import argparse
import difflib
import os
import re
from argparse import ArgumentParser as Parser
from importlib.metadata import version
from pathlib import Path
from typing import Any

from peakons.presentation import KINDS

EXIT_CODES = """exit codes:
  0 done    1 a singular step, a failed build, a fault or no memory
  2 bad input    130 interrupted"""
COMMANDS = {  # what each does, and an example of its arguments
    "evolve": (
        "iterate the paper's map (24); writes n,i,p,x,sign",
        "peakons.csv --delta 0.1 --steps 50 -o orbit.csv --plot orbit.png",
    ),
    "solve": ("solve the peakon ODE (3); writes t,i,p,x", "--p 1,2 --x 5,0 --t-end 10 -o run.csv"),
    "spectrum": ("the conserved eigenvalues, descending; writes i,sigma", "peakons.csv"),
    "replicate": ("run the whole workflow into DIR/results", "my-report --configfile mine.yaml"),
}
# Before Python 3.13, argparse takes the value in `--delta -1e-3` for a flag, unless = joins it on.
SIGNED_VALUE = re.compile(r"(?<=\0)(--[\w-]+)\0(?=-[^-oh\0])")


def parse(words: list[str]) -> argparse.Namespace:
    def layout(*names: str) -> dict[str, Any]:
        examples = "".join(f"  peakons {name} {COMMANDS[name][1]}\n" for name in names)
        epilog, raw = f"examples:\n{examples}\n{EXIT_CODES}", argparse.RawDescriptionHelpFormatter
        return {"epilog": epilog, "formatter_class": raw, "allow_abbrev": False}

    about = "Camassa-Holm peakons: the discrete map, the ODE, and the paper's replication."
    main = Parser("peakons", description=about, **layout(*COMMANDS))
    main.add_argument("--version", action="version", version=f"peakons {version('peakons')}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")
    *others, replicate = (
        commands.add_parser(name, help=summary, description=summary, **layout(name))
        for name, (summary, _) in COMMANDS.items()
    )
    _add_case_flags(*others)
    add = replicate.add_argument
    add("directory", type=Path, metavar="DIR", help="made if it is missing")
    add("--configfile", type=Path, action="append", default=[], help="your own cases and sweeps")
    add("--cores", type=int, default=min(4, os.cpu_count() or 1), metavar="N", help="jobs at once")
    words = SIGNED_VALUE.sub(r"\1=", "\0".join(["", *words])).split("\0")[1:]
    arguments, unknown = main.parse_known_args(words)
    if unknown:
        command, word = commands.choices[arguments.command], unknown[0].partition("=")[0]
        known = re.findall(r"--[\w-]+", command.format_help())
        close = [flag for flag in known if flag.startswith(word)]
        close += difflib.get_close_matches(word.lower(), known, 1, 0.7)
        hint = f"Did you mean {close[0]}?" if close else "See --help"
        command.exit(2, f"{command.prog}: unrecognized argument {word}. {hint}\n")
    return arguments


def _add_case_flags(evolve: Parser, solve: Parser, spectrum: Parser) -> None:
    """A flag with the name of a case's key overrides that key."""
    for command in (evolve, solve, spectrum):
        add = command.add_argument
        what = "a table of p and x, a trajectory or a YAML case (- for stdin)"
        add("file", type=Path, nargs="?", metavar="FILE", help=what)
        add("--p", type=_list, metavar="1,2", help="or, with no file, the amplitudes")
        add("--x", type=_list, metavar="5,0", help="and the positions")
        add("--u0", metavar="FORMULA", help="or a smooth wave, such as 'exp(-x^2)'")
        add("--interval", type=_list, metavar="A,B", help="and where it is given")
        add("--n", help="the number of peakons that stand for a wave")
        add("--case", metavar="NAME", help="which case, if the YAML file has several")
        add("--columns", type=_list, metavar="p,x", help="name all the table's columns, in order")
        add("--samples", action="store_true", help="the table holds samples x, u of a wave")
        add("-o", "--output", type=Path, metavar="CSV", help="write here (default: -, for stdout)")
        add("--plot", type=Path, metavar="IMAGE", help="also draw the result: .png, .pdf or .svg")
        step = "the map's step, or pieces such as 0:0.5,20:1"
        other = "no time step, but the map's step that p and x go with as the paper's variables"
        add("--delta", metavar="D", help=step if command is evolve else other)
        add("--variables", choices=["paper", "true"], help="what p and x are (paper, with a delta)")
    evolve.add_argument("--steps", metavar="N", help="the number of steps")
    evolve.add_argument("--every", metavar="K", help="keep every K-th step, and the last")
    for refused in ("--period", "--kappa"):  # with the reason, which argparse would not give
        evolve.add_argument(refused, help=argparse.SUPPRESS)
    solve.add_argument("--t-end", metavar="T", help="how long to run, of either sign")
    solve.add_argument("--frames", metavar="N", help="the number of even times (default: 101)")
    solve.add_argument("--tol", help="the tolerance (default: 1e-10)")
    for command in (solve, spectrum):
        add = command.add_argument
        add("--error", metavar="E", help="in place of --n: the error allowed in the wave")
        add("--alpha", help="the length scale of a peakon (default: 1)")
        add("--period", metavar="L", help="work on a circle of this length")
        add("--kappa", help="linear dispersion, for a wave on a circle (default: 0)")
    for command in (evolve, solve):
        add = command.add_argument
        tables = ["peakons", "wave"] + ["collisions"] * (command is solve)
        add("--write", choices=tables, default="peakons", help="what the CSV holds (%(default)s)")
        add("--points", type=int, metavar="N", help="of the grid for --write wave (default: 401)")
        add("--x-range", type=_list, metavar="A,B", help="the ends of that grid, and of the plot")
        add("--kind", choices=KINDS, help="of the plot (default: snapshots)")


def _list(text: str) -> list[str]:
    """Commas part the values, but not those within a formula's brackets."""
    return re.split(r",(?![^(]*\))", text.strip("[]"))
