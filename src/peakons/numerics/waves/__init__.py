"""Smooth waves as many peakons: `from_wave` and `solve_wave`."""
