# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Ragnisco limit
#
# The paper's [map](lr_transformations.html) moves peakons with amplitudes $p_i$ and positions $x_i$
# by one time step $\delta$. Small steps follow the peakon ODE. What do infinitely large ones do?
#
# They do the LR step of linear algebra, which factors a matrix and swaps the factors. Let $U$ be
# the upper triangular matrix with $U_{ij} = \sqrt{p_j}\, e^{(x_j - x_i)/2}$, and let a prime mark
# the next step. For positive amplitudes, as the steps grow without bound, the map tends to
#
# {% include "equation-30.md" %}
#
# We call this the **Ragnisco limit**, because the paper says that it is the equation that Ragnisco
# and Bruschi gave in 1996. We prove the limit, write it as a map of amplitudes and positions, and
# find its Lagrangian. Whether it is their equation, we could not check.
#
# In the figure we take one step of the map, and measure the *residual* of (30), its left side minus
# its right. You can also
# [try the limit in the explorer](../explore.html#p=1,2,3&x=14,9,4&delta=inf&n=0).

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [2, 3, 4, 5, 6]
steps = 30
seed = 30

# %%
from fractions import Fraction

import numpy as np

from peakons.ledger.checks import NoVerdict, fitted_order
from peakons.ledger.evidence import Evidence
from peakons.paper import lax, ragnisco
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.presentation import plots
from peakons.presentation.tables import Math, Table
from peakons.presentation.typeset import typeset

evidence = Evidence(folder)
samples = Samples(seed)
states = [samples.peakons(size) for size in sizes]
powers = np.arange(3, 10)
large_deltas = 10.0**powers
approaches = [ragnisco.approach(p, y, large_deltas) for p, y in states]

# %%
curves = {f"$N = {run.size}$": (large_deltas, run.residuals) for run in approaches}
above_them = 10 * np.max([run.residuals[0] for run in approaches])
guide = (large_deltas, above_them * large_deltas[0] / large_deltas)
evidence.figure(
    "ragnisco",
    plots.curves(
        curves, r"$\delta$", "largest entry of the residual of (30)", guides={"slope $-1$": guide}
    ),
    "One step of the map (24) approaches the LR step (30) as δ grows, from random starts of "
    "N positive peakons. The grey line is proportional to 1/δ.",
)

# %%
evidence.note(
    "ragnisco-identification",
    "Ragnisco and Bruschi's equation",
    NoVerdict(
        "not checked",
        "The paper says that the limit δ → ∞ is the peakon lattice of Ragnisco and Bruschi (1996), "
        "but it does not print that lattice. We could obtain only the opening of their article, so "
        "we have not compared the two.",
    ),
)

# %% [markdown]
# ## The lattice
#
# A reader who has Ragnisco and Bruschi's *Peakons, r-matrix and Toda lattice* (Physica A 228,
# 150–159) can make the comparison from this section.
#
# Write $y = e^x$. The paper changes to barred variables. With $\rho_i = \bar y_i/\bar y_{i-1}$ and
# $\rho_1 = 0$, they are given by
#
# $$\rho_{i+1} = \frac{y_{i+1}/y_i}{1 + y_{i+1}/y_i - \rho_i}, \qquad
# \bar p_i = \frac{p_i}{1 - \rho_i}.$$
#
# That fixes only ratios, and we take $\bar y_1 = y_1$. The point of the change is that $U^\top U$
# is then the [Lax matrix](lax_pair.html) $\mathcal A$ of the peakons $\bar p, \bar x$, whose
# eigenvalues the ODE conserves.
#
# The paper gives the entries of $U$ in these variables, and stops there. We go on, and find that a
# step is the following map, up to a common shift of $x$. We call it *the lattice*. Here it is in
# four forms, where $1/\bar y_0 = 0$ and $\bar y_{N+1} = 0$ at every step.
#
# 1. The explicit map:
#    {% include "ragnisco-lattice.md" %}
# 2. The LR step (30), which leaves the common shift open. For $j \ge i$,
#    $$U_{ij}^2 = \bar p_j \bar y_j \Bigl(\frac{1}{\bar y_i} - \frac{1}{\bar y_{i-1}}\Bigr).$$
# 3. The Lagrangian, with $\bar p_i = -\partial L_\infty/\partial \bar x_i$ and
#    $\bar p_i' = \partial L_\infty/\partial \bar x_i'$:
#    {% include "ragnisco-lagrangian.md" %}
# 4. Its equation of motion, in the positions alone at three successive steps:
#    $$e^{\bar x_i'' - \bar x_i'} - e^{\bar x_{i+1}'' - \bar x_i'}
#    = e^{\bar x_i' - \bar x_i} - e^{\bar x_i' - \bar x_{i-1}}.$$
#
# Here is one step for two peakons. Swapping the factors of $\mathcal A$ gives the same matrix as
# taking a step of the explicit map and forming its Lax matrix $\mathcal A'$.

