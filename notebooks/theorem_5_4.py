# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Theorem 5.4: the limits
#
# What becomes of the peakons as $n \to \infty$? Let the eigenvalues $\lambda_i$ be positive, and
# numbered so that $|1 + \delta^{(n)}/\lambda_i|$ strictly descends at every $n$. Let
# $\delta^{(n)} > -\min \lambda_i$ converge to $\delta^*$. **Theorem 5.4** says that
#
# $$\begin{aligned}
# p_i^{(n)} &\to 1/\lambda_i, \\
# x_i^{(n+1)} - x_i^{(n)} &\to \log(1 + \delta^*/\lambda_i), \\
# x_{i+1}^{(n)} - x_i^{(n)} &\to -\infty.
# \end{aligned} \tag{37}$$
#
# These are the limits of the amplitudes, the *increments* and the *gaps*: the peakons sort
# themselves, settle to steady speeds, and part for good. The theorem is false as printed and true
# once repaired. Its fault is that it allows steps that add up to a finite time. Under its other
# hypotheses, and for $N \ge 2$, the three limits hold together **exactly when
# $\sum_n |\delta^{(n)}|$ diverges**. Every $\delta^* \ne 0$ meets that condition.
#
# This page proves that for every $N$, in three moves. The peakons are ratios of determinants, and
# each of those is one leading term, up to a remainder that we can bound. That bounds the errors in
# (37) at every step. And the bounds tend to zero just when the sum of the steps diverges.
#
# We always take $1/\lambda_i$ from the spectrum of the *initial* data, never from the orbit's end.

# %% tags=["parameters"]
folder = None  # where to save the results
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1}
sizes = [2, 3, 4, 5, 6, 7, 8]
steps = 20000  # in doubles
slow_steps = 1000000  # in doubles, for steps that shrink
precise_steps = 120
exact_steps = 10
seed = 54

# %%
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.checks import Check, Control, controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS, Samples, small_moments
from peakons.paper.symbols import symbol_lists
from peakons.presentation import comparisons, plots
from peakons.presentation.style import GREY, new_figure, styled
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

mp.dps = 200
evidence, start, random = Evidence(folder), Start(**example), np.random.default_rng(seed)
p0, y0, constant = start.precise(precise_steps)
samples = Samples(seed)


def measure(deltas):
    """The λ and c of Example 1's initial data, in the theorem's order."""
    return hankel.in_order(*spectral.measure(p0, y0, deltas[0]), deltas[0])


# %%
first, (lambdas, c) = start.orbit(40), measure(constant)
limits = 1 / np.array(lambdas, float)
flights = np.log(np.array([hankel.free_flight(lambdas, c, constant[:k]) for k in first.n], float))
panels = {
    ("Amplitudes", "$p_i^{(n)}$"): (first.p, limits),
    ("Increments", "$x_i^{(n+1)} - x_i^{(n)}$"): (
        np.diff(first.x, axis=0),
        np.log1p(float(constant[-1]) * limits),
    ),
    ("Gaps", "$x_{i+1}^{(n)} - x_i^{(n)}$"): (np.diff(first.x), np.diff(flights)),
}
evidence.figure(
    "theorem_5_4_limits",
    comparisons.approaches(panels),
    "Theorem 5.4 on Example 1. The thin grey lines are predicted from the initial data alone: "
    "1/λ, log(1 + δ/λ), and the gaps that (36) gives for large n.",
)

