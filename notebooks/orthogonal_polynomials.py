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
# The [Lax pair](lax_pair.html) turned $N$ peakons into a symmetric tridiagonal matrix $A$, with
# diagonal $a_i$ and off-diagonal $b_i \ne 0$, that moves without changing its eigenvalues. How can
# such a matrix be moved in *discrete* steps? Section 3 of the paper answers in three moves.
#
# 1. Trade the matrix for its eigenvalues $\lambda_i$ and some weights $c_i$.
# 2. Take a step by changing only the weights, so that the eigenvalues cannot change.
# 3. Work out what that step does to the matrix.
#
# Orthogonal polynomials are the dictionary between the two descriptions. The outcome is a pair of
# short recursions, Theorem 3.5.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 3
seed = 3

# %%
from fractions import Fraction
from math import prod

import numpy as np
from numpy.linalg import matrix_power
from numpy.polynomial.polynomial import polyder, polydiv, polyfromroots, polyval

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import lax, polynomials
from peakons.paper.arithmetic import distance, matrix, sqrt
from peakons.paper.polynomials import (
    Moments,
    coefficients_after,
    coefficients_before,
    favard_moments,
    three_term,
)
from peakons.paper.samples import SMALL_LAMBDAS, SMALL_PEAKONS, Samples, small_moments
from peakons.paper.symbols import kinds_of_row, symbol_lists
from peakons.presentation.typeset import polynomial, typeset

evidence, samples, small = Evidence(folder), Samples(seed), small_moments()

# %% [markdown]
# ## From a matrix to polynomials
#
# Let $\phi_i(z)$ be the characteristic polynomial of the top left $i \times i$ block of $A$. It is
# *monic*: its leading term is $z^i$. Expanding the determinant along its last row gives the
# three-term recurrence
#
# $$\phi_i = (z - a_i)\,\phi_{i-1} - b_{i-1}^2\, \phi_{i-2},$$
#
# from $\phi_{-1} = 0$ and $\phi_0 = 1$. The roots of $\phi_N$ are the eigenvalues $\lambda_i$.
# Here is the small case, the two peakons of the Lax pair:

# %%
A = lax.tridiagonal(*SMALL_PEAKONS)
phi = three_term(np.diag(A), [abs(*A[0, 1].terms)])  # a surd is stored as its signed square
typeset(
    {
        "A": A,
        r"\phi_1": polynomial(phi[1]),
        r"\phi_2": polynomial(phi[2]),
        r"\lambda": SMALL_LAMBDAS,
    }
)

# %% [markdown]
# A *linear functional* $\mathscr L$ gives each polynomial a number, as an integral would. It is
# fixed by its *moments* $\mu_i = \mathscr L[z^i]$. **Favard's theorem** says that, once
# $h_0 = \mu_0 > 0$ is chosen, just one functional makes each $\phi_i$ *orthogonal* to all lower
# powers of $z$, and $\phi_N$ to every power:
#
# $$\begin{aligned}
# \mathscr L[z^j \phi_i] &= 0 \quad (j < i), \qquad \mathscr L[z^j \phi_N] = 0 \quad (j \ge 0), \\
# \mathscr L[z^i \phi_i] &= h_i = (b_1 \cdots b_i)^2\, h_0 \quad (i < N).
# \end{aligned}$$
#
# The moments follow one by one: $\mathscr L[\phi_1] = 0$ gives $\mu_1$, then
# $\mathscr L[\phi_2] = 0$ gives $\mu_2$, and so on up to $\mu_N$. After that,
# $\mathscr L[z \phi_N] = 0$ gives $\mu_{N+1}$, and $\mathscr L[z^2 \phi_N] = 0$ the next. The
# choice of $h_0$ only scales them all. In the small case we choose it so that the numbers below are
# whole.

# %%
mu = [small.mu(0, 1, 0) * value for value in favard_moments(phi, 4)]
typeset(
    {
        "h_0": mu[0],
        r"(\mu_0, \mu_1, \mu_2, \mu_3)": mu,
        r"h_1 = \mathscr L[z\phi_1]": phi[1][:2] @ mu[1:3],
    }
)

