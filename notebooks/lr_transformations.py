# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # LR transformations
#
# The [orthogonal polynomials](orthogonal_polynomials.html) gave a time step for the tridiagonal
# matrix $A$ of $N$ peakons. Section 4 of the paper turns it into a step for the peakons themselves.
#
# 1. The step is a matrix factorisation, followed by a swap of the factors.
# 2. The same is true for the Lax matrix $\mathcal A = A^{-1}$, which is made of the peakons.
# 3. The entries of that swap are the discrete peakon equation (24).
#
# The $Q$ and $E$ of step $n$ are those of the place $(s, n) = (-n, n)$ of section 3. We leave out
# the $n$, and a prime marks step $n + 1$. The time step $\delta$ and the next one, $\delta'$, are
# not zero. We start from Theorem 3.5, which takes $Q, E$ to $Q', E'$ by way of $\bar Q, \bar E$,
# with every $E_0$ and $E_N$ zero. In each pair, the first line holds for $1 \le i \le N$, and the
# second for $1 \le i < N$.
#
# $$\begin{aligned}
# \bar Q_i + \bar E_{i-1} - \delta &= Q_i + E_{i-1}, \\
# \bar Q_i \bar E_i &= Q_i E_i,
# \end{aligned} \tag{16}$$
#
# $$\begin{aligned}
# Q_i' + E_i' &= \bar Q_i + \bar E_i - \delta, \\
# Q_{i+1}' E_i' &= \bar Q_{i+1} \bar E_i.
# \end{aligned} \tag{17}$$
#
# The paper assumes here that the Hankel determinants $\tau_1, \dots, \tau_N$ are positive, and so
# do our proofs. By [Proposition 5.1](hankel_solution.html#proposition-5.1), whose proof needs
# nothing from this page, that is so if all $\lambda_i$ are positive and every
# $\delta > -\min_i \lambda_i$. Then all $Q$ and $E$ are positive, except $E_0$ and $E_N$. The
# places with $s < 0$ are those of [the extension](orthogonal_polynomials.html#negative-s). In the
# checks on instances, $Q$ and $E$ come from the determinants of random rational moments, with a
# changing $\delta$, and square roots are kept exact.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 2
seed = 4
example = {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1}

# %%
from functools import cache

import numpy as np
import sympy
from mpmath import mp

from peakons.inputs.example import Start
from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lr, spectral
from peakons.paper.arithmetic import distance, inverse, shifted, sqrt
from peakons.paper.discrete import left_side, new_product, right_side
from peakons.paper.polynomials import equation_16, equation_17
from peakons.paper.samples import SMALL_PEAKONS, Samples, small_moments
from peakons.paper.symbols import kinds_of_row, matrix_symbols, multiplied_out, symbol_lists
from peakons.presentation.diagram import dependency_diagram
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

evidence, samples, small = Evidence(folder), Samples(seed), small_moments()
families = [samples.moments(size, steps + 1) for size in sizes]
places = [(moments, n) for moments in families for n in range(steps)]
lower, script_r = cache(lr.lower_factor), cache(lr.script_r_from_factors)
peakons = cache(lr.peakon_variables)

# %% [markdown]
# Here is the small case again, the two peakons that these pages work by hand:

# %%
(q, e), (q_bar, e_bar) = small.qe(0, 0), small.qe(0, 0, barred=True)
typeset({r"\delta": small.deltas[0], r"\delta'": small.deltas[1], "Q": q, "E_1": e[1]})
typeset(
    {
        r"\bar Q": q_bar,
        r"\bar E_1": e_bar[1],
        "Q'": small.qe(-1, 1)[0],
        "E_1'": small.qe(-1, 1)[1][1],
    }
)