# %% [markdown]
# ## The leading term of a determinant
#
# [The Hankel solution](hankel_solution.html) is made of determinants $\tau_i$, which are sums over
# the sets $S$ of $i$ eigenvalues. Each eigenvalue has a weight $c_j > 0$, and $n$ steps multiply it
# by $W_j = \prod_{\ell<n} (1 + \delta^{(\ell)}/\lambda_j)$. For each integer $s$,
#
# $$\tau_i^{(s - n, n)} = \sum_{|S| = i}\ \prod_{j \in S} c_j \lambda_j^s W_j
# \prod_{j < k \in S} (\lambda_j - \lambda_k)^2. \tag{31}$$
#
# Call the term of $S = \{1, \dots, i\}$ the *leading term*, and write $\tau_i^{(s-n,n)}$ as that
# term times $1 + \varepsilon_i(s, n)$. **Proposition 5.3** assumes only the ordering of the
# $|1 + \delta^{(n)}/\lambda_i|$, so it lets the $\lambda_i$ have either sign. It says that the
# remainder $\varepsilon_i$ falls geometrically:
#
# $$\tau_i^{(s - n, n)} = \prod_{k \le i} c_k \lambda_k^s W_k
# \prod_{k < \ell \le i} (\lambda_k - \lambda_\ell)^2\ \bigl(1 + O(\varrho_i^n)\bigr). \tag{35}$$
#
# Here $\varrho_i < 1$ is a constant above every *ratio*
# $|1 + \delta^{(n)}/\lambda_{i+1}| \big/ |1 + \delta^{(n)}/\lambda_i|$. The paper infers from the
# ordering that there is one, but the ratios may tend to 1. So the proposition is false as printed
# and true once repaired: **assume that the ratios stay away from 1**. Under the hypotheses of
# Theorem 5.4 that means $\delta^* \ne 0$, which is more than the limits themselves need.
#
# **Proof for every $N$,** in words. For $i = 0$ and $i = N$ there is only one set, and
# $\varepsilon_i = 0$. Otherwise the strict ordering makes $W_1, \dots, W_i$ nonzero. Let
# $w_i = |W_{i+1}/W_i|$, the product of the first $n$ ratios. (These are not the $w$ and $W$ of
# Theorem 4.4.) Take any other set $j_1 < \dots < j_i$. The quotient of its term by the leading one
# is its value at $n = 0$ times $\prod_k W_{j_k}/W_k$. Now $j_k \ge k$, and $|W_j|$ descends in $j$,
# so no factor exceeds 1 in size. The last is at most $w_i$, as $j_i \ge i + 1$. Let $K_i(s)$ be the
# sum of the sizes of these quotients at $n = 0$. Then the ordering alone gives, at every $n$,
#
# $$|\varepsilon_i(s, n)| \le K_i(s)\, w_i.$$
#
# With the repair, $w_i \le \varrho_i^n$, and that is (35). Without it, take positive $\lambda$ and
# $\delta^{(n)} = 2^{-n}$. Every $W_j$ then has a positive limit, and so has $\varepsilon_i$.
#
# We check the bound exactly, on rational $\lambda$ of both signs. On Example 1's initial data we
# also measure, at 200 digits, the factor by which the remainder shrinks in one step.

# %%
m = precise_steps
schedules = {
    "Example 1": constant,
    "δ → 0.5": [0.5 + 0.4 * mp.mpf(-0.5) ** k for k in range(m + 1)],
    "δ = −0.2": [mp.mpf("-0.2")] * (m + 1),
    "δ = 2⁻ⁿ": [mp.mpf(0.5) ** k for k in range(m + 1)],
}
repaired = list(schedules)[:-1]
measures = {name: measure(deltas) for name, deltas in schedules.items()}
moments = {name: Moments.of_measure(*measures[name], schedules[name]) for name in schedules}


def remainder(moments, lambdas, c, i, n):
    """Of (35), if the leading term is that of the first i of `lambdas`."""
    past = moments.deltas[:n]
    return max(
        abs(moments.tau(i, s - n, n) / hankel.tau_term(lambdas[:i], c[:i], s - n, past) - 1)
        for s in range(3)
    )


def rates(moments, lambdas, c, n):
    """For each i < N, the factor by which the remainder shrinks in step n."""
    return [
        remainder(moments, lambdas, c, i, n) / remainder(moments, lambdas, c, i, n - 1)
        for i in range(1, moments.size)
    ]


rows = [
    [name, i, float(predicted), float(found)]
    for name in repaired
    for i, predicted, found in zip(
        range(1, len(p0)),
        hankel.ratios(measures[name][0], schedules[name][-1]),
        rates(moments[name], *measures[name], m),
    )
]
evidence.table(
    "theorem_5_4_rates",
    Table(["run", "i", "predicted ratio", "measured ratio"], rows, digits=10),
    f"Proposition 5.3: the factor by which the remainder of τᵢ shrinks in step {m}.",
)


# %%
def remainder_bounds(lambdas, c, deltas, power=1):
    """K w for each n and i = 0, ..., N, with the largest K of s = 0, 1, 2. Controls square w."""

    def K(i, s):
        sizes = [abs(c_j * z**s) for c_j, z in zip(c, lambdas)]
        leading = hankel.tau_term(lambdas[:i], sizes[:i], 0, [])
        return hankel.tau_expansion(lambdas, sizes, i, 0, []) / leading - 1

    zero = 0 * c[0]  # of the weights' type, so that fractions stay exact
    largest = [zero, *(max(K(i, s) for s in range(3)) for i in range(1, len(c))), zero]
    ratios = [[0, *np.power(hankel.ratios(lambdas, d), power), 0] for d in deltas[:-1]]
    return np.cumprod(np.array([largest, *ratios], object), axis=0)


