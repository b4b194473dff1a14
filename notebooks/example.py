# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # An example from the paper
#
# Section 5 runs the [discrete peakon equation (24)](lr_transformations.html) three times, and draws
# the wave
#
# $$u^{(n)}(x) = \sum_i p_i^{(n)} e^{-|x - x_i^{(n)}|}. \tag{38}$$
#
# In Example 1, three peakons start with the slowest in front and sort themselves by height. In
# Example 2 a peakon meets an antipeakon. Example 3 shortens the step to watch them close in. This
# notebook runs whichever its parameters name.

# %% tags=["parameters"]
folder = None  # where to save the results
number = 1
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1, "steps": 27, "snapshots": [0, 9, 18, 27]}
figures = {"figure2": "2d", "figure3": "3d"}

# %%
import numpy as np
from mpmath import mp

from peakons.inputs.example import Example
from peakons.ledger.checks import over
from peakons.ledger.evidence import Evidence
from peakons.paper import discrete
from peakons.paper.arithmetic import distance
from peakons.presentation import captions, plots
from peakons.presentation.motion import Motion, spread
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Example(**example)
evidence.heading(f"Example {number}")
orbit = setup.orbit(setup.steps)
motion = Motion(orbit)

# %% [markdown]
# The equation needs only $e^{x_i}$, and carries on when that turns negative. The table then shows
# $\log|e^{x_i}|$, and the figures draw the peakon there. Such a state is a feature of
# [the paper's variables](two_sets_of_variables.html), not a wave.

# %%
peakon_numbers = range(1, len(setup.p) + 1)
Table(
    ["n", *(f"{name}{i}" for name in "px" for i in peakon_numbers), "x real"],
    [
        [n, *orbit.p[n], *orbit.x[n], "yes" if motion.real[n] else "no"]
        for n in spread(len(motion), 13 if len(motion) <= 13 else 10)
    ],
)

# %%
for name, view in figures.items():
    opening = f"Figure {name.removeprefix('figure')}. Example {number}."
    if view == "2d":
        figure = plots.snapshots(motion, setup.snapshots)
        caption = captions.snapshots(motion, setup.snapshots)
    else:
        figure, caption = plots.waterfall(motion), captions.waterfall(motion)
    evidence.figure(name, figure, f"{opening} {caption}")
evidence.animation(f"example{number}", motion, f"Example {number}, step by step.")

# %% [markdown]
# ## Is the picture right?
#
# The figures come from a fast form of the step, in other variables and in doubles. We hold every
# state against equation (24) as printed, at 50 digits. The paper's own numbers are compared in
# [the printed values](printed_values.html).

# %%
mp.dps = 50


def orbit_residual(wrong):
    p, y, deltas = setup.precise(setup.steps)
    literal = discrete.orbit(p, y, [delta * (1 + 1e-9 * wrong) for delta in deltas])
    ours = [
        [p, signs * np.array([mp.exp(v) for v in x])]
        for p, x, signs in zip(orbit.p, orbit.x, orbit.sign)
    ]
    return distance(ours, literal, relative=True)


evidence.claim(
    f"example-{number}",
    f"The orbit drawn for Example {number} is that of equation (24).",
    over(
        [()],
        orbit_residual,
        "Every p and eˣ, relative",
        "δ larger by one part in 10⁹",
        method="high precision",
        tolerance=1e-12,
    ),
)
