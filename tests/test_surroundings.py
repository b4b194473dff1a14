"""Machines that are set up otherwise than ours. `uv` is a stand-in that notes how it was called."""

import errno
import fcntl
import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

from peakons.cli import replicate
from peakons.pipeline.locks import lock

UV = """#!/bin/sh
echo "$*" >>"$CALLS"
case "$1" in
    python) [ -z "$NO_PYTHON" ] && echo /older/python ;;
    venv) for last; do :; done; mkdir -p "$last"; : >"$last/pyvenv.cfg" ;;
    pip) cat >/dev/null; sleep 0.3 ;;
esac
"""


@pytest.fixture
def run(tmp_path):
    (tools := tmp_path / "bin").mkdir()
    for name in ("bash", "cat", "cksum", "dirname", "flock", "mkdir", "rm", "sleep", "touch"):
        if found := shutil.which(name):
            (tools / name).symlink_to(found)
    (tools / "uv").write_text(UV)
    (tools / "uv").chmod(0o755)
    base = {"PATH": tools, "CALLS": tmp_path / "calls", "PEAKONS_VENV": tmp_path / "venv"}

    def started(*command, **variables):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([ROOT / "envs/run", *command], env=base | variables, **pipes)

    started.calls = lambda: (tmp_path / "calls").read_text()
    return started


def test_a_clusters_pythonpath_is_left_out(run):
    process = run("bash", "-c", "echo ${PYTHONPATH:-none}", PYTHONPATH="/cluster/numpy")
    assert process.communicate()[0] == "none\n"


@pytest.mark.skipif(not shutil.which("flock"), reason="needs flock")
def test_two_first_runs_install_once_with_an_older_python_and_no_tools(run):
    assert [process.wait() for process in [run("sleep", "0"), run("sleep", "0")]] == [0, 0]
    assert run.calls().count("pip install") == 1
    assert "--python /older/python" in run.calls() and "--group" not in run.calls()


def test_with_no_suitable_python_and_no_compiler_it_says_what_is_needed(run):
    process = run("sleep", "0", NO_PYTHON="1")
    message = process.communicate()[1]
    assert process.returncode and "C compiler" in message and "python install 3.13" in message


def test_a_mirror_is_used(run):
    assert run("sleep", "0", PIP_INDEX_URL="file:///mirror").wait() == 0
    assert "--default-index file:///mirror" in run.calls()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_scripts_keep_their_line_ends_under_autocrlf(tmp_path):
    git = ["git", "-C", ROOT, "-c", "core.autocrlf=true", "checkout-index"]
    subprocess.run([*git, f"--prefix={tmp_path}/", "envs/run"], check=True)
    assert b"\r" not in (tmp_path / "envs/run").read_bytes()


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS])
def test_a_file_system_without_locks_gets_a_note(tmp_path, monkeypatch, capsys, code):
    def refuse(*arguments):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(fcntl, "flock", refuse)
    lock(tmp_path / "lock", wait=False)
    assert "cannot be locked" in capsys.readouterr().err


def test_a_second_build_is_refused(project):
    lock(project.folder / ".snakemake/build.lock", wait=False)
    assert "another build is running" in project.snakemake("--forcerun", "site", code=1)


def test_replicate_ignores_a_users_profile_and_needs_no_home(tmp_path, monkeypatch, capfd):
    (tmp_path / "config.yaml").write_text("software-deployment-method: [conda]\nno-such-flag: 1\n")
    monkeypatch.setenv("SNAKEMAKE_PROFILE", str(tmp_path))
    monkeypatch.setenv("HOME", os.devnull)  # not even root can write under it
    really_run = subprocess.run
    monkeypatch.setattr(subprocess, "run", lambda c, **o: really_run([*c, "assets"], **o))
    assert replicate.replicate(tmp_path / "dir", [], 1) == 0, capfd.readouterr().err
    assert (tmp_path / "dir/results/assets/style.css").exists()


def test_the_import_paths_of_released_notebooks_work():
    script = (
        "from peakons.running import batch, case_checks; import peakons.running.cli\n"
        "from peakons.running.evidence import Evidence\n"
        "from peakons.running.formulas import FORMULAS\n"
        "from peakons.running.ledger import Check, Control, fitted_order, over, verdict\n"
        "from peakons.running.printed import SETTLED, Quantities\n"
        "print(batch.collect.__module__)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"peakons.pipeline.batch\n"
