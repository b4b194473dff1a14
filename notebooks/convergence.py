# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Convergence, both signs, and the leading error
#
# The paper shows that its map tends to the peakon ODE [as an equation](continuum_limit.html). Do
# the orbits converge too? They do, with an explicit bound.
#
# {% include "answer-convergence.md" %}
#
# This page proves that, and then two results that complete [Theorem 5.4](theorem_5_4.html): its
# limits for peakons of both signs, and the leading term of its error. All three hold for every
# number $N$ of peakons. They are ours, not the paper's. We have not searched the literature for
# them, and do not call them new.

# %% tags=["parameters"]
folder = None  # where to save the results
examples = {
    "example1": {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1},
    "example2": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1},
    "example3": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": {0: 0.1, 5: 0.02}},
}
sizes = [2, 3, 4, 5]
crowd = 50  # peakons, in the first figure
seed = 24

# %%
import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.ledger.evidence import Evidence
from peakons.paper import both_signs
from peakons.paper.lag import Lag
from peakons.paper.remainders import Spectrum
from peakons.paper.trains import trains
from peakons.presentation import answer_figures

mp.dps = 100
evidence = Evidence(folder)
starts = {name: Start(**start) for name, start in examples.items()}

# %% [markdown]
# We run the map and the ODE from the start of Example 2, and from a crowd of peakons that we scale
# to have the same bound. Each run is repeated with ever shorter steps.

# %%
pair = starts["example2"].orbit(0)
pair_P, pair_X = pair.true_p[0], pair.true_x[0]
fastest = max(abs(peakons.spectrum(pair_P, pair_X)))
crowd_P, crowd_X = trains(crowd, seed)["mixed signs"]
crowd_P *= fastest / max(abs(peakons.spectrum(crowd_P, crowd_X)))
end = 10 / fastest
step_counts = [21, 42, 84, 168, 336]  # more than 20, so that every |δ/λ| < 1/2
refined = {
    f"$N = {len(P)}$": [Lag.measured(P, X, end / count, end) for count in step_counts]
    for P, X in [(pair_P, pair_X), (crowd_P, crowd_X)]
}
coarsest = refined[f"$N = {len(pair_P)}$"][0]
evidence.figure(
    "convergence",
    answer_figures.lag_in_its_bounds(coarsest, refined),
    "The map's true positions lag behind the ODE's by less than the proved bound. Left: the two "
    f"peakons of Example 2, with δ = {coarsest.delta:.2f}, through their collision (dotted). The "
    "proof also confines the lag to the shaded band. Right: the lag at the end is of first order "
    f"in δ, for those two and for {crowd} random peakons of both signs with the same min |λ|.",
)

