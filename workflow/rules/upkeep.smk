# For maintainers. These rules have no outputs, so they always run and Snakemake deletes nothing.


rule compare:
    input:
        EVERYTHING,
        files=[
            f
            for f in outputs("paper")
            if f.endswith((".csv", ".json", ".ipynb")) or Path(f).match("figure?.png")
        ],
        texts=[f for f in rules.site.output if f.endswith(".md")],
    log:
        "results/logs/compare.log",
    localrule: True
    conda:
        CONDA
    params:
        python=python,
        action="compare",
    message:
        "The snapshot: {params.action}"
    shell:
        "{params.python:q} -P -m peakons.pipeline report.snapshot {params.action} {input.files:q} {input.texts:q} 2>&1 | tee {log:q}"


use rule compare as reference with:
    log:
        "results/logs/reference.log",
    localrule: True
    params:
        action="refresh",


rule rulegraph:
    log:
        "results/logs/rulegraph.log",
    localrule: True
    conda:
        CONDA
    params:
        python=python,
        project=PROJECT,
    shell:
        "(cd {params.project:q} && {params.python:q} -m snakemake --rulegraph --configfile config/sweep.yaml"
        " | tred | dot -Tsvg -Grankdir=LR -Gnodesep=0.06 -Nheight=0.25 >docs/rulegraph.svg) 2>{log:q}"


for script in ("solver", "fourier", "eigenvalues", "build", "sweep"):
    target = "benchmark" if script == "solver" else f"benchmark_{script}"

    rule:
        name:
            target
        log:
            f"results/logs/{target}.log",
        localrule: True
        conda:
            CONDA
        threads: 1024  # scaled down to all cores, so that nothing runs beside it
        params:
            python=python,
            script=PROJECT / "benchmarks" / f"{script}.py",
        shell:
            "{params.python:q} {params.script:q} 2>&1 | tee {log:q}"
