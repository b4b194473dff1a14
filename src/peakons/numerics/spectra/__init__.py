"""The conserved eigenvalues: `spectrum`, and two ways to them that use no matrix."""
