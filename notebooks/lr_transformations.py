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
# [Peakons](lax_pair.html) are peaked waves, with amplitudes $p_i$ and positions $x_i$. The
# [orthogonal polynomials](orthogonal_polynomials.html) gave a time step for their tridiagonal
# matrix $A$, which keeps its eigenvalues. What does that step do to the peakons themselves?
#
# **It moves them by the discrete peakon equation,** the paper's main result. With $\delta$ for the
# length of the step, and a prime for the next step, that is
#
# {% include "equation-24.md" %}
#
# Although primes stand on both sides, it can be solved for one peakon after another, as the figure
# shows. Section 4 of the paper gets there in three moves.
#
# 1. The step of $A$ is a matrix factorisation, followed by a swap of the factors.
# 2. The same is true for the Lax matrix $\mathcal A = A^{-1}$, which is made of the peakons.
# 3. The entries of that swap are (24).
#
# Lemma 4.1 to Theorem 4.4 hold as printed, and we prove them for any number $N$ of peakons. One
# line of a proof is misprinted, and so is the formula that solves (24).

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 2
seed = 4
example = {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1}

# %%
from mpmath import mp

from peakons.inputs.example import Start
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, lr, spectral
from peakons.paper.arithmetic import shifted
from peakons.paper.discrete import new_product, right_side
from peakons.paper.samples import SMALL_PEAKONS, small_moments
from peakons.presentation.diagram import dependency_diagram
from peakons.presentation.tables import Math, Table, Words
from peakons.presentation.typeset import typeset

evidence = Evidence(folder)
evidence.figure(
    "figure1",
    dependency_diagram(),
    "Figure 1. What equation (24) needs for peakon i at step n + 1: the old values of that peakon "
    "and those behind it, and the new values of those ahead.",
)

# %% [markdown]
# ## Where we start
#
# Section 3 describes the matrix by numbers $Q_i$ and $E_i$, which are
# [ratios of Hankel determinants](orthogonal_polynomials.html#equation-12) $\tau_i$. Those of step
# $n$ belong to its place $(s, n) = (-n, n)$, and we leave out the $n$.
# [Theorem 3.5](orthogonal_polynomials.html#theorem-3.5) takes $Q, E$ to $Q', E'$ by way of
# $\bar Q, \bar E$. Every $E_0$ and $E_N$ is zero. In each pair of lines, the first holds for
# $1 \le i \le N$, and the second for $1 \le i < N$.
#
# {% include "equation-16.md" %}
#
# {% include "equation-17.md" %}
#
# **Throughout this page,** $\delta$ and $\delta'$ are not zero, and $\tau_1, \dots, \tau_N$ are
# positive, as the paper assumes here. Then all $Q$ and $E$ are positive, except $E_0$ and $E_N$. By
# [Proposition 5.1](hankel_solution.html#proposition-5.1), whose proof needs nothing from this page,
# that is so if the eigenvalues $\lambda_i$ of $A$ are positive and every step is above
# $-\min_i \lambda_i$.
#
# Here are these numbers for *the small case*, the two peakons that we follow through the paper:

# %%
small = small_moments()
small_delta, small_next_delta, _ = small.deltas
small_plain = small.qe(0, 0)
small_barred = small.qe(0, 0, barred=True)
small_next = small.qe(-1, 1)
typeset({r"\delta": small_delta, r"\delta'": small_next_delta})
typeset({"Q": small_plain.q, r"\bar Q": small_barred.q, "Q'": small_next.q})
typeset({"E_1": small_plain.e[1], r"\bar E_1": small_barred.e[1], "E_1'": small_next.e[1]})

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
# peakons' tridiagonal matrix is $A = RL$, in the other order. So a time step swaps twice. It goes
# from $A = RL$ to $LR$, which is section 3's step back in $s$. It then goes by the recipe to
# $A' = R'L'$, which is section 3's step forward in $n$.
#
# A product $LR$ is factored from the top corner, as Cholesky does. A product $RL$ with the diagonal
# $a_i$ and the off-diagonal $b_i$ is factored from the bottom one: $Q_N = a_N$, and then
# $E_i = b_i^2/Q_{i+1}$ and $Q_i = a_i - E_i$ in turn. In the small case, $A$ is that of the
# [Lax pair](lax_pair.html#equation-6):

