# For conda users, from the repository's root. Untested, and not locked.
name: peakons
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - pip
  - pip:
      - --editable ..