def remainders_too_large(lambdas, c):
    family = Moments.of_measure(lambdas, c, [1] * exact_steps)
    found = [[remainder(family, lambdas, c, i, n) for i in range(len(c) + 1)] for n in exact_range]
    return [np.sum(found > remainder_bounds(lambdas, c, family.deltas, k)) for k in (1, 2)]


def rate_residuals(moments, lambdas, c):
    predicted, by_size = (
        hankel.ratios(lambdas, moments.deltas[m - 1]),
        zip(*sorted(zip(lambdas, c))),
    )
    return (
        distance(rates(moments, lambdas, c, m), predicted, relative=True),
        distance(rates(moments, *by_size, m), predicted, relative=True),
    )


exact_range, exact_sizes = range(exact_steps), range(2, 6)
mixed = [hankel.in_order(samples.distinct(N, -9, 9), samples.distinct(N), 1) for N in exact_sizes]
evidence.claim(
    "proposition-5.3",
    "False as printed and true once repaired. Each Hankel determinant is its leading term, up to "
    "a remainder with an explicit bound at every step. The remainder falls geometrically if the "
    "ratios of successive |1 + δ/λᵢ| stay away from 1.",
    controlled(mixed, remainders_too_large, "The bound K w on the remainder", "K w² for K w"),
    controlled(
        [(moments[name], *measures[name]) for name in repaired],
        rate_residuals,
        "Measured against predicted ratio, on Example 1's data",
        "The leading term is that of the lowest λ",
        method="high precision",
        tolerance=1e-6,
    ),
    Check(
        f"The first remainder at n = {m}, where the ratios stay away from 1: δ → 0.5",
        "high precision",
        float(remainder(moments["δ → 0.5"], *measures["δ → 0.5"], 1, m)),
        1e-6,
        Control(
            "It also vanishes where they tend to 1: δ⁽ⁿ⁾ = 2⁻ⁿ",
            float(remainder(moments["δ = 2⁻ⁿ"], *measures["δ = 2⁻ⁿ"], 1, m)),
            "printed",
        ),
    ),
    rests_on=["equation-31"],
    equations=[35],
    proved_in_words=True,
)