# %% [markdown]
# **Proof for every $N$.** *In words:* let $e_1, \dots, e_N$ be the unit vectors, and
# $b_0 = b_N = 0$. Column $i$ of $A$ says that $(A - a_i)\,e_i - b_{i-1} e_{i-1} = b_i e_{i+1}$.
# With the recurrence, induction on $i$ gives
#
# $$\phi_i(A)\, e_1 = b_1 \cdots b_i\; e_{i+1}, \qquad \phi_N(A)\, e_1 = 0.$$
#
# Define $\mathscr L[P]$ as $h_0$ times the top left entry of the matrix $P(A)$. It is zero on every
# multiple of $\phi_N$. As $A$ is symmetric, $\mathscr L[\phi_j \phi_i]$ is $h_0$ times the inner
# product of two of these vectors, so it is $h_i$ for $j = i$ and zero otherwise. And $z^j$ is
# $\phi_j$ plus a combination of the lower $\phi$, which gives the theorem's equations. No other
# functional meets them: they fix its values on $\phi_0, \dots, \phi_{N-1}$ and the $z^j \phi_N$,
# which are a basis of the polynomials. Step $i$ of the induction involves only its neighbours, so
# $N = 1$ and $3$ show every kind of step: the only one, the first, an inner one and the last.
# *By machine:* $\phi_i(A)\, e_1$ for those sizes, with $a$ and $b$ as free symbols.


# %%
def first_column(size):
    a, b = symbol_lists(size, "a b")
    A = matrix(size, lambda i, j: a[i] if i == j else b[min(i, j)] * (abs(i - j) == 1))
    powers = np.array([matrix_power(A, k)[:, 0] for k in range(size + 2)])  # the A^k e_1
    claimed = np.diag([prod(b[:i]) for i in range(size + 1)])[:, :size]
    return [np.array(three_term(a, [b_i**k for b_i in b])) @ powers - claimed for k in (2, 1)]


def favard(a, b_squared):
    size, phi = len(a), three_term(a, b_squared)
    mu = favard_moments(phi, 2 * size + 2)  # with h_0 = 1
    found = [[phi[i][: i + 1] @ mu[j : i + j + 1] for j in range(i + 1)] for i in range(size + 1)]

    def residual(h):
        return max(distance(found[i], [0] * i + [h[i]]) for i in range(size + 1))

    h = [prod(b_squared[:i]) for i in range(size)]
    return residual([*h, 0]), residual([1, *b_squared, 0])


recurrences = [(samples.distinct(size), samples.distinct(size - 1)) for size in sizes]
evidence.claim(
    "favard",
    "Just one functional makes the polynomials of the recurrence orthogonal, with hᵢ = (b₁⋯bᵢ)²h₀.",
    proved_on_sizes([1, 3], kinds_of_row, first_column, "The vectors φᵢ(A)e₁", "b for b²"),
    controlled(recurrences, favard, "𝓛[zʲφᵢ] for all j ≤ i ≤ N", "hᵢ = bᵢ²h₀, without the product"),
    title="Favard's theorem",
)

# %% [markdown]
# ## From moments back to polynomials
#
# Nothing is lost on the way. With the *Hankel determinants*
# $\tau_i = \det(\mu_{j+k})_{j,k=0}^{i-1}$, and $\tau_0 = 1$, $\tau_{-1} = 0$, **Proposition 3.1**
# says the following. (The paper gives the formula its number where it repeats it, after the time
# steps.)
#
# $$\phi_i(z) = \frac{1}{\tau_i} \begin{vmatrix}
# \mu_0 & \mu_1 & \cdots & \mu_i \\
# \vdots & \vdots & & \vdots \\
# \mu_{i-1} & \mu_i & \cdots & \mu_{2i-1} \\
# 1 & z & \cdots & z^i
# \end{vmatrix}. \tag{9}$$
#
# **Proof for every $N$,** in words, given Favard's theorem. Let $H = (\mu_{j+k})$ be the matrix of
# $\tau_i$, and let the rows of $C$ hold the coefficients of $\phi_0, \dots, \phi_{i-1}$. Then $C$
# is triangular with ones on its diagonal, and $C H C^\top = (\mathscr L[\phi_j \phi_k])$ is
# diagonal. So $\tau_i = h_0 \cdots h_{i-1} > 0$ for $i \le N$, and the right side of (9) is a monic
# polynomial of degree $i$. Multiply it by $z^j$ and apply $\mathscr L$. The last row becomes
# $\mu_j, \dots, \mu_{j+i}$, which for $j < i$ repeats an earlier row and gives zero. The two sides
# of (9) thus differ by a polynomial of degree below $i$ that is orthogonal to
# $1, z, \dots, z^{i-1}$. Its coefficients solve $Hv = 0$, so they are zero.
#
# In the small case, $\phi_1 = (\mu_0 z - \mu_1)/\mu_0$, and

