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
# such a matrix be moved in *discrete* steps?
#
# **By changing only its weights.** Section 3 of the paper does that in three moves.
#
# 1. Trade the matrix for its eigenvalues $\lambda_i$ and some positive weights $c_i$.
# 2. For a time step $\delta$, multiply each $c_i$ by $1 + \delta/\lambda_i$, and keep the
#    $\lambda_i$.
# 3. Work out what that does to the matrix. The outcome is two short recursions, Theorem 3.5.
#
# Orthogonal polynomials are the dictionary between the two descriptions. Every statement of
# section 3 holds as printed, and we prove each for any $N$. We add one definition, which the paper
# uses without giving it.
#
# Here is one step for *the small case*, the two peakons that we follow through the paper. The
# matrix changes, while its trace and determinant, and so its eigenvalues, do not.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
steps = 3
seed = 3

# %%
from peakons.paper import lax, polynomials
from peakons.paper.polynomials import coefficients_after, coefficients_before, gauss_weights
from peakons.paper.samples import SMALL_LAMBDAS, SMALL_PEAKONS, small_moments
from peakons.presentation.typeset import polynomial, typeset

small = small_moments()
small_delta = small.deltas[0]
small_a = lax.tridiagonal(*SMALL_PEAKONS)
stepped_a = coefficients_before(*small.qe(0, 1), 0).matrix()
typeset({r"\lambda": SMALL_LAMBDAS, r"\delta": small_delta})
typeset({"A": small_a, r"A \text{ after the step}": stepped_a})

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
#
# A *linear functional* $\mathscr L$ gives each polynomial a number, as an integral would. It is
# fixed by its *moments* $\mu_i = \mathscr L[z^i]$. **Favard's theorem** says that, once
# $h_0 = \mu_0 > 0$ is chosen, just one functional makes each $\phi_i$ *orthogonal* to all lower
# powers of $z$, and $\phi_N$ to every power:
#
# $$\begin{aligned}
# \mathscr L[z^j \phi_i] &= 0 && (j < i), \\
# \mathscr L[z^j \phi_N] &= 0 && (j \ge 0), \\
# \mathscr L[z^i \phi_i] &= h_i = (b_1 \cdots b_i)^2\, h_0 && (i < N).
# \end{aligned}$$
#
# The moments follow one by one: $\mathscr L[\phi_1] = 0$ gives $\mu_1$, then
# $\mathscr L[\phi_2] = 0$ gives $\mu_2$, and so on up to $\mu_N$. After that,
# $\mathscr L[z \phi_N] = 0$ gives $\mu_{N+1}$, and $\mathscr L[z^2 \phi_N] = 0$ the next. The
# choice of $h_0$ only scales them all. In the small case we choose it so that they are whole.

# %%
small_phi = polynomials.three_term(small_a.diagonal(), [small_a[0, 1].square()])
h_0 = small.mu(0, 1, 0)
small_mu = [h_0 * moment for moment in polynomials.favard_moments(small_phi, 4)]
typeset({r"\phi_1": polynomial(small_phi[1]), r"\phi_2": polynomial(small_phi[2])})
h_1 = small_phi[1][:2] @ small_mu[1:3]
typeset({r"(\mu_0, \dots, \mu_3)": small_mu, r"h_1 = \mathscr L[z\phi_1]": h_1})

