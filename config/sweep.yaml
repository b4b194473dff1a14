# envs/run snakemake --cores 4 sweeps --configfile config/sweep.yaml
sweeps:
  rate:
    n: [2, 3, 5, 8]
    delta: [-0.1, 0.1, 0.5, 1, 4]
    seeds: 10
    batch: 50
