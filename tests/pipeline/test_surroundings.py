"""Machines that are set up otherwise than ours. `uv` is a stand-in that notes how it was called."""

import errno
import fcntl
import logging
import os
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

from peakons.cli import replicate
from peakons.pipeline import provenance
from peakons.pipeline.console import Brief
from peakons.pipeline.locks import lock

UV = """#!/bin/sh
echo "$*" >>"$CALLS"
case "$1" in
    --version) echo "uv ${UV_VERSION:-0.10.1}" ;;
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

    def started(*command, root=ROOT, **variables):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen([root / "envs/run", *command], env=base | variables, **pipes)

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


def test_an_old_uv_gives_way_to_ours(run, tmp_path):
    for name in ("envs/run", "uv.lock", "pyproject.toml"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    ours = shutil.copytree(tmp_path / "bin", tmp_path / ".uv/bin", symlinks=True) / "uv"
    for version, expected in ("0.4.0", ours), ("0.10.1", tmp_path / "bin/uv"):
        process = run("bash", "-c", "command -v uv", root=tmp_path, UV_VERSION=version)
        assert process.communicate()[0] == f"{expected}\n"


@pytest.mark.parametrize(
    ("git", "expected"),
    [(None, "git could not be run"), ("echo fatal: dubious ownership >&2; exit 128", "dubious")],
)
def test_the_provenance_says_why_a_clone_gave_no_commit(tmp_path, monkeypatch, git, expected):
    (tmp_path / ".git").mkdir()
    if git:
        (tmp_path / "git").write_text(f"#!/bin/sh\n{git}\n")
        (tmp_path / "git").chmod(0o755)
    monkeypatch.setattr(provenance, "PROJECT", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert expected in provenance.commit()


@pytest.mark.parametrize("event", ["progress", "job_error", "job_info", "job_finished", None])
def test_the_console_survives_a_record_without_its_fields(event):
    brief = Brief(logging.Formatter())
    record = logging.makeLogRecord({"msg": "as usual", "event": event})
    assert brief.filter(record) == (event not in ("job_info", "job_finished"))
    assert brief.format(record) == "as usual"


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
        "from peakons.numerics import deflation; from peakons.ledger.trains import trains\n"
        "print(batch.collect.__module__)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"peakons.pipeline.batch\n"
