# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The semi-discrete equation is two trains of peakons
#
# The paper leaves open how the equations that descend from Camassa–Holm are related. Two of them
# are the peakon ODE and the semi-discrete equation, a lattice that is discrete in space and
# continuous in time. We relate those two, and then the paper's map to the lattice.
#
# {% include "answer-semi-discrete.md" %}
#
# {% include "answer-semi-discrete-map.md" %}
#
# We prove both for any number of nodes. The lattice and its solutions are those of Y. Ohta,
# K. Maruno and B.-F. Feng, J. Phys. A 41 (2008) 355205, as given in arXiv 0805.2843v2. The relation
# to peakons is ours, not theirs or the paper's. We have not searched the literature for it, and do
# not call it new.

# %% tags=["parameters"]
folder = None  # where to save the results
a = 0.04  # a, b, q and the number of nodes are those of their Example 1
b = 10
q = 10.98
node_count = 100
printed_width = 74.34  # their Σd, only compared with
tol = 1e-13
seed = 24

# %%
import numpy as np

from peakons.ledger.evidence import Evidence
from peakons.paper.semi_discrete import Lattice, Motion, OneWave, Ring
from peakons.presentation import answer_figures

evidence = Evidence(folder)

# %% [markdown]
# So two runs of our peakon solver, `solve`, integrate their lattice. Here is their Example 1, a
# wave with a cusp, which they call a *cuspon*.

# %%
cuspon = OneWave(Lattice(a, b), q)
times = np.linspace(0, 4, 161)
motion = Motion.of_two_trains(Ring.round_the_tip(cuspon, node_count), times, tol)
evidence.figure(
    "semi_discrete",
    answer_figures.two_trains(motion),
    f"The cuspon of Ohta, Maruno and Feng, on a circle of {node_count} nodes, from one run of the "
    "peakon solver for the even nodes and one for the odd. Left: the nodes near the tip, on the "
    "closed form. Right: one gap at the tip is negative. Whenever that passes to the next gap, one "
    "of the two trains has a collision.",
)

