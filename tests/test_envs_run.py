"""The script envs/run. `uv` is a stand-in that notes how it was called."""

import shutil
import subprocess

import pytest
from conftest import ROOT

UV = """#!/bin/sh
echo "$*" >>"$CALLS"
case "$1" in
    --version) echo "uv ${UV_VERSION:-0.10.1}" ;;
    python) [ -z "$NO_PYTHON" ] && echo /older/python ;;
    venv) for last; do :; done; mkdir -p "$last"; : >"$last/pyvenv.cfg" ;;
    pip) cat >/dev/null; sleep 0.3 ;;
esac
"""


def clone(folder):
    """As much of a clone as the script reads."""
    for name in ("envs/run", "uv.lock", "pyproject.toml"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    return folder


def environment(folder, made_by="home = /usr/bin\n"):
    """A virtual environment, in which someone keeps a file."""
    (folder / "bin").mkdir(parents=True)
    (folder / "pyvenv.cfg").write_text(made_by)
    (folder / "thesis.tex").write_text("mine")
    return folder


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def run(tmp_path):
    (tools := tmp_path / "bin").mkdir()
    for name in ("bash", "cat", "cksum", "dirname", "flock", "mkdir", "rm", "sleep", "touch"):
        if found := shutil.which(name):
            (tools / name).symlink_to(found)
    (tools / "uv").write_text(UV)
    (tools / "uv").chmod(0o755)
    base = {"PATH": tools, "CALLS": tmp_path / "calls", "PEAKONS_VENV": tmp_path / "venv"}

    def started(*command, root=ROOT, cwd=None, **variables):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(
            [root / "envs/run", *command], cwd=cwd, env=base | variables, **pipes
        )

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
    clone(tmp_path)
    ours = shutil.copytree(tmp_path / "bin", tmp_path / ".uv/bin", symlinks=True) / "uv"
    for version, expected in ("0.4.0", ours), ("0.10.1", tmp_path / "bin/uv"):
        process = run("bash", "-c", "command -v uv", root=tmp_path, UV_VERSION=version)
        assert process.communicate()[0] == f"{expected}\n"


def test_a_mirror_is_used(run):
    assert run("sleep", "0", PIP_INDEX_URL="file:///mirror").wait() == 0
    assert "--default-index file:///mirror" in run.calls()


def test_a_mirror_in_pips_own_settings_is_used(run, tmp_path):
    (tmp_path / "bin/python3").write_text("#!/bin/sh\necho file:///from-pip-conf\n")
    (tmp_path / "bin/python3").chmod(0o755)
    assert run("sleep", "0").wait() == 0
    assert "--default-index file:///from-pip-conf" in run.calls()


def test_a_second_clone_leaves_a_users_environment_as_it_is(run, tmp_path):
    theirs = environment(tmp_path / "venv")
    assert run("sleep", "0").wait() == 0
    before = contents(theirs)
    assert theirs / ".stamp" in before

    second = run("sleep", "0", root=clone(tmp_path / "second"))
    message = second.communicate()[1]
    assert second.returncode == 1 and "serves the clone" in message and "PEAKONS_VENV" in message
    assert contents(theirs) == before and "\nvenv " not in run.calls()


def test_a_folder_that_is_no_environment_is_left_as_it_is(run, tmp_path):
    folder = environment(tmp_path / "venv")
    (folder / "pyvenv.cfg").unlink()
    process = run("sleep", "0")
    assert "not a virtual environment" in process.communicate()[1]
    assert contents(folder) == {folder / "thesis.tex": b"mine"}


def test_our_environment_passes_to_a_second_clone_and_loses_nothing(run, tmp_path):
    assert run("sleep", "0").wait() == 0
    (tmp_path / "venv/thesis.tex").write_text("mine")
    assert run("sleep", "0", root=clone(tmp_path / "second")).wait() == 0
    assert "--reinstall" in run.calls() and "--clear" not in run.calls()
    assert (tmp_path / "venv/thesis.tex").read_text() == "mine"


def test_an_earlier_releases_environment_works_after_its_clone_has_moved(run, tmp_path):
    root = clone(tmp_path / "moved")
    earlier = environment(root / ".venv", made_by="home = /usr/bin\nuv = 0.9.0\n")
    (earlier / ".stamp").write_text("/where/it/was|123 456")
    assert run("sleep", "0", root=root, PEAKONS_VENV="").wait() == 0
    assert (earlier / ".stamp").read_text().startswith(f"{root}|")
    assert (earlier / "thesis.tex").exists()


def test_an_environment_whose_python_has_gone_is_made_again(run, tmp_path):
    assert run("sleep", "0").wait() == 0
    (tmp_path / "venv/bin").mkdir()
    (tmp_path / "venv/bin/python").symlink_to(tmp_path / "gone")
    assert run("sleep", "0").wait() == 0
    assert run.calls().count("--allow-existing") == 2


def test_a_relative_environment_lies_where_the_command_was_given(run, tmp_path):
    process = run("bash", "-c", "echo $VIRTUAL_ENV", cwd=tmp_path, PEAKONS_VENV="here")
    assert process.communicate()[0] == f"{tmp_path}/here\n"
    assert f"pip install --quiet --python {tmp_path}/here" in run.calls()


def test_pip_is_that_of_the_environment(run, tmp_path):
    run("pip", "list").communicate()
    assert f"--python {tmp_path}/venv --no-deps pip\n" in run.calls()
