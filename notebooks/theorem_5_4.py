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
# What becomes of the peakons as $n \to \infty$? Let the $\lambda_i$ be positive and numbered so
# that $|1 + \delta^{(n)}/\lambda_i|$ descends. Let $\delta^{(n)} > -\min \lambda_i$ converge to
# $\delta^*$. **Theorem 5.4** says that
#
# $$p_i^{(n)} \to \frac{1}{\lambda_i}, \qquad
# x_i^{(n+1)} - x_i^{(n)} \to \log\Bigl(1 + \frac{\delta^*}{\lambda_i}\Bigr), \qquad
# x_{i+1}^{(n)} - x_i^{(n)} \to -\infty. \tag{37}$$
#
# We always take $1/\lambda_i$ from the spectrum of the *initial* data, never from the orbit's end.
# With $\delta < 0$ the numbering makes $\lambda_1$ the largest, so the smallest amplitude,
# $1/\lambda_1$, ends in front.

# %% tags=["parameters"]
folder = None  # where to save the results
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1}
sizes = [2, 3, 4, 5, 6, 7, 8]
steps = 20000  # in doubles
precise_steps = 120
seed = 54

# %%
from itertools import pairwise

import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.checks import Check, Control, over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.presentation import plots
from peakons.presentation.tables import Table

evidence, start, random = Evidence(folder), Start(**example), np.random.default_rng(seed)
n = np.arange(steps + 1)
runs = {
    "Example 1": (*start.doubles(), start.deltas(steps)),
    "δ → 0.5": (*start.doubles(), 0.5 + 0.4 * (-0.9) ** n),
    "δ = −0.2": (*start.doubles(), np.full(steps + 1, -0.2)),
}
for size in sizes:
    p, x = random.uniform(0.5, 3, size), -random.uniform(0.5, 3, size).cumsum()
    runs[f"random, N = {size}"] = (p, x, np.ones(steps + 1))
halving = (*start.doubles(), 0.5**n)

# %% [markdown]
# ## The three limits
#
# No finite run shows a gap reaching $-\infty$. We check more: that each gap ends up falling by the
# same amount every step, $\log \varrho_i^*$, where
# $\varrho_i^* = (1 + \delta^*/\lambda_{i+1})/(1 + \delta^*/\lambda_i)$, and that $\varrho_i^* < 1$.
# The increments are differences of large $x$, so they carry its rounding.


# %%
def limit_errors(p, x, deltas, wrong=False):
    """The error in each limit; the wrong 1/λ come from (p, x) as if they were true variables."""
    sigma = peakons.spectrum(p, x, 0 if wrong else deltas[0])
    sigma = sigma[np.argsort(-np.abs(1 + deltas[0] * sigma))]
    orbit = peakons.evolve(p, x, deltas, steps)
    moved, speeds = orbit.x[-1] - orbit.x[-2], np.log1p(deltas[-1] * sigma)
    falls = np.diff(moved).max() < 0
    return (
        distance(orbit.p[-1], sigma, relative=True),
        distance(moved, speeds),
        distance(np.diff(moved), np.diff(speeds)) if falls else np.inf,
    )


errors = {
    (name, wrong): limit_errors(*run, wrong)
    for name, run in runs.items()
    for wrong in (False, True)
}
x_rounding = 8 * max(
    np.spacing(np.abs(peakons.evolve(*run, steps).x).max()) for run in runs.values()
)
tolerances = {
    "Amplitudes, relative": 1e-12,
    "Increments": x_rounding,
    "Fall of gaps": 2 * x_rounding,
}
limit_checks = [
    over(
        [(name,) for name in runs],
        lambda name, wrong, k=k: errors[name, wrong][k],
        what,
        "1/λ from the Lax matrix of (p, x)",
        method="double",
        tolerance=tolerance,
    )
    for k, (what, tolerance) in enumerate(tolerances.items())
]
evidence.table(
    "theorem_5_4",
    Table(
        ["run", "N", "last δ", "error in p", "error in increment", "error in fall of gap"],
        [[name, len(run[0]), run[2][-1], *errors[name, False]] for name, run in runs.items()],
        digits=2,
    ),
    f"Theorem 5.4: the largest error in each limit after {steps:,} steps, in doubles.",
)

