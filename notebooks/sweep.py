# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["title"]
# # A sweep

# %% [markdown]
# How fast do peakons reach the limits of [Theorem 5.4](theorem_5_4.html#theorem-5.4)? It says that
# each amplitude $p_i$ tends to an eigenvalue $1/\lambda_i$ of the [Lax matrix](lax_pair.html), that
# each speed settles, and that the peakons part for good.
#
# A *sweep* tries this on many runs: one for each number of peakons $N$, step size $\delta$ and
# random seed. A run draws its start in [true variables](two_sets_of_variables.html), which do not
# depend on $\delta$, and applies [the paper's map (24)](lr_transformations.html#equation-24) until
# all three limits are met. By then the pull of peakon $i$ on the one behind it,
# $e^{x_{i+1} - x_i}$, should be multiplied at each step by
#
# $$\varrho_i = \frac{1 + \delta/\lambda_{i+1}}{1 + \delta/\lambda_i} < 1.$$
#
# The largest of these factors belongs to the pair that parts most slowly. We call it the *rate*
# $\varrho$. It is predicted from the eigenvalues of the start alone, and measured at the run's end.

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
from peakons.presentation.tables import Math, Table, Words

evidence = Evidence(folder)
runs = batch.collect(Sweep(**sweep), saved)

# %% [markdown]
# Each run has a row in the table.

# %%
headings = {
    "n": Math("N"),
    "delta": Math(r"\delta"),
    "seed": "Seed",
    "status": "Theorem 5.4",
    "steps": "Steps",
    "distance": "Distance",
    "rate": Words(r"Measured $\varrho$"),
    "predicted_rate": Words(r"Predicted $\varrho$"),
    "reason": "Reason",
}
columns = batch.Row._fields
table = Table(columns, runs, digits=4, headings=[headings[column] for column in columns])
statuses = Counter(run.status for run in runs)
counts = ", ".join(f"{count:,} {status}" for status, count in statuses.items())
evidence.table(
    stem, table, f"{len(runs):,} cases: {counts}. Distance is how far a run ended from the limits."
)

# %% [markdown]
# If the prediction is right, the runs that met the limits lie on the diagonal of this figure.

# %%
converged = [run for run in runs if run.status == "holds"]
predicted = [1 - run.predicted_rate for run in converged]
measured = [1 - run.rate for run in converged]
sizes = [run.n for run in converged]
labels = (r"predicted $1 - \varrho$", r"measured $1 - \varrho$", "$N$")
evidence.figure(
    stem,
    plots.agreement(predicted, measured, sizes, labels, name),
    "The measured rate against the predicted one, for each run that met the limits. The axes "
    "show 1 − ϱ, so the slowest runs are at the lower left.",
)
