# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A case
#
# Peakons from the config, moved by [the paper's map (24)](lr_transformations.html) or by
# [the ODE solver](solver.html), and the wave $u = \sum_i p_i e^{-|x - x_i|/\alpha}$ that they make.
# They are numbered from 1 by descending position.

# %% tags=["parameters"]
folder = None  # where to save the results
name = "mine"
stem = "case-mine"  # how its files begin
case = {"p": [1, 2], "x": [5, -5], "t_end": 18}  # or "delta" and "steps" in place of "t_end"

# %%
from peakons.inputs.case import Case
from peakons.ledger import case_checks
from peakons.ledger.evidence import Evidence
from peakons.ledger.known_results import FORMULAS
from peakons.presentation import captions, plots
from peakons.presentation.motion import Motion
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Case(**case)
title = setup.title or name
evidence.heading(title)
motion, sigma = Motion(setup.run()), setup.spectrum()
evidence.trajectory(f"{stem}-trajectory", motion)

# %%
evidence.figure(f"{stem}-2d", plots.snapshots(motion, title=title), captions.snapshots(motion))
evidence.figure(f"{stem}-3d", plots.waterfall(motion, title), captions.waterfall(motion))
evidence.figure(f"{stem}-paths", plots.paths(motion, title), captions.paths(motion))
evidence.animation(stem, motion, title)

# %%
evidence.table(
    f"{stem}-summary",
    Table(
        ["case", "title", "N", "end", "largest eigenvalue", "smallest eigenvalue"],
        [[name, title, len(sigma), motion.label(-1), sigma[0], sigma[-1]]],
    ),
    "The case in brief.",
)

# %% [markdown]
# ## Checks
#
# Both motions keep the eigenvalues $\sigma_i$ of the Lax matrix. Under the map,
# [Theorem 5.4](theorem_5_4.html) also gives the limits $p_i \to \sigma_i$. If the run is too short
# to show them, we carry it on to tell "not yet converged" from "fails".

# %%
kept = case_checks.spectrum_kept(setup, motion, sigma)
evidence.outcome(f"{stem}-spectrum", "Spectrum", "The eigenvalues are kept.", kept)
if setup.t_end is None:
    met = case_checks.limits_met(setup, motion, sigma)
    evidence.outcome(f"{stem}-theorem-5.4", "Theorem 5.4", "The orbit meets its limits.", met)
if setup.formula:
    evidence.claim(f"{stem}-formula", *FORMULAS[setup.formula](setup), title="Known formula")
