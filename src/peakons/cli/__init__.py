"""The `peakons` command."""
