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
# The paper's [map (24)](lr_transformations.html#equation-24) moves $N$ peakons, with amplitudes
# $p_i$ and positions $x_i$, by time steps $\delta^{(n)}$. It conserves $N$ numbers $\lambda_i$,
# the eigenvalues of the inverse of a [Lax matrix](two_sets_of_variables.html). What becomes of the
# peakons as $n \to \infty$?
#
# Let the $\lambda_i$ be positive, and numbered so that $|1 + \delta^{(n)}/\lambda_i|$ strictly
# descends at every $n$. Let $\delta^{(n)} > -\min \lambda_i$ converge to $\delta^*$.
# **Theorem 5.4** says that the amplitudes, the *increments* and the signed *gaps* have the limits
#
# {% include "equation-37.md" %}
#
# So the peakons sort themselves, settle to steady speeds, and part for good. But these hypotheses
# allow steps that add up to a finite time, and then the peakons simply stop. The theorem is
# therefore false as printed, and this is its repair:
#
# **{% include "repair-theorem-5.4.md" %}**
#
# {% include "repair-theorem-5.4-examples.md" %}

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
import numpy as np
from IPython.display import Markdown
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, remainders
from peakons.paper.remainders import Spectrum, sizes_of_logs
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS
from peakons.presentation import comparisons, explorer, limit_figures
from peakons.presentation.typeset import typeset

mp.dps = 200
evidence = Evidence(folder)
start = Start(**example)
start_p, start_x = start.doubles()
sigma = peakons.spectrum(start_p, start_x, 1)  # the 1/λ, for any steps that begin with δ = 1

# %%
first_steps = 40
summable_deltas = 1 / np.arange(1.0, first_steps + 2) ** 2
with_constant_steps = peakons.evolve(start_p, start_x, 1, first_steps)
with_summable_steps = peakons.evolve(start_p, start_x, summable_deltas, first_steps)
both_cases = {
    r"$\delta^{(n)} = 1$: the limits hold": with_constant_steps,
    r"$\delta^{(n)} = 1/(n+1)^2$: the peakons stop": with_summable_steps,
}
evidence.figure(
    "theorem_5_4",
    limit_figures.side_by_side(both_cases, sigma),
    "Theorem 5.4 and its counterexample, both from the start of Example 1. The theorem says that "
    "the upper curves tend to 0, and the lower ones, the signed gaps, to −∞. They do so with δ = 1 "
    "(left). The steps δ = 1/(n + 1)² (right) also meet every printed hypothesis, but they add up "
    "to a finite time. The amplitudes then barely move from their start, and the gaps level off.",
)
converging = explorer.link(start_p, start_x, 1, first_steps, n=first_steps)
stopping = explorer.link(start_p, start_x, "1/(n+1)^2", first_steps, n=first_steps)
Markdown(
    f"In the explorer, you can run [the case that converges](../{converging}) "
    f"and [the counterexample](../{stopping})."
)

# %% [markdown]
# The fault does not reach far. Proposition 5.3, from which the paper derives the theorem, has a
# similar one, which we repair below. {% include "repair-reach.md" %}
#
# We prove the repaired theorem for every $N$, in three moves. The peakons are ratios of
# determinants, and each determinant is one leading term, up to a remainder that we can bound. That
# bounds how far each amplitude is from $1/\lambda_i$, and each increment from
# $\log(1 + \delta^{(n)}/\lambda_i)$. And those bounds tend to zero just when the sum of the steps
# diverges.
#
# ## The leading term of a determinant
#
# [The Hankel solution](hankel_solution.html) gives each eigenvalue a weight $c_j > 0$. It is made
# of determinants $\tau_i$, which are sums over the sets $S$ of $i$ eigenvalues:
#
# {% include "equation-31.md" %}
#
# We need them at the upper index $s - n$, for a fixed $s$. The square bracket is then
# $c_j \lambda_j^s W_j$, where
#
# $$W_j = \prod_{\ell<n} (1 + \delta^{(\ell)}/\lambda_j).$$
#
# Call the term of $S = \{1, \dots, i\}$ the *leading term*, and write $\tau_i^{(s-n,n)}$ as that
# term times $1 + \varepsilon_i(s, n)$.
#
# **Proposition 5.3** lets the $\lambda_i$ be nonzero numbers of either sign. It assumes the
# *ordering*: $|1 + \delta^{(n)}/\lambda_i|$ strictly descends in $i$, at every $n$. From that
# alone it asserts two things. Some constant $\varrho_i < 1$ lies above the *ratio* of
# $|1 + \delta^{(n)}/\lambda_{i+1}|$ to $|1 + \delta^{(n)}/\lambda_i|$ at every $n$, and the
# *remainder* $\varepsilon_i$ falls geometrically:
#
# {% include "equation-35.md" %}
#
# But there is no such constant when the ratios tend to 1.
#
# **{% include "repair-proposition-5.3.md" %}**
#
# {% include "repair-proposition-5.3-examples.md" %}
#
# **Proof of the repaired Proposition 5.3.** For $i = 0$ and $i = N$ there is only one set, and
# $\varepsilon_i = 0$. For $0 < i < N$, the ordering makes $W_1, \dots, W_i$ nonzero. Let
# $w_i = |W_{i+1}/W_i|$, the product of the first $n$ ratios. Take any other set $S$, with the
# members $j_1 < \dots < j_i$. Let $R_S(n)$ be the term of $S$ divided by the leading term. Then
#
# $$R_S(n) = R_S(0) \prod_{k \le i} \frac{W_{j_k}}{W_k}.$$
#
# Now $j_k \ge k$, and $|W_j|$ descends in $j$, so no factor of the product exceeds 1 in size. The
# last is at most $w_i$, as $j_i \ge i + 1$. Let $K_i(s)$ be the sum of all the $|R_S(0)|$. Then the
# ordering alone gives, at every $n$,
#
# $$|\varepsilon_i(s, n)| \le K_i(s)\, w_i.$$
#
# With the repair, $w_i \le \varrho_i^n$, and that is (35). To see that the repair is needed, take
# positive $\lambda$ and $\delta^{(n)} = 2^{-n}$. Every $W_j$ then has a positive limit, and so has
# $\varepsilon_i$ for $0 < i < N$.
#
# ## Bounds at every step
#
# From here on the $\lambda_i$ are positive and have the ordering, and every
# $\delta^{(n)} > -\min \lambda_i$. Theorem 5.4 is about the orbits that belong to such $\lambda$
# and to positive $c$:
#
# {% include "equation-32.md" %}
#
# They are [just those](hankel_solution.html#every-orbit) that start with $p_i > 0$,
# $1 + \delta p_i > 0$ and $e^{x_{i+1} - x_i} < 1 + \delta p_i$, for the first step $\delta$.
# Positive peakons in descending order qualify if $\delta > 0$, but need not if $\delta < 0$.
#
# In (35), raising $s$ by one multiplies the leading term by $\lambda_1 \cdots \lambda_i$. Going
# from $i - 1$ to $i$ multiplies it by $c_i \lambda_i^s W_i \prod_{k<i} (\lambda_k - \lambda_i)^2$.
# So in (32), the leading terms alone give $p_i = 1/\lambda_i$ and $e^{x_i} = F_i$, where $F_i$ is
# the *free flight*
#
# {% include "free-flight.md" %}
#
# The squared product is the shift that a peakon keeps from meeting the others. The figure sets
# Example 1 beside these predictions. We always take $\lambda$ and $c$ from the *start* of an orbit,
# never from its end.

