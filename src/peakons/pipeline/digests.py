"""Digests: short hashes of all that can change a result.

They go by folder. A notebook depends on the whole package and on all templates, except for the
folders that serve only the command line or the site. tests/pipeline/test_digests.py holds us to it.
"""

import hashlib
import json
import os
import platform
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

from peakons.paths import PACKAGE, TEMPLATES

COMMAND_LINE_FOLDERS = [PACKAGE / "cli"]
SITE_FOLDERS = [
    PACKAGE / "report",
    TEMPLATES / "site",
    TEMPLATES / "explorer",
    TEMPLATES / "article",
]
# An installed package carries the notebooks, the config and the templates here.
INSTALLED_PROJECT = PACKAGE / "project"

NOTEBOOK_LIBRARIES = (
    *("numpy", "scipy", "numba", "llvmlite", "mpmath", "sympy", "pydantic", "pyyaml"),
    *("matplotlib", "cycler", "pillow", "fonttools", "pylatexenc"),
    *("jinja2", "markupsafe", "pygments", "mistune"),
    *("jupytext", "papermill", "nbformat", "nbconvert", "ipykernel", "ipython"),
)
SITE_LIBRARIES = ("peakons", "snakemake", "django-static-mathjax")


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def digest(value: object) -> str:
    """Of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


@cache
def code_digest() -> str:
    """Covers all that a notebook or a batch may use."""
    return digest([versions(NOTEBOOK_LIBRARIES), _checksums(notebook_sources())])


@cache
def report_digest() -> str:
    """Covers the site's own folders and libraries too."""
    site_sources = [path for folder in SITE_FOLDERS for path in _files(folder)]
    return digest([code_digest(), versions(SITE_LIBRARIES), _checksums(site_sources)])


def notebook_sources() -> list[Path]:
    left_out = [*COMMAND_LINE_FOLDERS, *SITE_FOLDERS, INSTALLED_PROJECT]
    return [*_files(PACKAGE, left_out), *_files(TEMPLATES, left_out)]


def versions(libraries: Iterable[str] = SITE_LIBRARIES + NOTEBOOK_LIBRARIES) -> dict[str, str]:
    """Of Python, and of those of the `libraries` that are installed."""
    found = {"python": platform.python_version()}
    for name in libraries:
        if version := _installed_version(name):
            found[name] = version
    return found


@cache
def _installed_version(name: str) -> str | None:
    return next((installed.version for installed in distributions(name=name)), None)


def _files(folder: Path, left_out: Iterable[Path] = ()) -> Iterator[Path]:
    """Every file under `folder`, in a fixed order, but for caches and what editors leave behind."""
    for path in sorted(folder.glob("*")):
        is_litter = path.name.startswith((".", "#", "__pycache__")) or path.name.endswith("~")
        if is_litter or path in left_out:
            continue
        if path.is_dir():
            yield from _files(path, left_out)
        else:
            yield path


def _checksums(paths: Iterable[Path]) -> dict[str, str]:
    """By relative path, so that a renamed file counts and a moved project does not."""
    return {os.path.relpath(path, PACKAGE): checksum(path) for path in paths}