# %%
small_p, small_y = SMALL_PEAKONS
small_u = ragnisco.u_from_barred(small_p, small_y)
next_p, next_y = ragnisco.lattice_step(small_p, small_y)
typeset({r"\bar p": small_p, r"\bar y": small_y, "U": small_u})
typeset({r"\mathcal A = U^\top U": small_u.T @ small_u, r"U U^\top": small_u @ small_u.T})
typeset({r"\bar p'": next_p, r"\bar y'": next_y, r"\mathcal A'": lax.lax_matrix(next_p, next_y)})

# %% [markdown]
# ## Why the map tends to the lattice
#
# With $\delta'$ for the length of the next step, the map is
#
# {% include "equation-24.md" %}
#
# The paper derives it from a shifted LR step: factor $I + \delta \mathcal A = \mathcal L
# \mathcal R$, and swap the factors. As $\delta \to \infty$, the $I$ no longer counts. Each entry of
# $\mathcal R/\sqrt\delta$ is that of $U$ times $\sqrt{\delta p_i/(1 + \delta p_i)}$, or on the
# diagonal divided by it. So $\mathcal R/\sqrt\delta$ tends to $U$, which suggests (30). The proof
# starts from (24) itself, and holds for every number $N$ of peakons.
#
# **Proof of the Ragnisco limit.** Let every $p_i$ be positive, and let $\delta$ and $\delta'$ both
# grow. Each $x_i$ then gains about $\log\delta$, a common drift that $U$ does not see. We take it
# out: in this proof $y'$ is $e^{x'}/\delta$. We use three running sums:
#
# $$S_i = \sum_{j \ge i} p_j y_j, \qquad T_i = \sum_{j<i} \frac{1}{y_j'}, \qquad
# V_i = \sum_{j \le i} \frac{1}{y_j}.$$
#
# *1. Each row of (24) has a limit.* Solved for the new values, the two equations of row $i$ are
#
# $$\begin{aligned}
# p_i' y_i' &= \frac{p_i\, (y_i + \delta S_i)^2}{\delta y_i\, (1 + \delta p_i)}, \\
# p_i' &= \frac{p_i\, (y_i + \delta S_i)}{y_i\, (1 + \delta p_i)}
# - p_i' y_i' \sum_{j<i} \frac{\delta' p_j'}{(1 + \delta' p_j')\, y_j'}.
# \end{aligned}$$
#
# Suppose that the rows before $i$ have positive limits. Then the last sum tends to $T_i$, and the
# row tends to
#
# $$p_i' y_i' = \frac{S_i^2}{y_i}, \qquad p_i' = \frac{S_i}{y_i}(1 - S_i T_i).$$
#
# From these, $T_{i+1} = T_i + 1/y_i' = 1/S_i$. So $S_i T_i$ is 0 in the first row, and
# $S_i/S_{i-1} < 1$ in every later one. Hence $p_i'$ and $y_i'$ have positive limits too, and by
# induction so has every row.
#
# *2. The limit is the step (30).* In any state, and for $j \le i$, multiplying out gives
#
# $$(U^\top U)_{ij} = \sqrt{p_i y_i\, p_j y_j}\; V_j, \qquad
# (U U^\top)_{ij} = \frac{S_i}{\sqrt{y_i y_j}}.$$
#
# In the new state, $V_j' = T_{j+1} = 1/S_j$ and $\sqrt{p_i' y_i'} = S_i/\sqrt{y_i}$ by part 1.
# These turn the first formula into the second, which is (30).
#
# *3. The barred variables have a closed form.* If $\rho_i = V_{i-1}/V_i$, as it is for $i = 1$,
# then $1 - \rho_i = 1/(y_i V_i)$, and the recursion gives $\rho_{i+1} = V_i/V_{i+1}$. So
#
# $$\bar y_i = 1/V_i, \qquad \bar p_i \bar y_i = p_i y_i.$$
#
# That gives the entries of $U$ in form 2. It also turns the formula for $U^\top U$ in part 2 into
# the Lax matrix of $\bar p, \bar y$.
#
# *4. In them, the limit is the lattice.* By parts 3 and 1, $\bar y_i' = 1/T_{i+1} = S_i$ and
# $\bar p_i' = p_i' y_i'/\bar y_i' = S_i/y_i$. As $1/y_i = V_i - V_{i-1}$, that is the explicit map.
#
# ## The lattice is symplectic
#
# The **Lagrangian** $L_\infty$ of form 3 is not in the paper. Its two derivatives say that, along
# the map, $\sum_i (\bar p_i'\, d\bar x_i' - \bar p_i\, d\bar x_i) = dL_\infty$. So the lattice is
# *symplectic*: it keeps the form $\sum_i d\bar p_i \wedge d\bar x_i$, as the peakon ODE does.
#
# **Proof of the Lagrangian.** Written out, the two derivatives of form 3 are
#
# $$\bar p_i \bar y_i = \bar y_i' - \bar y_{i+1}', \qquad
# \bar p_i' = \frac{\bar y_i'}{\bar y_i} - \frac{\bar y_i'}{\bar y_{i-1}}.$$
#
# The equation on the right is the explicit map's formula for $\bar p_i'$. The one on the left,
# summed from $i$ to $N$, is its formula for $\bar y_i'$, and taking differences leads back. Form 4
# equates two formulas for $\bar p_i'$: the right one for the step that arrives there, and the left
# one for the step that leaves.
#
# ## Beyond the paper: a Lagrangian for finite steps
#
# A finite step is symplectic too, after a change of variables like that to the barred ones. Let
# $\hat y_j = (1 + \delta p_j)\, y_j$. The [true variables](two_sets_of_variables.html) $P$ and
# $Y = e^X$ are given by
#
# $$P_i Y_i = p_i y_i, \qquad
# \frac{1}{Y_i} = \frac{1}{y_i} + \sum_{j<i} \frac{\delta p_j}{\hat y_j},$$
#
# and at the next step by the same with $\delta'$. Take $P_i > 0$ and descending $X_i$. Let $\delta$
# be positive, or negative with every $\hat y_j > 0$. Put $D_i = Y_i' - Y_{i+1}'$, with
# $Y_{N+1}' = 0$, and $G_i = 1/Y_{i+1} - 1/Y_i$. Then $P_i = -\partial L/\partial X_i$ and
# $P_i' = \partial L/\partial X_i'$, where the **finite Lagrangian** $L$ is given by
#
# $$\begin{aligned}
# \delta L &= \sum_{i \le N} \frac{D_i}{Y_i} + X_1 - X_N' - \sum_{i<N} f(D_i G_i), \\
# f(z) &= \frac{\sqrt{z^2 + 4z} - z}{2} + 2\, \mathrm{arsinh}\, \frac{\sqrt z}{2}.
# \end{aligned}$$
#
# **Proof of the finite Lagrangian.** The first equation of (24) says that
# $P_i' = p_i\, (y_i + \delta S_i)/\hat y_i$, with $S_i = \sum_{j \ge i} p_j y_j$. The second then
# gives $Y_i' = y_i + \delta S_i$, so $\delta'$ has gone. The running sums drop out of differences:
#
# $$D_i = \hat y_i - y_{i+1}, \qquad G_i = \frac{1}{y_{i+1}} - \frac{1}{\hat y_i},$$
#
# and $D_N = \hat y_N$. From $y_1 = Y_1$ and $\hat y_i = y_i + \delta P_i Y_i$, the formula for
# $G_i$ gives $y_2, y_3, \dots$ in turn. As $G_i > 0$ they are positive, and so is
# $D_i = G_i\, \hat y_i\, y_{i+1}$. The slope $k = f'(z)$ is the positive root of
# $z\, k\, (1 + k) = 1$. At $z = D_i G_i$ that is $k_i = y_{i+1}/D_i$, so that $k_i D_i = y_{i+1}$
# and $k_i G_i = 1/\hat y_i$. Then, for an inner peakon,
#
# $$\begin{aligned}
# -\delta Y_i\, \frac{\partial L}{\partial X_i} &= D_i + k_i D_i - k_{i-1} D_{i-1} \\
# &= \hat y_i - y_i = \delta P_i Y_i, \\
# \frac{\delta}{Y_i'}\, \frac{\partial L}{\partial X_i'} &= G_{i-1} + k_{i-1} G_{i-1} - k_i G_i \\
# &= \frac{1}{y_i} - \frac{1}{\hat y_i} = \frac{\delta P_i'}{Y_i'}.
# \end{aligned}$$
#
# At the two ends, $X_1 - X_N'$ supplies the terms that are missing.
#
# **Related work.** Suris's *A discrete time peakons lattice* (1996) also gives a map for peakons.
# By its abstract, that map lies in the hierarchy of the peakon ODE, is solved by a factorisation,
# and has a Lagrangian. We had only that abstract, so we have not compared the two maps.
#
# ## A clarification and a misprint
#
# <span id="erratum-autonomous"></span>The paper names Ragnisco's equation twice. In section 4 it is
# the limit on this page. In section 1 it is the *autonomous* case of (24), which usually means a
# constant $\delta$. These are different maps. A constant step multiplies the
# [weight](orthogonal_polynomials.html) of each eigenvalue $\lambda$ by $1 + \delta/\lambda$, and
# the lattice multiplies it by $1/\lambda$. So we read "autonomous" as the limit, which has no
# parameter. That makes the two sections agree, and says nothing of the equation of 1996.
#
# <span id="erratum-script-r"></span>Before (30), $U$ is printed as the limit of $R/\sqrt\delta$.
# The bidiagonal $R$ stays bounded, so that limit is zero. The script $\mathcal R$ is meant.

# %% [markdown]
# ## Checks
#
# SymPy checks the identities that the proofs use, in free symbols. The inductions and the signs are
# argued above, in words alone. Each check also runs a *control*, a plausible wrong computation that
# it must reject. A function below returns its formula's result first, and then its control's.

# %%
from dataclasses import replace
from functools import cache, partial
from itertools import cycle

import sympy
from mpmath import mp

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.paper import discrete, lr, spectral
from peakons.paper.arithmetic import distance, matrix, sqrt
from peakons.paper.polynomials import Moments
from peakons.paper.ragnisco import barred_variables, lattice_step, limit_row, limit_step, u_matrix
from peakons.paper.symbols import kinds_of_row, put, symbol_lists, symbols

mp.dps = 150

# %% [markdown]
# ### The limit
#
# For part 1, we take the limits of a row and of one term of its sum, and check
# $T_{i+1} = 1/S_i$. The running sums are free symbols, so this row is any row.


# %%
def limit_of_a_row():
    p, y, behind, T, h, next_h = symbols("p y behind T h next_h")  # h is 1/δ
    S = p * y + behind
    new_p, new_y = limit_row(y, S, T)

    def missed_by(row):
        finite_p, finite_y = row(p, y, behind, T * h, 1 / h)
        return [put(finite_p, h, 0) - new_p, put(finite_y * h, h, 0) - new_y]

    term = discrete.ahead_term(p, y / h, 1 / next_h) / h
    limit_of_term = put(put(term, h, 0), next_h, 0)
    identities = [
        missed_by(discrete.explicit_row),
        limit_of_term - 1 / y,
        new_p * new_y - S**2 / y,
        new_p - S / y * (1 - S * T),
        T + 1 / new_y - 1 / S,
    ]
    return identities, missed_by(discrete.printed_row)


part_1 = proved([()], limit_of_a_row, "1. One row of (24) at δ = ∞", "The squared sum from i + 1")

# %% [markdown]
# For part 2, we check the two products for $N = 1, 2, 3$. An entry is a sum of one term for each
# peakon $k$, which involves only $i$, $j$ and $k$. Those are one, two or three different peakons,
# so these sizes show every kind of term.


# %%
def positive_symbols(size):
    """p and y as squares of symbols, so that their roots can be taken."""
    roots_of_p, roots_of_y = symbol_lists(size, "a b")
    return [root**2 for root in roots_of_p], [root**2 for root in roots_of_y]


def both_products(size):
    p, y = positive_symbols(size)
    U = u_matrix(p, y)
    py = [p_i * y_i for p_i, y_i in zip(p, y)]
    S = [sum(py[i:]) for i in range(size)]
    V = np.cumsum([1 / y_i for y_i in y])
    unswapped = matrix(size, lambda i, j: sqrt(py[i] * py[j]) * V[min(i, j)])

    def missed_with(sums):
        swapped = matrix(size, lambda i, j: sums[max(i, j)] / sqrt(y[i] * y[j]))
        return [U.T @ U - unswapped, U @ U.T - swapped]

    return missed_with(S), missed_with([*S[1:], 0])


part_2 = proved_on_sizes(
    [1, 2, 3], lambda N: {min(N, 3)}, both_products, "2. The entries of (30)", "S over j > i"
)

# %% [markdown]
# For part 3, we check the closed form and the entries of $U$ for $N = 3$. The first peakon is the
# base case, and the second is the first step of the induction. A later step knows the past only
# through $V_{i-1}$ and $y_i$. With the free symbol $1/y_1$ for $V_{i-1}$, the step to the third
# peakon is therefore the general one.


# %%
def barred_without_rho(p, y):
    """The control: the recursion for ρ loses its term −ρ."""
    rho = [0, *(y[i + 1] / (y[i] + y[i + 1]) for i in range(len(y) - 1))]
    p_bar = [p_i / (1 - rho_i) for p_i, rho_i in zip(p, rho)]
    y_bar = np.cumprod([y[0], *rho[1:]])
    return p_bar, y_bar


def closed_form_of_the_bars(size):
    p, y = positive_symbols(size)
    V = np.cumsum([1 / y_i for y_i in y])

    def missed_by(p_bar, y_bar):
        return [[y_bar[i] - 1 / V[i], p_bar[i] * y_bar[i] - p[i] * y[i]] for i in range(size)]

    barred = barred_variables(p, y)
    entries = ragnisco.u_from_barred(*barred) - u_matrix(p, y)
    return [missed_by(*barred), entries], missed_by(*barred_without_rho(p, y))


part_3 = proved_on_sizes(
    [3],
    lambda N: {min(i, 3) for i in range(1, N + 1)},
    closed_form_of_the_bars,
    "3. The barred variables",
    "The recursion without −ρᵢ",
)

# %% [markdown]
# For part 4, we compare one row of the lattice with the limit. That needs only $V_{i-1}$, peakon
# $i$ and the sum behind it, so one symbolic peakon on each side makes both sums free. The identity
# is polynomial in those sums, so it holds for the empty ones at the ends.


# %%
def row_of_the_lattice():
    p, y, T = symbol_lists(3, "p y", "T")  # the peakons ahead, at i, and behind
    new_p, new_y = limit_row(y[1], p[1] * y[1] + p[2] * y[2], T)
    next_T = T + 1 / new_y

    def missed_from(old_p, old_y):
        p_bar, y_bar = lattice_step(old_p, old_y)
        return [y_bar[1] - 1 / next_T, p_bar[1] - new_p * new_y * next_T]

    return missed_from(*barred_variables(p, y)), missed_from(p, y)


part_4 = proved([()], row_of_the_lattice, "4. One row of the lattice", "No bars")

# %% [markdown]
# The residuals in the opening figure should fall like $1/\delta$. We fit their slopes.


# %%
def slope_plus_one(residuals):
    return abs(fitted_order(large_deltas, residuals) + 1)


slope_check = controlled(
    [(run,) for run in approaches],
    lambda run: (slope_plus_one(run.residuals), slope_plus_one(run.unswapped)),
    "Fitted slope of the residual of (30), plus 1",
    "UᵀU on the right",
    method="double",
    tolerance=0.05,
)
listed = [Math(rf"\delta = 10^{{{k}}}", f"δ = {10.0**k:.0e}") for k in powers[::3]]
evidence.table(
    "ragnisco",
    Table(
        ["N", *(f"δ = {delta:.0e}" for delta in large_deltas[::3]), "slope"],
        [
            [run.size, *run.residuals[::3], round(fitted_order(large_deltas, run.residuals), 3)]
            for run in approaches
        ],
        digits=4,
        headings=[Math("N", "N"), *listed, "Slope"],
    ),
    "The largest entry of the residual of (30) after one step of (24), and the fitted power of δ "
    "in it (the slope).",
)

# %% [markdown]
# Then we run three things side by side for many steps: the limit in the paper's variables, the
# lattice, and a dense Cholesky step $U^\top U \mapsto U U^\top$ on the Lax matrix alone.


# %%
def cholesky_orbit(first, shift):
    """The matrices that follow `first`, when each is shifted, factored and swapped."""
    current = mp.matrix(first.tolist())
    shifting = shift * mp.eye(len(first))
    matrices = []
    for _ in range(steps):
        factor = mp.cholesky(current + shifting)
        current = factor.T * factor - shifting
        matrices.append(current.tolist())
    return matrices


def against_cholesky(p, y):
    limit = ([mp.convert(p_i) for p_i in p], [mp.convert(y_i) for y_i in y])
    lattice = barred_variables(*limit)
    first = lax.lax_matrix(*lattice)
    of_the_limit = []
    of_the_lattice = []
    for _ in range(steps):
        limit = limit_step(*limit)
        lattice = lattice_step(*lattice)
        of_the_limit.append(lax.lax_matrix(*barred_variables(*limit)))
        of_the_lattice.append(lax.lax_matrix(*lattice))

    def missed_with(shift):
        return distance(cholesky_orbit(first, shift), [of_the_limit, of_the_lattice], relative=True)

    return missed_with(shift=0), missed_with(shift=1)


cholesky_check = controlled(
    [samples.peakons(1), *states],  # one peakon has no residual to fit, but a map
    against_cholesky,
    f"The limit and the lattice against dense Cholesky steps, {steps} steps at {mp.dps} digits",
    "The shifted step of δ = 1",
    method="high precision",
    tolerance=1e-140,
)
evidence.claim(
    "ragnisco",
    "For positive amplitudes, as δ and δ′ → ∞, equation (24) becomes the unshifted LR step (30). "
    "We write that as a map of p and x, the lattice.",
    part_1,
    part_2,
    part_3,
    part_4,
    slope_check,
    cholesky_check,
    title="Ragnisco limit",
    rests_on=["explicit-update"],
    equations=[30],
)

# %% [markdown]
# ### The two Lagrangians
#
# We take both derivatives of $L_\infty$ on a step of the explicit map. Row $i$ involves only its
# neighbours and one sum behind, so $N = 1$ and $3$ show every kind of row.


# %%
def lattice_lagrangian(y, new_y):
    behind = [*new_y[1:], 0]
    return sum((new_y[i] - behind[i]) / y[i] for i in range(len(y)))


def without_neighbours(y, new_y):
    return sum(new / old for old, new in zip(y, new_y))


def momenta_missed(lagrangian, old, new):
    """p + ∂L/∂x and p′ − ∂L/∂x′, for two states in free symbols. As y = eˣ, ∂/∂x is y ∂/∂y."""
    p, y = old
    new_p, new_y = new
    free_y = sympy.symbols(f"old:{len(y)}")
    free_new_y = sympy.symbols(f"new:{len(y)}")
    L = lagrangian(free_y, free_new_y)
    values = {free: value.as_expr() for free, value in zip(free_y + free_new_y, [*y, *new_y])}
    field = y[0].field

    def derivative(free):
        return field((free * L.diff(free)).xreplace(values))

    before = [p_i + derivative(free) for p_i, free in zip(p, free_y)]
    after = [p_i - derivative(free) for p_i, free in zip(new_p, free_new_y)]
    return before + after