# %%
lower = lr.bidiagonal(*small_plain)
lower_bar = lr.bidiagonal(*small_barred)
next_lower = lr.bidiagonal(*small_next)
typeset({"A = RL": lower.T @ lower, "L": lower})
typeset({r"LR + \delta I": shifted(lower @ lower.T, small_delta), r"\bar L": lower_bar})
typeset({r"\bar R \bar L": lower_bar.T @ lower_bar, "A' = R'L'": next_lower.T @ next_lower})

# %% [markdown]
# **Proof of Lemma 4.1.** All four products are symmetric and tridiagonal. The product $LR$ has
# $Q_i + E_{i-1}$ on its diagonal and $-\sqrt{Q_i E_i}$ beside it. The product $RL$ has $Q_i + E_i$
# and $-\sqrt{Q_{i+1} E_i}$. So the diagonals of (18) are the first lines of (16) and (17), and the
# entries beside them are the negative roots of the second lines.
#
# <span id="erratum-lemma-proof"></span>**A misprint.** In one place, the paper's proof has
# $RL - \delta I$ for $\bar R \bar L - \delta I$. The lemma itself has the bars.
#
# ## The same step for the inverse
#
# Script letters stand for matrices that are not banded. Put $\mathcal R = \bar R R^{-1}$, which is
# upper triangular, and $\mathcal L = L^{-1} \bar L = \mathcal R^\top$. (This $\mathcal L$ has
# nothing to do with the functional $\mathscr L$ of section 3.) **Proposition 4.2** says that a step
# is a similarity, so that it keeps the eigenvalues:
#
# $$A' = \mathcal L^{-1} A \mathcal L = \mathcal R A \mathcal R^{-1}. \tag{19}$$
#
# **Proof of Proposition 4.2.** The factors are invertible, as their diagonals are positive. By the
# second line of (18), and then the first,
#
# $$A' = \bar L^{-1} (\bar L \bar R - \delta I)\, \bar L = \bar L^{-1} L R \bar L.$$
#
# As $R \bar L = A \mathcal L$, that is $\mathcal L^{-1} A \mathcal L$. Transposing gives the other
# form.
#
# The script factors do more. Put
#
# $$\mathcal A = \frac{\mathcal L \mathcal R - I}{\delta}.$$
#
# Then **𝒜 = A⁻¹**, so this is the Lax matrix.
#
# **Proof of 𝒜 = A⁻¹.** By the first line of (18),
#
# $$\mathcal L \mathcal R = L^{-1} (LR + \delta I)\, R^{-1} = I + \delta\, (RL)^{-1}.$$
#
# So $\mathcal A$ also moves by a factorisation and a swap. That is **Proposition 4.3**, in which
# both sides are $\mathcal A'$:
#
# {% include "equation-20.md" %}
#
# In the small case, the Lax matrix from which we began comes back, and the swap gives the next:

# %%
small_r = lr.quotient(lower, lower_bar)
small_lax = lr.discrete_lax_matrix(small_r, small_delta)
next_lax = lr.discrete_lax_matrix(small_r.T, small_delta)
typeset({r"\mathcal R": small_r, r"\mathcal A": small_lax, r"\mathcal A'": next_lax})

