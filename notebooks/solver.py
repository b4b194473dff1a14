# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Beyond the paper: a solver of any order
#
# **Nothing in this notebook is claimed by the paper's authors.** It derives and checks the method
# behind `peakons.solve`. We have not searched the literature for it, and do not call it new.
#
# A state of $N$ peakons can be described by the $N$ eigenvalues $\sigma_i = 1/\lambda_i$ of its Lax
# matrix, which never change, and $N$ *weights* $c_i$, which hold the positions. This works in
# [true variables](two_sets_of_variables.html): amplitudes and positions that, unlike the paper's,
# do not depend on the size of the next step.
#
# In a time $t$, the peakon ODE multiplies each weight by $e^{t\sigma_i}$. The paper's step $\delta$
# multiplies it by $1 + \delta\sigma_i$, which is why it is [first order](continuum_limit.html).
# The *mirrored* step (reflect $x$, step, reflect back) divides by $1 + \delta\sigma_i$. So a
# product of steps and mirrored steps can multiply the weights by a rational function,
#
# $$c_i \mapsto c_i \prod_k \frac{1 - h\sigma_i/z_k}{1 + h\sigma_i/z_k},$$
#
# and every factor keeps the eigenvalues. The $[m/m]$ *Padé approximant* of $e^z$ is the ratio of
# two polynomials of degree $m$ that matches the most terms of its series. With the roots of its
# numerator for the $z_k$, the product is a time step $h$ whose error falls like $h^{2m}$.

# %% tags=["parameters"]
folder = None  # where to save the results
degrees = [1, 2, 4, 8]
tolerances = [1e-4, 1e-8, 1e-11]
seed = 8

# %%
from functools import cache

import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import Check, Control, controlled, fitted_order
from peakons.ledger.evidence import Evidence
from peakons.numerics.flow import double_step
from peakons.paper import ode, products, spectral
from peakons.paper.arithmetic import distance
from peakons.presentation import plots
from peakons.presentation.tables import Math, Table

mp.dps = 70
evidence = Evidence(folder)
random = np.random.default_rng(seed)


def random_peakons(size, mixed=True):
    signs = random.choice([-1, 1], size) if mixed else 1
    p = signs * random.uniform(0.5, 2, size)
    x = -random.uniform(0.5, 3, size).cumsum()
    return p, x


def slopes(steps, errors_by_order, lift):
    """One grey line for each order, a factor `lift` above the first point of its curve."""
    with_a_break = np.append(steps, np.nan)
    lines = [
        lift * float(errors[0]) * (with_a_break / steps[0]) ** order
        for order, errors in errors_by_order.items()
    ]
    return np.tile(with_a_break, len(lines)), np.concatenate(lines)


def precisely(p, x):
    """p and eˣ at 70 digits."""
    return [mp.mpf(value) for value in p], [mp.exp(value) for value in x]


# %% [markdown]
# ## The order
#
# Double precision, with its 16 digits, runs out long before order 16 shows. So we iterate the
# [discrete peakon equation](lr_transformations.html) itself, with complex $\delta$, at 70 digits.
# The reference is the ODE's [closed form](continuum_limit.html) at $t = 1/4$.

# %%
three_peakons = precisely(*random_peakons(3, mixed=False))
t_end = mp.mpf(1) / 4
_, exact_x = spectral.state_at(*spectral.measure(*three_peakons), t_end)
step_counts = [1, 2, 4, 8]
time_steps = [float(t_end / count) for count in step_counts]


def step_errors(roots):
    errors = []
    for count in step_counts:
        p, y = three_peakons
        for _ in range(count):
            p, y = products.pade_step(p, y, t_end / count, roots)
        errors.append(max(abs(mp.log(value) - x) for value, x in zip(y, exact_x)))
    return errors


errors_by_degree = {m: step_errors(products.pade_roots(m)) for m in degrees}
fitted_orders = {m: fitted_order(time_steps, errors_by_degree[m]) for m in degrees}
evidence.figure(
    "solver_order",
    plots.curves(
        {f"$m = {m}$": (time_steps, errors_by_degree[m]) for m in degrees},
        "time step $h$",
        "error in $x$",
        guides={"$h^{2m}$": slopes(time_steps, {2 * m: errors_by_degree[m] for m in degrees}, 30)},
    ),
    "Products of the paper's step, at 70 digits, against the closed form. The grey line above each "
    "curve has the slope 2m.",
)
evidence.table(
    "solver_order",
    Table(
        ["m", "fitted order"],
        list(fitted_orders.items()),
        digits=4,
        headings=[Math("m"), "Fitted order"],
    ),
    "The fitted order of the product for each degree m.",
)