# %%
precise_p, precise_y, example_deltas = start.precise(precise_steps)
example_1 = Spectrum.of_start(precise_p, precise_y, example_deltas)
limits = example_1.limits.astype(float)
speeds = np.log(example_1.factors[-1].astype(float))
free_gaps = np.diff(np.log(example_1.flights[: first_steps + 1].astype(float)))
first = start.orbit(first_steps)
panels = {
    ("Amplitudes", "$p_i^{(n)}$"): (first.p, limits),
    ("Increments", "$x_i^{(n+1)} - x_i^{(n)}$"): (np.diff(first.x, axis=0), speeds),
    ("Gaps", "$x_{i+1}^{(n)} - x_i^{(n)}$"): (np.diff(first.x), free_gaps),
}
evidence.figure(
    "theorem_5_4_limits",
    comparisons.approaches(panels),
    "Theorem 5.4 on Example 1. The thin grey lines are predicted from the initial data alone: "
    "1/λ, log(1 + δ/λ), and the signed gaps of the free flights.",
)

# %% [markdown]
# We call $x_i - \log F_i$ the error in a peakon's *phase*. For $0 < i < N$, let $K_i$ be the
# largest of $K_i(0)$, $K_i(1)$ and $K_i(2)$, and put
#
# $$\eta_i = \log(1 + K_i w_i) \le K_i w_i, \qquad \eta_0 = \eta_N = 0.$$
#
# These numbers need only the start and the steps taken so far. They give **three bounds**, on the
# errors in amplitude, phase and increment, which hold at every $n$:
#
# $$\begin{aligned}
# \bigl|\log \lambda_i p_i^{(n)}\bigr| &\le \eta_i + \eta_{i-1}, \\
# -2\eta_{i-1} \le x_i^{(n)} - \log F_i &\le \eta_i, \\
# \bigl|x_i^{(n+1)} - x_i^{(n)} - \log(1 + \delta^{(n)}/\lambda_i)\bigr|
# &\le \eta_i + 2\eta_{i-1}.
# \end{aligned}$$
#
# **Proof of the three bounds.** Put $v_i(s, n) = \log\bigl(1 + \varepsilon_i(s, n)\bigr)$. In (32),
# write each $\tau$ as its leading term times $1 + \varepsilon$. At step $n + 1$ the upper indices
# $-n$ and $1 - n$ are $s - (n + 1)$ with $s = 1$ and $s = 2$. So we get two *exact formulas*:
#
# $$\begin{aligned}
# \log \lambda_i p_i^{(n)} &= v_i(0, n) - v_i(1, n) \\
# &\quad + v_{i-1}(2, n + 1) - v_{i-1}(1, n + 1), \\
# x_i^{(n)} - \log F_i &= v_i(0, n) - v_{i-1}(2, n + 1) \\
# &\quad - \bigl(v_{i-1}(1, n) - v_{i-1}(1, n + 1)\bigr).
# \end{aligned}$$
#
# Every term of (31) is now positive, so $\varepsilon_i \ge 0$. By the ordering, no $R_S(n)$ grows
# with $n$, so neither $\varepsilon_i$ nor $\eta_i$ does. With the bound on the remainder,
#
# $$0 \le v_i(s, n + 1) \le v_i(s, n) \le \eta_i \qquad (s = 0, 1, 2).$$
#
# That gives the first two bounds, as the last bracket lies between 0 and $\eta_{i-1}$. A step
# multiplies $F_i$ by $1 + \delta^{(n)}/\lambda_i$, so the error of an increment is the difference
# of two errors in phase. Both lie between $-2\eta_{i-1}$ and $\eta_i$, which gives the third.