# %% [markdown]
# **Proof of Favard's theorem.** Let $e_1, \dots, e_N$ be the unit vectors, and $b_0 = b_N = 0$.
# Column $i$ of $A$ says that $(A - a_i)\,e_i - b_{i-1} e_{i-1} = b_i e_{i+1}$. With the recurrence,
# induction on $i$ gives
#
# $$\phi_i(A)\, e_1 = b_1 \cdots b_i\; e_{i+1}, \qquad \phi_N(A)\, e_1 = 0.$$
#
# For a polynomial $P$, define $\mathscr L[P]$ as $h_0$ times the top left entry of the matrix
# $P(A)$. It is zero on every multiple of $\phi_N$. As $A$ is symmetric, $\mathscr L[\phi_j \phi_i]$
# is $h_0$ times the inner product of two of the vectors above, so it is $h_i$ for $j = i$ and zero
# otherwise. And $z^j$ is $\phi_j$ plus a combination of the lower $\phi$, which gives the theorem's
# equations. No other functional meets them: they fix its values on $\phi_0, \dots, \phi_{N-1}$ and
# the $z^j \phi_N$, which are a basis of the polynomials.
#
# ## From moments back to polynomials
#
# Nothing is lost on the way. Define the *Hankel determinants*
# $\tau_i = \det(\mu_{j+k})_{j,k=0}^{i-1}$, with $\tau_0 = 1$ and $\tau_{-1} = 0$.
# **Proposition 3.1** says that, for $i \le N$,
#
# $$\phi_i(z) = \frac{1}{\tau_i} \begin{vmatrix}
# \mu_0 & \mu_1 & \cdots & \mu_i \\
# \vdots & \vdots & & \vdots \\
# \mu_{i-1} & \mu_i & \cdots & \mu_{2i-1} \\
# 1 & z & \cdots & z^i
# \end{vmatrix}. \tag{9}$$
#
# (The paper numbers this formula where it repeats it, after its equation (8) below.) In the small
# case, $\phi_1 = (\mu_0 z - \mu_1)/\mu_0$, and the determinants are these:

# %%
typeset({rf"\tau_{i}": small.tau(i, 1, 0) for i in (1, 2, 3)})

# %% [markdown]
# **Proof of Proposition 3.1.** Let $H = (\mu_{j+k})$ be the matrix of $\tau_i$, and let the rows of
# $C$ hold the coefficients of $\phi_0, \dots, \phi_{i-1}$. Then $C$ is triangular with ones on its
# diagonal. By Favard's theorem, $C H C^\top = (\mathscr L[\phi_j \phi_k])$ is diagonal. So
# $\tau_i = h_0 \cdots h_{i-1} > 0$ for $i \le N$, and the right side of (9) is a monic polynomial
# of degree $i$.
#
# Multiply it by $z^j$ and apply $\mathscr L$. The last row becomes $\mu_j, \dots, \mu_{j+i}$, which
# for $j < i$ repeats an earlier row and gives zero. The two sides of (9) thus differ by a
# polynomial of degree below $i$ that is orthogonal to $1, z, \dots, z^{i-1}$. Its coefficients
# solve $Hv = 0$, so they are zero.
#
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
# In the small case, the weights give the moments back:

# %%
small_c = gauss_weights(SMALL_LAMBDAS, small_mu)
small_sums = polynomials.power_sums(SMALL_LAMBDAS, small_c, range(4))
typeset({"c": small_c, r"\bigl(\textstyle\sum_i c_i \lambda_i^k\bigr)_{k=0}^3": small_sums})

# %% [markdown]
# **Proof of Proposition 3.2.** We prove it for $P$ of any degree. By the spectral theorem, the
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
# ## Two discrete times
#
# Now the second move. The paper has two ways to change the weights, and counts them by $s$ and
# $n$. A step in $s$ multiplies each $c_i$ by $\lambda_i$. A step in $n$ multiplies it by
# $\lambda_i + \delta^{(n)}$, where $\delta^{(n)}$ is ours to choose, and will become the time step.
# In other words, the new functional is $\mathscr L[z\,\cdot\,]$ or
# $\mathscr L[(z + \delta^{(n)})\,\cdot\,]$, and the moments move linearly:
#
# {% include "equation-8.md" %}
#
# We call a pair $(s, n)$ a *place*. By (9), every place has its own $\tau_i$ and $\phi_i$, if
# $\tau_1, \dots, \tau_N$ are not zero. We assume that, as the paper does; it rules out
# $\delta^{(n)} = -\lambda_i$. Lemma 3.4 will show that these polynomials obey a three-term
# recurrence again. We call its tridiagonal matrix $J^{(s,n)}$. It is real as long as the weights
# keep one sign.
#
# **Why two times?** Under the peakon ODE, the eigenvectors turn as in
# [equation (5)](lax_pair.html#equation-5). With $p_1$ for the amplitude of the first peakon, the
# first row of that equation reads $2\dot\psi_i = (1/\lambda_i - p_1)\,\psi_i$. So each weight grows
# like $e^{t/\lambda_i}$, apart from a common factor that only rescales $h_0$. One step *back* in
# $s$ and one *forward* in $n$ multiply it by $1 + \delta/\lambda_i$, which is
# $e^{\delta/\lambda_i}$ to first order. That diagonal move will be one time step of the peakons.
#
# We are free to choose which place is called $(0, 0)$. To agree with section 4, we put our $A$ at
# $(1, 0)$. One time step then goes back to $(0, 0)$ and forward to $(0, 1)$. Here are those three
# places in the small case, whose step is large so that the numbers stay simple. The first matrix
# and the last are the two at the top of the page. (We take $b_i < 0$, as the Lax pair does.)