# %%
rounded_roots = [mp.mpc(-3, 1.7), mp.mpc(-3, -1.7)]
evidence.claim(
    "solver-order",
    "Steps chosen from the roots of the [m/m] Padé approximant of exp make a method of order 2m.",
    Check(
        "Distance of the fitted order from 2m",
        "high precision",
        max(abs(order - 2 * m) for m, order in fitted_orders.items()),
        0.05,
        Control(
            "The roots for m = 2, rounded to two digits",
            abs(fitted_order(time_steps, step_errors(rounded_roots)) - 4),
        ),
    ),
    title="Order",
    rests_on=["theorem-5.2"],
)

# %% [markdown]
# ## From there to `solve`
#
# Three things make it fast.
#
# - The steps $\delta$ and $\bar\delta$ are taken together. That is one *pass*: a single sweep over
#   the peakons, which costs $O(N)$ and takes real numbers to real numbers.
# - The approximant only has to be good on the eigenvalues. So it is centred on them, and its roots
#   are moved to $z_k + w^2/(4z_k)$, where $w$ is $h$ times half their spread.
# - Its error is known beforehand, so $m$ and $h$ follow from the tolerance, with no trial steps.
#
# The formulas are in `docs/method.md`. Here we check the pass against two steps computed as the
# paper prints them, and the result of `solve` against the closed form.

# %%
mixed_starts = [random_peakons(size) for size in (1, 2, 3, 4, 5, 6)]
SHORT_TIME = 0.01


def pass_residuals(p, x, delta=0.3 + 0.4j):
    new_p, new_x = double_step(p, x, delta)
    halfway = products.multiply(*precisely(p, x), mp.mpc(delta))

    def against(second_delta):
        literal = products.multiply(*halfway, second_delta)
        real_parts = [[value.real for value in values] for values in literal]
        return distance([new_p, np.exp(new_x)], real_parts, relative=True)

    return against(mp.conj(delta)), against(mp.mpc(delta))


def error_as_promised(p, x, true_p, true_x):
    """Relative in p, and in x relative to the larger of 1 and |x|."""
    in_x = np.abs(x - true_x) / np.maximum(1, np.abs(true_x))
    return max(in_x.max(), distance(p, true_p, relative=True))


def accuracy_residuals(p, x):
    times = [-6.0, SHORT_TIME, 9.0]
    true_p, true_x = np.array(spectral.closed_form(p, x, times), float).swapaxes(0, 1)
    in_units_of_tol = []
    for tol in tolerances:
        run = peakons.solve(p, x, times, tol)
        in_units_of_tol.append(error_as_promised(run.p, run.x, true_p, true_x) / tol)

    # The control is the simplest product, of order 2, in one step to the nearest time.
    simple_p, simple_y = products.pade_step(p, np.exp(x), SHORT_TIME, [-2])
    k = times.index(SHORT_TIME)
    simple_error = error_as_promised(simple_p, np.log(simple_y), true_p[k], true_x[k])
    return max(in_units_of_tol), simple_error / min(tolerances)


evidence.claim(
    "solver-double-step",
    "One pass equals the paper's step with a complex δ, followed by the step with its conjugate.",
    controlled(
        mixed_starts,
        pass_residuals,
        "p and eˣ, relative",
        "The step with δ twice",
        method="high precision",
        tolerance=1e-12,
    ),
    title="Double step",
    rests_on=["theorem-4.4"],
)
evidence.claim(
    "solver-accuracy",
    "For up to six peakons of mixed signs, p and x are within ten times the tolerance, forwards "
    "and back in time.",
    controlled(
        mixed_starts,
        accuracy_residuals,
        "Error against the closed form, in units of tol",
        "One step with m = 1 to the nearest time, at the smallest tol",
        method="high precision",
        tolerance=10,
    ),
    title="Accuracy",
    rests_on=["solver-order", "solver-double-step"],
)

# %% [markdown]
# ## The invariants do not drift
#
# The tolerance `tol` governs the weights only. The eigenvalues, the momentum $\sum p_i$ and the
# energy $\sum p_i p_j e^{-|x_i - x_j|}$ change by rounding alone. We give `solve` and DOP853,
# SciPy's general-purpose ODE solver of order 8, the same 100 peakons and a tolerance of $10^{-6}$.
# Then we compute these invariants from the $p$ and $x$ that they return.

# %%
long_train = random_peakons(100, mixed=False)
long_times = np.logspace(0, 4, 13)


