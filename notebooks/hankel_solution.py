# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Hankel solution
#
# The [discrete peakon equation](lr_transformations.html) moves $N$ peakons, with amplitudes $p_i$
# and positions $x_i$, by one time step $\delta$. A prime marks the next step:
#
# {% include "equation-24.md" %}
#
# Can we find the peakons at step $n$ without taking the steps?
#
# **Yes, from determinants.** Section 5 of the paper starts from $N$ eigenvalues $\lambda_j$ with
# weights $c_j > 0$, and the steps $\delta^{(0)}, \delta^{(1)}, \dots$. They give the *moments*
#
# {% include "moments-as-sums.md" %}
#
# Their *Hankel determinants* are
# $\tau_i^{(s,n)} = \det\bigl(\mu_{j+k}^{(s,n)}\bigr)_{j,k=0}^{i-1}$, with $\tau_0 = 1$. The
# solution is
#
# {% include "equation-32.md" %}
#
# Proposition 5.1 and Theorem 5.2, which say so, hold as printed. We prove both for any $N$, and add
# which starts have a solution of this form. Here are steps of (24) beside the formula, in exact
# arithmetic, for *the small case*: the two peakons that we follow through the paper.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 4
seed = 6

# %%
from peakons.paper import discrete, hankel, lr
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS, small_moments
from peakons.presentation.tables import Math, Table
from peakons.presentation.typeset import typeset

small = small_moments()
from_the_formula = [hankel.solution(small, n) for n in range(len(SMALL_DELTAS))]
from_steps = discrete.orbit(*from_the_formula[0], SMALL_DELTAS)


def row_of(n, source, states):
    p, y = states[n]
    return [n, source, *p, *y]


compared = [row_of(0, "the start", from_the_formula)]
for step_number in (1, 2):
    compared.append(row_of(step_number, "steps of (24)", from_steps))
    compared.append(row_of(step_number, "the formula (32)", from_the_formula))

typeset({r"\lambda": SMALL_LAMBDAS, "c": SMALL_WEIGHTS, r"\delta": SMALL_DELTAS})
Table([Math("n"), "From", *map(Math, ["p_1", "p_2", "e^{x_1}", "e^{x_2}"])], compared)

# %% [markdown]
# ## The determinants are positive sums
#
# The moments are those of the [orthogonal polynomials](orthogonal_polynomials.html), so the
# $\lambda_j$ are distinct. We call a pair $(s, n)$ a *place*. For $s < 0$ the sum is
# [an extension](orthogonal_polynomials.html#negative-s), which needs every $\lambda_j \ne 0$. From
# one place to the next, the moments obey
#
# {% include "equation-8.md" %}
#
# The peakons move along the diagonal $s = -n$, so their step multiplies the term of $\lambda_j$ by
# $1 + \delta^{(n)}/\lambda_j$.
#
# **Equation (31)** writes a Hankel determinant as a sum over the sets $S$ of $i$ eigenvalues:
#
# {% include "equation-31.md" %}
#
# The small case has two eigenvalues, so the sum for $\tau_2$ has one term. At the place $(0, 0)$:

# %%
small_term = hankel.tau_term(SMALL_LAMBDAS, SMALL_WEIGHTS, 0, past_deltas=[])
typeset(
    {
        r"(\mu_0, \mu_1, \mu_2)": [small.mu(k, 0, 0) for k in range(3)],
        r"\tau_2 = \mu_0 \mu_2 - \mu_1^2": small.tau(2, 0, 0),
        r"c_1 c_2 (\lambda_1 - \lambda_2)^2": small_term,
    }
)

