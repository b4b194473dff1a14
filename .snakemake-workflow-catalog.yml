usage:
  mandatory-flags:
    desc: >-
      The `peakons` package must be installed beside Snakemake. In a clone, `envs/run snakemake`
      does that. docs/workflow.md shows how to use the workflow as a module.
    flags: --cores 4
  software-stack-deployment:
    conda: false
  report: true
