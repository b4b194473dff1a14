# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Ragnisco equivalence
#
# Ragnisco and Bruschi gave a discrete peakon lattice in 1996. Section 4 of the paper recovers it
# from [its own equation (24)](lr_transformations.html) as $\delta \to \infty$. In that limit
# $\mathcal R/\sqrt\delta$ tends to the upper triangular $U$ with
# $U_{ij} = \sqrt{p_j}\, e^{(x_j - x_i)/2}$, and the shifted LR step loses its shift:
#
# $$U'^\top U' = U U^\top. \tag{30}$$
#
# The lattice map used below is derived from section 4. We could not obtain the 1996 paper, whose
# equations may differ by ordering or a constant shift, and we claim no comparison with them.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [2, 3, 4, 5, 6]
symbolic_sizes = [2, 3]
steps = 30
seed = 30

# %%
from fractions import Fraction

import numpy as np
import sympy
from mpmath import mp

import peakons
from peakons.ledger.checks import fitted_order, over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax, lr, ragnisco, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import Samples
from peakons.presentation import plots
from peakons.presentation.tables import Table

mp.dps = 150
evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]
deltas = 10.0 ** np.arange(3, 10)

# %% [markdown]
# ## The residual of (30) falls like $1/\delta$
#
# We take one step with the package's own kernel, from fixed $(p, x)$. Every $x$ gains about
# $\log\delta$, a drift that $U$ does not see.


# %%
def residuals(p, y, wrong=False):
    p, x, found = np.array(p, float), np.log(np.array(y, float)), []
    for delta in deltas:
        orbit = peakons.evolve(p, x, delta, 1)
        old, new = (
            ragnisco.u_matrix(*state) for state in zip(orbit.p, orbit.sign * np.exp(orbit.x))
        )
        found.append(distance(new.T @ new, old.T @ old if wrong else old @ old.T))
    return found


slope_check = over(
    states,
    lambda p, y, wrong: abs(fitted_order(deltas, residuals(p, y, wrong)) + 1),
    "Fitted slope of the residual of (30), plus 1",
    "UᵀU on the right",
    method="double",
    tolerance=0.05,
)
evidence.figure(
    "ragnisco",
    plots.curves(
        {f"$N = {len(p)}$": (deltas, residuals(p, y)) for p, y in states},
        r"$\delta$",
        "largest entry of the residual of (30)",
        guides={r"$1/\delta$": (deltas, 1 / deltas)},
    ),
    "One step of (24) approaches the unshifted LR step (30) as δ grows.",
)
rows = [
    [len(p), *residuals(p, y)[::3], round(fitted_order(deltas, residuals(p, y)), 3)]
    for p, y in states
]
evidence.table(
    "ragnisco",
    Table(["N", *(f"δ = {delta:.0e}" for delta in deltas[::3]), "slope"], rows, digits=4),
    "The residual of (30), and its fitted slope against δ on logarithmic axes.",
)

# %% [markdown]
# ## The barred variables
#
# The paper then changes to variables $\bar p, \bar x$, which are the
# [true variables](two_sets_of_variables.html) at $\delta = \infty$. It states that
# $U_{ij}^2 = \bar p_j (e^{\bar x_j - \bar x_i} - e^{\bar x_j - \bar x_{i-1}})$. In them (30)
# becomes the explicit lattice map, with $e^{-\bar x_0} = 0$:
#
# $$e^{\bar x_i'} = \sum_{j \ge i} \bar p_j e^{\bar x_j}, \qquad
# \bar p_i' = e^{\bar x_i'} \bigl(e^{-\bar x_i} - e^{-\bar x_{i-1}}\bigr).$$
#
# We run three things side by side: the recursion (30) in the paper's variables, the lattice map
# and a dense Cholesky step $\mathcal A = U^\top U \mapsto U U^\top$ that knows nothing of peakons.


# %%
def entries_residual(p, y, wrong):
    barred = (p, y) if wrong else ragnisco.barred_variables(p, y)
    return distance(ragnisco.u_from_barred(*barred), ragnisco.u_matrix(p, y))


def lattice_residual(p, y, wrong):
    lattice, worst = (p, y) if wrong else ragnisco.barred_variables(p, y), 0
    for _ in range(steps):
        (p, y), lattice = ragnisco.limit_step(p, y), ragnisco.lattice_step(*lattice)
        worst = max(worst, distance(ragnisco.barred_variables(p, y), lattice, relative=True))
    return worst


def cholesky_residual(p, y, wrong):
    p, y = ([mp.convert(value) for value in values] for values in (p, y))
    dense = mp.matrix(lax.lax_matrix(*ragnisco.barred_variables(p, y)).tolist())
    shift, worst = mp.eye(len(p)) * (0.001 if wrong else 0), 0
    for _ in range(steps):
        factor = mp.cholesky(dense + shift)
        dense, (p, y) = factor.T * factor - shift, ragnisco.limit_step(p, y)
        ours = lax.lax_matrix(*ragnisco.barred_variables(p, y))
        worst = max(worst, distance(dense.tolist(), ours, relative=True))
    return worst