# %% [markdown]
# ## Shift, factor, swap
#
# Let $L$ be lower bidiagonal, with $\sqrt{Q_i}$ on the diagonal and $-\sqrt{E_i}$ below it, and let
# $R = L^\top$. The letters stand for left and right. Make $\bar L$ and $\bar R$ likewise from
# $\bar Q$ and $\bar E$. **Lemma 4.1** is (16) and (17) in matrix form:
#
# $$\begin{aligned}
# \bar L \bar R - \delta I &= L R, \\
# R' L' &= \bar R \bar L - \delta I.
# \end{aligned} \tag{18}$$
#
# Read it as a recipe: add $\delta I$ to $LR$, factor the sum as $\bar L \bar R$, swap the factors,
# and take $\delta I$ off again. That is a *shifted LR step*, as used to compute eigenvalues. The
# peakons' tridiagonal matrix is $A = RL$, in the other order. So a time step swaps twice: from
# $A = RL$ to $LR$, which is section 3's step back in $s$, and then by the recipe to $A'$, which is
# its step forward in $n$. In section 3's terms, $A = J^{(1-n,n)}$ and $LR = J^{(-n,n)}$.
#
# A product $LR$ is factored from the top corner, as Cholesky does. A product $RL$ with the diagonal
# $a_i$ and the off-diagonal $b_i$ is factored from the bottom one: $Q_N = a_N$, and then
# $E_i = b_i^2/Q_{i+1}$ and $Q_i = a_i - E_i$ in turn. In the small case $A$ is that of the
# [Lax pair](lax_pair.html), and we meet section 3's three matrices again:


# %%
def factors(moments, n):
    """L, L̄ and L′."""
    return lower(moments, n), lower(moments, n, barred=True), lower(moments, n + 1)


L, L_bar, L_new = factors(small, 0)
typeset({"L": L, "A = RL": L.T @ L, "LR": L @ L.T})
typeset({r"LR + \delta I": shifted(L @ L.T, small.deltas[0]), r"\bar L": L_bar})
typeset({r"\bar R \bar L": L_bar.T @ L_bar, r"A' = R'L'": L_new.T @ L_new, "L'": L_new})

# %% [markdown]
# **Proof for every $N$.** *In words:* all four products are symmetric and tridiagonal, and their
# off-diagonal entries are negative, so it is enough to compare the squares of those. Row $i$
# involves only its neighbours, so $N = 1$ and $3$ show every kind of row: first, inner, last and
# only. The diagonals of (18) are the first lines of (16) and (17), and the squares next to them are
# the second lines. *By machine:* those entries, with the roots of $Q$ and $E$ as free symbols.


# %%
def equation_18(L, L_bar, L_new, delta):
    """Both lines, each as (left side, right side)."""
    R, R_bar, R_new = L.T, L_bar.T, L_new.T
    return (shifted(L_bar @ R_bar, -delta), L @ R), (R_new @ L_new, shifted(R_bar @ L_bar, -delta))


def entry_by_entry(size):
    *roots, delta = symbol_lists(size, "q e qbar ebar qnew enew", "delta")
    squares, zero = [[root**2 for root in row] for row in roots], 0 * delta
    plain, barred, new = ((q, [zero, *e[1:], zero]) for q, e in zip(squares[::2], squares[1::2]))
    recursions = equation_16(plain, barred, delta), equation_17(new, barred, delta)

    def residual(lines):
        return [
            [np.diag(left - right) - first, np.diag(left, 1) ** 2 - np.diag(right, 1) ** 2 - second]
            for (left, right), (first, second) in zip(lines, recursions)
        ]

    lowers = [lr.bidiagonal(*state) for state in (plain, barred, new)]
    uppers = [factor.T for factor in lowers]
    return residual(equation_18(*lowers, delta)), residual(equation_18(*uppers, delta))


def matrix_form(moments, n):
    def residual(delta):
        return max(distance(*line) for line in equation_18(*factors(moments, n), delta))

    return residual(moments.deltas[n]), residual(moments.deltas[n + 1])


