# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The continuum limit
#
# [Peakons](lax_pair.html) are peaked waves, with amplitudes $p_i$ and positions
# $x_1 > \dots > x_N$ that obey the *peakon ODE*
#
# {% include "equation-3.md" %}
#
# The paper's [LR transformations](lr_transformations.html) lead to a map that takes one time step
# $\delta$. A prime marks the next step, so that $\delta'$ is the length of that one:
#
# {% include "equation-24.md" %}
#
# The paper calls this the discrete peakon equation. Does it turn into the ODE as the steps shrink?
#
# **It does.** Theorem 4.5 holds as printed, although two displays on the way to it are misprinted.
# The map's matrix form also tends to the ODE's. We prove both for any $N$. The figure measures
# something stronger: after many steps, the map's distance from the ODE's solution is proportional
# to $\delta$.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
end_time = 1.0
step_counts = [256, 512, 1024, 2048, 4096]
seed = 5

# %%
import numpy as np

from peakons.ledger.checks import fitted_order
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax
from peakons.paper.continuum import OdeSolution
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.presentation import plots
from peakons.presentation.tables import Math, Table
from peakons.presentation.typeset import typeset

evidence = Evidence(folder)
samples = Samples(seed)
states = [samples.peakons(size) for size in sizes]
solutions = [OdeSolution(p, y, end_time) for p, y in states]
mean_steps = end_time / np.array(step_counts)
equal_errors = [solution.errors_of_the_map(step_counts) for solution in solutions]

# %%
curves = {f"$N = {size}$": (mean_steps, errors) for size, errors in zip(sizes, equal_errors)}
evidence.figure(
    "continuum_limit",
    plots.curves(
        curves,
        r"$\delta$",
        "largest error in $p$ and $x$",
        guides={"order 1": (mean_steps, mean_steps)},
    ),
    f"Theorem 4.5: the error of the map (24) at t = {end_time:g} against the closed-form solution "
    "of the ODE, with equal steps δ, from random starts of N positive peakons.",
)

# %% [markdown]
# ## One small step
#
# **Theorem 4.5** is about a single step. Fix a state with nonzero amplitudes, and let
# $\delta \to 0$ with $\delta'/\delta \to 1$. Then $(p_i' - p_i)/\delta$ and $(x_i' - x_i)/\delta$
# tend to the right sides of (3). So the time of step $n$ is the sum of the steps before it.
#
# We write $y = e^x$. Here are those quotients for the two peakons of
# [the small case](lax_pair.html), with $\delta' = \delta$:

# %%
small_p, small_y = np.array(SMALL_PEAKONS, float)
quotients = []
for small_delta in (1, 0.1, 0.01, 0.001):
    next_p, next_y = discrete.step(small_p, small_y, small_delta, small_delta)
    changes = np.append(next_p - small_p, np.log(next_y / small_y))
    quotients.append([small_delta, *changes / small_delta])
quotients.append(["the ODE", *np.concatenate(lax.velocities(small_p, small_y))])
names = [Math(rf"({name}' - {name})/\delta") for name in ("p_1", "p_2", "x_1", "x_2")]

typeset({"p": SMALL_PEAKONS[0], "y": SMALL_PEAKONS[1]})
Table([Math(r"\delta"), *names], quotients, digits=4)