# %% [markdown]
# ## Bounds at every step
#
# From here on the $\lambda_i$ are positive, ordered as in Theorem 5.4, and every
# $\delta^{(n)} > -\min \lambda_i$. The theorem is about the orbits (32) that belong to such
# $\lambda$ and to positive $c$. They are [just those](hankel_solution.html#every-orbit) that start
# with $p_i > 0$, $1 + \delta p_i > 0$ and $e^{x_{i+1} - x_i} < 1 + \delta p_i$, for the first step
# $\delta$. Positive peakons in descending order qualify if $\delta > 0$, but need not if
# $\delta < 0$.
#
# $$\begin{aligned}
# p_i^{(n)} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}
# {\tau_{i-1}^{(-n,n+1)}\, \tau_i^{(1-n,n)}}, \\
# e^{x_i^{(n)}} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(-n,n+1)}}
# {\tau_{i-1}^{(1-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}.
# \end{aligned} \tag{32}$$
#
# In (35), raising $s$ by one multiplies the leading term by $\lambda_1 \cdots \lambda_i$. Going
# from $i - 1$ to $i$ multiplies it by $c_i \lambda_i^s W_i \prod_{k<i} (\lambda_k - \lambda_i)^2$.
# So the leading terms alone give $p_i = 1/\lambda_i$ and $e^{x_i} = F_i$, the *free flight*:
#
# $$F_i = c_i W_i \prod_{k<i} \Bigl(1 - \frac{\lambda_i}{\lambda_k}\Bigr)^2.$$
#
# The squared product is the shift that a peakon keeps from meeting the others, and we call
# $x_i - \log F_i$ the error in its *phase*. Let $K_i$ be the largest of $K_i(0)$, $K_i(1)$ and
# $K_i(2)$, and put
#
# $$\eta_i = \log(1 + K_i w_i) \le K_i w_i, \qquad \eta_0 = \eta_N = 0.$$
#
# These numbers need only the start and the steps taken so far. At **every** $n$,
#
# $$\begin{aligned}
# \bigl|\log \lambda_i p_i^{(n)}\bigr| &\le \eta_i + \eta_{i-1}, \\
# -2\eta_{i-1} \le x_i^{(n)} - \log F_i &\le \eta_i, \\
# \bigl|x_i^{(n+1)} - x_i^{(n)} - \log(1 + \delta^{(n)}/\lambda_i)\bigr|
# &\le \eta_i + 2\eta_{i-1}.
# \end{aligned}$$
#
# **Proof for every $N$.** *In words:* put $u_i(s, n) = \log\bigl(1 + \varepsilon_i(s, n)\bigr)$.
# With each $\tau$ written as its leading term times $1 + \varepsilon$, (32) is exactly
#
# $$\begin{aligned}
# \log \lambda_i p_i^{(n)} &= u_i(0, n) - u_i(1, n) \\
# &\quad + u_{i-1}(2, n + 1) - u_{i-1}(1, n + 1), \\
# x_i^{(n)} - \log F_i &= u_i(0, n) - u_{i-1}(2, n + 1) \\
# &\quad - \bigl(u_{i-1}(1, n) - u_{i-1}(1, n + 1)\bigr).
# \end{aligned}$$
#
# Every term of (31) is now positive, so $\varepsilon_i \ge 0$. By the ordering, no $W_{j_k}/W_k$
# grows with $n$, so neither $\varepsilon_i$ nor $\eta_i$ does. With the bound of Proposition 5.3,
#
# $$0 \le u_i(s, n + 1) \le u_i(s, n) \le \eta_i \qquad (s = 0, 1, 2).$$
#
# That gives the first two bounds, as the last bracket lies between 0 and $\eta_{i-1}$. A step
# multiplies $F_i$ by $1 + \delta^{(n)}/\lambda_i$, so the error of an increment is the difference
# of two errors in phase. Both lie between $-2\eta_{i-1}$ and $\eta_i$, which gives the third.
#
# *By machine:* the two exact formulas and the factor of $F_i$, with $\lambda$, $\delta$, each
# $c_j W_j$ and each $1 + \varepsilon$ as free symbols. The leading terms in (32) have a factor for
# peakon $i$, one for each peakon ahead, and one for each pair of those, and each kind cancels on
# its own. So the last peakon of $N = 1$, $2$ and $3$ shows every kind of factor.
#
# **On instances,** we check the three bounds in exact arithmetic, on rational orbits of (24) with
# six choices of steps. The figure shows them on Example 1.


# %%
def exact_formulas(size):
    places = list(product(range(size + 1), range(3), range(2)))  # (i, s, n)
    lambdas, c, delta, *free = symbol_lists(size, "lambda c", f"delta u:{len(places)}")
    grown = dict(zip(places, free))  # each 1 + ε
    family = Moments.of_measure(lambdas, c, [delta])
    family.tau = lambda i, s, n: (
        hankel.tau_term(lambdas[:i], c[:i], s, [delta] * n) * grown[i, s + n, n]
    )
    i, (*_, p), (*_, y) = size, *hankel.solution(family, 0)
    F, next_F = (hankel.free_flight(lambdas, c, past)[-1] for past in ([], [delta]))
    own, ahead = grown[i, 0, 0], grown[i - 1, 2, 1] / grown[i - 1, 1, 1]
    phase = own / (ahead * grown[i - 1, 1, 0])
    return [
        lambdas[-1] * p - own * ahead / grown[i, 1, 0],
        y / F - phase,
        next_F / F - (1 + delta / lambdas[-1]),
    ], y / c[-1] - phase


def errors_and_bounds(lambdas, c, deltas, orbit, power=1):
    """For each n, the exponentials of the three errors and of their lower and upper bounds."""
    exp_eta, limit = 1 + remainder_bounds(lambdas, c, deltas, power), np.divide(1, lambdas)
    flight = np.array(hankel.free_flight(lambdas, c, []))
    for delta, row, ((p, y), (_, next_y)) in zip(deltas, exp_eta, pairwise(orbit)):
        own, ahead, factor = row[1:], row[:-1], 1 + limit * delta
        yield [
            (p / limit, 1 / (own * ahead), own * ahead),
            (y / flight, 1 / ahead**2, own),
            (np.divide(next_y, y) / factor, 1 / (own * ahead**2), own * ahead**2),
        ]
        flight = flight * factor