evidence.claim(
    "lemma-4.1",
    "The recursions for Q and E are a shifted LR step on bidiagonal matrices.",
    proved_on_sizes([1, 3], kinds_of_row, entry_by_entry, "The rows of (18)", "L and R exchanged"),
    controlled(places, matrix_form, "Both lines of (18)", "δ of the next step"),
    rests_on=["theorem-3.5", "negative-s", "proposition-5.1"],
    equations=[18],
)

# %% [markdown]
# In one place, the paper's proof prints $RL - \delta I$ for $\bar R \bar L - \delta I$.


# %%
def with_bars(moments, n):
    L, L_bar, L_new = factors(moments, n)
    return [distance(L_new.T @ L_new, shifted(f.T @ f, -moments.deltas[n])) for f in (L_bar, L)]


evidence.claim(
    "erratum-lemma-proof",
    "The proof needs the barred factors.",
    controlled(places, with_bars, "R′L′ against the barred factors", "RL − δI", printed=True),
    title="Proof of Lemma 4.1",
    rests_on=["lemma-4.1"],
)

# %% [markdown]
# ## The same step for the inverse
#
# Script letters stand for matrices that are not banded. (This $\mathcal L$ is a matrix, and has
# nothing to do with the functional $\mathscr L$ of section 3.) Put $\mathcal R = \bar R R^{-1}$,
# which is upper triangular, and $\mathcal L = L^{-1} \bar L = \mathcal R^\top$. **Proposition 4.2**
# says that a step is a similarity, so that it keeps the eigenvalues:
#
# $$A' = \mathcal L^{-1} A \mathcal L = \mathcal R A \mathcal R^{-1}. \tag{19}$$
#
# **Proof for every $N$,** given Lemma 4.1. *In words:* the factors are invertible, as their
# diagonals are positive. Let $F$ and $G$ be the left side minus the right in the two lines of (18),
# so that both are zero. Multiplying out gives
#
# $$\begin{aligned}
# A' - \mathcal L^{-1} A \mathcal L &= G + \bar L^{-1} F \bar L, \\
# A' - \mathcal R A \mathcal R^{-1} &= G + \bar R F \bar R^{-1}.
# \end{aligned}$$
#
# *By machine:* these two identities, for matrix symbols of any size.

# %%
any_factors = [*matrix_symbols("L Lbar Lnew"), sympy.Symbol("delta")]


def equation_19(L, L_new, upper):
    """Left side less each right side. `upper` is 𝓡."""
    A, A_new, undo = L.T @ L, L_new.T @ L_new, inverse(upper)
    return A_new - undo.T @ A @ upper.T, A_new - upper @ A @ undo


def from_the_lemma(L, L_bar, L_new, delta):
    F, G = (left - right for left, right in equation_18(L, L_bar, L_new, delta))
    known = G + inverse(L_bar) @ F @ L_bar, G + L_bar.T @ F @ inverse(L_bar.T)

    def residual(upper):
        return [multiplied_out(a - b) for a, b in zip(equation_19(L, L_new, upper), known)]

    return residual(lr.quotient(L, L_bar)), residual(inverse(L.T) @ L_bar.T)


evidence.claim(
    "proposition-4.2",
    "One step is a similarity transformation of the tridiagonal matrix.",
    proved([any_factors], from_the_lemma, "From (18) to (19)", "𝓡 = R⁻¹R̄"),
    rests_on=["lemma-4.1"],
    equations=[19],
)

# %% [markdown]
# The script factors do more. They give the inverse of $A$, because
#
# $$\mathcal A = \frac{\mathcal L \mathcal R - I}{\delta}$$
#
# is $A^{-1}$. In the small case, the Lax matrix from which we began comes back:

# %%
upper = script_r(small, 0)
typeset(
    {
        r"\mathcal R": upper,
        r"\mathcal L \mathcal R": upper.T @ upper,
        r"\mathcal A": lr.discrete_lax_matrix(upper, small.deltas[0]),
    }
)

