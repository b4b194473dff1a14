# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A sweep
#
# How fast do peakons reach the limits of [Theorem 5.4](theorem_5_4.html)? For each $N$, $\delta$
# and seed we draw true variables at random and step until the three limits are met. The pull of a
# peakon on its neighbour, $e^{x_{i+1} - x_i}$, should by then shrink at each step by
#
# $$\varrho_i = \frac{1 + \delta/\lambda_{i+1}}{1 + \delta/\lambda_i}.$$
#
# The largest $\varrho_i$ is the predicted rate, and comes from the initial spectrum alone.

# %% tags=["parameters"]
folder = None  # where to save the results
name = "mine"
stem = "sweep-mine"  # how its files begin
sweep = {"n": [2, 3, 5], "delta": [0.1, 1], "seeds": 5}
saved = None  # the folder of finished batches; with None they are run here

# %%
from collections import Counter

from peakons.inputs.sweep import Sweep
from peakons.ledger.evidence import Evidence
from peakons.pipeline import batch
from peakons.presentation import plots
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Sweep(**sweep)
evidence.heading(name)
cases = batch.collect(setup, saved)
counts = ", ".join(f"{n:,} {status}" for status, n in Counter(c.status for c in cases).items())
evidence.table(stem, Table(batch.Row._fields, cases, digits=4), f"{len(cases):,} cases: {counts}.")

# %%
converged = [case for case in cases if case.status == "holds"]
evidence.figure(
    stem,
    plots.agreement(
        [1 - case.predicted_rate for case in converged],
        [1 - case.rate for case in converged],
        [case.n for case in converged],
        (r"predicted $1 - \varrho$", r"measured $1 - \varrho$", "$N$"),
        name,
    ),
    "The measured rate against the predicted one, for each case that met the limits.",
)
