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
import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import Check, Control, controlled, fitted_order
from peakons.ledger.evidence import Evidence
from peakons.numerics.flow import double_step
from peakons.paper import ode, products, spectral
from peakons.paper.arithmetic import distance
from peakons.presentation import plots
from peakons.presentation.tables import Table

mp.dps = 70
evidence, random = Evidence(folder), np.random.default_rng(seed)


def random_peakons(size, mixed=True):
    signs = random.choice([-1, 1], size) if mixed else 1
    return signs * random.uniform(0.5, 2, size), -random.uniform(0.5, 3, size).cumsum()


def slopes(steps, first_errors, lift):
    """One grey line for each order, a factor `lift` above the first point of its curve."""
    steps = np.append(steps, np.nan)  # a gap parts the lines
    lines = [lift * float(first) * (steps / steps[0]) ** k for k, first in first_errors.items()]
    return np.tile(steps, len(lines)), np.concatenate(lines)


def precisely(p, x):
    return [mp.mpf(value) for value in p], [mp.exp(value) for value in x]


# %% [markdown]
# ## The order
#
# Double precision, with its 16 digits, runs out long before order 16 shows. So we iterate the
# [discrete peakon equation](lr_transformations.html) itself, with complex $\delta$, at 70 digits.
# The reference is the ODE's [closed form](continuum_limit.html) at $t = 1/4$.

# %%
start, end = precisely(*random_peakons(3, mixed=False)), mp.mpf(1) / 4
exact, counts = spectral.state_at(*spectral.measure(*start), end), [1, 2, 4, 8]
steps = [float(end / count) for count in counts]


def step_errors(roots):
    errors = []
    for count in counts:
        p, y = start
        for _ in range(count):
            p, y = products.pade_step(p, y, end / count, roots)
        errors.append(max(abs(mp.log(value) - x) for value, x in zip(y, exact[1])))
    return errors


