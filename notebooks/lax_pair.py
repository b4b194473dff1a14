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
# $$u_t - u_{xxt} + 3uu_x - 2u_x u_{xx} - uu_{xxx} = 0. \tag{1}$$
#
# It has solutions made of $N$ peaked waves, or *peakons*, with amplitudes $p_i(t)$ and positions
# $x_1(t) > \dots > x_N(t)$:
#
# $$u = \sum_{i=1}^N p_i\, e^{-|x - x_i|}. \tag{2}$$
#
# The paper looks for a way to move them in discrete time. Its section 2 begins by turning their
# motion into a flow of tridiagonal matrices that keeps the eigenvalues. Such matrices lead to
# [orthogonal polynomials](orthogonal_polynomials.html), and those have a natural discrete time.
#
# Equations carry the paper's numbers, and we write $y_i = e^{x_i}$, which makes every formula
# algebraic.
#
# **How to read these pages.** A proof for every $N$ is an argument *in words*. Where it needs
# identities, SymPy checks them *by machine*, in *free symbols*, which may take any value. Induction
# and positivity are left to the words. Often a formula has only a few kinds of term, however large
# $N$ is. The words then list the kinds, and SymPy's check fails unless its values of $N$ show them
# all. Most statements are also tested on random examples, or *instances*, which is evidence and not
# proof. A box reports the result. Every check in it also runs a *control*, a plausible mistake that
# it must reject.

# %% tags=["parameters"]
folder = None  # where to save the results
sizes = [1, 2, 3, 4, 5, 6]
seed = 2

# %%
import numpy as np
import sympy
from mpmath import mp

from peakons.ledger.checks import controlled, proved, proved_on_sizes
from peakons.ledger.evidence import Evidence
from peakons.paper import lax
from peakons.paper.arithmetic import distance, identity, inverse, matrix, shifted, sqrt
from peakons.paper.dual import Dual
from peakons.paper.lax import commutator, projection
from peakons.paper.samples import SMALL_PEAKONS, Samples
from peakons.paper.symbols import matrix_symbols, multiplied_out, put, symbol_lists
from peakons.presentation.typeset import typeset

evidence, samples = Evidence(folder), Samples(seed)
states = [samples.peakons(size) for size in sizes]

# %% [markdown]
# ## How peakons move
#
# Peakons $j < i$ are *ahead* of peakon $i$, and peakons $j > i$ are *behind* it. With positive
# amplitudes they keep that order, and obey the peakon ODE
#
# $$\begin{aligned}
# \dot p_i &= -p_i \sum_{j<i} p_j e^{x_i - x_j} + p_i \sum_{j>i} p_j e^{x_j - x_i}, \\
# \dot x_i &= \sum_{j<i} p_j e^{x_i - x_j} + p_i + \sum_{j>i} p_j e^{x_j - x_i}.
# \end{aligned} \tag{3}$$
#
# **The small case.** We carry these two peakons through the whole paper. Their numbers stay small
# enough to follow with a pencil. The taller one is behind, and is catching up.

# %%
dp, dx = lax.velocities(*SMALL_PEAKONS)
typeset({"p": SMALL_PEAKONS[0], "y": SMALL_PEAKONS[1], r"\dot p": dp, r"\dot x": dx})

# %% [markdown]
# **Proof for every $N$** that (2) and (3) solve (1). As $u$ has corners, we read (1) in the sense
# of distributions, in the form $F - F_{xx} + G_x = 0$ with $F = u_t + uu_x$ and
# $G = u^2 + u_x^2/2$. Between the peaks $u_{xx} = u$, and (1) holds term by term. At each peak,
# $F$ must not jump, and $F_x$ must jump by as much as $G$.
#
# *In words:* $F$ and $G$ are quadratic in $u$. Products without peakon $i$'s own exponential are
# smooth at $x_i$, and do not jump. The rest are linear in the other peakons, as $\dot p_i$ and
# $\dot x_i$ are. So a jump at $x_i$ is a part from peakon $i$ alone, plus one term for each other
# peakon. That term depends only on the two, and on which is ahead. The case $N = 1$ shows that the
# first part is zero, and $N = 2$ that a peakon added ahead or behind adds zero. Induction on $N$
# does the rest. *By machine:* SymPy checks that the two forms of (1) agree, and the jumps in those
# two cases, with every $p$ and $y$ a free symbol.


