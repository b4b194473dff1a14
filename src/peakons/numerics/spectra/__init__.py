"""The conserved eigenvalues: `spectrum`, and three ways to them that use no matrix."""
