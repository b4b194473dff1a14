# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The printed values
#
# The paper has no tables, but section 5 prints its numbers to 16 digits. Do we get the same ones?
# We compute each in two ways that share no arithmetic. One is the package's fast step and LAPACK's
# eigenvalues, in *doubles*, the usual floating point of 16 digits. The other is
# [the discrete peakon equation](lr_transformations.html) as printed and a dense eigenproblem, at 60
# digits. The printed numbers never enter a computation. Then we check what the text says of the
# motion.
#
# Each number has an id. For instance, `example1.p2.n135` is $p_2$ at $n = 135$ in Example 1.
# `sigma` is the eigenvalue $\sigma_i = 1/\lambda_i$ of the Lax matrix, and `speed_residual` is
#
# $$\left| \frac{x_i^{(136)} - x_i^{(135)}}{\log(1 + \delta/\lambda_i)} - 1 \right|.$$

# %% tags=["parameters"]
folder = None  # where to save the results
examples = {
    "example1": {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1},
    "example2": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": 0.1},
    "example3": {"p": [-2, 5], "x": ["2 + log(10)", 2], "delta": {0: 0.1, 5: 0.02}},
}
printed = {  # the workflow passes all the paper's values, from config/paper.yaml
    "example1.p1.n135": "3.0530128591497787",
    "example1.speed_residual1": "3.173288587851057e-16",
}

# %%
import numpy as np
from mpmath import mp

import peakons
from peakons.inputs.example import Start
from peakons.inputs.model import real
from peakons.ledger.checks import Check, Control, verdict
from peakons.ledger.evidence import Evidence
from peakons.ledger.printed import SETTLED, Quantities
from peakons.paper import discrete
from peakons.paper.arithmetic import distance
from peakons.presentation.tables import Table

mp.dps = 60
evidence = Evidence(folder)
starts = {name: Start(**start) for name, start in examples.items()}
quantities = Quantities(starts)
paper = {name: real(text) for name, text in printed.items()}
double = {name: quantities.double(name) for name in printed}
exact = {name: quantities.precise(name) for name in printed}
with mp.workdps(7):  # the control
    rough_quantities = Quantities(starts)
    rough = {name: rough_quantities.precise(name) for name in printed}

# %% [markdown]
# A printed number *holds* if both of our values match it to $10^{-12}$. The three residuals cannot
# be judged so, because they are rounding errors. The next table shows that each printed one is a
# whole multiple of the last bit of $\log(1 + \delta/\lambda_i)$. Our residuals in doubles are
# larger: we subtract two large positions, whose last bit is coarser. We call a residual
# *rounding-dependent* if the printed value and ours each differ from the exact one by no more than
# their rounding, and yet the printed value is far from the exact one in relative terms.

# %%
long_run = starts["example1"].orbit(3 * SETTLED)
speeds = np.diff(long_run.x, axis=0)[SETTLED]
printed_noise = 4 * np.finfo(float).eps
our_noise = (4 * np.spacing(long_run.x[SETTLED + 1]) / speeds).max()
bits = [paper[name] for name in printed if "residual" in name]
Table(
    ["i", "printed residual, in last bits"],
    [[i, r * v / np.spacing(v)] for i, (r, v) in enumerate(zip(bits, speeds), 1)],
)


# %%
def check(name):
    if "residual" in name:
        in_noise = max(
            distance(paper[name], exact[name]) / printed_noise,
            distance(double[name], exact[name]) / our_noise,
        )
        error = distance(paper[name], exact[name], relative=True)
        control = Control("It has the size of the exact value", error, "rounded")
        return Check(f"{name}, in units of the noise", "high precision", in_noise, 1, control)
    error = distance([double[name], exact[name]], paper[name], relative=True)
    control = Control("Computed at 7 digits", distance(rough[name], paper[name], relative=True))
    return Check(name, "high precision", error, 1e-12, control)


checks = {name: check(name) for name in printed}
errors = {name: distance(double[name], paper[name], relative=True) for name in printed}
rows = [
    [
        name,
        text,
        repr(double[name]),
        mp.nstr(exact[name], 22),
        errors[name],
        verdict([checks[name]]),
    ]
    for name, text in printed.items()
]
evidence.table(
    "printed_values",
    Table(["id", "printed", "computed", "exact", "rel_error", "verdict"], rows, digits=2),
    "Every number that the paper prints, beside ours in doubles (computed) and at 60 digits "
    "(exact). rel_error compares computed with printed.",
)

# %%
residuals = [checks.pop(name) for name in printed if "residual" in name]
evidence.claim(
    "printed-values",
    f"The {len(checks)} printed amplitudes, exponentials and eigenvalues are right to 12 digits.",
    *checks.values(),
    rests_on=["theorem-4.4"],
)
evidence.claim(
    "example-1-residuals",
    "The printed residuals are rounding noise. The exact ones are smaller, and other arithmetic in "
    "doubles gives other values.",
    *residuals,
    title="Example 1: residuals",
    rests_on=["theorem-5.4"],
)

# %% [markdown]
# ## Constant from $n = 135$?
#
# The paper reports that $p^{(n)}$ no longer changes after that step. In exact arithmetic it
# approaches its limit geometrically and never arrives. A double stops once the change falls below
# its last bit, at a step that depends on the order of the operations.

# %%
last_change = np.flatnonzero(np.diff(long_run.p, axis=0).any(axis=1))[-1] + 1


