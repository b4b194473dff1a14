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
# In the paper's Examples 2 and 3, a peakon meets an *antipeakon*, whose amplitude is negative. At
# one step $e^{x_2}$ turns negative, so that the position $x_2$ is not real. What has happened?
#
# The paper's $(p, x)$ at step $n$ depend on the step $\delta$ that is *about to be taken*. The same
# state has other amplitudes and positions $(P, X)$, which do not. We call those the *true
# variables*:
#
# {% include "true-variables.md" %}
#
# The two sets agree at $\delta = 0$. The map keeps $N$ numbers $\lambda_j$ constant. While every
# $1 + \delta/\lambda_j$ is positive, as in both examples, the true positions stay real and in
# order. The true amplitudes of two neighbours may change sign, and we call that a *collision* of
# the map. It need not fall in the step in which the ODE's peakons collide.
#
# **A negative $e^{x_2}$ is a forecast: the collision lies within the coming step.** The figure and
# the table show this for both examples, and we prove it for every number $N$ of peakons. The true
# variables and the results on this page are ours, not the paper's.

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

import peakons
from peakons.inputs.example import Start
from peakons.ledger.evidence import Evidence
from peakons.paper import hankel, spectral
from peakons.paper.samples import SMALL_DELTAS, small_moments
from peakons.presentation import answer_figures
from peakons.presentation.tables import Math, Table
from peakons.presentation.typeset import typeset

evidence = Evidence(folder)
starts = {name: Start(**start) for name, start in examples.items()}
colliding = ["example2", "example3"]
titles = {name: name.replace("example", "Example ") for name in colliding}
orbits = {name: starts[name].orbit(steps) for name in colliding}

# %%
evidence.figure(
    "two_sets_of_variables",
    answer_figures.positions_in_both_variables({titles[name]: orbits[name] for name in colliding}),
    "The true positions X stay real and in order through a collision. The paper's x₂ is not real "
    "just before the step that holds the collision, so it has no marker there.",
)


# %%
def rows_around_the_collision(name):
    orbit = orbits[name]
    pivots = 1 + starts[name].deltas(steps) * orbit.p[:, 0]
    second_y = orbit.sign[:, 1] * np.exp(orbit.x[:, 1])
    not_real = orbit.n[second_y < 0]
    return [
        [name, n, pivots[n], second_y[n], *orbit.true_p[n, :2], *orbit.true_x[n, :2]]
        for n in orbit.n
        if np.any(abs(not_real - n) <= 1)
    ]


columns = ["example", "n", "1 + δp₁", "exp(x₂)", "P₁", "P₂", "X₁", "X₂"]
formulas = ["n", r"1 + \delta p_1", "e^{x_2}", "P_1", "P_2", "X_1", "X_2"]
evidence.table(
    "collisions",
    Table(
        columns,
        [row for name in colliding for row in rows_around_the_collision(name)],
        digits=5,
        headings=["Run", *map(Math, formulas, columns[1:])],
    ),
    "The steps around each collision, in the paper's variables (p, x) and the true ones (P, X).",
)

# %% [markdown]
# ## The map keeps the spectrum of the true variables
#
# The map keeps the eigenvalues of $(\mathcal L \mathcal R - I)/\delta$, with the
# [factors of section 4](lr_transformations.html#proposition-4.2). They are those of the
# [Lax matrix](lax_pair.html) $P_j\, e^{-|X_i - X_j|/2}$ of the true variables. So the
# amplitudes of Example 1 tend to its eigenvalues. Putting $(p, x)$ straight into the Lax matrix
# gives other numbers, which are the limits of the ODE that starts from $(p, x)$.

# %%
first = starts["example1"]
spectra = {
    "p at n = 200": first.orbit(200).p[-1],
    "spectrum from (P, X)": peakons.spectrum(*first.doubles(), first.deltas(0)[0]),
    "spectrum from (p, x)": peakons.spectrum(*first.doubles()),
}
Table(list(spectra), list(zip(*spectra.values())), digits=10)

