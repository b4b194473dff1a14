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
# Section 5 of the paper prints the results of its three examples to 16 digits, and describes their
# motion in words. Do we get the same? **We get every printed amplitude, position and eigenvalue, to
# 12 digits or more.** The three printed *residuals* of Example 1 are rounding noise, on which no
# two programs need agree. The motion is as the paper describes it.
#
# In the table, $p_i^{(n)}$ and $x_i^{(n)}$ are the amplitude and the position of peakon $i$ after
# $n$ steps of size $\delta$, and the $1/\lambda_i$ are the eigenvalues that the map conserves. A
# residual says how far a peakon's speed is from the limit that [Theorem 5.4](theorem_5_4.html)
# gives it:
#
# $$r_i = \left| \frac{x_i^{(136)} - x_i^{(135)}}{\log(1 + \delta/\lambda_i)} - 1 \right|.$$
#
# The paper's Example 1 has three peakons and takes steps of $\delta = 1$. Its Examples 2 and 3
# start from one peakon and one *antipeakon*, whose amplitude is negative, with $\delta = 0.1$.
# Example 3 changes to $\delta = 0.02$ at $n = 5$. The first cell below holds these starts and the
# printed numbers, and the second sets our numbers beside them.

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
from peakons.inputs.example import Start
from peakons.ledger.evidence import Evidence
from peakons.ledger.printed import SETTLED, Quantities
from peakons.ledger.printed_tables import fronts_table, last_bits_table, side_by_side

evidence = Evidence(folder)
starts = {name: Start(**start) for name, start in examples.items()}
quantities = Quantities(starts)
numbers = quantities.compared(printed)
side_by_side(numbers)

# %% [markdown]
# ## How we computed them
#
# The printed numbers never enter a computation. We compute each of ours in two ways that share no
# arithmetic. One is the package's fast step, with LAPACK's eigenvalues, in *doubles*, the usual
# floating point of 16 digits. That gives the column "Ours". The other is
# [the discrete peakon equation](lr_transformations.html#equation-24) as printed, with a dense
# eigenproblem, at 60 digits. We call its results *exact*. A printed number *holds* if both of our
# values match it to a relative $10^{-12}$.
#
# ## Why the residuals are noise
#
# By step 135 each speed is closer to its limit than a double can show. What is left of $r_i$ is
# the rounding of the numbers that it is made from. Indeed each printed residual is a whole number
# of *last bits*, the distance from $\log(1 + \delta/\lambda_i)$ to the next double:

# %%
long_run = starts["example1"].orbit(3 * SETTLED)
speeds = long_run.x[SETTLED + 1] - long_run.x[SETTLED]
residuals = [number for number in numbers if number.is_residual]
last_bits_table(residuals, speeds)

# %% [markdown]
# Our residuals in doubles are larger, because we subtract two large positions, whose last bit is
# coarser. The exact residuals are smaller than both. So we call the residuals
# *rounding-dependent*: the printed value and ours each differ from the exact one by no more than
# their own rounding, and yet the printed value is far from the exact one in relative terms.
#
# The same goes for the paper's remark that $p^{(n)}$ is constant from $n = 135$ on. In exact
# arithmetic it approaches its limit geometrically, and never arrives. A double stops once the
# change falls below its last bit, at a step that depends on the order of the operations.
#
# ## What the text says of the motion
#
# In [Example 1](example1.html), the tallest peakon starts at the back and ends in front. In
# [Example 2](example2.html), a peakon and an antipeakon approach, swap places and part. "Swap"
# means that the peakon on the right changes from the negative one to the positive one.
# [Example 3](example3.html) repeats Example 2 up to $n = 4$, and then takes shorter steps, so that
# the front between the two peaks is seen to turn vertical.
#
# We find all of this, with one reservation. The paper's variables depend on the coming step, and
# near a collision they grow large and move apart. So in them Example 2 shows its swap at the four
# steps that the paper draws, but not at every step. The
# [true variables](two_sets_of_variables.html) describe the same states without that dependence. In
# them the swap is clean, and the gap of Example 3 shrinks at every step while its front steepens.
# The slope in this table is the mean slope between the two peaks.

# %%
example3 = starts["example3"].orbit(10)
fronts_table(example3)

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# ### The printed numbers
#
# First come the exact values. The control is the same computation at 7 digits.

# %%
import numpy as np
from mpmath import mp

