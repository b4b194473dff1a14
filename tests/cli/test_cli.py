import io
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.cli.main import main
from peakons.inputs.description import MAP_KEYS, MEANING_KEYS, ODE_KEYS

PEAKONS = Path(sys.executable).with_name("peakons")
START = [1, 2, 3], [14, 9, 4]
READING = re.compile(r"(?m)^peakons: \S+: read \d+ .*\n")
ESTIMATE = "puts the largest error in u at"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text("x,p\n4,3\n14,1\n9,2\n")
    Path("in.yaml").write_text("p: [3, 1, 2]\nx: [4, 14, 9]\ndelta: 1\nsteps: 5\n")
    Path("old.csv").write_text("earlier")


def output(capsys, command, note=None):
    assert main(command.split()) == 0
    text, errors = capsys.readouterr()
    errors = READING.sub("", errors, count=1)
    assert errors.startswith("peakons: note: ") and note in errors if note else not errors
    assert errors.count("\n") <= 1
    return np.genfromtxt(io.StringIO(text), delimiter=",", names=True)


@pytest.mark.parametrize("source", ["in.csv --delta 1 --steps 5", "in.yaml"])
def test_evolve_keeps_every_digit(capsys, source):
    rows, orbit = output(capsys, f"evolve {source}"), peakons.evolve(*START, 1, 5)
    assert rows.dtype.names == ("n", "i", "p", "x", "sign")
    assert_array_equal([rows["p"], rows["x"]], [orbit.p.ravel(), orbit.x.ravel()])
    assert rows["i"][:4].tolist() == [1, 2, 3, 1]


def test_solve_and_spectrum(capsys):
    rows = output(capsys, "solve in.yaml --t-end -1e1 --frames 3 --variables true")
    assert rows.dtype.names == ("t", "i", "p", "x")
    assert_array_equal(rows["x"], peakons.solve(*START, [0, -5, -10]).x.ravel())
    assert_array_equal(output(capsys, "spectrum in.csv")["sigma"], peakons.spectrum(*START))
    assert_array_equal(output(capsys, "spectrum in.yaml")["sigma"], peakons.spectrum(*START, 1))


def test_peakons_with_no_file(capsys):
    rows = output(capsys, "solve --p -1,max(1,2) --x 5,-1/2 --t-end 10 --frames 2")
    assert_array_equal(rows["x"], peakons.solve([-1, 2], [5, -0.5], [0, 10]).x.ravel())
    rows = output(capsys, "evolve --p 1,2,3 --x 14,9,4 --delta 0:-0.1,2:1/2 --steps 3")
    assert_array_equal(rows["p"], peakons.evolve(*START, [-0.1, -0.1, 0.5, 0.5], 3).p.ravel())


@pytest.mark.parametrize(("flag", "error"), [("--error 1e-8", 1e-8), ("", 1e-6)])
def test_a_wave_to_the_error_asked_for(capsys, flag, error):
    flags = "--interval -20,20 --t-end 1 --frames 2 --write wave --x-range -3,5 --points 41"
    rows = output(capsys, f"solve --u0 -exp(-x^2) {flags} {flag}", ESTIMATE)
    grid = rows["x"][:41]
    assert_allclose(rows["u"][:41], -np.exp(-(grid**2)), atol=error, rtol=0)
    coarse, fine = (
        peakons.solve_wave(lambda x: -np.exp(-(x**2)), [-8, 8], 1, n).wave(grid, 0)
        for n in (40_001, 160_001)
    )
    assert_allclose(rows["u"][41:], fine, atol=error + abs(fine - coarse).max(), rtol=0)


