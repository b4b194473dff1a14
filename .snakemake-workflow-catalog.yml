usage:
  mandatory-flags:
    desc: Run in a clone, through `envs/run`, which installs the locked environment. Conda is untested.
    flags: --cores 4
  software-stack-deployment:
    conda: true
  report: true
