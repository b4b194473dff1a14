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
# The peakons sort themselves, settle to steady speeds, and part for good. The theorem is false as
# printed and true once repaired: for $N \ge 2$ the three limits hold together **exactly when
# $\sum_n |\delta^{(n)}|$ diverges**. Every $\delta^* \ne 0$ meets that condition.
#
# We always take $1/\lambda_i$ from the spectrum of the *initial* data, never from the orbit's end.

# %% tags=["parameters"]
folder = None  # where to save the results
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1}
sizes = [2, 3, 4, 5, 6, 7, 8]
steps = 20000  # in doubles
slow_steps = 1000000  # in doubles, for the algebraic rate
precise_steps = 120
seed = 54

# %%
from fractions import Fraction
from itertools import accumulate
from operator import truediv

import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.checks import Check, Control, controlled
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS, small_moments
from peakons.presentation import comparisons, plots
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

mp.dps = 200
evidence, start, random = Evidence(folder), Start(**example), np.random.default_rng(seed)
p0, y0, constant = start.precise(2 * precise_steps)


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
# ## Why the sum of the steps decides
#
# This argument is in words; the sections below test it on instances. It assumes
# [the Hankel solution](hankel_solution.html), which gives the peakons as ratios
#
# $$\begin{aligned}
# p_i^{(n)} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}
# {\tau_{i-1}^{(-n,n+1)}\, \tau_i^{(1-n,n)}}, \\
# e^{x_i^{(n)}} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(-n,n+1)}}
# {\tau_{i-1}^{(1-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}
# \end{aligned} \tag{32}$$
#
# of sums over the sets $J$ of $i$ eigenvalues. The initial data fix weights $c_j > 0$, and $n$
# steps multiply them by $W_j = \prod_{\ell<n} (1 + \delta^{(\ell)}/\lambda_j)$. For each $\bar s$,
#
# $$\tau_i^{(\bar s - n, n)} = \sum_{|J| = i}\ \prod_{j \in J} c_j \lambda_j^{\bar s} W_j
# \prod_{j < k \in J} (\lambda_j - \lambda_k)^2. \tag{31}$$
#
# So all depends on the ratios of neighbouring $W$. By the ordering, each of their factors lies
# between 0 and 1:
#
# $$\frac{W_{i+1}}{W_i} = \prod_{\ell<n} \Bigl(1 - |\delta^{(\ell)}|\,
# \frac{|1/\lambda_i - 1/\lambda_{i+1}|}{1 + \delta^{(\ell)}/\lambda_i}\Bigr).$$
#
# The denominator is bounded, because $\delta^{(\ell)}$ converges. It stays away from 0 too: it is
# above 1 for positive steps, and above $1 - \lambda_N/\lambda_i > 0$ for negative ones. The product
# therefore tends to 0 exactly when $\sum |\delta^{(\ell)}|$ diverges.
#
# - **If the sum diverges**, the set $J = \{1, \ldots, i\}$ outgrows all others. Putting that one
#   term in (32) gives $p_i \to 1/\lambda_i$ and $e^{x_i} \sim \text{const} \cdot W_i$, and so (37).
# - **If it converges**, each $W_j$ has a positive limit. So has each $\tau$ in (32), and the
#   peakons come to rest at finite gaps. Also $1/p_1 = \sum c_j W_j \lambda_j / \sum c_j W_j$
#   remains a mean of all the $\lambda_j$, and misses the extreme one, $\lambda_1$. Only the second
#   limit is left, as $0 = \log 1$.
#
# In the small case this reads $p_1 = (c_1 + c_2 w)/(c_1 \lambda_1 + c_2 \lambda_2 w)$, with
# $w = W_2/W_1$. It reaches $1/\lambda_1$ only if the steps drive $w$ to 0:

# %%
small_w = np.cumprod([1, *(hankel.ratios(SMALL_LAMBDAS, d)[0] for d in SMALL_DELTAS[:-1])])
small_p = [hankel.solution(small_moments(), k)[0][0] for k in range(len(SMALL_DELTAS))]
typeset({r"\lambda": SMALL_LAMBDAS, "c": SMALL_WEIGHTS, r"\delta": SMALL_DELTAS})
typeset({"(w^{(0)}, w^{(1)}, w^{(2)})": small_w, "(p_1^{(0)}, p_1^{(1)}, p_1^{(2)})": small_p})