# %%
steps_drawn = min(61, precise_steps)
example_orbit = discrete.orbit(precise_p, precise_y, example_deltas[: steps_drawn + 1])
example_errors = remainders.errors(example_1, example_orbit)
example_bounds = remainders.bounds(example_1.K * example_1.w[:steps_drawn])
wider_bounds = np.maximum(sizes_of_logs(example_bounds.lower), sizes_of_logs(example_bounds.upper))
bounds_figure = limit_figures.errors_under_bounds(sizes_of_logs(example_errors), wider_bounds)
evidence.figure(
    "theorem_5_4_bounds",
    bounds_figure,
    "The three bounds on Example 1. The size of each error (solid), on the orbit of (24) at 200 "
    "digits, lies below its bound (dashed), which needs only the initial data. For the phase, the "
    "wider of its two bounds is drawn. At a dip, the error changes sign.",
)

# %% [markdown]
# **Equation (36)** of the paper is the form of these bounds for large $n$. With
# $\varrho_0 = \varrho_N = 0$, it reads
#
# {% include "equation-36.md" %}
#
# It needs the same repair as Proposition 5.3, and holds or fails in the same examples.
#
# **Proof of the repaired equation (36).** The repair gives $\eta_i \le K_i \varrho_i^n$, and the
# two exact formulas then give (36). Without it, for $N \ge 2$ and $\delta^{(n)} = 2^{-n}$, the
# error $v_1(0, n)$ in the first phase has a positive limit.
#
# ## Why the sum of the steps decides
#
# All now depends on whether the $w_i$ tend to 0. For $N = 2$, the first amplitude is
# $p_1 = (c_1 + c_2 w_1)/(c_1 \lambda_1 + c_2 \lambda_2 w_1)$. It reaches $1/\lambda_1$ only if the
# steps drive $w_1$ to 0. Here are three states of [the Lax notebook's pair](lax_pair.html):

# %%
small = Spectrum(SMALL_LAMBDAS, SMALL_WEIGHTS, SMALL_DELTAS)
small_states = [hankel.solution(small.moments, n) for n in range(len(SMALL_DELTAS))]
typeset({r"\lambda": small.lambdas, "c": small.weights, r"\delta": small.deltas})
typeset({"w_1": small.w[:, 1], "p_1": [p[0] for p, _ in small_states]})

# %% [markdown]
# **Proof of the repaired Theorem 5.4.** Let $N \ge 2$ and $0 < i < N$. The ordering says that
# $\delta^{(n)} (1/\lambda_i - 1/\lambda_{i+1}) > 0$, so the steps are nonzero and of one sign. Each
# factor of $w_i$ lies between 0 and 1:
#
# $$w_i = \prod_{\ell<n} \Bigl(1 - |\delta^{(\ell)}|\,
# \frac{|1/\lambda_i - 1/\lambda_{i+1}|}{1 + \delta^{(\ell)}/\lambda_i}\Bigr).$$
#
# The denominator is bounded, because $\delta^{(\ell)}$ converges. It stays away from 0 too. For
# positive steps it is above 1. Negative steps force $\lambda_1 > \dots > \lambda_N$, so
# $\delta^{(\ell)} > -\lambda_N$, and it is above $1 - \lambda_N/\lambda_i > 0$. A product of
# factors $1 - t_\ell$ with $0 < t_\ell < 1$ tends to 0 exactly when $\sum t_\ell$ diverges. So each
# $w_i$ tends to 0 exactly when $\sum |\delta^{(\ell)}|$ diverges.
#
# Next, $F_{i+1}/F_i$ is a positive constant times $w_i$. The errors in phase stay within their
# bounds of $n = 0$, so
#
# $$x_{i+1}^{(n)} - x_i^{(n)} = \log w_i + \text{a bounded term}.$$
#
# - *If the sum diverges,* every $w_i$ and $\eta_i$ tends to 0. The bound on the amplitudes gives
#   the first limit of (37). The bound on the increments gives the second, as
#   $\delta^{(n)} \to \delta^*$. The last display gives the third.
# - *If it converges,* every gap stays bounded, and the third limit fails. So does the first: each
#   $W_j$ has a positive limit, so $1/p_1 = \sum c_j W_j \lambda_j / \sum c_j W_j$ tends to a mean
#   in which every $\lambda_j$ has a positive weight. That is not $\lambda_1$, which is the least or
#   the greatest of them. Every $\tau$ in (32) has a positive limit too, so the peakons come to
#   rest. Only the second limit is left, as $0 = \log 1$.
#
# If $\delta^* \ne 0$, the sum diverges, and each ratio tends to a limit below 1. If
# $\delta^* = 0$, each ratio tends to 1. So the repair of Proposition 5.3 amounts here to
# $\delta^* \ne 0$, which is more than the limits themselves need.
#
# ## How fast, and where they stop
#
# With $\delta^* \ne 0$ the three bounds fall geometrically, and so does the error of an amplitude.
# The second limit of (37) can be slower, because an increment follows
# $\log(1 + \delta^{(n)}/\lambda_i)$. For $\delta^{(n)} = 1 + 1/(n+1)$, its distance from its limit
# falls only like $1/n$.
#
# The sum of $\delta^{(n)} = 1/(n+1)$ diverges too, but slowly. There $W_j$ grows like
# $n^{1/\lambda_j}$, so $w_i$ and the bounds fall only like the power
# $n^{-(1/\lambda_i - 1/\lambda_{i+1})}$.
#
# For the counterexample $\delta^{(n)} = 1/(n+1)^2$, Euler's product gives
#
# $$W_j \to \frac{\sinh\bigl(\pi/\sqrt{\lambda_j}\bigr)}{\pi/\sqrt{\lambda_j}},$$
#
# and with that, (32) says where the peakons stop.

