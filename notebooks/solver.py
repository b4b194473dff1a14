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
# divides by $1 + \delta\sigma_i$. So products of the two can apply any rational function,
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
from peakons.ledger.checks import Check, Control, fitted_order, over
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
# Doubles run out long before order 16 shows, so we iterate equation (24) itself, with complex
# $\delta$, at 70 digits. The reference is the closed form at $t = 1$.

# %%
start, counts = precisely(*random_peakons(3, mixed=False)), np.array([4, 8, 16, 32])
exact = spectral.state_at(*spectral.measure(*start), 1)


def step_errors(degree, wrong=False):
    roots, errors = [z * (1.01 if wrong else 1) for z in products.pade_roots(degree)], []
    for count in counts.tolist():
        p, y = start
        for _ in range(count):
            p, y = products.pade_step(p, y, mp.mpf(1) / count, roots)
        errors.append(max(abs(mp.log(value) - x) for value, x in zip(y, exact[1])))
    return errors


errors = {m: step_errors(m) for m in degrees}
orders = {m: fitted_order(1 / counts, errors[m]) for m in degrees}
evidence.figure(
    "solver_order",
    plots.curves({f"$m = {m}$": (1 / counts, errors[m]) for m in degrees}, "$h$", "error in $x$"),
    "Products of the paper's step, at 70 digits, against the closed form.",
)
evidence.table(
    "solver_order",
    Table(["m", "fitted order"], list(orders.items()), digits=4),
    "Their fitted orders.",
)
evidence.claim(
    "solver-order",
    "With the roots of the [m/m] Padé approximant, the order is 2m.",
    Check(
        "Fitted order, less 2m",
        "high precision",
        max(abs(order - 2 * m) for m, order in orders.items()),
        0.05,
        Control("Roots larger by 1%", abs(fitted_order(1 / counts, step_errors(2, True)) - 4)),
    ),
    title="Order",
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


def pass_residual(p, x, wrong):
    delta = mp.mpc(0.3, 0.4)
    new_p, new_y = products.multiply(*products.multiply(*precisely(p, x), delta), delta.conjugate())
    literal = [[value.real for value in new_p], [value.real for value in new_y]]
    new_p, new_x = double_step(p, x, complex(delta) + 1e-6j * wrong)
    return distance([new_p, np.exp(new_x)], literal, relative=True)


def accuracy_residual(p, x, reference, tol, wrong):
    solution = peakons.solve(p, x, np.multiply(times, 1 + 100 * tol * wrong), tol)
    x_error = np.abs(solution.x - reference[:, 1]) / np.maximum(1, np.abs(reference[:, 1]))
    return max(x_error.max(), distance(solution.p, reference[:, 0], relative=True)) / tol


evidence.claim(
    "solver-double-step",
    "One pass of the kernel is the paper's step with δ and then with its conjugate.",
    over(
        cases,
        pass_residual,
        "p and eˣ, relative",
        "δ moved by 10⁻⁶",
        method="high precision",
        tolerance=1e-12,
    ),
    title="Double step",
)
evidence.claim(
    "solver-accuracy",
    "Positions and amplitudes are within 10 tol, with mixed signs, forwards and backwards in time.",
    over(
        [
            (*case, reference, tol)
            for case, reference in zip(cases, references)
            for tol in tolerances
        ],
        accuracy_residual,
        "Error against the closed form, in units of tol",
        "A clock that is fast by 100 tol",
        method="high precision",
        tolerance=10,
    ),
    title="Accuracy",
)

# %% [markdown]
# ## The invariants do not drift
#
# The tolerance governs the weights only. The spectrum, the momentum $\sum p_i$ and the energy
# $\sum p_i p_j e^{-|x_i - x_j|}$ change by rounding alone. We give both solvers the same 100
# peakons and a tolerance of $10^{-6}$, and compute the invariants from the $p$ and $x$ they return.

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
evidence.figure(
    "solver_collision",
    plots.curves(
        {
            "solve, $p_1$": (times, solution.p[:, 0]),
            "solve, $p_2$": (times, solution.p[:, 1]),
            "DOP853, $p_1$": (peer.t, peer.y[0]),
        },
        "$t$",
        "amplitude",
        xscale="linear",
        yscale="symlog",
    ),
    f"Example 2's numbers under the ODE. The pair meets at t = {collision.t:.9f}. DOP853 gives "
    f"its last value at t = {peer.t[-1]:.2f} and reports: “{peer.message}”",
)


def wave_residual(t, wrong):
    with mp.workdps(120):  # the amplitudes cancel to many digits
        ((true_p, true_x),) = spectral.closed_form(p, x, [t + 1e-6 * wrong])
        grid = collision.x + np.linspace(-1, 1, 9)
        wave = [sum(a * mp.exp(-abs(b - point)) for a, b in zip(true_p, true_x)) for point in grid]
    found = peakons.solve(p, x, [0, t], 1e-12)
    return max(distance(found.wave(grid)[1], wave), abs(found.energy[1] / found.energy[0] - 1))


evidence.claim(
    "solver-collision",
    "The wave and the energy stay accurate just before, at and after a collision.",
    over(
        [(collision.t + offset,) for offset in (-1e-3, -1e-9, 1e-13, 0, 1e-6, 0.5)],
        wave_residual,
        "Wave against the closed form, and drift in energy",
        "The wave 10⁻⁶ later",
        method="high precision",
        tolerance=1e-11,
    ),
    title="Collision",
)

# %% [markdown]
# ## Smooth waves
#
# `from_wave` puts $N$ peakons under a smooth $u_0$, so that `solve` can treat the Camassa–Holm
# equation itself. For the hump with $u_0 - u_0'' = 3\operatorname{sech}^2 x$ the eigenvalues are
# known, $6/((2k+1)(2k+3))$, and are the heights of the peakons that it
# breaks into. For the wave itself we compare with a run on many more peakons.


# %%
def hump(x):
    return 3 * (np.exp(x) * np.arctan(np.exp(-x)) + np.exp(-x) * np.arctan(np.exp(x)) - 1)


grid, sizes = np.linspace(-8, 16, 2001), np.array([100, 200, 400, 800, 1600])


def later_wave(size, t=5):
    return peakons.solve(*peakons.from_wave(hump, [-9, 9], size), t).wave(grid)[0]


wave_errors, late_errors = (
    [np.abs(later_wave(size) - fine).mean() for size in sizes]
    for fine in (later_wave(25_600), later_wave(25_600, 5.01))
)
tallest = np.array([peakons.spectrum(*peakons.from_wave(hump, [-9, 9], size))[0] for size in sizes])
evidence.figure(
    "solver_smooth_wave",
    plots.curves(
        {
            "wave at $t = 5$, mean": (sizes, wave_errors),
            "tallest peakon": (sizes, abs(tallest - 2)),
        },
        "$N$",
        "error",
        guides={"$1/N^2$": (sizes, 10 / sizes**2)},
    ),
    "Convergence in the number of peakons for a smooth hump.",
)
evidence.claim(
    "solver-smooth-wave",
    "For a smooth wave the error falls like 1/N².",
    Check(
        "Fitted order of the tallest peakon's height, less 2",
        "double",
        abs(fitted_order(1 / (sizes - 1), abs(tallest - 2)) - 2),
        0.05,
        Control("A height of 2.001", abs(fitted_order(1 / (sizes - 1), abs(tallest - 2.001)) - 2)),
    ),
    Check(
        "Fitted order of the wave's mean error, less 2",
        "double",
        abs(fitted_order(1 / (sizes - 1), wave_errors) - 2),
        0.05,
        Control("The wave at t = 5.01", abs(fitted_order(1 / (sizes - 1), late_errors) - 2)),
    ),
    title="Smooth waves",
)
