# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # LR transformations
#
# Section 4 of the paper writes the recursions of the
# [orthogonal polynomials](orthogonal_polynomials.html) as matrix factorisations, inverts them, and
# finds peakons in the entries. The result is the discrete peakon equation (24).
#
# Every $Q$ and $E$ below comes from Hankel determinants of seeded rational moments, with a changing
# $\delta^{(n)}$. Square roots are kept as exact surds.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 2
seed = 4
example = {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1}

# %%
from functools import cache

from mpmath import mp

from peakons.inputs.example import Start
from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lr
from peakons.paper.arithmetic import distance, identity, inverse
from peakons.paper.samples import Samples
from peakons.presentation.diagram import dependency_diagram
from peakons.presentation.tables import Table

evidence, samples = Evidence(folder), Samples(seed)
families = [samples.moments(size, steps + 1) for size in sizes]
places = [(moments, n) for moments in families for n in range(steps)]
lower, script_r = cache(lr.lower_factor), cache(lr.script_r_from_factors)

# %% [markdown]
# ## Factor, shift, swap
#
# From here on time runs along the diagonal: step $n$ means $(s, n) = (-n, n)$.
# Let $L$ be lower bidiagonal, with $\sqrt{Q_i}$ on the diagonal and $-\sqrt{E_i}$ below it, and
# $R = L^\top$. Make $\bar L$ and $\bar R$ likewise from $\bar Q$ and $\bar E$.
# A prime marks step $n + 1$. **Lemma 4.1** is Theorem 3.5 in matrix form:
#
# $$\bar L \bar R - \delta I = L R, \qquad R' L' = \bar R \bar L - \delta I. \tag{18}$$
#
# Its proof once prints $RL - \delta I$ for the last expression.


# %%
def first_residual(moments, n, wrong):
    plain, barred = lower(moments, n), lower(moments, n, barred=True)
    shift = moments.deltas[n + wrong] * identity(moments.size)
    return distance(barred @ barred.T - shift, plain @ plain.T)


def second_residual(moments, n, wrong):
    new, barred = lower(moments, n + 1), lower(moments, n, barred=True)
    shift = moments.deltas[n + wrong] * identity(moments.size)
    return distance(new.T @ new, barred.T @ barred - shift)


def proof_residual(moments, n, wrong):
    new, old = lower(moments, n + 1), lower(moments, n, barred=not wrong)
    return distance(new.T @ new, old.T @ old - moments.deltas[n] * identity(moments.size))


evidence.claim(
    "lemma-4.1",
    "The recursions for Q and E are a shifted LR step on bidiagonal matrices.",
    over(places, first_residual, "First equation of (18)", "δ of the next step"),
    over(places, second_residual, "Second equation of (18)", "δ of the next step"),
)
evidence.claim(
    "erratum-lemma-proof",
    "The proof needs the barred factors.",
    over(places, proof_residual, "R′L′ against the barred factors", "RL − δI", printed=True),
    title="Proof of Lemma 4.1",
)

# %% [markdown]
# Put $A = RL$, $\mathcal R = \bar R R^{-1}$ and $\mathcal L = \mathcal R^\top$.
# **Proposition 4.2** says that a step is a similarity, so that it keeps the eigenvalues:
# $A' = \mathcal L^{-1} A \mathcal L = \mathcal R A \mathcal R^{-1}$. **Proposition 4.3** is the
# same step for $A^{-1} = (\mathcal L \mathcal R - I)/\delta$:
#
# $$\frac{\mathcal L' \mathcal R' - I}{\delta'} = \frac{\mathcal R \mathcal L - I}{\delta}.
# \tag{20}$$


# %%
def similarity_residual(moments, n, wrong):
    old, new = (lower(moments, k).T @ lower(moments, k) for k in (n, n + 1))
    upper = script_r(moments, n + wrong)
    undo = inverse(upper)
    return distance([undo.T @ old @ upper.T, upper @ old @ undo], [new, new])


