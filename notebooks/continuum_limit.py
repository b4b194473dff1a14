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
# The [LR transformations](lr_transformations.html) led to the discrete peakon equation. A prime
# marks the next step, and $\delta$ and $\delta'$ are this time step and the next:
#
# $$\begin{aligned}
# p_i' &+ \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# Does it deserve its name? It should turn into the [peakon ODE](lax_pair.html) as the steps shrink:
#
# $$\begin{aligned}
# \dot p_i &= -p_i \sum_{j<i} p_j e^{x_i - x_j} + p_i \sum_{j>i} p_j e^{x_j - x_i}, \\
# \dot x_i &= \sum_{j<i} p_j e^{x_i - x_j} + p_i + \sum_{j>i} p_j e^{x_j - x_i}.
# \end{aligned} \tag{3}$$
#
# **Theorem 4.5** says that it does, with $t = \delta^{(0)} + \dots + \delta^{(n-1)}$, as
# $\delta \to 0$ and $\delta'/\delta \to 1$. We prove that, and then measure something stronger:
# that the orbit tends to the ODE's solution, and how fast.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
end_time = 1.0
step_counts = [256, 512, 1024, 2048, 4096]
seed = 5

# %%
from fractions import Fraction
from functools import cache

import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import controlled, fitted_order, proved
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax, lr, ode, spectral
from peakons.paper.arithmetic import distance, shifted
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.paper.symbols import put, symbols
from peakons.presentation import plots
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]
starts = [(tuple(map(float, p)), tuple(np.log(np.array(y, float)))) for p, y in states]

# %% [markdown]
# ## One small step
#
# Divided by $\delta$, the first equation of (24) already looks like the first of (3):
#
# $$\begin{aligned}
# \frac{p_i' - p_i}{\delta} = &-\frac{\delta'}{\delta}
# \sum_{j<i} \frac{p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &+ \sum_{j>i} \frac{p_j p_i e^{x_j - x_i}}{1 + \delta p_i}.
# \end{aligned} \tag{28}$$
#
# Start (24) from the two peakons of [the small case](lax_pair.html), with $y = e^x$ and
# $\delta' = \delta$. As the step shrinks, the difference quotients approach the velocities (3), in
# the last row.

# %%
p, y = SMALL_PEAKONS
typeset({"p": p, "y": y})
rows = []
for delta in (1, 0.1, 0.01, 0.001):
    new_p, new_y = np.array(discrete.step(p, y, delta, delta), float)
    changes = np.concatenate([new_p - np.array(p, float), np.log(new_y / np.array(y, float))])
    rows.append([f"{delta:g}", *(changes / delta).tolist()])
rows.append(["the ODE", *map(float, np.concatenate(lax.velocities(p, y)))])
Table(["δ", "Δp₁/δ", "Δp₂/δ", "Δx₁/δ", "Δx₂/δ"], rows, digits=4)

# %% [markdown]
# **Proof for every $N$,** for nonzero amplitudes, given the explicit form of (24). It gives $p_i'$
# and $y_i'$ from $p_i$, $y_i$ and two running sums: $B = \sum_{j>i} p_j y_j$ behind, and
# $\delta' T$ ahead, where
#
# $$T = \sum_{j<i} \frac{p_j'}{(1 + \delta' p_j')\, y_j'}.$$
#
# *In words:* at $\delta = 0$ the formula for peakon $i$, its *row*, has no pole and leaves the
# peakon as it was, and the peakon's term in the $T$ of those behind it is then $p_i/y_i$. As
# $T = 0$ for $i = 1$, induction on $i$ shows that $T$ tends to $\sum_{j<i} p_j/y_j$. The row is a
# rational function of $\delta$, $\kappa = \delta'/\delta$ and $T$. Its denominators,
# $1 + \delta p_i$, $y_i$ and $p_i'$, stay away from zero, as do $1 + \delta' p_i'$ and $y_i'$ in
# its term of $T$. So its difference quotient is continuous, and tends to its derivative in $\delta$
# at zero. For $\kappa = 1$ that derivative is (3). *By machine:* the values at $\delta = 0$ and the
# derivative, with $B$, $T$ and $\kappa$ as free symbols. They include $B = 0$ for the last peakon.


# %%
def first_order():
    p, y, B, T, kappa, delta = symbols("p y B T kappa delta")
    new_p, new_y = discrete.explicit_row(p, y, B, kappa * delta * T, delta)
    term = discrete.ahead_term(new_p, new_y, kappa * delta) / (kappa * delta)
    at_rest = [put(f, delta, 0) for f in (new_p - p, new_y - y, term - p / y)]
    # A peakon with y = 1 on either side makes the sums in (3) equal to T and B.
    (_, dp, _), (_, dx, _) = lax.velocities([T, p, B], [1, y, 1])

    def residual(ratio):
        rates = [put(put(f.diff(delta), delta, 0), kappa, ratio) for f in (new_p, new_y)]
        return [at_rest, rates[0] - dp, rates[1] / y - dx]

    return residual(1), residual(2)


