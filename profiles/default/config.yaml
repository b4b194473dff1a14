# Snakemake reads this from beside the Snakefile.
rerun-incomplete: true
keep-going: true  # one broken notebook should not hide the other verdicts
nolock: true  # that lock outlives a killed run; workflow/Snakefile takes one that cannot
scheduler: greedy  # no job needs more than one core, so there is nothing to optimise
# No rule has a conda environment. Without this, a user's `use-conda` would still look for conda.
conda-base-path: no-rule-uses-conda
