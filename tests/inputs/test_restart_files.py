"""Stop, write, read, go on: against the unbroken run."""

import io
import shutil
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.cli.main import main

CUTS = {
    "whole": lambda lines, size: lines,
    "last state": lambda lines, size: lines[:1] + lines[-size:],
    "tail": lambda lines, size: lines[-size - 1 :],
    "resaved": lambda lines, size: [s.replace(",", ";").replace(".", ",") for s in lines],
}
TABLES = ROOT / "tests/data/tables"
EXAMPLE_2 = "p: [-2, 5]\nx: [2 + ln(10), 2]\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(TABLES, tmp_path / "tables"))


def command(words, code=0):
    """What it writes, and what it says."""
    with redirect_stdout(io.StringIO()) as text, redirect_stderr(io.StringIO()) as notes:
        assert code in (main(words.split()), None), notes.getvalue()
    return text.getvalue(), notes.getvalue()


def rows(text):
    return np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1)


def verdict(note):
    return (
        "differs" if "other settings" in note else "unchecked" if "assumes" in note else "follows"
    )


def stop(words, cut="whole", size=0):
    Path("run.csv").write_text("\n".join(CUTS[cut](command(words)[0].splitlines(), size)))


def mixed_peakons(seed):
    random = np.random.default_rng(seed)
    size = random.integers(1, 7)
    p, x = random.normal(size=size), random.uniform(0.5, 3, size).cumsum()
    np.savetxt("start.txt", np.c_[p, x], header="p x")
    return random, size


@pytest.mark.parametrize("cut", CUTS)
@pytest.mark.parametrize("seed", range(12))
def test_the_map(seed, cut):
    random, size = mixed_peakons(seed)
    delta, first, more = random.choice([0.1, -0.3, 0.8, 2]), *random.integers(1, 9, 2)
    begin = f"evolve start.txt --variables true --delta {delta} --steps"
    stop(f"{begin} {first}", cut, size)
    text, note = command(f"evolve run.csv --delta {delta} --steps {more}")
    assert f"last state, at n = {first}" in note
    assert verdict(note) != "differs"
    assert_allclose(rows(text), rows(command(f"{begin} {first + more}")[0])[first * size :], 1e-8)
    kept = rows(command(f"spectrum run.csv --delta {delta}")[0])
    assert_allclose(kept, rows(command("spectrum start.txt")[0]), 1e-8)


@pytest.mark.parametrize("cut", CUTS)
@pytest.mark.parametrize("seed", range(12))
def test_the_ode(seed, cut):
    random, size = mixed_peakons(seed)
    first, more = random.uniform(-5, 5, 2)
    flags = "--frames 2 --tol 1e-13 " + ["", "--alpha 2.5", "--alpha 0.5 --period 20"][seed % 3]
    stop(f"solve start.txt {flags} --t-end {first}", cut, size)
    text, note = command(f"solve run.csv {flags} --t-end {more}")
    assert f"running on to t = {first + more:.15g}" in note
    has_two_states = cut in ("whole", "resaved") or (cut == "tail" and size == 1)
    assert verdict(note) == ("follows" if has_two_states else "unchecked")
    unbroken = rows(command(f"solve start.txt {flags} --t-end {first + more}")[0])
    assert_allclose(rows(text)[-size:], unbroken[-size:], 1e-8)


def test_a_wave_with_linear_dispersion():
    Path("a.yaml").write_text("wave: {u0: sin(2*pi*x/9), interval: [0, 9], n: 30}")
    flags = "--period 9 --kappa 0.3 --alpha 0.8 --frames 2 --write"
    stop(f"solve a.yaml --t-end 1 {flags} peakons")
    for table in ("peakons", "wave --x-range 0,9 --points 30"):
        text, note = command(f"solve run.csv --t-end 0.5 {flags} {table}")
        unbroken = rows(command(f"solve a.yaml --t-end 1.5 {flags} {table}")[0])
        assert_allclose(rows(text)[-30:], unbroken[-30:], atol=1e-7)
    assert verdict(note) == "follows"
    assert verdict(command("solve run.csv --t-end 1 --period 9 --alpha 0.8")[1]) == "differs"