# %% [markdown]
# **Proof of Proposition 4.3.** The left side is $\mathcal A'$, which is the inverse of $A'$. By
# (19) that is $\mathcal R \mathcal A \mathcal R^{-1}$. With the definition of $\mathcal A$ put in,
# this multiplies out to the right side.
#
# ## The peakons appear
#
# Write $y = e^x$. The Lax matrix of peakons has the entries $\sqrt{p_i p_j\, y_j/y_i}$ for
# $j \ge i$. As $\mathcal L \mathcal R = I + \delta \mathcal A$, for a small step
# $\mathcal R_{ii}^2$ is near $1 + \delta p_i$, and $\mathcal R_{ij}$ is near
# $\delta \mathcal A_{ij}$. Compare that with what $\mathcal R R = \bar R$ says. On the diagonal,
# $\mathcal R_{ii}^2 = \bar Q_i/Q_i$. Right of it, going from column $j$ to $j + 1$ multiplies an
# entry by $\sqrt{E_j/Q_{j+1}}$, where a Lax matrix has the factor
# $\sqrt{p_{j+1} y_{j+1}/(p_j y_j)}$. The paper *defines* its discrete amplitudes and positions by
# making both agree exactly:
#
# {% include "equation-21.md" %}
#
# This fixes the positions up to a common shift. For a large step they need not descend, so from
# here on *ahead* means a lower index, and *behind* a higher one. By the second line of (16),
#
# $$\frac{\bar E_i}{E_i} = \frac{1}{1 + \delta p_i}. \tag{22}$$
#
# **Equation (23)** then writes all of $\mathcal R$ in $p$ and $x$:
#
# {% include "equation-23.md" %}
#
# Here is (21) in the small case, with the first peakon left where it was:

# %%
true_p, true_y = SMALL_PEAKONS
small_p, small_ratios = lr.peakon_variables(small, 0)
small_y = [true_y[0] * ratio for ratio in small_ratios]
typeset({"p": small_p, "y": small_y})
typeset({r"\text{true } p": true_p, r"\text{true } y": true_y})

# %% [markdown]
# These are not quite the two peakons from which we began. We call those the *true variables*: they
# are the amplitudes and positions whose Lax matrix is $\mathcal A$. The paper's $p$ and $x$ depend
# on the coming step, and [differ from them](two_sets_of_variables.html) by terms of order $\delta$.
# Our step is large, so the difference shows.
#
# **Proof of equation (23).** By (21) and (22), the first line of (16) becomes
# $p_i Q_i = 1 + p_{i-1} \bar E_{i-1}$. From $\bar E_0 = 0$, that makes every $p_i$ positive by
# induction. So is $1 + \delta p_i = \bar Q_i/Q_i$, and the roots in (23) are real.
#
# It remains to see that the matrix (23) times $R$ is $\bar R$. Entry $(i, j)$ of that product is
#
# $$\mathcal R_{ij} \sqrt{Q_j} - \mathcal R_{i,j-1} \sqrt{E_{j-1}}.$$
#
# For $j = i$ it is $\sqrt{\bar Q_i}$, by the first line of (21). The second line says that
# $p_j y_j Q_j = p_{j-1} y_{j-1} E_{j-1}$. So for $j > i + 1$ the two terms cancel. For $j = i + 1$
# they leave $-\sqrt{E_i/(1 + \delta p_i)}$, which by (22) is $-\sqrt{\bar E_i}$.
#
# ## The discrete peakon equation
#
# **Theorem 4.4** says that the $p$ and $x$ of (21) obey (24), once the common shift of the $x'$ is
# suitably chosen. As in the peakon ODE, a peakon gains from those behind it and loses to those
# ahead. The [continuum limit](continuum_limit.html) makes that likeness exact.
#
# For short, write $\ell_i$ for the left side of the first equation of (24), and $w_i = p_i y_i$.
# From the old state, form
#
# {% include "known-sides-of-24.md" %}
#
# Then (24) says that $\ell_i = r_i$ and $w_i' = W_i$.
#
# **Proof of Theorem 4.4.** Put (23) into (20), and take entry $(i, j)$ with $j \le i$. On the left,
# the product runs over the rows $k \le j$ of $\mathcal R'$, whose terms make up $\ell_j$. On the
# right, it runs over the columns $k \ge i$ of $\mathcal R$. That gives
#
# $$\begin{aligned}
# \ell_j \sqrt{\frac{w_i'}{w_j'}} = {} & p_j \Bigl(1 + \sum_{k>i}
# \frac{\delta p_k e^{x_k - x_i}}{1 + \delta p_i}\Bigr) \\
# & \times \sqrt{\frac{1 + \delta p_i}{1 + \delta p_j} \frac{w_i}{w_j}}.
# \end{aligned} \tag{25}$$
#
# The large bracket is $B_i/(1 + \delta p_i)$. So for $j = i$, (25) reads $\ell_i = r_i$, which is
# the first equation of (24).
#
# Now $A' = L'^\top L'$ is positive definite, and so is its inverse $\mathcal A'$. Hence the
# diagonal entries $\ell_i = r_i$ of $\mathcal A'$ are positive, and so are $B_i$ and $W_i$. The
# right side of (25) is therefore $r_j \sqrt{W_i/W_j}$. Cancelling $\ell_j = r_j$ leaves
#
# $$\frac{w_i'}{W_i} = \frac{w_j'}{W_j}. \tag{26}$$
#
# So every peakon has the same ratio:
#
# $$\frac{w_i'}{W_i} = C > 0. \tag{27}$$
#
# A common shift of the $x'$ multiplies $C$, and (21) left that shift open. The paper *chooses* it
# so that $C = 1$, and that is the second equation of (24).
#
# **Other signs.** Positive $\tau$ make every $p_i$ positive. But $\ell_i = r_i$ and (26) are
# rational in the eigenvalues, weights and steps of section 3, and hold on an open set of them. So
# they hold for any signs, wherever no denominator is zero. The $y_i$ may then be negative.
#
# ## It is explicit
#
# The **explicit update** solves (24) for $i = 1, 2, \dots$ in turn:
#
# {% include "explicit-update.md" %}
#
# It needs $p_i' \ne 0$ and $1 + \delta' p_i' \ne 0$, as is so for positive $\tau$. Wherever no
# denominator is zero, it is the only solution.
#
# **Proof of the explicit update.** The second equation of (24) gives $w_i' = W_i$ from old values
# alone. The first has $y_i'$ only inside $w_i'$, and so reads
#
# $$p_i' + W_i \sum_{j<i} \frac{\delta' p_j'}{(1 + \delta' p_j')\, y_j'} = r_i.$$
#
# The sum is empty for $i = 1$, and otherwise holds only peakons that are already known. So by
# induction on $i$ these two equations fix $p_i'$ and then $y_i'$, and give them as above.
#
# Here is that step for the small case. Note that $r$ is the diagonal of the $\mathcal A'$ above.

