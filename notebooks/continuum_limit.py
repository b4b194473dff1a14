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
# Is the [discrete equation (24)](lr_transformations.html) a discretisation of the
# [peakon ODE (3)](lax_pair.html)? **Theorem 4.5** says yes: with
# $t = \delta^{(0)} + \dots + \delta^{(n-1)}$, and steps that shrink with
# $\delta^{(n+1)}/\delta^{(n)} \to 1$, the one equation tends to the other. We test something
# stronger: that the orbit tends to the ODE's solution, and how fast.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
end_time = 1.0
step_counts = [256, 512, 1024, 2048, 4096]
seed = 5

# %%
from fractions import Fraction

import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import fitted_order, over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lax, lr, ode, spectral
from peakons.paper.arithmetic import distance, identity
from peakons.paper.samples import Samples
from peakons.presentation import plots
from peakons.presentation.tables import Table

evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]
starts = [(np.array(p, float), np.log(np.array(y, float))) for p, y in states]

# %% [markdown]
# ## A solution to compare with
#
# The ODE has a closed form, due to Beals, Sattinger and Szmigielski: the
# [Hankel solution](hankel_solution.html) at $\delta = 0$, with weights $c_i e^{t/\lambda_i}$.
# Before we lean on it, we hold it against SciPy's DOP853, which knows only the right side of (3).


# %%
def exact_end(p, x, wrong):
    """(p, x) at the end time; the wrong one is 1% late."""
    return np.array(spectral.closed_form(p, x, [end_time * (1.01 if wrong else 1)])[0], float)


def integrator_residual(p, x, wrong):
    return distance(ode.dop853(p, x, [end_time], 1e-13).y[:, 0], exact_end(p, x, wrong).ravel())


closed_form_check = over(
    starts,
    integrator_residual,
    "The closed form against DOP853 at 1e-13 a step",
    "The closed form 1% later",
    method="double",
    tolerance=1e-10,
)

# %% [markdown]
# ## The order
#
# We take equal steps, and steps that vary smoothly by a factor of three.

# %%
counts = np.array(step_counts)


def errors(p, x, swing, wrong=False):
    exact, found = exact_end(p, x, wrong), []
    for n in counts:
        deltas = end_time / n * (1 + swing * np.sin(2 * np.pi * np.arange(n + 1) / n))
        orbit = peakons.evolve(p, x, deltas, n)
        found.append(distance([orbit.p[-1], orbit.x[-1]], exact))
    return found


def order(p, x, swing, wrong=False):
    return fitted_order(end_time / counts, errors(p, x, swing, wrong))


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
    "Theorem 4.5: fitted orders of convergence.",
)
evidence.claim(
    "theorem-4.5",
    "Equation (24) is a discretisation of the peakon ODE. It is of first order.",
    over(
        [(p, x, swing) for p, x in starts for swing in (0, 0.5)],
        lambda *run, wrong: abs(order(*run, wrong) - 1),
        "Fitted order, less 1",
        "It tends to an ODE that runs 1% faster",
        method="double",
        tolerance=0.05,
    ),
    closed_form_check,
)

# %% [markdown]
# ## A misprint on the way
#
# The argument takes the logarithm of the second equation of (24), and then its limit:
#
# $$\dot x_i = -\frac{\dot p_i}{p_i} - p_i + 2 \sum_{j \ge i} p_j e^{x_j - x_i}.$$
#
# Both displays print their sums from $j = i + 1$.


# %%
def sums(p, y, wrong):
    return [sum(p[j] * y[j] / y[i] for j in range(i + wrong, len(p))) for i in range(len(p))]


def logarithm_residual(p, y, wrong):
    delta = Fraction(1, 7)
    new_p, new_y = discrete.step(p, y, delta, Fraction(1, 8))
    display = [
        a / b / (1 + delta * a) * (1 + delta * s) ** 2
        for a, b, s in zip(p, new_p, sums(p, y, wrong))
    ]
    return distance([new / old for new, old in zip(new_y, y)], display)


def limit_residual(p, y, wrong):
    dp, dx = lax.velocities(p, y)
    return distance(dx, [-rate / a - a + 2 * s for rate, a, s in zip(dp, p, sums(p, y, wrong))])


evidence.claim(
    "erratum-continuum-sums",
    "The sums in the two displays start at j = i.",
    over(states, logarithm_residual, "First display, against (24)", "From j = i + 1", printed=True),
    over(states, limit_residual, "Second display, against (3)", "From j = i + 1", printed=True),
    title="Before Theorem 4.5",
)

# %% [markdown]
# ## The Lax form has the same limit
#
# For $\mathcal A^{(n)} = (\mathcal L \mathcal R - I)/\delta$ and $B = (\mathcal R - I)/\delta$,
#
# $$\frac{\mathcal A' - \mathcal A}{\delta} = B \mathcal A - \mathcal A' B \tag{29}$$
#
# exactly, and as $\delta \to 0$ this should become the Lax equation (4).

# %%
mp.dps = 50


def one_step(p, y, delta, next_delta):
    """𝓡, 𝒜 and the next 𝒜."""
    upper, new = lr.script_r(p, y, delta), discrete.step(p, y, delta, next_delta)
    after = lr.discrete_lax_matrix(lr.script_r(*new, next_delta), next_delta)
    return upper, lr.discrete_lax_matrix(upper, delta), after


def identity_residual(p, y, wrong):
    delta = Fraction(1, 7)
    upper, a, after = one_step(p, y, delta, Fraction(1, 8))
    b = (upper - identity(len(p))) / delta
    return distance((after - a) / delta, b @ a - (a if wrong else after) @ b)


def lax_order_residual(p, y, wrong):
    p, y = [mp.convert(value) for value in p], [mp.convert(value) for value in y]
    limit, deltas = lax.lax_matrix(p, y), [mp.mpf(10) ** -k for k in range(4, 9)]
    pi = lax.projection(limit) * (1.01 if wrong else 1)
    steps = [(delta, *one_step(p, y, delta, delta)) for delta in deltas]
    gaps = [distance((after - a) / delta, limit @ pi - pi @ limit) for delta, _, a, after in steps]
    return abs(fitted_order(deltas, gaps) - 1)


evidence.claim(
    "lax-continuum-limit",
    "The discrete Lax equation (29) tends to the continuous one (4), at first order.",
    over(states, identity_residual, "Equation (29)", "𝒜 for 𝒜′ on the right"),
    over(
        [(p, y) for p, y in states if len(p) > 1],  # one peakon's 𝒜 does not move at all
        lax_order_residual,
        "Fitted order of the difference quotient, less 1",
        "Π larger by 1%",
        method="high precision",
        tolerance=0.05,
    ),
    title="Limit of the Lax form",
)