# %% [markdown]
# ## Their lattice
#
# Nodes are numbered from left to right. Node $k$ has the height $w_k$, and the *mesh variable*
# $d_k$ lies between nodes $k$ and $k + 1$. With nonzero constants $a$ and $b$, and with
# $\varepsilon = ab \ne \pm 1$, their equation (3.32) is
#
# $$\begin{aligned}
# 2\, \Bigl(\frac{w_{k+1} - w_k}{d_k} &- \frac{w_k - w_{k-1}}{d_{k-1}}\Bigr) = F_k + F_{k-1}, \\
# F_k &= d_k\, \frac{w_{k+1} + w_k}{2}
# + \frac{d_k}{b}\, \frac{1 - 4 \varepsilon^2/d_k^2}{1 - \varepsilon^2}, \\
# \dot d_k &= \Bigl(1 - \frac{d_k^2}{4}\Bigr) (w_{k+1} - w_k).
# \end{aligned} \tag{S}$$
#
# They write $\delta_k$ for $d_k$ and $c$ for $b$, but we need those letters for the steps and the
# weights. Our two constants are
#
# $$B = \frac{\varepsilon^2}{b\, (1 - \varepsilon^2)}, \qquad C = \frac{1}{b} + 2B.$$
#
# We take $|d_k| < 2$, and place the nodes at $X_k$, with gaps $h_k = X_{k+1} - X_k$ such that
# $d_k = 2 \tanh(h_k/2)$. They place theirs at the gaps $d_k$, which is the same to second order.
# The last line of (S) now reads $\dot h_k = w_{k+1} - w_k$, so we can let node $k$ move at
# $\dot X_k = u_k = w_k + C$. A gap may be negative, but $h_{k-1} + h_k > 0$ keeps the even nodes in
# order, and also the odd ones.
#
# On the line, *free ends* are our way to close a finite lattice. Beyond each end $h = \infty$, so
# $d = 2$, and the height of the missing neighbour drops out of (S).
#
# ## Every second node is a peakon
#
# The peakon ODE, in which peakons are numbered from the right, is
#
# {% include "equation-3.md" %}
#
# It says that each peak moves at the height of the wave $\sum_j p_j e^{-|x - x_j|}$, and that
# $\dot p_i$ is $-p_i$ times the mean of the wave's two slopes there. On a circle the sum includes
# the copies of each peakon. Call a solution of $\varphi'' = \varphi$ an *arc*. The wave is the only
# continuous function that is an arc between peaks, whose slope drops by $2 p_i$ at each, and that
# decays or is periodic.
#
# **Proof of the two trains in the lattice.** Let $\varphi_k$ be the arc through the two neighbours
# of node $k$, that is, through $(X_{k-1}, u_{k-1})$ and $(X_{k+1}, u_{k+1})$. Where an end of the
# lattice leaves only one of them, take the arc that decays on the other side. Put
# $\gamma_k = \coth(h_k/2) = 2/d_k$, so that (P) is $P_k = B\, (\gamma_{k-1} + \gamma_k)$.
#
# *1. Each node lies $2B$ above the arc through its neighbours.* In terms of $u$ and $h$, the first
# equation of (S) is
#
# $$\frac{u_{k-1}}{\sinh h_{k-1}} + \frac{u_{k+1}}{\sinh h_k}
# = (u_k - 2B)\, (\coth h_{k-1} + \coth h_k),$$
#
# which says that $\varphi_k(X_k) = u_k - 2B$. These linear equations fix the heights from the gaps.
# For the difference of two solutions lies on a single arc, which decays on both sides or is
# periodic, and so is zero.
#
# *2. The nodes move as peakons do.* The arc $\varphi_{k+1} - \varphi_k$ is $2B$ at $X_k$ and $-2B$
# at $X_{k+1}$. So its slope at both points is $-2B \gamma_k$. Let $s_k$ be the slope of $\varphi_k$
# at $X_k$. The arcs that join node $k$ to the nodes $k - 2$ and $k + 2$ of its own train then have
# the slopes
#
# $$\varphi_{k-1}'(X_k) = s_k + 2B \gamma_{k-1}, \qquad \varphi_{k+1}'(X_k) = s_k - 2B \gamma_k.$$
#
# At a free end, the missing $\varphi_{k-1}$ or $\varphi_{k+1}$ stands for the arc through
# $(X_k, u_k)$ that decays outwards. Its formula holds with $\gamma = 1$, as $\varphi_k$ decays too.
# The slope drops by $2 P_k$. So these arcs make up the wave of that train, and $u_k$ is its height
# at $X_k$. That is the equation for the positions.
#
# *3. So do the amplitudes.* Follow $\varphi_k$ from $X_k$ to the next node:
# $u_{k+1} = (u_k - 2B) \cosh h_k + s_k \sinh h_k$. Put that into
# $\dot\gamma_k = (1 - \gamma_k^2)\, (u_{k+1} - u_k)/2$, and do the same on the left. Then
#
# $$\begin{aligned}
# \dot\gamma_k &= B\, (\gamma_k^2 + 1) - u_k - s_k \gamma_k, \\
# \dot\gamma_{k-1} &= -B\, (\gamma_{k-1}^2 + 1) + u_k - s_k \gamma_{k-1}.
# \end{aligned}$$
#
# This holds at a free end too. There $\gamma = 1$ and $\varphi_k$ decays, so both sides are 0. The
# sum of the two lines gives $\dot P_k = -P_k\, (s_k + B \gamma_{k-1} - B \gamma_k)$, and by part 2
# the bracket is the mean of the two slopes.
#
# ## The map makes the lattice discrete in time
#
# We now stay on the line, with $M \ge 2$ nodes, and **number them from the right** by $i$, as the
# paper does. The *leader* is the train of the nodes $1, 3, \dots$, and the *follower* that of
# $2, 4, \dots$. By the [weight formulas](two_sets_of_variables.html#weight-formulas), each train is
# fixed by its eigenvalues $1/\lambda_j$ and its weights $c_j > 0$, and a step of the map multiplies
# $c_j$ by $1 + \delta/\lambda_j$. We show that (P) ties the two trains together in a way that such
# a factor cannot undo:
#
# **The follower has the leader's $\lambda_j$, with the weights $c_j\, (1 - 2B \lambda_j)$.** If $M$
# is odd, the leader has one peakon more. One of its $\lambda_j$ is then $1/(2B)$, and drops out.
#
# **Proof of the lattice in discrete time.** Put $\Delta_i = e^{-X_i} - e^{-X_{i-1}}$, with
# $e^{-X_0} = 0$ and $\Delta_0 = 0$. Within its own train, node $i$ has the *mass*
# $m_i = P_i e^{X_i}$ and the *length* $l_i = \Delta_{i-1} + \Delta_i > 0$. In these terms, (P) is
#
# $$m_i\, \Delta_i \Delta_{i+1} = 2B\, l_{i+1} \quad (i < M), \qquad m_M \Delta_M = 2B. \tag{D}$$
#
# *1. The weights are tied.* The proof of the weight formulas gives each train a symmetric
# tridiagonal matrix $J$. Its entry $(i, i)$ is $(1/m_i + 1/m_{i-2})/l_i$, without the second term
# for the first node of a train. Its entry $(i, i + 2)$ is $-1/(m_i \sqrt{l_i l_{i+2}})$. For every
# polynomial $g$, the sum $\sum_j c_j g(\lambda_j)$ is the first entry of $g(J)$, times $e^X$ of the
# train's first node.
#
# Let $Z$ be the symmetric $M \times M$ matrix with $r_i = \Delta_i/\sqrt{l_i l_{i+1}}$ at
# $(i, i + 1)$ and at $(i + 1, i)$, and zeros elsewhere. With $r_0 = r_M = 0$, (D) gives
#
# $$1 - 2B J_{ii} = r_{i-1}^2 + r_i^2, \qquad -2B J_{i,i+2} = r_i r_{i+1}.$$
#
# So the odd rows and columns of $Z^2$ are $I - 2BJ$ of the leader, and the even ones are that of
# the follower. (That is a shifted LR step from one to the other.) The first column of $Z$ holds
# only $r_1$, and $r_1^2 = e^{X_2 - X_1}$. Hence, for every $n \ge 0$,
#
# $$e^{X_1}\, (Z^{2n+2})_{11} = e^{X_2}\, (Z^{2n})_{22}.$$
#
# The left side is $\sum_j c_j\, (1 - 2B \lambda_j)^{n+1}$ for the leader, and the right side is
# $\sum_j c_j\, (1 - 2B \lambda_j)^n$ for the follower. As moments fix points and their weights,
# that is the tie.
#
# *2. A short step keeps (D).* The step multiplies the weights of both trains alike, so it keeps the
# tie. Of the two new trains, keep the one that does not hold node $M$, and keep the new $X_1$,
# which gives $\Delta_1$. Its masses, through (D), and its lengths then give
# $\Delta_2, \dots, \Delta_M$ in turn. If $\delta$ is small, these are near their old values. So
# they are a lattice, with the other train's amplitudes taken from (D).
#
# By part 1, the trains of this lattice are tied too. And the tie leaves no choice for the other
# train. For even $M$, the leader's weights give the follower's. For odd $M$, the follower's give
# all of the leader's but that at $1/(2B)$, which follows from $\sum_j c_j = e^{X_1}$. So this
# lattice consists of the two new trains, and they obey (D).
#
# *3. So does any step.* By the weight formulas, both sides of (D) after the step are rational
# functions of $\delta$. They agree for small $\delta$, and so wherever they are finite. That is so
# if every $1 + \delta/\lambda_j$ is positive and neither train ends on a collision. The new lengths
# are then positive, so (D) shows that no $\Delta_i$ is zero. So the new gaps meet the same
# hypotheses as the old, and the next step can follow.
#
# After each step, the first equation of (S) gives the heights. As the steps shrink, each train
# [converges](convergence.html#convergence) to its solution of the ODE. That is the lattice's
# solution for as long as every $h_k \ne 0$ and $h_{k-1} + h_k > 0$.
#
# ## A cuspon is a chain of collisions
#
# Their solutions (4.5) and (4.9) give one wave with a parameter $q$, which they call $p$. It is a
# smooth soliton for $0 < q < b$, and a cuspon for $b < q < 1/a$. In our positions it is
#
# $$\begin{aligned}
# X_k &= k \log \frac{1 + \varepsilon}{1 - \varepsilon} + \log \frac{f_k^+}{f_k^-} + Ct, \\
# f_k^\pm &= 1 + \Bigl|\frac{b - q}{b + q}\Bigr|^{\pm 1} \Bigl(\frac{1 + aq}{1 - aq}\Bigr)^{k - 1/2}
# \exp\Bigl(\frac{-2qt}{b^2 - q^2}\Bigr),
# \end{aligned}$$
#
# and $w_k = \dot X_k - C$. We chose its phase so that the tip starts midway between two nodes.
#
# In the opening figure, the two nodes beside the tip have changed places. By (P) both amplitudes
# are negative, so each train holds one antipeakon. When the tip passes a node, both gaps beside
# that node vanish, and its two neighbours collide. The proof above stops at such a moment. But
# `solve` continues each train through it, and the checks find that it stays on the closed form.

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}

