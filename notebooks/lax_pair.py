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
# The Camassa–Holm equation describes waves of height $u(x, t)$ in shallow water:
#
# {% include "equation-1.md" %}
#
# It has solutions made of $N$ peaked waves, or *peakons*, with amplitudes $p_i(t)$ and positions
# $x_i(t)$:
#
# {% include "equation-2.md" %}
#
# The paper looks for a way to move them in discrete time steps. Its section 2 first asks: what
# stays fixed while peakons move, so that a step should keep it too?
#
# **The answer is $N$ eigenvalues.** The peakons fit into a symmetric matrix whose eigenvalues never
# change, and whose inverse is tridiagonal. That matters because tridiagonal matrices lead to
# [orthogonal polynomials](orthogonal_polynomials.html), and those have a natural discrete time.
# Every statement of section 2 holds as printed, apart from one slip of the pen. We prove each for
# any $N$.
#
# Throughout, the amplitudes are positive and $x_1 > \dots > x_N$. We write $y_i = e^{x_i}$, which
# makes every formula algebraic. Equations and statements carry the paper's numbers.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
seed = 2

# %%
from peakons.paper import lax
from peakons.paper.lax import commutator, projection
from peakons.paper.samples import SMALL_PEAKONS
from peakons.presentation.typeset import typeset

# %% [markdown]
# ## How peakons move
#
# Peakons $j < i$ are *ahead* of peakon $i$, and peakons $j > i$ are *behind* it. The wave (2)
# solves (1) if they obey the *peakon ODE*
#
# {% include "equation-3.md" %}
#
# **The small case.** We carry the following two peakons through the whole paper, because their
# numbers stay small enough to follow with a pencil. The taller one is behind, and is catching up.

# %%
small_p, small_y = SMALL_PEAKONS
small_dp, small_dx = lax.velocities(small_p, small_y)
typeset({"p": small_p, "y": small_y, r"\dot p": small_dp, r"\dot x": small_dx})

# %% [markdown]
# **Proof of equations (1) to (3).** As $u$ has corners, we read (1) in the sense of distributions,
# in the form $F - F_{xx} + G_x = 0$ with $F = u_t + uu_x$ and $G = u^2 + u_x^2/2$. Between the
# peaks $u_{xx} = u$, and the terms of (1) cancel. It remains to see that neither $F$ nor $F_x - G$
# jumps at a peak.
#
# Let brackets denote the jump at $x_i$, from left to right, and let $m$ be the mean of the two
# slopes there. By (2), $u$ and $u_{xx}$ have the same value on both sides, while $[u_x] = -2p_i$,
# $[u_t] = 2 p_i \dot x_i$ and $[u_{tx}] = -2 \dot p_i$. Hence
#
# $$[F] = 2 p_i\, (\dot x_i - u), \qquad [F_x - G] = -2\, (\dot p_i + p_i m).$$
#
# Both are zero, because (3) says just that $\dot x_i = u(x_i)$ and $\dot p_i = -p_i m$.
#
# ## The Lax matrix
#
# The *Lax matrix* of the peakons is the symmetric matrix
#
# $$\mathcal A_{ij} = \sqrt{p_i p_j}\, e^{-|x_i - x_j|/2}.$$
#
# Let $\Pi(\mathcal A)$ be half its strictly lower part minus half its strictly upper part, so that
# $\Pi(\mathcal A)$ is antisymmetric. **Proposition 2.1** says that under (3) the matrix obeys a
# *Lax equation*, one whose right side is a commutator:
#
# {% include "equation-4.md" %}
#
# The matrix contains only differences of the $x_i$, so (4) gives (3) back up to a common drift. In
# the small case, the diagonal of the commutator is the $\dot p$ that we found above.

# %%
small_lax = lax.lax_matrix(small_p, small_y)
small_pi = projection(small_lax)
small_rate = commutator(small_lax, small_pi)
typeset({r"\mathcal A": small_lax, r"\Pi": small_pi, r"\mathcal A\Pi - \Pi\mathcal A": small_rate})