# %% [markdown]
# ## Why the orbits converge
#
# We work in the [true variables](two_sets_of_variables.html) $(P, X)$, which do not depend on the
# coming step. A *train* has nonzero amplitudes and descending positions. By the
# [weight formulas](two_sets_of_variables.html#weight-formulas), every train has distinct real
# $\lambda_j \ne 0$ and weights $c_j > 0$ for which
#
# {% include "weight-formulas.md" %}
#
# The sum is over the sets $S$ of $i$ indices. A *collision* is a zero of some $\tau_i(1)$. If every
# $1 + \delta/\lambda_j$ is positive, a step of the map multiplies $c_j$ by that number. We show
# that the ODE multiplies $c_j$ by $e^{t/\lambda_j}$, and that an error in the weights moves no
# position by more than itself.
#
# **Proof of convergence.** Write $Y = e^X$ and $y = e^x$.
#
# *1. The ODE multiplies the weights.* With a prime for the next step, the map is
#
# {% include "equation-24.md" %}
#
# The left side of its first equation is $P_i'$, and its second equation gives $P_i' Y_i' = p_i'
# y_i'$. Put $a_i = \sum_{j<i} P_j Y_i/Y_j$ and $b_i = \sum_{j>i} P_j Y_j/Y_i$. To first order in
# $\delta$, the paper's amplitudes are $p_i = P_i\, (1 - \delta a_i)$, and so
#
# $$P_i' = P_i\, (1 - \delta a_i + \delta b_i), \qquad
# P_i' Y_i' = P_i Y_i\, (1 + \delta P_i + 2 \delta b_i).$$
#
# So at $\delta = 0$, the derivatives of $P_i'$ and $X_i'$ are $P_i\, (b_i - a_i)$ and
# $a_i + P_i + b_i$. Those are the right sides of the peakon ODE:
#
# {% include "equation-3.md" %}
#
# The same step is (W) with the weights $c_j\, (1 + \delta/\lambda_j)$. So whenever the weights
# change at the rates $c_j/\lambda_j$, the train (W) obeys (3). Hence (W) with the weights
# $c_j\, e^{t/\lambda_j}$ is the solution of the ODE. Its positions are analytic for all real $t$,
# and its amplitudes have poles only at collisions. So it is also the analytic continuation of the
# solution beyond a collision.
#
# *2. A position is a minimum.* In the inner product $\sum_j c_j f(\lambda_j)\, g(\lambda_j)$, the
# Gram determinant of $1, z, \dots, z^{i-1}$ is $\tau_i(0)$, and that of $z, \dots, z^{i-1}$ is
# $\tau_{i-1}(2)$. Their ratio is the squared distance of 1 from the span of the others. So, over
# the polynomials $q$ of degree below $i$,
#
# $$e^{X_i} = \min_{q(0) = 1}\ \sum_j c_j\, q(\lambda_j)^2.$$
#
# Now multiply each weight by some $e^{D_j}$. That multiplies every such sum, and therefore the
# minimum, by a number between the smallest and the largest $e^{D_j}$. **So each $X_i$ moves by an
# amount between $\min_j D_j$ and $\max_j D_j$.** The signs of the $\lambda_j$ do not enter.
#
# *3. The weights differ little.* After $n$ steps that add up to $t$, the ODE's weights are the
# map's times $e^{D_j}$, where
#
# $$D_j = \sum_{\ell<n} \Bigl[\frac{\delta^{(\ell)}}{\lambda_j}
# - \log\Bigl(1 + \frac{\delta^{(\ell)}}{\lambda_j}\Bigr)\Bigr].$$
#
# By part 2 we have the *sharp bounds*, which need only that every $1 + \delta/\lambda_j > 0$:
#
# $$0 \le \min_j D_j \le X_i(t) - X_i^{(n)} \le \max_j D_j.$$
#
# Last, $z - \log(1 + z) = \int_0^z v\, dv/(1 + v)$ lies between $z^2/3$ and $z^2$ if
# $|z| \le 1/2$. The upper end gives the bound that we claimed.
#
# The lower end shows that the order is no better than first: the lag is at least
# $\sum_\ell (\delta^{(\ell)})^2 / (3 \max_j \lambda_j^2)$. The amplitudes converge too, as
# $\sum_\ell (\delta^{(\ell)})^2 \to 0$ at a fixed $t$ that is not a collision, because (W) is
# continuous there. The bounds are for the true positions, and the paper's $x$ can break them.
#
# ## The limits for peakons of both signs
#
# Theorem 5.4 assumes positive $\lambda$, so it says nothing of Examples 2 and 3. Its limits, for
# steps that tend to $\delta^*$, are
#
# {% include "equation-37.md" %}
#
# {% include "answer-mixed-signs.md" %}


# %%
def precise_run(name, steps):
    """The spectrum from the start alone, and the orbit of (24) as printed."""
    spectrum = Spectrum.of_start(*starts[name].precise(steps))
    return both_signs.Run(spectrum, starts[name].precise_orbit(steps))


example_2 = precise_run("example2", steps=25)
example_3 = precise_run("example3", steps=70)
evidence.figure(
    "mixed_signs",
    answer_figures.amplitudes_settle({"Example 2": example_2, "Example 3": example_3}),
    "The amplitudes of Examples 2 and 3 tend to 1/λ. A cross marks a step at which x is not real, "
    f"because the collision lies in the coming step. From n₀ = {example_2.n0} and "
    f"n₀ = {example_3.n0} on, x is proved to stay real, and the errors to stay below the bound. "
    "Both n₀ and the bound come from the start and the steps alone.",
)