# %%
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil
from operator import mul

from mpmath import mp

import peakons
from peakons.ledger.checks import Check, Control, controlled, proved, proved_on_sizes
from peakons.paper import lax
from peakons.paper.arithmetic import distance, inverse
from peakons.paper.samples import Samples
from peakons.paper.semi_discrete import mesh_rate
from peakons.paper.symbols import symbol_lists, symbols
from peakons.paper.weights import Measure, paper_variables, true_orbit

mp.dps = 50
samples = Samples(seed)

# %% [markdown]
# ### The two trains
#
# SymPy checks the three parts at one node, which involves two more nodes on each side. The four $d$
# and two of the heights are free symbols, and (S) as printed gives the other three heights. With
# $Y = e^X$, an arc is a combination of $Y$ and $1/Y$.


# %%
def root(linear):
    return linear(0) / (linear(0) - linear(1))


def arc(left, right, Y):
    """The height and slope at Y of the arc through two points, each given by its Y and u."""
    (Y_left, u_left), (Y_right, u_right) = left, right
    rising = (u_right * Y_right - u_left * Y_left) / (Y_right**2 - Y_left**2)
    falling = (u_left - rising * Y_left) * Y_left
    return rising * Y + falling / Y, rising * Y - falling / Y


def at_one_node():
    *d, w_1, w_2, free_a, free_b = symbols("d0:4 w1 w2 a b")
    lattice = Lattice(free_a, free_b)
    w_0 = root(lambda unknown: lattice.imbalance(d[0:2], [unknown, w_1, w_2]))
    w_3 = root(lambda unknown: lattice.imbalance(d[1:3], [w_1, w_2, unknown]))
    w_4 = root(lambda unknown: lattice.imbalance(d[2:4], [w_2, w_3, unknown]))
    ratios = [(2 + d_k) / (2 - d_k) for d_k in d]
    Y = [1 / (ratios[0] * ratios[1]), 1 / ratios[1], 1, ratios[2], ratios[2] * ratios[3]]
    P = lattice.amplitude(d[1], d[2])
    P_rate = P.diff(d[1]) * mesh_rate(d[1], w_1, w_2) + P.diff(d[2]) * mesh_rate(d[2], w_2, w_3)

    def identities(C):
        u = [w_k + C for w_k in (w_0, w_1, w_2, w_3, w_4)]
        points = list(zip(Y, u))
        below, _ = arc(points[1], points[3], Y[2])
        _, left_slope = arc(points[0], points[2], Y[2])
        _, right_slope = arc(points[2], points[4], Y[2])
        return [
            u[2] - 2 * lattice.B - below,
            left_slope - right_slope - 2 * P,
            P_rate + P * (left_slope + right_slope) / 2,
        ]

    return identities(lattice.C), identities(1 / free_b)