# %% [markdown]
# **Proof of Theorem 4.5.** *1. A small step changes little.* Although primes stand on both sides,
# (24) [can be solved](lr_transformations.html#explicit-update) for $i = 1, 2, \dots$ in turn. From
# the old state, form
#
# {% include "known-sides-of-24.md" %}
#
# Then $r_i$ is the right side of the first equation of (24), and the second says
# $p_i' y_i' = W_i$. So
#
# {% include "explicit-update.md" %}
#
# As $\delta$ and $\delta'$ tend to zero, $r_i \to p_i$ and $W_i \to p_i y_i$. Suppose that
# $p_j' \to p_j$ and $y_j' \to y_j$ for all $j < i$. Then the sum tends to zero, so $p_i' \to p_i$.
# As $p_i \ne 0$, also $y_i' \to y_i$. By induction this holds for every $i$, and no denominator
# vanishes once the steps are small enough.
#
# *2. The amplitudes.* Divided by $\delta$, the first equation of (24) reads
#
# $$\begin{aligned}
# \frac{p_i' - p_i}{\delta} = &-\frac{\delta'}{\delta}
# \sum_{j<i} \frac{p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &+ \sum_{j>i} \frac{p_j p_i e^{x_j - x_i}}{1 + \delta p_i}.
# \end{aligned} \tag{28}$$
#
# By part 1 and $\delta'/\delta \to 1$, its right side tends to the $\dot p_i$ of (3).
#
# *3. The positions.* Each factor in the second equation of (24) tends to 1, so we can take
# logarithms:
#
# $$x_i' - x_i = -\log \frac{p_i'}{p_i} - \log(1 + \delta p_i) + 2 \log B_i.$$
#
# Divided by $\delta$, and by part 2, this tends to
#
# $$-\frac{\dot p_i}{p_i} - p_i + 2 \sum_{j \ge i} p_j e^{x_j - x_i}.$$
#
# With the $\dot p_i$ of (3) put in, that is the $\dot x_i$ of (3).
#
# <span id="erratum-continuum-sums"></span>**A misprint.** The paper has the two displays of part 3,
# but starts the sum in each, that in $B_i$ and that in the limit, at $j = i + 1$ instead of
# $j = i$. As printed, $\dot x_i$ would be too small by $2 p_i$.
#
# ## The matrix form has the same limit
#
# For positive amplitudes, the ODE has a [matrix form](lax_pair.html#proposition-2.1). Let
# $\mathcal A$ have the entries $\sqrt{p_i p_j}\, e^{-|x_i - x_j|/2}$, and let $\Pi(\mathcal A)$ be
# half its strictly lower part minus half its strictly upper part. Then (3) gives the *Lax equation*
#
# {% include "equation-4.md" %}
#
# The map has a matrix form too. Let $\mathcal R$ be upper triangular, with
#
# {% include "equation-23.md" %}
#
# Put $\mathcal L = \mathcal R^\top$. The map's Lax matrix is
# $\mathcal A_\delta = (\mathcal L \mathcal R - I)/\delta$, and $\mathcal A_\delta'$ is made in the
# same way from $p'$, $x'$ and $\delta'$. (The paper writes $\mathcal A^{(n)}$ and
# $\mathcal A^{(n+1)}$.) With $M = (\mathcal R - I)/\delta$, the *discrete Lax equation* is
#
# $$\frac{\mathcal A_\delta' - \mathcal A_\delta}{\delta}
# = M \mathcal A_\delta - \mathcal A_\delta' M. \tag{29}$$
#
# The **limit of the Lax form** is this statement. Fix positive amplitudes and descending positions.
# For all small enough nonzero $\delta$ and $\delta'$, of any signs and in any ratio, a step of (24)
# obeys (29) exactly. Moreover, $\mathcal A_\delta$ differs from $\mathcal A$ by $O(\delta)$, and
# each side of (29) differs from the right side of (4) by $O(\delta)$.
#
# **Proof of the limit of the Lax form.** *1. A step swaps the factors.* We first show that
#
# {% include "equation-20.md" %}
#
# Part 1 of the last proof used no ratio of the steps. So for small $\delta$ and $\delta'$, all
# $p_i'$, $y_i'$, $B_i$, $1 + \delta p_i$ and $1 + \delta' p_i'$ are positive, and both sides of
# (20) are real and symmetric. Write $\ell_i$ for the left side of the first equation of (24).
# Multiplied out, as in [the proof of Theorem 4.4](lr_transformations.html#theorem-4.4), entry
# $(i, j)$ of (20) reads, for $j \le i$,
#
# $$\ell_j \sqrt{\frac{p_i' y_i'}{p_j' y_j'}} = r_j \sqrt{\frac{W_i}{W_j}}.$$
#
# That is true, because (24) says that $\ell_i = r_i$ and $p_i' y_i' = W_i$ for every $i$.
#
# *2. The difference quotient is a commutator.* Put $\mathcal R = I + \delta M$ into the definition
# of $\mathcal A_\delta$, and into (20), whose left side is $\mathcal A_\delta'$:
#
# $$\begin{aligned}
# \mathcal A_\delta &= M + M^\top + \delta M^\top M, \\
# \mathcal A_\delta' &= M + M^\top + \delta M M^\top.
# \end{aligned}$$
#
# With these, each side of (29) multiplies out to $M M^\top - M^\top M$. So (29) holds, and
# $\delta'$ has gone.
#
# *3. The limit.* By (23), $M$ is upper triangular, with
#
# $$M_{ii} = \frac{\mathcal A_{ii}}{1 + \sqrt{1 + \delta p_i}}, \qquad
# M_{ij} = \frac{\mathcal A_{ij}}{\sqrt{1 + \delta p_i}}.$$
#
# These are smooth in $\delta$ near zero. At zero, $M$ is the strictly upper part of $\mathcal A$
# plus half its diagonal, which is $\mathcal A/2 - \Pi(\mathcal A)$. As $\mathcal A$ is symmetric
# and $\Pi(\mathcal A)$ antisymmetric,
#
# $$\begin{aligned}
# M &= \mathcal A/2 - \Pi(\mathcal A) + O(\delta), \\
# M^\top &= \mathcal A/2 + \Pi(\mathcal A) + O(\delta).
# \end{aligned}$$
#
# Hence $\mathcal A_\delta = \mathcal A + O(\delta)$, and $M M^\top - M^\top M$ is
# $\mathcal A\, \Pi(\mathcal A) - \Pi(\mathcal A)\, \mathcal A + O(\delta)$.
#
# ## Many small steps
#
# Both statements above are about one step. The figure at the top follows many, up to a fixed time,
# and that is a measurement. It compares the map with the ODE's closed form, which is due to Beals,
# Sattinger and Szmigielski. That is the [Hankel solution](hankel_solution.html) at $\delta = 0$,
# with each weight $c_i$ multiplied by $e^{t/\lambda_i}$.
#
# The table gives the power of $\delta$ that fits the errors best. It is near 1 for equal steps, and
# also for steps that vary smoothly by a factor of three.