# %% [markdown]
# **Proof for every $N$,** given Lemma 4.1. *In words:* multiplying out gives
# $\mathcal A - A^{-1} = L^{-1} F R^{-1}/\delta$, and $F$ is zero. *By machine:* that identity, for
# matrix symbols of any size.


# %%
def difference(L, L_bar, L_new, delta):
    (left, right), _ = equation_18(L, L_bar, L_new, delta)
    known = inverse(L) @ (left - right) @ inverse(L.T) / delta
    script_a = lr.discrete_lax_matrix(lr.quotient(L, L_bar), delta)
    return [multiplied_out(script_a - inverse(A) - known) for A in (L.T @ L, L @ L.T)]


evidence.claim(
    "inverse-lax-matrix",
    "The matrix 𝒜 = (𝓛𝓡 − I)/δ is the inverse of A = RL.",
    proved([any_factors], difference, "From (18) to 𝒜 = A⁻¹", "A = LR"),
    title="𝒜 = A⁻¹",
    rests_on=["lemma-4.1"],
)

# %% [markdown]
# So $\mathcal A$ also moves by a factorisation and a swap. That is **Proposition 4.3**, where both
# sides are $\mathcal A'$:
#
# $$\frac{\mathcal L' \mathcal R' - I}{\delta'} = \frac{\mathcal R \mathcal L - I}{\delta}.
# \tag{20}$$

# %%
typeset(
    {
        r"\mathcal R \mathcal L": upper @ upper.T,
        r"\mathcal A'": lr.discrete_lax_matrix(upper.T, small.deltas[0]),
    }
)

# %% [markdown]
# **Proof for every $N$,** given Proposition 4.2 and $\mathcal A = A^{-1}$ at both steps.
# *In words:* the left side is $(A')^{-1}$, by $\mathcal A = A^{-1}$ at step $n + 1$. By (19) that
# is $\mathcal R A^{-1} \mathcal R^{-1}$. The right side is $\mathcal R \mathcal A \mathcal R^{-1}$,
# so they agree. *By machine:* the inverse of (19) and that form of the right side, for matrix
# symbols of any size.


# %%
def conjugated(L, L_bar, L_new, delta):
    upper = lr.quotient(L, L_bar)
    script_a, undo = lr.discrete_lax_matrix(upper, delta), inverse(upper)
    swapped = lr.discrete_lax_matrix(upper.T, delta)
    A_new = L_new.T @ L_new - equation_19(L, L_new, upper)[1]

    def residual(right_side):
        inverted = inverse(multiplied_out(A_new)) - upper @ inverse(L.T @ L) @ undo
        return [multiplied_out(right_side - upper @ script_a @ undo), multiplied_out(inverted)]

    return residual(swapped), residual(script_a)


def swap(moments, n):
    swapped = lr.discrete_lax_matrix(script_r(moments, n).T, moments.deltas[n])

    def residual(next_delta):
        return distance(lr.discrete_lax_matrix(script_r(moments, n + 1), next_delta), swapped)

    return residual(moments.deltas[n + 1]), residual(moments.deltas[n])


evidence.claim(
    "proposition-4.3",
    "Swapping the factors 𝓛 and 𝓡 gives the next step, after a shift and a scaling.",
    proved(
        [any_factors],
        conjugated,
        "The right side of (20) is (19) inverted",
        "The factors not swapped",
    ),
    controlled(places, swap, "Equation (20)", "The same δ on both sides"),
    rests_on=["proposition-4.2", "inverse-lax-matrix"],
    equations=[20],
)