# %% [markdown]
# **Proof of equation (31).** Let $D$ be the diagonal matrix of the $N$ square brackets in (31), and
# let $V$ have the $i$ rows $(\lambda_1^k, \dots, \lambda_N^k)$ for $0 \le k < i$. By the sum for
# the moments, the Hankel matrix is $V D V^\top$. The Cauchy–Binet formula makes its determinant a
# sum over the sets $S$ of $i$ columns, of $(\det V_S)^2 \prod_{j \in S} D_{jj}$. And $\det V_S$ is
# Vandermonde's determinant, the product of the differences of the $\lambda$ in $S$.
#
# **Proposition 5.1** says that $\tau_1, \dots, \tau_N$ are positive at every place, if all
# $\lambda_j > 0$ and every $\delta^{(n)} > -\min \lambda_j$.
#
# **Proof of Proposition 5.1.** The $c_j$ are positive and the $\lambda_j$ distinct, by
# [Proposition 3.2](orthogonal_polynomials.html#proposition-3.2). So every term of (31) is positive,
# and for $i \le N$ there is at least one.
#
# ## The solution
#
# [Section 4](lr_transformations.html#equation-21) defines the peakons of step $n$ from numbers $Q$
# and $E$ at the place $(-n, n)$. With $\delta = \delta^{(n)}$,
#
# {% include "equation-21.md" %}
#
# Those numbers are ratios of determinants:
#
# {% include "equation-12.md" %}
#
# **Theorem 5.2** says that, under the hypotheses of Proposition 5.1 and for nonzero steps, the
# variables (21) are those of (32). Now (21) fixes only the differences of the $x_i$, while (24)
# also moves their origin. So we must show too that (32) moves it as (24) does.
#
# Here is (21) in the small case, at step 1. It agrees with the table at the top.

# %%
defined_p, defined_ratios = lr.peakon_variables(small, 1)
typeset({"p": defined_p, "e^{x_2 - x_1}": defined_ratios[1]})