def equation_28(p, y):
    delta, next_delta, size = Fraction(1, 7), Fraction(1, 8), len(p)
    q, z = discrete.step(p, y, delta, next_delta)  # the new p and y

    def residual(factor):
        right = [
            -factor * sum(q[j] * q[i] * z[i] / z[j] / (1 + next_delta * q[j]) for j in range(i))
            + sum(p[j] * p[i] * y[j] / y[i] / (1 + delta * p[i]) for j in range(i + 1, size))
            for i in range(size)
        ]
        return distance([(q[i] - p[i]) / delta for i in range(size)], right)

    return residual(next_delta / delta), residual(1)


one_step_checks = [
    proved([()], first_order, "One row of (24) to first order, with free sums", "δ′ = 2δ"),
    controlled(states, equation_28, "Equation (28)", "Without the factor δ′/δ"),
]

# %% [markdown]
# ## Many small steps
#
# The ODE has a closed form, due to Beals, Sattinger and Szmigielski: the
# [Hankel solution](hankel_solution.html) at $\delta = 0$, with weights $c_i e^{t/\lambda_i}$.
# We first compare it with SciPy's integrator DOP853, which knows only the right side of (3).
# Then we run (24) to a fixed time and fit the order of its error. We take equal steps, and steps
# that vary smoothly by a factor of three.

# %%
counts = np.array(step_counts)


@cache
def exact_end(p, x):
    return np.array(spectral.closed_form(p, x, [end_time])[0], float)


@mp.workdps(200)  # the determinants cancel heavily
def toda_end(p, x):
    """The same formula with the weights c exp(tλ), which belong to the Toda lattice."""
    lambdas, c = spectral.measure([mp.mpf(a) for a in p], [mp.exp(b) for b in x])
    return spectral.state_at(lambdas, [w * mp.exp(end_time * z) for w, z in zip(c, lambdas)], 0)


def against_dop853(p, x):
    integrated = ode.dop853(np.array(p), np.array(x), [end_time], 1e-13).y[:, 0].reshape(2, -1)
    return distance(integrated, exact_end(p, x)), distance(integrated, toda_end(p, x))


@cache
def errors(p, x, swing):
    found = []
    for n in counts:
        deltas = end_time / n * (1 + swing * np.sin(2 * np.pi * np.arange(n + 1) / n))
        orbit = peakons.evolve(p, x, deltas, n)
        found.append(distance([orbit.p[-1], orbit.x[-1]], exact_end(p, x)))
    return found


def order(p, x, swing):
    return fitted_order(end_time / counts, errors(p, x, swing))


def without_the_denominator(p, y, delta, next_delta):
    """A step with the slip of leaving 1 + δp out of the second equation's denominator."""
    new_p, new_y = discrete.step(p, y, delta, next_delta)
    return new_p, [b * (1 + delta * a) for a, b in zip(p, new_y)]


def orders(p, x):
    slipped = []
    for n in step_counts[:2]:
        deltas, y = [end_time / n] * (n + 1), np.exp(x).tolist()
        new_p, new_y = discrete.orbit(p, y, deltas, without_the_denominator)[-1]
        slipped.append(distance([new_p, np.log(np.abs(new_y))], exact_end(p, x)))
    return (
        max(abs(order(p, x, swing) - 1) for swing in (0, 0.5)),
        abs(fitted_order(end_time / counts[:2], slipped) - 1),
    )