def bounds_broken(*run):
    def count(power):
        error, lower, upper = np.moveaxis(list(errors_and_bounds(*run, power)), 2, 0)
        return np.sum((error < lower) | (error > upper))

    return count(1), count(2)


def on_an_exact_orbit(lambdas, c, deltas):
    lambdas, c = hankel.in_order(lambdas, c, deltas[0])
    family = Moments.of_measure(lambdas, c, deltas)
    orbit = [hankel.solution(family, 0)]
    for n, both in enumerate(pairwise(deltas), 1):
        orbit.append(discrete.step(*orbit[-1], *both))
        if orbit[-1] != hankel.solution(family, n):  # a wrong map's fractions explode in length
            return np.inf, np.inf
    return bounds_broken(lambdas, c, deltas, orbit)


def six_schedules(lambdas):
    n = np.array([Fraction(k + 1) for k in exact_range])
    to_the_edge = [min(lambdas) * (Fraction(1, 2) ** k - 1) for k in n]
    return [
        n / n,
        samples.distinct(exact_steps),
        1 / n,
        1 / n**2,
        -min(lambdas) / 2 / n,
        to_the_edge,
    ]


spectra = [(samples.distinct(N), samples.distinct(N)) for N in exact_sizes]
bound_checks = [
    proved_on_sizes(
        [1, 2, 3],
        lambda N: {min(N, 3)},
        exact_formulas,
        "The exact formulas for the errors",
        "No shift from meeting the other peakons",
    ),
    controlled(
        [(*pair, deltas) for pair in spectra for deltas in six_schedules(pair[0])],
        on_an_exact_orbit,
        "The three bounds, at every step of orbits of (24) with N = 2 to 5",
        "K w² for K w",
    ),
]

# %%
orbits = {name: discrete.orbit(p0, y0, deltas) for name, deltas in schedules.items()}
exponentials = list(errors_and_bounds(*measures["Example 1"], constant[:61], orbits["Example 1"]))
sizes_of_logs = np.abs(np.vectorize(mp.log)(exponentials)).astype(float)
with styled():
    figure = new_figure(9.2, 6.4)
    grid = figure.subplots(3, len(p0), sharex=True, sharey=True, squeeze=False)
    for (row, i), axes in np.ndenumerate(grid):
        error, *limits = sizes_of_logs[:, row, :, i].T
        axes.semilogy(error, label="error")
        axes.semilogy(np.max(limits, axis=0), color=GREY, linestyle="--", label="bound")
        axes.set(xlabel="$n$", ylabel=["amplitude", "phase", "increment"][row])
        axes.set_title("" if row else f"Peakon {i + 1}")
        axes.label_outer()
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=2)
evidence.figure(
    "theorem_5_4_bounds",
    figure,
    "Theorem 5.4 on Example 1: each error (solid) lies below its proved bound (dashed), which "
    "needs only the initial data. The rows show log λp, the phase (x minus its form for large n), "
    "and the error in the increment of x, on the orbit of (24) at 200 digits. For the phase, the "
    "wider of its two bounds is drawn. At a dip, the error changes sign.",
)

# %% [markdown]
# **Equation (36)** of the paper is the asymptotic form of these, with $\varrho_0 = \varrho_N = 0$:
#
# $$p_i^{(n)} \to 1/\lambda_i, \qquad
# e^{x_i^{(n)}} = F_i\, \frac{1 + O(\varrho_i^n)}{1 + O(\varrho_{i-1}^n)}. \tag{36}$$
#
# **Proof for every $N$,** in words. If the ratios stay away from 1, then
# $\eta_i \le K_i \varrho_i^n$, and the two exact formulas give (36). It shares that repair with
# Proposition 5.3: for $\delta^{(n)} = 2^{-n}$, the error $u_1(0, n)$ in the first phase has a
# positive limit.


# %%
def phase_error(name):
    flight = hankel.free_flight(*measures[name], schedules[name][:m])
    return distance(orbits[name][m][1], flight, relative=True)