# %% [markdown]
# We use the notation of Theorem 5.4's page. The first $n$ steps multiply $c_j$ by
# $W_j = \prod_{\ell<n} (1 + \delta^{(\ell)}/\lambda_j)$. With those weights, $\tau_i(s)$ is its
# *leading term*, that of $S = \{1, \dots, i\}$, times $1 + \varepsilon_i(s)$. At $n = 0$, add up
# the sizes of the other terms and divide by the size of the leading one. Let $K_i$ be the largest
# such quotient for $s = 0, 1, 2$, so that $K_0 = K_N = 0$. Put
#
# $$w_i = \frac{W_{i+1}}{W_i},$$
#
# with $w_0 = w_N = 0$. The free flights are
#
# {% include "free-flight.md" %}
#
# Then **$n_0$ is the first step at which every $K_i w_i < 1$.** From there on, with
# $\zeta_i = \log(1 + K_i w_i) - \log(1 - K_i w_i)$,
#
# $$|\log \lambda_i p_i| \le \zeta_i + \zeta_{i-1}, \qquad
# |x_i - \log F_i| \le \zeta_i + 2 \zeta_{i-1}.$$
#
# **Proof of the limits for both signs.** The rule for when $x_i$ is not real is
# [that of the collisions](two_sets_of_variables.html#collisions). The rest has three parts.
#
# *1. Each $w_i$ falls to 0.* The steps have one sign, so one numbering makes $1 + \delta/\lambda_j$
# descend at every step. For $0 < i < N$, a step multiplies $w_i$ by the positive number
#
# $$1 - \frac{|\delta|\, |1/\lambda_i - 1/\lambda_{i+1}|}{1 + \delta/\lambda_i}
# \le 1 - \frac{|\delta|\, |1/\lambda_i - 1/\lambda_{i+1}|}{1 + |\delta/\lambda_i|}.$$
#
# As $\sum |\delta|$ diverges, so does the sum of the fractions on the right, and the product tends
# to 0. So $n_0$ exists, and every $K_i w_i$ stays below 1 from there on.
#
# *2. The bounds hold.* The proof of [Proposition 5.3](theorem_5_4.html#proposition-5.3) gives
# $|\varepsilon_i(s)| \le K_i w_i$ for any signs of the $\lambda$. So from $n_0$ on, every $\tau$
# has the sign of its leading term, which never changes. No later step ends on a collision or passes
# one. Put $u_i(s) = \log(1 + \varepsilon_i(s))$. The leading terms alone give $p_i = 1/\lambda_i$
# and $e^{x_i} = F_i$ in the Hankel solution, which
# [holds for both signs](two_sets_of_variables.html#weight-formulas). So it says exactly that
#
# $$\begin{aligned}
# \log \lambda_i p_i &= u_i(0) - u_i(1) + u_{i-1}'(2) - u_{i-1}'(1), \\
# x_i - \log F_i &= u_i(0) - u_{i-1}'(2) + u_{i-1}'(1) - u_{i-1}(1).
# \end{aligned} \tag{U}$$
#
# In particular $x_i$ is real. At this step and the next, every $u_i$ lies between
# $\log(1 - K_i w_i)$ and $\log(1 + K_i w_i)$. That interval contains 0 and has the length
# $\zeta_i$, which gives both bounds.
#
# *3. The limits follow.* By part 1, every $\zeta_i$ tends to 0. So $p_i \to 1/\lambda_i$ and
# $x_i - \log F_i \to 0$. A step multiplies $F_i$ by $1 + \delta/\lambda_i$, which gives the limit
# of the increments. That is the only use of $\delta^*$. And $F_{i+1}/F_i$ is a positive constant
# times $w_i$, so $x_{i+1} - x_i \to -\infty$.
#
# ## The leading error
#
# These bounds, like those of Theorem 5.4's page, can be far above the errors, because $K_i$ charges
# every set $S$ with the slowest rate. One set decides the error.
#
# {% include "answer-leading-error.md" %}

# %%
example_1 = precise_run("example1", steps=61)
evidence.figure(
    "leading_error",
    answer_figures.leading_error_on_the_measured(example_1),
    "The error of each amplitude in Example 1, and the formula for its leading term, which needs "
    "only the start. Their difference is of second order. Its bound is drawn from the step at "
    "which it is proved. At a dip, a curve changes sign.",
)