# %%
varying_errors = [solution.errors_of_the_map(step_counts, swing=0.5) for solution in solutions]
equal_orders = [fitted_order(mean_steps, errors) for errors in equal_errors]
varying_orders = [fitted_order(mean_steps, errors) for errors in varying_errors]
evidence.table(
    "continuum_limit",
    Table(
        ["N", "order, equal steps", "order, varying steps"],
        list(zip(sizes, np.round(equal_orders, 4), np.round(varying_orders, 4))),
        headings=[Math("N"), "Order, equal steps", "Order, varying steps"],
    ),
    "Theorem 4.5: the fitted power of δ in the error of (24).",
)

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# SymPy checks the identities of the proofs in free symbols, which may take any value. The induction
# and the signs are argued above, in words alone. A function below returns its formula's result
# first, and then its control's.

# %%
from fractions import Fraction

import sympy
from mpmath import mp

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.paper import continuum, lr, ode, spectral
from peakons.paper.arithmetic import distance, matrix, shifted, sqrt
from peakons.paper.symbols import matrix_symbols, multiplied_out, put, symbol_lists, symbols

exact_delta = Fraction(1, 7)
exact_next_delta = Fraction(1, 8)
exact_steps = [(p, y, *discrete.step(p, y, exact_delta, exact_next_delta)) for p, y in states]