# %% [markdown]
# Three edge cases:
#
# - **Negative steps.** The ordering makes every $\delta^{(n)}$ nonzero and of one sign. If that is
#   negative, $\lambda_1$ is the largest eigenvalue, and the smallest amplitude ends in front.
# - **$\delta^* = -\min \lambda_i$** is allowed, and the sum then diverges. The last peakon's
#   increment tends to $-\infty$, so (37) holds if $\log 0$ is read that way.
# - **One peakon** has no gap, and meets the first two limits whatever the sum does.
#
# ## When the sum diverges
#
# No finite run shows a gap reaching $-\infty$. We check that each gap ends up changing by the
# logarithm of $(1 + \delta^{(n)}/\lambda_{i+1})/(1 + \delta^{(n)}/\lambda_i)$ in a step, and that
# this is negative. The increments are differences of large $x$, so they carry its rounding.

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
# At the edge $\delta^* = -\min \lambda_i$ a double soon cannot tell $1 + \delta^{(n)}/\lambda_N$
# from 0. There we halve it at every step, and iterate the discrete equation at 200 digits.

# %%
edge_lambdas = np.array(measure([mp.mpf("-0.2")])[0])
to_edge = [(min(edge_lambdas) - mp.mpf("0.2")) / 2**k - min(edge_lambdas) for k in range(100)]
(_, y_before), (edge_p, edge_y) = discrete.orbit(p0, y0, to_edge)[-2:]


def edge_error(lambdas):
    predicted = [1 / lambdas, 1 + to_edge[-2] / lambdas]
    return distance([edge_p, np.divide(edge_y, y_before)], predicted, relative=True)


edge_check = Check(
    "Amplitudes and exp(increments) as δ → −min λ, relative",
    "high precision",
    edge_error(edge_lambdas),
    1e-12,
    Control("The tallest ends in front, as for δ > 0", edge_error(edge_lambdas[::-1])),
)

# %% [markdown]
# ## Both sides of the line
#
# Both $\delta^{(n)} = 1/(n+1)$ and $1/(n+1)^2$ meet every printed hypothesis, with $\delta^* = 0$.
#
# The first sum diverges, but slowly. Here $W_j$ grows like $n^{1/\lambda_j}$, so the limits are
# reached at an algebraic rate: the error in $p_1$ falls like $n^{-(1/\lambda_1 - 1/\lambda_2)}$,
# and that in $p_N$ like $n^{-(1/\lambda_{N-1} - 1/\lambda_N)}$. We measure these powers over
# the last three doublings of $n$, and extrapolate them.
#
# The second sum converges. Euler's product gives
# $W_j \to \sinh\bigl(\pi/\sqrt{\lambda_j}\bigr) \big/ \bigl(\pi/\sqrt{\lambda_j}\bigr)$, and with
# that (32) says where the peakons stop.

