"""What the releases read and wrote. docs/releases.md has the commit behind each of data/v?."""

import io
import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT, reference
from numpy.testing import assert_allclose, assert_array_equal

import peakons
from peakons.cli.main import main
from peakons.inputs.config import load
from peakons.inputs.sweep import Sweep
from peakons.pipeline import batch
from peakons.pipeline.guard import Guard

DATA = ROOT / "tests" / "data" / "v1"
RUNS = {
    "case-yaml": "evolve case.yaml",
    "case-json": "solve case.json",
    "listed": "evolve config.yaml --case listed",
    **{
        name: f"solve config.yaml --case {name}"
        for name in ("measured", "wider", "bump", "sampled")
    },
    **{name: f"solve ../v2/case.yaml --case {name}" for name in ("ring", "ripple")},
}


@pytest.fixture
def table(capsys, monkeypatch):
    monkeypatch.chdir(DATA)

    def written_by(command):
        assert main(command.split()) == 0
        return np.genfromtxt(io.StringIO(capsys.readouterr().out), delimiter=",", names=True)

    return written_by


def stored(name):
    return np.genfromtxt(next(DATA.parent.glob(f"v?/run-{name}.csv")), delimiter=",", names=True)


@pytest.mark.parametrize("name", RUNS)
def test_a_case_gives_what_it_gave(table, name):
    now, then = table(RUNS[name]), stored(name)
    assert now.dtype.names == then.dtype.names
    assert_allclose(now.tolist(), then.tolist(), rtol=2e-9, atol=2e-9)  # 10 tol for each run


@pytest.mark.parametrize(
    ("name", "command"),
    [("case-yaml", "evolve --delta 1 --steps 0"), ("measured", "solve --t-end 0")],
)
def test_a_trajectory_opens_at_its_last_state(table, name, command):
    assert_array_equal(table(f"{command} run-{name}.csv"), stored(name)[-3:])


def test_a_config_opens_whole():
    config, _ = load(
        [ROOT / "config/paper.yaml", ROOT / "config/config.yaml", DATA / "config.yaml"]
    )
    assert "hump" not in config.cases
    assert (config.cases["overtaking"].t_end, config.cases["overtaking"].p) == (12, [1, 3])
    assert (config.examples.example1.steps, config.examples.example1.snapshots) == (30, [0, 30])
    assert config.sweeps["small"].model_dump() == {
        "n": [2, 3],
        "delta": [0.5, 1],
        "seeds": 2,
        "amplitudes": (1, 2),
        "gaps": (1, 3),
        "max_steps": 10_000,
        "batch": 4,
    }


@pytest.mark.parametrize("saved", ["v1/replicated/results/sweeps/sweep-s", "v2/sweep-s"])
def test_a_sweep_batch_of_either_version(saved):
    rows = batch.collect(Sweep(n=2, delta=1, seeds=2), DATA.parent / saved)
    assert [(row.seed, row.status, row.steps) for row in rows] == [
        (0, "holds", 64),
        (1, "holds", 64),
    ]


@pytest.mark.parametrize("version", ["v1", "v2", "v3"])
def test_pickled_results_open_whole(version):
    saved = pickle.loads((DATA.parent / version / "results.pickle").read_bytes())
    pair, times, grid = ([-1, 2], [5, -5]), [0, 3, 6], np.linspace(-9, 9, 19)
    fresh = {
        "orbit": peakons.evolve([1, 2, 3], [14, 9, 4], 1, 3),
        "solution": peakons.solve(*pair, times, collisions=True),
        "circle": peakons.solve([-1, 2], [5, -25], times, period=20, alpha=2, collisions=True),
        "wave": peakons.solve_wave(
            np.sin, [0, 2 * np.pi], [0, 1, 3], 12, period=2 * np.pi, kappa=0.3, collisions=True
        ),
    }
    assert list(saved) == list(fresh)[: {"v1": 2, "v2": 4, "v3": 4}[version]]
    for name, then in saved.items():
        now = fresh[name]
        assert (type(then), repr(then)) == (type(now), repr(now))
        assert_allclose(then.wave(grid), now.wave(grid), atol=1e-8)
        if name == "orbit":
            fields = ["n", "sign", *["true_p", "true_x"] * (version != "v1")]
        else:
            fields = ["t", "u", "momentum", "energy", "alpha"]
            hits = [[(hit.t, hit.x, *hit.pair) for hit in run.collisions] for run in (then, now)]
            assert_allclose(*hits, atol=1e-8)
        for field in ["p", "x", *fields]:
            assert_allclose(getattr(then, field), getattr(now, field), rtol=1e-7, atol=1e-8)
        peakons.write_csv(then, text := io.StringIO())
        assert text.getvalue().count("\n") == 1 + now.p.size


@pytest.mark.parametrize("name", ["line", "circle"])
def test_a_pickled_smooth_wave_gives_what_it_gave(name):
    wave = pickle.loads((DATA.parent / "v3/smooth-waves.pickle").read_bytes())[name]
    then = reference("v3/smooth-waves.json")[name]
    assert (wave.error, wave.t.tolist()) == (then["error"], then["t"])
    assert wave.p.shape == (2, then["peakons"])
    assert_allclose(wave.wave(np.linspace(-4, 4, 9)), then["wave"], rtol=0, atol=1e-12)


def test_a_case_with_an_error_meets_it_as_it_did(table):
    now, then = table("solve ../v3/case.yaml --case asked --write wave"), stored("asked")
    assert now.dtype.names == then.dtype.names
    assert_allclose(now[["t", "x"]].tolist(), then[["t", "x"]].tolist(), atol=1e-12)
    assert_allclose(now["u"], then["u"], rtol=0, atol=2e-2)  # the error asked for, for each run


@pytest.mark.parametrize(
    ("version", "results"), [("v1", "v1/replicated/results"), ("v2", "v2"), ("v3", "v3")]
)
def test_the_ledger_keeps_its_ids_and_fields(built, version, results):
    now, then = built.claims(), json.loads((DATA.parent / results / "claims.json").read_text())
    assert set(json.loads((DATA.parent / version / "claim-ids.json").read_text())) <= now.keys()
    for note in then.get("notes", []):
        assert note.keys() <= built.claims("notes")[note["id"]].keys()
    for claim in then["claims"]:
        assert claim.keys() <= now[claim["id"]].keys()
        assert claim["checks"][0].keys() <= now[claim["id"]]["checks"][0].keys()
        assert claim["link"] == now[claim["id"]]["link"]
        if claim.get("proof"):
            assert now[claim["id"]]["proof"] in ("words", "words and SymPy")


def test_a_replicate_folder_is_known_as_ours_unless_it_was_edited(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DATA / "replicated", tmp_path / "dir"))
    guard = Guard(["results/claims.json", "results/tables/ragnisco.csv", "results/explore.html"])
    guard.refuse_to_overwrite()
    Path("results/claims.json").write_text("mine")
    with pytest.raises(ValueError, match="would overwrite"):
        guard.refuse_to_overwrite()