# %% [markdown]
# ### Theorem 4.5
#
# Peakon $i$ meets the others only through two sums: $\sum_{j>i} p_j y_j$ behind it, and the sum
# ahead in the formula for $p_i'$, which we write as $\delta' T$. We make both free symbols, so that
# this peakon is any peakon, and put $\delta' = \kappa\delta$. At $\delta = 0$ the peakon must stay
# as it was, and add $p_i/y_i$ to the $T$ of those behind it. For $\kappa = 1$, its derivative in
# $\delta$ must be (3).


# %%
def first_order():
    p, y, behind, T, kappa, delta = symbols("p y behind T kappa delta")
    new_p, new_y = discrete.explicit_row(p, y, behind, kappa * delta * T, delta)
    term_of_t = discrete.ahead_term(new_p, new_y, kappa * delta) / (kappa * delta)
    at_rest = [put(f, delta, 0) for f in (new_p - p, new_y - y, term_of_t - p / y)]
    rates = [put((new - old) / delta, delta, 0) for new, old in [(new_p, p), (new_y, y)]]
    # A peakon with y = 1 on either side makes the sums in (3) equal to T and `behind`.
    dp, dx = lax.velocities([T, p, behind], [1, y, 1])

    def residual(ratio):
        rate_of_p, rate_of_y = (put(rate, kappa, ratio) for rate in rates)
        return [at_rest, rate_of_p - dp[1], rate_of_y / y - dx[1]]

    return residual(1), residual(2)


one_row = proved([()], first_order, "One row of (24) to first order, with free sums", "δ′ = 2δ")

# %% [markdown]
# We try (28) on one exact step from each random start.


# %%
def equation_28(p, y, new_p, new_y):
    size = len(p)

    def from_ahead(i, j):
        return new_p[j] * new_p[i] * new_y[i] / new_y[j] / (1 + exact_next_delta * new_p[j])

    def from_behind(i, j):
        return p[j] * p[i] * y[j] / y[i] / (1 + exact_delta * p[i])

    lost = np.array([sum(from_ahead(i, j) for j in range(i)) for i in range(size)])
    gained = np.array([sum(from_behind(i, j) for j in range(i + 1, size)) for i in range(size)])
    left_side = np.subtract(new_p, p) / exact_delta
    ratio = exact_next_delta / exact_delta
    return distance(left_side, gained - ratio * lost), distance(left_side, gained - lost)


quotient_of_p = controlled(exact_steps, equation_28, "Equation (28)", "Without the factor δ′/δ")

# %% [markdown]
# The fitted orders of the table must be near 1. The control is a map with a slip in it, which does
# not approach the ODE at all.


# %%
def without_the_denominator(p, y, delta, next_delta):
    """A step with the slip of leaving 1 + δp out of the second equation's denominator."""
    new_p, new_y = discrete.step(p, y, delta, next_delta)
    return new_p, [new_y_i * (1 + delta * p_i) for p_i, new_y_i in zip(p, new_y)]


def error_with_the_slip(solution, count):
    start = solution.p.tolist(), np.exp(solution.x).tolist()
    deltas = [end_time / count] * (count + 1)
    last_p, last_y = discrete.orbit(*start, deltas, without_the_denominator)[-1]
    return distance([last_p, np.log(np.abs(last_y))], solution.end)


def orders_less_one(solution, equal_order, varying_order):
    slipped_errors = [error_with_the_slip(solution, count) for count in step_counts[:2]]
    slipped_order = fitted_order(mean_steps[:2], slipped_errors)
    return max(abs(equal_order - 1), abs(varying_order - 1)), abs(slipped_order - 1)


order_of_the_orbit = controlled(
    zip(solutions, equal_orders, varying_orders),
    orders_less_one,
    "Fitted order of the orbit's error, less 1",
    "The second equation without its denominator, at the two largest steps",
    method="double",
    tolerance=0.05,
)

# %% [markdown]
# Those errors are measured from the closed form, so we compare that with SciPy's integrator DOP853,
# which knows only the right side of (3).