# %%
def show_place(s, n):
    at = f"^{{({s},{n})}}"
    weights = gauss_weights(SMALL_LAMBDAS, [small.mu(i, s, n) for i in (0, 1)])
    taus = [small.tau(i, s, n) for i in (1, 2)]
    tridiagonal = coefficients_before(*small.qe(s, n), 0).matrix()
    typeset({f"c{at}": weights, rf"(\tau_1, \tau_2){at}": taus, f"J{at}": tridiagonal})


show_place(1, 0)
show_place(0, 0)
show_place(0, 1)

# %% [markdown]
# ## Steps back in s
#
# The paper builds its functionals forwards from $(0, 0)$, but goes on to use $s = -n$. That needs
# moments $\mu_{-1}, \mu_{-2}, \dots$, so we supply an **extension to negative s**. If no
# $\lambda_i$ is zero, just one choice of those moments keeps $\mathscr L[z^j \phi_N] = 0$ for
# negative $j$ too. With that choice, and the weights $c_i$ of the place $(0, 0)$, we have for every
# integer $s$ and $n \ge 0$
#
# {% include "moments-as-sums.md" %}
#
# Section 5 of the paper uses this sum without comment.
#
# **Proof of the extension to negative s.** The sum $\sum_i c_i P(\lambda_i)$ of Proposition 3.2
# makes sense for negative powers of $z$, and is zero on each $z^j \phi_N$. No other choice does
# that: $\mathscr L[z^j \phi_N] = 0$ gives $\phi_N(0)\, \mu_j$ from $\mu_{j+1}, \dots, \mu_{j+N}$,
# and $\phi_N(0) \ne 0$. Each step of (8) then multiplies the weights as above.
#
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
# {% include "equation-12.md" %}
#
# At the ends, $E_0 = \bar E_0 = 0$ because $\tau_{-1} = 0$. And $E_N = \bar E_N = 0$ because
# $\tau_{N+1} = 0$ for a sum over only $N$ points, so $\phi_N$ never changes. From the $\tau$ above,
# the small case has at $(0, 0)$:

# %%
small_plain = small.qe(0, 0)
small_barred = small.qe(0, 0, barred=True)
typeset({"Q": small_plain.q, "E_1": small_plain.e[1]})
typeset({r"\bar Q": small_barred.q, r"\bar E_1": small_barred.e[1]})

# %% [markdown]
# **Proof of Proposition 3.3.** A step in $s$ is a step in $n$ with $\delta = 0$, so it is enough to
# prove (11). Let a plus mark what comes after the step, so that
# $\mathscr L^+ = \mathscr L[(z + \delta)\,\cdot\,]$.
#
# At every place, (9) defines $\phi_i$. As in Proposition 3.1, a repeated row makes it orthogonal to
# lower powers. Against $z^i$, the last row completes the next Hankel determinant, so
# $h_i = \tau_{i+1}/\tau_i$. As $\mathscr L$ is a weighted sum over $N$ points, the Hankel matrix is
# a sum of $N$ matrices of rank one, so $\tau_{N+1} = 0$. For $i \le N$ we have $\tau_i \ne 0$, so a
# polynomial of degree below $i$ that is orthogonal to $1, z, \dots, z^{i-1}$ is zero. Now subtract
# the right sides of (11) from the left.
#
# - $(z + \delta)\phi_{i-1}^+ - \phi_i - \bar Q_i \phi_{i-1}$ has degree below $i$. Under
#   $\mathscr L$ each term is orthogonal to $z^j$ for $j < i - 1$. Against $z^{i-1}$ it gives
#   $h_{i-1}^+ - \bar Q_i h_{i-1}$.
# - $\phi_i - \phi_i^+ - \bar E_i \phi_{i-1}^+$ has degree below $i$. Under $\mathscr L^+$ each term
#   is orthogonal to $z^j$ for $j < i - 1$. Against $z^{i-1}$ it gives $h_i - \bar E_i h_{i-1}^+$.
#
# By (12) those two remainders are zero, and so are both polynomials. At $i = 0$ the second line of
# (11) holds too, as it reads $1 = 1$.
#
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
# Here is $(a_1, a_2, b_1^2)$ from each line:

# %%
lines = {
    r"\text{line 1}": coefficients_before(*small_plain, 0),
    r"\text{line 2}": coefficients_after(*small_plain, 0),
    r"\text{line 3}": coefficients_before(*small_barred, small_delta),
    r"\text{line 4}": coefficients_after(*small_barred, small_delta),
}
typeset({name: [*line.a, *line.b_squared] for name, line in lines.items()})

# %% [markdown]
# **Proof of Lemma 3.4.** Again a step in $n$ stands for both kinds. For a step that leaves,
# multiply Geronimus's line for $\phi_{i-1}$ by $z + \delta$. Christoffel's line turns both new
# polynomials in it into old ones:
#
# $$\begin{aligned}
# (z + \delta)\, \phi_{i-1} = {} & \phi_i + \bar Q_i\, \phi_{i-1} \\
# &+ \bar E_{i-1}\, (\phi_{i-1} + \bar Q_{i-1}\, \phi_{i-2}).
# \end{aligned}$$
#
# That is (13) with line 3. For a step that arrives, start from Christoffel's line. Geronimus's
# turns both old polynomials in it into new ones:
#
# $$\begin{aligned}
# (z + \delta)\, \phi_{i-1}^+ = {} & \phi_i^+ + \bar E_i\, \phi_{i-1}^+ \\
# &+ \bar Q_i\, (\phi_{i-1}^+ + \bar E_{i-1}\, \phi_{i-2}^+).
# \end{aligned}$$
#
# That is (13) with line 4. For $i = 1$ the terms with $\bar E_0 = 0$ drop out.
#
# ## A step without determinants
#
# Two forms of the same matrix must be equal, and that is **Theorem 3.5**. Write $\delta$ for
# $\delta^{(n)}$. Lines 1 and 3 at $(s, n)$ give
#
# {% include "equation-16.md" %}
#
# Lines 2 and 4 at $(s, n + 1)$ give the following, where a prime marks the place $(s - 1, n + 1)$,
# one diagonal move on:
#
# {% include "equation-17.md" %}
#
# These can be solved one unknown at a time. From $\bar E_0 = 0$, (16) gives
# $\bar Q_1, \bar E_1, \bar Q_2, \dots$ in turn. From $E_N' = 0$, (17) gives
# $Q_N', E_{N-1}', Q_{N-1}', \dots$. Here is the small case, in that order:

# %%
solved = polynomials.barred_from_plain(*small_plain, small_delta)
small_next = polynomials.next_from_barred(*solved, small_delta)
typeset({r"\bar Q_1": solved.q[0], r"\bar E_1": solved.e[1], r"\bar Q_2": solved.q[1]})
typeset({"Q_2'": small_next.q[1], "E_1'": small_next.e[1], "Q_1'": small_next.q[0]})

# %% [markdown]
# **Proof of Theorem 3.5.** As $\phi_{i-1}$ and $\phi_{i-2}$ differ in degree, (13) determines its
# coefficients. The four forms of Lemma 3.4 are therefore equal, which gives (16) and (17). Solving
# them one unknown at a time divides only by $\bar Q_i$ and $Q_i'$, which by (12) are ratios of
# nonzero $\tau$. So they have just one solution, and it is the one that the determinants give.
#
# That completes the third move. The $2N - 1$ numbers $Q, E$ of $(0, 0)$ determine our
# $A = J^{(1,0)}$, by line 2. In the same way $Q', E'$ determine $J^{(0,1)}$, the matrix one time
# step later. The [LR transformations](lr_transformations.html) of the next part write this step
# with matrices, and find the peakons in it again.

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# SymPy checks identities in free symbols, which may take any value. Every statement is also tried
# on random rational data, in exact arithmetic. There $\delta^{(n)}$ changes at every step, and is
# once negative. A function below returns its formula's result first, and then its control's.