# %% [markdown]
# **Proof of the true variables.** Let the Hankel determinants be positive, as section 4 assumes.
# The proof of [Theorem 4.4](lr_transformations.html#theorem-4.4) found the entries of
# $(\mathcal L \mathcal R - I)/\delta$. With $m_i = p_i e^{x_i} = P_i e^{X_i}$, and for $j \le i$,
# entry $(i, j)$ is $\sqrt{m_i m_j}$ times the sum that defines $e^{-X_j}$ above. So the diagonal
# holds the $P_j$, which are positive because the matrix is positive definite. The entry is then
# $\sqrt{P_i P_j}\, e^{(X_i - X_j)/2}$. Each $2 \times 2$ minor on the diagonal is positive too, so
# the $X$ descend, and this is the Lax matrix of $(P, X)$.
#
# In the small case of the earlier pages, the paper's variables at $n = 0$ lead back to the very
# peakons with which [the notebook on the Lax pair](lax_pair.html) began:

# %%
small_p, small_y = hankel.solution(small_moments(), 0)
small_P, small_Y = spectral.true_variables(small_p, small_y, SMALL_DELTAS[0])
typeset({r"\delta": SMALL_DELTAS[0], "p": small_p, "e^x": small_y, "P": small_P, "e^X": small_Y})