# %%
counts = np.arange(1.0, slow_steps + 2)
harmonic = peakons.evolve(start_p, start_x, 1 / counts, slow_steps, every=10)
summable = peakons.evolve(start_p, start_x, 1 / counts**2, slow_steps, every=10)
slow_cases = {r"$\delta = 1/(n+1)$": harmonic, r"$\delta = 1/(n+1)^2$": summable}
slowest_power = np.diff(sigma).max()
evidence.figure(
    "theorem_5_4_sums",
    limit_figures.slow_approach(slow_cases, sigma, slowest_power),
    "Two sequences of steps that tend to 0, from the start of Example 1. With δ = 1/(n + 1) the "
    "amplitudes still approach their limits. The slowest bound falls like n to the power "
    f"−{-slowest_power:.3f}, which is the slope of the grey line.",
)

# %% [markdown]
# ## Edge cases, and a misprint
#
# - **Negative steps.** Then $\lambda_1$ is the largest eigenvalue, and the smallest amplitude ends
#   in front.
# - **$\delta^* = -\min \lambda_i$** is allowed, and the sum then diverges. The last peakon's
#   increment tends to $-\infty$, so (37) holds if $\log 0$ is read that way.
# - **One peakon** has no gap. The map keeps its $p = 1/\lambda$ and moves it by
#   $\log(1 + \delta p)$, so it meets the first two limits whatever the sum does.
#
# After the theorem, the paper forms the wave
#
# {% include "equation-38.md" %}
#
# Its text then says that the *position* converges to $\log(1 + \delta^*/\lambda_i)$. It is the
# increment that does, as (37) has it.
#
# ## Checks
#
# {% include "about-the-checks.md" %}

# %%
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from peakons.ledger import repairs
from peakons.ledger.checks import Check, Control, controlled, proved, proved_on_sizes
from peakons.paper import spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import Samples
from peakons.paper.symbols import symbol_lists
from peakons.presentation.tables import Math, Table, Words

samples = Samples(seed)
exact_sizes = range(2, 6)
exact_range = range(exact_steps)
VANISHED = 1e-6  # a remainder or an error below this, after `precise_steps`, counts as gone

# %% [markdown]
# ### Proposition 5.3
#
# We check the bound on the remainder in exact arithmetic, on rational $\lambda$ of both signs. A
# bound that is far too large would pass that. But for $N = 2$ there is only one other set, so the
# bound must *equal* the remainder, and we check that too.


# %%
def exact_remainders(spectrum):
    """By n and by i = 0, ..., N."""
    leading_sets = [range(i) for i in range(spectrum.size + 1)]
    return np.array([[spectrum.remainder(S, n) for S in leading_sets] for n in exact_range])


def remainders_too_large(spectrum):
    found = exact_remainders(spectrum)
    return np.sum(found > spectrum.K * spectrum.w), np.sum(found > spectrum.K * spectrum.w**2)


def slack_of_the_bound(spectrum):
    found = exact_remainders(spectrum)
    return distance(found, spectrum.K * spectrum.w), distance(found, (1 + spectrum.K) * spectrum.w)


def of_both_signs(size):
    lambdas = samples.distinct(size, -9, 9)
    return Spectrum.in_order(lambdas, samples.distinct(size), [1] * exact_steps)


bound_on_the_remainder = controlled(
    [(of_both_signs(size),) for size in exact_sizes],
    remainders_too_large,
    "The bound K w on the remainder",
    "K w² for K w",
)
attained_by_the_remainder = controlled(
    [(of_both_signs(2),)],
    slack_of_the_bound,
    "For N = 2, the remainder equals its bound",
    "K counts the leading term too",
)

# %% [markdown]
# From the start of Example 1 we also measure, at 200 digits, the factor by which the remainder
# shrinks in one step. For three sequences of steps that meet the repair, it should approach the
# ratio. The fourth sequence is the counterexample.

# %%
precise_range = range(precise_steps + 1)
schedules = {
    "settling": [0.5 + 0.4 * mp.mpf(-0.5) ** n for n in precise_range],
    "negative": [mp.mpf("-0.2") for n in precise_range],
    "halving": [mp.mpf(0.5) ** n for n in precise_range],
}
spectra = {"constant": example_1}
for name, schedule in schedules.items():
    spectra[name] = Spectrum.of_start(precise_p, precise_y, schedule)
repaired_runs = {
    "constant": "Example 1",
    "settling": Math(r"\delta \to 0.5", "δ → 0.5"),
    "negative": Math(r"\delta = -0.2", "δ = −0.2"),
}


def measured_ratios(spectrum, order):
    """For 0 < i < N, if the leading term is that of the first i eigenvalues in this `order`."""
    sets = [order[:i] for i in range(1, spectrum.size)]
    before = [spectrum.remainder(S, precise_steps - 1) for S in sets]
    after = [spectrum.remainder(S, precise_steps) for S in sets]
    return np.divide(after, before)