# %% [markdown]
# Once every $K_i w_i \le 1/2$, the two sides differ by at most $2 R_i + 2 R_{i-1}$, where
#
# $$R_i = K_i w_i\, \bigl(K_i w_i + \max(w_{i-1}, w_{i+1})\bigr), \qquad R_0 = R_N = 0.$$
#
# That is of second order, as $G_i$ is a constant times $w_i$. We claim no relative error, because
# the two terms of the formula can cancel.
#
# **Proof of the leading error.** The proof of (U) did not use $\delta^*$, so (U) holds here. Let
# $0 < i < N$ and $r = \lambda_{i+1}/\lambda_i$. Divide the term of
# $S = \{1, \dots, i - 1, i + 1\}$ in $\tau_i(s)$ by the leading term. The quotient is
#
# $$g_i(s) = \frac{c_{i+1} W_{i+1}}{c_i W_i}\, r^s
# \prod_{k<i} \Bigl(\frac{\lambda_k - \lambda_{i+1}}{\lambda_k - \lambda_i}\Bigr)^2
# = \frac{G_i\, r^s}{(1 - r)^2}.$$
#
# Any other set $j_1 < \dots < j_i$ has $j_i \ge i + 2$, or else ends in $i, i + 1$. Its quotient is
# its value at $n = 0$ times $\prod_k W_{j_k}/W_k$, in which no factor exceeds 1. In the first case
# the last factor is at most $w_i w_{i+1}$. In the second, the last two are $w_{i-1}$ and $w_i$. So
#
# $$|\varepsilon_i(s) - g_i(s)| \le K_i w_i \max(w_{i-1}, w_{i+1}).$$
#
# And $|\log(1 + \varepsilon) - \varepsilon| \le \varepsilon^2$ for $|\varepsilon| \le 1/2$.
# Together, $|u_i(s) - g_i(s)| \le R_i$, and $R_i$ only falls with $n$. Now put $g$ for each of the
# four $u$ in the first line of (U). The result is the formula, since
#
# $$g_i(0) - g_i(1) = \frac{G_i}{1 - r}, \qquad g_i(2) - g_i(1) = \frac{G_i}{1 - 1/r},$$
#
# where the second is needed for $i - 1$ and at the next step.

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# The proofs on this page are in words alone, and these checks are instances of them.

# %%
from dataclasses import dataclass
from fractions import Fraction

from scipy.integrate import solve_ivp

from peakons.ledger.checks import controlled, fitted_order
from peakons.paper import discrete, lax
from peakons.paper.arithmetic import distance
from peakons.paper.lag import LagBounds
from peakons.paper.samples import Samples
from peakons.paper.weights import Measure, paper_variables, seeded_measure, seeded_steps, true_orbit

samples = Samples(seed)

# %% [markdown]
# ### Convergence
#
# We need the ODE beyond a collision, by a route that knows nothing of weights. So we give (3) to a
# general integrator, in the variables $P$ and $e^X$, and let time follow an arc in the complex
# plane. The arc passes round the poles, which is what analytic continuation means.


# %%
def continued(train, t):
    """P and eˣ at the real time t, reached by way of complex times."""
    height = 0.2

    def along_the_arc(s, state):
        P, Y = state.reshape(2, -1)
        P_rate, X_rate = lax.velocities(P, Y)
        time_rate = t + 1j * height * np.pi * np.cos(np.pi * s)  # of st + i height sin(πs)
        return time_rate * np.concatenate([P_rate, Y * X_rate])

    start = np.array(train, complex).ravel()
    run = solve_ivp(along_the_arc, (0, 1), start, "DOP853", rtol=1e-12, atol=1e-30)
    return run.y[:, -1].real.reshape(2, -1)


# %% [markdown]
# We draw rational trains of both signs, with varying steps of both signs, and run (24) as printed
# in exact arithmetic. We keep the first draw of each size in which an amplitude changes sign, so
# every run passes a collision.


# %%
@dataclass
class Colliding:
    measure: Measure
    deltas: list
    map_end: tuple  # P and exp(X) after the last step
    ode_end: np.ndarray  # the same of the ODE, at that time


def colliding_run(size):
    while True:
        measure = seeded_measure(samples, size)
        deltas = seeded_steps(samples, measure, count=8, reach=Fraction(1, 2))
        start, *_, map_end = true_orbit(measure.train(), deltas)
        first_P, _ = start
        last_P, _ = map_end
        if min(np.multiply(first_P, last_P)) < 0:
            return Colliding(measure, deltas, map_end, continued(start, float(sum(deltas))))


colliding_runs = [(colliding_run(size),) for size in sizes]

# %% [markdown]
# For part 1, the integrator must arrive at (W) with the weights $c_j\, e^{t/\lambda_j}$. We allow
# it ten thousand times its own tolerance, for the steps that it takes near the poles.


