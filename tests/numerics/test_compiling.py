"""The kernels without a compiler, without a cache, with a damaged one, and after an edit."""

import errno
import json
import os
import subprocess
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from unittest.mock import patch

import numpy as np
import pytest
from numba.core.caching import IndexDataCacheFile, _CacheLocator
from numpy.testing import assert_allclose

from peakons.numerics import compiling
from peakons.numerics.compiling import compiled
from peakons.numerics.flow import march

RUNS = """
import peakons
runs = [
    peakons.solve([-1, 2, 1], [3, 0, -2], t, period=period, collisions=True)
    for t, period in [(1e6, None), (5, 8)]
]
values = [float(v) for run in runs for v in (*run.x[0], *run.collisions[0][:2])]
"""


HEAD = "from peakons.numerics.compiling import compiled\n"


def output(script, folder=None, **environment):
    command = [sys.executable, "-W", "error", "-B", "-c", script]
    return json.loads(subprocess.check_output(command, cwd=folder, env=os.environ | environment))


def test_solve_runs_uncompiled():
    exec(RUNS, scope := {})
    assert_allclose(output(RUNS + "print(values)", NUMBA_DISABLE_JIT="1"), scope["values"], 1e-11)


def test_a_kernel_compiles_where_no_cache_can_be_written(monkeypatch):
    def read_only(self):
        raise PermissionError

    monkeypatch.setattr(_CacheLocator, "ensure_cache_path", read_only)
    kernel = compiled(march.dot.py_func)
    assert kernel(1 + 2j, 3 + 4j) == 11
    assert kernel.stats.cache_path is None


def test_an_edit_reaches_the_cached_callers_in_other_files(tmp_path):
    (tmp_path / "caller.py").write_text(
        HEAD + "from callee import callee\n@compiled\ndef caller(): return callee()"
    )
    for value in (1, 22):
        (tmp_path / "callee.py").write_text(HEAD + f"@compiled\ndef callee(): return {value}")
        assert output("from caller import caller; print(caller())", tmp_path) == value


def test_a_change_to_the_compilers_options_reaches_the_cache(tmp_path):
    options = Path(compiling.__file__).read_text()
    (tmp_path / "kernel.py").write_text(
        "from options import compiled\n@compiled\ndef divide(x): return 1 / x"
    )
    script = "from kernel import *\ntry: divide(0.0); print(0)\nexcept ZeroDivisionError: print(1)"
    for raises, model in enumerate(['"numpy"', '"python"']):
        (tmp_path / "options.py").write_text(options.replace('"numpy"', model))
        assert output(script, tmp_path) == raises


def kernel_in(folder, **scope):
    """As a new process would find it: `kernel` of kernel.py, with only the cache on disk."""
    path = folder / "kernel.py"
    spec = spec_from_file_location("kernel", path)
    module = module_from_spec(spec)
    vars(module).update(scope)
    with patch.dict(sys.modules, kernel=module):
        spec.loader.exec_module(module)
    return module.kernel


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """The folder in which the kernels of `tmp_path` are cached."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    return tmp_path / "__pycache__"


DAMAGE = {
    "empty": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "zeros": lambda data: bytes(len(data)),
}


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_damaged_cache_is_made_again(tmp_path, cache, ending, damage):
    (tmp_path / "kernel.py").write_text(HEAD + "@compiled\ndef kernel(): return 7")
    kernel_in(tmp_path)()
    (file,) = cache.glob(f"*.{ending}")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    for is_cached in (False, True):
        kernel = kernel_in(tmp_path)
        assert kernel() == 7
        assert bool(kernel.stats.cache_hits) == is_cached


def test_a_full_disk_stops_no_run(tmp_path, cache, monkeypatch):
    def full(self, path):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "kernel.py").write_text(HEAD + "@compiled\ndef kernel(): return 7")
    monkeypatch.setattr(IndexDataCacheFile, "_open_for_write", full)
    assert kernel_in(tmp_path)() == 7
    assert not list(cache.glob("*.nb?"))


@pytest.mark.parametrize(
    "use", ["NUMBER", "settings.NUMBER", "TABLE[1]", "[NUMBER for _ in range(2)][0]", "callee()"]
)
def test_a_changed_constant_of_another_module_reaches_the_cache(tmp_path, cache, use):
    (tmp_path / "kernel.py").write_text(
        f"{HEAD}@compiled\ndef callee(): return NUMBER\n@compiled\ndef kernel(): return {use}"
    )
    for value, is_cached in [(1, False), (22, False), (22, True)]:
        settings = ModuleType("settings")
        settings.NUMBER = value
        kernel = kernel_in(tmp_path, NUMBER=value, TABLE=np.array([0, value]), settings=settings)
        assert kernel() == value
        assert bool(kernel.stats.cache_hits) == is_cached