# %% [markdown]
# **Proof of Proposition 2.1.** Both sides of (4) are symmetric, so take $i \le j$. Then
# $\mathcal A_{ij} = \sqrt{p_i p_j y_j/y_i}$, and its logarithmic derivative under (3) is
#
# $$\frac{\dot{\mathcal A}_{ij}}{\mathcal A_{ij}} = -\sum_{k<i} \frac{p_k y_i}{y_k}
# + \frac{p_j - p_i}{2} + \sum_{k>j} \frac{p_k y_k}{y_j}.$$
#
# By the definition of $\Pi$, the same entry of the commutator is
#
# $$\sum_k \frac{\mathrm{sign}(k - i) + \mathrm{sign}(k - j)}{2}\,
# \mathcal A_{ik} \mathcal A_{kj}.$$
#
# Divide it by $\mathcal A_{ij}$. The terms $k < i$ give the first sum above, and the terms $k > j$
# the last. The terms $k = i$ and $k = j$ give $(p_j - p_i)/2$, and those between are zero.
#
# ## The eigenvalues stay fixed
#
# A Lax equation keeps the eigenvalues $\sigma_i$, and only rotates the eigenvectors $\Psi_i$.
# **Equation (5)**, the *Lax pair*, says so:
#
# $$\mathcal A \Psi_i = \sigma_i \Psi_i, \qquad \dot\Psi_i = -\Pi(\mathcal A)\, \Psi_i. \tag{5}$$
#
# Precisely, (4) holds on an interval of time if and only if there are constants $\sigma_i$ and an
# orthonormal basis $\Psi_1(t), \dots, \Psi_N(t)$ that obey (5) on it.
#
# **Proof of equation (5).** Write $\Pi$ for $\Pi(\mathcal A)$. Let $\sigma$ be a constant, let
# $\Psi$ obey $\dot\Psi = -\Pi\Psi$, and put $r = \mathcal A \Psi - \sigma \Psi$. By the product
# rule,
#
# $$\dot r + \Pi r = \bigl(\dot{\mathcal A} - \mathcal A \Pi + \Pi \mathcal A\bigr)\, \Psi.$$
#
# Suppose that (4) holds. At one instant the symmetric $\mathcal A$ has an orthonormal basis of
# eigenvectors $\Psi_i$, with eigenvalues $\sigma_i$. Continue each vector by
# $\dot\Psi_i = -\Pi\Psi_i$. That equation is linear with continuous coefficients, so it has a
# solution on the whole interval. As $\Pi$ is antisymmetric, the inner product of any two solutions
# is constant, and the basis stays orthonormal. By the identity above and (4), each
# $r_i = \mathcal A \Psi_i - \sigma_i \Psi_i$ solves that same equation, so its length is constant
# too. It starts at zero and therefore stays zero, which is (5). As the $\Psi_i$ are a basis, the
# $\sigma_i$ are all the eigenvalues at every time.
#
# Conversely, if (5) holds then every $r_i$ is zero. The matrix in parentheses then sends a whole
# basis to zero, so it is zero, which is (4).
#
# ## The inverse is tridiagonal
#
# A symmetric matrix $S$ is *semiseparable* if $S_{ij} = u_i v_j$ for $j \le i$. The numbers $u_i$
# and $v_i$ are its *generators*, and have nothing to do with the wave $u$. The paper gives these
# **generators of 𝒜**:
#
# $$u_i = \sqrt{p_i\, y_i/y_1}, \qquad v_i = \sqrt{p_i\, y_1/y_i}.$$
#
# **Proof of the generators of 𝒜.** For $j \le i$ we have $x_j \ge x_i$, so
# $\mathcal A_{ij} = \sqrt{p_i p_j y_i/y_j}$. That is $u_i v_j$.
#
# **Proposition 2.2** says that if a semiseparable $S$ is invertible, and none of its generators is
# zero, then $S^{-1}$ is tridiagonal.
#
# **Proof of Proposition 2.2.** Let $D$ be the bidiagonal matrix that divides each row $i$ by $u_i$,
# and then subtracts from each row but the first the one above it. Put $\Delta = D S D^\top$. The
# divisions leave $S_{ij}/(u_i u_j) = v_k/u_k$, where $k$ is the smaller of $i$ and $j$. The
# subtractions, of rows and of columns, then leave only a diagonal:
#
# $$\Delta_{11} = \frac{v_1}{u_1}, \qquad
# \Delta_{ii} = \frac{v_i}{u_i} - \frac{v_{i-1}}{u_{i-1}}.$$
#
# As $D$ and $S$ are invertible, so is $\Delta$, and $S^{-1} = D^\top \Delta^{-1} D$ is tridiagonal.
#
# So there are two matrices: the full one, script $\mathcal A$, and the tridiagonal one, plain
# $A = \mathcal A^{-1}$. Put $g_i = y_{i+1}/y_i$, with $g_0 = g_N = 0$ at the ends. **Equation (6)**
# gives the diagonal $a_i$ and the off-diagonal $b_i$ of $A$:
#
# $$\begin{aligned}
# a_i &= \frac{1}{p_i} \frac{1 - g_{i-1} g_i}{(1 - g_{i-1})(1 - g_i)}, \\
# b_i &= -\frac{1}{\sqrt{p_i p_{i+1}}} \frac{\sqrt{g_i}}{1 - g_i}.
# \end{aligned} \tag{6}$$
#
# Its eigenvalues are $\lambda_i = 1/\sigma_i$. The rest of the paper works with $A$ and $\lambda$.
# Here is $A$ in the small case:

# %%
small_a = lax.tridiagonal(small_p, small_y)
typeset({"g_1": small_y[1] / small_y[0], "A": small_a, r"A\mathcal A": small_a @ small_lax})

# %% [markdown]
# **Proof of equation (6).** With the generators of $\mathcal A$, the last proof gives
# $\Delta_{ii} = (1 - g_{i-1})\, y_1/y_i$. That is positive because the positions descend. So
# $\mathcal A$ is positive definite, and hence invertible. The entries of $D^\top \Delta^{-1} D$ are
#
# $$a_i = \frac{1}{u_i^2} \Bigl(\frac{1}{\Delta_{ii}} + \frac{1}{\Delta_{i+1,i+1}}\Bigr), \qquad
# b_i = -\frac{1}{u_i u_{i+1} \Delta_{i+1,i+1}},$$
#
# where $a_N$ has only its first term. Putting in $u$ and $\Delta$ gives (6).
#
# The same factors give $\det \mathcal A = \prod_i p_i\, (1 - g_{i-1})$. This and the trace
# $\sum_i p_i$ are fixed by the eigenvalues, so no $p_i$ and no $1 - g_i$ can approach zero. That is
# why positive peakons stay positive, and keep their order, for all time.
#
# <span id="erratum-semiseparable"></span>**A slip of the pen.** The line after (5) in the paper
# calls $\mathcal A$ itself tridiagonal. None of its entries is zero, so that is wrong for
# $N \ge 3$. It is the inverse that is tridiagonal, as the paper goes on to say.
#
# ## The flow of the inverse
#
# **Theorem 2.3** says that under (3) the tridiagonal matrix obeys a Lax equation too:
#
# $$\dot A = A\, \Pi(A^{-1}) - \Pi(A^{-1})\, A. \tag{7}$$
#
# **Proof of Theorem 2.3.** Differentiating $A \mathcal A = I$ gives
# $\dot A = -A \dot{\mathcal A} A$. With (4) for $\dot{\mathcal A}$, that multiplies out to (7).
#
# The Toda lattice, a chain of springs whose discrete time is well known, obeys (7) with $\Pi(A)$ in
# place of $\Pi(A^{-1})$. The paper builds on this likeness.

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# SymPy checks identities in free symbols, which may take any value. Often a formula has only a few
# kinds of term, however large $N$ is. We then list the kinds, and the check fails unless its values
# of $N$ show them all. Most statements are also tried on random peakons, in exact arithmetic. A
# function below returns its formula's result first, and then its control's.

# %%
import numpy as np
import sympy
from mpmath import mp

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper.arithmetic import distance, identity, inverse, matrix, shifted, sqrt
from peakons.paper.dual import Dual
from peakons.paper.samples import Samples
from peakons.paper.symbols import matrix_symbols, multiplied_out, put, symbol_lists

evidence = Evidence(folder)
samples = Samples(seed)
states = [samples.peakons(size) for size in sizes]

# %% [markdown]
# The symbolic checks need peakons made of free symbols, and the time derivative of a formula.


# %%
def free_peakons(size):
    """p and y as squares of symbols, so that their roots can be taken, and one more symbol."""
    roots_of_p, roots_of_y, extra = symbol_lists(size, "a b", "w")
    return [root**2 for root in roots_of_p], [root**2 for root in roots_of_y], extra


def rate(f, variables, their_rates):
    """df/dt by the chain rule, where f is a rational function of the roots of the variables."""
    roots = map(sqrt, variables)
    return sum(f.diff(root) * speed / (2 * root) for root, speed in zip(roots, their_rates))


# %% [markdown]
# ### The peakon ODE
#
# We check that the two forms of (1) agree, and that nothing jumps at a peak. A jump is a part from
# that peakon alone, plus one term for each other peakon, ahead or behind. So $N = 1$ and $2$ show
# every kind of term.


