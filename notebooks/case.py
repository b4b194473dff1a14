# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["title"]
# # A case

# %% tags=["parameters"]
folder = None  # where to save the results
name = "mine"
stem = "case-mine"  # how its files begin
case = {"p": [1, 2], "x": [5, -5], "t_end": 18}  # or "delta" and "steps" in place of "t_end"

# %%
from IPython.display import Markdown, display

import peakons
from peakons.inputs.case import Case
from peakons.ledger import case_checks, case_notes, case_words
from peakons.ledger.checks import NoVerdict
from peakons.ledger.evidence import Evidence
from peakons.ledger.known_results import FORMULAS
from peakons.presentation.motion import Motion
from peakons.presentation.style import math_number
from peakons.presentation.tables import Math, Table, Words

evidence = Evidence(folder)
setup = Case(**case)
title = setup.title or name
by_map = setup.steps is not None


def say(*words):
    display(Markdown(" ".join(words)))


# %% [markdown]
# ## What was run

# %%
with case_notes.heard() as warnings:
    result = setup.run(**case_notes.collisions_if_cheap(setup))
    evidence.trajectory(f"{stem}-trajectory", result)

    more_frames = case_notes.with_more_frames(setup, result)
    wave_map = peakons.plot(more_frames, "map", x_range=setup.x_range, title=title)
    snapshots = peakons.plot(result, "snapshots", x_range=setup.x_range, title=title)
    waterfall = peakons.plot(result, "waterfall", x_range=setup.x_range, title=title)

motion = Motion(result)
say(case_words.what_was_run(setup, motion))
if warnings:
    notes = " ".join(f"Note: {warning}." for warning in warnings)
    evidence.outcome(f"{stem}-warnings", "This run", "", NoVerdict("warning", notes))

# %% [markdown]
# ## What happened

# %%
say(case_words.what_happened(setup, motion))
evidence.figure(f"{stem}-paths", wave_map)
evidence.figure(f"{stem}-2d", snapshots)
evidence.figure(f"{stem}-3d", waterfall)
evidence.animation(stem, result, "The wave, frame by frame.", setup.x_range)

# %%
_, size = result.p.shape
if by_map:
    end = Math(f"n = {result.n[-1]}")
else:
    end = Math(f"t = {math_number(result.t[-1], 4)}", text=f"t = {result.t[-1]:.4g}")
largest, smallest = case_notes.extreme_eigenvalues(setup, result)

summary = Table(
    ["case", "title", "N", "end", "largest eigenvalue", "smallest eigenvalue"],
    [[name, title, size, end, largest, smallest]],
    headings=[
        "Case",
        "Title",
        Math("N"),
        "End",
        Words(r"Largest $\sigma_i$"),
        Words(r"Smallest $\sigma_i$"),
    ],
)
caption = (
    "The case in brief. N is the number of peakons, and the σᵢ are the eigenvalues that are "
    "explained under Checks."
)
if largest is None:
    caption += " They are left out here, because they would take long to compute."
evidence.table(f"{stem}-summary", summary, caption)

# %% [markdown]
# ## Checks
#
# The peakons' [Lax matrix](lax_pair.html) $\mathcal A$ changes as they move, but its eigenvalues
# $\sigma_i$ should not. We test all of them at once through
# $\det(1 + z\mathcal A) = \prod_i (1 + z\sigma_i)$, which is quick to compute for any $z$.

# %%
spectrum = case_checks.spectrum_kept(setup, result)
evidence.outcome(f"{stem}-spectrum", "Spectrum", "The eigenvalues are kept.", spectrum)

if by_map:
    say(
        "Under its hypotheses, [Theorem 5.4](theorem_5_4.html#theorem-5.4) says that each",
        "amplitude tends to an eigenvalue. If the run ends before that, we carry it on, to tell an",
        "orbit that has not yet converged from one that never does.",
    )
    limits = case_checks.limits_met(setup, result)
    evidence.outcome(f"{stem}-theorem-5.4", "Theorem 5.4", "The orbit meets its limits.", limits)
else:
    height = r"(u(x_i) + \kappa)" if setup.kappa else "u(x_i)"
    say(rf"The momentum $\sum p_i$ and the energy $\sum p_i {height}$ should not change either.")
    energy = case_checks.energy_kept(setup, result)
    evidence.outcome(f"{stem}-energy", "Energy", "Momentum and energy are kept.", energy)

if setup.wave:
    say("Those checks concern the peakons. How far is the computed wave from the exact one?")
    error = case_notes.error_from_n(setup, result)
    evidence.outcome(f"{stem}-error", "Error in the wave", "", error)

if setup.formula:
    say("This case can also be compared with a result that is known in another way.")
    statement, *checks = FORMULAS[setup.formula](setup)
    evidence.claim(f"{stem}-formula", statement, *checks, title="Known formula")