# %% [markdown]
# ## A hypothesis is missing
#
# Take Example 1 with $\delta^{(n)} = 2^{-n}$. Every hypothesis is met, with $\delta^* = 0$. But the
# steps add up to a finite time, so the peakons stop where they are:

# %%
stopped = peakons.evolve(*halving, steps)
promised = peakons.spectrum(*start.doubles(), halving[2][0])
Table(["final p", "1/λ", "final x"], list(zip(stopped.p[-1], promised, stopped.x[-1])))

# %% [markdown]
# **The repair** is to ask that the hypotheses also hold in the limit: $\delta^* \ne 0$ and
# $\delta^* > -\min \lambda_i$. Then each ratio tends to a $\varrho_i^* < 1$, which is what the
# proof uses. The first condition is the one that matters here; the second keeps the logarithm in
# (37) finite. This is sufficient; we do not claim that it is necessary.

# %%
evidence.claim(
    "theorem-5.4",
    "Each p tends to 1/λ, each increment of x to log(1 + δ*/λ), and the gaps grow without bound, "
    "provided that δ* ≠ 0 and δ* > −min λ.",
    *limit_checks,
    Check(
        "Amplitudes, with δ* ≠ 0 but δ not constant",
        "double",
        errors["δ → 0.5", False][0],
        1e-12,
        Control("δ* = 0 is allowed, so δ⁽ⁿ⁾ = 2⁻ⁿ will do", limit_errors(*halving)[0], "printed"),
    ),
)


def position_residual(wrong):
    p, x, deltas = runs["Example 1"]
    positions = peakons.evolve(p, x, deltas, steps).x
    speeds = np.log1p(deltas[-1] * peakons.spectrum(p, x, deltas[0]))
    return distance(positions[-1] - (0 if wrong else positions[-2]), speeds)


evidence.claim(
    "erratum-position-limit",
    "It is the increment of the position that converges.",
    over(
        [()],
        position_residual,
        "Increment",
        "The position does",
        method="double",
        tolerance=x_rounding,
        printed=True,
    ),
    title="After (38)",
)

# %% [markdown]
# ## The rate
#
# **Proposition 5.3** is the reason for the limits. One term of [the sum (31)](hankel_solution.html)
# outgrows the others:
#
# $$\tau_i^{(\bar s - n, n)} = \prod_{k \le i} \Bigl[c_k \lambda_k^{\bar s} \prod_{\ell < n}
# \Bigl(1 + \frac{\delta^{(\ell)}}{\lambda_k}\Bigr)\Bigr]
# \prod_{k < \ell \le i} (\lambda_k - \lambda_\ell)^2\ \bigl(1 + O(\varrho_i^n)\bigr). \tag{35}$$
#
# Here $\varrho_i$ is any constant above the limiting ratio $\varrho_i^*$.
# The remainder soon falls below a double's last bit, so we work at 200 digits, on Example 1's
# initial data. We take $\tau_i$ by elimination, and see by what factor its remainder shrinks.

# %%
mp.dps = 200
m = precise_steps
p0, y0, constant = start.precise(2 * m)
schedules = {
    "Example 1": constant,
    "δ → 0.5": [0.5 + 0.4 * mp.mpf(-0.5) ** k for k in range(2 * m + 1)],
    "δ = −0.2": [mp.mpf("-0.2")] * (2 * m + 1),
}


def expansion(deltas):
    """λ and c in the theorem's order, and the remainder of (35) as a function of i and n."""
    pairs = sorted(
        zip(*spectral.measure(p0, y0, deltas[0])), key=lambda z: -abs(1 + deltas[0] / z[0])
    )
    lambdas, c = zip(*pairs)
    tau = Moments.of_measure(lambdas, c, deltas).tau

    def remainder(i, n):
        return max(
            abs(tau(i, s - n, n) / hankel.tau_term(lambdas[:i], c[:i], s - n, deltas[:n]) - 1)
            for s in (0, 1)
        )

    return lambdas, c, remainder


