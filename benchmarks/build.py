"""A full build against as many empty notebooks through stock jupytext, papermill and nbconvert."""

import shutil
import sys
import tempfile
from pathlib import Path

from measuring import publish, run_command

from peakons.paths import PROJECT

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
        built, stock = Path(name, "built"), Path(name, "stock")
        built.mkdir()
        stock.mkdir()
        ours = ["env", f"NUMBA_CACHE_DIR={name}/numba", *ours]
        first, _ = run_command(ours, built)
        idle, _ = run_command(ours, built)
        count = len(list(built.glob("results/notebooks/*.html")))
        (stock / "empty.py").write_text(EMPTY)
        (stock / "Snakefile").write_text(STOCK.replace("COUNT", str(count)))
        # In turn, and the best of three: a lost race for a port costs a stock run a minute.
        rounds = []
        for _ in range(3):
            shutil.rmtree(built / "results")
            shutil.rmtree(built / ".snakemake")
            theirs, _ = run_command([*SNAKEMAKE, "--forceall"], stock)
            rounds.append((theirs, run_command(ours, built)[0]))
        baseline, later = map(min, zip(*rounds))
    times = {
        f"{count} empty notebooks, stock commands": baseline,
        "full build": later,
        "full build, compiling the kernels too": first,
        "nothing to do": idle,
    }
    publish("build", ["run", "seconds", "ratio"], [[k, t, t / baseline] for k, t in times.items()])


if __name__ == "__main__":
    main()
