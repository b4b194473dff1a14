"""A lock that dies with its process. Snakemake's own outlives a killed build."""

import sys
from pathlib import Path
from typing import IO

_held: list[IO[str]] = []


def lock(path: Path, *, wait: bool) -> None:
    """Hold `path` until this process ends, or raise BlockingIOError if another holds it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    _held.append(file := path.open("w"))
    try:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        raise
    except (OSError, ImportError) as error:
        print(f"Files cannot be locked here ({error}). Run one build at a time.", file=sys.stderr)