# %%
from fractions import Fraction
from math import prod

import numpy as np
from numpy.polynomial.polynomial import polydiv, polyval

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper.arithmetic import distance, matrix
from peakons.paper.polynomials import Moments, favard_moments, monic, power_sums, three_term
from peakons.paper.samples import Samples
from peakons.paper.symbols import kinds_of_row, symbol_lists

evidence = Evidence(folder)
samples = Samples(seed)
recurrences = [(samples.distinct(size), samples.distinct(size - 1)) for size in sizes]
interlacing_roots = [sorted(samples.distinct(2 * size - 1)) for size in sizes]
measures = [samples.measure(size, steps + 1) for size in sizes]
families = [Moments.of_measure(*measure) for measure in measures]
places = [(moments, -n, n) for moments in families for n in range(1, steps + 1)]

# %% [markdown]
# ### Favard's theorem
#
# We check the vectors $\phi_i(A)\, e_1$ of the proof. Step $i$ of its induction involves only the
# neighbours of $i$, so $N = 1$ and $3$ show every kind of step: the only one, the first, an inner
# one and the last. On random recurrences we check the theorem's equations themselves.


# %%
def first_columns(size):
    a, b = symbol_lists(size, "a b")
    tridiagonal = matrix(size, lambda i, j: a[i] if i == j else b[min(i, j)] * (abs(i - j) == 1))
    powers = [np.eye(size, dtype=object)[0]]  # e_1, A e_1, A² e_1, ...
    for _ in range(size + 1):
        powers.append(tridiagonal @ powers[-1])
    claimed = np.diag([prod(b[:i]) for i in range(size + 1)])[:, :size]

    def residual(b_squared):
        return np.array(three_term(a, b_squared)) @ np.array(powers) - claimed

    return residual([b_i**2 for b_i in b]), residual(b)


def orthogonality(a, b_squared):
    size = len(a)
    phi = three_term(a, b_squared)
    mu = favard_moments(phi, 2 * size + 2)  # with h_0 = 1

    def functional(j, i):
        """𝓛[z^j φ_i]."""
        return phi[i][: i + 1] @ mu[j : j + i + 1]

    against_lower = [functional(j, i) for i in range(size + 1) for j in range(i)]
    against_own = [functional(i, i) for i in range(size + 1)]

    def residual(h):
        return max(distance(against_lower, 0), distance(against_own, [*h, 0]))

    return residual([prod(b_squared[:i]) for i in range(size)]), residual([1, *b_squared])


evidence.claim(
    "favard",
    "For real nonzero bᵢ and a given h₀ > 0, just one functional makes the polynomials of the "
    "recurrence orthogonal, with hᵢ = (b₁⋯bᵢ)²h₀.",
    proved_on_sizes([1, 3], kinds_of_row, first_columns, "The vectors φᵢ(A)e₁", "b for b²"),
    controlled(
        recurrences, orthogonality, "𝓛[zʲφᵢ] for all j ≤ i ≤ N", "hᵢ = bᵢ²h₀, without the product"
    ),
    title="Favard's theorem",
)

# %% [markdown]
# ### Moments and weights
#
# The next three proofs are in words alone, so their checks are instances. First we go from a
# recurrence to its moments, and by (9) back to its polynomials.


# %%
def equation_9(a, b_squared):
    size = len(a)
    phi = three_term(a, b_squared)
    mu = favard_moments(phi, 2 * size + 1)

    def residual(first):
        moments = Moments(size, lambda k: mu[first + k], deltas=[])
        return distance([moments.phi(i, 0, 0) for i in range(size + 1)], phi)

    return residual(0), residual(1)


evidence.claim(
    "proposition-3.1",
    "Each orthogonal polynomial of Favard's theorem is the ratio (9) of determinants of moments.",
    controlled(recurrences, equation_9, "Determinant against recurrence", "Moments from μ₁"),
    rests_on=["favard"],
    equations=[9],
    proved_in_words=True,
)

# %% [markdown]
# For the quadrature we need rational eigenvalues, and moments that were not made from weights. So
# we choose interlacing roots for $\phi_N$ and $\phi_{N-1}$. Euclid's algorithm runs the recurrence
# backwards from those two, and Favard's theorem gives the moments.


