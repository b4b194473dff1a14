"""A lock that dies with its process. Snakemake's own outlives a killed build."""

import sys
from pathlib import Path
from typing import IO

_held: list[IO[str]] = []  # a file that is collected gives up its lock


def lock(path: Path, *, wait: bool) -> None:
    """Hold `path` until this process ends, or raise BlockingIOError if another holds it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("w")
    _held.append(file)
    try:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        raise
    except (OSError, ImportError) as error:
        print(f"Files cannot be locked here ({error}). Run one build at a time.", file=sys.stderr)