# %%
typeset({rf"\tau_{i}": small.tau(i, 1, 0) for i in (1, 2, 3)})


# %%
def determinants(a, b_squared):
    size, phi = len(a), three_term(a, b_squared)
    mu = favard_moments(phi, 2 * size + 1)

    def residual(mu):
        moments = Moments(size, mu.__getitem__, [])
        return distance([moments.phi(i, 0, 0) for i in range(size + 1)], phi)

    return residual(mu), residual(mu[1:])


evidence.claim(
    "proposition-3.1",
    "Each orthogonal polynomial is a ratio of determinants of moments.",
    controlled(recurrences, determinants, "Determinant against recurrence", "Moments from μ₁"),
    rests_on=["favard"],
    equations=[9],
    proved_in_words=True,
)

# %% [markdown]
# ## Eigenvalues and weights
#
# The functional is in fact a weighted sum over the eigenvalues. This is Gauss quadrature, and
# **Proposition 3.2**: for a polynomial $P$ of degree below $2N$,
#
# $$\begin{aligned}
# \mathscr L[P] &= \sum_{i=1}^N c_i P(\lambda_i), \\
# c_i &= \mathscr L\!\left[\frac{\phi_N(z)}{(z - \lambda_i)\, \frac{d\phi_N}{dz}(\lambda_i)}\right]
# > 0.
# \end{aligned}$$
#
# **Proof for every $N$,** in words, and for $P$ of any degree. By the spectral theorem the
# symmetric $A$ has real eigenvalues $\lambda_i$ with orthonormal eigenvectors. Call their first
# entries $\psi_i$. As no $b$ is zero, each row of $Av = \lambda v$ gives the next entry of $v$ from
# the earlier ones. So the first entry fixes an eigenvector: the eigenvalues are distinct, and no
# $\psi_i$ is zero. The proof of Favard's theorem found that
#
# $$\mathscr L[P] = h_0\, P(A)_{11} = \sum_i h_0\, \psi_i^2\, P(\lambda_i),$$
#
# which is the sum, with $c_i = h_0\, \psi_i^2 > 0$. The polynomial in the printed formula for $c_i$
# is 1 at $\lambda_i$ and 0 at the other eigenvalues, so $\mathscr L$ gives it the value $c_i$.
#
# That completes the first move: the matrix and the pairs $(\lambda_i, c_i)$ determine each other,
# up to the signs of the $b_i$ and the scale $h_0$.
#
# **A remark on "positive definite".** The paper calls $\mathscr L$ so, which would mean
# $\mathscr L[P^2] > 0$ for every $P \ne 0$. By the sum, that holds for degrees below $N$, which is
# all that the paper needs. But $\mathscr L[\phi_N^2] = 0$.
#
# In the small case, the matrix and the weights both give the moments back:


# %%
def monic(roots):
    return np.array([Fraction(c) for c in polyfromroots(roots)])


def gauss_weights(lambdas, mu):
    last = monic(lambdas)
    return [
        polydiv(last, monic([z]))[0] @ mu[: len(lambdas)] / polyval(z, polyder(last))
        for z in lambdas
    ]


def sums(lambdas, c, powers):
    return [sum(c_i * z**k for c_i, z in zip(c, lambdas)) for k in powers]


c = gauss_weights(SMALL_LAMBDAS, mu)
typeset(
    {
        "c": c,
        r"\bigl(h_0 (A^k)_{11}\bigr)_{k=0}^3": [mu[0] * matrix_power(A, k)[0, 0] for k in range(4)],
        r"\bigl(\textstyle\sum_i c_i \lambda_i^k\bigr)_{k=0}^3": sums(SMALL_LAMBDAS, c, range(4)),
    }
)


# %%
def quadrature(roots):
    # Interlacing roots for φ_N and φ_(N-1) keep λ rational. Euclid's algorithm then runs the
    # recurrence backwards, so no weight goes into the moments.
    lambdas = roots[::2]
    size, phi = len(lambdas), [monic(roots[1::2]), monic(lambdas)]
    while len(phi[0]) > 1:
        remainder = polydiv(phi[1], phi[0])[1]
        phi.insert(0, remainder / remainder[-1])
    mu = favard_moments(phi, 2 * size)

    def residual(c):
        return distance(sums(lambdas, c, range(2 * size)), mu) + sum(c_i <= 0 for c_i in c)

    return residual(gauss_weights(lambdas, mu)), residual([mu[0] / size] * size)