# %%
def free_peakons(size):
    """p and y as squares of symbols, so that their roots are symbols, and one more symbol."""
    root_p, root_y, extra = symbol_lists(size, "a b", "w")
    return [a**2 for a in root_p], [b**2 for b in root_y], extra


def rate(f, p, y, dp, dx):
    """df/dt by the chain rule, where f is a rational function of the roots of p and y."""
    by_p = sum(f.diff(sqrt(p_i)) * v / (2 * sqrt(p_i)) for p_i, v in zip(p, dp))
    return by_p + sum(f.diff(sqrt(y_i)) * v * sqrt(y_i) / 2 for y_i, v in zip(y, dx))


def two_forms():
    x, t = sympy.symbols("x t")
    u = sympy.Function("u")(x, t)
    u_t, u_x, u_xx, u_xxx = u.diff(t), u.diff(x), u.diff(x, 2), u.diff(x, 3)
    F, G = u_t + u * u_x, u**2 + u_x**2 / 2
    printed = u_t - u_xx.diff(t) + 3 * u * u_x - 2 * u_x * u_xx - u * u_xxx
    return sympy.expand(F - F.diff(x, 2) + G.diff(x) - printed)


def peaks(size):
    p, y, w = free_peakons(size)  # w is e^x
    dp, dx = lax.velocities(p, y)

    def continuous_parts(k, dp):
        """F and F_x - G, where k peakons are ahead of x."""
        u = sum(p[j] * (w / y[j] if j < k else y[j] / w) for j in range(size))
        u_x = w * u.diff(w)
        F, G = rate(u, p, y, dp, dx) + u * u_x, u**2 + u_x**2 / 2
        return np.array([F, w * F.diff(w) - G])

    def jumps(dp):
        parts = [continuous_parts(k, dp) for k in range(size + 1)]
        return [[put(f, w, y[i]) for f in parts[i] - parts[i + 1]] for i in range(size)]

    return [two_forms(), jumps(dp)], jumps([-v for v in dp])


evidence.claim(
    "peakon-ode",
    "The sum of peakons (2) is a weak solution of (1) when p and x obey (3).",
    proved_on_sizes(
        [1, 2], lambda N: {min(N, 2)}, peaks, "The jumps at each peak", "dp/dt with the other sign"
    ),
    title="Equations (1) to (3)",
    equations=[1, 3],
)

# %% [markdown]
# ## The Lax matrix
#
# Put the peakons into the symmetric matrix
# $\mathcal A_{ij} = \sqrt{p_i p_j}\, e^{-|x_i - x_j|/2}$. Let $\Pi(\mathcal A)$ be half its
# strictly lower part minus half its strictly upper part. **Proposition 2.1** says that (3) is a
# *Lax equation*, one whose right side is a commutator:
#
# $$\dot{\mathcal A} = \mathcal A\, \Pi(\mathcal A) - \Pi(\mathcal A)\, \mathcal A. \tag{4}$$
#
# The matrix contains only differences of the $x_i$, so (4) gives (3) back up to a common drift. In
# the small case, the diagonal of the commutator is the $\dot p$ that we found above.

# %%
small = lax.lax_matrix(*SMALL_PEAKONS)
pi = projection(small)
typeset({r"\mathcal A": small, r"\Pi": pi, r"\mathcal A\Pi - \Pi\mathcal A": commutator(small, pi)})

# %% [markdown]
# **Proof for every $N$.** *In words:* on either side of (4), entry $(i, j)$ is a part from peakons
# $i$ and $j$ alone, plus one term for each other peakon $k$. That term depends only on those three,
# and on whether $k$ is ahead of both, between them or behind both. So the base cases are $N = 1$
# for the diagonal and $N = 2$ off it, and $N = 2$ and $3$ show that one more peakon, wherever it
# stands, adds the same term to both sides. *By machine:* (4) for $N = 1, 2, 3$ in free symbols,
# through the same functions as the instances.


