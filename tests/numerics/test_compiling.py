"""The kernels without a compiler, without a cache, and after an edit."""

import json
import os
import subprocess
import sys
from pathlib import Path

from numba.core.caching import _CacheLocator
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
    head = "from peakons.numerics.compiling import compiled\n"
    (tmp_path / "caller.py").write_text(
        head + "from callee import callee\n@compiled\ndef caller(): return callee()"
    )
    for value in (1, 22):
        (tmp_path / "callee.py").write_text(head + f"@compiled\ndef callee(): return {value}")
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
