# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The Lax pair
#
# The Camassa–Holm equation has solutions $u = \sum_i p_i e^{-|x - x_i|}$, made of $N$ peaked
# waves, or *peakons*. With $x_1 > \dots > x_N$, their amplitudes and positions obey
#
# $$\begin{aligned}
# \dot p_i &= -p_i \sum_{j<i} p_j e^{x_i - x_j} + p_i \sum_{j>i} p_j e^{x_j - x_i}, \\
# \dot x_i &= \sum_{j} p_j e^{-|x_i - x_j|}.
# \end{aligned} \tag{3}$$
#
# Section 2 of the paper turns this into a flow of tridiagonal matrices that keeps their
# eigenvalues. That is the first leg of the route: tridiagonal matrices lead to
# [orthogonal polynomials](orthogonal_polynomials.html), and those have a natural discrete time.
#
# Throughout, $y_i = e^{x_i}$ is rational, so every formula is algebraic and a residual can be
# exactly zero. Each residual function also has a `wrong` form, which the check must reject.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
seed = 2

# %%
from fractions import Fraction

import numpy as np
import sympy

from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import lax
from peakons.paper.arithmetic import distance, identity, inverse, matrix
from peakons.paper.samples import Samples

evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]

# %% [markdown]
# ## The flow of $\mathcal A$
#
# Let $\mathcal A_{ij} = \sqrt{p_i p_j}\, e^{-|x_i - x_j|/2}$, and let $\Pi(\mathcal A)$ be half
# its strictly lower part minus half its strictly upper part. **Proposition 2.1** says
#
# $$\dot{\mathcal A} = \mathcal A\, \Pi(\mathcal A) - \Pi(\mathcal A)\, \mathcal A. \tag{4}$$
#
# SymPy differentiates the left side along (3). The right side is plain matrix algebra.


# %%
def along_the_flow(build, p, y):
    """The matrix build(p, y) and its time derivative. Squared data keep the roots rational."""
    p, y, t = [a**2 for a in p], [b**2 for b in y], sympy.Symbol("t")
    dp, dx = lax.velocities(p, y)
    moving = sympy.Matrix(
        build([a + t * v for a, v in zip(p, dp)], [b + t * b * v for b, v in zip(y, dx)])
    )
    return np.array(moving.subs(t, 0)), np.array(moving.diff(t).subs(t, 0))


def lax_residual(p, y, wrong):
    a, rate = along_the_flow(lax.lax_matrix, p, y)
    pi = lax.projection(a) * (Fraction(101, 100) if wrong else 1)
    return distance(rate, a @ pi - pi @ a)


evidence.claim(
    "proposition-2.1",
    "The peakon ODE is a Lax equation for the matrix 𝒜.",
    over(states, lax_residual, "Derivative of 𝒜 against the commutator", "Π larger by 1%"),
)

# %% [markdown]
# ## Its inverse is tridiagonal
#
# $\mathcal A$ is *semiseparable*: on and below the diagonal its entries are products $u_i v_j$.
# **Proposition 2.2** says that the inverse of such a symmetric matrix is tridiagonal. The line
# after (5) calls $\mathcal A$ itself tridiagonal, which is a slip of the pen.


# %%
def outside_the_band(square):
    return distance(matrix(len(square), lambda i, j: square[i, j] * (abs(i - j) > 1)), 0)


def band_residual(u, v, wrong):
    square = lax.semiseparable(u, v)
    square[0, -1] = square[-1, 0] = square[0, -1] + Fraction(wrong, 100)
    return outside_the_band(inverse(square))


def structure_residual(p, y, wrong):
    a = lax.lax_matrix(p, y)
    return outside_the_band(a if wrong else inverse(a))


generators = [([-u for u in y], p) for p, y in states]
evidence.claim(
    "proposition-2.2",
    "An invertible symmetric semiseparable matrix has a tridiagonal inverse.",
    over(generators, band_residual, "Inverse outside the band", "The corners moved by 0.01"),
)
evidence.claim(
    "erratum-semiseparable",
    "It is the inverse of 𝒜 that is tridiagonal.",
    over(states, structure_residual, "𝒜⁻¹ outside the band", "𝒜 is tridiagonal", printed=True),
    title="After (5)",
)

# %% [markdown]
# With $e_i = e^{x_{i+1} - x_i}$ and $e_0 = e_N = 0$, equation (6) gives the diagonal $a_i$ and the
# off-diagonal $b_i$ of $A = \mathcal A^{-1}$:
#
# $$a_i = \frac{1}{p_i} \frac{1 - e_{i-1} e_i}{(1 - e_{i-1})(1 - e_i)}, \qquad
# b_i = -\frac{1}{\sqrt{p_i p_{i+1}}} \frac{\sqrt{e_i}}{1 - e_i}. \tag{6}$$
#
# **Theorem 2.3** gives its flow, $\dot A = A\, \Pi(A^{-1}) - \Pi(A^{-1})\, A$. The Toda lattice
# has $\Pi(A)$ in place of $\Pi(A^{-1})$, so it makes a good control.


# %%
def inverse_residual(p, y, wrong):
    a = lax.tridiagonal(p, y)
    if wrong:
        a = a * matrix(len(p), lambda i, j: (-1) ** (i + j))
    return distance(a @ lax.lax_matrix(p, y), identity(len(p)))


def flow_residual(p, y, wrong):
    a, rate = along_the_flow(lax.tridiagonal, p, y)
    pi = lax.projection(a if wrong else inverse(a))
    return distance(rate, a @ pi - pi @ a)


evidence.claim(
    "equation-6",
    "The entries of the tridiagonal inverse A, in terms of p and x.",
    over(states, inverse_residual, "A𝒜 against the identity", "b with the other sign"),
    title="Equation (6)",
)
evidence.claim(
    "theorem-2.3",
    "A follows a Lax equation driven by Π(A⁻¹).",
    over(states, flow_residual, "Derivative of (6) against the commutator", "Toda's Π(A)"),
)
