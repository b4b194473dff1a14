"""Machines that are set up otherwise than ours."""

import errno
import fcntl
import logging
import os
import subprocess
import sys

import pytest
from conftest import ROOT

from peakons.cli import replicate
from peakons.pipeline import provenance
from peakons.pipeline.console import Brief
from peakons.pipeline.locks import lock
from peakons.report import rulegraph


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


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_source_archive_knows_its_commit(tmp_path, monkeypatch):
    git = ["git", "-C", ROOT]
    archive = subprocess.check_output([*git, "archive", "HEAD", provenance.ARCHIVED_COMMIT])
    subprocess.run(["tar", "-x", "-C", tmp_path], input=archive, check=True)
    head = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
    monkeypatch.setattr(provenance, "PROJECT", tmp_path)
    assert provenance.commit() == head


@pytest.mark.parametrize("tools", [[], ["tred", "dot"]], ids=["missing", "failing"])
def test_a_failed_rule_graph_keeps_the_old_picture(tmp_path, monkeypatch, tools):
    for tool in tools:
        (tmp_path / tool).write_text("#!/bin/sh\nexit 1\n")
        (tmp_path / tool).chmod(0o755)
    picture = tmp_path / "rulegraph.svg"
    picture.write_text("the old picture")
    monkeypatch.setattr(rulegraph, "PICTURE", picture)
    monkeypatch.setattr(rulegraph, "SNAKEMAKE", [sys.executable, "-c", "print('digraph {}')"])
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match="`tred` failed" if tools else "Install Graphviz"):
        rulegraph.main()
    assert picture.read_text() == "the old picture"