errors = {m: step_errors(products.pade_roots(m)) for m in degrees}
orders = {m: fitted_order(steps, errors[m]) for m in degrees}
rounded_roots = [mp.mpc(-3, 1.7), mp.mpc(-3, -1.7)]
evidence.figure(
    "solver_order",
    plots.curves(
        {f"$m = {m}$": (steps, errors[m]) for m in degrees},
        "time step $h$",
        "error in $x$",
        guides={"$h^{2m}$": slopes(steps, {2 * m: errors[m][0] for m in degrees}, 30)},
    ),
    "Products of the paper's step, at 70 digits, against the closed form. The grey line above each "
    "curve has the slope 2m.",
)
evidence.table(
    "solver_order",
    Table(["m", "fitted order"], list(orders.items()), digits=4),
    "The fitted order of the product for each degree m.",
)
evidence.claim(
    "solver-order",
    "Steps chosen from the roots of the [m/m] Padé approximant of exp make a method of order 2m.",
    Check(
        "Distance of the fitted order from 2m",
        "high precision",
        max(abs(order - 2 * m) for m, order in orders.items()),
        0.05,
        Control(
            "The roots for m = 2, rounded to two digits",
            abs(fitted_order(steps, step_errors(rounded_roots)) - 4),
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
cases = [random_peakons(size) for size in (1, 2, 3, 4, 5, 6)]
times = [-6.0, 0.01, 9.0]
references = [np.array(spectral.closed_form(p, x, times), float) for p, x in cases]


def pass_residuals(p, x, delta=0.3 + 0.4j):
    new_p, new_x = double_step(p, x, delta)
    halfway = products.multiply(*precisely(p, x), mp.mpc(delta))

    def against(second):
        literal = [[z.real for z in values] for values in products.multiply(*halfway, second)]
        return distance([new_p, np.exp(new_x)], literal, relative=True)

    return against(mp.conj(delta)), against(mp.mpc(delta))


def accuracy_residuals(p, x, reference):
    def error(new_p, new_x, k=slice(None)):
        true_p, true_x = reference[k, 0], reference[k, 1]
        x_error = np.abs(new_x - true_x) / np.maximum(1, np.abs(true_x))
        return max(x_error.max(), distance(new_p, true_p, relative=True))

    runs = {tol: peakons.solve(p, x, times, tol) for tol in tolerances}
    # The simplest product, of order 2, in one step to the nearest time.
    simple_p, simple_y = products.pade_step(p, np.exp(x), times[1], [-2])
    return (
        max(error(run.p, run.x) / tol for tol, run in runs.items()),
        error(simple_p, np.log(simple_y), 1) / min(tolerances),
    )


evidence.claim(
    "solver-double-step",
    "One pass equals the paper's step with a complex δ, followed by the step with its conjugate.",
    controlled(
        cases,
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
        [(*case, reference) for case, reference in zip(cases, references)],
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
p, x = random_peakons(100, mixed=False)
times = np.logspace(0, 4, 13)


def drift(states):
    def invariants(p, x):
        return np.r_[peakons.spectrum(p, x), p.sum(), p @ peakons.wave(p, x, x)]

    return [distance(invariants(*state), invariants(p, x), relative=True) for state in states]


solution = peakons.solve(p, x, times, 1e-6)
ours = drift(zip(solution.p, solution.x))
theirs = drift(np.split(state, 2) for state in ode.dop853(p, x, times, 1e-6).y.T)
evidence.figure(
    "solver_drift",
    plots.curves({"solve": (times, ours), "DOP853": (times, theirs)}, "$t$", "relative drift"),
    "The largest drift in an eigenvalue, the momentum or the energy: 100 peakons, tolerance 10⁻⁶.",
)
evidence.claim(
    "solver-invariants",
    "Spectrum, momentum and energy drift by rounding only, for 100 peakons up to t = 10,000.",
    Check(
        "Largest relative drift",
        "double",
        max(ours),
        1e-11,
        Control("The same run by DOP853", max(theirs)),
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
p, x, times = [-2, 5], [2 + np.log(10), 2], np.linspace(0, 1.2, 121)
solution, peer = peakons.solve(p, x, times, collisions=True), ode.dop853(p, x, times, 1e-10)
(collision,) = solution.collisions
pole = times.searchsorted(collision.t)  # a gap there, or the lines would seem to pass through zero
gapped = np.insert(np.c_[times, solution.p], pole, np.nan, axis=0).T
evidence.figure(
    "solver_collision",
    plots.curves(
        {
            "solve, $p_1$": gapped[[0, 1]],
            "solve, $p_2$": gapped[[0, 2]],
            "DOP853, $p_1$": (peer.t, peer.y[0]),
        },
        "$t$",
        "amplitude",
        xscale="linear",
        yscale="symlog",
    ),
    "The ODE, started from the p and x of the paper's Example 2. The amplitudes pass through "
    f"infinity at t = {collision.t:.9f}. DOP853 gives its last value at t = {peer.t[-1]:.2f} and "
    f"reports: “{peer.message}”",
)


def wave_residuals(t):
    grid = collision.x + np.linspace(-1, 1, 8)
    with mp.workdps(120):  # the amplitudes cancel to many digits
        ((true_p, true_x),) = spectral.closed_form(p, x, [t])
        wave = [sum(a * mp.exp(-abs(b - point)) for a, b in zip(true_p, true_x)) for point in grid]
    found = peakons.solve(p, x, [0, t], 1e-12)
    return (
        max(distance(found.wave(grid, 1), wave), abs(found.energy[1] / found.energy[0] - 1)),
        distance(peakons.wave(found.p[1], found.x[1], grid), wave),
    )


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
    laps = period * np.arange(-each_side, each_side + 1)[:, None]
    run = peakons.solve(np.tile(p, len(laps)), (x + laps).ravel(), t, 1e-13)
    return np.array([run.x, run.u]).reshape(2, len(laps), -1)[:, each_side]


def ring(size, period, mixed):
    p, x = random_peakons(size, mixed)
    return p * np.tanh(period / size / 2), x * period / -x[-1], period


def ode_residuals(p, x, period):
    dense = ode.dop853(p, x, [5], 1e-13, period).y[len(p) :, 0]
    circle = peakons.solve(p, x, 5, 1e-12, period=period)
    return distance(circle.x[0], dense), distance(on_copies(p, x, period, 5, 1)[0], dense)


def copies_residuals(p, x, period):
    circle = peakons.solve(p, x, 8, 1e-12, period=period)
    many, three = (on_copies(p, x, period, 8, each_side) for each_side in (60, 1))
    return distance([circle.x[0], circle.u[0]], many), distance(three, many)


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
# For the hump with $u_0 - u_0'' = 3\operatorname{sech}^2 x$ the eigenvalues are
# known, $6/((2k+1)(2k+3))$ for $k = 0, 1, \dots$, and are the heights of the peakons that it
# breaks into. For the wave itself we compare with a run on many more peakons.


# %%
def hump(x):
    return 3 * (np.exp(x) * np.arctan(np.exp(-x)) + np.exp(-x) * np.arctan(np.exp(x)) - 1)


grid, sizes = np.linspace(-8, 16, 2001), np.array([100, 200, 400, 800])


def interpolating(size):
    return peakons.from_wave(hump, [-9, 9], size)


def without_curvature(size):
    """Amplitudes from u₀ in place of u₀ - u₀″."""
    x, spacing = np.linspace(-9, 9, size, retstep=True)
    return hump(x) * spacing / 2, x


def later_wave(p, x):
    return peakons.solve(p, x, 5).wave(grid, 0)


def errors_of(method):
    starts = [method(size) for size in sizes]
    in_wave = [np.abs(later_wave(*start) - fine).mean() for start in starts]
    return in_wave, [abs(peakons.spectrum(*start)[0] - 2) for start in starts]


fine = later_wave(*interpolating(12_800))
(wave_errors, height_errors), wrong_errors = errors_of(interpolating), errors_of(without_curvature)
evidence.figure(
    "solver_smooth_wave",
    plots.curves(
        {
            "wave at $t = 5$, mean": (sizes, wave_errors),
            "tallest peakon": (sizes, height_errors),
        },
        "$N$",
        "error",
        guides={"$1/N^2$": (sizes, 10 / sizes**2)},
    ),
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
def solitary(x):
    return 4 - 3 / np.cos(np.arctan(np.sinh(((x + 60) % 120 - 60) / 2)) / 3) ** 2


def solitary_run(**size):
    return peakons.solve_wave(solitary, [-60, 60], 12, period=120, kappa=1.5, tol=1e-13, **size)


def extrapolated_error(n, count, power=2):
    multiples = np.arange(1, count + 1)
    runs = [solitary_run(n=k * n) for k in multiples]
    states = [np.r_[run.x[0, ::-k], run.u[0, ::-k]] for k, run in zip(multiples, runs)]
    x, u = np.split(np.linalg.solve(np.vander(1 / multiples**power), states)[-1], 2)
    return np.abs(u - solitary(x - 48)).max()


def asked_residuals(error):
    run, grid = solitary_run(error=error), np.linspace(-60, 60, 10_007)
    alone = peakons.wave(run.p[0], run.x[0], grid, period=120) - 1.5
    allowed = min(error, run.error)
    return [np.abs(u - solitary(grid - 48)).max() / allowed for u in (run.wave(grid, 0), alone)]


bases = np.array([320, 400, 500, 640])
spacings = 120 / bases
by_runs = {count: [extrapolated_error(n, count) for n in bases] for count in (1, 2, 3, 4)}
in_odd_powers = [extrapolated_error(n, 4, power=1) for n in bases]
evidence.figure(
    "solver_extrapolation",
    plots.curves(
        {f"{k} run{'s' * (k > 1)}": (spacings, errors) for k, errors in by_runs.items()},
        "spacing $h$ of the first run's nodes",
        "largest error in $u$ at those nodes",
        guides={
            "$h^2, h^4, h^6, h^8$": slopes(spacings, {2 * k: e[0] for k, e in by_runs.items()}, 3)
        },
    ),
    "The solitary wave at t = 12, extrapolated from 1 to 4 runs. The grey line above each curve "
    "has the slope 2, 4, 6 or 8.",
)
evidence.claim(
    "solver-smooth-wave",
    "For one smooth hump, the error falls like 1/N², where N is the number of peakons. For one "
    "solitary wave, extrapolation from k runs has order 2k, and solve_wave meets the error asked "
    "for.",
    *(
        Check(
            f"Distance from 2 of the fitted order of {what}",
            "double",
            abs(fitted_order(1 / (sizes - 1), right) - 2),
            0.05,
            Control("Amplitudes from u₀ alone", abs(fitted_order(1 / (sizes - 1), wrong) - 2)),
        )
        for what, right, wrong in zip(
            ["the wave's mean error", "the tallest peakon's height"],
            [wave_errors, height_errors],
            wrong_errors,
        )
    ),
    Check(
        "Distance of the fitted order from 2k, for k = 1 to 4 runs",
        "double",
        max(abs(fitted_order(spacings, errors) - 2 * k) for k, errors in by_runs.items()),
        0.25,
        Control("A polynomial in h, not h²", abs(fitted_order(spacings, in_odd_powers) - 8)),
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
