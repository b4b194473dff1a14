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
# Can we find the peakons at step $n$ without taking the steps? Section 5 of the paper does, from
# the moments $\mu$ of the [orthogonal polynomials](orthogonal_polynomials.html). They evolve by
#
# $$\begin{aligned}
# \mu_i^{(s+1,n)} &= \mu_{i+1}^{(s,n)}, \\
# \mu_i^{(s,n+1)} &= \mu_{i+1}^{(s,n)} + \delta^{(n)} \mu_i^{(s,n)}.
# \end{aligned} \tag{8}$$
#
# By Gauss quadrature they are sums over $N$ eigenvalues $\lambda_j$ with weights $c_j > 0$:
#
# $$\mu_i^{(s,n)} = \sum_j c_j \lambda_j^{i+s} \prod_{\ell < n} (\lambda_j + \delta^{(\ell)}).$$
#
# The peakons move along the diagonal $s = -n$, so their step multiplies $c_j$ by
# $1 + \delta^{(n)}/\lambda_j$. For $s < 0$ the sum is
# [the extension](orthogonal_polynomials.html#negative-s) that needs every $\lambda_j \ne 0$.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 4
seed = 6

# %%
from copy import copy
from fractions import Fraction
from functools import partial
from itertools import product

import numpy as np

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, lr
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import (
    Moments,
    coefficients_before,
    equation_16,
    favard_moments,
    three_term,
)
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS, Samples, small_moments
from peakons.paper.symbols import kinds_of_row, symbol_lists, symbols
from peakons.presentation.tables import Table
from peakons.presentation.typeset import typeset

evidence, samples = Evidence(folder), Samples(seed)
measures = [samples.measure(size, steps + 1) for size in sizes]
families = [(Moments.of_measure(*measure),) for measure in measures]


def indices(size):
    """Every (i, s, n) to be checked."""
    return list(product(range(1, size + 1), (-2, 0, 1), range(steps + 1)))


# %% [markdown]
# ## The determinants are positive sums
#
# The Hankel determinant is $\tau_i^{(s,n)} = \det\bigl(\mu_{j+k}^{(s,n)}\bigr)_{j,k=0}^{i-1}$, with
# $\tau_0 = 1$. **Equation (31)** writes it as a sum over the sets $S$ of $i$ eigenvalues:
#
# $$\tau_i^{(s,n)} = \sum_{|S| = i}\ \prod_{j \in S} \Bigl[c_j \lambda_j^s
# \prod_{\ell < n} (\lambda_j + \delta^{(\ell)})\Bigr]
# \prod_{j < k \in S} (\lambda_j - \lambda_k)^2. \tag{31}$$
#
# The small case of the earlier pages has two eigenvalues, so the sum for $\tau_2$ has one term:

# %%
small = small_moments()
typeset({r"\lambda": SMALL_LAMBDAS, "c": SMALL_WEIGHTS, r"\delta": SMALL_DELTAS})
typeset(
    {
        r"(\mu_0, \mu_1, \mu_2)": [small.mu(i, 0, 0) for i in range(3)],
        r"\tau_2^{(0,0)} = \mu_0 \mu_2 - \mu_1^2": small.tau(2, 0, 0),
        r"c_1 c_2 (\lambda_1 - \lambda_2)^2": hankel.tau_term(SMALL_LAMBDAS, SMALL_WEIGHTS, 0, []),
    }
)

# %% [markdown]
# **Proof for every $N$,** in words. Let $D$ be the diagonal matrix of the $N$ square brackets in
# (31), and let $V$ have the $i$ rows $(\lambda_1^k, \dots, \lambda_N^k)$ for $0 \le k < i$. By the
# sum for the moments, the Hankel matrix is $V D V^\top$. The Cauchy–Binet formula makes its
# determinant a sum over the sets $S$ of $i$ columns, of $(\det V_S)^2 \prod_{j \in S} D_{jj}$. And
# $\det V_S$ is Vandermonde's determinant, the product of the differences of the $\lambda$ in $S$.
#
# **Proposition 5.1** says that $\tau_1, \dots, \tau_N$ are positive at every place $(s, n)$, if all
# $\lambda_j > 0$ and every $\delta^{(n)} > -\min \lambda_j$.
#
# **Proof for every $N$,** in words. By Proposition 3.2 the $c_j$ are positive and the $\lambda_j$
# distinct. So every term of (31) is positive, and for $i \le N$ there is at least one.
#
# On rational instances we compare (31) with the determinant itself, of moments that come from (8).
# We test the proposition with a $\delta$ just above its bound, and the control has one just below.


