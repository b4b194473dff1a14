# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown] tags=["title"]
# # An example from the paper

# %% tags=["parameters"]
folder = None  # where to save the results
number = 1
example = {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1, "steps": 27, "snapshots": [0, 9, 18, 27]}
figures = {"figure2": "2d", "figure3": "3d"}  # the view "true" sets the true wave beside (38)

# %%
import numpy as np
from IPython.display import Markdown
from mpmath import mp

import peakons
from peakons.inputs.example import Example
from peakons.ledger.checks import Check, Control
from peakons.ledger.evidence import Evidence
from peakons.paper.arithmetic import distance
from peakons.presentation import comparisons, explorer
from peakons.presentation.motion import spread
from peakons.presentation.tables import Table

evidence, setup = Evidence(folder), Example(**example)
orbit, deltas = setup.orbit(setup.steps), setup.deltas(setup.steps)
subject = {
    1: "Three peakons start with the slowest in front, and sort themselves by height.",
    2: "A peakon meets an antipeakon, whose amplitude is negative.",
    3: "A peakon meets an antipeakon, whose amplitude is negative, and the time step is shortened "
    "just before they collide.",
}
address = explorer.link(*setup.doubles(), setup.delta, setup.steps, n=setup.steps)
changes = np.flatnonzero(np.diff(deltas)) + 1
sizes = ", then ".join([f"{deltas[0]:g}", *(f"{deltas[n]:g} from n = {n}" for n in changes)])
start = (
    f"At n = 0 the amplitudes are p = ({', '.join(setup.p)}), "
    f"and the positions x = ({', '.join(setup.x)}). The time step is δ = {sizes}."
).replace("*", r"\*")
Markdown(f"{subject.get(number, '')} {start} [Open this run in the explorer](../{address}).")

# %% [markdown]
# Each step solves the [discrete peakon equation](lr_transformations.html), in which $\delta$ is the
# time step and a prime marks step $n + 1$:
#
# $$\begin{aligned}
# p_i' &+ \sum_{j<i} \frac{\delta' p_j' p_i' e^{x_i' - x_j'}}{1 + \delta' p_j'} \\
# &= p_i + \sum_{j>i} \frac{\delta p_i p_j e^{x_j - x_i}}{1 + \delta p_i}, \\
# e^{x_i' - x_i} &= \frac{p_i}{p_i'}\,
# \frac{\bigl(1 + \delta \sum_{j \ge i} p_j e^{x_j - x_i}\bigr)^2}{1 + \delta p_i}.
# \end{aligned} \tag{24}$$
#
# The paper's figures draw the wave
#
# $$u^{(n)}(x) = \sum_i p_i^{(n)} e^{-|x - x_i^{(n)}|}. \tag{38}$$
#
# Equation (24) needs only $e^{x_i}$, and carries on if that turns negative. That happens at the
# collision in Examples 2 and 3. The table then shows $\log|e^{x_i}|$, and the figures draw the
# peakon there. This comes from the paper's variables, which depend on the coming step. The [true
# variables](two_sets_of_variables.html), which are read off the Lax matrix, do not depend on it.
# Just before a collision the peakons of (38) grow tall and move apart, while the true ones close
# in.

# %%
peakon_numbers = range(1, len(setup.p) + 1)
Table(
    ["n", *(f"{name}{i}" for name in "px" for i in peakon_numbers), "x real"],
    [
        [n, *orbit.p[n], *orbit.x[n], "yes" if orbit.sign[n].min() > 0 else "no"]
        for n in spread(len(orbit.n), 13 if len(orbit.n) <= 13 else 10)
    ],
)


# %%
def heights(p, x):
    """The largest |u| at each step."""
    return np.array([np.abs(peakons.wave(p_n, x_n, x_n)).max() for p_n, x_n in zip(p, x)])


def remark(drawn):
    """On the real state drawn in which (38) most exceeds the true wave."""
    if "true" not in figures.values():
        return ""
    by_38, true = heights(orbit.p, orbit.x), heights(orbit.true_p, orbit.true_x)
    n = max((n for n in drawn if orbit.sign[n].min() > 0), key=lambda n: by_38[n] - true[n])
    return (
        " The wave is drawn in the paper's variables, where p₂ grows large as 1 + δp₁ nears zero. "
        f"At n = {n} the wave is {by_38[n]:.3g} high; in true variables it is {true[n]:.3g} high."
    )


def three_waves(states):
    """(38), the true wave, and the ODE's from the same true start, with their caption."""
    times = np.append(0, deltas.cumsum())[states]
    flow = peakons.solve(orbit.true_p[0], orbit.true_x[0], times, collisions=True)
    panels = {
        "The paper's variables": (orbit.p[states], orbit.x[states]),
        "True variables": (orbit.true_p[states], orbit.true_x[states]),
        "The ODE": (flow.p, flow.x),
    }
    labels = [f"$n = {n}$, $t = {t:.3g}$" for n, t in zip(states, times)]
    meetings = "".join(
        f" Under the ODE the pair collides at t = {c.t:.3g}." for c in flow.collisions
    )
    return comparisons.waves(panels, labels), (
        f"Example {number} in three ways. Left: the paper's variables, on a scale of their own. "
        "Middle: the same steps in true variables. Right: the peakon ODE from the same true start, "
        f"at the time t that the steps add up to.{meetings}"
    )


snapshots = setup.snapshots or spread(len(orbit.n), 4)
for name, view in figures.items():
    if view == "true":
        evidence.figure(name, *three_waves(snapshots))
        continue
    if view == "2d":
        figure, drawn = peakons.plot(orbit, "snapshots", states=snapshots), snapshots
    else:
        figure, drawn = peakons.plot(orbit, "waterfall"), orbit.n
    caption = f"Figure {name.removeprefix('figure')}. Example {number}. {figure.caption}"
    evidence.figure(name, figure, caption + remark(drawn))
evidence.animation(f"example{number}", orbit, f"Example {number}, step by step.{remark(orbit.n)}")

# %% [markdown]
# ## Is the picture right?
#
# The figures come from a fast form of the step, in *doubles*, the usual floating point of 16
# digits. We compare every state with equation (24) as printed, at 50 digits. The paper's own
# numbers, and what its text says of the motion, are checked in
# [the printed values](printed_values.html).

# %%
ours = [
    [p, sign * np.array([mp.exp(value) for value in x])]
    for p, x, sign in zip(orbit.p, orbit.x, orbit.sign)
]


def residual(digits):
    with mp.workdps(digits):
        return distance(ours, setup.precise_orbit(setup.steps), relative=True)


evidence.claim(
    f"example-{number}",
    f"The orbit drawn for Example {number} is that of equation (24).",
    Check(
        "Every p and eˣ, relative",
        "high precision",
        residual(digits=50),
        1e-12,
        Control("Equation (24) at 7 digits", residual(digits=7)),
    ),
    rests_on=["theorem-4.4"],
)