def test_a_wave_with_n_gets_an_estimate_of_its_error(capsys):
    Path("a.yaml").write_text("wave: {u0: exp(-x^2), interval: [-9, 9], error: 1e-6}\nt_end: 1")
    command = "solve a.yaml --frames 2 --write wave --x-range -3,5 --points 4001"
    accurate = output(capsys, command, ESTIMATE)["u"]
    assert main([*command.split(), "--n", "400"]) == 0
    text, note = capsys.readouterr()
    error = abs(np.genfromtxt(io.StringIO(text), delimiter=",", names=True)["u"] - accurate).max()
    numbers = map(float, re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", note))
    assert any(error / 2 < number < 2 * error for number in numbers), note


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("kinks.yaml", 1e-4),
        ("--u0 2*exp(-abs(x+5))+exp(-abs(x)) --interval -30,-5,0,30 --error 1e-4", 1e-4),
        ("--u0 2*exp(-abs(x+5))+exp(-abs(x)) --interval -30,-5,0,30", 2.01e-6),
    ],
)
def test_kinks_can_be_named_and_the_estimate_is_printed(capsys, source, error):
    wave = "{u0: 2*exp(-abs(x+5)) + exp(-abs(x)), interval: [-30, -5, 0, 30], error: 1e-4}"
    Path("kinks.yaml").write_text(f"wave: {wave}")
    assert main(f"solve {source} --t-end 1 --frames 2 --write wave --x-range -8,4".split()) == 0
    text, note = capsys.readouterr()
    last = np.genfromtxt(io.StringIO(text), delimiter=",", names=True)[-401:]
    exact = peakons.solve([1, 2], [0, -5], 1, 1e-13).wave(last["x"], 0)
    estimate = float(re.fullmatch(rf"peakons: note: .*{ESTIMATE} (\S+)\.\n", note)[1])
    assert abs(last["u"] - exact).max() <= error and 0 < estimate <= error


def test_kinks_beside_n_get_a_note(capsys):
    output(capsys, "spectrum --u0 exp(-abs(x)) --interval -20,0,20 --n 41", "kinks in interval")


def test_piped_samples_are_read_once(capsys, monkeypatch):
    samples = "x,u\n" + "".join(f"{x},{np.exp(-x * x)}\n" for x in np.linspace(-6, 6, 121))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(samples.encode())))
    output(capsys, "solve - --samples --n 80 --t-end 1 --frames 2", "from 20, 40 and 80 nodes")


@pytest.mark.parametrize("key", sorted((MAP_KEYS | ODE_KEYS) - MEANING_KEYS))
def test_a_command_passes_over_the_keys_of_the_other_motion(capsys, key):
    value = {"formula": "phase-shifts", "tol": 1e-3}.get(key, 7)
    Path("a.yaml").write_text(f"{{p: [1, 2, 3], x: [14, 9, 4], {key}: {value}}}")
    other = "solve {} --t-end 1" if key in MAP_KEYS else "evolve {} --delta 1 --steps 1"
    for command in (f"{other} --variables true", "spectrum {}"):
        found, expected = (output(capsys, command.format(name)) for name in ("a.yaml", "in.csv"))
        assert_array_equal(found, expected)


def test_a_file_is_replaced_where_chmod_is_refused(monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(Path, "chmod", refuse)
    assert main(["spectrum", "in.csv", "-o", "old.csv"]) == 0
    assert Path("old.csv").read_text().startswith("i,sigma\n")


@pytest.mark.parametrize("name", ["in.yaml", "in.csv"])
def test_standard_input(capsys, monkeypatch, name):
    expected = output(capsys, f"spectrum {name}")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path(name).read_bytes())))
    assert_array_equal(output(capsys, "spectrum -"), expected)


@pytest.mark.parametrize(
    ("typed", "meant"), [("--tend", "--t-end"), ("--t_end", "--t-end"), ("--per", "--period")]
)
def test_a_mistyped_flag_gets_the_nearest(capsys, typed, meant):
    with pytest.raises(SystemExit, match="2"):
        main(["solve", "in.csv", typed, "1"])
    assert f"Did you mean {meant}?" in capsys.readouterr().err


def test_a_column_named_like_a_setting_is_held_against_it(capsys):
    Path("a.csv").write_text("p,x,delta\n1,14,0.5\n2,9,0.5\n3,4,0.5\n")
    assert_array_equal(
        output(capsys, "spectrum a.csv --delta 1/2")["sigma"], peakons.spectrum(*START, 0.5)
    )
    output(capsys, "spectrum a.csv", note="the column delta is ignored, and this run has no delta")


