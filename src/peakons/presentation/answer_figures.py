"""The figures of our answers to the paper's open questions."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from peakons.numerics.orbit import Orbit
from peakons.paper import both_signs
from peakons.paper.lag import Lag
from peakons.paper.semi_discrete import Motion
from peakons.presentation.plots import several_ticks
from peakons.presentation.style import COLOURS, GREY, Figure, new_figure, styled

BOUND = {"color": "0.25", "linestyle": "-", "linewidth": 0.8}
EVENT = {"color": GREY, "linestyle": ":", "linewidth": 1.0}
OPEN = {"markersize": 5, "fillstyle": "none"}
MARKERS = "os^v"
PARITIES = ("even", "odd")
NODES_SHOWN = 9  # on each side of a wave's tip


@styled()
def lag_in_its_bounds(run: Lag, refined: Mapping[str, Sequence[Lag]]) -> Figure:
    """One run against time, and the last lag of each series of runs against δ.

    The series must share their steps, their end and their largest |1/λ|, and so their upper bound.
    """
    figure = new_figure(8.0, 3.7)
    in_time, in_delta = figure.subplots(1, 2)

    in_time.set(xlabel="$t$", ylabel="lag $X_i(t) - X_i^{(n)}$", yscale="log")
    in_time.plot(run.times, run.bounds.simple_upper, label="bound", **BOUND)
    in_time.fill_between(
        run.times, run.bounds.lower, run.bounds.upper, color="0.88", label="sharp bounds"
    )
    for i, lag in enumerate(run.values.T):
        in_time.plot(run.times, lag, marker=MARKERS[i % 4], label=f"$i = {i + 1}$", **OPEN)
    for t in run.collision_times:
        in_time.axvline(t, **EVENT)
    in_time.legend(loc="lower right")

    in_delta.set(xlabel=r"$\delta$", ylabel="largest lag at the end", xscale="log", yscale="log")
    first_series, *_ = refined.values()
    deltas = [lag.delta for lag in first_series]
    bounds = [lag.bounds.simple_upper[-1] for lag in first_series]
    in_delta.plot(deltas, bounds, label="bound", **BOUND)
    for k, (label, series) in enumerate(refined.items(), 2):
        largest = [lag.values[-1].max() for lag in series]
        in_delta.plot(deltas, largest, color=COLOURS[k], marker=MARKERS[k % 4], label=label, **OPEN)
    in_delta.legend(loc="lower right")
    several_ticks(in_time)
    several_ticks(in_delta)
    return figure


@styled()
def amplitudes_settle(runs: Mapping[str, both_signs.Run]) -> Figure:
    """For each title, |λp - 1| along the orbit, with its bound from n₀ on."""
    figure = new_figure(8.0, 3.7)
    row = figure.subplots(1, len(runs), sharey=True)
    for axes, (title, run) in zip(row, runs.items()):
        axes.set(title=title, xlabel="$n$", yscale="log")
        deviations = abs(run.errors.amplitude - 1).astype(float)
        for i, deviation in enumerate(deviations.T):
            axes.plot(deviation, label=f"$i = {i + 1}$")
        n = np.arange(run.n0, len(deviations))
        largest_bound = both_signs.amplitude_bound(run.spectrum)[n].max(axis=1).astype(float)
        axes.plot(n, np.expm1(largest_bound), label="bound", **BOUND)
        axes.axvline(run.n0, label="$n_0$", **EVENT)
        not_real = [k for k, (_, y) in enumerate(run.orbit[:-1]) if min(y) < 0]
        marks = deviations[not_real].max(axis=1)
        axes.plot(not_real, marks, "kx", label="$x$ is not real")
        several_ticks(axes)
    row[0].set_ylabel(r"$|\lambda_i p_i - 1|$")
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure


@styled()
def leading_error_on_the_measured(run: both_signs.Run) -> Figure:
    """For each peakon, log λp and its leading term, and their difference under its bound."""
    spectrum = run.spectrum
    measured = both_signs.log(run.errors.amplitude)
    formula = both_signs.leading_error(spectrum)
    n = np.arange(len(measured))
    proved = n[both_signs.first_step_below(spectrum, 1 / 2) :]
    bound = both_signs.remainder_bound(spectrum)[proved].astype(float)

    figure = new_figure(8.0, 3.7)
    row = figure.subplots(1, spectrum.size, sharey=True, squeeze=False)[0]
    for i, axes in enumerate(row):
        axes.set(title=f"Peakon {i + 1}", xlabel="$n$", yscale="log")
        axes.plot(n, abs(measured[:, i]), label="measured")
        axes.plot(n[::3], abs(formula[::3, i]), "o", label="formula", **OPEN)
        axes.plot(n, abs(measured[:, i] - formula[:, i]), label="their difference")
        axes.plot(proved, bound[:, i], label="bound on the difference", **BOUND)
        several_ticks(axes)
    row[0].set_ylabel(r"$|\log \lambda_i p_i|$")
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


@styled()
def two_trains(motion: Motion) -> Figure:
    """The last state's nodes near the tip on the closed form, and the gaps that turn negative."""
    figure = new_figure(8.0, 3.7)
    profile, gaps = figure.subplots(1, 2)
    _nodes_on_the_closed_form(profile, motion)
    _gaps_at_the_tip(gaps, motion)
    return figure


