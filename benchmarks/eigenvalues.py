"""Eigenvalues by shifted passes against LAPACK's dlasq1, as `spectrum` calls it."""

from functools import partial

import numpy as np
from measuring import best_time, publish

import peakons
from peakons.numerics.spectra import deflation
from peakons.paper.trains import largest_errors, trains

SIZES = [200, 2000]
CHECKED = 20  # eigenvalues of each train, evenly spread, that are bisected in decimals

rows: list[list[object]] = []
for size in SIZES:
    for name, (p, x) in trains(size).items():
        peer, ours = partial(peakons.spectrum, p, x), partial(deflation.eigenvalues, p, -np.diff(x))
        peer_error, error = largest_errors(p, x, [peer(), ours()], every=size // CHECKED)
        seconds, apart = best_time(ours), np.abs(ours() / peer() - 1).max()
        beside = [seconds / best_time(peer), peer_error, apart] if p.min() > 0 else [None] * 3
        rows.append([size, name, seconds, error, *beside])
columns = ["N", "train", "seconds", "error", "time / dlasq1's", "dlasq1's error"]
publish("eigenvalues", [*columns, "largest difference from dlasq1"], rows)
