import fcntl
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[1]
PARTS = ("src", "workflow", "notebooks", "config", "profiles", "envs", "results/reference")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def reference(name):
    return json.loads((ROOT / "tests" / "data" / name).read_text())


class Project:
    """A copy of the checkout, which runs its own copy of the package."""

    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results"
        self.environment = os.environ | {"PYTHONPATH": str(folder / "src")}

    def command(self, *arguments):
        return [sys.executable, "-m", "snakemake", "--cores", "4", *arguments]

    def snakemake(self, *arguments, code=0):
        run = subprocess.run(
            self.command(*arguments),
            cwd=self.folder,
            env=self.environment,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        assert run.returncode == code, run.stdout
        return run.stdout

    def due(self, *arguments):
        """The rules that a build would run."""
        text = self.snakemake(*arguments, "--dry-run")
        return set(re.findall(r"^(\S+) +\d+$", text, re.M)) - {"total"}

    def edit(self, name, old, new):
        path = self.folder / name
        text = path.read_text()
        assert old in text
        path.write_text(text.replace(old, new, 1))

    def claims(self, kind="claims"):
        ledger = json.loads((self.results / "claims.json").read_text())
        return {claim["id"]: claim for claim in ledger[kind]}


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """One full build, in a folder with spaces in its name. Tests must leave it as it is.

    PEAKONS_BUILT may name a checkout that is built already, to save the wait.
    """
    if ready := os.environ.get("PEAKONS_BUILT"):
        return Project(Path(ready))
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared
    project, console = Project(shared / "my peakon project"), shared / "console.txt"
    with (shared / "build.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # the first worker builds, and the others wait
        if not project.folder.exists():
            for name in PARTS:
                shutil.copytree(ROOT / name, project.folder / name)
            shutil.copy(ROOT / "Snakefile", project.folder)
            console.write_text(project.snakemake())
    project.console = console.read_text()
    return project


@pytest.fixture
def project(built, tmp_path):
    """A built project to spoil."""
    others = shutil.ignore_patterns(".venv", ".uv", ".git", ".*_cache")
    return Project(shutil.copytree(built.folder, tmp_path / "another folder", ignore=others))
