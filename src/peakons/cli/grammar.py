"""The commands and their flags. Nothing heavy is imported, so that --help is quick.

A flag with the name of a case's key overrides that key.
"""

import argparse
import difflib
import os
import re
from argparse import ArgumentParser as Parser
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from peakons.presentation import KINDS


class Command(NamedTuple):
    summary: str
    example: str  # of its arguments


ABOUT = "Camassa-Holm peakons: the discrete map, the ODE, and the paper's replication."
EXIT_CODES = """exit codes:
  0 done    1 a singular step, a failed build, a fault or no memory
  2 bad input    130 interrupted"""
COMMANDS = {
    "evolve": Command(
        "iterate the paper's map (24); writes n,i,p,x,sign",
        "peakons.csv --delta 0.1 --steps 50 -o orbit.csv --plot orbit.png",
    ),
    "solve": Command(
        "solve the peakon ODE (3); writes t,i,p,x", "--p 1,2 --x 5,0 --t-end 10 -o run.csv"
    ),
    "spectrum": Command("the conserved eigenvalues, descending; writes i,sigma", "peakons.csv"),
    "replicate": Command(
        "run the whole workflow into DIR/results", "my-report --configfile mine.yaml"
    ),
}
LONG_FLAG = re.compile(r"--[\w-]+")
SIGNED_VALUE = re.compile(r"-[^-oh]")  # -o and -h are the only short flags
COMMA_OUTSIDE_BRACKETS = re.compile(r",(?![^(]*\))")


def parse(words: list[str]) -> argparse.Namespace:
    main = Parser("peakons", description=ABOUT, **_layout(*COMMANDS))
    main.add_argument("--version", action="version", version=f"peakons {version('peakons')}")
    choices = main.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {
        name: choices.add_parser(
            name, help=about.summary, description=about.summary, **_layout(name)
        )
        for name, about in COMMANDS.items()
    }
    _add_evolve_flags(parsers["evolve"])
    _add_solve_flags(parsers["solve"])
    _add_spectrum_flags(parsers["spectrum"])
    _add_replicate_flags(parsers["replicate"])

    arguments, unknown = main.parse_known_args(_with_signed_values_joined(words))
    if unknown:
        _refuse_unknown(parsers[arguments.command], unknown[0])
    return arguments


def _layout(*names: str) -> dict[str, Any]:
    """A parser's options, with an example of each of these commands below its help."""
    examples = "".join(f"  peakons {name} {COMMANDS[name].example}\n" for name in names)
    return {
        "epilog": f"examples:\n{examples}\n{EXIT_CODES}",
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }


def _with_signed_values_joined(words: list[str]) -> list[str]:
    """Before Python 3.13, argparse takes the value in `--delta -1e-3` for a flag, so = joins it."""
    joined: list[str] = []
    for word in words:
        if joined and LONG_FLAG.fullmatch(joined[-1]) and SIGNED_VALUE.match(word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _refuse_unknown(command: Parser, word: str) -> NoReturn:
    typed, _, _ = word.partition("=")
    known = LONG_FLAG.findall(command.format_help())
    close = [flag for flag in known if flag.startswith(typed)]
    close += difflib.get_close_matches(typed.lower(), known, n=1, cutoff=0.7)
    hint = f"Did you mean {close[0]}?" if close else "See --help"
    command.exit(2, f"{command.prog}: unrecognized argument {typed}. {hint}\n")


def _add_evolve_flags(command: Parser) -> None:
    _add_case_flags(command, delta="the map's step, or pieces such as 0:0.5,20:1")
    add = command.add_argument
    add("--steps", metavar="N", help="the number of steps")
    add("--every", metavar="K", help="keep every K-th step, and the last")
    # The case refuses these two with a reason, which argparse would not give.
    add("--period", help=argparse.SUPPRESS)
    add("--kappa", help=argparse.SUPPRESS)
    _add_output_flags(command, tables=["peakons", "wave"])


def _add_solve_flags(command: Parser) -> None:
    _add_case_flags(command)
    add = command.add_argument
    add("--t-end", metavar="T", help="how long to run, of either sign")
    add("--frames", metavar="N", help="the number of even times (default: 101)")
    add("--tol", help="the tolerance (default: 1e-10)")
    _add_true_variable_flags(command)
    _add_output_flags(command, tables=["peakons", "wave", "collisions"])


def _add_spectrum_flags(command: Parser) -> None:
    _add_case_flags(command)
    _add_true_variable_flags(command)


def _add_replicate_flags(command: Parser) -> None:
    add = command.add_argument
    add("directory", type=Path, metavar="DIR", help="made if it is missing")
    add("--configfile", type=Path, action="append", default=[], help="your own cases and sweeps")
    add("--cores", type=int, default=min(4, os.cpu_count() or 1), metavar="N", help="jobs at once")


def _add_case_flags(
    command: Parser,
    delta: str = "no time step, but the map's step that p and x go with as the paper's variables",
) -> None:
    """Where the peakons come from and where the result goes. `delta` is the help for --delta."""
    add = command.add_argument
    file = "a table of p and x, a trajectory or a YAML case (- for stdin)"
    add("file", type=Path, nargs="?", metavar="FILE", help=file)
    add("--p", type=_list, metavar="1,2", help="or, with no file, the amplitudes")
    add("--x", type=_list, metavar="5,0", help="and the positions")
    add("--u0", metavar="FORMULA", help="or a smooth wave, such as 'exp(-x^2)'")
    interval = "and where it is given, with any kinks between the ends: -30,-5,0,30"
    add("--interval", type=_list, metavar="A,B", help=interval)
    add("--n", help="the number of peakons that stand for a wave")
    add("--case", metavar="NAME", help="which case, if the YAML file has several")
    add("--columns", type=_list, metavar="p,x", help="name all the table's columns, in order")
    add("--samples", action="store_true", help="the table holds samples x, u of a wave")
    add("-o", "--output", type=Path, metavar="CSV", help="write here (default: -, for stdout)")
    add("--plot", type=Path, metavar="IMAGE", help="also draw the result: .png, .pdf or .svg")
    add("--delta", metavar="D", help=delta)
    add("--variables", choices=["paper", "true"], help="what p and x are (paper, with a delta)")


def _add_true_variable_flags(command: Parser) -> None:
    """What the paper's map does not take."""
    add = command.add_argument
    add("--error", metavar="E", help="in place of --n: the error allowed in the wave")
    add("--alpha", help="the length scale of a peakon (default: 1)")
    add("--period", metavar="L", help="work on a circle of this length")
    add("--kappa", help="linear dispersion, for a wave on a circle (default: 0)")


def _add_output_flags(command: Parser, tables: list[str]) -> None:
    add = command.add_argument
    add("--write", choices=tables, default="peakons", help="what the CSV holds (%(default)s)")
    add("--points", type=int, metavar="N", help="of the grid for --write wave (default: 401)")
    add("--x-range", type=_list, metavar="A,B", help="the ends of that grid, and of the plot")
    add("--kind", choices=KINDS, help="of the plot (default: snapshots)")


def _list(text: str) -> list[str]:
    """Commas part the values, but not those within a formula's brackets."""
    return COMMA_OUTSIDE_BRACKETS.split(text.strip("[]"))