# %%
next_p, next_y = discrete.explicit_step(small_p, small_y, small_delta, small_next_delta)
known_r = [right_side(small_p, small_y, small_delta, i) for i in (0, 1)]
known_w = [new_product(small_p, small_y, small_delta, i) for i in (0, 1)]
typeset({"r": known_r, "W": known_w, "p'": next_p, "y'": next_y})

# %% [markdown]
# We get the same the long way, by applying (16) to $Q', E'$ with $\delta'$, and then (21). That is
# why the next time step enters (24). The true variables, whose Lax matrix is $\mathcal A'$, show
# where the step has taken our two peakons.

# %%
long_p, long_ratios = lr.peakon_variables(small, 1)
next_true_p, next_true_y = spectral.true_variables(next_p, next_y, small_next_delta)
typeset({r"\bar Q'": small.qe(-1, 1, barred=True).q, "p'": long_p, "y_2'/y_1'": long_ratios[1]})
typeset({r"\text{true } p'": next_true_p, r"\text{true } y'": next_true_y})

# %% [markdown]
# **A misprint that changes the numbers.** The paper spells this update out after its Theorem 4.5.
# In its formula for $p_i'$, the sum in $B_i^2$ starts at $j = i + 1$, where (24) has $j = i$. In
# [Example 2](example2.html), a peakon meets one of negative amplitude, and the two forms soon part.
# The amplitude that the paper reports there is that of $j = i$.

# %%
updates = {"j = i": discrete.explicit_step, "j = i + 1": discrete.printed_explicit_step}
amplitudes = []
with mp.workdps(50):
    start = Start(**example).precise(6)
    for first_term, update in updates.items():
        last_p, _ = discrete.orbit(*start, update)[6]
        amplitudes.append([Math(first_term), float(last_p[0])])
Table(["The sum starts at", Words("$p_1$ at step 6")], amplitudes)

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# SymPy checks identities in free symbols, which may take any value. Positivity and induction are
# argued above, in words alone. Most statements are also tried on random instances. There $Q$ and
# $E$ come from the determinants of rational moments, $\delta$ changes at every step, and square
# roots are kept exact. A function below returns its formula's result first, and then its control's.