# %% [markdown]
# **Proof of Theorem 5.2.** *1. The amplitudes.* The orthogonal polynomial $\phi_i^{(s,n)}(z)$ is
# [a determinant of moments](orthogonal_polynomials.html#equation-9) with the last row
# $1, z, \ldots, z^i$, divided by $\tau_i^{(s,n)}$. At $z = 0$ one minor is left, and (8) makes it a
# Hankel determinant:
#
# $$\phi_i^{(s,n)}(0) = (-1)^i\, \tau_i^{(s+1,n)} / \tau_i^{(s,n)}.$$
#
# At $z = 0$, [Proposition 3.3](orthogonal_polynomials.html#proposition-3.3) reads
#
# $$\delta\, \phi_{i-1}^{(s,n+1)}(0) = \phi_i^{(s,n)}(0) + \bar Q_i\, \phi_{i-1}^{(s,n)}(0).$$
#
# Divide it by $\phi_i^{(s,n)}(0)$, which by (12) is $-Q_i\, \phi_{i-1}^{(s,n)}(0)$. That gives
#
# $$1 - \delta\, \frac{\phi_{i-1}^{(s,n+1)}(0)}{\phi_i^{(s,n)}(0)} = \frac{\bar Q_i}{Q_i}.
# \tag{33}$$
#
# By the first line of (21), and as $\delta \ne 0$,
#
# $$p_i^{(n)} = -\frac{\phi_{i-1}^{(-n,n+1)}(0)}{\phi_i^{(-n,n)}(0)}. \tag{34}$$
#
# That is the $p_i$ of (32). Every denominator on the way is made of factors $\tau$, which
# Proposition 5.1 keeps positive.
#
# *2. The differences of the positions.* Put this $p_i$, and (12), into the second line of (21).
# What is left after cancelling is the ratio of $e^{x_{i+1}}$ to $e^{x_i}$ in (32).
#
# *3. The origin.* Write $y = e^x$. By [Theorem 4.4](lr_transformations.html#theorem-4.4), these
# variables obey (24) up to one factor $C$ on the right of its second equation, the same for all
# peakons. So the first peakon decides. Nothing is ahead of it, and its two equations give
#
# $$C = \frac{y_1'/p_1'}{(1 + \delta p_1)\, y_1/p_1}.$$
#
# In the moments of the place $(-n, n)$, (32) reads $y_1 = \mu_0$ and $p_1 = \mu_0/\mu_1$, and (8)
# gives $y_1'/p_1' = \mu_1 + \delta \mu_0$. Hence $C = 1$, and (32) solves (24) exactly. By
# continuity it also does so where a step is zero.
#
# ## Which orbits are of this form
#
# Theorem 5.2 starts from $\lambda$ and $c$, but a simulation starts from $p$ and $x$. The paper
# takes for granted that such a start has its $\lambda$ and $c$. So we add a
# **converse of Theorem 5.2**. Let $\delta = \delta^{(0)} \ne 0$, and put
#
# $$g_i = \frac{e^{x_{i+1} - x_i}}{1 + \delta p_i} \quad (0 < i < N), \qquad g_0 = g_N = 0.$$
#
# Suppose that, for every $i$, the start has
#
# $$p_i > 0, \qquad 1 + \delta p_i > 0, \qquad g_i < 1.$$
#
# Then it has positive $\lambda$ and $c$, which depend on the start and on $\delta^{(0)}$ alone. If
# the later steps are nonzero and above $-\min \lambda_j$, its orbit under (24) is their solution
# (32). No other start is given by (32) under the hypotheses of Theorem 5.2.
#
# For $\delta > 0$ this includes all positive peakons with descending positions. For $\delta < 0$ it
# leaves out those that are too tall or too close.
#
# **Proof of the converse of Theorem 5.2.** With $E_0 = \bar E_0 = 0$, put for $1 \le i \le N$
#
# $$\begin{aligned}
# Q_i &= \frac{1}{p_i\, (1 - g_{i-1})}, & \bar Q_i &= (1 + \delta p_i)\, Q_i, \\
# \bar E_i &= \frac{g_i}{p_i\, (1 - g_i)}, & E_i &= (1 + \delta p_i)\, \bar E_i.
# \end{aligned}$$
#
# These are positive, apart from $E_N = \bar E_N = 0$, and (21) turns them back into the start. They
# also satisfy the recursion of [Theorem 3.5](orthogonal_polynomials.html#theorem-3.5):
#
# {% include "equation-16.md" %}
#
# 1. Make [the bidiagonal matrices](lr_transformations.html#lemma-4.1) $L$ and $\bar L$ from them.
#    The tridiagonal $J = L L^\top$ is positive definite, and by (16) so is
#    $J + \delta I = \bar L \bar L^\top$. So the eigenvalues $\lambda_j$ of $J$ are positive, and
#    $\delta > -\min \lambda_j$.
# 2. [Favard's theorem](orthogonal_polynomials.html#favard) gives $J$ its moments, with
#    $\mu_0 = e^{x_1}$, and Proposition 3.2 gives those their positive weights. Put them at the
#    place $(0, 0)$. By Proposition 5.1 every $\tau$ is positive.
# 3. By [Lemma 3.4](orthogonal_polynomials.html#lemma-3.4), the $Q$ and $E$ that (12) takes from
#    these moments have $Q_i + E_{i-1} = J_{ii}$ and $Q_i E_i = J_{i,i+1}^2$, as ours do. These
#    equations fix $Q_1, E_1, Q_2, \dots$ in turn, and then (16) fixes $\bar Q$ and $\bar E$. So all
#    are as above.
# 4. By Theorem 5.2, (32) at $n = 0$ therefore has our $p$ and our differences of $x$. It also has
#    our origin, as its $e^{x_1}$ is $\mu_0$.
# 5. From there on (32) solves (24), and [a step has just one
#    solution](lr_transformations.html#explicit-update). So the two agree at every $n$.
#
# It remains to exclude other starts. Under the hypotheses of Theorem 5.2, the $p_i$, $Q_i$ and
# $\bar Q_i$ are positive, and hence so is $1 + \delta p_i$. Then (16) and (21) give the formula for
# $Q_i$ above, so $g_i < 1$.

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# SymPy checks identities in free symbols, which may take any value. Every statement is also tried
# on random rational eigenvalues and weights, in exact arithmetic. There $\delta^{(n)}$ changes at
# every step, and is once negative. A function below returns its formula's result first, and then
# its control's.

