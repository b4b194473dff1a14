# Sweep batches go to Slurm; the other jobs are short and run where Snakemake does.
executor: slurm
jobs: 50
local-cores: 2
latency-wait: 60
default-resources:
  mem_mb: 1000
  runtime: 60
# These two work on any cluster. Remove them if yours keeps accounts, and name slurm_account above.
slurm-status-command: squeue
slurm-no-account: true