# %%
def expansion_residuals(lambdas, c, deltas):
    tau, at = Moments.of_measure(lambdas, c, deltas).tau, indices(len(c))
    eliminated = [tau(i, s, n) for i, s, n in at]
    summed = [hankel.tau_expansion(lambdas, c, i, s, deltas[:n]) for i, s, n in at]
    overshot = [hankel.tau_expansion(lambdas, c, i, s, deltas[: n + 1]) for i, s, n in at]
    return distance(summed, eliminated), distance(overshot, eliminated)


def counts_not_positive(lambdas, c, deltas):
    def count(first_delta):
        tau = Moments.of_measure(lambdas, c, [first_delta, *deltas]).tau
        return sum(tau(*at) <= 0 for at in indices(len(c)))

    return count(-min(lambdas) + Fraction(1, 1000)), count(-min(lambdas) - Fraction(1, 1000))


evidence.claim(
    "equation-31",
    "A Hankel determinant is a sum over sets of eigenvalues.",
    controlled(
        measures, expansion_residuals, "The sum against elimination", "One factor λ + δ too many"
    ),
    title="Equation (31)",
    rests_on=["proposition-3.2", "negative-s"],
    equations=[31],
    proved_in_words=True,
)
evidence.claim(
    "proposition-5.1",
    "With positive λ and δ > −min λ, all the Hankel determinants are positive.",
    controlled(measures, counts_not_positive, "The signs of the τ", "One δ just below −min λ"),
    rests_on=["equation-31"],
    proved_in_words=True,
)

# %% [markdown]
# ## The solution
#
# [Section 4](lr_transformations.html) defines the peakons from the variables $Q$ and $E$ at
# $(s, n) = (-n, n)$:
#
# $$1 + \delta^{(n)} p_i^{(n)} = \frac{\bar Q_i}{Q_i}, \qquad
# e^{x_{i+1}^{(n)} - x_i^{(n)}} = \frac{p_i^{(n)} E_i}{p_{i+1}^{(n)} Q_{i+1}}, \tag{21}$$
#
# and those are ratios of determinants:
#
# $$Q_i = \frac{\tau_{i-1}^{(s,n)} \tau_i^{(s+1,n)}}{\tau_i^{(s,n)} \tau_{i-1}^{(s+1,n)}}, \quad
# \bar Q_i = \frac{\tau_{i-1}^{(s,n)} \tau_i^{(s,n+1)}}{\tau_i^{(s,n)} \tau_{i-1}^{(s,n+1)}}, \quad
# E_i = \frac{\tau_{i+1}^{(s,n)} \tau_{i-1}^{(s+1,n)}}{\tau_i^{(s,n)} \tau_i^{(s+1,n)}}. \tag{12}$$
#
# **Theorem 5.2** says that, under the hypotheses of Proposition 5.1, these same variables are
#
# $$\begin{aligned}
# p_i^{(n)} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}
# {\tau_{i-1}^{(-n,n+1)}\, \tau_i^{(1-n,n)}}, \\
# e^{x_i^{(n)}} &= \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(-n,n+1)}}
# {\tau_{i-1}^{(1-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}.
# \end{aligned} \tag{32}$$
#
# Equation (21) fixes only the differences of the $x_i$. Their origin at the next step is fixed by
# [the discrete peakon equation (24)](lr_transformations.html#equation-24), so the theorem must also
# show that (32) moves its origin as (24) does. Here are (21) and (32) in the small case.

# %%
rows = []
for n in range(len(SMALL_DELTAS)):
    (p, y), (defined_p, defined_y) = hankel.solution(small, n), lr.peakon_variables(small, n)
    rows.append([n, "(21)", *defined_p, defined_y[1] / defined_y[0], None, None])
    rows.append([n, "(32)", *p, y[1] / y[0], *y])
Table(["n", "from", "p₁", "p₂", "exp(x₂ − x₁)", "exp x₁", "exp x₂"], rows)

