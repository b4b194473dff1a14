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
# infinitely large ones do? With a prime for the next step, the equation is
#
# $$\begin{aligned}
# p_i' &+ \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# It came from a shifted LR step, $\mathcal L \mathcal R = I + \delta \mathcal A$ followed by a swap
# of the factors. As $\delta \to \infty$, the $I$ no longer counts. Each entry of
# $\mathcal R/\sqrt\delta$ is that of $U$ times $\sqrt{\delta p_i/(1 + \delta p_i)}$, or on the
# diagonal divided by it. So it tends to $U$, which is the upper triangular matrix with
# $U_{ij} = \sqrt{p_j}\, e^{(x_j - x_i)/2}$. The step loses its shift:
#
# $$U'^\top U' = U U^\top. \tag{30}$$
#
# **What this page shows, and what it does not.** We prove that (24) tends to (30), and work out the
# lattice that (30) describes. The paper says that this is the peakon lattice that Ragnisco and
# Bruschi gave in 1996, but it prints no lattice, and we could not obtain their paper. That the two
# are the same is therefore the paper's word, which we could not check.
#
# You can [try the limit in the explorer](../explore.html#p=1,2,3&x=14,9,4&delta=inf&n=0).

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [2, 3, 4, 5, 6]
steps = 30
seed = 30

# %%
from fractions import Fraction

import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import controlled, fitted_order, proved
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax, lr, ragnisco, spectral
from peakons.paper.arithmetic import distance, matrix, sqrt
from peakons.paper.polynomials import Moments
from peakons.paper.ragnisco import barred_variables, lattice_step, limit_row, limit_step, u_matrix
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.paper.symbols import put, symbol_lists, symbols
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
# That fixes only ratios, and we take $\bar y_1 = y_1$. The paper states that
# $U_{ij}^2 = \bar p_j \bar y_j (1/\bar y_i - 1/\bar y_{i-1})$, where $1/\bar y_0 = 0$, and prints
# no more. Going on, we find that, up to a common shift of $x$, a step is this explicit map, *the
# lattice*:
#
# $$\bar y_i' = \sum_{j \ge i} \bar p_j \bar y_j, \qquad
# \bar p_i' = \bar y_i' \Bigl(\frac{1}{\bar y_i} - \frac{1}{\bar y_{i-1}}\Bigr).$$
#
# In the small case, the barred variables are the two peakons of the [Lax pair](lax_pair.html).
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
# $e^{x'}/\delta$. We assume the explicit form of (24), and use three running sums:
#
# $$S_i = \sum_{j \ge i} p_j y_j, \qquad T_i = \sum_{j<i} \frac{1}{y_j'}, \qquad
# V_i = \sum_{j \le i} \frac{1}{y_j}.$$
#
# **1. The limit.** *By machine,* with the sums as free symbols: row $i$ of (24) has no pole at
# $1/\delta = 0$, the term that a new peakon adds to $\delta$ times the sum ahead becomes $1/y'$,
# and the row becomes
#
# $$p_i' = \frac{S_i}{y_i}(1 - S_i T_i), \qquad p_i' y_i' = \frac{S_i^2}{y_i}.$$
#
# From these, $T_{i+1} = T_i + 1/y_i' = 1/S_i$, whatever $T_i$ was. *In words:* the base case is
# $T_1 = 0$. After it $S_i T_i = S_i/S_{i-1} < 1$, so every $p_i'$ is positive, and no denominator
# vanishes in the limit. By induction on $i$, every row of (24) has this limit. The last has
# $S_N = p_N y_N$.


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
# **2. It is the step (30).** *By machine:* in any state, and for $j \le i$,
#
# $$(U^\top U)_{ij} = \sqrt{p_i y_i\, p_j y_j}\; V_j, \qquad
# (U U^\top)_{ij} = \frac{S_i}{\sqrt{y_i y_j}}.$$
#
# *In words:* each side is a sum of one term for each peakon $k$, so $N \le 3$ covers every kind of
# term. In the new state, $V_j' = T_{j+1} = 1/S_j$ and $\sqrt{p_i' y_i'} = S_i/\sqrt{y_i}$ by
# part 1. These turn the first formula into the second, which is (30).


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
# **3. The barred variables** are $\bar y_i = 1/V_i$ and $\bar p_i \bar y_i = p_i y_i$, which gives
# the paper's entries of $U$, and turns the first formula of part 2 into the Lax matrix of
# $\bar p, \bar y$. *By machine:* the two formulas, and the entries of $U$, hold for three symbolic
# peakons. *In words:* the first is the base case. The step from $i$ to $i + 1$ knows the past only
# through $V_{i-1}$ and $y_i$. With the free symbol $1/y_1$ for $V_{i-1}$, the step from the second
# peakon to the third is therefore the general one.
#
# **4. The lattice.** So $\bar y_i' = 1/T_{i+1}$ and $\bar p_i' = p_i' y_i'\, T_{i+1}$.
# *By machine:* with the row of part 1 and free sums, these are the lattice's values. The lattice's
# row $i$ needs only $V_{i-1}$, peakon $i$ and the sum behind, so a peakon for each sum makes both
# free. *In words:* the identity is polynomial in those sums, so it holds for the empty ones at the
# ends.