one_node_check = proved([()], at_one_node, "Parts 1 to 3, at any inner node", "C = 1/b")

# %% [markdown]
# For whole lattices with free ends, we draw rational ones of 2 to 7 nodes, with $B$ of both signs.
# Each has one negative gap, so from three nodes on it holds amplitudes of both signs.


# %%
@dataclass
class OnTheLine:
    lattice: Lattice
    Y: list  # exp(X), from left to right

    @property
    def d(self):
        """With a free end on each side."""
        inner = [2 * (right - left) / (right + left) for left, right in pairwise(self.Y)]
        return [Fraction(2), *inner, Fraction(2)]

    @property
    def P(self):
        return [self.lattice.amplitude(*beside) for beside in pairwise(self.d)]


def seeded_lattice(size):
    (free_a,) = samples.distinct(1, 1, 4)
    (free_b,) = samples.distinct(1, 11, 19)
    ratios = samples.distinct(size - 1, 12, 40)
    ratios[samples.random.randrange(size - 1)] = Fraction(9, 10)
    Y = list(accumulate(ratios, mul, initial=Fraction(1)))
    return OnTheLine(Lattice(free_a, free_b * (-1) ** (size // 2)), Y)


def split(values):
    """The leader's and the follower's, each from the right."""
    return values[::-2], values[-2::-2]


lattices = [(seeded_lattice(size),) for size in range(2, 8)]

# %% [markdown]
# We solve the first equation of (S) for the heights in exact arithmetic, and so find every
# $\dot P_k$ and $\dot X_k$ with no mention of arcs. They must be those of (3) for each train. The
# control leaves the factor $1 - d^2/4$ out of (S), as a naive moving mesh would.


# %%
def heights(state):
    size = len(state.Y)
    d = state.d

    def imbalances(w):
        padded = [0, *w, 0]  # the missing neighbours, which drop out
        rows = [state.lattice.imbalance(d[k : k + 2], padded[k : k + 3]) for k in range(size)]
        return np.array(rows, object)

    at_zero = imbalances([0] * size)
    columns = [imbalances(unit) - at_zero for unit in np.eye(size, dtype=object)]
    return -inverse(np.transpose(columns)) @ at_zero


def against_the_ode(state):
    w = heights(state)
    u = w + state.lattice.C
    of_the_trains = [lax.velocities(P, Y) for P, Y in zip(split(state.P), split(state.Y))]

    def missed_with(rate):
        inner = [rate(d_k, *ends) / d_k**2 for d_k, ends in zip(state.d[1:], pairwise(w))]
        P_rate = [-2 * state.lattice.B * sum(beside) for beside in pairwise([0, *inner, 0])]
        of_the_lattice = zip(split(P_rate), split(u))
        return max(map(distance, of_the_lattice, of_the_trains))

    return missed_with(mesh_rate), missed_with(lambda _, left, right: right - left)


ode_check = controlled(
    lattices, against_the_ode, "The rates of (S) against (3), on the line", "ḋ without 1 − d²/4"
)

# %% [markdown]
# On a circle we compare two runs of `solve` with the closed form, for their cuspon and for seeded
# solitons and cuspons on other meshes. The circles are so long that the waves' tails lie below
# rounding at the seam. The tolerance is what `solve` promises, $10\, \mathrm{tol} \max |X|$. The
# control takes all nodes as one train with half the amplitudes. Where the gaps are positive, that
# has the right heights at the start, but for a constant.


# %%
def seeded_motion(q_over_b):
    (epsilon,) = samples.distinct(1, 4, 6)
    (free_b,) = samples.distinct(1, 20, 40)
    lattice = Lattice(float(epsilon / free_b), float(free_b))
    wave = OneWave(lattice, q_over_b * lattice.b)
    return Motion.of_two_trains(Ring.round_the_tip(wave, 160), np.linspace(0, 4, 9), tol)


def against_the_closed_form(run):
    ring = run.ring
    lattice = ring.wave.lattice
    one_train = peakons.solve(ring.P / 2, ring.X, run.t, tol, period=ring.period)
    one_trains_w = one_train.u + lattice.B - lattice.C
    misses = [run.X - run.exact_X, run.w - run.exact_w]
    return np.abs(misses).max(), abs(one_trains_w - run.exact_w).max()


motions = [motion, *(seeded_motion(q_over_b) for q_over_b in (0.7, 0.9, 1.2, 1.4))]
closed_form_check = controlled(
    [(run,) for run in motions],
    against_the_closed_form,
    "X and w from two runs of solve, against the closed form",
    "All nodes as one train",
    method="double",
    tolerance=10 * tol * max(abs(run.X).max() for run in motions),
)

# %% [markdown]
# They print the width $\sum d_k$ of their Example 1 to two decimals. That tests whether we have
# read their formulas rightly. The control adds up our gaps $h_k$.

# %%
width_check = Check(
    "Σd of the cuspon, against the width that they print",
    "double",
    residual=abs(motion.ring.d.sum() - printed_width),
    tolerance=0.005,
    control=Control("Σh for Σd", abs(motion.ring.period - printed_width)),
)
evidence.claim(
    "semi-discrete",
    "Take Ohta, Maruno and Feng's lattice (S), with nonzero a and b and ab ≠ ±1, on finitely many "
    "nodes with free ends, or on an even number round a circle. Let every |d| < 2, place the nodes "
    "at the gaps h = 2 artanh(d/2), move them at w + C, and give them the amplitudes (P). While no "
    "gap is zero and any two neighbouring gaps have a positive sum, the even nodes solve the "
    "peakon ODE (3), and so do the odd nodes.",
    one_node_check,
    ode_check,
    closed_form_check,
    width_check,
    title="Two trains in the lattice",
    rests_on=["peakon-ode"],
    ours=True,
)

# %% [markdown]
# ### The lattice in discrete time
#
# For part 1, SymPy takes the masses from (P), and checks (D) and the entries of $Z^2$. A row
# depends only on whether it is the first, the second or a later one, and on whether it is the last.
# Square roots are cleared from the entries beside the diagonal.


# %%
def entries_of_z_squared(size):
    Y, free_a, free_b = symbol_lists(size, "Y", "a b")
    state = OnTheLine(Lattice(free_a, free_b), Y)
    masses = [P_k * Y_k for P_k, Y_k in zip(state.P, Y)][::-1]
    Delta = np.diff([0, *(1 / Y_k for Y_k in reversed(Y))])
    lengths = Delta + np.append(0, Delta[:-1])
    r_squared = [0, *(Delta[:-1] ** 2 / (lengths[:-1] * lengths[1:])), 0]
    inverse_masses = 1 / np.array(masses)
    diagonal = inverse_masses / lengths
    diagonal[2:] += inverse_masses[:-2] / lengths[2:]

    def identities(shift):
        on_it = [1 - shift * diagonal[i] - r_squared[i] - r_squared[i + 1] for i in range(size)]
        beside_it = [
            shift / masses[i] - Delta[i] * Delta[i + 1] / lengths[i + 1] for i in range(size - 1)
        ]
        return [on_it, beside_it, masses[-1] * Delta[-1] - shift]

    return identities(2 * state.lattice.B), identities(state.lattice.B)


entries_check = proved_on_sizes(
    [1, 2, 4],
    lambda size: {(min(i, 3), i == size) for i in range(1, size + 1)},
    entries_of_z_squared,
    "1. The two blocks of Z²",
    "B for 2B",
)

# %% [markdown]
# On the seeded lattices, we find each train's weights from the eigenvectors of its dense Lax
# matrix, and compare their moments. The control gives both trains the same weights.


# %%
def against_the_tie(state):
    leader, follower = map(Measure.of_train, split(state.P), split(state.Y))
    shift = mp.convert(2 * state.lattice.B)
    tied = leader.times([1 - shift * z for z in leader.lambdas])

    def moments(measure):
        lambdas = np.array(measure.lambdas, object)
        return [sum(lambdas**n * measure.weights) for n in range(len(state.Y) + 1)]

    def missed_by(measure):
        return distance(moments(measure), moments(follower), relative=True)

    return missed_by(tied), missed_by(leader)


tie_check = controlled(
    lattices,
    against_the_tie,
    "The follower's weights against the leader's times 1 − 2Bλ",
    "The same weights",
    method="high precision",
    tolerance=1e-40,
)

# %% [markdown]
# Last, we run (24) as printed on both trains, in exact arithmetic and with no weights. The steps
# vary, have both signs, and reach up to $|\delta/\lambda| = 0.9$. After each, (P) must hold
# exactly. The control looks for (P) in the paper's variables, and not in the true ones.


# %%
def varying_steps(state):
    leader_P, _ = split(state.P)
    leader_Y, _ = split(state.Y)
    sigma = peakons.spectrum(np.array(leader_P, float), np.log(np.array(leader_Y, float)))
    longest = Fraction(9, ceil(10 * max(abs(sigma))))
    deltas = [longest * fraction for fraction in samples.distinct(5, 5, 10)]
    deltas[1] = -deltas[1]
    return deltas


def interleaved(leaders, followers):
    """What `split` takes apart."""
    values = [None] * (len(leaders) + len(followers))
    values[::-2] = leaders
    values[-2::-2] = followers
    return values


def against_the_amplitudes(state):
    deltas = varying_steps(state)
    leaders, followers = (
        true_orbit(train, deltas) for train in zip(split(state.P), split(state.Y))
    )

    def missed_by(leader, follower):
        P, Y = map(interleaved, leader, follower)
        return distance(P, OnTheLine(state.lattice, Y).P)

    in_true_variables = max(map(missed_by, leaders, followers))
    papers_leader = paper_variables(leaders[-1], deltas[-1])
    papers_follower = paper_variables(followers[-1], deltas[-1])
    return in_true_variables, missed_by(papers_leader, papers_follower)


evidence.claim(
    "semi-discrete-map",
    "On the line, take two or more nodes with nonzero gaps, any two neighbouring gaps having a "
    "positive sum, and with the amplitudes (P) for some B ≠ 0. Take the even and the odd nodes as "
    "the true variables of two trains, whose Lax matrices have the eigenvalues 1/λ. Apply to both "
    "the same step of (24), which keeps every 1 + δ/λ positive and ends on no collision. Then the "
    "new nodes meet the same conditions, with the same B.",
    entries_check,
    tie_check,
    controlled(
        lattices, against_the_amplitudes, "(P) after each step of (24)", "The paper's (p, x)"
    ),
    title="Lattice in discrete time",
    rests_on=["weight-formulas", "semi-discrete"],
    ours=True,
)
