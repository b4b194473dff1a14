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
# In [true variables](two_sets_of_variables.html), peakons are fixed by eigenvalues
# $\sigma_i = 1/\lambda_i$ and weights $c_i$. The ODE multiplies each weight by $e^{t\sigma_i}$.
# The paper's step multiplies it by $1 + \delta\sigma_i$, which is why it is
# [first order](continuum_limit.html). The *mirrored* step (reflect $x$, step, reflect back)
# divides by $1 + \delta\sigma_i$. So products of the two can apply the rational function
#
# $$c_i \mapsto c_i \prod_k \frac{1 - h\sigma_i/z_k}{1 + h\sigma_i/z_k},$$
#
# and every factor keeps the spectrum. With $z_k$ the roots of the numerator of the $[m/m]$ Padé
# approximant of $e^z$, this is a time step $h$ of order $2m$.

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


def precisely(p, x):
    return [mp.mpf(value) for value in p], [mp.exp(value) for value in x]


# %% [markdown]
# ## The order
#
# Doubles run out long before order 16 shows, so we iterate the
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
    plots.curves({f"$m = {m}$": (steps, errors[m]) for m in degrees}, "$h$", "error in $x$"),
    "Products of the paper's step, at 70 digits, against the closed form.",
)
evidence.table(
    "solver_order",
    Table(["m", "fitted order"], list(orders.items()), digits=4),
    "The fitted order of the product for each degree m.",
)
evidence.claim(
    "solver-order",
    "With the roots of the [m/m] Padé approximant, the order is 2m.",
    Check(
        "Fitted order, less 2m",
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
# Three things make it fast. The steps $\delta$ and $\bar\delta$ are taken together, in one $O(N)$
# pass from a real state to a real state. The approximant is centred on the spectrum, and its
# roots are moved to $z_k + w^2/(4z_k)$, which makes it far better on an interval of
# half-width $w$. And since its error is known beforehand, $m$ and $h$ follow from the tolerance
# with no step control. The formulas are in `docs/method.md`. Here we check the pass against two
# literal steps, and the result against the closed form.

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
    "One pass is the paper's step with δ and then with its conjugate.",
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
    "For up to six peakons of mixed signs, p and x are within 10 tol, forwards and back in time.",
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
# The tolerance governs the weights only. The spectrum, the momentum $\sum p_i$ and the energy
# $\sum p_i p_j e^{-|x_i - x_j|}$ change by rounding alone. We give `solve` and SciPy's general
# integrator DOP853 the same 100 peakons and a tolerance of $10^{-6}$, and compute the invariants
# from the $p$ and $x$ that they return.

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
        "Largest relative drift", "double", max(ours), 1e-11, Control("So do DOP853's", max(theirs))
    ),
    title="Invariants",
)

# %% [markdown]
# ## Through a collision
#
# When a peakon meets an antipeakon, their amplitudes blow up, and a general integrator's steps
# shrink to nothing. The weights pass that moment without noticing, and the pass switches to
# quantities that stay finite.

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
    "The ODE from Example 2's numbers, read as true variables. The amplitudes pass through "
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
# change: they must come back to themselves after one lap. We check this by two routes. For one
# sign, DOP853 integrates the ODE with that wave. For mixed signs, which collide, we lay many copies
# on the line and follow the middle one.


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
# `from_wave` puts $N$ peakons under a smooth $u_0$, so that `solve` can treat the Camassa–Holm
# equation itself. For the hump with $u_0 - u_0'' = 3\operatorname{sech}^2 x$ the eigenvalues are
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
evidence.claim(
    "solver-smooth-wave",
    "For one smooth hump, the error falls like 1/N².",
    *(
        Check(
            f"Fitted order of {what}, less 2",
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
    title="Smooth waves",
    rests_on=["solver-accuracy"],
)