interlacing = [(sorted(samples.distinct(2 * size - 1)),) for size in sizes]
evidence.claim(
    "proposition-3.2",
    "The functional is a sum over the eigenvalues, with positive weights.",
    controlled(interlacing, quadrature, "Quadrature against moments", "Equal weights"),
    rests_on=["favard"],
    proved_in_words=True,
)

# %% [markdown]
# ## Two discrete times
#
# Now the second move. The paper has two ways to change the weights, and counts them by $s$ and
# $n$. A step in $s$ multiplies each $c_i$ by $\lambda_i$. A step in $n$ multiplies it by
# $\lambda_i + \delta^{(n)}$, where $\delta^{(n)}$ is ours to choose, and will become the time step.
# In other words, the new functional is $\mathscr L[z\,\cdot\,]$ or
# $\mathscr L[(z + \delta^{(n)})\,\cdot\,]$, and the moments move linearly:
#
# $$\begin{aligned}
# \mu_i^{(s+1,n)} &= \mu_{i+1}^{(s,n)}, \\
# \mu_i^{(s,n+1)} &= \mu_{i+1}^{(s,n)} + \delta^{(n)} \mu_i^{(s,n)}.
# \end{aligned} \tag{8}$$
#
# We call a pair $(s, n)$ a *place*. By (9), every place has its own $\tau_i$ and $\phi_i$, if
# $\tau_1, \dots, \tau_N$ are not zero. We assume that, as the paper does; it rules out
# $\delta^{(n)} = -\lambda_i$. Lemma 3.4 will show that these polynomials obey a three-term
# recurrence again. We call its tridiagonal matrix $J^{(s,n)}$. It is real as long as the weights
# keep one sign.
#
# **Why two times?** Under the peakon ODE, the [Lax pair](lax_pair.html) rotates each eigenvector by
# $-\Pi(\mathcal A)$. The first row of that equation reads
# $2\dot\psi_i = (1/\lambda_i - p_1)\,\psi_i$. So each weight grows like $e^{t/\lambda_i}$, apart
# from a common factor that only rescales $h_0$. One step *back* in $s$ and one *forward* in $n$
# multiply it by $(\lambda_i + \delta)/\lambda_i = 1 + \delta/\lambda_i$, which is
# $e^{\delta/\lambda_i}$ to first order. That diagonal move will be one time step of the peakons.
#
# We are free to choose which place is called $(0, 0)$. To agree with section 4, we put our $A$ at
# $(1, 0)$. One time step then goes back to $(0, 0)$ and forward to $(0, 1)$. The small case takes
# these time steps, chosen large so that the numbers stay simple:

# %%
typeset({rf"\delta^{{({n})}}": small.deltas[n] for n in (0, 1)})

# %% [markdown]
# Each line below is one place. The three matrices differ, but have the same eigenvalues. (We take
# $b_i < 0$, as the Lax pair does.)


# %%
def tridiagonal(a, b_squared):
    return matrix(len(a), lambda i, j: a[i] if i == j else -sqrt(b_squared[min(i, j)]))


for s, n in [(1, 0), (0, 0), (0, 1)]:
    at = f"^{{({s},{n})}}"
    typeset(
        {
            f"c{at}": gauss_weights(SMALL_LAMBDAS, [small.mu(i, s, n) for i in (0, 1)]),
            rf"(\tau_1, \tau_2){at}": [small.tau(i, s, n) for i in (1, 2)],
            rf"\phi_1{at}": polynomial(small.phi(1, s, n)),
            f"J{at}": tridiagonal(*coefficients_before(*small.qe(s, n), 0)),
        }
    )