# %% [markdown]
# ## The peakons appear
#
# The Lax matrix of peakons has the entries $\sqrt{p_i p_j}\, e^{(x_j - x_i)/2}$ for $j \ge i$. As
# $\mathcal L \mathcal R = I + \delta \mathcal A$, for a small step $\mathcal R_{ii}^2$ is near
# $1 + \delta p_i$, and $\mathcal R_{ij}$ is near $\delta \mathcal A_{ij}$. Compare that with what
# $\mathcal R R = \bar R$ says. On the diagonal, $\mathcal R_{ii}^2 = \bar Q_i/Q_i$. Right of it,
# going from column $j$ to $j + 1$ multiplies an entry by $\sqrt{E_j/Q_{j+1}}$, where a Lax matrix
# has the factor $\sqrt{p_{j+1} e^{x_{j+1}}/(p_j e^{x_j})}$. The paper *defines* its discrete
# amplitudes and positions by making both agree exactly:
#
# $$\begin{aligned}
# 1 + \delta p_i &= \frac{\bar Q_i}{Q_i}, \\
# e^{x_{i+1} - x_i} &= \frac{p_i E_i}{p_{i+1} Q_{i+1}}.
# \end{aligned} \tag{21}$$
#
# This fixes the positions up to a common shift. For a large step they need not descend, so from
# here on *ahead* and *behind* refer to the index. By the second line of (16),
#
# $$\frac{\bar E_i}{E_i} = \frac{1}{1 + \delta p_i}, \tag{22}$$
#
# and then all of $\mathcal R$ can be written in $p$ and $x$. For $j > i$,
#
# $$\begin{aligned}
# \mathcal R_{ii} &= \sqrt{1 + \delta p_i}, \\
# \mathcal R_{ij} &= \frac{\delta p_i}{\sqrt{1 + \delta p_i}}
# \sqrt{\frac{p_j e^{x_j}}{p_i e^{x_i}}}.
# \end{aligned} \tag{23}$$
#
# In the small case, with $y = e^x$ and the first peakon left where it was:

# %%
p, ratios = peakons(small, 0)
y = [SMALL_PEAKONS[1][0] * ratio for ratio in ratios]
typeset({"p": p, "y_2/y_1": ratios[1], "y": y})

# %% [markdown]
# These are not quite the two peakons from which we began. The matrix $\mathcal A$ is the Lax matrix
# of some amplitudes and positions, which we call the *true variables*. The paper's $p$ and $x$
# depend on the coming step, and [differ from those](two_sets_of_variables.html) by terms of order
# $\delta$. Our step is large, so the difference shows.
#
# **Proof for every $N$** of (22) and (23), given (16). *In words:* the second line of (16) gives
# (22), and the first then becomes $p_i Q_i = 1 + p_{i-1} \bar E_{i-1}$. From $\bar E_0 = 0$, that
# makes every $p_i$ positive by induction, so the roots are real. It remains to see that the matrix
# (23) times $R$ is $\bar R$. Entry $(i, j)$ of the product involves only the indices $i$, $j - 1$
# and $j$: those between enter as one free factor, the ratio of $p e^x$ at $j - 1$ and at $i$. So
# $N = 1$ and $3$ show every kind of row, and every kind of entry: $j = i$, $j = i + 1$, and farther
# off. *By machine:* (22), the relation for $p_i Q_i$ and the product, with $\delta$ and the roots
# of $Q$, $E$ and $\bar Q/Q$ as free symbols.


# %%
def times_r(size):
    root_q, root_e, r, delta = symbol_lists(size, "q e r", "delta")
    q, e = [a**2 for a in root_q], [0 * delta, *(b**2 for b in root_e[1:]), 0 * delta]
    q_bar = [r[i] ** 2 * q[i] for i in range(size)]
    e_bar = [e[0]] + [q[i] * e[i + 1] / q_bar[i] for i in range(size)]
    p, y = lr.peakons_from_qe(q, e, q_bar, delta)
    first, _ = equation_16((q, e), (q_bar, e_bar), delta)
    equation_22 = [e_bar[i + 1] - e[i + 1] / (1 + delta * p[i]) for i in range(size)]
    positive = [first[i] - delta * (p[i] * q[i] - 1 - p[i - 1] * e_bar[i]) for i in range(size)]
    upper, R, R_bar = lr.script_r(p, y, delta), lr.bidiagonal(q, e).T, lr.bidiagonal(q_bar, e_bar).T
    return [equation_22, positive, upper @ R - R_bar], R @ upper - R_bar