# %%
from itertools import pairwise

import numpy as np
import sympy

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.paper.arithmetic import distance, inverse, sqrt
from peakons.paper.discrete import left_side
from peakons.paper.polynomials import QE, equation_16, equation_17
from peakons.paper.samples import Samples
from peakons.paper.symbols import kinds_of_row, matrix_symbols, multiplied_out, symbol_lists


class Step:
    """What the determinants give at step n, worked out once for all the checks."""

    def __init__(self, moments, n):
        self.delta = moments.deltas[n]
        plain = moments.qe(-n, n)
        barred = moments.qe(-n, n, barred=True)
        self.L = lr.bidiagonal(*plain)
        self.L_bar = lr.bidiagonal(*barred)
        self.script_r = lr.quotient(self.L, self.L_bar)
        self.p, self.y = lr.peakons_from_qe(*plain, barred.q, self.delta)


samples = Samples(seed)
families = [samples.moments(size, steps + 1) for size in sizes]
orbits = [[Step(moments, n) for n in range(steps + 1)] for moments in families]
old_and_new = [pair for orbit in orbits for pair in pairwise(orbit)]

# %% [markdown]
# ### Lemma 4.1
#
# We compare the entries of (18) with (16) and (17), taking the roots of $Q$ and $E$ as free
# symbols. Row $i$ involves only its neighbours, so $N = 1$ and $3$ show every kind of row: the only
# one, the first, an inner one and the last.


# %%
def equation_18(L, L_bar, L_new, delta):
    """Both lines, each as its left side and its right side."""
    first_line = shifted(L_bar @ L_bar.T, -delta), L @ L.T
    second_line = L_new.T @ L_new, shifted(L_bar.T @ L_bar, -delta)
    return first_line, second_line


def squared(roots_of_q, roots_of_e):
    """Q and E from N symbols each. The first root of E is not used, as E_0 is zero."""
    zero = 0 * roots_of_q[0]
    inner_e = [root**2 for root in roots_of_e[1:]]
    return QE([root**2 for root in roots_of_q], [zero, *inner_e, zero])


def entry_by_entry(size):
    q, e, q_bar, e_bar, q_new, e_new, delta = symbol_lists(size, "q e qb eb qn en", "delta")
    plain = squared(q, e)
    barred = squared(q_bar, e_bar)
    new = squared(q_new, e_new)
    recursions = equation_16(plain, barred, delta), equation_17(new, barred, delta)

    def residual(factors):
        differences = []
        for (left, right), recursion in zip(equation_18(*factors, delta), recursions):
            differences.append(np.diag(left - right) - recursion.a)
            differences.append(np.diag(left, 1) ** 2 - np.diag(right, 1) ** 2 - recursion.b_squared)
        return differences

    lowers = [lr.bidiagonal(*qe) for qe in (plain, barred, new)]
    return residual(lowers), residual([factor.T for factor in lowers])


def equation_18_on_numbers(old, new):
    def residual(delta):
        lines = equation_18(old.L, old.L_bar, new.L, delta)
        return max(distance(left, right) for left, right in lines)

    return residual(old.delta), residual(new.delta)


evidence.claim(
    "lemma-4.1",
    "Where the Hankel determinants are positive, the recursions (16) and (17) for Q and E are the "
    "shifted LR step (18) on bidiagonal matrices.",
    proved_on_sizes([1, 3], kinds_of_row, entry_by_entry, "The rows of (18)", "L and R exchanged"),
    controlled(old_and_new, equation_18_on_numbers, "Both lines of (18)", "δ of the next step"),
    rests_on=["theorem-3.5", "negative-s", "proposition-5.1"],
    equations=[18],
)

# %% [markdown]
# For the misprint, we try the second line of (18) with its bars and without them.


# %%
def with_and_without_bars(old, new):
    new_a = new.L.T @ new.L
    return [distance(new_a, shifted(L.T @ L, -old.delta)) for L in (old.L_bar, old.L)]