# %% [markdown]
# ## Steps back in s
#
# **Negative s** needs a definition. The paper builds its functionals forwards from $(0, 0)$, but
# goes on to use $s = -n$, which needs moments $\mu_{-1}, \mu_{-2}, \dots$. If no $\lambda_i$ is
# zero, just one choice of them keeps $\mathscr L[z^j \phi_N] = 0$ for negative $j$ too. With that
# choice, and the weights $c_i$ of the place $(0, 0)$, we have for every integer $s$ and $n \ge 0$
#
# $$\mu_k^{(s,n)} = \sum_i c_i \lambda_i^{k+s} \prod_{\ell<n} (\lambda_i + \delta^{(\ell)}).$$
#
# **Proof for every $N$,** in words. The sum $\sum_i c_i P(\lambda_i)$ of Proposition 3.2 makes
# sense for negative powers of $z$, and is zero on each $z^j \phi_N$. No other choice does that:
# $\mathscr L[z^j \phi_N] = 0$ gives $\phi_N(0)\, \mu_j$ from $\mu_{j+1}, \dots, \mu_{j+N}$, and
# $\phi_N(0) \ne 0$. Each step of (8) then multiplies the weights as above. Section 5 uses this sum
# without comment, and so do all our checks.


# %%
def negative_powers(lambdas, c, _):
    size, last = len(lambdas), monic(lambdas)

    def residual(earlier):
        """How far 𝓛[z^j φ_N] is from zero for j < 0, given the moments before μ_0."""
        mu = earlier + sums(lambdas, c, range(size))
        return distance([last @ mu[j : j + size + 1] for j in range(steps)], 0)

    return residual(sums(lambdas, c, range(-steps, 0))), residual([0] * steps)


measures = [samples.measure(size, steps + 1) for size in sizes]
evidence.claim(
    "negative-s",
    "If no λ is zero, the sum over the eigenvalues is the only extension of the functional to s < "
    "0 that keeps the polynomial of degree N orthogonal to every power.",
    controlled(measures, negative_powers, "Against zʲ for j < 0", "Moments before μ₀ taken as 0"),
    title="Negative s",
    rests_on=["proposition-3.2"],
    proved_in_words=True,
)

# %% [markdown]
# ## What a step does to the polynomials
#
# The third move begins with **Proposition 3.3**: the polynomials before and after a step are
# linked by just two terms. For $1 \le i \le N$ and a step in $s$,
#
# $$\begin{aligned}
# z\,\phi_{i-1}^{(s+1,n)} &= \phi_i^{(s,n)} + Q_i\, \phi_{i-1}^{(s,n)}, \\
# \phi_i^{(s,n)} &= \phi_i^{(s+1,n)} + E_i\, \phi_{i-1}^{(s+1,n)},
# \end{aligned} \tag{10}$$
#
# and for a step in $n$, whose coefficients carry a bar,
#
# $$\begin{aligned}
# (z + \delta^{(n)})\,\phi_{i-1}^{(s,n+1)} &= \phi_i^{(s,n)} + \bar Q_i\, \phi_{i-1}^{(s,n)}, \\
# \phi_i^{(s,n)} &= \phi_i^{(s,n+1)} + \bar E_i\, \phi_{i-1}^{(s,n+1)}.
# \end{aligned} \tag{11}$$
#
# In each pair the first line, *Christoffel's transformation*, gives the new polynomials from the
# old. The second, *Geronimus's*, goes back. The coefficients belong to the place $(s, n)$ where the
# step starts, and are ratios of Hankel determinants:
#
# $$\begin{aligned}
# Q_i &= \frac{\tau_{i-1}^{(s,n)} \tau_i^{(s+1,n)}}{\tau_i^{(s,n)} \tau_{i-1}^{(s+1,n)}}, \\
# E_i &= \frac{\tau_{i+1}^{(s,n)} \tau_{i-1}^{(s+1,n)}}{\tau_i^{(s,n)} \tau_i^{(s+1,n)}}, \\
# \bar Q_i &= \frac{\tau_{i-1}^{(s,n)} \tau_i^{(s,n+1)}}{\tau_i^{(s,n)} \tau_{i-1}^{(s,n+1)}}, \\
# \bar E_i &= \frac{\tau_{i+1}^{(s,n)} \tau_{i-1}^{(s,n+1)}}{\tau_i^{(s,n)} \tau_i^{(s,n+1)}}.
# \end{aligned} \tag{12}$$
#
# At the ends, $E_0 = \bar E_0 = 0$ because $\tau_{-1} = 0$. And $E_N = \bar E_N = 0$ because
# $\tau_{N+1} = 0$ for a sum over only $N$ points, so $\phi_N$ never changes. From the $\tau$ above,
# the small case has at $(0, 0)$:

# %%
(q, e), (q_bar, e_bar) = small.qe(0, 0), small.qe(0, 0, barred=True)
typeset({"Q": q, "E_1": e[1], r"\bar Q": q_bar, r"\bar E_1": e_bar[1]})