def _nodes_on_the_closed_form(axes: Any, motion: Motion) -> None:
    ring = motion.ring
    t = motion.t[-1]
    tip = ring.nodes[np.argmax(abs(motion.w[-1]))]
    axes.set(title=f"$t = {t:g}$", xlabel="$X$", ylabel="$w$")
    k = np.linspace(tip - NODES_SHOWN, tip + NODES_SHOWN, 401)
    axes.plot(ring.wave.positions(k, t), ring.wave.heights(k, t), label="closed form", **BOUND)
    for parity, name in enumerate(PARITIES):
        shown = (ring.nodes % 2 == parity) & (abs(ring.nodes - tip) <= NODES_SHOWN)
        X, w = motion.X[-1, shown], motion.w[-1, shown]
        axes.plot(X, w, MARKERS[parity], color=COLOURS[parity], label=f"{name} nodes", **OPEN)
    axes.legend(loc="lower right", handlelength=1, handletextpad=0.4, borderaxespad=0)


def _gaps_at_the_tip(axes: Any, motion: Motion) -> None:
    gaps = np.diff(motion.X)
    deepest = -gaps.min()
    axes.set(title="The gaps at the tip", xlabel="$t$", ylabel="$h_k$")
    axes.set(xlim=(motion.t[0], motion.t[-1]), ylim=(-2.5 * deepest, 3 * deepest))
    axes.axhline(0, **EVENT)
    axes.plot(motion.t, gaps[:, gaps.min(axis=0) < 0], **BOUND)
    for parity, name in enumerate(PARITIES):
        times = motion.collision_times[parity]
        label = f"{name} nodes collide"
        zeros = np.zeros(len(times))
        axes.plot(times, zeros, MARKERS[parity], color=COLOURS[parity], label=label)
    axes.legend(loc="lower right", handlelength=1, borderaxespad=0)


@styled()
def positions_in_both_variables(orbits: Mapping[str, Orbit]) -> Figure:
    """For each title, the true positions, and the paper's where they are real."""
    figure = new_figure(8.0, 3.4)
    row = figure.subplots(1, len(orbits), sharey=True, squeeze=False)[0]
    for axes, (title, orbit) in zip(row, orbits.items()):
        axes.set(title=title, xlabel="$n$")
        axes.locator_params(axis="x", integer=True)
        not_real = orbit.sign < 0
        real_x = np.ma.masked_where(not_real, orbit.x)
        for i in range(real_x.shape[1]):
            axes.plot(orbit.n, orbit.true_x[:, i], label=f"$X_{i + 1}$")
            label = f"$x_{i + 1}$"
            axes.plot(orbit.n, real_x[:, i], MARKERS[i % 4], color=COLOURS[i], label=label, **OPEN)
        for n in orbit.n[not_real.any(axis=1)]:
            axes.axvspan(n, n + 1, color="0.88", label="the step with the collision")
    row[0].set_ylabel("position")
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure
