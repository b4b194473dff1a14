"""A digest covers all that can change a result."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from importlib.util import resolve_name
from pathlib import Path

import pytest
from conftest import ROOT

from peakons import moved
from peakons.paths import PACKAGE, TEMPLATES
from peakons.pipeline import digests

REQUIREMENTS = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
DECLARED = {re.match(r"[\w-]+", requirement)[0] for requirement in REQUIREMENTS}
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.py"))
# What the two processes of a job do, in one: run a notebook, and make a page.
SPY = """
import runpy, sys
opened = set()
sys.addaudithook(lambda event, details: event == "open" and opened.add(str(details[0])))
runpy.run_path(sys.argv[1])
from nbformat.v4 import new_notebook, writes
from pathlib import Path
from peakons.pipeline.runner import publish
Path("it.ipynb").write_text(writes(new_notebook()))
publish(Path("it.ipynb"), Path("it.html"), "A title")
print(*opened, *(getattr(module, "__file__", "") for module in sys.modules.values()), sep="\\n")
"""
BOTH_DIGESTS = "from peakons.pipeline.digests import *; print(code_digest(), report_digest())"


def imports(path):
    """Each name that a file imports, in full, also from inside its functions."""
    package = ".".join(path.parent.relative_to(ROOT).parts[1:])
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_a_notebooks_process_loads_nothing_from_an_excepted_folder(tmp_path):
    command = [sys.executable, "-c", SPY, ROOT / "notebooks/case.py"]
    paths = map(Path, subprocess.check_output(command, cwd=tmp_path, text=True).splitlines())
    ours = {path for path in paths if PACKAGE in path.parents or TEMPLATES in path.parents}
    used = {path for path in ours if "__pycache__" not in path.parts}
    assert {"compiling.py", "march.py", "claim.html", "base.html"} <= {path.name for path in used}
    assert used - set(digests.notebook_sources()) == set()


def test_no_branch_of_any_notebook_can_import_from_an_excepted_folder():
    folders = [*digests.COMMAND_LINE_FOLDERS, *digests.SITE_FOLDERS]
    excepted = [folder.name for folder in folders if folder.parent == PACKAGE]
    assert excepted == ["cli", "report"]
    excepted += [old for old, new in moved.MOVED.items() if str(new).startswith(tuple(excepted))]
    prefixes = tuple(f"peakons.{name}." for name in excepted)
    modules = [path for path in digests.notebook_sources() if path.suffix == ".py"]
    for path in [*NOTEBOOKS, *modules]:
        assert [name for name in imports(path) if f"{name}.".startswith(prefixes)] == [], path


def test_no_template_hides_another_of_the_same_name():
    names = [path.name for path in TEMPLATES.glob("*/*") if path.is_file()]
    assert len(names) == len(set(names)) > 0


def test_which_digests_an_edit_changes(tmp_path):
    for name in ("src", "workflow"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("*.nb?"))

    def both_digests():
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "src")}
        command = [sys.executable, "-c", BOTH_DIGESTS]
        return subprocess.check_output(command, env=environment, text=True).split()

    before = both_digests()
    assert before == [digests.code_digest(), digests.report_digest()]  # a move changes neither
    expected = {
        "src/peakons/paper/reached_by_a_relative_import.py": [True, True],
        "src/peakons/presentation/style.py": [True, True],
        "src/peakons/paper/constants.json": [True, True],
        "workflow/report/passages/equation-24.md": [True, True],
        "src/peakons/report/site.py": [False, True],
        "workflow/report/explorer/map.js": [False, True],
        "src/peakons/cli/main.py": [False, False],
        "src/peakons/paper/.lax.py.swp": [False, False],
    }
    for name, changes in expected.items():
        with (tmp_path / name).open("a") as file:
            file.write("\n")
        after = both_digests()
        assert [old != new for old, new in zip(before, after)] == changes, name
        before = after


@pytest.mark.parametrize(
    ("library", "reruns"),
    [
        *((name, True) for name in ("numba", "jinja2", "pylatexenc", "pygments", "mistune")),
        *((name, False) for name in ("snakemake", "django-static-mathjax")),
    ],
)
def test_a_new_version_of_a_library(monkeypatch, library, reruns):
    monkeypatch.setattr(digests, "code_digest", digests.code_digest.__wrapped__)

    def after_installing(newer):
        monkeypatch.setattr(digests, "_installed_version", lambda name: f"1.{name == newer:d}")
        return digests.code_digest(), digests.report_digest.__wrapped__()

    code_before, report_before = after_installing(None)
    code_after, report_after = after_installing(library)
    assert (code_before != code_after) == reruns
    assert report_before != report_after


def test_every_library_that_is_imported_is_declared_and_has_a_place_in_a_digest():
    names = [name for path in [*PACKAGE.rglob("*.py"), *NOTEBOOKS] for name in imports(path)]
    others = {name.split(".")[0] for name in names} - sys.stdlib_module_names - {"peakons"}
    owners = packages_distributions()
    assert {owners[top][0].lower().replace("_", "-") for top in others} - DECLARED == set()
    assert DECLARED - digests.versions().keys() == {"jupyter-client", "tqdm"}  # they write nothing
