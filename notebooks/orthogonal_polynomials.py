# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Orthogonal polynomials
#
# A tridiagonal matrix such as the $A$ of the [Lax pair](lax_pair.html) defines polynomials by
#
# $$\phi_i = (z - a_i)\,\phi_{i-1} - b_{i-1}^2\, \phi_{i-2}, \qquad \phi_0 = 1.$$
#
# They are orthogonal for a linear functional $\mathscr L$, whose moments are
# $\mu_i = \mathscr L[z^i]$. Section 3 of the paper moves the *moments* in discrete time, where the
# motion is linear, and reads off what the matrix does. Everything here is in rationals, and
# polynomials are compared coefficient by coefficient.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 3
seed = 3

# %%
from fractions import Fraction

import numpy as np
from numpy.polynomial.polynomial import polyder, polydiv, polyfromroots, polyval

from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import polynomials
from peakons.paper.arithmetic import distance
from peakons.paper.polynomials import Moments, favard_moments, three_term, times_z
from peakons.paper.samples import Samples

evidence, samples = Evidence(folder), Samples(seed)

# %% [markdown]
# ## From moments back to polynomials
#
# **Proposition 3.1** writes $\phi_i$ as a determinant of moments, divided by the Hankel
# determinant $\tau_i = \det(\mu_{j+k})_{j,k<i}$. We take $\phi_i$ from the recurrence, find the
# moments from $\mathscr L[\phi_i] = 0$, and compare.


# %%
def determinant_residual(a, b_squared, wrong):
    phi = three_term(a, b_squared)
    mu = favard_moments(phi, 2 * len(a) + 1)
    moments = Moments(len(a), lambda i: mu[i + wrong], [])
    return distance([moments.phi(i, 0, 0) for i in range(len(a) + 1)], phi)


recurrences = [(samples.distinct(size), samples.distinct(size - 1)) for size in sizes]
evidence.claim(
    "proposition-3.1",
    "Each orthogonal polynomial is a ratio of determinants of moments.",
    over(recurrences, determinant_residual, "Determinant against recurrence", "Moments from μ₁"),
)

# %% [markdown]
# **Proposition 3.2** is Gauss quadrature. With $\lambda_i$ the roots of $\phi_N$, and for $P$ of
# degree below $2N$,
#
# $$\mathscr L[P] = \sum_i c_i P(\lambda_i), \qquad
# c_i = \mathscr L\!\left[\frac{\phi_N(z)}{\phi_N'(\lambda_i)(z - \lambda_i)}\right] > 0.$$
#
# To keep the roots rational we choose interlacing roots for $\phi_N$ and $\phi_{N-1}$. Euclid's
# algorithm then runs the recurrence backwards, so no weight goes into the moments.


# %%
def monic(roots):
    return np.array([Fraction(c) for c in polyfromroots(roots)])


def quadrature_residual(roots, wrong):
    lambdas = roots[::2]
    phi = [monic(roots[1::2]), monic(lambdas)]
    while len(phi[0]) > 1:
        remainder = polydiv(phi[1], phi[0])[1]
        phi.insert(0, remainder / remainder[-1])
    mu = np.array(favard_moments(phi, 2 * len(lambdas)))
    nodes = [z + Fraction(wrong, 100) for z in lambdas]
    c = [
        polydiv(phi[-1], monic([z]))[0] @ mu[: len(nodes)] / polyval(z, polyder(phi[-1]))
        for z in nodes
    ]
    sums = [sum(c_i * z**k for c_i, z in zip(c, nodes)) for k in range(len(mu))]
    return distance(sums, mu) + sum(c_i <= 0 for c_i in c)


interlacing = [(sorted(samples.distinct(2 * size - 1)),) for size in sizes]
evidence.claim(
    "proposition-3.2",
    "The functional is a sum over the roots of φ_N, with positive weights.",
    over(interlacing, quadrature_residual, "Quadrature against moments", "Nodes moved by 0.01"),
)