def entries(moments, n):
    p, y = peakons(moments, n)

    def residual(y):
        return distance(lr.script_r(p, y, moments.deltas[n]), script_r(moments, n))

    return residual(y), residual([1 / value for value in y])


evidence.claim(
    "equation-23",
    "Where the Hankel determinants are positive, (23) gives the entries of 𝓡 in terms of p and x.",
    proved_on_sizes(
        [1, 3],
        lambda N: kinds_of_row(N) | {min(j_less_i, 2) for j_less_i in range(N)},
        times_r,
        "(22), the relation for pQ, and the entries of 𝓡R = R̄",
        "𝓡 = R⁻¹R̄",
    ),
    controlled(places, entries, "Equation (23) against the factors", "x with the other sign"),
    title="Equation (23)",
    rests_on=["theorem-3.5", "negative-s", "proposition-5.1"],
    equations=[22, 23],
)

# %% [markdown]
# ## The discrete peakon equation
#
# Put (23) into (20), and the entries give **Theorem 4.4**, the paper's main result:
#
# $$\begin{aligned}
# p_i' &+ \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# As in the peakon ODE, a peakon gains from those behind it ($j > i$) and loses to those ahead
# ($j < i$). The [continuum limit](continuum_limit.html) makes that exact. For short, write $\ell_i$
# and $r_i$ for the left and right sides of the first equation, $w_i = p_i e^{x_i}$, and
#
# $$W_i = w_i\,
# \frac{\bigl(1 + \delta \sum_{k \ge i} p_k e^{x_k - x_i}\bigr)^2}{1 + \delta p_i}.$$
#
# Then (24) says $\ell_i = r_i$ and $w_i' = W_i$.
#
# **Proof for every $N$,** given (20) and (23). *In words:* multiplied out, entry
# $(i, i)$ of (20) is $\ell_i = r_i$, which is the first equation. For $j < i$, entry $(i, j)$ is
#
# $$\begin{aligned}
# \ell_j \sqrt{\frac{w_i'}{w_j'}} = {} & p_j \Bigl(1 + \sum_{k>i}
# \frac{\delta p_k e^{x_k - x_i}}{1 + \delta p_i}\Bigr) \\
# & \times \sqrt{\frac{1 + \delta p_i}{1 + \delta p_j} \frac{w_i}{w_j}}.
# \end{aligned} \tag{25}$$
#
# The square of its right side is $r_j^2\, W_i/W_j$, and
# $W_j = r_j^2 (1 + \delta p_j)\, e^{x_j}/p_j$.
#
# Now $A' = L'^\top L'$ is positive definite, and so is its inverse $\mathcal A'$. So its
# diagonal entry $\ell_j = r_j$ is not zero, and $W_j > 0$. Squaring (25) and cancelling therefore
# leaves
#
# $$\frac{w_i'}{W_i} = \frac{w_j'}{W_j}. \tag{26}$$
#
# With $j = 1$ as the base, every peakon has the same ratio:
#
# $$\frac{w_i'}{W_i} = C > 0. \tag{27}$$
#
# A common shift of the $x'$ multiplies $C$, and (21) left that shift open. The paper *chooses* it
# so that $C = 1$, and that is the second equation.
#
# Positive $\tau$ make every $p_i$ positive. But the first equation and (26) are rational in
# $\lambda$, $c$ and the $\delta$, and hold on an open set of them. So they hold for any signs,
# wherever no denominator is zero. The $e^x$ may then be negative.
#
# *By machine:* the entries of (20), one side at a time, and the two identities for $W$. The entries
# of (20), and $\ell$, $r$ and $W$, all depend on the other peakons only through the same three
# running sums, ahead, between and behind:
#
# $$\sum_{k<j} \frac{\delta p_k e^{-x_k}}{1 + \delta p_k}, \qquad \sum_{j<k<i} w_k, \qquad
# \sum_{k>i} w_k.$$
#
# No identity above mixes the two steps, so one set of symbols does for the new values and for the
# old. We run five symbolic peakons through (23) and (24), of which the first, third and fifth each
# stand for a whole sum, and make it a free symbol. The identities are polynomial in the sums, so
# they hold for any values, and so for the empty sums at the ends.