shown = range(0, m + 1, 4)
labels = ["Example 1", r"$\delta \to 0.5$", r"$\delta = -0.2$", r"$\delta = 2^{-n}$"]
series = {
    label: (shown, [distance(orbits[name][k][0], np.divide(1, measures[name][0])) for k in shown])
    for label, name in zip(labels, schedules)
}
evidence.figure(
    "theorem_5_4",
    plots.curves(series, "$n$", r"largest $|p_i^{(n)} - 1/\lambda_i|$", xscale="linear"),
    "Theorem 5.4: the distance of p from 1/λ for Example 1's initial data under four choices of δ. "
    "It falls geometrically, except with δ = 2⁻ⁿ, where the amplitudes stop short.",
)
evidence.claim(
    "equation-36",
    "With positive λ and δ > −min λ, the amplitudes and positions approach their forms (36) "
    "geometrically, provided that the ratios of Proposition 5.3 stay away from 1.",
    *bound_checks,
    Check(
        f"The error in the phases at n = {m}, where the ratios stay away from 1: δ → 0.5",
        "high precision",
        phase_error("δ → 0.5"),
        1e-6,
        Control(
            "It also vanishes where they tend to 1: δ⁽ⁿ⁾ = 2⁻ⁿ", phase_error("δ = 2⁻ⁿ"), "printed"
        ),
    ),
    title="Equation (36)",
    rests_on=["theorem-5.2", "every-orbit", "proposition-5.3"],
    equations=[36],
)

# %% [markdown]
# ## Why the sum of the steps decides
#
# **Proof of Theorem 5.4 as repaired, for every $N \ge 2$.** *In words:* all now depends on whether
# the $w_i$ tend to 0. The ordering says that $\delta^{(n)} (1/\lambda_i - 1/\lambda_{i+1}) > 0$, so
# the steps are nonzero and of one sign. Each factor of $w_i$ lies between 0 and 1:
#
# $$w_i = \prod_{\ell<n} \Bigl(1 - |\delta^{(\ell)}|\,
# \frac{|1/\lambda_i - 1/\lambda_{i+1}|}{1 + \delta^{(\ell)}/\lambda_i}\Bigr).$$
#
# The denominator is bounded, because $\delta^{(\ell)}$ converges. It stays away from 0 too: it is
# above 1 for positive steps, and above $1 - \lambda_N/\lambda_i > 0$ for negative ones. A product
# of factors $1 - t_\ell$ with $0 < t_\ell < 1$ tends to 0 exactly when $\sum t_\ell$ diverges. So
# each $w_i$ tends to 0 exactly when $\sum |\delta^{(\ell)}|$ diverges.
#
# Next, $F_{i+1}/F_i$ is a positive constant times $w_i$. The errors in phase stay within their
# bounds of $n = 0$, so
#
# $$x_{i+1}^{(n)} - x_i^{(n)} = \log w_i + \text{a bounded term}.$$
#
# - **If the sum diverges,** every $w_i$ and $\eta_i$ tends to 0. The bounds on the amplitudes and
#   the increments give the first two limits of (37), and the last display gives the third.
# - **If it converges,** every gap stays bounded, and the third limit fails. So does the first: each
#   $W_j$ has a positive limit, so $1/p_1 = \sum c_j W_j \lambda_j / \sum c_j W_j$ tends to a mean
#   in which every $\lambda_j$ has a positive weight. That is not $\lambda_1$, which is the least or
#   the greatest of them. Every $\tau$ in (32) has a positive limit too, so the peakons come to
#   rest. Only the second limit is left, as $0 = \log 1$.
#
# *By machine:* the factor by which a step multiplies $w_i$ and $F_{i+1}/F_i$, in free symbols.


# %%
def factor_of_w():
    lambdas, c, delta = symbol_lists(2, "lambda c", "delta")  # of peakons i and i + 1
    F, next_F = (hankel.free_flight(lambdas, c, past) for past in ([], [delta]))
    found, fall = next_F[1] / next_F[0] / (F[1] / F[0]), delta * (1 / lambdas[0] - 1 / lambdas[1])
    return found - (1 - fall / (1 + delta / lambdas[0])), found - (1 - fall)


# %% [markdown]
# In [the small case](lax_pair.html) of two peakons, with $w = W_2/W_1$, the first amplitude is
# $p_1 = (c_1 + c_2 w)/(c_1 \lambda_1 + c_2 \lambda_2 w)$. It reaches $1/\lambda_1$ only if
# the steps drive $w$ to 0:

# %%
small_w = np.cumprod([1, *(hankel.ratios(SMALL_LAMBDAS, d)[0] for d in SMALL_DELTAS[:-1])])
small_p = [hankel.solution(small_moments(), k)[0][0] for k in range(len(SMALL_DELTAS))]
typeset({r"\lambda": SMALL_LAMBDAS, "c": SMALL_WEIGHTS, r"\delta": SMALL_DELTAS})
typeset({"(w^{(0)}, w^{(1)}, w^{(2)})": small_w, "(p_1^{(0)}, p_1^{(1)}, p_1^{(2)})": small_p})

# %% [markdown]
# Three edge cases:
#
# - **Negative steps.** Then $\lambda_1$ is the largest eigenvalue, and the smallest amplitude ends
#   in front.
# - **$\delta^* = -\min \lambda_i$** is allowed, and the sum then diverges. The last peakon's
#   increment tends to $-\infty$, so (37) holds if $\log 0$ is read that way.
# - **One peakon** has no gap. Equation (24) keeps its $p = 1/\lambda$ and moves it by
#   $\log(1 + \delta p)$, so it meets the first two limits whatever the sum does.
#
# ## Long runs, with divergent and convergent sums
#
# These runs use the package's fast step, in *doubles*, the usual floating point of 16 digits. First
# come steps whose sum diverges. No finite run shows a gap reaching $-\infty$, so we check that in
# the end each gap falls by the predicted amount in a step. The increments are differences of large
# $x$, so they carry its rounding error.

# %%
n = np.arange(steps + 1)
runs = {
    "Example 1": (*start.doubles(), start.deltas(steps)),
    "δ → 0.5": (*start.doubles(), 0.5 + 0.4 * (-0.9) ** n),
    "δ = −0.2": (*start.doubles(), np.full(steps + 1, -0.2)),
    "δ = 1/√(n + 1)": (*start.doubles(), 1 / np.sqrt(n + 1)),
    "δ = −1/√(n + 25)": (*start.doubles(), -1 / np.sqrt(n + 25)),
}
for size in sizes:
    p, x = random.uniform(0.5, 3, size), -random.uniform(0.5, 3, size).cumsum()
    runs[f"random, N = {size}"] = (p, x, np.ones(steps + 1))
ends = {name: peakons.evolve(*run, steps, every=steps - 1) for name, run in runs.items()}


def limit_errors(name, sigma):
    """The error in each limit, if the 1/λ are `sigma`."""
    orbit, delta = ends[name], runs[name][2][-2]
    sigma = sigma[np.argsort(-np.abs(1 + delta * sigma))]
    moved, speeds = orbit.x[-1] - orbit.x[-2], np.log1p(delta * sigma)
    return (
        distance(orbit.p[-1], sigma, relative=True),
        distance(moved, speeds),
        distance(np.diff(moved), np.diff(speeds)) if np.diff(moved).max() < 0 else np.inf,
    )


errors, control_errors = {}, {}
for name, (p, x, deltas) in runs.items():
    errors[name] = limit_errors(name, peakons.spectrum(p, x, deltas[0]))
    control_errors[name] = limit_errors(name, peakons.spectrum(p, x))

x_rounding = 8 * max(np.spacing(np.abs(orbit.x).max()) for orbit in ends.values())
tolerances = {
    "Amplitudes, relative": 1e-12,
    "Increments": x_rounding,
    "Fall of gaps": 2 * x_rounding,
}
limit_checks = [
    Check(what, "double", error, tolerance, Control("1/λ from the Lax matrix of (p, x)", wrong))
    for (what, tolerance), error, wrong in zip(
        tolerances.items(), np.max([*errors.values()], 0), np.max([*control_errors.values()], 0)
    )
]
evidence.table(
    "theorem_5_4",
    Table(
        ["run", "N", "last δ", "error in p", "error in increment", "error in fall of gap"],
        [[name, len(run[0]), run[2][-1], *errors[name]] for name, run in runs.items()],
        digits=2,
    ),
    f"Theorem 5.4: the largest error in each limit after {steps:,} steps, in doubles.",
)

# %% [markdown]
# Both $\delta^{(n)} = 1/(n+1)$ and $1/(n+1)^2$ meet every printed hypothesis, with $\delta^* = 0$.
#
# The first sum diverges, but slowly. Here $W_j$ grows like $n^{1/\lambda_j}$, so $w_i$ and the
# bounds fall only like the power $n^{-(1/\lambda_i - 1/\lambda_{i+1})}$.
#
# The second sum converges. Euler's product gives $W_j \to \sinh\bigl(\pi/\sqrt{\lambda_j}\bigr)
# \big/ \bigl(\pi/\sqrt{\lambda_j}\bigr)$, and with that (32) says where the peakons stop.