# %%
def equation_4(a, a_dot):
    pi = projection(a)
    return a_dot - commutator(a, pi), a_dot - commutator(a, 2 * pi)


def in_symbols(size):
    p, y, _ = free_peakons(size)
    a, velocities = lax.lax_matrix(p, y), lax.velocities(p, y)
    return equation_4(a, matrix(size, lambda i, j: rate(a[i, j], p, y, *velocities)))


def along_the_flow(build, p, y):
    """The matrix build(p, y) and its exact time derivative under (3)."""
    dp, dx = lax.velocities(p, y)
    moving = build([Dual(a, v) for a, v in zip(p, dp)], [Dual(b, b * v) for b, v in zip(y, dx)])
    return build(p, y), matrix(len(p), lambda i, j: moving[i, j].rate)


def on_numbers(p, y):
    return [distance(rest, 0) for rest in equation_4(*along_the_flow(lax.lax_matrix, p, y))]


evidence.claim(
    "proposition-2.1",
    "The peakon ODE is a Lax equation for the matrix 𝒜.",
    proved_on_sizes(
        [1, 2, 3], lambda N: {min(N, 3)}, in_symbols, "Every term of (4)", "Π without its halves"
    ),
    controlled(states, on_numbers, "Derivative of 𝒜 against (4)", "Π without its halves"),
    rests_on=["peakon-ode"],
    equations=[4],
)

# %% [markdown]
# A Lax equation only rotates the eigenvectors $\Psi_i$, and keeps the eigenvalues $\sigma_i$:
#
# $$\mathcal A \Psi_i = \sigma_i \Psi_i, \qquad \dot\Psi_i = -\Pi(\mathcal A)\, \Psi_i. \tag{5}$$
#
# The two equations are the *Lax pair*. Differentiating the first, and using the second, gives (4)
# back. We check them by finding the unit eigenvectors at two times $10^{-20}$ apart, to 50 digits.
# The error of that difference quotient is proportional to that interval, and we allow $10^{-15}$.


# %%
@mp.workdps(50)
def lax_pair(p, y):
    h = mp.mpf(10) ** -20
    p, y = [mp.convert(a) for a in p], [mp.convert(b) for b in y]
    dp, dx = lax.velocities(p, y)

    def eigensystem(t):
        moved = [a + t * v for a, v in zip(p, dp)], [b * mp.exp(t * v) for b, v in zip(y, dx)]
        sigma, psi = mp.eigsy(mp.matrix(lax.lax_matrix(*moved).tolist()))
        psi = np.array(psi.tolist())
        return np.array(list(sigma)), psi * [mp.sign(first) for first in psi[0]]

    (sigma, psi), (later_sigma, later_psi) = eigensystem(0), eigensystem(h)
    drift, pi = distance((later_sigma - sigma) / h, 0), projection(lax.lax_matrix(p, y))

    def residual(turn):
        return max(drift, distance((later_psi - psi) / h, turn @ psi))

    return residual(-pi), residual(pi)


evidence.claim(
    "equation-5",
    "The eigenvalues of 𝒜 stay fixed, and the skew matrix −Π(𝒜) rotates its eigenvectors.",
    controlled(
        states, lax_pair, "Rates of σ and Ψ", "+Π for −Π", method="high precision", tolerance=1e-15
    ),
    title="Equation (5)",
    rests_on=["proposition-2.1"],
    equations=[5],
)

# %% [markdown]
# ## Its inverse is tridiagonal
#
# A symmetric matrix $S$ is *semiseparable* if $S_{ij} = u_i v_j$ on and below the diagonal.
# $\mathcal A$ is such a matrix, with these *generators* (the $u_i$ are not the wave):
#
# $$u_i = \sqrt{p_i}\, e^{(x_i - x_1)/2}, \qquad v_i = \sqrt{p_i}\, e^{(x_1 - x_i)/2}.$$
#
# **Proof for every $N$.** *In words:* an entry involves only the peakons $i$, $j$ and 1, so $N = 3$
# shows every way in which those can coincide or differ. *By machine:* the products $u_i v_j$ for
# $N = 3$, in free symbols.