evidence.claim(
    "erratum-lemma-proof",
    "In the proof of Lemma 4.1, R′L′ is R̄L̄ − δI, with the barred factors.",
    controlled(
        old_and_new,
        with_and_without_bars,
        "R′L′ against the barred factors",
        "RL − δI",
        printed=True,
    ),
    title="Proof of Lemma 4.1",
    rests_on=["lemma-4.1"],
)

# %% [markdown]
# ### The step for the inverse
#
# These checks are for matrices of any size. Let $F$ and $G$ be the left side minus the right in the
# two lines of (18), so that the lemma makes both zero. Proposition 4.2 follows from two identities:
#
# $$\begin{aligned}
# A' - \mathcal L^{-1} A \mathcal L &= G + \bar L^{-1} F \bar L, \\
# A' - \mathcal R A \mathcal R^{-1} &= G + \bar R F \bar R^{-1}.
# \end{aligned}$$

# %%
any_factors = [*matrix_symbols("L Lbar Lnew"), sympy.Symbol("delta")]


def right_sides_of_19(L, script_r):
    a = L.T @ L
    undo = inverse(script_r)
    return undo.T @ a @ script_r.T, script_r @ a @ undo


def from_18_to_19(L, L_bar, L_new, delta):
    F, G = (left - right for left, right in equation_18(L, L_bar, L_new, delta))
    rests = G + inverse(L_bar) @ F @ L_bar, G + L_bar.T @ F @ inverse(L_bar.T)
    new_a = L_new.T @ L_new

    def residual(script_r):
        sides = right_sides_of_19(L, script_r)
        return [multiplied_out(new_a - side - rest) for side, rest in zip(sides, rests)]

    return residual(lr.quotient(L, L_bar)), residual(inverse(L.T) @ L_bar.T)


evidence.claim(
    "proposition-4.2",
    "Where the Hankel determinants are positive, one step is the similarity transformation (19) of "
    "the tridiagonal matrix.",
    proved([any_factors], from_18_to_19, "From (18) to (19)", "𝓡 = R⁻¹R̄"),
    rests_on=["lemma-4.1"],
    equations=[19],
)

# %% [markdown]
# In the same way, $\mathcal A - A^{-1} = L^{-1} F R^{-1}/\delta$.


# %%
def from_18_to_the_inverse(L, L_bar, L_new, delta):
    F, _ = (left - right for left, right in equation_18(L, L_bar, L_new, delta))
    rest = inverse(L) @ F @ inverse(L.T) / delta
    script_a = lr.discrete_lax_matrix(lr.quotient(L, L_bar), delta)
    return [multiplied_out(script_a - inverse(a) - rest) for a in (L.T @ L, L @ L.T)]


evidence.claim(
    "inverse-lax-matrix",
    "Where the Hankel determinants are positive and δ is not zero, the matrix 𝒜 = (𝓛𝓡 − I)/δ is "
    "the inverse of A = RL.",
    proved([any_factors], from_18_to_the_inverse, "From (18) to 𝒜 = A⁻¹", "A = LR"),
    title="𝒜 = A⁻¹",
    rests_on=["lemma-4.1"],
)

# %% [markdown]
# For Proposition 4.3, we check that the inverse of (19) is $\mathcal R A^{-1} \mathcal R^{-1}$, and
# that the right side of (20) is $\mathcal R \mathcal A \mathcal R^{-1}$. On instances we check (20)
# itself.


# %%
def from_19_to_20(L, L_bar, _L_new, delta):
    script_r = lr.quotient(L, L_bar)
    undo = inverse(script_r)
    _, new_a = right_sides_of_19(L, script_r)
    inverted = multiplied_out(inverse(multiplied_out(new_a)) - script_r @ inverse(L.T @ L) @ undo)
    script_a = lr.discrete_lax_matrix(script_r, delta)

    def residual(right_side_of_20):
        return [multiplied_out(right_side_of_20 - script_r @ script_a @ undo), inverted]

    return residual(lr.discrete_lax_matrix(script_r.T, delta)), residual(script_a)


def equation_20(old, new):
    swapped = lr.discrete_lax_matrix(old.script_r.T, old.delta)

    def residual(next_delta):
        return distance(lr.discrete_lax_matrix(new.script_r, next_delta), swapped)

    return residual(new.delta), residual(old.delta)