evidence.figure(
    "continuum_limit",
    plots.curves(
        {f"$N = {len(p)}$": (end_time / counts, errors(p, x, 0)) for p, x in starts},
        r"$\delta$",
        "largest error in $p$ and $x$",
        guides={"order 1": (end_time / counts, end_time / counts)},
    ),
    "Theorem 4.5: the error of (24) against the closed-form solution of the ODE, with equal steps.",
)
evidence.table(
    "continuum_limit",
    Table(
        ["N", "order, equal steps", "order, varying steps"],
        [[len(p), *(round(order(p, x, swing), 4) for swing in (0, 0.5))] for p, x in starts],
    ),
    "Theorem 4.5: the fitted power of δ in the error of (24).",
)
evidence.claim(
    "theorem-4.5",
    "For nonzero amplitudes, as δ → 0 with δ′/δ → 1, equation (24) becomes the peakon ODE (3).",
    *one_step_checks,
    controlled(
        starts,
        orders,
        "Fitted order of the orbit's error, less 1",
        "The second equation without its denominator, at the two largest steps",
        method="double",
        tolerance=0.05,
    ),
    controlled(
        starts,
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
# ## A misprint on the way
#
# The paper's argument takes the logarithm of the second equation of (24), and then its limit:
#
# $$\dot x_i = -\frac{\dot p_i}{p_i} - p_i + 2 \sum_{j \ge i} p_j e^{x_j - x_i}.$$
#
# The paper displays both, and in each it starts the sum at $j = i + 1$ instead of $j = i$.


# %%
def from_i_and_from_the_next(p, y):
    whole = [sum(p[j] * y[j] / y[i] for j in range(i, len(p))) for i in range(len(p))]
    return whole, [total - own for total, own in zip(whole, p)]


def logarithm(p, y):
    delta = Fraction(1, 7)
    new_p, new_y = discrete.step(p, y, delta, Fraction(1, 8))

    def residual(sums):
        right = [a / b / (1 + delta * a) * (1 + delta * s) ** 2 for a, b, s in zip(p, new_p, sums)]
        return distance([new / old for new, old in zip(new_y, y)], right)

    return [residual(sums) for sums in from_i_and_from_the_next(p, y)]


def its_limit(p, y):
    dp, dx = lax.velocities(p, y)

    def residual(sums):
        return distance(dx, [-rate / a - a + 2 * s for rate, a, s in zip(dp, p, sums)])

    return [residual(sums) for sums in from_i_and_from_the_next(p, y)]


evidence.claim(
    "erratum-continuum-sums",
    "The sums in the two displays start at j = i.",
    controlled(states, logarithm, "First display, against (24)", "From j = i + 1", printed=True),
    controlled(states, its_limit, "Second display, against (3)", "From j = i + 1", printed=True),
    title="Before Theorem 4.5",
    rests_on=["theorem-4.4"],
)

# %% [markdown]
# ## The Lax form has the same limit
#
# A step takes the Lax matrix $\mathcal A$ to $\mathcal A' = \mathcal R \mathcal A \mathcal R^{-1}$,
# with the upper triangular $\mathcal R$ of the [LR transformations](lr_transformations.html). With
# $M = (\mathcal R - I)/\delta$ that reads, exactly,
#
# $$\frac{\mathcal A' - \mathcal A}{\delta} = M \mathcal A - \mathcal A' M. \tag{29}$$
#
# As $\delta \to 0$, $M$ tends to the strictly upper part of $\mathcal A$ plus half its diagonal.
# That is $\mathcal A/2 - \Pi(\mathcal A)$, where $\Pi$ takes half the strictly lower part minus
# half the strictly upper part. So (29) should become the Lax equation
#
# $$\dot{\mathcal A} = \mathcal A\, \Pi(\mathcal A) - \Pi(\mathcal A)\, \mathcal A. \tag{4}$$


# %%
def one_step(p, y, delta, next_delta):
    """𝓡, 𝒜 and the next 𝒜."""
    upper, new = lr.script_r(p, y, delta), discrete.step(p, y, delta, next_delta)
    after = lr.discrete_lax_matrix(lr.script_r(*new, next_delta), next_delta)
    return upper, lr.discrete_lax_matrix(upper, delta), after


def equation_29(p, y):
    delta = Fraction(1, 7)
    upper, a, after = one_step(p, y, delta, Fraction(1, 8))
    m = shifted(upper, -1) / delta

    def residual(last):
        return distance((after - a) / delta, m @ a - last @ m)

    return residual(after), residual(a)


@mp.workdps(50)
def lax_order(p, y):
    p, y = [mp.convert(value) for value in p], [mp.convert(value) for value in y]
    limit, deltas = lax.lax_matrix(p, y), [mp.mpf(10) ** -k for k in range(4, 9)]
    steps = [one_step(p, y, delta, delta) for delta in deltas]

    def residual(pi):
        rate = lax.commutator(limit, pi)
        gaps = [distance((after - a) / delta, rate) for delta, (_, a, after) in zip(deltas, steps)]
        return abs(fitted_order(deltas, gaps) - 1)

    return residual(lax.projection(limit)), residual(2 * lax.projection(limit))


evidence.claim(
    "lax-continuum-limit",
    "The discrete Lax equation (29) tends to the continuous one (4), at first order.",
    controlled(states, equation_29, "Equation (29)", "𝒜 for 𝒜′ on the right"),
    controlled(
        [(p, y) for p, y in states if len(p) > 1],  # one peakon's 𝒜 does not move at all
        lax_order,
        "Fitted order of the difference quotient, less 1",
        "Π without its halves",
        method="high precision",
        tolerance=0.05,
    ),
    title="Limit of the Lax form",
    rests_on=["proposition-4.3", "equation-23", "proposition-2.1"],
    equations=[29],
)