# %%
def entries_of_20(size):
    root_pivot, root_w, delta = symbol_lists(size, "r w", "delta")  # of 1 + δp, and of p y
    p = [(r**2 - 1) / delta for r in root_pivot]
    w = [root**2 for root in root_w]
    y = [w_k / p_k for w_k, p_k in zip(w, p)]
    j, i = 1, 3
    upper = lr.script_r(p, y, delta)
    left, right = lr.discrete_lax_matrix(upper, delta), lr.discrete_lax_matrix(upper.T, delta)
    W, pivots = {k: new_product(p, y, delta, k) for k in (j, i)}, [1 + delta * a for a in p]
    behind = sum(delta * p[k] * y[k] / y[i] / pivots[i] for k in range(i + 1, size))

    def residual(left, right):
        r_j = right_side(p, y, delta, j)
        return [
            left[j, j] - left_side(p, y, delta, j),
            right[j, j] - r_j,
            left[i, j] - left_side(p, y, delta, j) * sqrt(w[i] / w[j]),
            right[i, j] - p[j] * (1 + behind) * sqrt(pivots[i] / pivots[j] * w[i] / w[j]),
            right[i, j] ** 2 * W[j] - r_j**2 * W[i],
            W[j] - r_j**2 * pivots[j] * y[j] / p[j],
        ]

    return residual(left, right), residual(right, left)


def free_sums(size):
    """How many sums are free at once. Besides j and i, each takes one peakon."""
    return set(range(min(size - 2, 3) + 1))


def as_printed(moments, n):
    """(24) to (27) on the variables (21), which come from determinants."""
    old, new, rows = peakons(moments, n), peakons(moments, n + 1), range(moments.size)
    delta = moments.deltas[n]
    C = [new[0][i] * new[1][i] / new_product(*old, delta, i) for i in rows]

    def residual(next_delta):
        sides = [left_side(*new, next_delta, i) - right_side(*old, delta, i) for i in rows]
        return max(distance(sides, 0), distance(C, C[0]))

    return residual(moments.deltas[n + 1]), residual(delta)


evidence.claim(
    "theorem-4.4",
    "Where the Hankel determinants are positive, p and x obey the discrete peakon equation (24), "
    "once the origin of x at each new step is chosen to make the constant C in (27) equal to 1.",
    proved_on_sizes([5], free_sums, entries_of_20, "The entries of (20)", "𝓛𝓡 and 𝓡𝓛 exchanged"),
    controlled(places, as_printed, "First equation of (24), and one C in (27)", "δ for δ′"),
    rests_on=["proposition-4.3", "equation-23"],
    equations=[24, 25, 26, 27],
)

# %% [markdown]
# ## It is explicit
#
# Although primes stand on both sides, (24) can be solved for $i = 1, 2, \dots$ in turn. The second
# equation gives $w_i' = W_i$ from old values alone. The first has $x_i'$ only inside $w_i'$, so
#
# $$p_i' = r_i - W_i \sum_{j<i} \frac{\delta' p_j' e^{-x_j'}}{1 + \delta' p_j'}, \qquad
# e^{x_i'} = \frac{W_i}{p_i'}.$$
#
# This needs $p_i' \ne 0$ and $1 + \delta' p_j' \ne 0$, as is so for positive $\tau$.