# %%
def closed_form_of_the_bars():
    p, y = ([root**2 for root in roots] for roots in symbol_lists(3, "a b"))
    V = np.cumsum([1 / b for b in y])

    def residual(p_bar, y_bar):
        return [[y_bar[i] - 1 / V[i], p_bar[i] * y_bar[i] - p[i] * y[i]] for i in range(3)]

    entries = ragnisco.u_from_barred(*barred_variables(p, y)) - u_matrix(p, y)
    slipped = [0, *(y[i + 1] / (y[i] + y[i + 1]) for i in range(2))]  # ρ, without its −ρ
    wrong = [p[i] / (1 - slipped[i]) for i in range(3)], np.cumprod([y[0], *slipped[1:]])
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
    proved([(1,), (2,), (3,)], both_products, "2. The entries of (30)", "S summed over j > i"),
    proved([()], closed_form_of_the_bars, "3. The barred variables", "The recursion without −ρᵢ"),
    proved([()], the_lattice, "4. One row of the lattice", "No bars"),
]

# %% [markdown]
# ## On numbers
#
# We take one step with the package's own kernel, from fixed $(p, x)$. The residual of (30) should
# fall like $1/\delta$.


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
    "The residual of (30), and its fitted slope against δ on logarithmic axes.",
)

# %% [markdown]
# Then we run three things side by side for many steps: the limit in the paper's variables, the
# lattice, and a dense Cholesky step $U^\top U \mapsto U U^\top$ that knows nothing of peakons.


# %%
def entries(p, y):
    def residual(barred):
        return distance(ragnisco.u_from_barred(*barred), u_matrix(p, y))

    return residual(barred_variables(p, y)), residual((p, y))


def limit_orbit(p, y):
    """The limit's next states, in barred variables."""
    for _ in range(steps):
        p, y = limit_step(p, y)
        yield barred_variables(p, y)


def against_the_lattice(p, y):
    ours = list(limit_orbit(p, y))

    def residual(state):
        return distance(ours, [state := lattice_step(*state) for _ in ours], relative=True)

    return residual(barred_variables(p, y)), residual((p, y))


def against_cholesky(p, y):
    p, y = ([mp.convert(value) for value in values] for values in (p, y))
    ours = [lax.lax_matrix(*state) for state in limit_orbit(p, y)]

    def residual(shift):
        dense, found = mp.matrix(lax.lax_matrix(*barred_variables(p, y)).tolist()), []
        for _ in ours:
            factor = mp.cholesky(dense + shift * mp.eye(len(p)))
            dense = factor.T * factor - shift * mp.eye(len(p))
            found.append(dense.tolist())
        return distance(found, ours, relative=True)

    return residual(0), residual(1)


with_one = [samples.peakons(1), *states]  # one peakon has no residual to fit, but a map
evidence.claim(
    "ragnisco",
    "As δ → ∞, equation (24) becomes the unshifted LR step (30), whose lattice we work out. "
    "That this is Ragnisco and Bruschi's equation of 1996 is the paper's word, which we could not "
    "check.",
    *proof,
    slope_check,
    controlled(with_one, entries, "Entries of U in barred variables", "No bars"),
    controlled(
        with_one, against_the_lattice, f"Recursion against the lattice, {steps} steps", "No bars"
    ),
    controlled(
        states,
        against_cholesky,
        f"Recursion against dense Cholesky steps, {steps} steps at {mp.dps} digits",
        "The shifted step of δ = 1",
        method="high precision",
        tolerance=1e-140,
    ),
    title="Ragnisco limit",
    rests_on=["explicit-update"],
    equations=[30],
)

# %% [markdown]
# ## A clarification and a misprint
#
# Section 1 says that the *autonomous* equation is Ragnisco's. That agrees with section 4 if it
# means this limit, which has no parameter. It does not if it means a constant $\delta$, which
# multiplies each [weight](orthogonal_polynomials.html) by $1 + \delta/\lambda$, where the lattice
# multiplies it by $1/\lambda$. Below is how far one step lands from the lattice's amplitudes, which
# no shift of $x$ can change. We grant the finite step its own true variables, so that both start
# from the same matrix.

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


evidence.claim(
    "erratum-autonomous",
    "“Autonomous” has to mean the limit δ → ∞: a constant finite δ gives a different map.",
    controlled(
        states,
        lambda p, y: (at_infinity(p, y), min(at_each_finite(p, y))),
        "Amplitudes after a step at δ = ∞",
        "Our literal reading, a constant δ (the best of 0.1, 1, 10 and 100)",
        printed=True,
    ),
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