evidence.claim(
    "proposition-4.3",
    "Where the Hankel determinants are positive and the steps are not zero, swapping the factors 𝓛 "
    "and 𝓡 gives the next step (20), after a shift and a scaling.",
    proved(
        [any_factors],
        from_19_to_20,
        "The right side of (20) is (19) inverted",
        "The factors not swapped",
    ),
    controlled(old_and_new, equation_20, "Equation (20)", "The same δ on both sides"),
    rests_on=["proposition-4.2", "inverse-lax-matrix"],
    equations=[20],
)

# %% [markdown]
# ### The entries of 𝓡
#
# We check (22), the relation for $p_i Q_i$ and the product $\mathcal R R$, with $\delta$ and the
# roots of $Q$, $E$ and $\bar Q/Q$ as free symbols. Entry $(i, j)$ of the product involves only the
# indices $i$, $j - 1$ and $j$, as those between enter through one common factor. So $N = 1$ and $3$
# show every kind of row, and every kind of entry: $j = i$, $j = i + 1$, and farther off.


# %%
def rows_and_distances(size):
    return kinds_of_row(size) | {min(j_less_i, 2) for j_less_i in range(size)}


def times_r(size):
    roots_of_q, roots_of_e, roots_of_ratios, delta = symbol_lists(size, "q e r", "delta")
    rows = range(size)
    plain = squared(roots_of_q, roots_of_e)
    q, e = plain
    q_bar = [roots_of_ratios[i] ** 2 * q[i] for i in rows]
    e_bar = [e[0]] + [q[i] * e[i + 1] / q_bar[i] for i in rows]  # the second line of (16)
    barred = QE(q_bar, e_bar)
    p, y = lr.peakons_from_qe(q, e, q_bar, delta)

    equation_22 = [e_bar[i + 1] - e[i + 1] / (1 + delta * p[i]) for i in rows]
    first_line = equation_16(plain, barred, delta).a
    for_p_q = [first_line[i] - delta * (p[i] * q[i] - 1 - p[i - 1] * e_bar[i]) for i in rows]

    script_r = lr.script_r(p, y, delta)
    R = lr.bidiagonal(*plain).T
    R_bar = lr.bidiagonal(*barred).T
    return [equation_22, for_p_q, script_r @ R - R_bar], R @ script_r - R_bar


def equation_23(old, _new):
    def residual(y):
        return distance(lr.script_r(old.p, y, old.delta), old.script_r)

    return residual(old.y), residual([1 / y_i for y_i in old.y])


evidence.claim(
    "equation-23",
    "Where the Hankel determinants are positive and δ is not zero, (23) gives the entries of 𝓡 in "
    "terms of the p and x of (21).",
    proved_on_sizes(
        [1, 3],
        rows_and_distances,
        times_r,
        "(22), the relation for pQ, and the entries of 𝓡R = R̄",
        "𝓡 = R⁻¹R̄",
    ),
    controlled(
        old_and_new, equation_23, "Equation (23) against the factors", "x with the other sign"
    ),
    title="Equation (23)",
    rests_on=["theorem-3.5", "negative-s", "proposition-5.1"],
    equations=[22, 23],
)

# %% [markdown]
# ### Theorem 4.4
#
# We check the two sides of (25) one at a time, so that one set of symbols does for the new values
# and for the old. Entry $(i, j)$ meets the other peakons only through three sums: over those ahead
# of $j$, those between, and those behind $i$. We take five symbolic peakons, of which the first,
# third and fifth each stand for a whole sum, and make it a free symbol. The identities are
# polynomial in the sums, so they hold for any values, and also for the empty sums at the ends.


# %%
def free_sums(size):
    """How many sums are free at once. Besides j and i, each takes one peakon."""
    return set(range(min(size - 2, 3) + 1))


