"""The `peakons` command: its arguments and exit codes. Heavy imports wait for `commands`."""

import argparse
import os
import sys
import traceback
import warnings
from argparse import ArgumentParser as Parser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from peakons.inputs.text import InputError, is_refusal
from peakons.numerics.errors import PeakonWarning, SingularStepError
from peakons.presentation import KINDS

FAILED, BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 1, 2, 130, 141
EXIT_CODES = """exit codes:
  0 done    1 a singular step, a failed build, a fault or no memory
  2 bad input    130 interrupted"""
SIGNED_FLAGS = ("--delta", "--t-end", "--kappa", "--x-range", "--columns")
EXAMPLES = {
    "evolve": "peakons evolve peakons.csv --delta 0.1 --steps 50 -o orbit.csv --plot orbit.png",
    "solve": "peakons solve peakons.csv --t-end 20 --frames 201 --plot wave.pdf",
    "spectrum": "peakons spectrum peakons.csv",
    "replicate": "peakons replicate my-report --configfile my-cases.yaml",
}


class Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *ignored: object) -> None:
        from importlib.metadata import version

        print("peakons", version("peakons"))
        parser.exit()


def parser() -> Parser:
    def epilog(*examples: str) -> str:
        return "\n  ".join(["examples:", *examples]) + "\n\n" + EXIT_CODES

    layout = argparse.RawDescriptionHelpFormatter
    main = Parser(
        "peakons",
        description="Camassa-Holm peakons: the discrete map, the ODE, and the paper's replication.",
        epilog=epilog(*EXAMPLES.values()),
        formatter_class=layout,
        allow_abbrev=False,
    )
    main.add_argument("--version", action=Version, nargs=0, help="show the version and exit")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")
    evolve, solve, spectrum, replicate = (
        commands.add_parser(
            name,
            help=summary,
            description=summary,
            epilog=epilog(EXAMPLES[name]),
            formatter_class=layout,
            allow_abbrev=False,
        )
        for name, summary in {
            "evolve": "iterate the paper's map (24); writes n,i,p,x,sign",
            "solve": "solve the peakon ODE (3); writes t,i,p,x",
            "spectrum": "the conserved eigenvalues, descending; writes i,sigma",
            "replicate": "run the whole workflow into DIR/results",
        }.items()
    )
    _add_case_flags(evolve, solve, spectrum)
    add = replicate.add_argument
    add("directory", type=Path, metavar="DIR", help="made if it is missing")
    add(
        "--configfile",
        type=Path,
        action="append",
        default=[],
        metavar="YAML",
        help="your own cases and sweeps",
    )
    add("--cores", type=int, default=min(4, os.cpu_count() or 1), metavar="N", help="jobs at once")
    return main


def _add_case_flags(evolve: Parser, solve: Parser, spectrum: Parser) -> None:
    """A flag with the name of a case's key overrides that key."""
    for command in (evolve, solve, spectrum):
        add = command.add_argument
        what = "a table of p and x or a trajectory (- for stdin), or a YAML case"
        add("file", type=Path, metavar="FILE", help=what)
        add("--case", metavar="NAME", help="which case, if the YAML file has several")
        add("--columns", type=_list, metavar="p,x", help="name all the table's columns, in order")
        add("--samples", action="store_true", help="the table holds samples x, u of a wave")
        add("-o", "--output", type=Path, metavar="CSV", help="write here (default: -, for stdout)")
        add("--plot", type=Path, metavar="IMAGE", help="also draw the result: .png, .pdf or .svg")
        step = "the step" if command is evolve else "the step, if p and x are the paper's variables"
        add("--delta", metavar="D", help=step)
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
    return text.split(",")


def _attach_negative_values(words: list[str]) -> list[str]:
    """Before Python 3.13, argparse takes the value in `--delta -1e-3` for a flag."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1] in SIGNED_FLAGS and word[:1] == "-" != word[1:2]:
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def main(argv: list[str] | None = None) -> int:
    arguments = parser().parse_args(_attach_negative_values(sys.argv[1:] if argv is None else argv))
    try:
        if arguments.command == "replicate":
            from peakons.cli.replicate import replicate

            return replicate(arguments.directory, arguments.configfile, arguments.cores)
        # Nothing here uses threaded BLAS, whose buffers would not fit under a memory cap.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        from peakons.cli.commands import run

        with _plain_notes():
            run(arguments)
        sys.stdout.flush()
        return 0
    except KeyboardInterrupt:
        return _stop("interrupted", INTERRUPTED)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would flush again
        return CLOSED_PIPE
    except MemoryError:
        return _stop("out of memory. Use fewer peakons, or keep fewer states", FAILED)
    except OSError as error:
        return _stop(str(error), FAILED)
    except InputError as error:
        return _stop(str(error), BAD_INPUT)
    except Exception as error:
        if not (isinstance(error, ValueError) and is_refusal(error)):
            traceback.print_exc()
            return _stop("this is a fault in peakons or its installation, not in the input", FAILED)
        code = FAILED if isinstance(error, SingularStepError) else BAD_INPUT
        return _stop(f"{getattr(arguments, 'file', None) or arguments.directory}: {error}", code)


@contextmanager
def _plain_notes() -> Iterator[None]:
    """Print each PeakonWarning once, as one line on standard error."""
    seen, show_other = set(), warnings.showwarning

    def show(message: Any, category: type[Warning], *where: Any) -> None:
        if not issubclass(category, PeakonWarning):
            show_other(message, category, *where)
        elif str(message) not in seen:
            seen.add(str(message))
            print(f"peakons: note: {message}", file=sys.stderr)

    with warnings.catch_warnings(action="always", category=PeakonWarning):
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def _stop(message: str, code: int) -> int:
    print(f"peakons: {message}", file=sys.stderr)
    return code
