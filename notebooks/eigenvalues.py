# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Beyond the paper: eigenvalues from the map
#
# The paper closes by proposing, as future work, an eigenvalue algorithm based on its discrete
# equation. This page tries one. None of it is in the paper, and we do not call it new: it is the
# shifted LR iteration, written in the peakons' variables.
#
# By [Theorem 5.4](theorem_5_4.html#theorem-5.4) the amplitudes tend to the eigenvalues
# $\sigma = 1/\lambda$ of the [Lax matrix](lax_pair.html). With a constant $\delta$ that is slow:
# each step gains only a fixed factor. A better $\delta$ gains far more.
#
# In [the Hankel solution](hankel_solution.html) each eigenvalue carries a *weight*, and a step
# multiplies that weight by $1 + \delta\sigma$. A *pass* of [the solver](solver.html) is two steps
# taken at once, so for a real $\delta$ it multiplies the weight by $(1 + \delta\sigma)^2$. Choosing
# $\delta$ close to $-\lambda$ makes that one weight almost zero. The last peakon is then left far
# behind, and its amplitude is close to $1/\lambda$.
#
# We work in [true variables](two_sets_of_variables.html), which describe a state without depending
# on the next $\delta$, and here call them $p$ and $x$. The *coupling* of two neighbours,
# $e_i = e^{x_{i+1} - x_i}$, is small when they are far apart. The algorithm repeats its first two
# parts, and ends with the third:
#
# 1. **Shift.** The inverse $A$ of the Lax matrix is tridiagonal. Of the two eigenvalues of its last
#    $2 \times 2$ block, take the one nearer to the last diagonal entry. This guess at a $\lambda$
#    is *Wilkinson's shift*. Make a pass with $\delta$ equal to minus the shift.
# 2. **Deflate.** Where an $e_i$ falls below $10^{-30}$, treat the peakons ahead and those behind as
#    separate problems. A peakon on its own is done, and its amplitude is an eigenvalue.
# 3. **Polish.** Rounding errors add up over the passes, above all when the amplitudes have both
#    signs. So check each result against the initial data, by counting the eigenvalues below
#    $1 - 10^{-14}$ and $1 + 10^{-14}$ times the result. If its eigenvalue does not lie between
#    these two, find it by bisection.

# %% tags=["parameters"]
folder = None  # where to save the results
size = 60
seed = 0

# %%
from typing import NamedTuple

import numpy as np

import peakons
from peakons.ledger.checks import Check, Control, fitted_order
from peakons.ledger.evidence import Evidence
from peakons.numerics.flow import double_step
from peakons.numerics.spectra import deflation
from peakons.paper import lax
from peakons.paper.samples import SMALL_PEAKONS
from peakons.paper.trains import largest_errors, trains
from peakons.presentation.tables import Math, Table, Words
from peakons.presentation.typeset import typeset

evidence = Evidence(folder)

# %% [markdown]
# For two peakons the block is the whole of $A$, so the first shift is already exact:

# %%
pair_p, pair_y = SMALL_PEAKONS
pair_gaps = -np.diff(np.log(np.array(pair_y, float)))
pair_sigma, pair_passes = deflation.by_passes(np.array(pair_p, float), pair_gaps)
typeset({"p": pair_p, "e^x": pair_y, "A": lax.tridiagonal(pair_p, pair_y)})
Table(["Passes", Math(r"\lambda_1"), Math(r"\lambda_2")], [[pair_passes, *(1 / pair_sigma)]])

# %% [markdown]
# ## The order of convergence
#
# The shift differs from an exact $\lambda$ by $O(e_{N-1})$, and a pass multiplies $e_{N-1}$ by the
# square of that difference. So one pass should take $e_{N-1}$ to about its cube. To test this, we
# start the last of four peakons further and further back, and fit a power law to $e_{N-1}$ after
# one pass against $e_{N-1}$ before it. For comparison we do the same with the constant $\delta = 1$
# of the paper's Example 1, which should fail the test.