def invariants(p, x):
    momentum = p.sum()
    energy = p @ peakons.wave(p, x, x)
    return np.r_[peakons.spectrum(p, x), momentum, energy]


def drift(amplitudes, positions):
    at_the_start = invariants(*long_train)
    later = map(invariants, amplitudes, positions)
    return [distance(values, at_the_start, relative=True) for values in later]


by_solve = peakons.solve(*long_train, long_times, 1e-6)
by_dop853 = ode.dop853(*long_train, long_times, 1e-6)
our_drift = drift(by_solve.p, by_solve.x)
their_drift = drift(*np.split(by_dop853.y.T, 2, axis=1))
drifts = {"solve": (long_times, our_drift), "DOP853": (long_times, their_drift)}
evidence.figure(
    "solver_drift",
    plots.curves(drifts, "$t$", "relative drift"),
    "The largest drift in an eigenvalue, the momentum or the energy: 100 peakons, tolerance 10⁻⁶.",
)
evidence.claim(
    "solver-invariants",
    "Spectrum, momentum and energy drift by rounding only, for 100 peakons up to t = 10,000.",
    Check(
        "Largest relative drift",
        "double",
        max(our_drift),
        1e-11,
        Control("The same run by DOP853", max(their_drift)),
    ),
    title="Invariants",
)

# %% [markdown]
# ## Through a collision
#
# When a peakon meets an *antipeakon*, one of negative amplitude, both amplitudes become infinite
# for an instant. An ODE solver such as DOP853 shrinks its steps to nothing there, and stops. The
# weights stay finite, so `solve` goes on: near a collision, its pass uses only finite quantities.

# %%
pair = [-2, 5], [2 + np.log(10), 2]
pair_times = np.linspace(0, 1.2, 121)
through = peakons.solve(*pair, pair_times, collisions=True)
stopped = ode.dop853(*pair, pair_times, 1e-10)
(collision,) = through.collisions

pole = pair_times.searchsorted(collision.t)  # break the lines there, or they seem to pass zero
broken_t, broken_p1, broken_p2 = np.insert(np.c_[pair_times, through.p], pole, np.nan, axis=0).T
amplitude_curves = {
    "solve, $p_1$": (broken_t, broken_p1),
    "solve, $p_2$": (broken_t, broken_p2),
    "DOP853, $p_1$": (stopped.t, stopped.y[0]),
}
evidence.figure(
    "solver_collision",
    plots.curves(amplitude_curves, "$t$", "amplitude", xscale="linear", yscale="symlog"),
    "The ODE, started from the p and x of the paper's Example 2. The amplitudes pass through "
    f"infinity at t = {collision.t:.9f}. DOP853 gives its last value at t = {stopped.t[-1]:.2f} "
    f"and reports: “{stopped.message}”",
)

# %% [markdown]
# The wave stays finite, and we compare it with the closed form at and around the collision.


# %%
def wave_residuals(t):
    grid = collision.x + np.linspace(-1, 1, 8)
    with mp.workdps(120):  # the amplitudes cancel to many digits
        ((true_p, true_x),) = spectral.closed_form(*pair, [t])
        true_wave = [
            sum(p_i * mp.exp(-abs(x_i - point)) for p_i, x_i in zip(true_p, true_x))
            for point in grid
        ]
    run = peakons.solve(*pair, [0, t], 1e-12)
    in_wave = distance(run.wave(grid, 1), true_wave)
    in_energy = abs(run.energy[1] / run.energy[0] - 1)
    summed_wave = peakons.wave(run.p[1], run.x[1], grid)
    return max(in_wave, in_energy), distance(summed_wave, true_wave)


evidence.claim(
    "solver-collision",
    "The wave and the energy stay accurate just before, at and after a collision.",
    controlled(
        [(collision.t + offset,) for offset in (-1e-3, -1e-9, 1e-13, 0, 1e-6, 0.5)],
        wave_residuals,
        "Wave against the closed form, and drift in energy",
        "The wave as a sum over the amplitudes",
        method="high precision",
        tolerance=1e-11,
    ),
    title="Collision",
    rests_on=["solver-accuracy"],
)

# %% [markdown]
# ## On a circle
#
# With period $L$, a peakon and its copies make the wave $p\cosh(|x| - L/2)/\sinh(L/2)$ for
# $|x| \le L$. The state is an endless train, so the pass is the same. Only its starting values
# change: they must come back to themselves after one lap. We check this in two ways. For peakons
# of one sign, DOP853 integrates the ODE with that wave. Peakons of mixed signs collide, which stops
# DOP853, so for them we lay many copies of the lap on the line, and follow the middle one.