# %%
def coincidences(size):
    return {(j == 0, i == j) for i in range(size) for j in range(i + 1)}


def products(size):
    p, y, _ = free_peakons(size)
    (u, v), a = lax.generators(p, y), lax.lax_matrix(p, y)
    return lax.semiseparable(u, v) - a, lax.semiseparable(v, u) - a


evidence.claim(
    "generators",
    "𝒜 is semiseparable: on and below its diagonal it is uᵢvⱼ, with the paper's u and v.",
    proved_on_sizes([3], coincidences, products, "Their products against 𝒜", "u and v swapped"),
    title="Generators of 𝒜",
)

# %% [markdown]
# **Proposition 2.2** says that if $S$ is invertible, and no $u_i$ or $v_i$ is zero, then $S^{-1}$
# is tridiagonal.
#
# **Proof for every $N$.** *In words:* let $D$ be the bidiagonal matrix that divides each row $i$ by
# $u_i$, and then subtracts from each row but the first the one above it. Entry $(i, j)$ of the
# symmetric matrix $\Delta = D S D^\top$ involves only the indices $i - 1, i, j - 1, j$. So $N = 4$
# shows every kind of entry above the diagonal: in the first row or a later one, next to the
# diagonal or farther off. All are zero. As $D$ and $S$ are invertible, so is the diagonal $\Delta$,
# and $S^{-1} = D^\top \Delta^{-1} D$ is tridiagonal. *By machine:* $\Delta$ is diagonal for
# $N = 4$, in free symbols.


# %%
def beyond(width, square):
    """The entries that lie more than `width` places from the diagonal, and zeros for the rest."""
    return matrix(len(square), lambda i, j: square[i, j] * (abs(i - j) > width))


def above_the_diagonal(size):
    return {(i == 0, min(j - i, 2)) for j in range(size) for i in range(j)}


def differenced(size):
    u, v = symbol_lists(size, "u v")

    def off_diagonal(scale):
        d = matrix(len(u), lambda i, j: ((j == i) - (j == i - 1)) / scale[j])
        return beyond(0, d @ lax.semiseparable(u, v) @ d.T)

    return off_diagonal(u), off_diagonal(v)


def band(u, v):
    s = lax.semiseparable(u, v)
    return distance(beyond(1, inverse(s)), 0), distance(beyond(1, inverse(shifted(s, -1))), 0)


evidence.claim(
    "proposition-2.2",
    "An invertible semiseparable matrix with nonzero generators has a tridiagonal inverse.",
    proved_on_sizes([4], above_the_diagonal, differenced, "DSDᵀ is diagonal", "Rows divided by v"),
    controlled(
        [([-u for u in y], p) for p, y in states],
        band,
        "Inverse outside the band",
        "A diagonal added to S",
    ),
)

# %% [markdown]
# The line after (5) calls $\mathcal A$ itself tridiagonal, which is a slip of the pen.


# %%
def which_is_tridiagonal(p, y):
    a = lax.lax_matrix(p, y)
    return distance(beyond(1, inverse(a)), 0), distance(beyond(1, a), 0)


evidence.claim(
    "erratum-semiseparable",
    "It is the inverse of 𝒜 that is tridiagonal.",
    controlled(
        states, which_is_tridiagonal, "𝒜⁻¹ outside the band", "𝒜 is tridiagonal", printed=True
    ),
    title="After (5)",
    rests_on=["generators", "proposition-2.2"],
)

