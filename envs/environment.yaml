# For conda users: make this environment, then `pip install -e .` in a clone. Untested.
# Jobs run in the Python that runs Snakemake, so this names no path to the package.
name: peakons
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.14
  - pip