# %%
def recurrence_backwards(last_phi, phi_before):
    phi = [phi_before, last_phi]
    while len(phi[0]) > 1:
        _, remainder = polydiv(phi[1], phi[0])
        phi.insert(0, remainder / remainder[-1])
    return phi


def quadrature(roots):
    lambdas = roots[::2]
    size = len(lambdas)
    phi = recurrence_backwards(monic(lambdas), monic(roots[1::2]))
    mu = favard_moments(phi, 2 * size)

    def residual(weights):
        not_positive = sum(c <= 0 for c in weights)
        return distance(power_sums(lambdas, weights, range(2 * size)), mu) + not_positive

    return residual(gauss_weights(lambdas, mu)), residual([mu[0] / size] * size)


evidence.claim(
    "proposition-3.2",
    "The functional of Favard's theorem is a sum over the eigenvalues, with positive weights.",
    controlled(zip(interlacing_roots), quadrature, "Quadrature against moments", "Equal weights"),
    rests_on=["favard"],
    proved_in_words=True,
)

# %% [markdown]
# For the extension, we check that $\mathscr L[z^j \phi_N]$ is zero for negative $j$.


# %%
def negative_powers(lambdas, weights, _deltas):
    size = len(lambdas)
    last_phi = monic(lambdas)
    from_mu_0 = power_sums(lambdas, weights, range(size))

    def residual(before_mu_0):
        mu = before_mu_0 + from_mu_0
        return distance([last_phi @ mu[j : j + size + 1] for j in range(steps)], 0)

    return residual(power_sums(lambdas, weights, range(-steps, 0))), residual([0] * steps)


evidence.claim(
    "negative-s",
    "If no λ is zero, the sum over the eigenvalues is the only extension of the functional to s < "
    "0 that keeps the polynomial of degree N orthogonal to every power.",
    controlled(measures, negative_powers, "Against zʲ for j < 0", "Moments before μ₀ taken as 0"),
    title="Extension to negative s",
    rests_on=["proposition-3.2"],
    proved_in_words=True,
)

# %% [markdown]
# ### The steps
#
# For Proposition 3.3 we check the two remainders of the proof, with the $\tau$ as free symbols. On
# random moments we check (10) and (11) themselves.


# %%
def remainders(old, new):
    """The lists hold τ_(i-1), τ_i and τ_(i+1), before and after a step."""
    h_below = old[1] / old[0]
    h = old[2] / old[1]
    new_h_below = new[1] / new[0]

    def residual(q, e):
        return [new_h_below - q * h_below, h - e * new_h_below]

    right = polynomials.qe_from_tau(old, new, 1)
    swapped = polynomials.qe_from_tau(new, old, 1)
    return residual(*right), residual(*swapped)


def christoffel(z, delta, qe, old, new, i):
    """Left side less right side, in the first line of (10) or (11)."""
    return (z + delta) * new[i - 1] - (old[i] + qe.q[i - 1] * old[i - 1])


def geronimus(qe, old, new, i):
    """The same for the second line."""
    return old[i] - (new[i] + qe.e[i] * new[i - 1])


def equations_10_and_11(moments, s, n):
    # Polynomials of degree N at most are equal if they agree at N + 1 points.
    z = np.array([Fraction(k) for k in range(moments.size + 1)])

    def values_at(place):
        return [polyval(z, moments.phi(i, *place)[: i + 1]) for i in range(moments.size + 1)]

    old = values_at((s, n))
    after_s = values_at((s + 1, n))
    after_n = values_at((s, n + 1))

    def residual(new, qe, delta):
        rows = range(1, moments.size + 1)
        first_lines = [christoffel(z, delta, qe, old, new, i) for i in rows]
        second_lines = [geronimus(qe, old, new, i) for i in rows]
        return distance(first_lines + second_lines, 0)

    barred = moments.qe(s, n, barred=True)
    step_in_s = residual(after_s, moments.qe(s, n), 0)
    step_in_n = residual(after_n, barred, moments.deltas[n])
    return max(step_in_s, step_in_n), residual(after_n, barred, moments.deltas[n - 1])