def test_solve_converts_the_papers_variables(capsys):
    Path("paper.yaml").write_text("{p: [1, 2], x: [1, 0], variables: paper, delta: 1, steps: 3}")
    Path("paper.csv").write_text("p,x\n1,1\n2,0\n")
    for source, note in (("paper.yaml", None), ("paper.csv --delta 1", "is no time step")):
        rows = output(capsys, f"solve {source} --t-end 1", note)[-2:]
        assert_allclose(peakons.spectrum(rows["p"], rows["x"]), [2.781, 0.587], atol=5e-4)
    rows = output(capsys, "solve in.yaml --t-end 0", note="reads p and x as true variables")
    assert_array_equal([rows["p"], rows["x"]], START)


def test_a_table_without_a_header_and_samples_of_a_wave(capsys):
    Path("bare.txt").write_text("0 -20\n1 0\n0 20\n")
    Path("bare.yaml").write_text("wave: {table: bare.txt}\ncolumns: [u, x]\n")
    for source in ("bare.txt --samples --columns u,x", "bare.yaml"):
        assert output(capsys, f"spectrum {source}")["sigma"][0] == pytest.approx(1)


def test_a_warning_is_one_plain_line(capsys):
    Path("cut.yaml").write_text("wave: {u0: 1 + sin(2*pi*x/40), interval: [-20, 20], n: 200}")
    output(capsys, "spectrum cut.yaml", note="period")


@pytest.mark.parametrize("command", ["solve in.csv --t-end 2 --frames 2", "evolve in.yaml"])
def test_the_wave_on_a_grid(capsys, command):
    last = output(capsys, command)[-3:]
    rows = output(capsys, f"{command} --write wave --points 5 --x-range -1e1,30 -o -")[-5:]
    clock, grid = last.dtype.names[0], np.linspace(-10, 30, 5)
    assert rows.dtype.names == (clock, "x", "u")
    assert_array_equal([rows[clock], rows["x"]], [[last[clock][0]] * 5, grid])
    assert_allclose(rows["u"], np.exp(-abs(grid[:, None] - last["x"])) @ last["p"])
    assert not Path("-").exists()


def test_the_list_of_collisions(capsys):
    Path("pair.csv").write_text("p,x\n-1,7\n1,-3\n")
    row = output(capsys, "solve pair.csv --t-end 12 --write collisions")
    time = np.arccosh(np.exp(5)) / np.sqrt(1 - np.exp(-10))
    assert row.dtype.names == ("t", "x", "i", "j")
    assert_allclose(row.tolist(), [time, 2, 1, 2], rtol=1e-9)


def test_the_kind_and_range_of_a_plot(monkeypatch):
    from peakons.presentation import style

    figures = []
    monkeypatch.setattr(
        style, "save", lambda figure, path, kind: figures.append(figure) or path.touch()
    )
    for flags in ("--x-range 0,7", "--kind map"):
        assert main(f"solve in.csv --t-end 1 --frames 3 --plot a.png {flags}".split()) == 0
    snapshots, map_ = (figure.axes[0] for figure in figures)
    assert (snapshots.get_xlim(), snapshots.get_ylabel()) == ((0, 7), "$u$")
    assert map_.get_ylabel() == "$t$"


@pytest.mark.parametrize("name", ["a.json", "a.XLSX", "a.tsv", "a.png", "a.csv.gz", "a.npy"])
def test_csv_is_not_written_under_another_formats_name(capsys, name):
    assert main(["spectrum", "in.csv", "-o", name]) == 2
    assert "-o writes CSV" in capsys.readouterr().err
    assert not Path(name).exists()


@pytest.mark.parametrize("fault", [lambda *_, **__: np.ones(2) + np.ones(3), None])
def test_a_fault_is_not_blamed_on_the_input(capsys, monkeypatch, fault):
    monkeypatch.setattr(peakons, "evolve", fault)
    assert main(["evolve", "in.yaml"]) == 1
    assert "not in the input" in capsys.readouterr().err.splitlines()[-1]


def test_a_fault_in_a_line_of_the_package_is_not_a_refusal(capsys, monkeypatch):
    monkeypatch.setattr("peakons.numerics.discrete.variables._ratios", lambda *_: np.ones(7))
    assert main(["evolve", "in.yaml"]) == 1
    assert "could not be broadcast" in capsys.readouterr().err


def test_a_backend_that_is_not_installed_does_not_matter():
    environment = os.environ | {"MPLBACKEND": "no_such_backend"}
    subprocess.run([PEAKONS, "spectrum", "in.csv", "--plot", "a.png"], env=environment, check=True)
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")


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
        ("solve --t-end 1", 2, "give a FILE, or --p and --x"),
        ("solve --p 1,2 --x 5 --t-end 1", 2, "p has 2 values and x has 1"),
        ("solve --p 1,2 --x 5,5 --t-end 1", 2, "coincident"),
        ("solve --u0 x --t-end 1", 2, "give either u0 and interval"),
        ("solve --u0 x --interval 0,2,1 --t-end 1", 2, "kinks of u0 in ascending order"),
        ("solve --u0 x --interval 0 --t-end 1", 2, "give it as [left, right]"),
        ("solve --u0 y --interval 0,1 --t-end 1", 2, "'y' is not a number or a short formula"),
        ("solve in.csv --error 1e-6 --t-end 1", 2, "--error is for a wave"),
        ("evolve --u0 x --interval 0,1 --delta 1 --steps 1", 2, "needs the wave's n"),
        ("evolve in.csv --delta 0,1 --steps 1", 2, "Use a decimal point"),
        ("evolve in.csv --delta 0:1,0:2 --steps 1", 2, "distinct steps"),
        ("solve in.csv", 2, "Add --t-end"),
        ("solve in.csv --t-end nan", 2, "--t-end"),
        ("solve in.csv --t-end 1e20 --period 50", 2, "past the limit"),
        ("solve in.csv --t-end 1 --plot a.doc", 2, "a.doc: end the plot's name"),
        ("solve in.csv --t-end 1 --plot no/a.png", 2, "cannot be written"),
        ("solve old.csv --t-end 1", 2, "also an input"),
        ("evolve in.csv --delta 1 --steps 1e8", 2, "past the limit"),
        ("evolve in.yaml --period 9", 2, "map stays on the line. Remove period"),
        ("solve in.csv --t-end 1 --kappa 1", 2, "Take a long period"),
        ("solve in.csv --t-end 1 --kappa 1 --period 50", 2, "kappa needs a wave"),
        ("spectrum in.yaml --alpha 2", 2, "have no alpha"),
        ("spectrum in.csv --variables paper", 2, "Give the delta"),
        ("spectrum in.csv --case a", 2, "Leave out --case"),
        ("spectrum in.yaml --columns p,x", 2, "there is none"),
        ("evolve in.yaml --kind map", 2, "--kind has no effect without --plot"),
        ("evolve in.yaml --points 9", 2, "without --write wave"),
        ("evolve in.yaml --write wave --points 99999999", 2, "limit"),
        ("evolve in.yaml --write wave --x-range 3,1", 2, "--x-range: x_range: give it as"),
        ("evolve in.csv --delta -1 --steps 3", 1, "singular step at n = 0, peakon 1"),
    ],
)
def test_an_error_leaves_earlier_output_alone(capsys, command, code, message):
    assert main([*command.split(), "-o", "old.csv"]) == code
    assert message in capsys.readouterr().err
    assert Path("old.csv").read_text() == "earlier"


def test_an_interrupted_write_leaves_nothing(monkeypatch):
    def interrupted(result, file):
        file.write("half")
        raise KeyboardInterrupt

    monkeypatch.setattr("peakons.cli.commands.write_csv", interrupted)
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
    command = [PEAKONS, "evolve", "in.yaml", "--steps", "1e5"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("script", "heavy"),
    [
        ("from peakons.cli import main; main.parse(['spectrum'])", {"numpy", "numba"}),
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