import peakons
from peakons.ledger.checks import Check, Control, verdict
from peakons.ledger.printed_tables import Abridged, Front
from peakons.paper import discrete
from peakons.paper.arithmetic import distance
from peakons.presentation.tables import Table

mp.dps = 60
exact = {name: quantities.precise(name) for name in printed}
with mp.workdps(7):
    rough_quantities = Quantities(starts)
    rough = {name: rough_quantities.precise(name) for name in printed}

# %% [markdown]
# A value must match both of ours. A residual must be within the noise of the exact one: four last
# bits of a speed for the paper's, and four of a position for ours.

# %%
printed_noise = 4 * np.finfo(float).eps
our_noise = (4 * np.spacing(long_run.x[SETTLED + 1]) / speeds).max()


def check_value(number):
    error = distance([number.ours, exact[number.name]], number.printed_value, relative=True)
    rough_error = distance(rough[number.name], number.printed_value, relative=True)
    control = Control("Computed at 7 digits", rough_error)
    return Check(number.description, "high precision", error, 1e-12, control)


def check_residual(number):
    exact_residual = exact[number.name]
    in_noise = max(
        distance(number.printed_value, exact_residual) / printed_noise,
        distance(number.ours, exact_residual) / our_noise,
    )
    error = distance(number.printed_value, exact_residual, relative=True)
    control = Control("The printed residual has the size of the exact one", error, "rounded")
    what = f"{number.description}, in units of the noise"
    return Check(what, "high precision", in_noise, 1, control)


value_checks = {number.name: check_value(number) for number in numbers if not number.is_residual}
residual_checks = {number.name: check_residual(number) for number in residuals}
evidence.claim(
    "printed-values",
    f"The {len(value_checks)} printed amplitudes, exponentials and eigenvalues are right to 12 "
    "digits.",
    *value_checks.values(),
    rests_on=["theorem-4.4"],
)
evidence.claim(
    "example-1-residuals",
    "The printed residuals are rounding noise. The exact ones are smaller, and other arithmetic in "
    "doubles gives other values.",
    *residual_checks.values(),
    title="Example 1: residuals",
    rests_on=["theorem-5.4"],
)

# %% [markdown]
# We save the table from the top of this page. Its CSV file also has the exact values and the
# verdicts.

# %%
all_checks = value_checks | residual_checks
full_rows = [
    [
        number.name,
        number.printed,
        repr(number.ours),
        mp.nstr(exact[number.name], 22),
        number.relative_difference,
        verdict([all_checks[number.name]]),
    ]
    for number in numbers
]
in_full = Table(["id", "printed", "computed", "exact", "rel_error", "verdict"], full_rows)
largest_residual = max(float(exact[residual.name]) for residual in residuals)
evidence.table(
    "printed_values",
    Abridged(side_by_side(numbers), in_full),
    "Every number that the paper prints, beside ours in doubles. A residual rᵢ is the relative "
    f"distance of peakon i's increment from its limit, at n = {SETTLED}. Without rounding, "
    f"none exceeds {largest_residual:.1e}, so the paper's and ours are both noise. A negative "
    "exp x is the paper's too: that position is not real.",
)

# %% [markdown]
# ### Constant from $n = 135$?
#
# The exact change of $p$ in that step must be too small for a double, and yet not zero.

# %%
(changing_steps,) = np.nonzero(np.diff(long_run.p, axis=0).any(axis=1))
last_change = changing_steps[-1] + 1


def exact_change(digits, share_of_delta=1):
    with mp.workdps(digits):
        p, y, deltas = starts["example1"].precise(SETTLED + 1)
        states = discrete.orbit(p, y, [share_of_delta * delta for delta in deltas])
        (before, _), (after, _) = states[-2:]
        return max(abs(new - old) for old, new in zip(before, after))


change = exact_change(digits=60)
evidence.claim(
    "example-1-constant",
    f"p is constant from n = {SETTLED} only in double precision. There ours stops changing at n = "
    f"{last_change}, but the exact p still moves by {float(change):.1e} in step {SETTLED}.",
    Check(
        "The exact change is below the last bit of a double near 1",
        "high precision",
        float(change),
        np.finfo(float).eps,
        Control("Steps half as long", float(exact_change(digits=60, share_of_delta=0.5))),
    ),
    Check(
        "The exact change is the same when computed with 60 digits and with 120",
        "high precision",
        distance(change, exact_change(digits=120)),
        1e-50,
        Control("The change is zero", float(change), "rounded"),
    ),
    title="Example 1: constancy",
    rests_on=["equation-36"],
)

