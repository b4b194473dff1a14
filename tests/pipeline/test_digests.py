"""A digest covers what can change a result, and nothing else."""

import ast
import re
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path
from types import SimpleNamespace

import pytest
from conftest import ROOT

from peakons.pipeline import jobs
from peakons.pipeline.reach import PACKAGE, reach, syntax

DECLARED = {
    re.match(r"[\w-]+", requirement)[0]
    for requirement in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "dependencies"
    ]
}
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


def test_it_covers_every_file_that_a_notebook_really_uses(tmp_path):
    source = ROOT / "notebooks/case.py"
    lines = subprocess.check_output([sys.executable, "-c", SPY, source], cwd=tmp_path, text=True)
    names = (line for line in lines.splitlines() if "__pycache__" not in line)
    used = {Path(name) for name in names if name.startswith((str(PACKAGE), str(ROOT / "workflow")))}
    assert {"compiling.py", "march.py", "claim.html", "base.html"} <= {path.name for path in used}
    assert used - set(reach(source, PACKAGE / "pipeline/runner.py")) == set()


@pytest.mark.parametrize(
    ("library", "reruns"),
    [
        *((name, True) for name in ("numba", "jinja2", "pylatexenc", "pygments", "mistune")),
        *((name, False) for name in ("snakemake", "django-static-mathjax")),
    ],
)
def test_a_new_version_of_a_library(monkeypatch, library, reruns):
    def after_installing(newer):
        def installed(name):
            return [SimpleNamespace(version=name == newer)]

        monkeypatch.setattr(jobs, "distributions", installed)
        return jobs.code_digest.__wrapped__("runner"), jobs.versions()

    monkeypatch.setattr(jobs, "versions", jobs.versions.__wrapped__)
    (before, listed), (after, listed_after) = after_installing(None), after_installing(library)
    assert (before != after) == reruns
    assert listed != listed_after  # so the report is made again


def test_every_library_that_is_imported_is_declared_and_has_a_place_in_a_digest():
    tops = {
        (node.module if isinstance(node, ast.ImportFrom) else node.names[0].name).split(".")[0]
        for path in [*PACKAGE.rglob("*.py"), *ROOT.glob("notebooks/*.py")]
        for node in syntax(path)
        if isinstance(node, ast.Import | ast.ImportFrom)
    }
    owners, others = packages_distributions(), tops - sys.stdlib_module_names - {"peakons"}
    assert {owners[top][0].lower().replace("_", "-") for top in others} - DECLARED == set()
    assert DECLARED - jobs.versions().keys() == {"jupyter-client", "tqdm"}  # they write nothing
