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
# Small steps of the [discrete peakon equation](lr_transformations.html) follow the ODE. What do
# infinitely large ones do? We call that the **Ragnisco limit**. With a prime for the next step, the
# equation is
#
# $$\begin{aligned}
# p_i' &+ \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# It came from a shifted LR step, $\mathcal L \mathcal R = I + \delta \mathcal A$ followed by a swap
# of the factors. As $\delta \to \infty$, the $I$ no longer counts. Let $U$ be the upper triangular
# matrix with $U_{ij} = \sqrt{p_j}\, e^{(x_j - x_i)/2}$. Each entry of $\mathcal R/\sqrt\delta$ is
# that of $U$ times $\sqrt{\delta p_i/(1 + \delta p_i)}$, or on the diagonal divided by it. So
# $\mathcal R/\sqrt\delta$ tends to $U$. The step loses its shift:
#
# $$U'^\top U' = U U^\top. \tag{30}$$
#
# **What this page shows, and what it does not.** We prove that (24) tends to (30), and write (30)
# as a map of amplitudes and positions, a *lattice*. The paper says that this is the peakon lattice
# that Ragnisco and Bruschi gave in 1996, but it prints no lattice, and we could not obtain their
# paper. So we could not check that the two are the same. For a reader who has their paper, the next
# section gives our lattice in several forms, to make the comparison quick.
#
# You can [try the limit in the explorer](../explore.html#p=1,2,3&x=14,9,4&delta=inf&n=0).

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [2, 3, 4, 5, 6]
steps = 30
seed = 30

# %%
from dataclasses import replace
from fractions import Fraction
from itertools import cycle

import numpy as np
import sympy
from mpmath import mp

import peakons
from peakons.ledger.checks import controlled, fitted_order, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax, lr, ragnisco, spectral
from peakons.paper.arithmetic import distance, matrix, sqrt
from peakons.paper.polynomials import Moments
from peakons.paper.ragnisco import barred_variables, lattice_step, limit_row, limit_step, u_matrix
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.paper.symbols import kinds_of_row, put, symbol_lists, symbols
from peakons.presentation import plots
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

mp.dps = 150
evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]
deltas = 10.0 ** np.arange(3, 10)

# %% [markdown]
# ## The lattice
#
# Write $y = e^x$. The paper changes to barred variables, which are the
# [true variables](two_sets_of_variables.html) at $\delta = \infty$: those that can be read off the
# Lax matrix $\mathcal A = U^\top U$. With $\rho_i = \bar y_i/\bar y_{i-1}$ and $\rho_1 = 0$,
#
# $$\rho_{i+1} = \frac{y_{i+1}/y_i}{1 + y_{i+1}/y_i - \rho_i}, \qquad
# \bar p_i = \frac{p_i}{1 - \rho_i}.$$
#
# That fixes only ratios, and we take $\bar y_1 = y_1$. The paper gives the entries of $U$ in these
# variables, and prints no more. Going on, we find that, up to a common shift of $x$, a step is the
# following map, *the lattice*. Here it is in four forms, where $1/\bar y_0 = 0$ and
# $\bar y_{N+1} = 0$ at every step.
#
# 1. The explicit map:
#    $$\bar y_i' = \sum_{j \ge i} \bar p_j \bar y_j, \qquad
#    \bar p_i' = \bar y_i' \Bigl(\frac{1}{\bar y_i} - \frac{1}{\bar y_{i-1}}\Bigr).$$
# 2. The LR step, which leaves the common shift open. For $j \ge i$,
#    $$U'^\top U' = U U^\top, \qquad
#    U_{ij}^2 = \bar p_j \bar y_j \Bigl(\frac{1}{\bar y_i} - \frac{1}{\bar y_{i-1}}\Bigr).$$
# 3. The Lagrangian, with $\bar p_i = -\partial L_\infty/\partial \bar x_i$ and
#    $\bar p_i' = \partial L_\infty/\partial \bar x_i'$:
#    $$L_\infty = \sum_{i \le N} e^{\bar x_i' - \bar x_i}
#    - \sum_{i<N} e^{\bar x_{i+1}' - \bar x_i}.$$
# 4. Its equation of motion, in the positions alone at three successive steps:
#    $$e^{\bar x_i'' - \bar x_i'} - e^{\bar x_{i+1}'' - \bar x_i'}
#    = e^{\bar x_i' - \bar x_i} - e^{\bar x_i' - \bar x_{i-1}}.$$
#
# As a small case, let the barred variables be the two peakons of the [Lax pair](lax_pair.html).
# Swapping the factors of their matrix gives the Lax matrix of the lattice's next state.

# %%
U, after = ragnisco.u_from_barred(*SMALL_PEAKONS), lattice_step(*SMALL_PEAKONS)
typeset({r"\bar p": SMALL_PEAKONS[0], r"\bar y": SMALL_PEAKONS[1]})
typeset({"U": U, r"\mathcal A = U^\top U": U.T @ U, r"U U^\top": U @ U.T})
typeset({r"\bar p'": after[0], r"\bar y'": after[1], r"\mathcal A'": lax.lax_matrix(*after)})

# %% [markdown]
# ## Proof for every $N$
#
# Let every $p_i$ be positive, and let $\delta$ and $\delta'$ both grow. Each $x_i$ then gains about
# $\log\delta$, a common drift that $U$ does not see. We take it out: from here on $y'$ is
# $e^{x'}/\delta$. We start from the explicit form of (24), and use three running sums:
#
# $$S_i = \sum_{j \ge i} p_j y_j, \qquad T_i = \sum_{j<i} \frac{1}{y_j'}, \qquad
# V_i = \sum_{j \le i} \frac{1}{y_j}.$$
#
# **1. The limit.** *In words:* the explicit form of (24) depends on the new peakons ahead of $i$
# only through $\sum_{j<i} \delta' p_j' e^{-x_j'}/(1 + \delta' p_j')$. As $e^{x_j'} = \delta y_j'$,
# that sum times $\delta$ tends to $T_i$. Row $i$ has no pole at $1/\delta = 0$, and there it reads
#
# $$p_i' = \frac{S_i}{y_i}(1 - S_i T_i), \qquad p_i' y_i' = \frac{S_i^2}{y_i}.$$
#
# From these, $T_{i+1} = T_i + 1/y_i' = 1/S_i$, whatever $T_i$ was. The base case is $T_1 = 0$.
# After it $S_i T_i = S_i/S_{i-1} < 1$, so every $p_i'$ is positive, and no denominator vanishes in
# the limit. By induction on $i$, every row of (24) has this limit. *By machine:* the limits of one
# term and of the row, and $T_{i+1} = 1/S_i$, with the sums as free symbols.


# %%
def the_limit():
    p, y, behind, T, h, next_h = symbols("p y behind T h next_h")  # h is 1/δ
    S = p * y + behind
    new_p, new_y = limit_row(y, S, T)

    def residual(row):
        finite_p, finite_y = row(p, y, behind, T * h, 1 / h)
        return [put(finite_p, h, 0) - new_p, put(finite_y * h, h, 0) - new_y]

    term = put(put(discrete.ahead_term(p, y / h, 1 / next_h) / h, h, 0), next_h, 0)
    displayed = [new_p - S / y * (1 - S * T), new_p * new_y - S**2 / y, T + 1 / new_y - 1 / S]
    steps = [residual(discrete.explicit_row), term - 1 / y, displayed]
    return steps, residual(discrete.printed_row)


# %% [markdown]
# **2. It is the step (30).** *In words:* in any state, and for $j \le i$,
#
# $$(U^\top U)_{ij} = \sqrt{p_i y_i\, p_j y_j}\; V_j, \qquad
# (U U^\top)_{ij} = \frac{S_i}{\sqrt{y_i y_j}}.$$
#
# In the new state, $V_j' = T_{j+1} = 1/S_j$ and $\sqrt{p_i' y_i'} = S_i/\sqrt{y_i}$ by part 1.
# These turn the first formula into the second, which is (30). *By machine:* the two formulas for
# $N = 1, 2, 3$. Each side is a sum of one term for each peakon $k$, which involves only $i$, $j$
# and $k$. Those are one, two or three different peakons, so these sizes show every kind of term.


# %%
def both_products(size):
    p, y = ([root**2 for root in roots] for roots in symbol_lists(size, "a b"))
    U, w = u_matrix(p, y), [a * b for a, b in zip(p, y)]
    S, V = [sum(w[i:]) for i in range(size)], np.cumsum([1 / b for b in y])
    first = matrix(size, lambda i, j: sqrt(w[i] * w[j]) * V[min(i, j)])

    def residual(S):
        second = matrix(size, lambda i, j: S[max(i, j)] / sqrt(y[i] * y[j]))
        return [U.T @ U - first, U @ U.T - second]

    return residual(S), residual([*S[1:], 0])


# %% [markdown]
# **3. The barred variables.** *In words:* by induction on $i$, they are $\bar y_i = 1/V_i$ and
# $\bar p_i \bar y_i = p_i y_i$. That gives the entries of $U$ above, and turns the first formula of
# part 2 into the Lax matrix of $\bar p, \bar y$. *By machine:* the two formulas and the entries of
# $U$, for $N = 3$. The first peakon is the base case, and the second is the first step. A later
# step, from $i$ to $i + 1$, knows the past only through $V_{i-1}$ and $y_i$. With the free symbol
# $1/y_1$ for $V_{i-1}$, the step to the third peakon is therefore the general one.
#
# **4. The lattice.** *In words:* by part 3, $\bar y_i' = 1/T_{i+1}$ and
# $\bar p_i' = p_i' y_i'\, T_{i+1}$. With the row of part 1, these are $S_i$ and $S_i/y_i$, which is
# the explicit map. *By machine:* that comparison for one row. It needs only $V_{i-1}$, peakon $i$
# and the sum behind, so one symbolic peakon for each sum makes both free. The identity is
# polynomial in those sums, so it holds for the empty ones at the ends.


# %%
def closed_form_of_the_bars(size):
    p, y = ([root**2 for root in roots] for roots in symbol_lists(size, "a b"))
    V = np.cumsum([1 / b for b in y])

    def residual(p_bar, y_bar):
        return [[y_bar[i] - 1 / V[i], p_bar[i] * y_bar[i] - p[i] * y[i]] for i in range(size)]

    entries = ragnisco.u_from_barred(*barred_variables(p, y)) - u_matrix(p, y)
    slipped = [0, *(y[i + 1] / (y[i] + y[i + 1]) for i in range(size - 1))]  # ρ, without its −ρ
    wrong = [p[i] / (1 - slipped[i]) for i in range(size)], np.cumprod([y[0], *slipped[1:]])
    return [residual(*barred_variables(p, y)), entries], residual(*wrong)


def the_lattice():
    p, y, T = symbol_lists(3, "p y", "T")  # ahead, i, behind
    new_p, new_y = limit_row(y[1], p[1] * y[1] + p[2] * y[2], T)
    next_T = T + 1 / new_y

    def residual(old):
        (_, p_bar, _), (_, y_bar, _) = lattice_step(*old)
        return [y_bar - 1 / next_T, p_bar - new_p * new_y * next_T]

    return residual(barred_variables(p, y)), residual((p, y))


proof = [
    proved([()], the_limit, "1. One row of (24) at δ = ∞", "The squared sum from j = i + 1"),
    proved_on_sizes(
        [1, 2, 3], lambda N: {min(N, 3)}, both_products, "2. The entries of (30)", "S over j > i"
    ),
    proved_on_sizes(
        [3],
        lambda N: {min(i, 3) for i in range(1, N + 1)},
        closed_form_of_the_bars,
        "3. The barred variables",
        "The recursion without −ρᵢ",
    ),
    proved([()], the_lattice, "4. One row of the lattice", "No bars"),
]

# %% [markdown]
# ## On numbers
#
# We take one step of (24) in floating point, from fixed $(p, x)$. The residual of (30), its left
# side minus its right, should fall like $1/\delta$.


# %%
def residuals(p, y):
    """Of (30) at each δ, and of its control, which does not swap the factors."""
    p, x, found = np.array(p, float), np.log(np.array(y, float)), []
    for delta in deltas:
        orbit = peakons.evolve(p, x, delta, 1)
        old, new = (u_matrix(*state) for state in zip(orbit.p, orbit.sign * np.exp(orbit.x)))
        found.append([distance(new.T @ new, old @ old.T), distance(new.T @ new, old.T @ old)])
    return np.transpose(found).tolist()


runs = [(len(p), *residuals(p, y)) for p, y in states]
slope_check = controlled(
    runs,
    lambda _, *both: [abs(fitted_order(deltas, found) + 1) for found in both],
    "Fitted slope of the residual of (30), plus 1",
    "UᵀU on the right",
    method="double",
    tolerance=0.05,
)
evidence.figure(
    "ragnisco",
    plots.curves(
        {f"$N = {size}$": (deltas, found) for size, found, _ in runs},
        r"$\delta$",
        "largest entry of the residual of (30)",
        guides={r"$1/\delta$": (deltas, 1 / deltas)},
    ),
    "One step of (24) approaches the unshifted LR step (30) as δ grows.",
)
rows = [[size, *found[::3], round(fitted_order(deltas, found), 3)] for size, found, _ in runs]
evidence.table(
    "ragnisco",
    Table(["N", *(f"δ = {delta:.0e}" for delta in deltas[::3]), "slope"], rows, digits=4),
    "The residual of (30) after one step of (24), and the fitted power of δ in it (the slope).",
)

# %% [markdown]
# Then we run three things side by side for many steps: the limit in the paper's variables, the
# lattice, and a dense Cholesky step $U^\top U \mapsto U U^\top$ on the Lax matrix alone.


# %%
def against_cholesky(p, y):
    limit = [[mp.convert(value) for value in values] for values in (p, y)]
    lattice, ours = barred_variables(*limit), []
    first = mp.matrix(lax.lax_matrix(*lattice).tolist())
    for _ in range(steps):
        limit, lattice = limit_step(*limit), lattice_step(*lattice)
        ours.append([lax.lax_matrix(*barred_variables(*limit)), lax.lax_matrix(*lattice)])

    def residual(shift):
        dense, found = first, []
        for _ in ours:
            factor = mp.cholesky(dense + shift * mp.eye(len(p)))
            dense = factor.T * factor - shift * mp.eye(len(p))
            found.append([dense.tolist()] * 2)
        return distance(found, ours, relative=True)

    return residual(0), residual(1)


evidence.claim(
    "ragnisco",
    "For positive amplitudes, as δ and δ′ → ∞, equation (24) becomes the unshifted LR step (30). "
    "We write that as a map of p and x, the lattice. We did not have Ragnisco and Bruschi's "
    "equation of 1996 to compare it with.",
    *proof,
    slope_check,
    controlled(
        [samples.peakons(1), *states],  # one peakon has no residual to fit, but a map
        against_cholesky,
        f"The limit and the lattice against dense Cholesky steps, {steps} steps at {mp.dps} digits",
        "The shifted step of δ = 1",
        method="high precision",
        tolerance=1e-140,
    ),
    title="Ragnisco limit",
    rests_on=["explicit-update"],
    equations=[30],
)

