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
# The map keeps the eigenvalues of a [Lax matrix](lax_pair.html), but that is the matrix of slightly
# different amplitudes and positions $(P, X)$. We call those the *true variables*:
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
from peakons.ledger.checks import controlled
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, lax, lr, spectral
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import SMALL_DELTAS, Samples, small_moments
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

mp.dps = 50
evidence, samples = Evidence(folder), Samples(seed)
starts = {name: Start(**start) for name, start in examples.items()}

# %% [markdown]
# In the small case of the earlier pages, the paper's variables at $n = 0$ lead back to the very
# peakons with which [the first page](lax_pair.html) began:

# %%
small_p, small_y = hankel.solution(small_moments(), 0)
true_p, true_y = spectral.true_variables(small_p, small_y, SMALL_DELTAS[0])
typeset({r"\delta": SMALL_DELTAS[0], "p": small_p, "e^x": small_y, "P": true_p, "e^X": true_y})

# %% [markdown]
# ## Which spectrum?
#
# Example 1's amplitudes tend to the eigenvalues of $(\mathcal L \mathcal R - I)/\delta$, with the
# [factors of section 4](lr_transformations.html#proposition-4.2). That is the Lax matrix of the
# true variables. Putting $(p, x)$ straight into the Lax matrix gives other numbers, the limits of
# the ODE that starts from $(p, x)$.

# %%
first = starts["example1"]
columns = {
    "p at n = 200": first.orbit(200).p[-1],
    "spectrum from (P, X)": peakons.spectrum(*first.doubles(), first.deltas(0)[0]),
    "spectrum from (p, x)": peakons.spectrum(*first.doubles()),
}
Table(list(columns), list(zip(*columns.values())), digits=10)

# %% [markdown]
# **Proof for every $N$,** in words, where the Hankel determinants are positive. The proof of
# [Theorem 4.4](lr_transformations.html#theorem-4.4) found the entries of
# $(\mathcal L \mathcal R - I)/\delta$. For $j \le i$, entry $(i, j)$ is $\ell_j \sqrt{w_i/w_j}$,
# where $w_i = p_i e^{x_i} = P_i e^{X_i}$, and $\ell_j$ is $w_j$ times the sum that defines
# $e^{-X_j}$ above. So $\ell_j = P_j$, which is positive as the matrix is positive definite. The
# entry is then $\sqrt{P_i P_j}\, e^{(X_i - X_j)/2}$. Each $2 \times 2$ minor on the diagonal is
# positive too, so the $X$ descend, and this is the Lax matrix of $(P, X)$.


# %%
def matrix_residuals(p, y, delta):
    kept = lr.discrete_lax_matrix(lr.script_r(p, y, delta), delta)
    return (
        distance(kept, lax.lax_matrix(*spectral.true_variables(p, y, delta))),
        distance(kept, lax.lax_matrix(p, y)),
    )


states = [(*samples.peakons(size), *samples.distinct(1)) for size in range(1, 7)]
evidence.claim(
    "true-variables",
    "Where the Hankel determinants are positive, the matrix whose eigenvalues the map keeps is the "
    "Lax matrix of the true variables.",
    controlled(states, matrix_residuals, "(𝓛𝓡 − I)/δ against 𝒜(P, X)", "𝒜(p, x)"),
    rests_on=["theorem-4.4"],
    proved_in_words=True,
)

# %% [markdown]
# ## What "collision" means
#
# The paper finds $e^{x_2} < 0$ at $n = 6$ in Example 2 and at $n = 11$ in Example 3, and calls that
# the collision. In its variables this happens when $1 + \delta p_1 < 0$, and $x_2$ is then not
# real.
#
# The true positions stay real and in order throughout. For them, a collision is the moment when
# the amplitudes pass through infinity and swap signs. So long as every $1 + \delta/\lambda_i$ is
# positive, as it is here, $P_1$ changes sign in a step exactly when $1 + \delta p_1 < 0$. So a
# negative $e^{x_2}$ is a forecast: the collision lies within the *coming* step.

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
def mismatches(history):
    swaps = np.diff([true_p[0] > 0 for _, _, true_p, _ in history])
    negative = np.array([y[1] < 0 for _, y, _, _ in history])
    disordered = sum(not true_y[0] > true_y[1] > 0 for *_, true_y in history)
    return disordered + np.sum(swaps != negative[:-1]), np.sum(swaps != negative[1:])


