# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two sets of variables
#
# The paper's $(p, x)$ at step $n$ depend on the step $\delta^{(n)}$ that is *about to be taken*.
# They are not quite the amplitudes and positions $(P, X)$ whose
# [Lax matrix](lax_pair.html) the map keeps isospectral. We call those the *true variables*:
#
# $$e^{-X_i} = e^{-x_i} + \sum_{j<i} \frac{\delta p_j e^{-x_j}}{1 + \delta p_j}, \qquad
# P_i e^{X_i} = p_i e^{x_i}.$$
#
# The two agree as $\delta \to 0$. The difference explains why an orbit of $n$ steps needs $n + 1$
# values of $\delta$, and what happens when $e^{x}$ turns negative.

# %% tags=["parameters"]
folder = None  # where to save the results
examples = {
    "example1": {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1},
    "example2": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1},
    "example3": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": {0: 0.1, 5: 0.02}},
}
steps = 14
seed = 7

# %%
import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import lax, lr, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.samples import Samples
from peakons.presentation.tables import Table

mp.dps = 50
evidence, samples = Evidence(folder), Samples(seed)
starts = {name: Start(**start) for name, start in examples.items()}

# %% [markdown]
# ## Which spectrum?
#
# Example 1's amplitudes tend to the eigenvalues of $(\mathcal L \mathcal R - I)/\delta$. That is
# the Lax matrix of the true variables. Putting $(p, x)$ straight into the Lax matrix gives other
# numbers, which are the limits under the ODE.

# %%
first = starts["example1"]
columns = {
    "p at n = 200": first.orbit(200).p[-1],
    "spectrum from (P, X)": peakons.spectrum(*first.doubles(), first.deltas(0)[0]),
    "spectrum from (p, x)": peakons.spectrum(*first.doubles()),
}
Table(list(columns), list(zip(*columns.values())), digits=10)


# %%
def matrix_residual(p, y, delta, wrong):
    variables = (p, y) if wrong else spectral.true_variables(p, y, delta)
    return distance(
        lr.discrete_lax_matrix(lr.script_r(p, y, delta), delta), lax.lax_matrix(*variables)
    )


states = [(*samples.peakons(size), *samples.distinct(1)) for size in range(1, 7)]
evidence.claim(
    "true-variables",
    "The matrix that the map keeps isospectral is the Lax matrix of the true variables.",
    over(states, matrix_residual, "(𝓛𝓡 − I)/δ against 𝒜(P, X)", "𝒜(p, x)"),
)

# %% [markdown]
# ## What "collision" means
#
# The paper finds $e^{x_2} < 0$ at $n = 6$ in Example 2 and at $n = 11$ in Example 3, and calls that
# the collision. In its variables this happens when $1 + \delta p_1 < 0$, and there is then no wave
# to draw.
#
# The true positions stay real and in order throughout. For them, a collision is the moment when
# the amplitudes pass through infinity and swap signs. So long as every $1 + \delta/\lambda_i$ is
# positive, as it is here, $P_1$ changes sign in a step exactly when $1 + \delta p_1 < 0$. So the
# paper's sign is a forecast: the collision lies within the *coming* step.

# %%
histories = {}
for name in ("example2", "example3"):
    deltas, orbit = starts[name].precise(steps)[2], starts[name].precise_orbit(steps)
    histories[name] = [
        (*state, *spectral.true_variables(*state, d)) for state, d in zip(orbit, deltas)
    ]

rows = []
for name, history in histories.items():
    deltas = starts[name].deltas(steps)
    odd = [k for k, (_, y, _, _) in enumerate(history) if y[1] < 0]
    for n in sorted({k + d for k in odd for d in (-1, 0, 1) if 0 <= k + d <= steps}):
        p, y, true_p, true_y = history[n]
        values = [1 + deltas[n] * p[0], y[1], *true_p[:2], *map(mp.log, true_y[:2])]
        rows.append([name, n, *map(float, values)])
evidence.table(
    "collisions",
    Table(["example", "n", "1 + δp₁", "exp(x₂)", "P₁", "P₂", "X₁", "X₂"], rows, digits=5),
    "The steps around each collision, in the paper's variables (p, x) and the true ones (P, X).",
)


# %%
def mismatches(history, wrong):
    swaps = np.diff([true_p[0] > 0 for _, _, true_p, _ in history])
    negative = np.array([y[1] < 0 for _, y, _, _ in history])
    disordered = sum(not true_y[0] > true_y[1] > 0 for *_, true_y in history)
    return disordered + np.sum(swaps != (negative[1:] if wrong else negative[:-1]))


evidence.claim(
    "collisions",
    "In Examples 2 and 3, exp(x₂) < 0 just when the true amplitudes swap signs in the coming step. "
    "The true positions stay real and in order.",
    over(
        [(history,) for history in histories.values()],
        mismatches,
        "Number of steps that break this",
        "They swapped in the step before",
        method="high precision",
    ),
)