# %%
four_p = np.array([3.0, 1.0, 2.0, 0.5])
before = np.logspace(-4, -9, 6)


def after_a_pass(e, delta):
    _, x = double_step(four_p, np.array([2, 1, 0, np.log(e)]), complex(delta))
    return np.exp(x[-1] - x[-2])


def shift(e):
    g_before = -np.expm1(-1)  # the gap ahead of the last two peakons is 1
    return deflation.wilkinson_shift(four_p[-2], four_p[-1], g_before, e, 1 - e)


shifted = [after_a_pass(e, -shift(e)) for e in before]
constant = [after_a_pass(e, 1) for e in before]
Table(
    [Words("$e_{N-1}$ before"), "After, shifted", Words(r"After, $\delta = 1$")],
    list(zip(before, shifted, constant)),
    digits=3,
)

# %%
evidence.claim(
    "eigenvalues-order",
    "With Wilkinson's shift, a pass roughly cubes exp(xᵢ₊₁ − xᵢ) for the last two peakons.",
    Check(
        "The fitted power against 3, for these four peakons",
        "double",
        abs(fitted_order(before, shifted) - 3),
        0.01,
        Control("A constant δ", abs(fitted_order(before, constant) - 3)),
    ),
    title="Eigenvalues: order",
    rests_on=["solver-double-step"],
)

# %% [markdown]
# ## Accuracy beside `dlasq1`
#
# LAPACK's `dlasq1` is a standard routine for such eigenvalues, and `peakons.spectrum` calls it when
# all amplitudes have one sign. It cannot be used for mixed signs. We compare both methods with
# eigenvalues found by bisection at 60 digits, on several *trains*, or rows of peakons. Their run
# times, and their errors on longer trains, are in `docs/performance.md`.


# %%
class Trial(NamedTuple):
    """The cost on one train, and each method's largest relative error in an eigenvalue."""

    train: str
    passes_each: float
    passes_alone: float
    polished: float
    dlasq1: float | None  # only for amplitudes of one sign
    unshifted: float  # the control


def trial(train, p, x):
    gaps = -np.diff(x)
    rough, passes = deflation.by_passes(p, gaps)
    unshifted = peakons.evolve(p, x, 1.0, 2 * passes, true_variables=True).true_p[-1]
    spectra = [
        peakons.spectrum(p, x),
        rough,
        deflation.polished(p, gaps, rough),
        np.sort(unshifted)[::-1],
    ]
    of_spectrum, of_passes, of_polished, of_unshifted = largest_errors(p, x, spectra)
    of_dlasq1 = of_spectrum if p.min() > 0 else None
    return Trial(train, passes / size, of_passes, of_polished, of_dlasq1, of_unshifted)


trials = [trial(train, p, x) for train, (p, x) in trains(size, seed).items()]
evidence.table(
    "eigenvalues",
    Table(
        ["train", "passes per eigenvalue", "passes alone", "polished", "dlasq1"],
        [
            [row.train, row.passes_each, row.passes_alone, row.polished, row.dlasq1]
            for row in trials
        ],
        digits=2,
        headings=["Train", "Passes per eigenvalue", "Passes alone", "Polished", "dlasq1"],
    ),
    f"The last three columns give the largest relative error in an eigenvalue of {size} peakons: "
    "after the passes, after polishing by bisection, and from LAPACK's dlasq1.",
)

# %%
control = Control("As many steps with a constant δ", min(row.unshifted for row in trials))
of_one_sign = [row for row in trials if row.dlasq1 is not None]
evidence.claim(
    "eigenvalues-accuracy",
    f"On these {len(trials)} trains, every polished eigenvalue has a relative error below 1e-13.",
    Check(
        "Passes alone, on amplitudes of one sign",
        "high precision",
        max(row.passes_alone for row in of_one_sign),
        1e-13,
        control,
    ),
    Check(
        "After polishing, on every train",
        "high precision",
        max(row.polished for row in trials),
        1e-13,
        control,
    ),
    title="Eigenvalues: accuracy",
    rests_on=["solver-double-step", "equation-6"],
)
