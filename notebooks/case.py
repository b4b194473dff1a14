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
# On a circle the sum takes in every copy a whole period away, and with linear dispersion it is
# $u + \kappa$. The peakons are numbered from 1 by descending position.

# %% tags=["parameters"]
folder = None  # where to save the results
name = "mine"
stem = "case-mine"  # how its files begin
case = {"p": [1, 2], "x": [5, -5], "t_end": 18}  # or "delta" and "steps" in place of "t_end"

# %%
import peakons
from peakons.inputs.case import Case
from peakons.ledger import case_checks, case_notes
from peakons.ledger.checks import NoVerdict
from peakons.ledger.evidence import Evidence
from peakons.ledger.known_results import FORMULAS
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Case(**case)
title = setup.title or name
evidence.heading(title)

with case_notes.heard() as warnings:
    result = setup.run(**case_notes.collisions_if_cheap(setup))
    snapshots, waterfall, wave_map = (
        peakons.plot(result, kind, x_range=setup.x_range, title=title)
        for kind in ("snapshots", "waterfall", "map")
    )
    evidence.trajectory(f"{stem}-trajectory", result)
if warnings:
    text = " ".join(f"Note: {warning}." for warning in warnings)
    evidence.outcome(f"{stem}-warnings", "This run", "", NoVerdict("warning", text))

# %%
evidence.figure(f"{stem}-paths", wave_map)
evidence.figure(f"{stem}-2d", snapshots)
evidence.figure(f"{stem}-3d", waterfall)
evidence.animation(stem, result, title, setup.x_range)

# %%
end = f"t = {result.t[-1]:.4g}" if setup.steps is None else f"n = {result.n[-1]}"
evidence.table(
    f"{stem}-summary",
    Table(
        ["case", "title", "N", "end", "largest eigenvalue", "smallest eigenvalue"],
        [[name, title, result.p.shape[1], end, *case_notes.extreme_eigenvalues(setup, result)]],
    ),
    "The case in brief.",
)

# %% [markdown]
# ## Checks
#
# Both motions keep the eigenvalues $\sigma_i$ of the Lax matrix $\mathcal A$, and so
# $\det(1 + z\mathcal A) = \prod_i (1 + z\sigma_i)$, which costs $O(N)$ for any signs. Under the
# map, [Theorem 5.4](theorem_5_4.html) also gives the limits $p_i \to \sigma_i$. If the run is too
# short to show them, we carry it on to tell "not yet converged" from "fails".
#
# These checks concern the peakons. How well they stand for a smooth wave is another matter, so a
# case that starts from one runs again with another number of peakons.

# %%
kept = case_checks.spectrum_kept(setup, result)
evidence.outcome(f"{stem}-spectrum", "Spectrum", "The eigenvalues are kept.", kept)
if setup.steps is None:
    kept = case_checks.energy_kept(setup, result)
    evidence.outcome(f"{stem}-energy", "Energy", "Momentum and energy are kept.", kept)
else:
    met = case_checks.limits_met(setup, result)
    evidence.outcome(f"{stem}-theorem-5.4", "Theorem 5.4", "The orbit meets its limits.", met)
if setup.wave:
    evidence.outcome(f"{stem}-error", "Error from N", "", case_notes.error_from_n(setup, result))
if setup.formula:
    evidence.claim(f"{stem}-formula", *FORMULAS[setup.formula](setup), title="Known formula")