# %% [markdown]
# ## Peakons of both signs have weights too
#
# Section 4 and [Theorem 5.2](hankel_solution.html#theorem-5.2) assume positive eigenvalues, and an
# antipeakon brings a negative one. So we first extend the paper's solution. Call $(P, X)$ a *train*
# if no $P_i$ is zero and $X_1 > \dots > X_N$. Take distinct, real, nonzero $\lambda_j$, with
# *weights* $c_j > 0$. With a sum over the sets $S$ of $i$ indices, the **weight formulas** are
#
# {% include "weight-formulas.md" %}
#
# By [equation (31)](hankel_solution.html#equation-31), $\tau_i(s)$ is the Hankel determinant
# $\det(\mu_{s+j+k})_{j,k=0}^{i-1}$ of the moments $\mu_k = \sum_j c_j \lambda_j^k$, and
# $\tau_0 = 1$. Whatever the signs of the $\lambda_j$, both $\tau_i(0)$ and $\tau_i(2)$ are
# positive. Only $\tau_i(1)$ can vanish, and we call that a *collision*. We claim three things.
#
# 1. Except in a collision, (W) is a train.
# 2. Every train is (W) for just one set of $\lambda_j$ and $c_j$. The $1/\lambda_j$ are the
#    eigenvalues of its Lax matrix, which for any signs we may write as $P_j\, e^{-|X_i - X_j|/2}$.
# 3. Let every $1 + \delta/\lambda_j$ be positive. A step of the map multiplies each $c_j$ by that
#    number. The step is *singular*, which means that the map divides by zero, just when the new
#    weights are a collision.
#
# **Proof of the weight formulas.** Write $Y = e^X$. We describe a train by its *masses*
# $m_i = P_i Y_i$ and its *lengths* $l_i = 1/Y_i - 1/Y_{i-1}$, where $1/Y_0 = 0$.
#
# *1. The positions descend.* For $i \ge 2$, the Desnanot–Jacobi identity for determinants reads
# $\tau_i(0)\, \tau_{i-2}(2) = \tau_{i-1}(0)\, \tau_{i-1}(2) - \tau_{i-1}(1)^2$. With it, (W) is
# equivalent to
#
# $$l_i = \frac{\tau_{i-1}(1)^2}{\tau_i(0)\, \tau_{i-1}(0)}, \qquad
# m_i = \frac{\tau_i(0)^2}{\tau_i(1)\, \tau_{i-1}(1)}. \tag{M}$$
#
# So the lengths are positive and the masses are not zero, which makes a train. In a collision,
# $\tau_i(1) = 0$ says that $X_i = X_{i+1}$.
#
# *2. A train has weights.* Put $Q_i = 1/(m_i l_i)$ and $E_i = 1/(m_i l_{i+1})$, with $E_0 = 0$. Let
# $J$ be the symmetric tridiagonal matrix with $Q_i + E_{i-1}$ on its diagonal and
# $b_i = -1/(m_i \sqrt{l_i l_{i+1}})$ beside it. It is real for any signs of the masses. Then
# $b_i^2 = Q_i E_i$, so its leading minors are $Q_1 \cdots Q_i$, and it is invertible. As no $b_i$
# is zero, its eigenvalues $\lambda_j$ are distinct, and no eigenvector starts with 0. Let $c_j$ be
# $Y_1$ times the square of the first entry of the unit eigenvector, so that
# $\mu_k = Y_1 (J^k)_{11}$.
#
# Let $V$ have the columns $e_1, J e_1, \dots, J^{i-1} e_1$, where $e_1$ is the first unit vector.
# The Hankel matrices for $s = 0$ and $s = 1$ are $Y_1 V^\top V$ and $Y_1 V^\top J V$. And $V$ is
# upper triangular, with $1, b_1, b_1 b_2, \dots$ on its diagonal. Hence
#
# $$\frac{\tau_i(0)}{\tau_{i-1}(0)} = Y_1 \prod_{k<i} Q_k E_k, \qquad
# \frac{\tau_i(1)}{\tau_i(0)} = \prod_{k \le i} Q_k.$$
#
# Put into (M), these products cancel down to $l_i$ and $m_i$. No other weights do the same, because
# (M) fixes $\tau_1(0), \tau_1(1), \tau_2(0), \dots$ in turn. Those fix $\mu_0, \dots, \mu_{2N-1}$,
# and $2N$ moments fix $N$ points with their weights.
#
# Last, let $A_{ik} = \sqrt{l_k}$ for $k \le i$, with zeros above, and let $m$ be the diagonal
# matrix of the masses. The inverse of $A$ is bidiagonal, and $J = A^{-1} m^{-1} A^{-\top}$. So
# $J^{-1}$ is similar to $A A^\top m$, whose entries are $m_j / Y_{\min(i,j)}$. Scaling by
# $\sqrt{Y_i/Y_j}$ makes that the Lax matrix.
#
# *3. A step multiplies the weights.* With a prime for the next step, the map is
#
# {% include "equation-24.md" %}
#
# The left side of its first equation is $P_i'$, and its second equation gives $P_i' Y_i'$. So the
# new true variables do not depend on $\delta'$. And with $\delta = 0$, the map is just the change
# from the true variables to the paper's variables for the coming step $\delta'$.
#
# Let $\tau'$ have the weights $c_j (1 + \delta/\lambda_j)$. In this notation the paper's solution
# (32), with the formula for $1 + \delta p_i$ that its (12) and (21) give, is
#
# $$\begin{aligned}
# p_i &= \frac{\tau_i(0)\, \tau_{i-1}'(2)}{\tau_i(1)\, \tau_{i-1}'(1)}, \qquad
# e^{x_i} = \frac{\tau_i(0)\, \tau_{i-1}'(1)}{\tau_{i-1}(1)\, \tau_{i-1}'(2)}, \\
# 1 + \delta p_i &= \frac{\tau_i'(1)\, \tau_{i-1}(1)}{\tau_i(1)\, \tau_{i-1}'(1)}.
# \end{aligned} \tag{H}$$
#
# By Theorem 5.2 this solves (24) for all positive $\lambda$, $c$, $\delta$ and $\delta'$. That is
# an identity between rational functions, so it holds for any signs, and for steps of length 0,
# wherever no denominator vanishes. At $\delta = 0$, (H) is (W). Now take the steps $0, \delta, 0$.
# The first leads from the train (W) to (H), and the second from (H) to (W) with the new weights.
#
# The map is solved row by row, and [each row has one
# solution](lr_transformations.html#explicit-update). If no $\tau_i'(1)$ is zero, then no
# denominator is. Otherwise take the first $i$ with $\tau_i'(1) = 0$. The rows of (H) up to $i$
# still hold, and give $1 + \delta p_i = 0$, by which (24) divides.
#
# ## What a collision does to the paper's variables
#
# Start from a train, and take steps that are not singular and keep every $1 + \delta/\lambda_j$
# positive. Then the true positions stay real and in order. And $e^{x_i}$ **is negative just when
# the product $P_1 \cdots P_{i-1}$ changes sign in the coming step.** For two peakons, that is when
# their true amplitudes swap signs, and also when $1 + \delta p_1 < 0$.
#
# **Proof of the collisions.** The weights stay positive, so by the weight formulas every state is a
# train. By (H), $e^{x_i}$ has the sign of $\tau_{i-1}'(1)/\tau_{i-1}(1)$. By (W), $P_k$ has the
# sign of $\tau_k(1)\, \tau_{k-1}(1)$, so $P_1 \cdots P_{i-1}$ has that of $\tau_{i-1}(1)$. Together
# these give the rule. For $i = 2$ the ratio is $1 + \delta p_1$, by (H) again. The sum for
# $\tau_N(1)$ has one term, which keeps its sign. So for $N = 2$, $P_1$ and $P_2$ change sign
# together. If they had the same sign, so would $\lambda_1$ and $\lambda_2$, and $\tau_1(1)$ could
# not change its own.
#
# With more peakons, one step can hold several collisions, and the signs need not just swap. From
# $P = (-1, -1, 2, 2)$ and $e^X = (13, 12, 11, 10)$, the step $\delta = 3/2$ has $e^{x_2} < 0$ and
# ends with the signs $(+, -, -, +)$.
#
# ## Examples 2 and 3 lie outside the paper's hypotheses
#
# Each has a negative $\lambda$, and so some negative $\tau$ and $Q$. The factors $L$ and $R$ of
# section 4 hold $\sqrt{Q_i}$, and are then not real. But every $1 + \delta/\lambda_j$ is positive.
# So by the weight formulas, the spectrum is still conserved and the Hankel solution still holds.
# The limits of Theorem 5.4 [survive as well](convergence.html#mixed-signs).

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# The proofs on this page are in words alone, and these checks are instances of them.

