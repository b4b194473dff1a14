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
import re

import numpy as np
from IPython.display import Markdown, display
from scipy.signal import find_peaks

import peakons
from peakons.inputs.case import Case
from peakons.ledger import case_checks, case_notes
from peakons.ledger.checks import NoVerdict
from peakons.ledger.evidence import Evidence
from peakons.ledger.known_results import FORMULAS
from peakons.presentation.motion import Motion
from peakons.presentation.style import math_number
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Case(**case)
title, by_map = setup.title or name, setup.steps is not None
with case_notes.heard() as warnings:
    result = setup.run(**case_notes.collisions_if_cheap(setup))
    wave_map, snapshots, waterfall = (
        peakons.plot(drawn, kind, x_range=setup.x_range, title=title)
        for drawn, kind in [
            (case_notes.with_more_frames(setup, result), "map"),
            (result, "snapshots"),
            (result, "waterfall"),
        ]
    )
    evidence.trajectory(f"{stem}-trajectory", result)
motion, size = Motion(result), result.p.shape[1]
FEW = 6  # values that a sentence can list


def say(*sentences):
    display(Markdown(" ".join(filter(None, sentences))))


def numbers(values, digits=3):
    return ", ".join(math_number(value, digits) for value in values)


def when(k):
    return f"${motion.clock_name} = {math_number(motion.clock[k], motion.digits(k))}$"


# %% [markdown]
# ## What was run


# %%
def the_start():
    wave = setup.wave
    if wave and wave.u0:
        formula = re.sub(r"[`\s]+", " ", wave.u0)
        source = f"the wave u = `{formula}` on $[{numbers(wave.interval, 6)}]$"
    elif wave:
        source = f"a wave given by {len(setup.given.x):,} samples"
    elif size > FEW:
        return f"The run starts from {size:,} peakons."
    else:
        return (
            f"The run starts from peakons with the amplitudes $p = ({numbers(result.p[0], 6)})$ "
            f"at the positions $x = ({numbers(result.x[0], 6)})$."
        )
    return (
        f"The run starts from {source}. It is replaced by {size:,} small peakons, placed at points "
        "called *nodes*."
    )


def the_wave():
    height = r"u + \kappa" if setup.kappa else "u"
    width = "" if setup.alpha == 1 else f"/{math_number(setup.alpha, 6)}"
    text = rf"Together they make the wave ${height} = \sum_i p_i e^{{-|x - x_i|{width}}}$"
    if setup.kappa:
        text += rf", where $\kappa = {math_number(setup.kappa, 6)}$ sets the linear dispersion"
    if setup.period:
        text += (
            f". They are on a circle of length ${math_number(setup.period, 6)}$, so the sum also "
            "includes the copies of each peakon, one period apart"
        )
    return text + "."


def the_accuracy():
    if getattr(result, "error", None) is None:
        return ""
    return (
        "To meet the error asked for, it chose the nodes itself, and extrapolated $u$ from runs on "
        "finer and finer ones. The pictures show that $u$; the paths, the trajectory file and the "
        "table belong to the finest run."
    )


def the_motion():
    span = f"from {when(0)} to {when(-1)}"
    if not by_map:
        return f"[The solver](solver.html) moves them by the Camassa-Holm equation {span}."
    low, high = setup.deltas.min(), setup.deltas.max()
    sizes = rf"\delta = {numbers([low], 6)}"
    if low < high:
        sizes = rf"{numbers([low], 6)} \le \delta \le {numbers([high], 6)}"
    return (
        f"[The paper's map (24)](lr_transformations.html#equation-24) steps them {span}, with step "
        f"size ${sizes}$. This page shows $p$ and $x$ in "
        "[the paper's variables](two_sets_of_variables.html), which depend on the coming step."
    )


say(the_start(), the_wave(), the_motion(), the_accuracy())
if warnings:
    text = " ".join(f"Note: {warning}." for warning in warnings)
    evidence.outcome(f"{stem}-warnings", "This run", "", NoVerdict("warning", text))

# %% [markdown]
# ## What happened