predicted_ratios = {}
found_ratios = {}
for name in repaired_runs:
    predicted_ratios[name] = hankel.ratios(spectra[name].lambdas, spectra[name].deltas[-2])
    found_ratios[name] = measured_ratios(spectra[name], range(spectra[name].size))

rate_rows = [
    [label, i + 1, float(predicted_ratios[name][i]), float(found_ratios[name][i])]
    for name, label in repaired_runs.items()
    for i in range(example_1.size - 1)
]
evidence.table(
    "theorem_5_4_rates",
    Table(
        ["run", "i", "predicted ratio", "measured ratio"],
        rate_rows,
        digits=10,
        headings=["Steps", Math("i"), "Predicted ratio", "Measured ratio"],
    ),
    f"Proposition 5.3: the factor by which the remainder of τᵢ shrinks in step {precise_steps}.",
)


def ratios_missed(name):
    with_lowest_first = measured_ratios(spectra[name], np.argsort(spectra[name].lambdas))
    return (
        distance(found_ratios[name], predicted_ratios[name], relative=True),
        distance(with_lowest_first, predicted_ratios[name], relative=True),
    )


rate_check = controlled(
    [(name,) for name in repaired_runs],
    ratios_missed,
    "Measured against predicted ratio, on Example 1's data",
    "The leading term is that of the lowest λ",
    method="high precision",
    tolerance=1e-6,
)

# %% [markdown]
# The ratios must lie below 1, and not merely differ from it. Take $\lambda = (1, 2)$, and let
# $\delta$ alternate between $1$ and $-2/5$, so that the ratio alternates between $3/4$ and $4/3$.
# In exact arithmetic, two steps restore the amplitudes and the gap. The map commutes with a common
# shift of $x$, so the orbit repeats for ever. Without the minus sign, the steps keep the ordering.


# %%
def alternating(second_delta, length):
    deltas = [second_delta if n % 2 else Fraction(1) for n in range(length + 1)]
    return Spectrum([Fraction(1), Fraction(2)], [Fraction(1), Fraction(1)], deltas)


def change_in_two_steps(second_delta):
    spectrum = alternating(second_delta, 2)
    p, y = hankel.solution(spectrum.moments, 0)
    *_, (new_p, new_y) = discrete.orbit(p, y, spectrum.deltas)
    return distance([*new_p, new_y[1] / new_y[0]], [*p, y[1] / y[0]])


ordering_is_needed = Check(
    "Without the ordering, two steps restore p and the gap: λ = (1, 2), with δ = 1 and then −2/5",
    "exact on instances",
    change_in_two_steps(Fraction(-2, 5)),
    0,
    Control(
        "So do δ = 1 and then 2/5, which keep the ordering", change_in_two_steps(Fraction(2, 5))
    ),
)

# %% [markdown]
# For the ratios, we see whether the first remainder vanishes. We also read back the examples that
# are named with the repair, here and in the errata, and compare what is said of each with its run.


# %%
def examples_check(claim, holds_in_our_runs, method):
    as_printed = dict.fromkeys(holds_in_our_runs, True)
    return Check(
        "The examples that our text names with the repair, against runs of them",
        method,
        repairs.disagreements(repairs.examples(claim), holds_in_our_runs),
        0,
        Control("It holds in all of them", repairs.disagreements(as_printed, holds_in_our_runs)),
    )


last_remainder = {name: float(spectra[name].remainder([0], precise_steps)) for name in spectra}
remainder_vanishes = {
    "1": last_remainder["constant"] < VANISHED,
    "2^{-n}": last_remainder["halving"] < VANISHED,
}
evidence.claim(
    "proposition-5.3",
    "Let the λᵢ be nonzero, with |1 + δ/λᵢ| strictly descending in i at every step. Then each "
    "Hankel determinant is its leading term, up to a remainder with an explicit bound. The "
    "remainder falls geometrically if the ratios of successive |1 + δ/λᵢ| also stay away from 1, "
    "below a constant ϱᵢ < 1. The paper asserts that constant, where it must be assumed.",
    bound_on_the_remainder,
    attained_by_the_remainder,
    rate_check,
    ordering_is_needed,
    Check(
        f"The first remainder at n = {precise_steps}, for steps that tend to 0.5",
        "high precision",
        last_remainder["settling"],
        VANISHED,
        Control(
            "The remainder also vanishes for δ⁽ⁿ⁾ = 2⁻ⁿ, although the ratios then tend to 1",
            last_remainder["halving"],
            "printed",
        ),
    ),
    examples_check("proposition-5.3", remainder_vanishes, "high precision"),
    rests_on=["equation-31"],
    equations=[35],
    proved_in_words=True,
)

# %% [markdown]
# ### The three bounds, and equation (36)
#
# We check the two exact formulas and the factor of $F_i$, with $\lambda$, $\delta$, each $c_j W_j$
# and each $1 + \varepsilon$ as free symbols. The leading terms in (32) have a factor for peakon
# $i$, one for each peakon ahead, and one for each pair of those, and each kind cancels on its own.
# So the last peakon of $N = 1$, $2$ and $3$ shows every kind of factor.