def swap_residual(moments, n, wrong):
    new = lr.discrete_lax_matrix(script_r(moments, n + 1), moments.deltas[n + 1 - wrong])
    return distance(new, lr.discrete_lax_matrix(script_r(moments, n).T, moments.deltas[n]))


evidence.claim(
    "proposition-4.2",
    "One step is a similarity transformation of the tridiagonal matrix.",
    over(places, similarity_residual, "Both forms of (19)", "𝓡 of the next step"),
)
evidence.claim(
    "proposition-4.3",
    "Swapping the factors 𝓛 and 𝓡 gives the next step, after a shift and a scaling.",
    over(places, swap_residual, "Equation (20)", "The same δ on both sides"),
)

# %% [markdown]
# ## The peakons appear
#
# Equation (21) defines $p$ and $x$ by $1 + \delta p_i = \bar Q_i / Q_i$ and
# $e^{x_{i+1} - x_i} = p_i E_i / (p_{i+1} Q_{i+1})$. In those variables, for $j > i$,
#
# $$\mathcal R_{ii} = \sqrt{1 + \delta p_i}, \qquad
# \mathcal R_{ij} = \frac{\delta p_i}{\sqrt{1 + \delta p_i}}
# \sqrt{\frac{p_j e^{x_j}}{p_i e^{x_i}}}. \tag{23}$$
#
# The entries of (20) then give **Theorem 4.4**, the discrete peakon equation:
#
# $$\begin{aligned}
# p_i' + \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'}
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# As (21) fixes only differences of $x$, those are what we compare. The common shift is the
# proof's choice $C = 1$, and the [Hankel solution](hankel_solution.html) checks that too.


# %%
def entries_residual(moments, n, wrong):
    p, y = lr.peakon_variables(moments, n)
    y = [1 / value for value in y] if wrong else y
    return distance(lr.script_r(p, y, moments.deltas[n]), script_r(moments, n))


def step_residual(moments, n, wrong):
    deltas = moments.deltas[n], moments.deltas[n + 1 - wrong]
    p, y = discrete.step(*lr.peakon_variables(moments, n), *deltas)
    return distance([p, [value / y[0] for value in y]], lr.peakon_variables(moments, n + 1))


evidence.claim(
    "equation-23",
    "The entries of 𝓡, in terms of p and x.",
    over(places, entries_residual, "Equation (23) against the factors", "x with the other sign"),
    title="Equation (23)",
)
evidence.claim(
    "theorem-4.4",
    "The variables p and x obey the discrete peakon equation (24).",
    over(places, step_residual, "One step of (24) against the determinants", "δ for δ′"),
)

# %% [markdown]
# ## It is explicit
#
# Although primes stand on both sides, (24) can be solved for $i = 1, 2, \dots$ in turn.

# %%
evidence.figure(
    "figure1",
    dependency_diagram(),
    "Figure 1. What equation (24) needs for peakon i at step n + 1: the old values of that peakon "
    "and those behind it, and the new values of those ahead.",
)

# %% [markdown]
# The formula after Theorem 4.5 spells this out. As printed, its squared sum starts at
# $j = i + 1$, where (24) has $j = i$. On Example 2 the two forms soon part:

# %%
mp.dps = 50
start = Start(**example).precise(6)
forms = {"from j = i": discrete.explicit_step, "as printed": discrete.printed_explicit_step}
Table(
    ["squared sum", "p₁ at n = 6"],
    [[name, float(discrete.orbit(*start, form)[6][0][0])] for name, form in forms.items()],
)


# %%
def explicit_residual(moments, n, wrong):
    form = discrete.printed_explicit_step if wrong else discrete.explicit_step
    p, _ = form(*lr.peakon_variables(moments, n), *moments.deltas[n : n + 2])
    return distance(p, lr.peakon_variables(moments, n + 1)[0])


evidence.claim(
    "explicit-update",
    "The new amplitudes follow explicitly, one by one, once the squared sum starts at j = i.",
    over(places, explicit_residual, "Against the determinants", "From j = i + 1", printed=True),
    title="Explicit update",
)