def ratios(lambdas, delta):
    return [(1 + delta / b) / (1 + delta / a) for a, b in pairwise(lambdas)]


expansions = {name: expansion(deltas) for name, deltas in schedules.items()}
rates = [
    [name, i, rho, remainder(i, m) / remainder(i, m - 1)]
    for name, (lambdas, _, remainder) in expansions.items()
    for i, rho in enumerate(ratios(lambdas, schedules[name][-1]), 1)
]
evidence.table(
    "theorem_5_4_rates",
    Table(
        ["run", "i", "predicted ratio", "measured ratio"],
        [[*row[:2], *map(float, row[2:])] for row in rates],
        digits=10,
    ),
    f"Proposition 5.3: the factor by which the remainder of τᵢ shrinks in step {m}.",
)

# %%
stalled = expansion([mp.mpf(0.5) ** k for k in range(m + 1)])[2]
evidence.claim(
    "proposition-5.3",
    "Each Hankel determinant is its leading term, up to a remainder that falls geometrically, "
    "provided that the ratios stay away from 1.",
    over(
        rates,
        lambda name, i, rho, measured, wrong: abs(measured / rho - (1.001 if wrong else 1)),
        "Measured against predicted ratio",
        "A ratio larger by 0.1%",
        method="high precision",
        tolerance=1e-6,
    ),
    Check(
        f"The first remainder at n = {m}, with δ → 0.5",
        "high precision",
        float(expansions["δ → 0.5"][2](1, m)),
        1e-6,
        Control("It also vanishes for δ⁽ⁿ⁾ = 2⁻ⁿ", float(stalled(1, m)), "printed"),
    ),
)

# %% [markdown]
# ## The phases
#
# Equation (36) says where each peakon ends up, and not only how fast it goes:
#
# $$e^{x_i^{(n)}} \sim c_i \prod_{k<i} \Bigl(1 - \frac{\lambda_i}{\lambda_k}\Bigr)^2
# \prod_{\ell < n} \Bigl(1 + \frac{\delta^{(\ell)}}{\lambda_i}\Bigr). \tag{36}$$
#
# We iterate (24) as printed and compare. Like the error in $p$, the error in the phase should fall
# by the largest $\varrho_i^*$ at each step.
# We run twice as long, for the second largest to fade.

# %%
orbits = {name: discrete.orbit(p0, y0, deltas) for name, deltas in schedules.items()}


def phase_error(name, n, wrong=False):
    lambdas, c, _ = expansions[name]
    flight = hankel.free_flight(lambdas, c, schedules[name][:n])
    return distance(
        orbits[name][n][1], [y * (1.001 if wrong else 1) for y in flight], relative=True
    )


def phase_rate_residual(name, wrong):
    measured = phase_error(name, 2 * m, wrong) / phase_error(name, 2 * m - 1, wrong)
    return abs(measured / max(ratios(expansions[name][0], schedules[name][-1])) - 1)


shown = range(0, m + 1, 4)
series = {
    name: (shown, [distance(orbits[name][k][0], [1 / z for z in lambdas]) for k in shown])
    for name, (lambdas, _, _) in expansions.items()
}
series["phase, Example 1"] = (shown, [phase_error("Example 1", k) for k in shown])
series["δ = 2⁻ⁿ"] = (shown, [distance(stopped.p[k], promised) for k in shown])
evidence.figure(
    "theorem_5_4",
    plots.curves(series, "$n$", r"largest error in $p$, or in the phase", xscale="linear"),
    "Theorem 5.4: the distance of p from 1/λ for Example 1's initial data under four choices of δ, "
    "and of the phase from (36). With δ = 2⁻ⁿ the amplitudes stop short.",
)
evidence.claim(
    "equation-36",
    "The phase constants of the positions are those of (36), approached at the predicted rate "
    "under the corrected hypothesis of Proposition 5.3.",
    over(
        [(name,) for name in schedules],
        phase_rate_residual,
        "Ratio of successive phase errors against the largest ϱ",
        "Phases moved by 0.001",
        method="high precision",
        tolerance=1e-3,
    ),
    title="Equation (36)",
)