# %%
def two_forms():
    x, t = sympy.symbols("x t")
    u = sympy.Function("u")(x, t)
    u_t, u_x, u_xx, u_xxx = u.diff(t), u.diff(x), u.diff(x, 2), u.diff(x, 3)
    F = u_t + u * u_x
    G = u**2 + u_x**2 / 2
    printed = u_t - u_xx.diff(t) + 3 * u * u_x - 2 * u_x * u_xx - u * u_xxx
    return sympy.expand(F - F.diff(x, 2) + G.diff(x) - printed)


forms_differ_by = two_forms()


def peaks(size):
    p, y, w = free_peakons(size)  # w is e^x
    dp, dx = lax.velocities(p, y)
    dy = np.multiply(y, dx)

    def continuous_parts(k):
        """F and F_x - G where k peakons are ahead of x, under (3) and under the control."""
        u = sum(p[j] * (w / y[j] if j < k else y[j] / w) for j in range(size))
        u_x = w * u.diff(w)
        G = u**2 + u_x**2 / 2
        growing = rate(u, p, dp)
        carried = rate(u, y, dy) + u * u_x
        return np.array([[F, w * F.diff(w) - G] for F in (carried + growing, carried - growing)])

    parts = [continuous_parts(k) for k in range(size + 1)]
    at = np.vectorize(put, otypes=[object], excluded={1, 2})
    jumps = np.array([at(parts[i] - parts[i + 1], w, y[i]) for i in range(size)])
    return [forms_differ_by, jumps[:, 0]], jumps[:, 1]


evidence.claim(
    "peakon-ode",
    "While the positions descend, the sum of peakons (2) is a weak solution of (1) if p and x "
    "obey (3).",
    proved_on_sizes(
        [1, 2], lambda N: {min(N, 2)}, peaks, "The jumps at each peak", "dp/dt with the other sign"
    ),
    title="Equations (1) to (3)",
    equations=[1, 3],
)

# %% [markdown]
# ### The Lax equation
#
# On either side of (4), entry $(i, j)$ is a part from peakons $i$ and $j$ alone, plus one term for
# each other peakon $k$. A term involves one, two or three different peakons, so $N = 1, 2, 3$ show
# every kind. On random peakons we take the derivative exactly, by carrying a rate beside each
# number.


# %%
def equation_4(a, a_dot):
    right_side = commutator(a, projection(a))
    return a_dot - right_side, a_dot - 2 * right_side


def along_the_flow(build, p, y):
    """The matrix build(p, y) and its exact time derivative under (3)."""
    dp, dx = lax.velocities(p, y)
    moving_p = [Dual(p_i, dp_i) for p_i, dp_i in zip(p, dp)]
    moving_y = [Dual(y_i, y_i * dx_i) for y_i, dx_i in zip(y, dx)]
    moving = build(moving_p, moving_y)
    values = matrix(len(p), lambda i, j: moving[i, j].value)
    rates = matrix(len(p), lambda i, j: moving[i, j].rate)
    return values, rates


def equation_4_in_symbols(size):
    p, y, _ = free_peakons(size)
    dp, dx = lax.velocities(p, y)
    speeds = [*dp, *np.multiply(y, dx)]
    a = lax.lax_matrix(p, y)
    return equation_4(a, matrix(size, lambda i, j: rate(a[i, j], [*p, *y], speeds)))


def equation_4_on_numbers(p, y):
    a, a_dot = along_the_flow(lax.lax_matrix, p, y)
    return [distance(rest, 0) for rest in equation_4(a, a_dot)]


evidence.claim(
    "proposition-2.1",
    "For positive amplitudes and descending positions, the peakon ODE (3) makes the matrix 𝒜 obey "
    "the Lax equation (4).",
    proved_on_sizes(
        [1, 2, 3],
        lambda N: {min(N, 3)},
        equation_4_in_symbols,
        "Every term of (4)",
        "Π without its halves",
    ),
    controlled(
        states, equation_4_on_numbers, "Derivative of 𝒜 against (4)", "Π without its halves"
    ),
    rests_on=["peakon-ode"],
    equations=[4],
)

# %% [markdown]
# ### Both equations of the pair
#
# We check the two identities of the proof for matrices of any size: that for $\dot r$, and that
# inner products are constant. The columns of $\Psi$ are the vectors, and $\Pi = K - K^\top$ stands
# for any antisymmetric matrix.