# %%
from fractions import Fraction
from itertools import pairwise
from math import prod

from mpmath import mp

from peakons.ledger.checks import controlled
from peakons.paper import discrete, lax, lr
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import Samples
from peakons.paper.weights import Measure, paper_variables, seeded_measure, seeded_steps, true_orbit

mp.dps = 50
samples = Samples(seed)
sizes = range(1, 7)
to_40_digits = {"method": "high precision", "tolerance": 1e-40}  # a collision cancels the rest

# %% [markdown]
# ### The true variables
#
# We form the matrix that the map keeps from the paper's factors, in exact arithmetic.


# %%
def against_the_kept_matrix(p, y, delta):
    kept = lr.discrete_lax_matrix(lr.script_r(p, y, delta), delta)
    P, Y = spectral.true_variables(p, y, delta)
    return distance(kept, lax.lax_matrix(P, Y)), distance(kept, lax.lax_matrix(p, y))


positive_states = [(*samples.peakons(size), *samples.distinct(1)) for size in sizes]
evidence.claim(
    "true-variables",
    "Where the Hankel determinants are positive, the matrix whose eigenvalues the map keeps is the "
    "Lax matrix of the true variables.",
    controlled(positive_states, against_the_kept_matrix, "(𝓛𝓡 − I)/δ against 𝒜(P, X)", "𝒜(p, x)"),
    rests_on=["theorem-4.4"],
    proved_in_words=True,
)

# %% [markdown]
# ### The weight formulas
#
# For parts 1 and 2, we draw a train of both signs. We take its $\lambda$ and $c$ from the
# eigenvectors of a dense form of its Lax matrix, and (W) must lead back to it.


# %%
def there_and_back(size):
    magnitudes, Y = samples.peakons(size)
    P = [magnitude * (-1) ** i for i, magnitude in enumerate(magnitudes)]
    measure = Measure.of_train(P, Y)
    unsigned = Measure([abs(z) for z in measure.lambdas], measure.weights)
    return distance(measure.train(), [P, Y]), distance(unsigned.train(), [P, Y])


round_trip = controlled(
    [(size,) for size in sizes],
    there_and_back,
    "From a train to its weights, and back by (W)",
    "With |λ| for λ",
    **to_40_digits,
)

# %% [markdown]
# For part 3, we draw rational $\lambda$ of both signs, with varying steps of both signs. We run
# (24) as printed, in exact arithmetic, and compare every state with (W).


# %%
def seeded_run(size):
    measure = seeded_measure(samples, size)
    deltas = seeded_steps(samples, measure, count=6, reach=Fraction(9, 10))
    return measure, deltas, true_orbit(measure.train(), deltas)