# %%
def against_the_weights(run):
    lambdas = [mp.convert(z) for z in run.measure.lambdas]
    measure = Measure(lambdas, [mp.convert(c) for c in run.measure.weights])
    t = mp.convert(sum(run.deltas))
    with_lambda = measure.times([mp.exp(t * z) for z in lambdas])

    def missed_by(later):
        return distance(later.train(), run.ode_end, relative=True)

    return missed_by(measure.after_time(t)), missed_by(with_lambda)


weights_check = controlled(
    colliding_runs,
    against_the_weights,
    "(W) with the weights c exp(t/λ), against the ODE in complex time",
    "The weights c exp(tλ)",
    method="double",
    tolerance=1e-8,
)

# %% [markdown]
# The lag at the end of each run must lie within the sharp bounds, and those within the simple ones.
# The control takes the paper's positions for the true ones.


# %%
def outside_the_bounds(run):
    bounds = LagBounds.of([1 / z for z in run.measure.lambdas], run.deltas)
    _, ode_Y = run.ode_end

    def count(positions):
        lag = np.log(ode_Y / abs(np.array(positions, float)))
        chain = [bounds.simple_lower[-1], bounds.lower[-1], min(lag)]
        chain += [max(lag), bounds.upper[-1], bounds.simple_upper[-1]]
        return np.sum(np.diff(chain) < 0)

    _, Y = run.map_end
    _, y = paper_variables(run.map_end, run.deltas[-1])
    return count(Y), count(y)


bounds_check = controlled(
    colliding_runs,
    outside_the_bounds,
    "Number of bounds that the lag breaks, after a collision",
    "The paper's x for X",
    method="double",
)

# %% [markdown]
# In the opening figure the lag should be proportional to $\delta$. We fit its power on the three
# shortest steps. The control compares after a fixed number of steps, and not at a fixed time.


# %%
def power_minus_one(series):
    deltas = [lag.delta for lag in series[-3:]]
    at_the_end = [lag.values[-1].max() for lag in series[-3:]]
    after_ten_steps = [lag.values[9].max() for lag in series[-3:]]
    return abs(fitted_order(deltas, at_the_end) - 1), abs(fitted_order(deltas, after_ten_steps) - 1)


evidence.claim(
    "convergence",
    "Start (24) and the ODE (3) from the same true variables, with nonzero "
    "amplitudes of any signs and descending positions, whose Lax matrix has the eigenvalues 1/λ. "
    "Take steps with every |δ/λ| ≤ 1/2, none of which ends exactly on a collision. At the time "
    "t = Σδ, each true position of the map lies between 0 and Σδ²/min λ² to the left of the ODE's, "
    "which is continued analytically through collisions.",
    weights_check,
    bounds_check,
    controlled(
        [(series,) for series in refined.values()],
        power_minus_one,
        "Fitted power of δ in the lag, minus 1",
        "The lag after ten steps",
        method="double",
        tolerance=0.05,
    ),
    title="Convergence",
    rests_on=["weight-formulas"],
    proved_in_words=True,
    ours=True,
)

# %% [markdown]
# ### The limits for both signs
#
# We draw spectra of both signs, with varying steps that are all positive or all negative. We run
# (24) as printed, at 100 digits, until 20 steps after every $K_i w_i$ has fallen below $1/2$. The
# bounds come from the spectrum alone. Examples 2 and 3 join these runs.


# %%
def seeded_run(size, direction):
    speeds = [speed * (-1) ** j for j, speed in enumerate(samples.distinct(size, 1, 6))]
    lambdas = [1 / mp.convert(speed) for speed in speeds]
    weights = [mp.convert(c) for c in samples.distinct(size)]
    deltas = [direction * mp.mpf(samples.random.randint(10, 15)) / 10 for _ in range(200)]
    with_every_step = Spectrum.in_order(lambdas, weights, deltas)
    steps = both_signs.first_step_below(with_every_step, 1 / 2) + 20
    spectrum = Spectrum.in_order(lambdas, weights, deltas[: steps + 1])
    start = paper_variables(Measure(lambdas, weights).train(), deltas[0])
    return both_signs.Run(spectrum, discrete.orbit(*start, spectrum.deltas))


seeded_runs = [seeded_run(size, direction=(-1) ** size) for size in sizes]
long_runs = [(run,) for run in [example_2, example_3, *seeded_runs]]

# %% [markdown]
# From $n_0$ on, we count the errors that are not real or that exceed their bounds. The control
# leaves the squared product out of $F_i$, as if the peakons had never met.


