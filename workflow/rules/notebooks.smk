for notebook in plan.notebooks:

    rule:
        name:
            notebook.name
        localrule: True
        input:
            notebook.reads,
            job=plan.files[notebook.name],
        output:
            list(for_snakemake_report(notebook)),
        log:
            f"results/logs/{notebook.name}.log",
        conda:
            CONDA
        shell:
            '"$PEAKONS_PYTHON" -P -m peakons.pipeline.runner {input.job:q} >{log:q} 2>&1'