# %% [markdown]
# **Proof for every $N$,** given Proposition 3.3 and Theorem 4.4, and for $\delta \ne 0$, which (21)
# needs. *In words:* the polynomial $\phi_i^{(s,n)}(z)$ is a
# determinant of moments with the last row $1, z, \ldots, z^i$, divided by $\tau_i^{(s,n)}$.
# At $z = 0$ one minor is left, and (8) makes it a Hankel determinant:
# $\phi_i^{(s,n)}(0) = (-1)^i \tau_i^{(s+1,n)} / \tau_i^{(s,n)}$. At $z = 0$, Proposition 3.3 reads
#
# $$\delta^{(n)} \phi_{i-1}^{(s,n+1)}(0) = \phi_i^{(s,n)}(0) + \bar Q_i\, \phi_{i-1}^{(s,n)}(0).$$
#
# That is one relation among the $\tau$ for each $i$. Divide it by $\phi_i^{(s,n)}(0)$, which by
# (12) is $-Q_i\, \phi_{i-1}^{(s,n)}(0)$. With (21), that gives
#
# $$1 - \delta^{(n)} \frac{\phi_{i-1}^{(s,n+1)}(0)}{\phi_i^{(s,n)}(0)} = \frac{\bar Q_i}{Q_i},
# \tag{33}$$
#
# $$p_i^{(n)} = -\frac{\phi_{i-1}^{(-n,n+1)}(0)}{\phi_i^{(-n,n)}(0)}, \tag{34}$$
#
# which is the $p_i$ of (32). Putting it and (12) into (21) gives the differences of the $x_i$.
# Every denominator is $\delta$ or made of factors $\tau$, which Proposition 5.1 keeps positive.
#
# Now the origin. Write $y = e^x$, and a prime for step $n + 1$. By
# [Theorem 4.4](lr_transformations.html#theorem-4.4), these variables obey (24) up to one factor $C$
# in its second equation, the same for all peakons. So the first peakon decides, and its two
# equations give
#
# $$C = \frac{y_1'/p_1'}{(1 + \delta p_1)\, y_1/p_1}.$$
#
# In the moments of the place $(-n, n)$, (32) reads $y_1 = \mu_0$ and $p_1 = \mu_0/\mu_1$, and (8)
# gives $y_1'/p_1' = \mu_1 + \delta \mu_0$. Hence $C = 1$, and (32) solves (24) exactly. By
# continuity it also does so where a step is zero.
#
# *By machine:* (33), (34) and (32) against (21), with every $\tau$ a free symbol apart from that
# one relation. None of them reaches beyond $\tau_{i-1}$, $\tau_i$ and $\tau_{i+1}$, and even the
# lowest $\tau$ is free, so three neighbouring $i$ stand for any. Then the formula for $C$, with one
# symbolic peakon for the sum behind the first, and $C = 1$, with the moments as free symbols.


# %%
def equations_33_34(moments, n, phi):
    """Left side minus right side, for each i. `phi(i, s, n)` is the polynomial at z = 0."""
    (q, _), (q_bar, _) = moments.qe(-n, n), moments.qe(-n, n, barred=True)
    p, delta = lr.peakon_variables(moments, n)[0], moments.deltas[n]
    quotients = [phi(i - 1, -n, n + 1) / phi(i, -n, n) for i in range(1, moments.size + 1)]
    return [
        *(1 - delta * quotient - bar / plain for quotient, bar, plain in zip(quotients, q_bar, q)),
        *(p_i + quotient for p_i, quotient in zip(p, quotients)),
    ]


def against_21(moments, n, formula):
    """The p and the ratios of eˣ in `formula`, minus those that (21) defines."""
    (p, y), (defined_p, defined_y) = formula, lr.peakon_variables(moments, n)
    return np.subtract([p, [value / y[0] for value in y]], [defined_p, defined_y]).ravel()


def shifted(moments):
    """The control: every τ with s + 1 for s. Its (32) solves the discrete equation too."""
    wrong = copy(moments)
    wrong.tau = lambda i, s, n: moments.tau(i, s + 1, n)
    return wrong