def entries_of_20(size):
    roots_of_pivots, roots_of_w, delta = symbol_lists(size, "r w", "delta")
    pivots = [root**2 for root in roots_of_pivots]  # the 1 + δp
    w = [root**2 for root in roots_of_w]
    p = [(pivot - 1) / delta for pivot in pivots]
    y = [w_k / p_k for w_k, p_k in zip(w, p)]
    j = 1
    i = 3

    ell_j = left_side(p, y, delta, j)
    r_j = right_side(p, y, delta, j)
    W_j = new_product(p, y, delta, j)
    W_i = new_product(p, y, delta, i)
    B_i = 1 + delta * sum(w[i:]) / y[i]
    bracket = 1 + delta * sum(w[i + 1 :]) / y[i] / pivots[i]
    right_side_of_25 = p[j] * bracket * sqrt(pivots[i] / pivots[j] * w[i] / w[j])
    abbreviations = [
        bracket - B_i / pivots[i],
        right_side_of_25**2 * W_j - r_j**2 * W_i,
        W_j - r_j**2 * pivots[j] * y[j] / p[j],
    ]

    def residual(left, right):
        on_the_diagonal = [left[j, j] - ell_j, right[j, j] - r_j]
        below_it = [left[i, j] - ell_j * sqrt(w[i] / w[j]), right[i, j] - right_side_of_25]
        return [on_the_diagonal, below_it, abbreviations]

    script_r = lr.script_r(p, y, delta)
    in_order = lr.discrete_lax_matrix(script_r, delta)
    swapped = lr.discrete_lax_matrix(script_r.T, delta)
    return residual(in_order, swapped), residual(swapped, in_order)


# %% [markdown]
# On instances, the variables (21) come from determinants. They must obey the first equation of
# (24), and have one $C$ in (27).


# %%
def equations_24_and_27(old, new):
    rows = range(len(old.p))
    r = [right_side(old.p, old.y, old.delta, i) for i in rows]
    C = [new.p[i] * new.y[i] / new_product(old.p, old.y, old.delta, i) for i in rows]

    def residual(next_delta):
        ell = [left_side(new.p, new.y, next_delta, i) for i in rows]
        return max(distance(ell, r), distance(C, C[0]))

    return residual(new.delta), residual(old.delta)


evidence.claim(
    "theorem-4.4",
    "Where the Hankel determinants are positive and the steps are not zero, the p and x of (21) "
    "obey the discrete peakon equation (24), once the origin of x at each new step is chosen to "
    "make the constant C in (27) equal to 1.",
    proved_on_sizes([5], free_sums, entries_of_20, "The entries of (20)", "𝓛𝓡 and 𝓡𝓛 exchanged"),
    controlled(
        old_and_new, equations_24_and_27, "First equation of (24), and one C in (27)", "δ for δ′"
    ),
    rests_on=["proposition-4.3", "equation-23"],
    equations=[24, 25, 26, 27],
)

# %% [markdown]
# ### The explicit update
#
# We put the paper's formula, corrected and then as printed, into one row of (24). One symbolic
# peakon stands for the sum ahead, and one for the sum behind. On instances, the update must give
# the amplitudes that the determinants give.


# %%
def solves_24():
    p, y, delta, next_delta = symbol_lists(3, "p y", "delta next_delta")  # ahead, i, behind
    ahead = discrete.ahead_term(p[0], y[0], next_delta)
    behind = p[2] * y[2]
    r = right_side(p, y, delta, 1)
    W = new_product(p, y, delta, 1)

    def residual(row):
        new_p, new_y = row(p[1], y[1], behind, ahead, delta)
        ell = left_side([p[0], new_p], [y[0], new_y], next_delta, 1)
        return [ell - r, new_p * new_y - W]

    return residual(discrete.explicit_row), residual(discrete.printed_row)


def against_the_determinants(old, new):
    def residual(update):
        new_p, _ = update(old.p, old.y, old.delta, new.delta)
        return distance(new_p, new.p)

    return residual(discrete.explicit_step), residual(discrete.printed_explicit_step)


evidence.claim(
    "explicit-update",
    "Where no denominator is zero, (24) has one solution. It follows peakon by peakon from the "
    "paper's explicit formula, once its squared sum starts at j = i.",
    proved([()], solves_24, "One row solves (24), with free sums", "From j = i + 1", printed=True),
    controlled(
        old_and_new,
        against_the_determinants,
        "Against the determinants",
        "From j = i + 1",
        printed=True,
    ),
    title="Explicit update",
    rests_on=["theorem-4.4"],
)