# %%
def exact_formulas(size):
    places = list(product(range(size + 1), remainders.SHIFTS, range(2)))  # (i, s, n)
    lambdas, c, delta, *free = symbol_lists(size, "lambda c", f"delta v:{len(places)}")
    exp_v = dict(zip(places, free))  # each 1 + ε

    def tau(i, s, n):
        return hankel.tau_term(lambdas[:i], c[:i], s, [delta] * n) * exp_v[i, s + n, n]

    moments = Moments.of_measure(lambdas, c, [delta])
    moments.tau = tau
    p, y = hankel.solution(moments, 0)
    F = hankel.free_flight(lambdas, c, [])
    next_F = hankel.free_flight(lambdas, c, [delta])

    i = size
    from_ahead = exp_v[i - 1, 2, 1] / exp_v[i - 1, 1, 1]
    amplitude = exp_v[i, 0, 0] / exp_v[i, 1, 0] * from_ahead
    phase = exp_v[i, 0, 0] / (from_ahead * exp_v[i - 1, 1, 0])
    identities = [
        lambdas[-1] * p[-1] - amplitude,
        y[-1] / F[-1] - phase,
        next_F[-1] / F[-1] - (1 + delta / lambdas[-1]),
    ]
    return identities, y[-1] / c[-1] - phase


def kinds_of_factor(size):
    return {min(size, 3)}


formulas_check = proved_on_sizes(
    [1, 2, 3],
    kinds_of_factor,
    exact_formulas,
    "The exact formulas for the errors",
    "No shift from meeting the other peakons",
)

# %% [markdown]
# We check the three bounds in exact arithmetic, on rational orbits of (24) with six choices of
# steps. For $N = 2$ and negative steps, $K_1$ is $K_1(0)$, so the first phase must equal its upper
# bound.


# %%
def six_schedules(least_lambda):
    return [
        [Fraction(1) for n in exact_range],
        samples.distinct(exact_steps),
        [Fraction(1, n + 1) for n in exact_range],
        [Fraction(1, (n + 1) ** 2) for n in exact_range],
        [-least_lambda / (2 * (n + 1)) for n in exact_range],
        [-least_lambda + least_lambda / 2 ** (n + 1) for n in exact_range],  # δ* = −min λ
    ]


def exact_errors(spectrum):
    """On the orbit of (24), or None if that leaves the Hankel solution."""
    p, y = hankel.solution(spectrum.moments, 0)
    if discrete.step(p, y, *spectrum.deltas[:2]) != hankel.solution(spectrum.moments, 1):
        return None  # at once, because a wrong map's fractions explode in length
    orbit = discrete.orbit(p, y, spectrum.deltas)
    if orbit[-1] != hankel.solution(spectrum.moments, exact_steps - 1):
        return None
    return remainders.errors(spectrum, orbit)


def outside(errors, bounds):
    return np.sum(np.less(errors, bounds.lower) | np.greater(errors, bounds.upper))


def bounds_broken(spectrum):
    errors = exact_errors(spectrum)
    if errors is None:
        return np.inf, np.inf
    w = spectrum.w[:-1]
    return (
        outside(errors, remainders.bounds(spectrum.K * w)),
        outside(errors, remainders.bounds(spectrum.K * w**2)),
    )


def slack_in_the_first_phase(spectrum):
    errors = exact_errors(spectrum)
    if errors is None:
        return np.inf, np.inf
    upper = remainders.bounds(spectrum.K * spectrum.w[:-1]).upper
    return (
        distance(errors.phase[:, 0], upper.phase[:, 0]),
        distance(errors.amplitude[:, 0], upper.amplitude[:, 0]),
    )


def with_six_schedules(size):
    lambdas = samples.distinct(size)
    weights = samples.distinct(size)
    return [Spectrum.in_order(lambdas, weights, deltas) for deltas in six_schedules(min(lambdas))]


exact_spectra = [spectrum for size in exact_sizes for spectrum in with_six_schedules(size)]
bounds_check = controlled(
    [(spectrum,) for spectrum in exact_spectra],
    bounds_broken,
    "The three bounds, at every step of orbits of (24) with N = 2 to 5",
    "K w² for K w",
)
attained_by_the_phase = controlled(
    [(spectrum,) for spectrum in exact_spectra if spectrum.size == 2 and spectrum.deltas[0] < 0],
    slack_in_the_first_phase,
    "For N = 2 and negative steps, the first phase equals its upper bound",
    "So does the first amplitude",
)

# %% [markdown]
# We read the curves back from the figure of the bounds. Its errors must be those of the package's
# fast step, which runs in *doubles*, the usual floating point of 16 digits. Its bounds must be the
# sums of $\eta$ that are displayed above.


# %%
def errors_in_doubles():
    orbit = start.orbit(steps_drawn)
    log_F = np.log(example_1.flights[:steps_drawn].astype(float))
    amplitude = np.log(orbit.p[:-1] / limits)
    phase = orbit.x[:-1] - log_F
    increment = np.diff(orbit.x, axis=0) - np.log(example_1.factors[:steps_drawn].astype(float))
    return np.abs([amplitude, phase, increment])


def bounds_as_displayed():
    eta = np.log1p((example_1.K * example_1.w[:steps_drawn]).astype(float))
    own = eta[:, 1:]
    ahead = eta[:, :-1]
    return [own + ahead, np.maximum(own, 2 * ahead), own + 2 * ahead]


drawn_errors = limit_figures.read_back(bounds_figure, limit_figures.ERROR)
drawn_bounds = limit_figures.read_back(bounds_figure, limit_figures.BOUND)
to_be_drawn = [errors_in_doubles(), bounds_as_displayed()]
figure_check = Check(
    "The errors and the bounds, read back from their figure",
    "double",
    distance([drawn_errors, drawn_bounds], to_be_drawn),
    1e-10,  # far above the rounding of an x near 100, and far below the least error drawn
    Control(
        "The dashed curves are the errors", distance([drawn_bounds, drawn_errors], to_be_drawn)
    ),
)