# %%
places = list(product(range(-1, 5), range(-1, 4), range(2)))  # (i, s + n, step from n)
delta, *unknowns = symbols(f"delta tau:{len(places)}")
tau = dict(zip(places, unknowns))
free = Moments(3, tau.get, [delta])
free.tau = lambda *place: tau[place]
phi = partial(hankel.phi_at_zero, free)
for i in (1, 2, 3):  # impose the relation: Q̄ is proportional to τ[i, 0, 1]
    q_bar = free.qe(0, 0, barred=True)[0][i - 1]
    tau[i, 0, 1] *= (delta * phi(i - 1, 0, 1) - phi(i, 0, 0)) / (q_bar * phi(i - 1, 0, 0))


def identities(moments):
    right, wrong = (
        against_21(moments, 0, hankel.solution(m, 0)) for m in (moments, shifted(moments))
    )
    return [*equations_33_34(moments, 0, phi), *right], wrong


def origin():
    p, y, mu, delta, next_delta = symbol_lists(4, "p y mu", "delta next_delta")

    def factor(old, new):
        """C, from the first peakon's p and y at two steps."""
        return new[1][0] / new[0][0] / ((1 + delta * old[0][0]) * old[1][0] / old[0][0])

    stepped = discrete.explicit_row(p[0], y[0], p[1] * y[1], 0, delta)
    first = Moments(1, lambda k: mu[k + 1], [delta, next_delta])
    first.tau = lambda i, s, n: first.mu(0, s, n) if i else 1  # for any N, as i ≤ 1
    old, new = (hankel.solution(first, n) for n in (0, 1))
    right = [factor((p, y), list(zip(stepped))) - 1, factor(old, new) - 1]
    return right, factor((old[0], [1]), (new[0], [1])) - 1


proof = [
    proved([(free,)], identities, "(33), (34), and (32) against (21)", "Every τ with s + 1 for s"),
    proved([()], origin, "The origin of x: C = 1", "The first peakon kept at x = 0"),
]

# %% [markdown]
# On rational instances we check (33) and (34), with $\phi$ from its determinant. We also take a
# step of (24) from each state of (32), and must land on the next.


# %%
def polynomial_residuals(moments, n):
    def phi(i, s, n):
        return moments.phi(i, s, n)[0]

    minors = [
        hankel.phi_at_zero(moments, i, -n, n) - phi(i, -n, n) for i in range(moments.size + 1)
    ]
    return (
        distance([*minors, *equations_33_34(moments, n, phi)], 0),
        distance(equations_33_34(moments, n, lambda i, s, n: phi(i, s + 1, n)), 0),
    )


def step_residuals(moments, n):
    old, new = (hankel.solution(moments, k) for k in (n, n + 1))
    delta, next_delta = moments.deltas[n : n + 2]
    return [distance(discrete.step(*old, delta, d), new) for d in (next_delta, delta)]


states = [(moments, n) for (moments,) in families for n in range(steps)]
evidence.claim(
    "theorem-5.2",
    "With positive λ and nonzero δ > −min λ, the variables that (21) defines are the ratios of "
    "Hankel determinants in (32). These solve (24) with no further shift of x.",
    *proof,
    controlled(states, polynomial_residuals, "φ(0), (33) and (34)", "φ with s shifted by one"),
    controlled(states, step_residuals, "(32) against a step of (24)", "δ for δ′"),
    rests_on=["proposition-3.3", "theorem-4.4", "proposition-5.1"],
    equations=[32, 33, 34],
)

# %% [markdown]
# ## Which orbits are of this form
#
# Theorem 5.2 starts from $\lambda$ and $c$, but a simulation starts from $p$ and $x$. The paper
# takes for granted that such a start has its $\lambda$ and $c$. **Every orbit** of (24) is indeed
# given by (32), with positive $\lambda$ and $c$, if its start has
#
# $$p_i > 0, \qquad 1 + \delta p_i > 0, \qquad
# g_i = \frac{e^{x_{i+1} - x_i}}{1 + \delta p_i} < 1 \quad (i < N),$$
#
# where $\delta = \delta^{(0)} \ne 0$, and if its later steps are nonzero and above
# $-\min \lambda_i$. For $\delta > 0$ this includes all positive peakons with descending positions.
# For $\delta < 0$ it leaves out those that are too tall or too close. The $\lambda$ and $c$ depend
# on the start and on $\delta^{(0)}$ alone.
#
# **Proof for every $N$.** *In words:* with $g_0 = 0$ and $E_0 = E_N = 0$, put
#
# $$\begin{aligned}
# Q_i &= \frac{1}{p_i\, (1 - g_{i-1})}, & \bar Q_i &= (1 + \delta p_i)\, Q_i, \\
# \bar E_i &= \frac{g_i}{p_i\, (1 - g_i)}, & E_i &= (1 + \delta p_i)\, \bar E_i.
# \end{aligned}$$
#
# These are positive, they satisfy [the recursion (16)](orthogonal_polynomials.html#equation-16),
# and (21) turns them back into the start.
#
# 1. Make the bidiagonal $L$ and $\bar L$ of section 4 from them. The tridiagonal $J = L L^\top$ is
#    positive definite, and by (16) so is $J + \delta I = \bar L \bar L^\top$. So the eigenvalues of
#    $J$ are positive, and $\delta > -\min \lambda_i$.
# 2. Favard's theorem gives $J$ a functional with $h_0 = e^{x_1}$, and Proposition 3.2 gives that
#    positive weights. Put it at the place $(0, 0)$. By Proposition 5.1 every $\tau$ is positive.
# 3. By Proposition 3.1 and Lemma 3.4, the $Q$ and $E$ that (12) takes from this functional have
#    $Q_i + E_{i-1} = J_{ii}$ and $Q_i E_i = J_{i,i+1}^2$, as ours do. These equations fix
#    $Q_1, E_1, Q_2, \dots$ in turn, and then (16) fixes $\bar Q$ and $\bar E$. So all are as above.
# 4. By Theorem 5.2, (32) at $n = 0$ therefore has our $p$ and our differences of $x$. It also has
#    our origin, as its $e^{x_1}$ is $\mu_0 = h_0$.
# 5. From there on (32) solves (24), and [a step has just one
#    solution](lr_transformations.html#explicit-update). So the two agree at every $n$.
#
# No other start is given by (32) under the hypotheses of Theorem 5.2. Under them $p_i$, $Q_i$ and
# $\bar Q_i$ are positive, and (16) and (21) give the formula for $Q_i$ above, so $g_i < 1$.
#
# *By machine:* (16) and (21), with $p$, $e^x$ and $\delta$ as free symbols. Row $i$ involves only
# its neighbours, so $N = 1$ and $3$ show every kind of row.


# %%
def qe_of_a_start(p, y, delta):
    """The plain and the barred Q and E."""
    rows, pivots = range(len(p)), [1 + delta * p_i for p_i in p]
    g = [0, *(y[i + 1] / y[i] / pivots[i] for i in rows[:-1]), 0]
    q = [1 / (p[i] * (1 - g[i])) for i in rows]
    e_bar = [g[i + 1] / (p[i] * (1 - g[i + 1])) for i in rows]
    return (q, [0, *np.multiply(pivots, e_bar)]), (np.multiply(pivots, q), [0, *e_bar])


def back_to_the_start(size):
    p, y, delta = symbol_lists(size, "p y", "delta")

    def residual(plain, barred):
        found = lr.peakons_from_qe(*plain, barred[0], delta)
        return [equation_16(plain, barred, delta), np.subtract(found, [p, np.divide(y, y[0])])]

    plain, barred = qe_of_a_start(p, y, delta)
    return residual(plain, barred), residual((plain[0], barred[1]), barred)


def start_residuals(p, y, delta):
    phi = three_term(*coefficients_before(*qe_of_a_start(p, y, delta)[0], 0))
    mu = favard_moments(phi, 2 * len(p))

    def residual(h_0):
        moments = Moments(len(p), lambda k: h_0 * mu[k], [delta])
        return distance(hankel.solution(moments, 0), [p, y])

    return residual(y[0]), residual(1)


starts = [(*samples.peakons(size), *samples.distinct(1)) for size in sizes]
evidence.claim(
    "every-orbit",
    "A start with pᵢ > 0, 1 + δpᵢ > 0 and exp(xᵢ₊₁ − xᵢ) < 1 + δpᵢ has positive λ and c. With "
    "nonzero steps above −min λ, its orbit under (24) is their Hankel solution (32).",
    proved_on_sizes([1, 3], kinds_of_row, back_to_the_start, "(16) and (21)", "Ē for E"),
    controlled(starts, start_residuals, "From a start to its moments, and back by (32)", "h₀ = 1"),
    rests_on=["theorem-5.2", "lemma-3.4", "explicit-update"],
)