# %%
from fractions import Fraction
from functools import cache, partial
from itertools import product

import numpy as np

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import polynomials
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import QE, Moments
from peakons.paper.samples import Samples
from peakons.paper.symbols import kinds_of_row, symbol_lists, symbols

evidence = Evidence(folder)
samples = Samples(seed)
measures = [samples.measure(size, steps + 1) for size in sizes]
families = [Moments.of_measure(*measure) for measure in measures]

# %% [markdown]
# ### The determinants
#
# These two proofs are in words alone, so their checks are instances. We compare (31) with the
# determinant itself, of moments that come from (8).


# %%
def indices(size):
    """Every (i, s, n) to be checked."""
    return list(product(range(1, size + 1), (-2, 0, 1), range(steps + 1)))


def equation_31(moments, measure):
    lambdas, weights, deltas = measure

    @cache
    def summed(i, s, n):
        return hankel.tau_expansion(lambdas, weights, i, s, deltas[:n])

    def residual(extra_factors):
        return max(
            distance(summed(i, s, n + extra_factors), moments.tau(i, s, n))
            for i, s, n in indices(moments.size)
        )

    return residual(0), residual(1)


evidence.claim(
    "equation-31",
    "For moments that are a weighted sum over N nonzero eigenvalues, a Hankel determinant is the "
    "sum (31) over sets of eigenvalues.",
    controlled(
        zip(families, measures),
        equation_31,
        "The sum against elimination",
        "One factor λ + δ too many",
    ),
    title="Equation (31)",
    rests_on=["proposition-3.2", "negative-s"],
    equations=[31],
    proved_in_words=True,
)

# %% [markdown]
# We count the determinants that are not positive, when the first step is just above its bound. The
# control has one just below.


# %%
def not_positive(lambdas, weights, deltas):
    def count(margin):
        first_delta = -min(lambdas) + margin
        moments = Moments.of_measure(lambdas, weights, [first_delta, *deltas])
        return sum(moments.tau(i, s, n) <= 0 for i, s, n in indices(moments.size))

    return count(Fraction(1, 1000)), count(Fraction(-1, 1000))


evidence.claim(
    "proposition-5.1",
    "With distinct positive λ, positive weights and every δ > −min λ, the first N Hankel "
    "determinants are positive at every s and n.",
    controlled(measures, not_positive, "The signs of the τ", "One δ just below −min λ"),
    rests_on=["equation-31"],
    proved_in_words=True,
)

# %% [markdown]
# ### Theorem 5.2
#
# Parts 1 and 2 of the proof use the $\tau$ alone, and one relation among them for each $i$: that of
# Proposition 3.3 at $z = 0$. So we make every $\tau$ a free symbol, and solve that relation for
# $\tau_i^{(0,1)}$. No formula reaches beyond $\tau_{i-1}$, $\tau_i$ and $\tau_{i+1}$, and even the
# lowest $\tau$ is free, so three neighbouring $i$ stand for any. We call the step in hand $n = 0$.


# %%
def with_determinants(size, deltas, tau):
    """A family whose τ are given outright. Neither (12) nor (32) looks at a moment."""
    family = Moments(size, base=None, deltas=deltas)
    family.tau = tau
    return family