def exact_change(digits, share_of_delta=1):
    with mp.workdps(digits):
        p, y, deltas = starts["example1"].precise(SETTLED + 1)
        (before, _), (after, _) = discrete.orbit(p, y, [share_of_delta * d for d in deltas])[-2:]
        return max(abs(b - a) for a, b in zip(before, after))


change = exact_change(60)
evidence.claim(
    "example-1-constant",
    f"p is constant from n = {SETTLED} only in double precision. There ours stops changing at n = "
    f"{last_change}, but the exact p still moves by {float(change):.1e} in step {SETTLED}.",
    Check(
        "The exact change, against the last bit of a double near 1",
        "high precision",
        float(change),
        np.finfo(float).eps,
        Control("Steps half as long", float(exact_change(60, 0.5))),
    ),
    Check(
        "That change at 60 digits, against 120",
        "high precision",
        distance(change, exact_change(120)),
        1e-50,
        Control("The change is zero", float(change), "rounded"),
    ),
    title="Example 1: constancy",
    rests_on=["equation-36"],
)

# %% [markdown]
# ## What the text says of the motion
#
# The paper describes each example in words, and each check below counts the ways in which a run
# departs from them. The steps are those of the paper's figures.
#
# For [Example 1](example1.html) we read the paper's variables. Near the collision in
# [Example 2](example2.html) and [Example 3](example3.html) those grow large and move apart. There
# we read the [true variables](two_sets_of_variables.html), which come from the Lax matrix and do
# not depend on the coming step. The paper's variables are then the control, and must fail.
# "Swap" means that the peakon on the right changes from the negative one to the positive one.


# %%
def departures(count, control, control_count):
    return Check("Departures from this", "double", count, 0, Control(control, control_count))


def from_overtaking(orbit):
    tallest = orbit.p.argmax(axis=1)
    return int(tallest[0] != orbit.x[0].argmin()) + int(tallest[-1] != orbit.x[-1].argmax())


def from_swapping(p, x):
    """The gap must fall and then grow, and the signs must swap once, next to its least."""
    gaps, p = np.abs(x[:, 0] - x[:, 1]), np.take_along_axis(p, x.argsort(), axis=1)
    closest, closing = gaps.argmin(), np.diff(gaps) < 0
    (swaps,) = np.nonzero(np.diff(np.sign(p), axis=0).any(axis=1))
    swapped = list(swaps) in ([closest - 1], [closest]) and all(p[0] * p[-1] < 0)
    return np.sum(closing != (np.arange(len(closing)) < closest)) + (not swapped)


def fronts(p, x):
    """At each step: the gap, the greatest height, and the mean slope between the two peaks."""
    u, gaps = np.array([peakons.wave(*state, state[1]) for state in zip(p, x)]), x[:, 0] - x[:, 1]
    return gaps, u.max(axis=1), (u[:, 0] - u[:, 1]) / gaps


def from_steepening(gaps, _, slopes):
    return np.sum(np.diff(gaps) >= 0) + np.sum(np.diff(np.abs(slopes)) <= 0)


second, third = starts["example2"].orbit(12), starts["example3"].orbit(10)
drawn, true = fronts(third.p, third.x), fronts(third.true_p, third.true_x)

# %%
evidence.claim(
    "example-1-overtaking",
    "The tallest peakon is leftmost at n = 0 and rightmost at n = 27.",
    departures(
        from_overtaking(starts["example1"].orbit(27)),
        "Steps back in time, δ = −0.2",
        from_overtaking(peakons.evolve(*starts["example1"].doubles(), -0.2, 27)),
    ),
    title="Example 1: overtaking",
    rests_on=["example-1"],
)
evidence.claim(
    "example-2-swap",
    "The two peakons approach, swap places once, and part. That is so in the paper's variables at "
    "the four steps of Figure 4, and in true variables at every step.",
    departures(
        from_swapping(second.p[::4], second.x[::4]) + from_swapping(second.true_p, second.true_x),
        "At every step in the paper's variables too",
        from_swapping(second.p, second.x),
    ),
    title="Example 2: the swap",
    rests_on=["example-2", "true-variables"],
)
evidence.claim(
    "example-3-front",
    "In true variables the gap shrinks and the front between the two peaks steepens at every "
    f"step, to {np.degrees(np.arctan(abs(true[2][-1]))):.1f}° from the horizontal at n = 10.",
    departures(
        from_steepening(*true),
        "The same in the paper's variables",
        from_steepening(*drawn),
    ),
    title="Example 3: the front",
    rests_on=["example-3", "true-variables"],
)
columns = [f"{what}, {how}" for how in ("paper", "true") for what in ("gap", "height", "slope")]
Table(["n in Example 3", *columns], list(zip(third.n, *drawn, *true))[::2], digits=3)

# %% [markdown]
# The paper also says that Example 3 repeats Example 2 up to $n = 4$. A state depends on the step
# about to be taken, so this would be false if $\delta$ changed one step earlier.

# %%
p, y, deltas = starts["example3"].precise(5)
repeated = starts["example2"].precise_orbit(4)
evidence.claim(
    "example-3-start",
    "Example 3 equals Example 2 up to n = 4.",
    Check(
        "Every p and eˣ",
        "high precision",
        distance(discrete.orbit(p, y, deltas[:-1]), repeated),
        0,
        Control("δ changes a step early", distance(discrete.orbit(p, y, deltas[1:]), repeated)),
    ),
    title="Example 3: the start",
    rests_on=["theorem-4.4"],
)
