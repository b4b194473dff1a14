"""What a user calls, and the compiled kernels behind it. No files, no plots."""