def generates_the_lattice(size):
    old = symbol_lists(size, "p y")
    new = lattice_step(*old)
    right = momenta_missed(lattice_lagrangian, old, new)
    return right, momenta_missed(without_neighbours, old, new)


evidence.claim(
    "lagrangian",
    "The lattice at δ = ∞ comes from a Lagrangian, so it is symplectic.",
    proved_on_sizes(
        [1, 3], kinds_of_row, generates_the_lattice, "Both derivatives", "Without the second sum"
    ),
    rests_on=["ragnisco"],
)

# %% [markdown]
# For the finite $L$, we check the equation for the slope of $f$, and both derivatives on a step of
# (24). Row $i$ depends on those ahead only through $\hat y_{i-1}$ and the sum in $1/Y_i$, and on
# those behind only through $y_{i+1}$ and $S_{i+1}$. One peakon on each side makes all four free, so
# $N = 1$ and $3$ again show every kind of row.


# %%
@cache  # a derivative moves one position, which leaves most arguments as they were
def f(z, math):
    return (math.sqrt(z**2 + 4 * z) - z) / 2 + 2 * math.asinh(math.sqrt(z) / 2)


def arguments_of_f(Y, new_Y):
    return [(new_Y[i] - new_Y[i + 1]) * (1 / Y[i + 1] - 1 / Y[i]) for i in range(len(Y) - 1)]


def terms_without_f(Y, new_Y, math):
    """Of δL."""
    return lattice_lagrangian(Y, new_Y) + math.log(Y[0]) - math.log(new_Y[-1])


def slope_of_f_missed():
    z = sympy.Symbol("z", positive=True)
    slope = f(z, sympy).diff(z)
    return sympy.simplify(z * slope * (1 + slope) - 1)


def generates_a_step(size):
    p, y, delta = symbol_lists(size, "p y", "delta")
    P, Y = spectral.true_variables(p, y, delta)
    new_P, new_Y = discrete.step(p, y, delta, 0)  # with δ′ = 0, these are true variables
    k = [y[i + 1] / ((1 + delta * p[i]) * y[i] - y[i + 1]) for i in range(size - 1)]
    k_is_the_root = [z * k_i * (1 + k_i) - 1 for z, k_i in zip(arguments_of_f(Y, new_Y), k)]

    def tangent(*positions):
        """L with each f replaced by its tangent, which has the same first derivatives."""
        tangents = [k_i.as_expr() * z for k_i, z in zip(k, arguments_of_f(*positions))]
        return (terms_without_f(*positions, sympy) - sum(tangents)) / delta.as_expr()

    derivatives = momenta_missed(tangent, (P, Y), (new_P, new_Y))
    identities = [slope_of_f_missed(), k_is_the_root, derivatives]
    return identities, momenta_missed(tangent, (p, y), (new_P, new_Y))


# %% [markdown]
# We also differentiate $L$ numerically, at 150 digits, with steps of both signs.


# %%
def finite_lagrangian(Y, new_Y, delta):
    sum_of_f = sum(f(z, mp) for z in arguments_of_f(Y, new_Y))
    return (terms_without_f(Y, new_Y, mp) - sum_of_f) / delta


def slopes_missed(old, new, delta):
    """The largest of |p + ∂L/∂x| and |p′ − ∂L/∂x′|, for two states in numbers."""
    p, y = old
    new_p, new_y = new
    positions = [mp.convert(value) for value in [*y, *new_y]]

    def with_one_moved(index, shift):
        moved = positions.copy()
        moved[index] *= mp.exp(shift)
        return finite_lagrangian(moved[: len(p)], moved[len(p) :], delta)

    slopes = [mp.diff(partial(with_one_moved, index), 0) for index in range(len(positions))]
    momenta = [*np.negative(p), *new_p]
    return max(abs(slope - momentum) for slope, momentum in zip(slopes, momenta))