def test_a_wave_on_a_grid_is_a_table_of_samples():
    Path("a.yaml").write_text("{p: 1, x: 0, frames: 2, x_range: [-30, 30]}")
    stop("solve a.yaml --t-end 2 --write wave --points 61")
    text, note = command("solve run.csv --samples --t-end 3 --frames 2")
    assert "last state, at t = 2" in note and "samples only approximate" in note
    t, _, p, x = max(rows(text)[::-1], key=lambda row: (row[0], row[2]))
    assert_allclose([t, p, x], [5, 1, 5], 1e-8)


def test_a_negative_sign():
    Path("run.csv").write_text(
        "n,i,p,x,sign\n"
        "6,1,-23.8721773245124,4.106444170043462,1\n6,2,-18.65040845375857,4.453206600864492,-1\n"
    )
    last = rows(command("evolve run.csv --delta 0.1 --steps 6")[0])[-2:]
    assert_allclose(last[:, [0, 2]], [[12, 4.98103307], [12, -1.9898715]], 1e-7)
    for words in ("solve run.csv --t-end 1", "spectrum run.csv"):
        assert "Give the delta" in command(words, 2)[1]
    assert "in paper variables" in command("spectrum run.csv --variables true", 2)[1]
    true = rows(command("solve run.csv --delta 0.1 --t-end 0")[0])
    assert_allclose(peakons.spectrum(*true.T[2:]), peakons.spectrum([-2, 5], [np.log(10), 0], 0.1))


@pytest.mark.parametrize("delta", ["{0: 0.1, 5: 0.02}", str([0.1] * 5 + [0.02] * 6)])
@pytest.mark.parametrize("first", [3, 5, 7])
def test_a_schedule_runs_on(delta, first):
    Path("a.yaml").write_text(f"{EXAMPLE_2}delta: {delta}\n")
    Path("b.yaml").write_text(f"table: run.csv\ndelta: {delta}\nsteps: {10 - first}")
    stop(f"evolve a.yaml --steps {first}")
    unbroken = rows(command("evolve a.yaml --steps 10")[0])
    assert_allclose(rows(command("evolve b.yaml")[0]), unbroken[2 * first :], 1e-9)


def test_a_singular_step_has_the_number_of_the_unbroken_run():
    Path("run.csv").write_text("n,i,p,x,sign\n7,1,1.0,5.0,1\n7,2,2.0,0.0,1\n")
    assert "singular step at n = 7" in command("evolve run.csv --delta -1 --steps 1", 1)[1]


def test_a_state_that_is_no_wave_cannot_go_to_the_ode():
    peakons.write_csv(peakons.evolve([1, -3], [5, 0], 0.5, 1), "run.csv")
    assert "not real and in order" in command("solve run.csv --delta 0.5 --t-end 1", 2)[1]


def test_peakons_keep_their_numbers_and_the_map_takes_true_variables():
    solution = peakons.solve([2, 1], [-5, 5], [0, 1])
    peakons.write_csv(solution, "run.csv")
    assert_array_equal(rows(command("solve run.csv --t-end 0")[0])[:, 3], solution.x[1])
    stop("evolve run.csv --delta 0.5 --steps 2")
    kept = rows(command("spectrum run.csv --delta 0.5")[0])[:, 1]
    assert_allclose(kept, peakons.spectrum([2, 1], [-5, 5]))


