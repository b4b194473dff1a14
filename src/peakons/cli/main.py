"""The `peakons` command: its notes, errors and exit codes. Heavy imports wait for `commands`."""

import os
import sys
import traceback
import warnings
from argparse import Namespace
from typing import Any

from peakons.cli.grammar import parse
from peakons.numerics.errors import InputError, PeakonWarning, RefusalError, SingularStepError

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
CLOSED_PIPE = 141


def main(argv: list[str] | None = None) -> int:
    arguments = parse(sys.argv[1:] if argv is None else argv)
    try:
        if arguments.command == "replicate":
            from peakons.cli.replicate import replicate

            return replicate(arguments.directory, arguments.configfile, arguments.cores)
        _run(arguments)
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
    except InputError as error:  # it names its own place
        return _stop(str(error), BAD_INPUT)
    except RefusalError as error:
        place = getattr(arguments, "file", None) or getattr(arguments, "directory", None)
        code = FAILED if isinstance(error, SingularStepError) else BAD_INPUT
        return _stop(f"{place}: {error}" if place else str(error), code)
    except Exception:
        traceback.print_exc()
        return _stop("this is a fault in peakons or its installation, not in the input", FAILED)


def _run(arguments: Namespace) -> None:
    """Print each PeakonWarning once, as one line on standard error."""
    # Nothing here uses threaded BLAS, whose buffers would not fit under a memory cap.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from peakons.cli.commands import run

    show_other = warnings.showwarning
    shown = set()

    def show(message: Warning | str, category: type[Warning], *where: Any) -> None:
        if not issubclass(category, PeakonWarning):
            show_other(message, category, *where)
        elif str(message) not in shown:
            shown.add(str(message))
            print(f"peakons: note: {message}", file=sys.stderr)

    with warnings.catch_warnings(action="always", category=PeakonWarning):
        warnings.showwarning = show  # type: ignore[assignment]
        run(arguments)


def _stop(message: str, code: int) -> int:
    print(f"peakons: {message}", file=sys.stderr)
    return code