# %% [markdown]
# For (36), we see whether the errors in phase vanish, at 200 digits.


# %%
def phase_error_at_the_end(spectrum):
    _, y = discrete.orbit(precise_p, precise_y, spectrum.deltas)[-1]
    return distance(y, spectrum.flights[-1], relative=True)


last_phase_error = {
    name: phase_error_at_the_end(spectra[name]) for name in ("constant", "settling", "halving")
}
phase_error_vanishes = {
    "1": last_phase_error["constant"] < VANISHED,
    "2^{-n}": last_phase_error["halving"] < VANISHED,
}
evidence.claim(
    "equation-36",
    "Let the λᵢ and their weights be positive and δ > −min λ, with 1 + δ/λᵢ strictly descending in "
    "i at every step. If the ratios of successive 1 + δ/λᵢ also stay away from 1, the amplitudes "
    "and positions approach their forms (36) geometrically.",
    formulas_check,
    bounds_check,
    attained_by_the_phase,
    Check(
        f"The error in the phases at n = {precise_steps}, for steps that tend to 0.5",
        "high precision",
        last_phase_error["settling"],
        VANISHED,
        Control(
            "The error also vanishes for δ⁽ⁿ⁾ = 2⁻ⁿ, although the ratios then tend to 1",
            last_phase_error["halving"],
            "printed",
        ),
    ),
    examples_check("proposition-5.3", phase_error_vanishes, "high precision"),
    title="Equation (36)",
    rests_on=["theorem-5.2", "every-orbit", "proposition-5.3"],
    equations=[36],
)

# %% [markdown]
# ### Theorem 5.4
#
# We check the factor by which a step multiplies $w_i$ and $F_{i+1}/F_i$, in free symbols.


# %%
def factor_of_w():
    lambdas, c, delta = symbol_lists(2, "lambda c", "delta")  # of peakons i and i + 1
    F = hankel.free_flight(lambdas, c, [])
    next_F = hankel.free_flight(lambdas, c, [delta])
    factor = (next_F[1] / next_F[0]) / (F[1] / F[0])
    fall = delta * (1 / lambdas[0] - 1 / lambdas[1])
    return factor - (1 - fall / (1 + delta / lambdas[0])), factor - (1 - fall)


factor_check = proved([()], factor_of_w, "The factor of w in one step", "Without its denominator")

# %% [markdown]
# Next come long runs in doubles, with steps whose sum diverges. No finite run shows a gap reaching
# $-\infty$, so we check that in the end each gap falls by the predicted amount in a step. The
# increments are differences of large $x$, so they carry its rounding error.


# %%
class LimitErrors(NamedTuple):
    amplitudes: float
    increments: float
    fall_of_gaps: float


class LongRun:
    def __init__(self, label, p, x, deltas):
        self.label = label
        self.deltas = deltas
        self.orbit = peakons.evolve(p, x, deltas, steps, every=steps - 1)
        self.errors = self.errors_from(peakons.spectrum(p, x, deltas[0]))
        self.control_errors = self.errors_from(peakons.spectrum(p, x))

    def errors_from(self, inverse_lambdas):
        """In the last step, against the limits that these 1/λ predict."""
        delta = self.deltas[-2]
        in_order = np.array(sorted(inverse_lambdas, key=lambda value: -abs(1 + delta * value)))
        predicted = np.log1p(delta * in_order)
        moved = self.orbit.x[-1] - self.orbit.x[-2]
        gaps_fall = np.diff(moved).max() < 0
        return LimitErrors(
            distance(self.orbit.p[-1], in_order, relative=True),
            distance(moved, predicted),
            distance(np.diff(moved), np.diff(predicted)) if gaps_fall else np.inf,
        )


def from_example_1(latex, text, deltas):
    return LongRun(Math(latex, text), start_p, start_x, deltas)


def from_a_random_start(size):
    p = random.uniform(0.5, 3, size)
    x = -random.uniform(0.5, 3, size).cumsum()
    label = Words(r"$\delta = 1$, random start", f"random, N = {size}")
    return LongRun(label, p, x, np.ones(steps + 1))


random = np.random.default_rng(seed)
every_n = np.arange(steps + 1)
long_example_1 = LongRun("Example 1", start_p, start_x, start.deltas(steps))
shrinking = from_example_1(r"\delta = 1/\sqrt{n+1}", "δ = 1/√(n + 1)", 1 / np.sqrt(every_n + 1))
long_runs = [
    long_example_1,
    from_example_1(r"\delta \to 0.5", "δ → 0.5", 0.5 + 0.4 * (-0.9) ** every_n),
    from_example_1(r"\delta = -0.2", "δ = −0.2", np.full(steps + 1, -0.2)),
    shrinking,
    from_example_1(r"\delta = -1/\sqrt{n+25}", "δ = −1/√(n + 25)", -1 / np.sqrt(every_n + 25)),
    *map(from_a_random_start, sizes),
]
evidence.table(
    "theorem_5_4",
    Table(
        ["run", "N", "last δ", "error in p", "error in increment", "error in fall of gap"],
        [[run.label, run.orbit.p.shape[1], run.deltas[-1], *run.errors] for run in long_runs],
        digits=2,
        headings=["Steps", Math("N"), Words(r"Last $\delta$"), "Amplitude", "Increment", "Gap"],
    ),
    f"Theorem 5.4 after {steps:,} steps, in doubles: the largest error in an amplitude (relative), "
    "in an increment, and in the fall of a gap in one step.",
)