evidence.claim(
    "proposition-3.3",
    "For a weighted sum over N points whose first N Hankel determinants are never zero, a step in "
    "s and a step in n are both Christoffel transformations, which Geronimus transformations undo.",
    proved([symbol_lists(3, "old new")], remainders, "The two remainders", "Old and new τ swapped"),
    controlled(places, equations_10_and_11, "Equations (10) to (12)", "δ of the step before"),
    rests_on=["proposition-3.1", "negative-s"],
    equations=[10, 11, 12],
)

# %% [markdown]
# For Lemma 3.4 we make both substitutions of the proof, with the polynomials, $Q$ and $E$ as free
# symbols. Row $i$ involves only its neighbours, so $N = 1$ and $3$ show every kind of row. On
# random moments, each of the four forms must give the polynomials of (9).


# %%
def equation_13(z, phi, recurrence):
    """Left side less right side, for each i."""
    a = dict(enumerate(recurrence.a, start=1))
    b_squared = [0, *recurrence.b_squared]
    right_sides = {i: phi[i] + a[i] * phi[i - 1] + b_squared[i - 1] * phi[i - 2] for i in a}
    return np.array([z * phi[i - 1] - right_sides[i] for i in a])


def there_and_back(size):
    free_q, free_e, free_phi, z, delta = symbol_lists(size + 1, "q e phi", "z delta")
    qe = polynomials.QE(free_q[:size], [0, *free_e[: size - 1], 0])
    phi = [*free_phi, 0]  # so that phi[-1] is 0
    rows = range(1, size + 1)

    new = [(phi[i] + qe.q[i - 1] * phi[i - 1]) / (z + delta) for i in rows] + [0]
    leaving = [(z + delta) * geronimus(qe, phi, new, i - 1) for i in rows]
    old = [phi[i] + qe.e[i] * phi[i - 1] for i in range(size + 1)]
    arriving = [christoffel(z, delta, qe, old, phi, i) for i in rows]

    before = equation_13(z, phi, coefficients_before(*qe, delta))
    after = equation_13(z, phi, coefficients_after(*qe, delta))
    return [before - leaving, after - arriving], [after - leaving, before - arriving]


def four_forms(moments, s, n):
    phi = [moments.phi(i, s, n) for i in range(moments.size + 1)]

    def residual(recurrence):
        return distance(three_term(*recurrence), phi)

    arriving = moments.qe(s, n - 1, barred=True)
    forms = [
        coefficients_before(*moments.qe(s, n), 0),
        coefficients_after(*moments.qe(s - 1, n), 0),
        coefficients_before(*moments.qe(s, n, barred=True), moments.deltas[n]),
        coefficients_after(*arriving, moments.deltas[n - 1]),
    ]
    return max(map(residual, forms)), residual(coefficients_after(*arriving, moments.deltas[n]))


evidence.claim(
    "lemma-3.4",
    "Where the first N Hankel determinants are not zero, the coefficients of the three-term "
    "recurrence have four equal forms in Q and E.",
    proved_on_sizes(
        [1, 3], kinds_of_row, there_and_back, "The rows of (13)", "Leaving and arriving mixed up"
    ),
    controlled(places, four_forms, "Each form against the determinants", "δ⁽ⁿ⁾ for δ⁽ⁿ⁻¹⁾"),
    rests_on=["proposition-3.3"],
    equations=[13, 14, 15],
)

# %% [markdown]
# Last, we solve (16) and (17), and compare the result with the $Q$ and $E$ of (12).


# %%
def recursions(moments, s, n):
    delta = moments.deltas[n]
    from_tau = np.concatenate([*moments.qe(s, n, barred=True), *moments.qe(s - 1, n + 1)])
    barred = polynomials.barred_from_plain(*moments.qe(s, n), delta)

    def residual(delta_of_17):
        new = polynomials.next_from_barred(*barred, delta_of_17)
        return distance(np.concatenate([*barred, *new]), from_tau)

    return residual(delta), residual(0)


evidence.claim(
    "theorem-3.5",
    "Where the first N Hankel determinants are not zero, the recursions (16) and (17) carry Q and "
    "E from (s, n) to (s − 1, n + 1).",
    controlled(places, recursions, "Recursions against determinants", "(17) without its δ"),
    rests_on=["lemma-3.4"],
    equations=[16, 17],
    proved_in_words=True,
)