def free_determinants():
    keys = list(product(range(-1, 5), range(3), range(2)))  # (i, s, n)
    delta, *unknowns = symbols(f"delta tau:{len(keys)}")
    tau = dict(zip(keys, unknowns))
    family = with_determinants(3, [delta], lambda i, s, n: tau[i, s, n])
    phi = partial(hankel.phi_at_zero, family)
    for i in (1, 2, 3):
        needed_q_bar = (delta * phi(i - 1, 0, 1) - phi(i, 0, 0)) / phi(i - 1, 0, 0)
        q_bar = family.qe(0, 0, barred=True).q[i - 1]
        tau[i, 0, 1] *= needed_q_bar / q_bar  # Q̄_i is proportional to this τ
    return family


# %% [markdown]
# On those symbols we check (33), (34), and (32) against (21). The control has $s + 1$ for $s$ in
# every $\tau$ of (32). That solves (24) too, but it is not the orbit that (21) defines.


# %%
def equations_33_and_34(moments, n, phi):
    """Left side less right side, for each i. `phi(i, s, n)` is the polynomial at z = 0."""
    delta = moments.deltas[n]
    plain = moments.qe(-n, n)
    barred = moments.qe(-n, n, barred=True)
    p, _ = lr.peakons_from_qe(*plain, barred.q, delta)
    differences = []
    for i, (p_i, q_i, q_bar_i) in enumerate(zip(p, plain.q, barred.q), start=1):
        quotient = phi(i - 1, -n, n + 1) / phi(i, -n, n)
        differences.append(1 - delta * quotient - q_bar_i / q_i)
        differences.append(p_i + quotient)
    return differences


def parts_1_and_2():
    free = free_determinants()
    one_further = with_determinants(3, free.deltas, lambda i, s, n: free.tau(i, s + 1, n))
    from_21 = lr.peakon_variables(free, 0)

    def against_21(family):
        p, y = hankel.solution(family, 0)
        return np.subtract([p, np.divide(y, y[0])], from_21)

    on_the_way = equations_33_and_34(free, 0, partial(hankel.phi_at_zero, free))
    return [on_the_way, against_21(free)], against_21(one_further)


amplitudes_and_gaps = proved(
    [()], parts_1_and_2, "(33), (34), and (32) against (21)", "Every τ with s + 1 for s"
)

# %% [markdown]
# For part 3, we check the formula for $C$ on a step of (24), with one symbolic peakon for the sum
# behind the first. Then we check that (32) gives $C = 1$, with the moments as free symbols.


# %%
def part_3():
    p, y, mu, delta, next_delta = symbol_lists(4, "p y mu", "delta next_delta")

    def c_less_one(old_p, old_y, new_p, new_y):
        return new_y / new_p / ((1 + delta * old_p) * old_y / old_p) - 1

    stepped = discrete.explicit_row(p[0], y[0], behind=p[1] * y[1], ahead=0, delta=delta)
    on_a_step = c_less_one(p[0], y[0], *stepped)

    # For any N, the first peakon needs only τ_0 = 1 and τ_1 = μ_0. The symbols start at μ_(-1).
    moments = Moments(1, lambda k: mu[k + 1], [delta, next_delta])
    first = with_determinants(1, moments.deltas, lambda i, s, n: moments.mu(0, s, n) if i else 1)
    (old_p,), (old_y,) = hankel.solution(first, 0)
    (new_p,), (new_y,) = hankel.solution(first, 1)
    return [on_a_step, c_less_one(old_p, old_y, new_p, new_y)], c_less_one(old_p, 1, new_p, 1)


origin = proved([()], part_3, "The origin of x: C = 1", "The first peakon kept at x = 0")

# %% [markdown]
# On instances we check $\phi_i(0)$, (33) and (34), with $\phi$ from its determinant. We also take a
# step of (24) from each state of (32), and must land on the next.


# %%
def polynomials_at_zero(moments, n):
    def phi(i, s, n):
        return moments.phi(i, s, n)[0]

    def phi_one_further(i, s, n):
        return phi(i, s + 1, n)

    degrees = range(moments.size + 1)
    minors = [hankel.phi_at_zero(moments, i, -n, n) - phi(i, -n, n) for i in degrees]
    right = minors + equations_33_and_34(moments, n, phi)
    return distance(right, 0), distance(equations_33_and_34(moments, n, phi_one_further), 0)


