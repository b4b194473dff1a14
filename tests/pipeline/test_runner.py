import json
import re
import sys
import tempfile

import nbformat
import pytest

from peakons.paths import PROJECT
from peakons.pipeline import jobs, runner

HEADER = """# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% tags=["parameters"]
folder = None
size = 1

# %%
"""
EMPTY_RECORD = """open(folder + '/record.json', 'w').write('{"claims": [], "notes": []}')"""
UNDECLARED = """from peakons.ledger.evidence import Evidence
from peakons.presentation.tables import Table
Evidence(folder).table("mine", Table(["a"], [[1]]), "Mine.")"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def running(code, claims=(), **parameters):
        (tmp_path / "trial.py").write_text(HEADER + code)
        outputs = ["results/records/trial.json", "results/notebooks/trial.ipynb"]
        runner.run(jobs.Notebook("trial.py", outputs, parameters), list(claims))

    return running


@pytest.mark.parametrize(
    ("code", "options", "message"),
    [
        ("pass", {"sise": 2}, "declares no parameter sise"),
        ("import sys; sys.exit(0)\n\n# %%\nassert False", {}, "exited before its last cell"),
        ("pass", {"claims": ["lemma-9"]}, "did not produce lemma-9"),
        ("pass", {}, "recorded nothing. Make `evidence = Evidence"),
        ("1 / 0", {}, "ZeroDivisionError"),
        (UNDECLARED, {}, "add tables.*mine.* to its notebook"),
    ],
)
def test_a_notebook_that_falls_short_is_not_promoted(run, tmp_path, code, options, message):
    with pytest.raises(runner.NotebookError, match=message):
        run(code, **options)
    assert not (tmp_path / "results" / "notebooks").exists()
    assert re.search(message, (tmp_path / "results/logs/trial.failed.json").read_text())


@pytest.mark.parametrize("name", ["trial/notes.txt", "trial.html", "trial"])
def test_a_users_file_in_the_place_of_a_draft_stays(run, tmp_path, name):
    theirs = tmp_path / "results/logs" / name
    theirs.parent.mkdir(parents=True)
    theirs.write_text("mine")
    with pytest.raises(runner.NotebookError, match=r"results/logs/trial\S* is in the way"):
        run("1 / 0")
    assert theirs.read_text() == "mine"


def test_the_draft_of_a_failed_try_goes_once_the_notebook_is_mended(run, tmp_path):
    with pytest.raises(runner.NotebookError):
        run("1 / 0")
    assert (tmp_path / "results/logs/trial.html").exists()
    run(EMPTY_RECORD)
    assert list((tmp_path / "results/logs").iterdir()) == []


def test_a_users_settings_do_not_reach_the_kernel(run, tmp_path, monkeypatch):
    (tmp_path / "startup.py").write_text("import numpy; numpy.seterr(all='raise')")
    monkeypatch.setenv("PYTHONSTARTUP", str(tmp_path / "startup.py"))
    monkeypatch.setenv("PYTHONWARNINGS", "error")
    spec = tmp_path / "jupyter" / "kernels" / "python3" / "kernel.json"
    spec.parent.mkdir(parents=True)
    spec.write_text(json.dumps({"argv": ["false"], "display_name": "", "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))
    monkeypatch.setenv("MPLBACKEND", "module://ipympl.backend_nbagg")
    run(
        "import numpy, warnings; numpy.exp(-1e4); warnings.warn('', ResourceWarning)\n"
        "import sys, pathlib, matplotlib.pyplot as plt; plt.close(plt.figure());"
        " print(sys.prefix, size)\n"
        'pathlib.Path(folder, "record.json").write_text(\'{"claims": [], "notes": []}\');',
        size=1e-3,
    )
    executed = nbformat.read("results/notebooks/trial.ipynb", as_version=4)
    assert executed.cells[-1].outputs[0].text == f"{sys.prefix} 0.001\n"


def test_a_temporary_folder_that_is_short_in_letters_but_long_in_bytes(run, monkeypatch):
    with tempfile.TemporaryDirectory(dir="/tmp", prefix="波" * 32) as folder:
        monkeypatch.setattr(tempfile, "tempdir", folder)
        run(EMPTY_RECORD)
    assert nbformat.read("results/notebooks/trial.ipynb", as_version=4).cells[-1].outputs


# Every build runs the others with their default values.
@pytest.mark.parametrize(
    "name", ["case", "sweep", "example", "printed_values", "two_sets_of_variables"]
)
def test_notebooks_run_with_their_default_parameters_and_save_nothing(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner.execute(PROJECT / "notebooks" / f"{name}.py", {}, tmp_path / "run.ipynb")
    assert [path.name for path in tmp_path.iterdir()] == ["run.ipynb"]
    assert "verdict fails" not in (tmp_path / "run.ipynb").read_text()