with_one = [samples.peakons(1), *states]  # one peakon has no residual to fit, but a map
recursion_checks = [
    over(with_one, entries_residual, "Entries of U in barred variables", "No bars"),
    over(
        with_one, lattice_residual, f"Recursion against the lattice map, {steps} steps", "No bars"
    ),
    over(
        states,
        cholesky_residual,
        f"Recursion against dense Cholesky steps, {steps} steps at {mp.dps} digits",
        "A shift of 0.001",
        method="high precision",
        tolerance=1e-140,
    ),
]

# %% [markdown]
# ## The limit, in symbols
#
# For small $N$ we need no instances. We step with (24) in the field of rational functions of
# $p$, $e^x$ and $\delta$, divide the new $e^x$ by $\delta$, and let $\delta \to \infty$.


# %%
def at_infinity(ratio):
    """The limit of a rational function as δ, its first variable, grows."""
    delta, degree = ratio.field.ring.gens[0], ratio.denom.degree(0)
    assert ratio.numer.degree(0) <= degree, "the limit is infinite"
    top, bottom = (part.coeff_wrt(delta, degree) for part in (ratio.numer, ratio.denom))
    return ratio.field(top) / ratio.field(bottom)


def symbolic_limit(size):
    """The variables, and their values a step later at δ = ∞."""
    _, delta, *names = sympy.field(f"delta, p1:{size + 1}, y1:{size + 1}", sympy.ZZ)
    p, y = names[:size], names[size:]
    new_p, new_y = discrete.step(p, y, delta, delta)
    return (p, y), ([at_infinity(v) for v in new_p], [at_infinity(v / delta) for v in new_y])


def unequal_entries(old, new, wrong):
    lattice = ragnisco.lattice_step(*(old if wrong else ragnisco.barred_variables(*old)))
    return sum(
        bool(a - b)
        for ours, its in zip(ragnisco.barred_variables(*new), lattice)
        for a, b in zip(ours, its)
    )


limits = [symbolic_limit(size) for size in symbolic_sizes]
evidence.claim(
    "ragnisco",
    "As δ → ∞, equation (24) becomes the unshifted LR step: the lattice of Ragnisco and Bruschi, "
    "in the form that section 4 derives.",
    slope_check,
    *recursion_checks,
    over(
        limits,
        unequal_entries,
        f"Limit of (24) against the lattice map, N in {symbolic_sizes}",
        "No bars",
        method="symbolic",
    ),
    title="Ragnisco equivalence",
)

# %% [markdown]
# ## A clarification and a misprint
#
# Section 1 says that the *autonomous* equation is Ragnisco's. That is right if it means this
# limit, which has no parameter. It is not if it means a constant $\delta$, which multiplies
# each weight by $1 + \delta/\lambda$, and the lattice multiplies it by $1/\lambda$. Below is how
# far one step lands from the lattice's amplitudes, which no shift of $x$ can change. We grant the
# finite step its own true variables, so that both start from the same matrix.


# %%
def from_lattice(p, y, delta):
    if delta is None:  # the limit
        old, new = (
            ragnisco.barred_variables(p, y),
            ragnisco.barred_variables(*ragnisco.limit_step(p, y)),
        )
    else:
        old, new = (spectral.true_variables(*s, delta) for s in discrete.orbit(p, y, [delta] * 2))
    return distance(new[0], ragnisco.lattice_step(*old)[0])


finite = [Fraction(1, 10), 1, 10, 100]
evidence.claim(
    "erratum-autonomous",
    "“Autonomous” has to mean the limit δ → ∞: a constant finite δ gives a different map.",
    over(
        states,
        lambda p, y, wrong: min(from_lattice(p, y, d) for d in (finite if wrong else [None])),
        "Amplitudes after a step at δ = ∞",
        "Read as a constant δ (the best of 0.1, 1, 10 and 100)",
        printed=True,
    ),
    title="Section 1",
)
Table(
    ["N", *(f"δ = {float(delta):g}" for delta in finite), "δ = ∞"],
    [[len(p), *(from_lattice(p, y, delta) for delta in [*finite, None])] for p, y in states],
    digits=3,
)

# %% [markdown]
# Before (30), $U$ is printed as the limit of $R/\sqrt\delta$. The bidiagonal $R$ stays bounded, so
# that limit is zero; the script $\mathcal R$ is meant.


# %%
def limit_residual(size, wrong):
    delta = Fraction(10**20)
    moments = Moments.of_measure(*Samples(seed).measure(size, 1)[:2], [delta])
    upper = lr.lower_factor(moments, 0).T if wrong else lr.script_r_from_factors(moments, 0)
    limit = ragnisco.u_matrix(*lr.peakon_variables(moments, 0))
    return distance(upper.astype(float) / 1e10, limit.astype(float))


evidence.claim(
    "erratum-script-r",
    "U is the limit of 𝓡/√δ.",
    over(
        [(size,) for size in sizes],
        limit_residual,
        "At δ = 10²⁰",
        "R/√δ",
        method="double",
        tolerance=1e-14,
        printed=True,
    ),
    title="Before (30)",
)
