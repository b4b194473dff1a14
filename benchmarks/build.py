"""A full build against as many empty notebooks through stock jupytext, papermill and nbconvert."""

import sys
import tempfile
from pathlib import Path

from measuring import publish, run_command

from peakons.presentation.pages import PROJECT

EMPTY = """# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% tags=["parameters"]
"""
# Retries, because stock kernels race for ports.
STOCK = """
rule all:
    input: expand("{k}.html", k=range(COUNT))

rule page:
    output: "{k}.html"
    retries: 2
    shell:
        "jupytext --to ipynb empty.py -o {wildcards.k}.in.ipynb && "
        "papermill {wildcards.k}.in.ipynb {wildcards.k}.ipynb && "
        "jupyter nbconvert --to html {wildcards.k}.ipynb"
"""
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "4"]


def main() -> None:
    ours = [*SNAKEMAKE, "--snakefile", str(PROJECT / "Snakefile")]
    with tempfile.TemporaryDirectory() as name:
        cold, warm, stock = (Path(name, part) for part in ("cold", "warm", "stock"))
        for folder in (cold, warm, stock):
            folder.mkdir()
        private_cache = ["env", f"NUMBA_CACHE_DIR={name}/numba"]
        first, _ = run_command([*private_cache, *ours], cold)
        later, _ = run_command([*private_cache, *ours], warm)
        idle, _ = run_command([*private_cache, *ours], warm)
        count = len(list(warm.glob("results/notebooks/*.html")))
        (stock / "empty.py").write_text(EMPTY)
        (stock / "Snakefile").write_text(STOCK.replace("COUNT", str(count)))
        # The best of three: a lost race for a port costs a stock run a minute.
        baseline = min(run_command([*SNAKEMAKE, "--forceall"], stock)[0] for _ in range(3))
    times = {
        f"{count} empty notebooks, stock commands": baseline,
        "full build": later,
        "full build, compiling the kernels too": first,
        "nothing to do": idle,
    }
    publish("build", ["run", "seconds", "ratio"], [[k, t, t / baseline] for k, t in times.items()])


if __name__ == "__main__":
    main()