# %% [markdown]
# ### The motion
#
# Each check counts the ways in which a run departs from the paper's account. In Example 1 the
# tallest peakon must be leftmost at first, and rightmost in the end.


# %%
def departures(count, control, count_of_control):
    what = "Departures from this account"
    return Check(what, "double", count, 0, Control(control, count_of_control))


def from_overtaking(orbit):
    tallest = orbit.p.argmax(axis=1)
    starts_at_the_back = tallest[0] == orbit.x[0].argmin()
    ends_in_front = tallest[-1] == orbit.x[-1].argmax()
    return [starts_at_the_back, ends_in_front].count(False)


backward = peakons.evolve(*starts["example1"].doubles(), -0.2, 27)
evidence.claim(
    "example-1-overtaking",
    "The tallest peakon is leftmost at n = 0 and rightmost at n = 27.",
    departures(
        from_overtaking(starts["example1"].orbit(27)),
        "Steps back in time, δ = −0.2",
        from_overtaking(backward),
    ),
    title="Example 1: overtaking",
    rests_on=["example-1"],
)

# %% [markdown]
# In Example 2 the gap must fall and then grow, and the signs must swap once, next to the least gap.
# The control is to read the paper's variables at every step.


# %%
def from_swapping(p, x):
    gaps = np.abs(x[:, 0] - x[:, 1])
    closest = gaps.argmin()
    is_closing = np.diff(gaps) < 0
    should_be_closing = np.arange(len(is_closing)) < closest

    signs_from_the_left = np.sign(np.take_along_axis(p, x.argsort(), axis=1))
    (swaps,) = np.nonzero(np.diff(signs_from_the_left, axis=0).any(axis=1))
    swaps_once = list(swaps) in ([closest - 1], [closest])
    ends_swapped = all(signs_from_the_left[0] == -signs_from_the_left[-1])
    return np.sum(is_closing != should_be_closing) + int(not (swaps_once and ends_swapped))


example2 = starts["example2"].orbit(12)
in_figure_4 = from_swapping(example2.p[::4], example2.x[::4])
in_true_variables = from_swapping(example2.true_p, example2.true_x)
evidence.claim(
    "example-2-swap",
    "The two peakons approach, swap places once, and part. That is so in the paper's variables at "
    "the four steps of Figure 4, and in true variables at every step.",
    departures(
        in_figure_4 + in_true_variables,
        "At every step in the paper's variables too",
        from_swapping(example2.p, example2.x),
    ),
    title="Example 2: the swap",
    rests_on=["example-2", "true-variables"],
)

# %% [markdown]
# In Example 3 the gap must shrink, and the front must steepen, at every step.


# %%
def from_steepening(front):
    steps_not_closing = np.sum(np.diff(front.gaps) >= 0)
    steps_not_steepening = np.sum(np.diff(np.abs(front.slopes)) <= 0)
    return steps_not_closing + steps_not_steepening


true_front = Front.of(example3.true_p, example3.true_x)
last_angle = np.degrees(np.arctan(abs(true_front.slopes[-1])))
evidence.claim(
    "example-3-front",
    "In true variables the gap shrinks and the front between the two peaks steepens at every "
    f"step, to {last_angle:.1f}° from the horizontal at n = 10.",
    departures(
        from_steepening(true_front),
        "The same in the paper's variables",
        from_steepening(Front.of(example3.p, example3.x)),
    ),
    title="Example 3: the front",
    rests_on=["example-3", "true-variables"],
)

# %% [markdown]
# Last, Example 3 must repeat Example 2 up to $n = 4$. A state depends on the step about to be
# taken, so this would be false if $\delta$ changed one step earlier.

# %%
start_p, start_y, deltas_to_5 = starts["example3"].precise(5)
as_printed = discrete.orbit(start_p, start_y, deltas_to_5[:-1])
a_step_early = discrete.orbit(start_p, start_y, deltas_to_5[1:])
repeated = starts["example2"].precise_orbit(4)
evidence.claim(
    "example-3-start",
    "Example 3 equals Example 2 up to n = 4.",
    Check(
        "Every p and eˣ",
        "high precision",
        distance(as_printed, repeated),
        0,
        Control("δ changes a step early", distance(a_step_early, repeated)),
    ),
    title="Example 3: the start",
    rests_on=["theorem-4.4"],
)