# %% [markdown]
# ## The lattice is symplectic
#
# The **Lagrangian** $L_\infty$ is not in the paper. That it generates the lattice means that, along
# the map, $\sum_i (\bar p_i'\, d\bar x_i' - \bar p_i\, d\bar x_i) = dL_\infty$. So the lattice is
# *symplectic*: it keeps the form $\sum_i d\bar p_i \wedge d\bar x_i$, as the peakon ODE does.
#
# **Proof for every $N$.** *In words:* differentiating $L_\infty$ gives
#
# $$\bar p_i \bar y_i = \bar y_i' - \bar y_{i+1}', \qquad
# \bar p_i' = \frac{\bar y_i'}{\bar y_i} - \frac{\bar y_i'}{\bar y_{i-1}}.$$
#
# The second equation is the explicit map's second. The first is the difference of rows $i$ and
# $i + 1$ of the map's first, and summing it from $i$ to $N$ gives that back. The equation of motion
# equates the two formulas for $\bar p'$, from the step before it and from the step after.
# *By machine:* both derivatives on a step of the explicit map. Row $i$ involves only its neighbours
# and one sum behind, so $N = 1$ and $3$ show every kind of row.


# %%
def lattice_lagrangian(x, new_x, exp):
    new_y = [*map(exp, new_x), 0]
    return sum((new_y[i] - new_y[i + 1]) / exp(x[i]) for i in range(len(x)))


def momenta_missed(lagrangian, old, new):
    """p + ∂L/∂x and p′ − ∂L/∂x′, for two states (p, y) in free symbols."""
    x, new_x = (sympy.symbols(f"{name}:{len(old[0])}") for name in ("x", "new_x"))
    at = {a: sympy.log(b.as_expr()) for a, b in zip(x + new_x, [*old[1], *new[1]])}
    L, field = lagrangian(x, new_x, sympy.exp), old[0][0].field
    return [field(L.diff(a).subs(at)) - p for a, p in zip(at, [*np.negative(old[0]), *new[0]])]


def generates_the_lattice(size):
    def without_neighbours(x, new_x, exp):
        return sum(exp(new - old) for old, new in zip(x, new_x))

    old = symbol_lists(size, "p y")
    new = lattice_step(*old)
    return [momenta_missed(L, old, new) for L in (lattice_lagrangian, without_neighbours)]


evidence.claim(
    "lagrangian",
    "The lattice at δ = ∞ comes from a Lagrangian, so it is symplectic.",
    proved_on_sizes(
        [1, 3], kinds_of_row, generates_the_lattice, "Both derivatives", "Without the second sum"
    ),
    rests_on=["ragnisco"],
)

