# For maintainers. These rules have no outputs, so they always run and Snakemake deletes nothing.


rule compare:
    input:
        EVERYTHING,
        files=snapshot_files,
    log:
        "results/logs/compare.log",
    localrule: True
    conda:
        no_conda
    params:
        python=python,
        action="compare",
    message:
        "The snapshot: {params.action}"
    shell:
        "{params.python:q} -P -m peakons.pipeline report.snapshot {params.action} {input.files:q} 2>&1 | tee {log:q}"


use rule compare as reference with:
    input:
        EVERYTHING,
        files=snapshot_files_and_article,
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
        no_conda
    params:
        python=python,
    message:
        "The rule graph"
    shell:
        "{params.python:q} -P -m peakons.pipeline report.rulegraph >{log:q} 2>&1"


BENCHMARKS = {
    "benchmark": "solver",
    "benchmark_waves": "waves",
    "benchmark_fourier": "waves",  # its name in b802430
    "benchmark_eigenvalues": "eigenvalues",
    "benchmark_build": "build",
    "benchmark_sweep": "sweep",
}

for target, script in BENCHMARKS.items():

    rule:
        name:
            target
        log:
            f"results/logs/{target}.log",
        localrule: True
        conda:
            no_conda
        threads: 1024  # scaled down to all cores, so that nothing runs beside it
        params:
            python=python,
            script=PROJECT / "benchmarks" / f"{script}.py",
        shell:
            "{params.python:q} {params.script:q} 2>&1 | tee {log:q}"
