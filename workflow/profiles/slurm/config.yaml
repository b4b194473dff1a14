# Sweep batches go to Slurm; the other jobs are short and run where Snakemake does.
executor: slurm
jobs: 50
local-cores: 2
latency-wait: 60
# Add slurm_partition and slurm_account here. With no account named, the executor guesses one.
default-resources:
  mem_mb: 1000
  runtime: 60
# squeue needs no accounting, but the cluster's MinJobAge must be 120 s or more. Below that the
# executor asks sacct instead: see docs/clusters.md.
slurm-status-command: squeue