# %% [markdown]
# So there are two matrices: the full one, script $\mathcal A$, and the tridiagonal one, plain
# $A = \mathcal A^{-1}$. With $g_i = e^{x_{i+1} - x_i}$, and $g_0 = g_N = 0$ at the ends, $A$ has
# the diagonal $a_i$ and the off-diagonal $b_i$:
#
# $$\begin{aligned}
# a_i &= \frac{1}{p_i} \frac{1 - g_{i-1} g_i}{(1 - g_{i-1})(1 - g_i)}, \\
# b_i &= -\frac{1}{\sqrt{p_i p_{i+1}}} \frac{\sqrt{g_i}}{1 - g_i}.
# \end{aligned} \tag{6}$$
#
# Its eigenvalues are $\lambda_i = 1/\sigma_i$. The rest of the paper works with $A$ and $\lambda$.

# %%
small_inverse = lax.tridiagonal(*SMALL_PEAKONS)
y_1, y_2 = SMALL_PEAKONS[1]
typeset({"g_1": y_2 / y_1, "A": small_inverse, r"A\mathcal A": small_inverse @ small})

# %% [markdown]
# **Proof for every $N$.** *In words:* entry $(i, j)$ of $A \mathcal A$ involves only the peakons
# $i - 1, i, i + 1$ and $j$. Apart from $N = 1$, the case $N = 4$ therefore covers every kind of
# entry: in the first row, an inner one or the last, with $j$ among those neighbours or beyond them
# on either side. *By machine:* $A \mathcal A = I$ for $N = 1$ and $4$ in free symbols.


# %%
def kinds_of_entry(size):
    return {(i == 0, i == size - 1, np.clip(j - i, -2, 2)) for i, j in np.ndindex(size, size)}


def equation_6(p, y):
    def residual(tridiagonal):
        return tridiagonal @ lax.lax_matrix(p, y) - identity(len(p))

    a = lax.tridiagonal(p, y)
    return residual(a), residual(a - 2 * beyond(0, a))


evidence.claim(
    "equation-6",
    "Equation (6) gives the entries of the tridiagonal inverse A in terms of p and x.",
    proved_on_sizes(
        [1, 4],
        kinds_of_entry,
        lambda size: equation_6(*free_peakons(size)[:2]),
        "Every kind of entry of A𝒜",
        "b with the other sign",
    ),
    controlled(
        states,
        lambda p, y: [distance(rest, 0) for rest in equation_6(p, y)],
        "A𝒜 against the identity",
        "b with the other sign",
    ),
    title="Equation (6)",
    rests_on=["generators", "proposition-2.2"],
    equations=[6],
)

# %% [markdown]
# **Theorem 2.3** gives the flow of $A$:
#
# $$\dot A = A\, \Pi(A^{-1}) - \Pi(A^{-1})\, A. \tag{7}$$
#
# The Toda lattice, a chain of springs whose discrete time is well known, has $\Pi(A)$ in place of
# $\Pi(A^{-1})$. This likeness is what the paper builds on.
#
# **Proof for every $N$,** given Proposition 2.1. *In words:* differentiating $A \mathcal A = I$
# gives $\dot A = -A \dot{\mathcal A} A$. With (4) for $\dot{\mathcal A}$, that multiplies out to
# (7). *By machine:* that product, for matrix symbols $A$ and $\Pi$ of any size.


# %%
def inverted(a, pi):
    def residual(a_dot):
        return multiplied_out(a_dot - commutator(a, pi))

    script_a_dot = commutator(inverse(a), pi)
    return residual(-a @ script_a_dot @ a), residual(-a @ a @ script_a_dot)


def equation_7(p, y):
    a, a_dot = along_the_flow(lax.tridiagonal, p, y)
    return [distance(a_dot, commutator(a, projection(driver))) for driver in (inverse(a), a)]


evidence.claim(
    "theorem-2.3",
    "The tridiagonal inverse A obeys a Lax equation too, with Π(A⁻¹) in its commutator.",
    proved([matrix_symbols("A Pi")], inverted, "From (4) to (7)", "The rule for numbers, with −A²"),
    controlled(states, equation_7, "Derivative of (6) against (7)", "Toda's Π(A)"),
    rests_on=["proposition-2.1", "equation-6"],
    equations=[7],
)