def one_step(moments, n):
    old = hankel.solution(moments, n)
    new = hankel.solution(moments, n + 1)

    def residual(next_delta):
        return distance(discrete.step(*old, moments.deltas[n], next_delta), new)

    return residual(moments.deltas[n + 1]), residual(moments.deltas[n])


each_step = list(product(families, range(steps)))
evidence.claim(
    "theorem-5.2",
    "With distinct positive λ, positive weights and nonzero δ > −min λ, the variables that (21) "
    "defines are the ratios of Hankel determinants in (32). These solve (24) with no further shift "
    "of x.",
    amplitudes_and_gaps,
    origin,
    controlled(each_step, polynomials_at_zero, "φ(0), (33) and (34)", "φ with s shifted by one"),
    controlled(each_step, one_step, "(32) against a step of (24)", "δ for δ′"),
    rests_on=["proposition-3.3", "theorem-4.4", "proposition-5.1"],
    equations=[32, 33, 34],
)

# %% [markdown]
# ### The converse
#
# We check that the $Q$ and $E$ of the proof obey (16) and (21), with $p$, $e^x$ and $\delta$ as
# free symbols. Row $i$ involves only its neighbours, so $N = 1$ and $3$ show every kind of row. On
# random starts we go all the way to the moments, and by (32) back again.


# %%
def qe_of_a_start(p, y, delta):
    """The plain and the barred Q and E."""
    size = len(p)
    pivots = [1 + delta * p_i for p_i in p]
    g = [0, *(y[i + 1] / y[i] / pivots[i] for i in range(size - 1)), 0]
    q = [1 / (p[i] * (1 - g[i])) for i in range(size)]
    e_bar = [g[i + 1] / (p[i] * (1 - g[i + 1])) for i in range(size)]
    q_bar = list(np.multiply(pivots, q))
    e = list(np.multiply(pivots, e_bar))
    return QE(q, [0, *e]), QE(q_bar, [0, *e_bar])


def back_to_the_start(size):
    p, y, delta = symbol_lists(size, "p y", "delta")
    plain, barred = qe_of_a_start(p, y, delta)

    def residual(e):
        recursion = polynomials.equation_16(QE(plain.q, e), barred, delta)
        found = lr.peakons_from_qe(plain.q, e, barred.q, delta)
        return [recursion, np.subtract(found, [p, np.divide(y, y[0])])]

    return residual(plain.e), residual(barred.e)


def through_the_moments(p, y, delta):
    plain, _ = qe_of_a_start(p, y, delta)
    phi = polynomials.three_term(*polynomials.coefficients_before(*plain, 0))
    mu = polynomials.favard_moments(phi, 2 * len(p))

    def residual(mu_0):
        moments = Moments(len(p), lambda k: mu_0 * mu[k], [delta])
        return distance(hankel.solution(moments, 0), [p, y])

    return residual(y[0]), residual(1)


starts = [(*samples.peakons(size), *samples.distinct(1)) for size in sizes]
evidence.claim(
    "every-orbit",
    "A start with pᵢ > 0, 1 + δpᵢ > 0 and exp(xᵢ₊₁ − xᵢ) < 1 + δpᵢ, for a first step δ ≠ 0, has "
    "positive λ and c. With nonzero steps above −min λ, its orbit under (24) is their Hankel "
    "solution (32).",
    proved_on_sizes([1, 3], kinds_of_row, back_to_the_start, "(16) and (21)", "Ē for E"),
    controlled(
        starts, through_the_moments, "From a start to its moments, and back by (32)", "μ₀ = 1"
    ),
    title="Converse of Theorem 5.2",
    rests_on=["theorem-5.2", "lemma-3.4", "explicit-update"],
)