x_rounding = 8 * max(np.spacing(abs(run.orbit.x).max()) for run in long_runs)
allowed = LimitErrors(amplitudes=1e-12, increments=x_rounding, fall_of_gaps=2 * x_rounding)
worst = np.max([run.errors for run in long_runs], axis=0)
worst_of_the_control = np.max([run.control_errors for run in long_runs], axis=0)
limit_checks = [
    Check(what, "double", error, tolerance, Control("1/λ from the Lax matrix of (p, x)", wrong))
    for what, error, tolerance, wrong in zip(
        ["Amplitudes, relative", "Increments", "Fall of gaps"], worst, allowed, worst_of_the_control
    )
]

# %% [markdown]
# The counterexample must stop where Euler's product says. The table compares its last state with
# that of the steps $1/(n+1)$.

# %%
at_unit_step = Spectrum.of_start(precise_p, precise_y, [1])
euler_products = [mp.sinh(mp.pi / mp.sqrt(z)) / (mp.pi / mp.sqrt(z)) for z in at_unit_step.lambdas]
last_weights = np.multiply(at_unit_step.weights, euler_products)
rest_p, rest_x = spectral.state_at(at_unit_step.lambdas, last_weights, 0)
by_the_ode = spectral.state_at(at_unit_step.lambdas, at_unit_step.weights, mp.pi**2 / 6)
stopped = [summable.p[-1], summable.x[-1]]
rest_check = Check(
    "p and x at rest against Euler's product, for δ⁽ⁿ⁾ = 1/(n + 1)²",
    "double",
    distance(stopped, [rest_p, rest_x]),
    sigma.sum() ** 2 / slow_steps,  # the fastest change, times the steps still to come
    Control("They rest where the ODE is at t = Σδ = π²/6", distance(stopped, by_the_ode)),
)
Table(
    [
        Math(r"1/\lambda_i"),
        Words(r"Last $p_i$, for $\delta = 1/(n+1)$"),
        Words(r"Last $p_i$, for $\delta = 1/(n+1)^2$"),
        Words("$p_i$ at rest, by Euler's product"),
    ],
    list(zip(sigma, harmonic.p[-1], summable.p[-1], map(float, rest_p))),
)

# %% [markdown]
# Last, we read back the repair and its examples, as this page and the errata show them, and compare
# them with the runs. With shrinking steps, we take the amplitudes to approach their limits if ten
# times as many steps at least halve their error.


# %%
def approaches_the_limits(orbit):
    at_a_tenth = distance(orbit.p[len(orbit.n) // 10], sigma)
    return distance(orbit.p[-1], sigma) < at_a_tenth / 2


limits_hold = {
    "1": long_example_1.errors.amplitudes < allowed.amplitudes,
    "1/(n+1)": approaches_the_limits(harmonic),
    "1/(n+1)^2": approaches_the_limits(summable),
}
the_sum = {"1": "diverges", "1/(n+1)": "diverges", "1/(n+1)^2": "converges"}
condition = repairs.condition_on_the_sum()
by_the_repair = {formula: the_sum[formula] == condition for formula in the_sum}
by_the_limit_of_delta = {"1": True, "1/(n+1)": False, "1/(n+1)^2": False}
repair_check = Check(
    "The repair as our text states it, against runs of its examples",
    "double",
    repairs.disagreements(by_the_repair, limits_hold),
    0,
    Control("The limits need δ* ≠ 0", repairs.disagreements(by_the_limit_of_delta, limits_hold)),
)

# %%
evidence.claim(
    "theorem-5.4",
    "The theorem says that p → 1/λ, that the increment of x in a step → log(1 + δ*/λ), and that "
    "xᵢ₊₁ − xᵢ → −∞. Under its other hypotheses, and for N ≥ 2, these hold together exactly when "
    f"Σ|δ⁽ⁿ⁾| {condition}, which the paper does not assume. Every δ* ≠ 0 meets that condition. At "
    "every step, we bound the distance of p from 1/λ, and of the increment from log(1 + δ⁽ⁿ⁾/λ).",
    formulas_check,
    bounds_check,
    attained_by_the_phase,
    figure_check,
    factor_check,
    *limit_checks,
    Check(
        "Amplitudes, where δ* = 0 and the sum diverges: δ⁽ⁿ⁾ = 1/√(n + 1)",
        "double",
        shrinking.errors.amplitudes,
        allowed.amplitudes,
        Control(
            "p → 1/λ also for δ⁽ⁿ⁾ = 1/(n + 1)², although their sum converges",
            distance(summable.p[-1], sigma, relative=True),
            "printed",
        ),
    ),
    rest_check,
    repair_check,
    examples_check("theorem-5.4", limits_hold, "double"),
    rests_on=["theorem-5.2", "every-orbit", "proposition-5.3"],
    equations=[37],
)

# %% [markdown]
# ### The misprint
#
# On the long run of Example 1, we compare both the increments and the positions with
# $\log(1 + \delta^*/\lambda_i)$.

# %%
evidence.claim(
    "erratum-position-limit",
    "It is the increment of the position that converges.",
    Check(
        "Increment",
        "double",
        long_example_1.errors.increments,
        x_rounding,
        Control("The position converges", distance(long_example_1.orbit.x[-1], speeds), "printed"),
    ),
    title="After (38)",
    rests_on=["theorem-5.4"],
)