# %%
def on_copies(p, x, period, t, each_side):
    """The positions and heights of the middle lap, among copies on the line."""
    laps = period * np.arange(-each_side, each_side + 1)
    run = peakons.solve(np.tile(p, len(laps)), np.add.outer(laps, x).ravel(), t, 1e-13)
    middle = slice(each_side * len(p), (each_side + 1) * len(p))
    return run.x[0, middle], run.u[0, middle]


def ring(size, period, mixed):
    """Peakons that fill one lap, scaled so that the wave's height is about 1."""
    p, x = random_peakons(size, mixed)
    return p * np.tanh(period / size / 2), x * period / -x[-1], period


def ode_residuals(p, x, period):
    _, dop853_x = np.split(ode.dop853(p, x, [5], 1e-13, period).y[:, 0], 2)
    circle = peakons.solve(p, x, 5, 1e-12, period=period)
    three_laps_x, _ = on_copies(p, x, period, 5, each_side=1)
    return distance(circle.x[0], dop853_x), distance(three_laps_x, dop853_x)


def copies_residuals(p, x, period):
    circle = peakons.solve(p, x, 8, 1e-12, period=period)
    many_laps = on_copies(p, x, period, 8, each_side=60)
    three_laps = on_copies(p, x, period, 8, each_side=1)
    return distance([circle.x[0], circle.u[0]], many_laps), distance(three_laps, many_laps)


nearest_only = "Only the nearest copy on each side"
evidence.claim(
    "solver-circle",
    "On a circle the same pass solves the periodic ODE, and goes through collisions.",
    controlled(
        [ring(size, period, mixed=False) for size, period in [(1, 2), (2, 0.01), (5, 4), (5, 60)]],
        ode_residuals,
        "Positions against DOP853, for periods from 0.01 to 60",
        nearest_only,
        method="double",
        tolerance=1e-10,
    ),
    controlled(
        [([-1, 1.5], np.array([1, -1]), 5), ring(7, 6, mixed=True)],
        copies_residuals,
        "Positions and heights against 121 copies on the line, for mixed signs",
        nearest_only,
        method="double",
        tolerance=1e-10,
    ),
    title="On a circle",
    rests_on=["solver-accuracy"],
)

# %% [markdown]
# ## Smooth waves
#
# `from_wave` finds $N$ peakons whose wave equals a smooth $u_0$ at $N$ points, the *nodes*. With
# them, `solve` treats the Camassa–Holm equation itself.
#
# For the hump with $u_0 - u_0'' = 3\,\mathrm{sech}^2 x$ the eigenvalues are
# known, $6/((2k+1)(2k+3))$ for $k = 0, 1, \dots$, and are the heights of the peakons that it
# breaks into. For the wave itself we compare with a run on many more peakons.


# %%
def hump(x):
    return 3 * (np.exp(x) * np.arctan(np.exp(-x)) + np.exp(-x) * np.arctan(np.exp(x)) - 1)


def interpolating(size):
    return peakons.from_wave(hump, [-9, 9], size)


def without_curvature(size):
    """The control: amplitudes from u₀ in place of u₀ - u₀″."""
    x, spacing = np.linspace(-9, 9, size, retstep=True)
    return hump(x) * spacing / 2, x


def later_wave(start):
    return peakons.solve(*start, 5).wave(np.linspace(-8, 16, 2001), 0)


sizes = np.array([100, 200, 400, 800])
fine_wave = later_wave(interpolating(12_800))
TALLEST = 2  # the eigenvalue for k = 0


def wave_errors(method):
    return [np.abs(later_wave(method(size)) - fine_wave).mean() for size in sizes]


def height_errors(method):
    return [abs(peakons.spectrum(*method(size))[0] - TALLEST) for size in sizes]


convergence_curves = {
    "wave at $t = 5$, mean": (sizes, wave_errors(interpolating)),
    "tallest peakon": (sizes, height_errors(interpolating)),
}
evidence.figure(
    "solver_smooth_wave",
    plots.curves(convergence_curves, "$N$", "error", guides={"$1/N^2$": (sizes, 10 / sizes**2)}),
    "Convergence in the number of peakons for a smooth hump.",
)

