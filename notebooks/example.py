# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["title"]
# # An example from the paper

# %% [markdown]
# The paper ends with three examples. For each, it runs its map from a given start, draws the wave,
# and prints a few numbers to 16 digits. Do we get the same? We do: the motion is as the paper
# describes it, and the numbers agree up to rounding. This page shows one of the three.

# %% tags=["parameters"]
folder = None  # where to save the results
number = 1
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1, "steps": 27, "snapshots": [0, 9, 18, 27]}
figures = {"figure2": "2d", "figure3": "3d"}  # the view "true" sets the true wave beside (38)
printed = {}  # the workflow passes the paper's numbers for this example, from config/paper.yaml

# %%
from peakons.inputs.example import Example
from peakons.ledger.evidence import Evidence
from peakons.ledger.example_page import ExamplePage

evidence = Evidence(folder)
setup = Example(**example)
page = ExamplePage(number, setup, printed)
page.summary()

# %% [markdown]
# ## The paper's numbers beside ours
#
# Here $p_i^{(n)}$ and $x_i^{(n)}$ are the amplitude and the position of peakon $i$ after $n$ steps.
# The peakons are numbered from the right. Like the paper, we compute in *doubles*, the usual
# floating point of 16 digits, so the last few digits depend on the order of the operations. The
# printed numbers never enter our computation.
#
# For Example 1, the paper also prints the eigenvalues $1/\lambda_i$ that the map conserves, and
# three *residuals* $r_i$. Each residual is the relative distance of a peakon's speed from its
# limit, at $n = 135$. They are rounding noise, in the paper's run as in ours, so no two programs
# need agree on them. [The printed values](printed_values.html) shows that, and gives the verdict on
# each number.

# %%
page.printed_numbers()

# %% [markdown]
# ## The motion
#
# The figures draw the wave that the peakons add up to, at the steps that the paper names:
#
# {% include "equation-38.md" %}
#
# We drew them from the paper's captions and text, as we did not have its images.

# %%
for name, view in figures.items():
    evidence.figure(name, page.figure(name, view))
evidence.animation(f"example{number}", page.orbit, page.animation_caption())

# %% [markdown]
# ## The map behind it
#
# Each step solves the paper's [discrete peakon equation](lr_transformations.html). In it $\delta$
# is the time step, and a prime marks step $n + 1$:
#
# {% include "equation-24.md" %}
#
# **With positive amplitudes,** as in Example 1, a tall peakon catches up with a short one, and the
# two exchange their heights without meeting. So the tallest peak is $p_3$ at first and $p_1$ in the
# end. [Theorem 5.4](theorem_5_4.html) gives the heights and speeds to which they settle.
#
# **With amplitudes of both signs,** as in Examples 2 and 3, the peakons collide. Equation (24)
# needs only $e^{x_i}$, and carries on if that turns negative. Then $x_i$ is not real: the table
# shows $\log|e^{x_i}|$, and the figures draw the peakon there. The paper's theorems assume positive
# eigenvalues, so they do not cover these two examples. [Our theorem on both
# signs](convergence.html#mixed-signs) says when a position fails to be real, and that the limits of
# Theorem 5.4 still hold.
#
# The paper's variables depend on the coming step, and near a collision that shows: the peakons of
# (38) grow tall and move apart. The [true variables](two_sets_of_variables.html) describe the same
# state without that dependence. In them the wave stays low, and the peakons close in.
#
# The table lists states of this run, in the paper's variables.

# %%
page.states()

# %% [markdown]
# ## Checks
#
# {% include "about-the-checks.md" %}
#
# The figures come from a fast form of the step. We compare every state that they draw with equation
# (24) as printed, at 50 digits. The paper's numbers, and what its text says of the motion, get
# their verdicts in [the printed values](printed_values.html).

# %%
from mpmath import mp

from peakons.ledger.checks import Check, Control
from peakons.paper.arithmetic import distance

orbit = page.orbit
drawn_states = [
    [p, [sign_i * mp.exp(x_i) for sign_i, x_i in zip(sign, x)]]
    for p, x, sign in zip(orbit.p, orbit.x, orbit.sign.tolist())
]


def distance_from_24(digits):
    with mp.workdps(digits):
        return distance(drawn_states, setup.precise_orbit(setup.steps), relative=True)


evidence.claim(
    f"example-{number}",
    f"The orbit drawn for Example {number} is that of equation (24).",
    Check(
        "Every p and eˣ, relative",
        "high precision",
        distance_from_24(digits=50),
        1e-12,
        Control("Equation (24) at 7 digits", distance_from_24(digits=7)),
    ),
    rests_on=["theorem-4.4"],
)