def against_the_weights(measure, deltas, trains):
    def missed_with(factor):
        current = measure
        predicted = []
        for delta in deltas:
            current = current.times([factor(delta, z) for z in measure.lambdas])
            predicted.append(current.train())
        return distance(predicted, trains[1:])

    explicit = missed_with(lambda delta, z: 1 + delta / z)
    return explicit, missed_with(lambda delta, z: 1 / (1 - delta / z))


runs = [seeded_run(size) for size in sizes]
evidence.claim(
    "weight-formulas",
    "True variables with nonzero amplitudes of any signs and descending "
    "positions have just one set of real λ and positive weights c, which give them by (W). If "
    "every 1 + δ/λ is positive, a step of (24) multiplies each weight by that number, and is "
    "singular just when it ends exactly on a collision.",
    round_trip,
    controlled(runs, against_the_weights, "(W) against steps of (24)", "The factor 1/(1 − δ/λ)"),
    rests_on=["theorem-5.2", "equation-31", "explicit-update"],
    proved_in_words=True,
    ours=True,
)

# %% [markdown]
# ### The collisions
#
# On the same exact orbits, and on the four peakons above, we count the positions that break the
# rule or are out of order. The control takes the rule for two peakons to hold for any neighbours.


# %%
def product_changes_sign(P, new_P, i):
    return prod(P[:i]) * prod(new_P[:i]) < 0


def neighbours_swap(P, new_P, i):
    return P[i - 1] * P[i] < 0 and P[i - 1] * new_P[i - 1] < 0 and P[i] * new_P[i] < 0


def out_of_order(trains):
    return sum(not ahead > behind for _, Y in trains for ahead, behind in pairwise([*Y, 0]))


def breaks_of_the_rule(deltas, trains):
    def broken(rule):
        count = 0
        for delta, ((P, Y), (new_P, _)) in zip(deltas, pairwise(trains)):
            _, y = paper_variables((P, Y), delta)
            count += sum((y[i] < 0) != rule(P, new_P, i) for i in range(1, len(y)))
        return count

    return out_of_order(trains) + broken(product_changes_sign), broken(neighbours_swap)


four_peakons = (list(map(Fraction, [-1, -1, 2, 2])), list(map(Fraction, [13, 12, 11, 10])))
long_step = [Fraction(3, 2)]
exact_orbits = [(deltas, trains) for _, deltas, trains in runs]
exact_orbits.append((long_step, true_orbit(four_peakons, long_step)))
rule_check = controlled(
    exact_orbits,
    breaks_of_the_rule,
    "Number of positions that break the rule",
    "exp(xᵢ) < 0 just when peakons i − 1 and i swap signs",
)

# %% [markdown]
# We also run Examples 2 and 3 at 50 digits, from the paper's variables.

# %%
example_deltas = {name: starts[name].precise(steps)[2] for name in colliding}
paper_states = {name: starts[name].precise_orbit(steps) for name in colliding}
true_states = {
    name: [
        spectral.true_variables(p, y, delta)
        for (p, y), delta in zip(paper_states[name], example_deltas[name])
    ]
    for name in colliding
}
both_examples = [(name,) for name in colliding]


def breaks_in_an_example(name):
    swaps = [neighbours_swap(P, new_P, 1) for (P, _), (new_P, _) in pairwise(true_states[name])]
    negative = np.array([y[1] < 0 for _, y in paper_states[name]])
    in_the_coming_step = np.sum(swaps != negative[:-1])
    in_the_step_before = np.sum(swaps != negative[1:])
    return out_of_order(true_states[name]) + in_the_coming_step, in_the_step_before


evidence.claim(
    "collisions",
    "Start with nonzero true amplitudes and descending true positions, and "
    "take steps that are not singular and keep every 1 + δ/λ positive. The true positions stay "
    "real and in order, and exp(xᵢ) < 0 just when P₁ ⋯ Pᵢ₋₁ changes sign in the coming step. For "
    "two peakons, as in Examples 2 and 3, that is when the true amplitudes swap signs.",
    rule_check,
    controlled(
        both_examples,
        breaks_in_an_example,
        "Number of steps of Examples 2 and 3 that break it",
        "They swapped in the step before",
        method="high precision",
    ),
    rests_on=["weight-formulas"],
    proved_in_words=True,
    ours=True,
)

