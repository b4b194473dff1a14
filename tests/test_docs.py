"""The examples in the manual, run as written."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import ROOT

from peakons.cli.main import main
from peakons.inputs.case import Case
from peakons.inputs.description import MAP_KEYS, ODE_KEYS, SHARED_KEYS, Wave
from peakons.inputs.sweep import Sweep

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_examples_print_what_they_say(page, capsys):
    code = "".join(blocks(page, "python"))
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^ *print\(.*\)  # (.*)", code, re.M)


@pytest.mark.parametrize("name", ["cases.md", "clusters.md"])
def test_files_and_commands(name, project):
    """A block that begins `# NAME` is a file. Cluster and JupyterLab commands are tested apart."""
    page = ROOT / "docs" / name
    for block in blocks(page, "(?:yaml|csv)"):
        (project.folder / block.splitlines()[0].removeprefix("# ")).write_text(block)
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [
        line.removeprefix("envs/run ") for line in lines if re.match("envs/run [a-z]", line)
    ]
    assert commands
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command in commands:
        options = {"cwd": project.folder, "env": project.environment | {"PATH": path}}
        run = subprocess.run(command, shell=True, capture_output=True, text=True, **options)
        assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(("model", "page"), [(Case, "cases"), (Wave, "cases"), (Sweep, "clusters")])
def test_every_key_is_described(model, page):
    text = (ROOT / "docs" / f"{page}.md").read_text()
    for key in model.model_fields:
        assert f"`{key}`" in text, f"Describe the key {key} in docs/{page}.md"


@pytest.mark.parametrize("key", Case.model_fields)
def test_every_key_of_a_case_has_a_motion_and_a_use(key):
    assert sum(key in keys for keys in (MAP_KEYS, ODE_KEYS, SHARED_KEYS)) == 1, (
        f"List {key} in one of MAP_KEYS, ODE_KEYS and SHARED_KEYS, in inputs/description.py"
    )
    inputs = "".join(path.read_text() for path in ROOT.glob("src/peakons/inputs/*.py"))
    package = "".join(path.read_text() for path in ROOT.glob("src/peakons/*/*.py"))
    is_used = re.search(rf"\bself\.{key}\b", inputs) or re.search(rf"\bcase\.{key}\b", package)
    assert is_used, f"Use the key {key} in inputs/case.py"


def test_the_reading_of_a_table_is_shown_as_it_is_printed(tmp_path, monkeypatch, capsys):
    page = ROOT / "docs/cases.md"
    monkeypatch.chdir(tmp_path)
    Path("peakons.csv").write_text(*blocks(page, "csv"))
    assert main(["spectrum", "peakons.csv"]) == 0
    assert capsys.readouterr().err in blocks(page, "text")