# %% [markdown]
# ## Two discrete times
#
# A step in $s$ multiplies the functional by $z$, and a step in $n$ by $z + \delta^{(n)}$:
#
# $$\mu_i^{(s+1,n)} = \mu_{i+1}^{(s,n)}, \qquad
# \mu_i^{(s,n+1)} = \mu_{i+1}^{(s,n)} + \delta^{(n)} \mu_i^{(s,n)}. \tag{8}$$
#
# **Proposition 3.3** links the polynomials before and after, by Christoffel's and Geronimus's
# transformations. For the step in $n$, with primes for the new polynomials,
#
# $$(z + \delta)\,\phi'_{i-1} = \phi_i + \bar Q_i\, \phi_{i-1}, \qquad
# \phi_i = \phi'_i + \bar E_i\, \phi'_{i-1}. \tag{11}$$
#
# The step in $s$ has $\delta = 0$ and no bars. $Q$ and $E$ are ratios (12) of Hankel determinants.
# From here on $\delta^{(n)}$ changes at every step, and one value is negative.

# %%
families = [samples.moments(size, steps + 1) for size in sizes]
places = [(moments, -n, n) for moments in families for n in range(1, steps + 1)]


def transformation_residual(moments, s, n, wrong):
    worst = 0
    for barred, after, shift in (
        (False, (s + 1, n), 0),
        (True, (s, n + 1), moments.deltas[n - wrong]),
    ):
        q, e = moments.qe(s, n, barred=barred)
        old, new = (
            [moments.phi(i, *at) for i in range(moments.size + 1)] for at in ((s, n), after)
        )
        for i in range(1, moments.size + 1):
            christoffel = times_z(new[i - 1]) + shift * new[i - 1] - old[i] - q[i - 1] * old[i - 1]
            geronimus = old[i] - new[i] - e[i] * new[i - 1]
            worst = max(worst, distance([christoffel, geronimus], 0))
    return worst


evidence.claim(
    "proposition-3.3",
    "Both time steps are Christoffel transformations, undone by Geronimus transformations.",
    over(places, transformation_residual, "Equations (10) and (11)", "δ of the step before"),
)

# %% [markdown]
# A step there and back gives the three-term recurrence. There are four ways to go, so
# **Lemma 3.4** has four forms of its coefficients, such as
#
# $$a_i = Q_i + E_{i-1} = \bar Q_i + \bar E_{i-1} - \delta, \qquad
# b_i^2 = Q_i E_i = \bar Q_i \bar E_i.$$


# %%
def recurrence_residual(moments, s, n, wrong):
    def coefficients(q, e, shift, earlier):
        a = [q[i] + e[i + earlier] - shift for i in range(len(q))]
        return a, [q[i - 1 + earlier] * e[i] for i in range(1, len(q))]

    forms = [
        coefficients(*moments.qe(s, n), 0, False),
        coefficients(*moments.qe(s - 1, n), 0, True),
        coefficients(*moments.qe(s, n, barred=True), moments.deltas[n], False),
        coefficients(*moments.qe(s, n - 1, barred=True), moments.deltas[n - 1 + wrong], True),
    ]
    phi = [moments.phi(i, s, n) for i in range(moments.size + 1)]
    return max(distance(three_term(*form), phi) for form in forms)


evidence.claim(
    "lemma-3.4",
    "The coefficients of the three-term recurrence have four equal forms in Q and E.",
    over(places, recurrence_residual, "Each form against the determinants", "δ⁽ⁿ⁾ for δ⁽ⁿ⁻¹⁾"),
)

# %% [markdown]
# Equating those forms gives **Theorem 3.5**: recursions (16) and (17), which carry $Q, E$ from
# $(s, n)$ to $(s - 1, n + 1)$ by way of $\bar Q, \bar E$, with no determinant. Written as matrices
# they are the [LR transformations](lr_transformations.html) of the next part.


# %%
def recursion_residual(moments, s, n, wrong):
    barred = polynomials.barred_from_plain(*moments.qe(s, n), moments.deltas[n])
    q, e = polynomials.next_from_barred(*barred, moments.deltas[n])
    found = [*barred[0], *barred[1], *q, *e]
    hankel = [*moments.qe(s, n, barred=True), *moments.qe(s - 1 + wrong, n + 1)]
    return distance(found, np.concatenate(hankel))


evidence.claim(
    "theorem-3.5",
    "Two recursions carry Q and E from (s, n) to (s − 1, n + 1).",
    over(places, recursion_residual, "Recursions against determinants", "They reach (s, n + 1)"),
)