# %% [markdown]
# **Proof for every $N$.** A step in $s$ is a step in $n$ with $\delta = 0$, so one proof does for
# both. Let a plus mark what comes after the step, so that
# $\mathscr L^+ = \mathscr L[(z + \delta)\,\cdot\,]$. At every place $\mathscr L$ is a weighted
# sum over the $N$ eigenvalues, by Proposition 3.2 and its extension to negative $s$.
#
# *In words:* at every place, (9) defines $\phi_i$. As in Proposition 3.1, a repeated row makes it
# orthogonal to lower powers. Against $z^i$, the last row completes the next Hankel determinant, so
# $h_i = \tau_{i+1}/\tau_i$. The Hankel matrix is a sum of $N$ matrices of rank one, so
# $\tau_{N+1} = 0$. As $\tau_i \ne 0$ for $i \le N$, a polynomial of degree below $i$ that is
# orthogonal to $1, z, \dots, z^{i-1}$ is zero. Now subtract the right sides of (11) from the left.
#
# - $(z + \delta)\phi_{i-1}^+ - \phi_i - Q_i \phi_{i-1}$ has degree below $i$. Under $\mathscr L$
#   each term is orthogonal to $z^j$ for $j < i - 1$. Against $z^{i-1}$ it gives
#   $h_{i-1}^+ - Q_i h_{i-1}$.
# - $\phi_i - \phi_i^+ - E_i \phi_{i-1}^+$ has degree below $i$. Under $\mathscr L^+$ each term is
#   orthogonal to $z^j$ for $j < i - 1$. Against $z^{i-1}$ it gives $h_i - E_i h_{i-1}^+$.
#
# By (12) those two remainders are zero, and so are both polynomials. This holds for
# $1 \le i \le N$, and at $i = 0$ the second line reads $1 = 1$. On instances we check (10) and (11)
# themselves, with a $\delta^{(n)}$ that changes at every step and is once negative. *By machine:*
# the two remainders, with the $\tau$ as free symbols.


# %%
def remainders(old, new):
    """The lists hold τ_(i-1), τ_i and τ_(i+1), before and after a step."""
    h, h_plus = ([tau[1] / tau[0], tau[2] / tau[1]] for tau in (old, new))  # at i - 1 and i

    def rest(Q, E):
        return [h_plus[0] - Q * h[0], h[1] - E * h_plus[0]]

    return rest(*polynomials.qe_from_tau(old, new, 1)), rest(*polynomials.qe_from_tau(new, old, 1))


def christoffel(z, delta, Q, new_below, old, old_below):
    return (z + delta) * new_below - (old + Q * old_below)


def geronimus(E, old, new, new_below):
    return old - (new + E * new_below)


def transformations(moments, s, n):
    # Polynomials of degree N at most are equal if they agree at N + 1 points.
    z = np.array([Fraction(k) for k in range(moments.size + 1)])
    old, after_s, after_n = (
        [polyval(z, moments.phi(i, *at)) for i in range(moments.size + 1)]
        for at in [(s, n), (s + 1, n), (s, n + 1)]
    )

    def residual(new, q, e, delta):
        rows = range(1, moments.size + 1)
        first = [christoffel(z, delta, q[i - 1], new[i - 1], old[i], old[i - 1]) for i in rows]
        second = [geronimus(e[i], old[i], new[i], new[i - 1]) for i in rows]
        return distance(first + second, 0)

    plain, barred, deltas = moments.qe(s, n), moments.qe(s, n, barred=True), moments.deltas
    return (
        max(residual(after_s, *plain, 0), residual(after_n, *barred, deltas[n])),
        residual(after_n, *barred, deltas[n - 1]),
    )


families = [Moments.of_measure(*measure) for measure in measures]
places = [(moments, -n, n) for moments in families for n in range(1, steps + 1)]
evidence.claim(
    "proposition-3.3",
    "For a weighted sum over N points, a step in s and a step in n are both Christoffel "
    "transformations, which Geronimus transformations undo.",
    proved([symbol_lists(3, "old new")], remainders, "The two remainders", "Old and new τ swapped"),
    controlled(places, transformations, "Equations (10) to (12)", "δ of the step before"),
    rests_on=["proposition-3.1", "negative-s"],
    equations=[10, 11, 12],
)

