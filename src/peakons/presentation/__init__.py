"""Plots, tables and pages."""

KINDS = ("snapshots", "waterfall", "map", "paths")  # of `peakons.plot`