# %%
@mp.workdps(continuum.DIGITS)
def toda_end(solution):
    """The closed form with the weights c exp(tλ), which belong to the Toda lattice."""
    grown = [c * mp.exp(end_time * z) for c, z in zip(solution.weights, solution.lambdas)]
    return spectral.state_at(solution.lambdas, grown, 0)


def against_dop853(solution):
    run = ode.dop853(solution.p, solution.x, [end_time], 1e-13)
    integrated = run.y[:, 0].reshape(2, -1)
    return distance(integrated, solution.end), distance(integrated, toda_end(solution))


evidence.claim(
    "theorem-4.5",
    "For a fixed state with nonzero amplitudes, as δ → 0 with δ′/δ → 1, the difference quotients "
    "of one step of (24) tend to the velocities of the peakon ODE (3).",
    one_row,
    quotient_of_p,
    order_of_the_orbit,
    controlled(
        zip(solutions),
        against_dop853,
        "The closed form against DOP853 at 1e-13 a step",
        "Toda's weights, with exp(tλ) for exp(t/λ)",
        method="double",
        tolerance=1e-10,
    ),
    rests_on=["explicit-update", "peakon-ode"],
    equations=[28],
)

# %% [markdown]
# ### The misprint
#
# We try both displays of part 3 with their sums from $j = i$, and then from $j = i + 1$ as printed.
# The first is exponentiated, so that the arithmetic stays exact.


# %%
def from_i_and_from_the_next(p, y):
    from_i = np.array([sum(p[j] * y[j] / y[i] for j in range(i, len(p))) for i in range(len(p))])
    return from_i, from_i - p


def first_display(p, y, new_p, new_y):
    def residual(sums):
        brackets = 1 + exact_delta * sums
        right_side = np.divide(p, new_p) * brackets**2 / (1 + exact_delta * np.array(p))
        return distance(np.divide(new_y, y), right_side)

    return [residual(sums) for sums in from_i_and_from_the_next(p, y)]


def second_display(p, y):
    dp, dx = lax.velocities(p, y)
    return [
        distance(dx, -np.divide(dp, p) - p + 2 * sums) for sums in from_i_and_from_the_next(p, y)
    ]


evidence.claim(
    "erratum-continuum-sums",
    "In the logarithm of the second equation of (24), and in its limit, the sums start at j = i.",
    controlled(
        exact_steps, first_display, "First display, against (24)", "From j = i + 1", printed=True
    ),
    controlled(
        states, second_display, "Second display, against (3)", "From j = i + 1", printed=True
    ),
    title="Before Theorem 4.5",
    rests_on=["theorem-4.4"],
)

# %% [markdown]
# ### The limit of the Lax form
#
# The entries of (20) in part 1 are checked
# [with Theorem 4.4](lr_transformations.html#checks-theorem-4.4). For part 2, we multiply out both
# sides of (29) for a matrix $M$ of any size.


# %%
def both_sides_of_29(m, delta):
    upper = shifted(delta * m, 1)
    a = multiplied_out(lr.discrete_lax_matrix(upper, delta))
    new_a = multiplied_out(lr.discrete_lax_matrix(upper.T, delta))

    def missed_by(side):
        return multiplied_out(side - lax.commutator(m, m.T))

    identities = [missed_by((new_a - a) / delta), missed_by(m @ a - new_a @ m)]
    return identities, missed_by(m @ a - a @ m)


part_2 = proved(
    [(*matrix_symbols("M"), sympy.Symbol("delta"))],
    both_sides_of_29,
    "2. Each side of (29) is MMᵀ − MᵀM",
    "𝒜 for 𝒜′ on the right",
)

# %% [markdown]
# For part 3, we check the entries of $M$, and its value at $\delta = 0$. An entry involves only the
# peakons $i$ and $j$, so $N = 2$ shows every kind: on the diagonal, above it and below it.


