"""`peakons replicate DIR`: the workflow, from the installed package."""

import json
import os
import subprocess
import sys
from pathlib import Path

from peakons.numerics.errors import InputError
from peakons.paths import PROJECT


def replicate(directory: Path, configfiles: list[Path], cores: int) -> int:
    if cores < 1:
        raise InputError("--cores: give 1 or more")
    if directory.exists() and not directory.is_dir():
        raise InputError(f"{directory}: this is a file. Name a folder")
    directory.mkdir(parents=True, exist_ok=True)

    command = [sys.executable, "-P", "-m", "snakemake"]
    command += ["--snakefile", str(PROJECT / "Snakefile")]
    command += ["--workflow-profile", str(PROJECT / "profiles" / "default")]
    command += ["--cores", str(cores)]
    build = subprocess.run(command, cwd=directory, env=_environment(directory, configfiles))
    if build.returncode == 0:
        print(f"The report is at {directory / 'results' / 'index.html'}")
    # The workflow exits with 2 on bad input. Every other failure counts as a failed build.
    return build.returncode if build.returncode in (0, 2) else 1


def _environment(directory: Path, configfiles: list[Path]) -> dict[str, str]:
    # A user's profile is meant for their own workflows.
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith("SNAKEMAKE_")
    }
    # Snakemake's own reading of --configfile would come first, and its errors name no line.
    environment["PEAKONS_REPLICATE"] = json.dumps([str(path.absolute()) for path in configfiles])
    # Snakemake needs a cache folder, and the home folder may be read-only.
    environment["XDG_CACHE_HOME"] = str(directory.absolute() / ".snakemake" / "cache")
    return environment