# %% [markdown]
# ## Beyond the paper: a Lagrangian for finite steps
#
# A finite step is symplectic too, in the [true variables](two_sets_of_variables.html) $P$ and
# $Y = e^X$. They are given by $P_i Y_i = p_i y_i$ and
# $1/Y_i = 1/y_i + \sum_{j<i} \delta p_j/\hat y_j$, where $\hat y_j = (1 + \delta p_j)\, y_j$, and
# at the next step by the same with $\delta'$. Take $P_i > 0$ and descending $X_i$. Let $\delta$ be
# positive, or negative with every $\hat y_j > 0$. Put $D_i = Y_i' - Y_{i+1}'$, with $Y_{N+1}' = 0$,
# and $G_i = 1/Y_{i+1} - 1/Y_i$. Then $P_i = -\partial L/\partial X_i$ and
# $P_i' = \partial L/\partial X_i'$, where
#
# $$\begin{aligned}
# \delta L &= \sum_{i \le N} \frac{D_i}{Y_i} + X_1 - X_N' - \sum_{i<N} f(D_i G_i), \\
# f(z) &= \frac{\sqrt{z^2 + 4z} - z}{2} + 2 \operatorname{arsinh} \frac{\sqrt z}{2}.
# \end{aligned}$$
#
# **Proof for every $N$.** *In words:* the first equation of (24) says that
# $P_i' = p_i\, (y_i + \delta S_i)/\hat y_i$, with $S_i = \sum_{j \ge i} p_j y_j$. The second then
# gives $Y_i' = y_i + \delta S_i$, so $\delta'$ has gone. The running sums drop out of differences:
#
# $$D_i = \hat y_i - y_{i+1}, \qquad G_i = \frac{1}{y_{i+1}} - \frac{1}{\hat y_i},$$
#
# and $D_N = \hat y_N$. From $y_1 = Y_1$ and $\hat y_i = y_i + \delta P_i Y_i$, the second of these
# gives $y_2, y_3, \dots$ in turn. As $G_i > 0$ they are positive, and so is
# $D_i = G_i\, \hat y_i\, y_{i+1}$. The slope $k = f'(z)$ is the positive root of
# $z\, k\, (1 + k) = 1$. At $z = D_i G_i$ that is $k_i = y_{i+1}/D_i$, so that $k_i D_i = y_{i+1}$
# and $k_i G_i = 1/\hat y_i$. Then, for an inner peakon,
#
# $$\begin{aligned}
# -\delta Y_i\, \frac{\partial L}{\partial X_i} &= D_i + k_i D_i - k_{i-1} D_{i-1}
# = \hat y_i - y_i = \delta P_i Y_i, \\
# \frac{\delta}{Y_i'}\, \frac{\partial L}{\partial X_i'} &= G_{i-1} + k_{i-1} G_{i-1} - k_i G_i
# = \frac{1}{y_i} - \frac{1}{\hat y_i} = \frac{\delta P_i'}{Y_i'}.
# \end{aligned}$$
#
# At the two ends, $X_1 - X_N'$ supplies the terms that are missing. *By machine:* the equation for
# the slope, and both derivatives on a step of (24), in free symbols. Row $i$ depends on those ahead
# only through $\hat y_{i-1}$ and the sum in $1/Y_i$, and on those behind only through $y_{i+1}$ and
# $S_{i+1}$. One peakon on each side makes all four free, so $N = 1$ and $3$ show every kind of row.
#
# **On instances,** we also differentiate $L$ numerically, at 150 digits, with steps of both signs.
# The control is the same $L$ in the paper's variables.
#
# **Related work.** Suris's *A discrete time peakons lattice* (1996), which the paper does not cite,
# may contain this map in true variables. By its abstract, its map lies in the hierarchy of the
# peakon ODE, is solved by a factorisation, and has a Lagrangian. We had only that abstract, so we
# could not compare the equations.


# %%
def f(z, math):
    return (math.sqrt(z**2 + 4 * z) - z) / 2 + 2 * math.asinh(math.sqrt(z) / 2)


def arguments_of_f(y, new_y):
    return [(new_y[i] - new_y[i + 1]) * (1 / y[i + 1] - 1 / y[i]) for i in range(len(y) - 1)]


def scaled_lagrangian(x, new_x, exp, sum_of_f):
    """δL."""
    z = arguments_of_f([*map(exp, x)], [*map(exp, new_x)])
    return lattice_lagrangian(x, new_x, exp) + x[0] - new_x[-1] - sum_of_f(z)


def generates_a_step(size):
    p, y, delta = symbol_lists(size, "p y", "delta")
    old, new = spectral.true_variables(p, y, delta), discrete.step(p, y, delta, 0)  # δ′ = 0: true
    k = [y[i + 1] / ((1 + delta * p[i]) * y[i] - y[i + 1]) for i in range(size - 1)]
    roots = [z * k_i * (1 + k_i) - 1 for z, k_i in zip(arguments_of_f(old[1], new[1]), k)]
    z = sympy.Symbol("z", positive=True)
    slope = f(z, sympy).diff(z)

    def tangent(*at):
        """L with each f replaced by its tangent, which has the same first derivatives."""
        slopes = [k_i.as_expr() for k_i in k]
        return scaled_lagrangian(*at, lambda z: sum(np.multiply(slopes, z))) / delta.as_expr()

    right = [roots, sympy.simplify(z * slope * (1 + slope) - 1), momenta_missed(tangent, old, new)]
    return right, momenta_missed(tangent, (p, y), new)


