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
# The route now closes: from moments straight to peakons, with no stepping. By Gauss quadrature the
# moments of the [orthogonal polynomials](orthogonal_polynomials.html) are sums over $N$
# eigenvalues $\lambda_j$ with weights $c_j$, so $\mu_i^{(s,0)} = \sum_j c_j \lambda_j^{i+s}$
# for $s$ of either sign. A step in $n$ multiplies $c_j$ by $\lambda_j + \delta^{(n)}$. The peakons
# move along the diagonal $s = -n$, so their step multiplies it by $1 + \delta^{(n)}/\lambda_j$.
# Section 5 of the paper turns that into a formula for $p$ and $x$.
# Everything here is in rationals, with a changing $\delta^{(n)}$.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 4
seed = 6

# %%
from fractions import Fraction
from itertools import product

from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete, hankel
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments
from peakons.paper.samples import Samples
from peakons.presentation.tables import Table

evidence, samples = Evidence(folder), Samples(seed)
measures = [samples.measure(size, steps + 1) for size in sizes]


def indices(size):
    """Every (i, s, n) to be checked."""
    return product(range(1, size + 1), (-2, 0, 1), range(steps + 1))


# %% [markdown]
# ## The determinants are positive sums
#
# Each Hankel determinant is a sum over the sets $J$ of $i$ eigenvalues:
#
# $$\tau_i^{(s,n)} = \sum_{|J| = i}\ \prod_{j \in J} \Bigl[c_j \lambda_j^s
# \prod_{\ell < n} (\lambda_j + \delta^{(\ell)})\Bigr]
# \prod_{j < k \in J} (\lambda_j - \lambda_k)^2. \tag{31}$$
#
# We compare it with elimination on moments that the recursion (8) has made. **Proposition 5.1**
# follows: every $\tau_i$ is positive if all $\lambda_j > 0$ and $\delta^{(n)} > -\min \lambda_j$.
# We test it just inside that bound, and the control steps just outside.


# %%
def expansion_residual(lambdas, c, deltas, wrong):
    moments = Moments.of_measure(lambdas, c, deltas)
    return max(
        distance(moments.tau(i, s, n), hankel.tau_expansion(lambdas, c, i, s, deltas[: n + wrong]))
        for i, s, n in indices(len(c))
    )


def count_not_positive(lambdas, c, deltas, wrong):
    edge = -min(lambdas) + Fraction(-1 if wrong else 1, 1000)
    moments = Moments.of_measure(lambdas, c, [edge, *deltas])
    return sum(moments.tau(*at) <= 0 for at in indices(len(c)))


evidence.claim(
    "equation-31",
    "A Hankel determinant is a sum over sets of eigenvalues.",
    over(measures, expansion_residual, "The sum against elimination", "One factor λ + δ too many"),
    title="Equation (31)",
)
evidence.claim(
    "proposition-5.1",
    "With positive λ and δ > −min λ, all the Hankel determinants are positive.",
    over(measures, count_not_positive, "Number that are not", "One δ just below −min λ"),
)

# %% [markdown]
# ## The solution
#
# **Theorem 5.2** solves the [discrete equation (24)](lr_transformations.html):
#
# $$p_i^{(n)} = \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}
# {\tau_{i-1}^{(-n,n+1)}\, \tau_i^{(1-n,n)}}, \qquad
# e^{x_i^{(n)}} = \frac{\tau_i^{(-n,n)}\, \tau_{i-1}^{(-n,n+1)}}
# {\tau_{i-1}^{(1-n,n)}\, \tau_{i-1}^{(1-n,n+1)}}. \tag{32}$$
#
# Here is a case small enough to check by hand: $\lambda = (1, 2)$, $c = (1, 1)$, $\delta = 1$.

# %%
small = Moments.of_measure([Fraction(1), Fraction(2)], [1, 1], [1] * 4)
Table(
    ["n", "p₁", "p₂", "exp x₁", "exp x₂"],
    [[n, *(value for part in hankel.solution(small, n) for value in part)] for n in range(4)],
)

# %% [markdown]
# For the check, the formula gives the state at $n = 0$, and equation (24) alone takes it from
# there. For large $n$ one term of (31) outgrows the rest, which gives
# [the limits of Theorem 5.4](theorem_5_4.html).


# %%
def solution_residual(lambdas, c, deltas, wrong):
    moments = Moments.of_measure(lambdas, c, deltas)
    formula = [hankel.solution(moments, n) for n in range(steps + 1)]
    used = [*deltas[:-1], deltas[-2]] if wrong else deltas
    return distance(discrete.orbit(*formula[0], used), formula)


evidence.claim(
    "theorem-5.2",
    "Ratios of Hankel determinants solve the discrete peakon equation.",
    over(measures, solution_residual, "The formula against (24)", "p⁽ⁿ⁾ does not depend on δ⁽ⁿ⁾"),
)
