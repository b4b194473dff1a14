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
# We compute each in two ways that share no arithmetic: in doubles, by the fast kernel and LAPACK,
# and at 60 digits, by [equation (24)](lr_transformations.html) as printed and a dense
# eigenproblem. The printed numbers are only compared with.
#
# In the ids, `sigma` is $\sigma_i = 1/\lambda_i$, and `speed_residual` is
#
# $$\left| \frac{x_i^{(136)} - x_i^{(135)}}{\log(1 + \delta/\lambda_i)} - 1 \right|.$$

# %% tags=["parameters"]
folder = None  # where to save the results
examples = {"example1": {"p": [1, 2, 3], "x": [14, 9, 4], "delta": 1}}
printed = {  # the workflow passes all the paper's values, from config/paper.yaml
    "example1.p1.n135": "3.0530128591497787",
    "example1.speed_residual1": "3.173288587851057e-16",
}

# %%
import numpy as np
from mpmath import mp

from peakons.inputs.example import Start
from peakons.inputs.model import real
from peakons.ledger.checks import Check, Control, verdict
from peakons.ledger.evidence import Evidence
from peakons.ledger.printed import SETTLED, Quantities
from peakons.paper.arithmetic import distance
from peakons.presentation.tables import Table

mp.dps = 60
evidence = Evidence(folder)
starts = {name: Start(**start) for name, start in examples.items()}
quantities = Quantities(starts)
paper = {name: real(text) for name, text in printed.items()}
double = {name: quantities.double(name) for name in printed}
exact = {name: quantities.precise(name) for name in printed}

# %% [markdown]
# A number *holds* if both of ours match it to $10^{-12}$. The three residuals are another matter.
# The printed ones are whole multiples of the last bit of $\log(1 + \delta/\lambda_i)$, as the
# next table shows. Ours are larger, because we subtract two positions and so meet *their* last
# bit. A residual is *rounding-dependent* if each lies within its own noise of the exact value, and
# yet the printed value is not the exact one.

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
    error, wrong = (
        distance([double[name], exact[name]], paper[name] * f, relative=True) for f in (1, 1 + 1e-9)
    )
    return Check(name, "high precision", error, 1e-12, Control("The tenth digit changed", wrong))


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
)
evidence.claim(
    "example-1-residuals",
    "The printed residuals are rounding noise. The exact ones are smaller, and other arithmetic in "
    "doubles gives other values.",
    *residuals,
    title="Example 1: residuals",
)

# %% [markdown]
# ## Constant from $n = 135$?
#
# The paper reports that $p^{(n)}$ no longer changes after that step. In exact arithmetic it
# approaches its limit geometrically and never arrives. A double stops once the change falls below
# its last bit, at a step that depends on the order of the operations.

# %%
last_change = np.flatnonzero(np.diff(long_run.p, axis=0).any(axis=1))[-1] + 1


def exact_change(n, digits=60):
    with mp.workdps(digits):
        (before, _), (after, _) = starts["example1"].precise_orbit(n + 1)[-2:]
        return max(abs(b - a) for a, b in zip(before, after))


change = exact_change(SETTLED)
evidence.claim(
    "example-1-constant",
    f"“Constant from n = {SETTLED}” is true of doubles only. Ours stop at n = {last_change}, while "
    f"the exact p still moves by {float(change):.1e} in step {SETTLED}.",
    Check(
        "The exact change, against the last bit of a double near 1",
        "high precision",
        float(change),
        np.finfo(float).eps,
        Control("It is as small 20 steps earlier", float(exact_change(SETTLED - 20))),
    ),
    Check(
        "That change at 60 digits, against 120",
        "high precision",
        distance(change, exact_change(SETTLED, 120)),
        1e-50,
        Control("The change is zero", float(change), "rounded"),
    ),
    title="Example 1: constancy",
)