# %% [markdown]
# ## What a step does to the matrix
#
# Putting one line of (10) or (11) into the other gives back the three-term recurrence,
#
# $$z\,\phi_{i-1} = \phi_i + a_i\, \phi_{i-1} + b_{i-1}^2\, \phi_{i-2}, \tag{13}$$
#
# now with $a$ and $b$ in terms of $Q$ and $E$. Four steps touch the place $(s, n)$: one in $s$ that
# leaves it and one that arrives, and the same in $n$. So **Lemma 3.4** has four forms of the
# entries of $J^{(s,n)}$, in that order, the last for $n \ge 1$. Here and below, an equation that
# adds $Q$ and $E$ holds for $1 \le i \le N$, and one that multiplies them for $1 \le i < N$.
#
# $$a_i^{(s,n)} = \begin{cases}
# Q_i^{(s,n)} + E_{i-1}^{(s,n)}, \\
# Q_i^{(s-1,n)} + E_i^{(s-1,n)}, \\
# \bar Q_i^{(s,n)} + \bar E_{i-1}^{(s,n)} - \delta^{(n)}, \\
# \bar Q_i^{(s,n-1)} + \bar E_i^{(s,n-1)} - \delta^{(n-1)},
# \end{cases} \tag{14}$$
#
# $$\bigl(b_i^{(s,n)}\bigr)^2 = \begin{cases}
# Q_i^{(s,n)} E_i^{(s,n)}, \\
# Q_{i+1}^{(s-1,n)} E_i^{(s-1,n)}, \\
# \bar Q_i^{(s,n)} \bar E_i^{(s,n)}, \\
# \bar Q_{i+1}^{(s,n-1)} \bar E_i^{(s,n-1)}.
# \end{cases} \tag{15}$$
#
# In the small case, the $Q$ and $E$ of $(0, 0)$, plain and barred, give all three matrices above.
# Lines 1 and 3 both give $J^{(0,0)}$, line 2 gives $J^{(1,0)} = A$, and line 4 gives $J^{(0,1)}$.

# %%
lines = [
    coefficients_before(q, e, 0),
    coefficients_after(q, e, 0),
    coefficients_before(q_bar, e_bar, small.deltas[0]),
    coefficients_after(q_bar, e_bar, small.deltas[0]),
]
typeset({rf"\text{{line {k}: }} (a_1, a_2, b_1^2)": a + b for k, (a, b) in enumerate(lines, 1)})

# %% [markdown]
# **Proof for every $N$,** given Proposition 3.3. *In words:* for a step that leaves, get the new
# polynomials from Christoffel's line. Then Geronimus's line, times $z + \delta$, is (13). For a
# step that arrives, get the old polynomials from Geronimus's line. Then Christoffel's line is (13).
# Row $i$ involves only its neighbours, so $N = 1$ and $3$ show every kind of row: the first, with
# $E_0 = 0$ and $\phi_{-1} = 0$, an inner one, the last, with $E_N = 0$, and one that is both first
# and last. *By machine:* both substitutions for those sizes, with the polynomials, $Q$ and $E$ as
# free symbols.


# %%
def equation_13(z, phi, a, b_squared):
    """Left side less right side. phi[-1] is 0."""
    b_squared = [0, *b_squared]
    return np.array(
        [
            z * phi[i - 1] - (phi[i] + a[i - 1] * phi[i - 1] + b_squared[i - 1] * phi[i - 2])
            for i in range(1, len(a) + 1)
        ]
    )


def there_and_back(size):
    q, e, phi, z, delta = symbol_lists(size + 1, "q e phi", "z delta")
    q, e, phi, rows = q[:size], [0, *e[: size - 1], 0], [*phi, 0], range(1, size + 1)

    new = [(phi[i] + q[i - 1] * phi[i - 1]) / (z + delta) for i in rows] + [0]
    leaving = [(z + delta) * geronimus(e[k], phi[k], new[k], new[k - 1]) for k in range(size)]
    old = [phi[i] + e[i] * phi[i - 1] for i in range(size + 1)]
    arriving = [christoffel(z, delta, q[i - 1], phi[i - 1], old[i], old[i - 1]) for i in rows]

    before = equation_13(z, phi, *coefficients_before(q, e, delta))
    after = equation_13(z, phi, *coefficients_after(q, e, delta))
    return [before - leaving, after - arriving], [after - leaving, before - arriving]