evidence.claim(
    "collisions",
    "In Examples 2 and 3, exp(x₂) < 0 just when the true amplitudes swap signs in the coming step. "
    "The true positions stay real and in order.",
    controlled(
        [(history,) for history in histories.values()],
        mismatches,
        "Number of steps that break this",
        "They swapped in the step before",
        method="high precision",
    ),
    rests_on=["true-variables"],
)

# %% [markdown]
# ## Outside the hypotheses
#
# Section 4 assumes that every Hankel determinant $\tau_i^{(s,n)}$ is positive, and Theorem 5.2 that
# every $\lambda_i$ is. Examples 2 and 3 start with an *antipeakon*, whose amplitude is negative,
# which brings a negative $\lambda$. Some $\tau$ and $Q$ are then negative, so the factors $L$ and
# $R$, which hold $\sqrt{Q_i}$, are not real. At $n = 0$, where the two examples agree:

# %%
measures = {
    name: spectral.measure(*history[0][:2], starts[name].precise(0)[2][0])
    for name, history in histories.items()
}
lambdas, c = measures["example2"]
moments = Moments.of_measure(lambdas, c, [])
values = [*lambdas, moments.tau(2, 0, 0), moments.tau(2, 1, 0), *moments.qe(0, 0)[0]]
Table(["λ₁", "λ₂", "τ₂ at s = 0", "τ₂ at s = 1", "Q₁", "Q₂"], [list(map(float, values))])

# %% [markdown]
# But an identity between rational functions of $p$ and $e^x$ holds for any signs, so long as no
# denominator is zero. So we expect three conclusions to survive. We check them on both examples,
# through the collision, against the discrete equation as printed:
#
# - the spectrum is conserved (Propositions 4.2 and 4.3);
# - the variables that section 4 defines from $Q$ and $E$ follow that equation (Theorem 4.4), and
#   [the Hankel solution](hankel_solution.html) gives them too (Theorem 5.2);
# - [the limits of Theorem 5.4](theorem_5_4.html) are reached. Here every $1 + \delta/\lambda_i$ is
#   still positive, so their logarithms are real.


# %%
def spectrum_residuals(name):
    a, b = measures[name][0]

    def drift(states):
        """Of the trace and the determinant of the Lax matrix."""
        invariants = [[p[0] + p[1], p[0] * p[1] * (1 - y[1] / y[0])] for p, y in states]
        return distance(invariants, [1 / a + 1 / b, 1 / (a * b)], relative=True)

    history = histories[name]
    return drift(state[2:] for state in history), drift(state[:2] for state in history)


def solution_residuals(name):
    def residual(lambdas, c):
        moments = Moments.of_measure(lambdas, c, starts[name].precise(steps)[2])
        return max(
            distance(
                [*hankel.solution(moments, n), *lr.peakon_variables(moments, n)],
                [p, y, p, [value / y[0] for value in y]],
                relative=True,
            )
            for n, (p, y, *_) in enumerate(histories[name])
        )

    lambdas, c = measures[name]
    return residual(lambdas, c), residual(list(map(abs, lambdas)), c)


def limit_residuals(name, last=400):
    p, y, deltas = starts[name].precise(last)
    (_, y_before), (last_p, last_y) = discrete.orbit(p, y, deltas)[-2:]

    def residual(lambdas):
        predicted = [[1 / z for z in lambdas], [1 + deltas[-2] / z for z in lambdas]]
        gap = float(abs(last_y[1] / last_y[0]))
        return max(distance([last_p, np.divide(last_y, y_before)], predicted), gap)

    return residual(measures[name][0]), residual(spectral.measure(p, y)[0])


names = [(name,) for name in histories]
options = {"method": "high precision", "tolerance": 1e-40}  # ten digits for the collision to cancel
evidence.claim(
    "outside-hypotheses",
    "Examples 2 and 3 have a negative λ, which section 4 and Theorem 5.2 exclude. The conserved "
    "spectrum, the Hankel solution for p and eˣ, and the limits of Theorem 5.4 survive on them.",
    controlled(
        names, spectrum_residuals, "Drift of the spectrum", "The Lax matrix of (p, x)", **options
    ),
    controlled(
        names,
        solution_residuals,
        "The Hankel solution, and p, x from Q, E",
        "With |λ| for λ",
        **options,
    ),
    controlled(
        names,
        limit_residuals,
        "p, exp(increment) and exp(−gap) after 400 steps",
        "1/λ from the Lax matrix of (p, x)",
        method="high precision",
        tolerance=1e-12,
    ),
    title="Examples 2 and 3: hypotheses",
    rests_on=["theorem-4.4", "true-variables"],
)