# %%
def the_peaks(k):
    """The crests above zero and the troughs below it that stand out by 2% of the wave's range."""
    if not motion.real[k]:
        return f"At {when(k)} a position is not real, so there is no wave to describe."
    x, u = motion.profile(k, 4000, motion.extent())
    if setup.period:  # begin at a low point, so that the seam cuts no peak in two
        x, u = np.roll([x, u], -abs(u).argmin(), axis=1)
    found, _ = find_peaks(abs(u), prominence=max(0.02 * np.ptp(u), 1e-9 * abs(u).max()))
    parts = [
        f"a {'crest' if u[i] > 0 else 'trough'} of ${numbers([u[i]])}$ at $x = {x[i]:z.1f}$"
        for i in sorted(found, key=lambda i: x[i])
    ]
    if not 0 < len(parts) <= FEW:
        return f"At {when(k)}, $u$ lies between ${numbers([u.min()])}$ and ${numbers([u.max()])}$."
    listed = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    return f"At {when(k)} the wave has {listed}."


def the_collisions():
    if not (met := getattr(result, "collisions", None)):
        return ""
    times = f"{len(met):,} times, first at $t = {numbers([met[0].t], 4)}$"
    if len(met) <= FEW:
        times = f"at $t = {numbers([collision.t for collision in met], 4)}$"
    return (
        f"A peakon collides with an *antipeakon*, one of negative amplitude, {times}. In a "
        "collision the two amplitudes grow without bound but cancel, so the wave stays finite. The "
        "pair then parts with its signs exchanged, as if each had passed through the other."
    )


def the_amplitudes():
    if setup.wave or not 1 < size <= FEW:
        return ""
    first, last = abs(result.p[[0, -1]]).argmax(axis=1) + 1
    text = f"The amplitudes end as $p = ({numbers(result.p[-1])})$."
    if first != last and not by_map and len(set(np.sign(result.p[0]))) == 1:
        text += (
            " Peakons of one sign never cross, but hand their height on: the tallest is peakon "
            f"{first} at the start, and peakon {last} at the end."
        )
    return text


say(the_peaks(0), the_collisions(), *([the_peaks(-1), the_amplitudes()] if len(motion) > 1 else []))

# %%
evidence.figure(f"{stem}-paths", wave_map)
evidence.figure(f"{stem}-2d", snapshots)
evidence.figure(f"{stem}-3d", waterfall)
evidence.animation(stem, result, "The wave, frame by frame.", setup.x_range)

# %%
eigenvalues = case_notes.extreme_eigenvalues(setup, result)
end = f"n = {result.n[-1]}" if by_map else f"t = {result.t[-1]:.4g}"
evidence.table(
    f"{stem}-summary",
    Table(
        ["case", "title", "N", "end", "largest eigenvalue", "smallest eigenvalue"],
        [[name, title, size, end, *eigenvalues]],
    ),
    "The case in brief. N is the number of peakons. The eigenvalues are explained under Checks."
    + " They are left out here, because they would take long to compute." * (None in eigenvalues),
)

# %% [markdown]
# ## Checks
#
# The peakons' [Lax matrix](lax_pair.html) $\mathcal A$ changes as they move, but its eigenvalues
# $\sigma_i$ should not. We test all of them at once through
# $\det(1 + z\mathcal A) = \prod_i (1 + z\sigma_i)$, which is quick to compute for any $z$.

# %%
kept = case_checks.spectrum_kept(setup, result)
evidence.outcome(f"{stem}-spectrum", "Spectrum", "The eigenvalues are kept.", kept)
if by_map:
    say(
        "Under its hypotheses, [Theorem 5.4](theorem_5_4.html#theorem-5.4) says that each",
        "amplitude tends to an eigenvalue. If the run ends before that, we carry it on, to tell an",
        "orbit that has not yet converged from one that never does.",
    )
    met = case_checks.limits_met(setup, result)
    evidence.outcome(f"{stem}-theorem-5.4", "Theorem 5.4", "The orbit meets its limits.", met)
else:
    height = r"(u(x_i) + \kappa)" if setup.kappa else "u(x_i)"
    say(rf"The momentum $\sum p_i$ and the energy $\sum p_i {height}$ should not change either.")
    kept = case_checks.energy_kept(setup, result)
    evidence.outcome(f"{stem}-energy", "Energy", "Momentum and energy are kept.", kept)
if setup.wave:
    say("Those checks concern the peakons. How far is the computed wave from the exact one?")
    error = case_notes.error_from_n(setup, result)
    evidence.outcome(f"{stem}-error", "Error in the wave", "", error)
if setup.formula:
    say("This case can also be compared with a result that is known in another way.")
    evidence.claim(f"{stem}-formula", *FORMULAS[setup.formula](setup), title="Known formula")