# %%
def sides_of_the_diagonal(size):
    return {np.sign(j - i) for i, j in np.ndindex(size, size)}


def entries_of_m(size):
    roots, roots_of_py, delta = symbol_lists(size, "r w", "delta")  # the roots are of 1 + δp
    p = [(root**2 - 1) / delta for root in roots]
    py = [root**2 for root in roots_of_py]
    m = shifted(lr.script_r(p, np.divide(py, p), delta), -1) / delta
    # 𝒜, written so that its roots can be taken.
    a = matrix(size, lambda i, j: p[min(i, j)] * sqrt(py[max(i, j)] / py[min(i, j)]))

    def claimed_m(roots):
        on_the_diagonal = np.diag(np.diag(a) / np.add(1, roots))
        return on_the_diagonal + np.triu(a, 1) / np.array(roots)[:, None]

    at_zero = claimed_m([delta**0] * size)

    def residual(pi):
        return [m - claimed_m(roots), at_zero - (a / 2 - pi)]

    return residual(lax.projection(a)), residual(2 * lax.projection(a))


part_3 = proved_on_sizes(
    [2], sides_of_the_diagonal, entries_of_m, "3. M and its limit", "Π without its halves"
)

# %% [markdown]
# By another route, we take real steps of (24) and form $\mathcal A_\delta'$ from the new peakons.
# An exact step must obey (29). For $\delta$ from $10^{-4}$ to $10^{-8}$, with $\delta' = -3\delta$,
# the distance of its left side from the right side of (4) must shrink like $\delta$.


# %%
def lax_matrix_of_the_map(p, y, delta):
    return lr.discrete_lax_matrix(lr.script_r(p, y, delta), delta)


def equation_29(p, y, new_p, new_y):
    upper = lr.script_r(p, y, exact_delta)
    m = shifted(upper, -1) / exact_delta
    a = lr.discrete_lax_matrix(upper, exact_delta)
    new_a = lax_matrix_of_the_map(new_p, new_y, exact_next_delta)
    rest = m @ a - (new_a - a) / exact_delta
    return distance(rest, new_a @ m), distance(rest, a @ m)


@mp.workdps(50)
def order_of_the_quotient(exact_p, exact_y):
    p = [mp.convert(p_i) for p_i in exact_p]
    y = [mp.convert(y_i) for y_i in exact_y]
    deltas = [mp.mpf(10) ** -power for power in range(4, 9)]

    def left_side(delta):
        next_delta = -3 * delta
        new_p, new_y = discrete.step(p, y, delta, next_delta)
        new_a = lax_matrix_of_the_map(new_p, new_y, next_delta)
        return (new_a - lax_matrix_of_the_map(p, y, delta)) / delta

    left_sides = [left_side(delta) for delta in deltas]

    def order_less_one(limit):
        return abs(fitted_order(deltas, [distance(side, limit) for side in left_sides]) - 1)

    a = lax.lax_matrix(p, y)
    right_side_of_4 = lax.commutator(a, lax.projection(a))
    return order_less_one(right_side_of_4), order_less_one(2 * right_side_of_4)


evidence.claim(
    "lax-continuum-limit",
    "For fixed positive amplitudes and descending positions, and small enough nonzero δ and δ′, a "
    "step of (24) obeys the discrete Lax equation (29). Each of its sides is within O(δ) of the "
    "right side of the continuous one (4).",
    part_2,
    part_3,
    controlled(exact_steps, equation_29, "Equation (29)", "𝒜 for 𝒜′ on the right"),
    controlled(
        [(p, y) for p, y in states if len(p) > 1],  # one peakon's 𝒜 does not move at all
        order_of_the_quotient,
        "Fitted order of the difference quotient, less 1",
        "Π without its halves",
        method="high precision",
        tolerance=0.05,
    ),
    title="Limit of the Lax form",
    rests_on=["theorem-4.4", "explicit-update", "equation-23", "proposition-2.1"],
    equations=[29],
)