# %%
count = np.arange(1.0, slow_steps + 2)
harmonic, summable = (
    peakons.evolve(*start.doubles(), deltas, slow_steps, every=10)
    for deltas in (1 / count, 1 / count**2)
)
lambdas, c = measure([1])
sigma = 1 / np.array(lambdas, float)
exponents = -np.diff(sigma)[[0, -1]]
doublings = np.abs(harmonic.p[(len(harmonic.n) - 1) // np.array([8, 4, 2, 1])] - sigma)[:, [0, -1]]
early, middle, late = np.log2(doublings[:-1] / doublings[1:])
measured = late - (late - middle) ** 2 / (late - 2 * middle + early)  # Aitken's extrapolation

euler = [mp.sinh(mp.pi / mp.sqrt(z)) / (mp.pi / mp.sqrt(z)) for z in lambdas]
rest_p, rest_x = spectral.state_at(lambdas, np.multiply(c, euler), 0)

rows = np.unique(np.geomspace(1, len(harmonic.n) - 1, 60).astype(int))
shown = harmonic.n[rows]
evidence.figure(
    "theorem_5_4_sums",
    plots.curves(
        {
            r"$\delta = 1/(n+1)$": (shown, np.abs(harmonic.p[rows] - sigma).max(axis=1)),
            r"$\delta = 1/(n+1)^2$": (shown, np.abs(summable.p[rows] - sigma).max(axis=1)),
        },
        "$n$",
        r"largest $|p_i^{(n)} - 1/\lambda_i|$",
        guides={
            "predicted slope": (
                shown[-25:],
                3 * doublings[-1].max() * (shown[-25:] / slow_steps) ** np.diff(sigma).max(),
            )
        },
    ),
    "Theorem 5.4 from Example 1's initial data, with a divergent and a convergent sum of steps. "
    "With δ = 1/(n + 1) the errors in the first and last amplitudes end up falling like n to the "
    f"powers −{measured[0]:.3f} and −{measured[1]:.3f}, against the predicted −{exponents[0]:.3f} "
    f"and −{exponents[1]:.3f}. With δ = 1/(n + 1)² the amplitudes stop short.",
)
Table(
    ["1/λ", "last p, δ = 1/(n + 1)", "last p, δ = 1/(n + 1)²", "p at rest, by Euler's product"],
    list(zip(sigma, harmonic.p[-1], summable.p[-1], map(float, rest_p))),
)

# %%
evidence.claim(
    "theorem-5.4",
    "False as printed and true once repaired. For N ≥ 2, the limits p → 1/λ, increment of x → "
    "log(1 + δ*/λ) and xᵢ₊₁ − xᵢ → −∞ hold together exactly when Σ|δ⁽ⁿ⁾| diverges. We argue that "
    "in words, and test it on instances.",
    *limit_checks,
    edge_check,
    Check(
        "Amplitudes, with δ* = 0 and a divergent sum: δ⁽ⁿ⁾ = 1/√(n + 1)",
        "double",
        errors["δ = 1/√(n + 1)"][0],
        tolerances["Amplitudes, relative"],
        Control(
            "Any convergent δ will do, such as 1/(n + 1)²",
            distance(summable.p[-1], sigma, relative=True),
            "printed",
        ),
    ),
    Check(
        "The exponents of the algebraic rate, for δ⁽ⁿ⁾ = 1/(n + 1)",
        "double",
        distance(measured, exponents),
        1e-3,
        Control(
            "1/λ from the Lax matrix of (p, x)",
            distance(measured, -np.diff(peakons.spectrum(*start.doubles()))[[0, -1]]),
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
    rests_on=["theorem-5.2", "equation-31"],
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
        Control("The position does", distance(ends["Example 1"].x[-1], speeds), "printed"),
    ),
    title="After (38)",
    rests_on=["theorem-5.4"],
)

# %% [markdown]
# ## The geometric rate
#
# **Proposition 5.3** says how fast the leading term of (31) takes over. It lets the $\lambda_i$
# have either sign:
#
# $$\tau_i^{(\bar s - n, n)} = \prod_{k \le i} c_k \lambda_k^{\bar s} W_k
# \prod_{k < \ell \le i} (\lambda_k - \lambda_\ell)^2\ \bigl(1 + O(\varrho_i^n)\bigr). \tag{35}$$
#
# Here $\varrho_i < 1$ is a constant above every ratio
# $|1 + \delta^{(n)}/\lambda_{i+1}| \big/ |1 + \delta^{(n)}/\lambda_i|$. The paper infers from the
# ordering that there is one, but the ratios may tend to 1. So this too is false as printed and true
# once repaired: **assume that the ratios stay away from 1**. Under the hypotheses of Theorem 5.4
# that means $\delta^* \ne 0$, which is more than the limits themselves need.
#
# The remainder soon falls below a double's last bit, so we work at 200 digits, on Example 1's
# initial data. We take $\tau_i$ by elimination, and see by what factor its remainder shrinks.

# %%
m = precise_steps
schedules = {
    "Example 1": constant,
    "δ → 0.5": [0.5 + 0.4 * mp.mpf(-0.5) ** k for k in range(2 * m + 1)],
    "δ = −0.2": [mp.mpf("-0.2")] * (2 * m + 1),
    "δ = 2⁻ⁿ": [mp.mpf(0.5) ** k for k in range(2 * m + 1)],
}
repaired = list(schedules)[:-1]
measures = {name: measure(deltas) for name, deltas in schedules.items()}
moments = {name: Moments.of_measure(*measures[name], schedules[name]) for name in schedules}


def remainder(moments, lambdas, c, i, n):
    """Of (35), if the leading term is that of the first i of `lambdas`."""
    past = moments.deltas[:n]
    return max(
        abs(moments.tau(i, s - n, n) / hankel.tau_term(lambdas[:i], c[:i], s - n, past) - 1)
        for s in (0, 1)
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

# %% [markdown]
# We do the same in rationals for $N = 2, \ldots, 6$, with $\delta = 1$ and random ratios from 0.3
# to 0.6. Each $N$ is run once with positive $\lambda$ and once with mixed signs, where some
# $1 + \delta/\lambda_i$ are negative too and the absolute values in the ordering matter.


# %%
def instance(size, signs):
    tenths = [Fraction(int(k), 10) for k in random.integers(3, 7, size - 1)]
    factors = list(accumulate(tenths, truediv, initial=Fraction(2)))[::-1]  # |1 + δ/λ|
    lambdas = [1 / (signs[k % len(signs)] * factor - 1) for k, factor in enumerate(factors)]
    c = [Fraction(int(k)) for k in random.integers(1, 9, size)]
    return Moments.of_measure(lambdas, c, [1] * 40), lambdas, c, 40


def rate_residuals(moments, lambdas, c, n):
    predicted = hankel.ratios(lambdas, moments.deltas[n - 1])
    by_size = zip(*sorted(zip(lambdas, c)))
    return (
        distance(rates(moments, lambdas, c, n), predicted, relative=True),
        distance(rates(moments, *by_size, n), predicted, relative=True),
    )


evidence.claim(
    "proposition-5.3",
    "False as printed and true once repaired. Each Hankel determinant is its leading term, up to a "
    "remainder that falls geometrically, provided that the ratios stay away from 1.",
    *(
        controlled(
            instances,
            rate_residuals,
            f"Measured against predicted ratio, {which}",
            "The leading term is that of the lowest λ",
            method="high precision",
            tolerance=1e-6,
        )
        for which, instances in {
            "on Example 1's data": [(moments[name], *measures[name], m) for name in repaired],
            "for N = 2 to 6, with λ of one sign and of both": [
                instance(size, signs) for size in range(2, 7) for signs in ([1], [-1, 1])
            ],
        }.items()
    ),
    Check(
        f"The first remainder at n = {m}, with δ → 0.5",
        "high precision",
        float(remainder(moments["δ → 0.5"], *measures["δ → 0.5"], 1, m)),
        1e-6,
        Control(
            "It also vanishes for δ⁽ⁿ⁾ = 2⁻ⁿ",
            float(remainder(moments["δ = 2⁻ⁿ"], *measures["δ = 2⁻ⁿ"], 1, m)),
            "printed",
        ),
    ),
    rests_on=["equation-31"],
    equations=[35],
)

# %% [markdown]
# ## The phases
#
# Putting (35) in (32) says where each peakon ends up, and not only how fast it goes:
#
# $$\begin{aligned}
# p_i^{(n)} &\to 1/\lambda_i, \\
# e^{x_i^{(n)}} &= c_i \prod_{k<i} \Bigl(1 - \frac{\lambda_i}{\lambda_k}\Bigr)^2 W_i\,
# \frac{1 + O(\varrho_i^n)}{1 + O(\varrho_{i-1}^n)}.
# \end{aligned} \tag{36}$$
#
# The squared product is the shift that a peakon keeps from meeting the others. Equation (36) shares
# the correction of Proposition 5.3. We iterate the discrete equation as printed, and compare. The
# error in $p$, and the relative one in $e^x$ (the *phase*), should fall by the largest ratio at
# each step. We measure that twice as far on as the figure goes, for the second largest to fade.

# %%
orbits = {name: discrete.orbit(p0, y0, deltas) for name, deltas in schedules.items()}


def unshifted_flight(lambdas, c, past_deltas):
    """The control: each peakon as if it were alone."""
    return [hankel.free_flight([z], [c_i], past_deltas)[0] for z, c_i in zip(lambdas, c)]


def amplitude_error(name, n):
    return distance(orbits[name][n][0], [1 / z for z in measures[name][0]])


def phase_error(name, n, flight=hankel.free_flight):
    return distance(orbits[name][n][1], flight(*measures[name], schedules[name][:n]), relative=True)


def phase_rate_residuals(name):
    largest = max(hankel.ratios(measures[name][0], schedules[name][-1]))

    def residual(error, *options):
        return abs(error(name, 2 * m, *options) / error(name, 2 * m - 1, *options) / largest - 1)

    return (
        max(residual(amplitude_error), residual(phase_error)),
        residual(phase_error, unshifted_flight),
    )


shown = range(0, m + 1, 4)
labels = ["Example 1", r"$\delta \to 0.5$", r"$\delta = -0.2$", r"$\delta = 2^{-n}$"]
series = {
    label: (shown, [amplitude_error(name, k) for k in shown])
    for label, name in zip(labels, schedules)
}
series["phase, Example 1"] = (shown, [phase_error("Example 1", k) for k in shown])
evidence.figure(
    "theorem_5_4",
    plots.curves(series, "$n$", r"largest error in $p$, or in the phase", xscale="linear"),
    "Theorem 5.4: the distance of p from 1/λ for Example 1's initial data under four choices of δ, "
    "and of the phase from (36). With δ = 2⁻ⁿ the amplitudes stop short.",
)
evidence.claim(
    "equation-36",
    "The amplitudes and the phases of the positions approach (36) at the predicted rate, under the "
    "corrected hypothesis of Proposition 5.3.",
    controlled(
        [(name,) for name in repaired],
        phase_rate_residuals,
        "Ratio of successive errors against the largest ϱ",
        "No shift from meeting the other peakons",
        method="high precision",
        tolerance=1e-3,
    ),
    Check(
        f"The error in the phases at n = {m}, with δ → 0.5",
        "high precision",
        phase_error("δ → 0.5", m),
        1e-6,
        Control("It also vanishes for δ⁽ⁿ⁾ = 2⁻ⁿ", phase_error("δ = 2⁻ⁿ", m), "printed"),
    ),
    title="Equation (36)",
    rests_on=["theorem-5.2", "proposition-5.3"],
    equations=[36],
)