# %%
def moving_basis(a, a_dot, half, psi, sigma):
    pi = half - half.T
    r = a @ psi - psi @ sigma

    def identities(psi_dot):
        r_dot = a_dot @ psi + a @ psi_dot - psi_dot @ sigma
        rate_of_r = r_dot + pi @ r - (a_dot - commutator(a, pi)) @ psi
        rate_of_products = psi_dot.T @ psi + psi.T @ psi_dot
        return [multiplied_out(rate_of_r), multiplied_out(rate_of_products)]

    return identities(-pi @ psi), identities(pi @ psi)


in_any_size = proved(
    [matrix_symbols("A Adot K Psi Sigma")],
    moving_basis,
    "The rates of r and of the inner products",
    "+Π for −Π",
)

# %% [markdown]
# By another route, we find the unit eigenvectors at two times $10^{-20}$ apart, to 50 digits. The
# error of their difference quotient is proportional to that interval, and we allow $10^{-15}$.


# %%
def eigensystem(a):
    """The eigenvalues, and the unit eigenvectors whose first entries are positive."""
    sigma, psi = mp.eigsy(mp.matrix(a.tolist()))
    psi = np.array(psi.tolist())
    return np.array(list(sigma)), psi * [mp.sign(first) for first in psi[0]]


@mp.workdps(50)
def difference_quotients(exact_p, exact_y):
    interval = mp.mpf(10) ** -20
    p = [mp.convert(p_i) for p_i in exact_p]
    y = [mp.convert(y_i) for y_i in exact_y]
    dp, dx = lax.velocities(p, y)
    later_p = [p_i + interval * dp_i for p_i, dp_i in zip(p, dp)]
    later_y = [y_i * mp.exp(interval * dx_i) for y_i, dx_i in zip(y, dx)]

    a = lax.lax_matrix(p, y)
    sigma, psi = eigensystem(a)
    later_sigma, later_psi = eigensystem(lax.lax_matrix(later_p, later_y))
    drift = distance((later_sigma - sigma) / interval, 0)
    psi_dot = (later_psi - psi) / interval
    turned = projection(a) @ psi
    return max(drift, distance(psi_dot, -turned)), max(drift, distance(psi_dot, turned))


evidence.claim(
    "equation-5",
    "While positive peakons with descending positions obey (3), the eigenvalues of 𝒜 stay fixed, "
    "and the antisymmetric matrix −Π(𝒜) rotates an orthonormal basis of its eigenvectors.",
    in_any_size,
    controlled(
        states,
        difference_quotients,
        "Rates of σ and Ψ",
        "+Π for −Π",
        method="high precision",
        tolerance=1e-15,
    ),
    title="Equation (5)",
    rests_on=["proposition-2.1"],
    equations=[5],
)

# %% [markdown]
# ### The inverse
#
# A product $u_i v_j$ involves only the peakons $i$, $j$ and 1, so $N = 3$ shows every way in which
# those can coincide or differ.


# %%
def coincidences(size):
    return {(j == 0, i == j) for i in range(size) for j in range(i + 1)}


def products(size):
    p, y, _ = free_peakons(size)
    u, v = lax.generators(p, y)
    a = lax.lax_matrix(p, y)
    return lax.semiseparable(u, v) - a, lax.semiseparable(v, u) - a


evidence.claim(
    "generators",
    "For positive amplitudes and descending positions, 𝒜 is semiseparable: on and below its "
    "diagonal it is uᵢvⱼ, with the paper's u and v.",
    proved_on_sizes([3], coincidences, products, "Their products against 𝒜", "u and v swapped"),
    title="Generators of 𝒜",
)

# %% [markdown]
# Entry $(i, j)$ of $\Delta$ involves only the indices $i - 1, i, j - 1, j$. So $N = 4$ shows every
# kind of entry above the diagonal: in the first row or a later one, next to the diagonal or farther
# off. We also invert semiseparable matrices whose generators have opposite signs.


# %%
def beyond(width, square):
    """The entries that lie more than `width` places from the diagonal, and zeros for the rest."""
    return matrix(len(square), lambda i, j: square[i, j] if abs(i - j) > width else 0)


def above_the_diagonal(size):
    return {(i == 0, min(j - i, 2)) for j in range(size) for i in range(j)}


def differenced(size):
    u, v = symbol_lists(size, "u v")
    s = lax.semiseparable(u, v)

    def delta_with(divisors):
        divided = s / np.outer(divisors, divisors)
        by_rows = np.diff(divided, axis=0, prepend=0)
        return np.diff(by_rows, axis=1, prepend=0)

    diagonal = np.diag(np.diff(np.divide(v, u), prepend=0))
    return delta_with(u) - diagonal, beyond(0, delta_with(v))