def four_forms(moments, s, n):
    phi, deltas = [moments.phi(i, s, n) for i in range(moments.size + 1)], moments.deltas

    def residual(*forms):
        return max(distance(three_term(*form), phi) for form in forms)

    arriving = moments.qe(s, n - 1, barred=True)
    return residual(
        coefficients_before(*moments.qe(s, n), 0),
        coefficients_after(*moments.qe(s - 1, n), 0),
        coefficients_before(*moments.qe(s, n, barred=True), deltas[n]),
        coefficients_after(*arriving, deltas[n - 1]),
    ), residual(coefficients_after(*arriving, deltas[n]))


evidence.claim(
    "lemma-3.4",
    "The coefficients of the three-term recurrence have four equal forms in Q and E.",
    proved_on_sizes(
        [1, 3], kinds_of_row, there_and_back, "The rows of (13)", "Leaving and arriving mixed up"
    ),
    controlled(places, four_forms, "Each form against the determinants", "δ⁽ⁿ⁾ for δ⁽ⁿ⁻¹⁾"),
    rests_on=["proposition-3.3"],
    equations=[13, 14, 15],
)

# %% [markdown]
# ## A step without determinants
#
# Two forms of the same matrix must be equal, and that is **Theorem 3.5**. Lines 1 and 3 at $(s, n)$
# give
#
# $$\begin{aligned}
# \bar Q_i + \bar E_{i-1} - \delta^{(n)} &= Q_i + E_{i-1}, \\
# \bar Q_i \bar E_i &= Q_i E_i.
# \end{aligned} \tag{16}$$
#
# Lines 2 and 4 at $(s, n + 1)$ give the following, where a prime marks the place $(s - 1, n + 1)$,
# one diagonal move on:
#
# $$\begin{aligned}
# Q_i' + E_i' &= \bar Q_i + \bar E_i - \delta^{(n)}, \\
# Q_{i+1}' E_i' &= \bar Q_{i+1} \bar E_i.
# \end{aligned} \tag{17}$$
#
# These can be solved one unknown at a time. From $\bar E_0 = 0$, (16) gives
# $\bar Q_1, \bar E_1, \bar Q_2, \dots$ in turn. From $E_N' = 0$, (17) gives
# $Q_N', E_{N-1}', Q_{N-1}', \dots$. Here is the small case, in that order:

# %%
barred = polynomials.barred_from_plain(q, e, small.deltas[0])
new = polynomials.next_from_barred(*barred, small.deltas[0])
typeset({"Q_1": q[0], "E_1": e[1], "Q_2": q[1], r"\delta^{(0)}": small.deltas[0]})
typeset({r"\bar Q_1": barred[0][0], r"\bar E_1": barred[1][1], r"\bar Q_2": barred[0][1]})
typeset({"Q_2'": new[0][1], "E_1'": new[1][1], "Q_1'": new[0][0]})

# %% [markdown]
# **Proof for every $N$,** in words, given Lemma 3.4. As $\phi_{i-1}$ and $\phi_{i-2}$ differ in
# degree, (13) determines its coefficients. The four forms are therefore equal, which is (16) and
# (17). Solving them one unknown at a time divides only by $\bar Q_i$ and $Q_i'$, which by (12) are
# ratios of nonzero $\tau$. So they have just one solution, and it is the one that the determinants
# give.


# %%
def recursions(moments, s, n):
    delta = moments.deltas[n]
    hankel = np.concatenate([*moments.qe(s, n, barred=True), *moments.qe(s - 1, n + 1)])
    barred = polynomials.barred_from_plain(*moments.qe(s, n), delta)

    def residual(new):
        return distance(np.concatenate([*barred, *new]), hankel)

    return [residual(polynomials.next_from_barred(*barred, shift)) for shift in (delta, 0)]


evidence.claim(
    "theorem-3.5",
    "Two recursions carry Q and E from (s, n) to (s − 1, n + 1).",
    controlled(places, recursions, "Recursions against determinants", "(17) without its δ"),
    rests_on=["lemma-3.4"],
    equations=[16, 17],
    proved_in_words=True,
)

# %% [markdown]
# So the $2N - 1$ numbers $Q, E$ of $(0, 0)$ determine our $A = J^{(1,0)}$, by line 2. In the same
# way $Q', E'$ determine $J^{(0,1)}$, the matrix one time step later, with the same eigenvalues. The
# [LR transformations](lr_transformations.html) of the next part write this step with matrices, and
# find the peakons in it again.
