import io
import os
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import peakons
from peakons.cli.main import main
from peakons.presentation.motion import Motion

PEAKONS = Path(sys.executable).with_name("peakons")
START = [1, 2, 3], [14, 9, 4]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text("x,p\n4,3\n14,1\n9,2\n")
    Path("in.yaml").write_text("p: [3, 1, 2]\nx: [4, 14, 9]\ndelta: 1\nsteps: 5\n")
    Path("old.csv").write_text("earlier")


def output(capsys, command):
    assert main(command.split()) == 0
    text, errors = capsys.readouterr()
    assert not errors
    return np.genfromtxt(io.StringIO(text), delimiter=",", names=True)


@pytest.mark.parametrize("source", ["in.csv --delta 1 --steps 5", "in.yaml"])
def test_evolve_keeps_every_digit(capsys, source):
    rows, orbit = output(capsys, f"evolve {source}"), peakons.evolve(*START, 1, 5)
    assert rows.dtype.names == ("n", "i", "p", "x", "sign")
    assert_array_equal([rows["p"], rows["x"]], [orbit.p.ravel(), orbit.x.ravel()])
    assert rows["i"][:4].tolist() == [1, 2, 3, 1]


def test_solve_and_spectrum(capsys):
    rows = output(capsys, "solve in.yaml --t-end -1e1 --frames 3")
    assert rows.dtype.names == ("t", "i", "p", "x")
    assert_array_equal(rows["x"], peakons.solve(*START, [0, -5, -10]).x.ravel())
    assert_array_equal(output(capsys, "spectrum in.csv")["sigma"], peakons.spectrum(*START))
    assert_array_equal(output(capsys, "spectrum in.yaml")["sigma"], peakons.spectrum(*START, 1))


@pytest.mark.parametrize("command", ["evolve in.yaml", "solve in.csv --t-end 2", "spectrum in.csv"])
def test_files_and_plots(capsys, command):
    assert main([*command.split(), "-o", "old.csv", "--plot", "plot.png"]) == 0
    assert main(command.split()) == 0
    assert Path("old.csv").read_text() == capsys.readouterr().out
    assert Path("plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("command", "code", "message"),
    [
        ("solve none.csv --t-end 1", 2, "none.csv: cannot be read"),
        ("solve in.csv", 2, "Add --t-end"),
        ("solve in.csv --t-end nan", 2, "--t-end"),
        ("solve in.csv --t-end 1e20", 2, "past the limit"),
        ("solve in.csv --t-end 1 --plot a.doc", 2, "a.doc: end the plot's name"),
        ("solve in.csv --t-end 1 --plot no/a.png", 2, "cannot be written"),
        ("solve old.csv --t-end 1", 2, "also an input"),
        ("evolve in.csv --delta 1 --steps 1e8", 2, "past the limit"),
        ("evolve in.csv --delta -1 --steps 3", 1, "singular step at n = 0, peakon 1"),
    ],
)
def test_an_error_leaves_earlier_output_alone(capsys, command, code, message):
    assert main([*command.split(), "-o", "old.csv"]) == code
    assert message in capsys.readouterr().err
    assert Path("old.csv").read_text() == "earlier"


def test_an_interrupted_write_leaves_nothing(monkeypatch):
    def interrupted(self, file):
        file.write("half")
        raise KeyboardInterrupt

    monkeypatch.setattr(Motion, "write_csv", interrupted)
    assert main(["evolve", "in.yaml", "-o", "old.csv", "--plot", "plot.png"]) == 130
    assert Path("old.csv").read_text() == "earlier"
    assert sorted(os.listdir()) == ["in.csv", "in.yaml", "old.csv"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's address-space limit")
@pytest.mark.parametrize("source", ["in.csv --steps 1e8", "/dev/zero --steps 1"])
def test_limits_hold_under_a_memory_cap(source):
    run = subprocess.run(
        [PEAKONS, "evolve", "--delta", "1", *source.split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29)),
        capture_output=True,
        text=True,
    )
    assert (run.returncode, "limit" in run.stderr, "Traceback" in run.stderr) == (2, True, False)


def test_a_terminal_gets_a_progress_bar(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["evolve", "in.yaml"]) == 0
    assert "100%" in capsys.readouterr().err


def test_a_closed_pipe_is_quiet():
    command = [PEAKONS, "evolve", "in.csv", "--delta", "1", "--steps", "1e5"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("script", "heavy"),
    [
        ("from peakons.cli import main; main.parser().format_help()", {"numpy", "numba"}),
        ("import peakons; peakons.solve(1, 0, 1)", {"snakemake", "IPython", "matplotlib"}),
    ],
)
def test_imports_stay_light(script, heavy):
    command = [sys.executable, "-c", f"{script}; import sys; print(*sys.modules)"]
    assert not heavy & set(subprocess.check_output(command, text=True).split())


@pytest.mark.parametrize(
    "name", ["index.html", "figures/figure1.png", "logs/site.log", "logs/solver/notes", "tables"]
)
def test_replicate_spares_a_users_files(capfd, name):
    theirs = Path("dir/results", name)
    theirs.parent.mkdir(parents=True)
    theirs.write_text("mine")
    assert main(["replicate", "dir"]) == 2
    assert name.removesuffix("/notes") in capfd.readouterr().err
    assert [path.read_text() for path in Path("dir/results").rglob("*") if path.is_file()] == [
        "mine"
    ]