# %% [markdown]
# ## Smooth waves to any order
#
# Follow one node. The errors in its position and height are series in even powers of the spacing
# $h$ of the nodes. So we solve on 1, 2, 3 and 4 times the nodes, fit a polynomial in $h^2$ to the
# results at each of the first nodes, and take its value at $h = 0$. Each further run adds two to
# the order. `solve_wave` does this when it is given an `error`, and also chooses uneven nodes,
# fills in the wave between them, and estimates its own error.
#
# The test is a solitary wave of the equation with linear dispersion, a term $2\kappa u_x$. For
# $\kappa = 3/2$ the wave of height 1 has a formula, and moves at the speed 4 without changing
# shape.


# %%
PERIOD = 120
KAPPA = 1.5
SPEED = 4
DURATION = 12
LAP = (-PERIOD / 2, PERIOD / 2)


def solitary(x, t=0):
    from_the_crest = (x - SPEED * t + PERIOD / 2) % PERIOD - PERIOD / 2
    return 4 - 3 / np.cos(np.arctan(np.sinh(from_the_crest / 2)) / 3) ** 2


@cache
def solitary_run(n=None, error=None):
    options = {"error": error, "period": PERIOD, "kappa": KAPPA, "tol": 1e-13}
    return peakons.solve_wave(solitary, LAP, DURATION, n, **options)


def extrapolated_error(n, count, power=2):
    """At the first run's nodes, from `count` runs, by a polynomial in h to this power."""
    multiples = np.arange(1, count + 1)
    states = []
    for k in multiples:
        run = solitary_run(k * n)
        shared_nodes = slice(None, None, -k)
        states.append(np.r_[run.x[0, shared_nodes], run.u[0, shared_nodes]])
    *_, at_zero = np.linalg.solve(np.vander(1 / multiples**power), states)
    x, u = np.split(at_zero, 2)
    return np.abs(u - solitary(x, DURATION)).max()


first_nodes = np.array([320, 400, 500, 640])
spacings = PERIOD / first_nodes
errors_by_runs = {k: [extrapolated_error(n, k) for n in first_nodes] for k in (1, 2, 3, 4)}
extrapolation_curves = {
    "1 run" if k == 1 else f"{k} runs": (spacings, errors) for k, errors in errors_by_runs.items()
}
even_powers = slopes(spacings, {2 * k: errors for k, errors in errors_by_runs.items()}, 3)
evidence.figure(
    "solver_extrapolation",
    plots.curves(
        extrapolation_curves,
        "spacing $h$ of the first run's nodes",
        "largest error in $u$ at those nodes",
        guides={"$h^2, h^4, h^6, h^8$": even_powers},
    ),
    "The solitary wave at t = 12, extrapolated from 1 to 4 runs. The grey line above each curve "
    "has the slope 2, 4, 6 or 8.",
)

# %% [markdown]
# One verdict covers both figures, and three calls of `solve_wave` with an `error`.


# %%
def second_order(what, errors_of):
    def distance_from_2(method):
        return abs(fitted_order(1 / (sizes - 1), errors_of(method)) - 2)

    return Check(
        f"Distance from 2 of the fitted order of {what}",
        "double",
        distance_from_2(interpolating),
        0.05,
        Control("Amplitudes from u₀ alone", distance_from_2(without_curvature)),
    )


def asked_residuals(error):
    run = solitary_run(error=error)
    grid = np.linspace(*LAP, 10_007)
    exact = solitary(grid, DURATION)
    allowed = min(error, run.error)
    finest_run_alone = peakons.wave(run.p[0], run.x[0], grid, period=PERIOD) - KAPPA
    extrapolated = run.wave(grid, 0)
    return [np.abs(u - exact).max() / allowed for u in (extrapolated, finest_run_alone)]


in_all_powers = [extrapolated_error(n, 4, power=1) for n in first_nodes]
evidence.claim(
    "solver-smooth-wave",
    "For one smooth hump, the error falls like 1/N², where N is the number of peakons. For one "
    "solitary wave, extrapolation from k runs has order 2k, and solve_wave meets the error asked "
    "for.",
    second_order("the wave's mean error", wave_errors),
    second_order("the tallest peakon's height", height_errors),
    Check(
        "Distance of the fitted order from 2k, for k = 1 to 4 runs",
        "double",
        max(abs(fitted_order(spacings, errors) - 2 * k) for k, errors in errors_by_runs.items()),
        0.25,
        Control("A polynomial in h, not h²", abs(fitted_order(spacings, in_all_powers) - 8)),
    ),
    controlled(
        [(1e-6,), (1e-8,), (1e-10,)],
        asked_residuals,
        "Largest error in u, over the smaller of the error asked for and the solver's estimate",
        "The finest run alone, with no extrapolation",
        method="double",
        tolerance=1,
    ),
    title="Smooth waves",
    rests_on=["solver-accuracy"],
)