def differentiated(p, y, delta):
    def scaled(*x):
        return scaled_lagrangian(
            x[: len(p)], x[len(p) :], mp.exp, lambda z: sum(f(a, mp) for a in z)
        )

    def residual(old, new):
        x = [mp.log(mp.convert(value)) for value in old[1] + new[1]]
        slopes = [mp.diff(scaled, x, orders) for orders in np.eye(len(x), dtype=int).tolist()]
        return max(abs(a - delta * b) for a, b in zip(slopes, [*np.negative(old[0]), *new[0]]))

    both = discrete.orbit(p, y, pair := [delta, Fraction(1, 7)])
    return residual(*(spectral.true_variables(*s, d) for s, d in zip(both, pair))), residual(*both)


evidence.claim(
    "lagrangian-finite",
    "For positive peakons, a step of (24) in true variables comes from a Lagrangian, so it is "
    "symplectic. A negative δ must keep every 1 + δp and every exp(x) positive.",
    proved_on_sizes(
        [1, 3],
        kinds_of_row,
        generates_a_step,
        "Both derivatives",
        "The paper's variables at step n",
    ),
    controlled(
        [(*state, delta) for state, delta in zip(states, cycle([Fraction(-1, 50), 1, 10]))],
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
# ## A clarification and a misprint
#
# Section 1 says that the *autonomous* equation is Ragnisco's. That agrees with section 4 if it
# means this limit, which has no parameter. It does not if it means a constant $\delta$, which
# multiplies each [weight](orthogonal_polynomials.html) by $1 + \delta/\lambda$, where the lattice
# multiplies it by $1/\lambda$. The table below shows how far one step lands from the lattice's
# amplitudes, which no shift of $x$ can change. The finite step is taken in its own true variables,
# so that both start from the same matrix.

# %%
finite = [Fraction(1, 10), 1, 10, 100]


def from_lattice(old, new):
    return distance(new[0], lattice_step(*old)[0])


def at_infinity(p, y):
    return from_lattice(barred_variables(p, y), barred_variables(*limit_step(p, y)))


def at_each_finite(p, y):
    return [
        from_lattice(*(spectral.true_variables(*s, d) for s in discrete.orbit(p, y, [d, d])))
        for d in finite
    ]


literal = controlled(
    states,
    lambda p, y: (at_infinity(p, y), min(at_each_finite(p, y))),
    "Amplitudes after a step at δ = ∞",
    "A constant δ (the best of 0.1, 1, 10 and 100)",
)
evidence.claim(
    "erratum-autonomous",
    "In our reading, “autonomous” has to mean the limit δ → ∞: a constant finite δ gives a "
    "different map.",
    replace(literal, control=replace(literal.control, source="reading")),
    title="Section 1",
    rests_on=["ragnisco"],
)
Table(
    ["N", *(f"δ = {float(delta):g}" for delta in finite), "δ = ∞"],
    [[len(p), *at_each_finite(p, y), at_infinity(p, y)] for p, y in states],
    digits=3,
)

# %% [markdown]
# Before (30), $U$ is printed as the limit of $R/\sqrt\delta$. The bidiagonal $R$ stays bounded, so
# that limit is zero; the script $\mathcal R$ is meant.


# %%
def which_r(size):
    moments = Moments.of_measure(*Samples(seed).measure(size, 1)[:2], [Fraction(10**20)])
    limit = u_matrix(*lr.peakon_variables(moments, 0))

    def residual(upper):
        return distance(upper.astype(float) / 1e10, limit.astype(float))

    return residual(lr.script_r_from_factors(moments, 0)), residual(lr.lower_factor(moments, 0).T)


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