# %%
def above_their_bounds(run):
    spectrum = run.spectrum
    settled = slice(run.n0, len(run.orbit) - 1)

    def count(exponentials, bounds):
        pairs = zip(exponentials[settled].flat, bounds[settled].flat, strict=True)
        return sum(not (value > 0 and abs(mp.log(value)) <= bound) for value, bound in pairs)

    of_amplitudes = count(run.errors.amplitude, both_signs.amplitude_bound(spectrum))
    phase_bound = both_signs.phase_bound(spectrum)
    of_positions = count(run.errors.phase, phase_bound)
    unshifted_phase = run.errors.phase * spectrum.flights[0] / spectrum.weights
    return of_amplitudes + of_positions, count(unshifted_phase, phase_bound)


settled_check = controlled(
    long_runs,
    above_their_bounds,
    "Number of errors that are not real or break a bound, from n₀ on",
    "F without its squared product",
    method="high precision",
)

# %% [markdown]
# We also follow steps that shrink like $1/\sqrt n$ to the three limits, with `evolve`. In doubles,
# a position is rounded by about $10^{-13}$ at the end. The control's steps shrink like $1/n^2$, and
# so have a finite sum.


# %%
def from_the_limits(run):
    spectrum = run.spectrum
    P, Y = np.array(Measure(spectrum.lambdas, spectrum.weights).train(), float)
    sigma = spectrum.limits.astype(float)
    steps = 40000

    def missed_with(power):
        deltas = float(spectrum.deltas[0]) / np.arange(1, steps + 2) ** power
        orbit = peakons.evolve(P, np.log(Y), deltas, steps, every=steps - 1, true_variables=True)
        increments = orbit.x[-1] - orbit.x[-2]
        misses = [orbit.p[-1] - sigma, increments - np.log1p(deltas[-2] * sigma)]
        return max(np.max(np.abs(misses)), np.exp(np.diff(orbit.x[-1])).max())

    return missed_with(power=1 / 2), missed_with(power=2)


hypotheses = (
    "Start (24) with nonzero true amplitudes of any signs and descending true positions, whose Lax "
    "matrix has the eigenvalues 1/λ. Let the steps be nonzero and of one sign, keep every 1 + δ/λ "
    "positive, and never end exactly on a collision, with Σ|δ| divergent. Number the λ by "
    "descending 1 + δ/λ."
)
evidence.claim(
    "mixed-signs",
    f"{hypotheses} If the steps also tend to a finite limit, then the "
    "limits (37) hold, with log 0 read as −∞. And x is real from an explicit step n₀ on.",
    settled_check,
    controlled(
        long_runs,
        from_the_limits,
        "p, the increments and exp(−gap) against their limits, after 40,000 steps",
        "Steps with a finite sum",
        method="double",
        tolerance=1e-10,
    ),
    title="Limits for both signs",
    rests_on=["collisions", "proposition-5.3"],
    proved_in_words=True,
    ours=True,
)

# %% [markdown]
# ### The leading error and its remainder
#
# On the same runs and on Example 1, we count the amplitudes whose error is further from the formula
# than its bound allows. The control drops the prime, and takes both terms at the same step.


# %%
def beyond_second_order(run):
    small = slice(both_signs.first_step_below(run.spectrum, 1 / 2), len(run.orbit) - 1)
    measured = both_signs.log(run.errors.amplitude[small])
    bound = both_signs.remainder_bound(run.spectrum)[small]

    def count(formula):
        return np.sum(abs(measured - formula[small]) > bound)

    from_behind, from_ahead = both_signs.leading_terms(run.spectrum)
    return count(both_signs.leading_error(run.spectrum)), count(from_behind + from_ahead)


evidence.claim(
    "leading-error",
    f"{hypotheses} Let Gᵢ = Fᵢ₊₁/Fᵢ be the ratio of two free flights of "
    "(36), and let a prime mark the next step. Then log λᵢpᵢ is Gᵢ/(1 − λᵢ₊₁/λᵢ) + "
    "G′ᵢ₋₁/(1 − λᵢ₋₁/λᵢ), without the first term for the last peakon or the second for the first. "
    "From an explicit step on, the remainder has a bound of second order in the G.",
    controlled(
        [(example_1,), *long_runs],
        beyond_second_order,
        "Number of remainders above their bound",
        "G at the same step in both terms",
        method="high precision",
    ),
    title="Leading error",
    rests_on=["mixed-signs"],
    proved_in_words=True,
    ours=True,
)
