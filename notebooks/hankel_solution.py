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
# $1 + \delta^{(n)}/\lambda_j$. Section 3 defines the moments for $s \ge 0$ only. We take this sum
# as their definition for $s < 0$, which needs every $\lambda_j \ne 0$.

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

from peakons.ledger.checks import controlled, proved
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel, lr
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import SMALL_DELTAS, SMALL_LAMBDAS, SMALL_WEIGHTS, Samples, small_moments
from peakons.paper.symbols import symbols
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
# The Hankel determinant $\tau_i^{(s,n)} = \det\bigl(\mu_{j+k}^{(s,n)}\bigr)_{j,k=0}^{i-1}$, with
# $\tau_0 = 1$, is a sum over the sets $J$ of $i$ eigenvalues:
#
# $$\tau_i^{(s,n)} = \sum_{|J| = i}\ \prod_{j \in J} \Bigl[c_j \lambda_j^s
# \prod_{\ell < n} (\lambda_j + \delta^{(\ell)})\Bigr]
# \prod_{j < k \in J} (\lambda_j - \lambda_k)^2. \tag{31}$$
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
# We compare (31) with elimination on moments that (8) has made, in rationals and with a changing
# $\delta^{(n)}$. **Proposition 5.1** follows: if all $\lambda_j > 0$ and
# $\delta^{(n)} > -\min \lambda_j$, every term is positive, and so is every $\tau_i$. We test it
# just inside that bound, and the control steps just outside.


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
)
evidence.claim(
    "proposition-5.1",
    "With positive λ and δ > −min λ, all the Hankel determinants are positive.",
    controlled(measures, counts_not_positive, "Number that are not", "One δ just below −min λ"),
    rests_on=["equation-31"],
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
# Equation (21) fixes only the differences of the $x_i$, and (32) chooses their origin. Here are
# both in the small case.

# %%
rows = []
for n in range(len(SMALL_DELTAS)):
    (p, y), (defined_p, defined_y) = hankel.solution(small, n), lr.peakon_variables(small, n)
    rows.append([n, "(21)", *defined_p, defined_y[1] / defined_y[0], None, None])
    rows.append([n, "(32)", *p, y[1] / y[0], *y])
Table(["n", "from", "p₁", "p₂", "exp(x₂ − x₁)", "exp x₁", "exp x₂"], rows)

# %% [markdown]
# ### Why, for every $N$
#
# We assume Proposition 3.3, and argue one step in words. The polynomial $\phi_i^{(s,n)}(z)$ is a
# determinant of moments with the last row $1, z, \ldots, z^i$, divided by $\tau_i^{(s,n)}$.
# At $z = 0$ one minor is left, and (8) makes it a Hankel determinant:
# $\phi_i^{(s,n)}(0) = (-1)^i \tau_i^{(s+1,n)} / \tau_i^{(s,n)}$. At $z = 0$, Proposition 3.3 reads
#
# $$\delta^{(n)} \phi_{i-1}^{(s,n+1)}(0) = \phi_i^{(s,n)}(0) + \bar Q_i\, \phi_{i-1}^{(s,n)}(0).$$
#
# That is one relation among the $\tau$ for each $i$. From it follow
#
# $$1 - \delta^{(n)} \frac{\phi_{i-1}^{(s,n+1)}(0)}{\phi_i^{(s,n)}(0)} = \frac{\bar Q_i}{Q_i},
# \tag{33}$$
#
# $$p_i^{(n)} = -\frac{\phi_{i-1}^{(-n,n+1)}(0)}{\phi_i^{(-n,n)}(0)}, \tag{34}$$
#
# and then (32). None of these reaches beyond $\tau_{i-1}$, $\tau_i$ and $\tau_{i+1}$, so no
# induction is needed. SymPy checks them for three neighbouring $i$, with $\delta \ne 0$ and every
# $\tau$ a free symbol but for that relation. Even the lowest is free, so the three stand for any
# $i$, and $\tau_0 = 1$ is a special case. The symbols go through the same functions as the numbers.
# Every denominator is $\delta$ or made of factors $\tau$, which Proposition 5.1 keeps positive.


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


proof = proved(
    [(free,)],
    identities,
    "(33), (34), and (32) against (21), with the τ as symbols",
    "Every τ of (32) with s shifted by one",
)

# %% [markdown]
# On rational instances we check the same, with $\phi$ from its determinant. We also check the
# origin that (32) chooses. The formula gives the state at $n = 0$, and
# [the discrete peakon equation](lr_transformations.html) alone takes it from there.


# %%
def definition_residuals(moments, n):
    return (
        distance(against_21(moments, n, hankel.solution(moments, n)), 0),
        distance(against_21(moments, n, hankel.solution(shifted(moments), n)), 0),
    )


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


def orbit_residuals(moments):
    formula, deltas = [hankel.solution(moments, n) for n in range(steps + 1)], moments.deltas
    return (
        distance(discrete.orbit(*formula[0], deltas), formula),
        distance(discrete.orbit(*formula[0], [*deltas[:-1], deltas[-2]]), formula),
    )


states = [(moments, n) for (moments,) in families for n in range(steps + 1)]
evidence.claim(
    "theorem-5.2",
    "With positive λ and nonzero δ > −min λ, the variables that (21) defines are the ratios of "
    "Hankel determinants in (32), up to a common shift of x.",
    proof,
    controlled(
        states, definition_residuals, "(32) against (21)", "Every τ of (32) with s shifted by one"
    ),
    controlled(states, polynomial_residuals, "φ(0), (33) and (34)", "φ with s shifted by one"),
    controlled(
        families,
        orbit_residuals,
        "(32) against steps of the discrete equation",
        "p⁽ⁿ⁾ does not depend on δ⁽ⁿ⁾",
    ),
    rests_on=["proposition-3.3", "proposition-5.1"],
    equations=[32, 33, 34],
)