def outside_the_band(square):
    return distance(beyond(1, square), 0)


def band_of_the_inverse(p, y):
    s = lax.semiseparable([-y_i for y_i in y], p)
    return outside_the_band(inverse(s)), outside_the_band(inverse(shifted(s, -1)))


evidence.claim(
    "proposition-2.2",
    "An invertible symmetric semiseparable matrix with nonzero generators has a tridiagonal "
    "inverse.",
    proved_on_sizes([4], above_the_diagonal, differenced, "DSDᵀ is diagonal", "Rows divided by v"),
    controlled(states, band_of_the_inverse, "Inverse outside the band", "A diagonal added to S"),
)

# %% [markdown]
# For the slip of the pen, we look for the band in both $\mathcal A^{-1}$ and $\mathcal A$.


# %%
def which_is_tridiagonal(p, y):
    a = lax.lax_matrix(p, y)
    return outside_the_band(inverse(a)), outside_the_band(a)


evidence.claim(
    "erratum-semiseparable",
    "For positive amplitudes and descending positions, it is the inverse of 𝒜 that is tridiagonal.",
    controlled(
        states, which_is_tridiagonal, "𝒜⁻¹ outside the band", "𝒜 is tridiagonal", printed=True
    ),
    title="After (5)",
    rests_on=["generators", "proposition-2.2"],
)

# %% [markdown]
# We check (6) by multiplying it with $\mathcal A$. Entry $(i, j)$ of the product involves only the
# peakons $i - 1, i, i + 1$ and $j$. Apart from $N = 1$, the case $N = 4$ therefore shows every kind
# of entry: in the first row, an inner one or the last, with $j$ among those neighbours or beyond
# them on either side.


# %%
def kinds_of_entry(size):
    return {(i == 0, i == size - 1, max(-2, min(j - i, 2))) for i, j in np.ndindex(size, size)}


def equation_6(p, y):
    """A𝒜 - I, as the parts from the a and from the b added, and for the control subtracted."""
    a = lax.tridiagonal(p, y)
    script_a = lax.lax_matrix(p, y)
    from_diagonal = np.diag(a)[:, None] * script_a - identity(len(p))
    from_off_diagonal = beyond(0, a) @ script_a
    return from_diagonal + from_off_diagonal, from_diagonal - from_off_diagonal


def equation_6_in_symbols(size):
    p, y, _ = free_peakons(size)
    return equation_6(p, y)


def equation_6_on_numbers(p, y):
    return [distance(rest, 0) for rest in equation_6(p, y)]


evidence.claim(
    "equation-6",
    "For positive amplitudes and descending positions, (6) gives the entries of the tridiagonal "
    "inverse A of 𝒜.",
    proved_on_sizes(
        [1, 4],
        kinds_of_entry,
        equation_6_in_symbols,
        "Every kind of entry of A𝒜",
        "b with the other sign",
    ),
    controlled(states, equation_6_on_numbers, "A𝒜 against the identity", "b with the other sign"),
    title="Equation (6)",
    rests_on=["generators", "proposition-2.2"],
    equations=[6],
)

# %% [markdown]
# Last, we multiply out the proof of Theorem 2.3 for matrices of any size, and differentiate (6) on
# random peakons.


# %%
def from_4_to_7(a, pi):
    def residual(a_dot):
        return multiplied_out(a_dot - commutator(a, pi))

    script_a_dot = commutator(inverse(a), pi)
    return residual(-a @ script_a_dot @ a), residual(-a @ a @ script_a_dot)


def equation_7(p, y):
    a, a_dot = along_the_flow(lax.tridiagonal, p, y)
    return [distance(a_dot, commutator(a, projection(driver))) for driver in (inverse(a), a)]


evidence.claim(
    "theorem-2.3",
    "While positive peakons with descending positions obey (3), the tridiagonal inverse A obeys "
    "the Lax equation (7), with Π(A⁻¹) in its commutator.",
    proved(
        [matrix_symbols("A Pi")], from_4_to_7, "From (4) to (7)", "The rule for numbers, with −A²"
    ),
    controlled(states, equation_7, "Derivative of (6) against (7)", "Toda's Π(A)"),
    rests_on=["proposition-2.1", "equation-6"],
    equations=[7],
)