# %%
evidence.figure(
    "figure1",
    dependency_diagram(),
    "Figure 1. What equation (24) needs for peakon i at step n + 1: the old values of that peakon "
    "and those behind it, and the new values of those ahead.",
)

# %% [markdown]
# Here is that step for the small case. Note that $r$ is the diagonal of $\mathcal A'$.

# %%
new_p, new_y = discrete.explicit_step(p, y, *small.deltas[:2])
typeset(
    {
        "r": [right_side(p, y, small.deltas[0], i) for i in (0, 1)],
        "W": [new_product(p, y, small.deltas[0], i) for i in (0, 1)],
        "p'": new_p,
        "y'": new_y,
    }
)

# %% [markdown]
# We get the same by applying (16) once more, from $Q', E'$ with $\delta'$, and then (21). That is
# why the next time step enters (24).

# %%
next_q_bar, next_e_bar = small.qe(-1, 1, barred=True)
long_p, long_y = peakons(small, 1)
typeset({r"\bar Q'": next_q_bar, r"\bar E_1'": next_e_bar[1], "p'": long_p, "y_2'/y_1'": long_y[1]})

# %% [markdown]
# As at the start, these differ from the true variables, whose Lax matrix is the $\mathcal A'$
# above. This is where the step has taken our two peakons:

# %%
true_p, true_y = spectral.true_variables(new_p, new_y, small.deltas[1])
typeset({r"\text{true } p'": true_p, r"\text{true } y'": true_y})

# %% [markdown]
# The paper spells the explicit formula out after its theorem on the
# [continuum limit](continuum_limit.html). As printed, the squared sum of $W_i$ starts there at
# $j = i + 1$, where (24) has $j = i$. On the paper's [Example 2](example2.html), a peakon that
# meets one of negative amplitude, the two forms soon give different amplitudes, and the number that
# the paper reports is that of $j = i$:

# %%
mp.dps = 50
start = Start(**example).precise(6)
forms = {"from j = i": discrete.explicit_step, "as printed": discrete.printed_explicit_step}
Table(
    ["squared sum", "p₁ at n = 6"],
    [[name, float(discrete.orbit(*start, form)[6][0][0])] for name, form in forms.items()],
)

# %% [markdown]
# **Proof for every $N$** of the corrected formula, wherever its denominators are not zero.
# *In words:* row $i$ of (24) depends on the other peakons only through the sum of the new peakons
# ahead and the sum of the old ones behind. Given those sums, the formula solves both its equations,
# and nothing else does, as each equation is linear in its one unknown. The sum ahead is empty for
# $i = 1$, and each row gives its next term, so induction on $i$ gives every row. *By machine:* the
# formula solves one row, with one symbolic peakon for each sum.


# %%
def solves_24():
    p, y, delta, next_delta = symbol_lists(3, "p y", "delta next_delta")  # ahead, i, behind
    ahead = discrete.ahead_term(p[0], y[0], next_delta)

    def residual(row):
        new_p, new_y = row(p[1], y[1], p[2] * y[2], ahead, delta)
        return [
            left_side([p[0], new_p], [y[0], new_y], next_delta, 1) - right_side(p, y, delta, 1),
            new_p * new_y - new_product(p, y, delta, 1),
        ]

    return residual(discrete.explicit_row), residual(discrete.printed_row)


def explicit(moments, n):
    old, (new_p, _) = peakons(moments, n), peakons(moments, n + 1)
    return [distance(form(*old, *moments.deltas[n : n + 2])[0], new_p) for form in forms.values()]


evidence.claim(
    "explicit-update",
    "Where no denominator is zero, (24) has one solution. It follows peakon by peakon from the "
    "paper's explicit formula, once its squared sum starts at j = i.",
    proved([()], solves_24, "One row solves (24), with free sums", "From j = i + 1", printed=True),
    controlled(places, explicit, "Against the determinants", "From j = i + 1", printed=True),
    title="Explicit update",
    rests_on=["theorem-4.4"],
)