# %% [markdown]
# ### Examples 2 and 3
#
# Here are the negative $\lambda$, $\tau$ and $Q$ at $n = 0$, where the two examples agree.

# %%
measures = {name: Measure.of_train(*true_states[name][0]) for name in colliding}
at_the_start = measures["example2"]
first_moments = Moments.of_measure(at_the_start.lambdas, at_the_start.weights, [])
first_q, _ = first_moments.qe(0, 0)
signed = [*at_the_start.lambdas, first_moments.tau(2, 0, 0), first_moments.tau(2, 1, 0), *first_q]
Table(["λ₁", "λ₂", "τ₂(0)", "τ₂(1)", "Q₁", "Q₂"], [list(map(float, signed))])

# %% [markdown]
# The spectrum is conserved, as Propositions 4.2 and 4.3 say of positive peakons. For two peakons we
# need only the trace and the determinant of the Lax matrix.


# %%
def drift_of_the_spectrum(name):
    sigma = [1 / z for z in measures[name].lambdas]

    def drift(states):
        invariants = [[p[0] + p[1], p[0] * p[1] * (1 - y[1] / y[0])] for p, y in states]
        return distance(invariants, [sum(sigma), prod(sigma)], relative=True)

    return drift(true_states[name]), drift(paper_states[name])


spectrum_check = controlled(
    both_examples,
    drift_of_the_spectrum,
    "Drift of the spectrum",
    "The Lax matrix of (p, x)",
    **to_40_digits,
)

# %% [markdown]
# The Hankel solution gives the orbit, as in Theorem 5.2. So do the variables that section 4 defines
# from $Q$ and $E$, as in Theorem 4.4, up to the origin of $x$.


# %%
def against_the_solution(name):
    def missed_with(lambdas):
        moments = Moments.of_measure(lambdas, measures[name].weights, example_deltas[name])
        misses = []
        for n, (p, y) in enumerate(paper_states[name]):
            from_the_first = [y_i / y[0] for y_i in y]
            misses.append(distance(hankel.solution(moments, n), [p, y], relative=True))
            defined = lr.peakon_variables(moments, n)
            misses.append(distance(defined, [p, from_the_first], relative=True))
        return max(misses)

    signed_lambdas = measures[name].lambdas
    return missed_with(signed_lambdas), missed_with([abs(z) for z in signed_lambdas])


solution_check = controlled(
    both_examples,
    against_the_solution,
    "The Hankel solution, and p, x from Q, E",
    "With |λ| for λ",
    **to_40_digits,
)

# %% [markdown]
# Last, the three limits of [Theorem 5.4](theorem_5_4.html) are reached after 400 steps.


# %%
def against_the_limits(name):
    p, y, deltas = starts[name].precise(400)
    *_, (_, y_before), (last_p, last_y) = discrete.orbit(p, y, deltas)
    growth = np.divide(last_y, y_before)
    closeness = float(abs(last_y[1] / last_y[0]))

    def missed_with(measure):
        limit_of_p = [1 / z for z in measure.lambdas]
        limit_of_growth = [1 + deltas[-2] / z for z in measure.lambdas]
        return max(distance([last_p, growth], [limit_of_p, limit_of_growth]), closeness)

    return missed_with(measures[name]), missed_with(Measure.of_train(p, y))


evidence.claim(
    "outside-hypotheses",
    "Examples 2 and 3 have a negative λ, which section 4 and Theorem 5.2 exclude. The conserved "
    "spectrum, the Hankel solution for p and eˣ, and the limits of Theorem 5.4 survive on them.",
    spectrum_check,
    solution_check,
    controlled(
        both_examples,
        against_the_limits,
        "p, exp(increment) and exp(−gap) after 400 steps",
        "1/λ from the Lax matrix of (p, x)",
        method="high precision",
        tolerance=1e-12,
    ),
    title="Examples 2 and 3: hypotheses",
    rests_on=["theorem-4.4", "true-variables"],
)