# %%
count = np.arange(1.0, slow_steps + 2)
harmonic, summable = (
    peakons.evolve(*start.doubles(), deltas, slow_steps, every=10)
    for deltas in (1 / count, 1 / count**2)
)
lambdas, c = measure([1])
sigma = 1 / np.array(lambdas, float)
euler = [mp.sinh(mp.pi / mp.sqrt(z)) / (mp.pi / mp.sqrt(z)) for z in lambdas]
rest_p, rest_x = spectral.state_at(lambdas, np.multiply(c, euler), 0)

rows = np.unique(np.geomspace(1, len(harmonic.n) - 1, 60).astype(int))
shown, slowest = harmonic.n[rows], np.diff(sigma).max()
falling, stopping = (np.abs(run.p[rows] - sigma).max(axis=1) for run in (harmonic, summable))
guide = shown[-25:], 3 * falling[-1] * (shown[-25:] / slow_steps) ** slowest
evidence.figure(
    "theorem_5_4_sums",
    plots.curves(
        {r"$\delta = 1/(n+1)$": (shown, falling), r"$\delta = 1/(n+1)^2$": (shown, stopping)},
        "$n$",
        r"largest $|p_i^{(n)} - 1/\lambda_i|$",
        guides={"predicted slope": guide},
    ),
    "Theorem 5.4 from Example 1's initial data, with a divergent and a convergent sum of steps. "
    f"With δ = 1/(n + 1), the slowest bound falls like n to the power −{-slowest:.3f}, which is "
    "the slope of the grey line. With δ = 1/(n + 1)² the amplitudes stop short.",
)
Table(
    ["1/λ", "last p, δ = 1/(n + 1)", "last p, δ = 1/(n + 1)²", "p at rest, by Euler's product"],
    list(zip(sigma, harmonic.p[-1], summable.p[-1], map(float, rest_p))),
)

# %%
evidence.claim(
    "theorem-5.4",
    "False as printed and true once repaired. The theorem says that p → 1/λ, that the increment "
    "of x in a step → log(1 + δ*/λ), and that xᵢ₊₁ − xᵢ → −∞. Under its other hypotheses, and for "
    "N ≥ 2, these hold together exactly when Σ|δ⁽ⁿ⁾| diverges. The errors have explicit bounds at "
    "every step.",
    *bound_checks,
    proved([()], factor_of_w, "The factor of w in one step", "Without its denominator"),
    *limit_checks,
    Check(
        "Amplitudes, where δ* = 0 and the sum diverges: δ⁽ⁿ⁾ = 1/√(n + 1)",
        "double",
        errors["δ = 1/√(n + 1)"][0],
        tolerances["Amplitudes, relative"],
        Control(
            "p → 1/λ also where the sum converges: δ⁽ⁿ⁾ = 1/(n + 1)²",
            distance(summable.p[-1], sigma, relative=True),
            "printed",
        ),
    ),
    Check(
        "p and x at rest against Euler's product, for δ⁽ⁿ⁾ = 1/(n + 1)²",
        "double",
        distance([summable.p[-1], summable.x[-1]], [rest_p, rest_x]),
        sigma.sum() ** 2 / slow_steps,  # the fastest change, times the steps still to come
        Control(
            "They rest where the ODE is at t = Σδ = π²/6",
            distance([summable.p[-1], summable.x[-1]], spectral.state_at(lambdas, c, mp.pi**2 / 6)),
        ),
    ),
    rests_on=["theorem-5.2", "every-orbit", "proposition-5.3"],
    equations=[37],
)

# %% [markdown]
# The paper's text then says that the *position* converges to $\log(1 + \delta^*/\lambda_i)$. It is
# the increment that does, as (37) has it.

# %%
p, x, deltas = runs["Example 1"]
speeds = np.log1p(deltas[-1] * peakons.spectrum(p, x, deltas[0]))
evidence.claim(
    "erratum-position-limit",
    "It is the increment of the position that converges.",
    Check(
        "Increment",
        "double",
        errors["Example 1"][1],
        x_rounding,
        Control("The position converges", distance(ends["Example 1"].x[-1], speeds), "printed"),
    ),
    title="After (38)",
    rests_on=["theorem-5.4"],
)