def differentiated(p, y, delta):
    next_delta = Fraction(1, 7)
    new = discrete.step(p, y, delta, next_delta)
    true_old = spectral.true_variables(p, y, delta)
    true_new = spectral.true_variables(*new, next_delta)
    return slopes_missed(true_old, true_new, delta), slopes_missed((p, y), new, delta)


evidence.claim(
    "lagrangian-finite",
    "For positive peakons in descending order, a step of (24) in true variables comes from a "
    "Lagrangian, so it is symplectic. A negative δ must keep every 1 + δp and every exp(x) "
    "positive.",
    proved_on_sizes(
        [1, 3],
        kinds_of_row,
        generates_a_step,
        "Both derivatives",
        "The paper's variables at step n",
    ),
    controlled(
        [(p, y, delta) for (p, y), delta in zip(states, cycle([Fraction(-1, 50), 1, 10]))],
        differentiated,
        "Numerical derivatives of L against the amplitudes",
        "The paper's variables",
        method="high precision",
        tolerance=1e-140,
    ),
    title="Finite Lagrangian",
    rests_on=["explicit-update"],
)

# %% [markdown]
# ### The clarification and the misprint
#
# The table shows how far one step lands from the lattice's amplitudes, which no shift of $x$ can
# change. A finite step is taken in its own true variables, so that it and the lattice start from
# the same matrix.

# %%
finite_deltas = [Fraction(1, 10), 1, 10, 100]


def from_the_lattice(old, new):
    lattice_p, _ = lattice_step(*old)
    new_p, _ = new
    return distance(new_p, lattice_p)


def after_an_infinite_step(p, y):
    return from_the_lattice(barred_variables(p, y), barred_variables(*limit_step(p, y)))


def after_a_finite_step(p, y, delta):
    new = discrete.step(p, y, delta, delta)
    true_old = spectral.true_variables(p, y, delta)
    true_new = spectral.true_variables(*new, delta)
    return from_the_lattice(true_old, true_new)


at_infinity = [after_an_infinite_step(p, y) for p, y in states]
at_finite = [[after_a_finite_step(p, y, delta) for delta in finite_deltas] for p, y in states]
Table(
    ["N", *(f"δ = {float(delta):g}" for delta in finite_deltas), "δ = ∞"],
    [[size, *finite, limit] for size, finite, limit in zip(sizes, at_finite, at_infinity)],
    digits=3,
    headings=[
        Math("N", "N"),
        *(Math(rf"\delta = {float(delta):g}", "δ") for delta in finite_deltas),
        Math(r"\delta = \infty", "δ = ∞"),
    ],
)

# %%
literal = controlled(
    zip(at_infinity, at_finite),
    lambda limit, finite: (limit, min(finite)),
    "Amplitudes after a step at δ = ∞, against the lattice's",
    "A constant δ gives the same map (the best of 0.1, 1, 10 and 100)",
)
evidence.claim(
    "erratum-autonomous",
    "A constant finite δ gives another map than the limit δ → ∞. So sections 1 and 4 speak of the "
    "same map only if “autonomous” means that limit.",
    replace(literal, control=replace(literal.control, source="reading")),
    title="Section 1",
    rests_on=["ragnisco"],
)

# %% [markdown]
# Last, we compare both $\mathcal R/\sqrt\delta$ and $R/\sqrt\delta$ with $U$, at a huge step.

# %%
huge_delta = 10**20


def which_r(size):
    lambdas, weights, _ = Samples(seed).measure(size, 1)
    moments = Moments.of_measure(lambdas, weights, [Fraction(huge_delta)])
    U = u_matrix(*lr.peakon_variables(moments, 0))

    def missed_by(upper):
        return distance(upper.astype(float) / huge_delta**0.5, U.astype(float))

    script_r = lr.script_r_from_factors(moments, 0)
    plain_r = lr.lower_factor(moments, 0).T
    return missed_by(script_r), missed_by(plain_r)


evidence.claim(
    "erratum-script-r",
    "U is the limit of 𝓡/√δ.",
    controlled(
        [(size,) for size in sizes],
        which_r,
        "At δ = 10²⁰",
        "R/√δ",
        method="double",
        tolerance=1e-14,
        printed=True,
    ),
    title="Before (30)",
    rests_on=["equation-23"],
)