@pytest.mark.parametrize(
    "start", ["wave: {u0: exp(-x^2), interval: [-6, 6], n: 200}", "p: [1e-22, pi/3]\nx: [3, 0]"]
)
def test_peakons_pressed_to_one_position(start):
    Path("a.yaml").write_text(f"{start}\nframes: 2")
    stop("solve a.yaml --t-end 40")
    last = rows(Path("run.csv").read_text())
    gap = -np.diff(last[len(last) // 2 :, 3]).max()
    assert gap < 1e-13  # whether the crowd's is zero depends on rounding
    grid = "--frames 2 --write wave --x-range -10,60"
    text, note = command(f"solve run.csv --t-end 5 {grid}")
    unbroken = rows(command(f"solve a.yaml --t-end 45 {grid}")[0])
    assert_allclose(rows(text)[401:], unbroken[401:], atol=1e-7)
    sigma = [rows(command(f"spectrum {name}")[0])[:, 1] for name in ("run.csv", "a.yaml")]
    assert_allclose(*sigma, atol=1e-7)
    assert verdict(note) != "differs"
    notes = note, command("evolve run.csv --delta 0.1 --steps 1")[1]
    assert ["pressed" in said for said in notes] == [gap == 0] * 2


@pytest.mark.parametrize("words", ["solve --t-end 1", "spectrum", "evolve --delta 0.1 --steps 1"])
def test_the_instant_of_a_collision_is_refused(words):
    instant = peakons.solve([-1, 1], [7, -3], 9, collisions=True).collisions[0].t
    peakons.write_csv(peakons.solve([-1, 1], [7, -3], [0, instant]), "run.csv")
    assert "instant of a collision" in command(f"{words} run.csv", 2)[1]


@pytest.mark.parametrize(
    ("words", "right", "wrong"),
    [
        ("solve on_a_circle.csv --t-end 6", "--period 20", ""),
        ("evolve orbit.csv --steps 1", "--delta 1", "--delta 0.1"),
        ("spectrum orbit.csv", "--delta 1", "--delta 0.1"),
        ("solve orbit.csv --t-end 1", "--delta 1", "--delta 0.999"),
    ],
)
def test_a_restart_is_verified(words, right, wrong):
    note = command(f"{words} {right}")[1]
    assert (verdict(note), note.count("note:")) == ("follows", 1)
    assert verdict(command(f"{words} {wrong}")[1]) == "differs"


@pytest.mark.parametrize("form", ["%.12g", "%.7g", "%.6f", "%.4g", "%.2f", "float32"])
@pytest.mark.parametrize("seed", range(10))
def test_fewer_digits_are_not_taken_for_other_settings(seed, form):
    mixed_peakons(seed)
    for begin, again, wrong in [
        ("solve --t-end 6 --frames 4 --period 20", "--period 20", "--period 4"),
        ("evolve --variables true --delta 0.3 --steps 4", "--delta 0.3", "--delta 0.1"),
    ]:
        header, table = (text := command(f"{begin} start.txt")[0]).split()[0], rows(text)
        saved = np.float32(table) if form == "float32" else np.char.mod(form, table)
        np.savetxt("run.csv", saved.astype(float), delimiter=",", header=header)
        said = [verdict(command(f"spectrum run.csv {flags}", None)[1]) for flags in (again, wrong)]
        assert said[0] != "differs"
        assert said[1] != "follows" or form in ("%.4g", "%.2f")
        assert said == ["follows", "differs"] or form != "%.12g"


def test_a_rounded_time_or_a_looser_tol_is_no_other_setting():
    Path("run.csv").write_text("t,i,p,x\n1000.33,1,1,0.333333\n1000.67,1,1,0.666667\n")
    assert verdict(command("spectrum run.csv")[1]) != "differs"
    stop("solve newest_first.csv --t-end 9 --frames 3 --tol 1e-6")
    assert verdict(command("spectrum run.csv")[1]) == "follows"


def test_a_check_that_would_cost_too_much_is_not_made():
    Path("run.csv").write_text("n,i,p,x,sign\n0,1,1.5,0.25,1\n90000000,1,1.5,0.75,1\n")
    assert verdict(command("spectrum run.csv --delta 1")[1]) == "unchecked"


@pytest.mark.parametrize("name", ["newest_first.csv", "sorted_by_p.csv"])
def test_the_order_of_the_rows_does_not_decide_the_last_state(name):
    text, note = command(f"solve {name} --t-end 6 --frames 2")
    assert "running on to t = 12" in note and verdict(note) == "follows"
    assert_allclose(rows(text)[3:, 3], peakons.solve([0.5, -1, 2], [8, 5, -5], 12).x[0], 1e-8)


def test_columns_that_only_look_like_a_trajectorys():
    text, note = command("evolve sign_of_p.csv --delta 0.1 --steps 1")
    assert rows(text)[2, 2] == pytest.approx(1.9917, abs=5e-5)
    assert "sign is taken for the sign of p" in note
    for name in ("ids.csv", "comment.csv"):
        assert_array_equal(
            rows(command(f"spectrum {name}")[0])[:, 1], peakons.spectrum([1, 2], [14, 9])
        )


def test_a_run_shows_how_it_read_its_table():
    text, note = command("solve one_two_three.txt --t-end 0")
    assert_array_equal(rows(text)[:, 2], [14, 9, 4])
    assert note == (
        "peakons: one_two_three.txt: read 3 peakons from lines 2 to 4, with p from column 2 "
        '("p") and x from column 3 ("x"), after a column of row names. Peakon 1, on line 2, has '
        "p = 14 and x = 0.5\n"
    )


def test_the_note_on_sign_leads_to_the_other_reading():
    p, x, sign = np.loadtxt("row_with_sign.txt").T
    text, note = command("evolve row_with_sign.txt --delta .5 --steps 1")
    assert_array_equal(rows(text)[2:, 2], peakons.evolve(p, x, 0.5, 1).p[1])
    assert "taken for the sign of p" in note and "add a column n" in note
    np.savetxt("with_n.txt", np.c_[p, x, sign, [0, 0]], header="p x sign n")
    text, note = command("evolve with_n.txt --delta .5 --steps 1")
    assert_array_equal(rows(text)[2:, 2], peakons.evolve(p, x, 0.5, 1, sign=sign).p[1])
    assert "with sign as the sign of e^x" in note


def test_one_step_of_an_orbit_needs_its_delta():
    assert "Give the delta" in command("solve row_with_n.csv --t-end 1", 2)[1]
    true = rows(command("solve row_with_n.csv --t-end 0 --delta 0.5")[0])
    assert_allclose(peakons.spectrum(*true.T[2:]), peakons.spectrum([1, 2], [5, 3], 0.5))
    Path("numbered.csv").write_text("n,p,x,sign\n1,1.0,5.0,1\n2,2.0,3.0,1\n")
    for source in ("row_with_n.csv --variables true", "numbered.csv"):
        assert_array_equal(rows(command(f"solve {source} --t-end 0")[0])[:, 2], [1, 2])
    Path("lone.csv").write_text("n,p,x,sign\n1,2.0,5.0,1\n")
    assert_array_equal(rows(command("solve lone.csv --t-end 0")[0]), [0, 1, 2, 5])


@pytest.mark.parametrize(
    ("words", "settings"),
    [
        ("solve run.csv --t-end 30", "alpha = 1, no period, kappa = 0 and no delta"),
        ("solve run.csv --t-end 30 --period 40", "alpha = 1, period = 40"),
        ("solve run.csv --t-end 30 --alpha 3", "alpha = 3, no period"),
        ("evolve run.csv --steps 1 --delta 0.1", "no period, kappa = 0 and delta = 0.1"),
        ("evolve orbit.csv --steps 1 --delta 1", "alpha = 1, no period, kappa = 0 and delta = 1"),
    ],
)
def test_a_restart_names_its_settings(words, settings):
    stop("solve --p 1,2 --x 5,0 --t-end 10 --period 40")
    assert settings in command(words)[1]


def test_the_last_row_of_a_large_wave_restarts():
    run = peakons.solve_wave(lambda x: np.exp(-x * x), [-10, 10], 35, 50078)
    with pytest.warns(peakons.PeakonWarning, match="pressed"):
        rest = peakons.solve(run.p[0], run.x[0], 0)
    grid = np.linspace(-10, 45, 551)
    assert_allclose(rest.wave(grid), run.wave(grid), atol=1e-9)
