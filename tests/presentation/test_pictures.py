"""What each kind of picture really holds, against values from the formulas as printed."""

import json
import re

import numpy as np
import pytest
from mpmath import mp
from numpy.testing import assert_allclose
from scipy.signal import argrelmin

import peakons
from peakons.paper import discrete
from peakons.presentation import KINDS, plots
from peakons.presentation.animation import animation
from peakons.presentation.diagram import dependency_diagram
from peakons.presentation.motion import Motion

EXAMPLE_1 = [1, 2, 3], [14, 9, 4], 1, 27
EXAMPLE_2 = [-2, 5], [2 + np.log(10), 2], 0.1, 12
STYLES = {"solid": "-", "dashed": "--", "dotted": ":", "dash-dotted": "-."}


def literal(p, x, delta, steps):
    """The states of equation (24) at 40 digits, as p and log|e^x|."""
    with mp.workdps(40):
        start = np.array([mp.mpf(v) for v in p]), np.array([mp.exp(v) for v in x])
        states = discrete.orbit(*start, [mp.mpf(delta)] * (steps + 1))
        return [(np.array(p, float), np.log(abs(np.array(y, float)))) for p, y in states]


def summed(p, x, grid, period=None):
    distance = abs(np.subtract.outer(grid, x))
    if period:
        return np.cosh(distance % period - period / 2) / np.sinh(period / 2) @ p
    return np.exp(-distance) @ p


def train(size, t, **options):
    generator = np.random.default_rng(0)
    p = generator.normal(size=size)
    return peakons.solve(p, -np.cumsum(generator.uniform(0.5, 3, size)), t, **options)


def legend(figure):
    (box,) = figure.legends
    return {t.get_text(): h.get_linestyle() for t, h in zip(box.get_texts(), box.legend_handles)}


def labelled(axes, start):
    return [line for line in axes.lines if line.get_label().lstrip("_").startswith(start)]


def played(result, x_range=None):
    """Each frame's label, x and u, read off the player's own labelled ticks."""
    html = animation(Motion(result, x_range)).replace("−", "-")
    across = re.findall(r'<text x="([\d.]+)" [^>]* text-anchor="middle">(.*?)<', html)
    upward = re.findall(r'<path d="M\d+,([\d.]+)H.*\n.*text-anchor="end">(.*?)<', html)
    assert len(across) >= 3 and len(upward) >= 3
    scales = [np.polyfit(*np.array(ticks, float).T, 1) for ticks in (across, upward)]
    return [
        (frame["label"], *map(np.polyval, scales, points.T))
        for frame in json.loads(re.search(r"const frames = (.*);", html)[1])
        for points in [np.array([pair.split(",") for pair in frame["points"].split()], float)]
    ]


def test_snapshots_legend_and_caption_name_the_steps_that_are_drawn():
    figure = plots.plot(peakons.evolve(*EXAMPLE_1), states=[0, 9, 18, -1])
    (axes,), states = figure.axes, literal(*EXAMPLE_1)
    paper = {0: "-", 9: "--", 18: ":", 27: "-."}
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("$x$", "$u$")
    assert legend(figure) == {f"$n = {n}$": style for n, style in paper.items()}
    named = re.findall(r"n = (\d+) \((.*?)\)", figure.caption)
    assert {int(n): STYLES[name] for n, name in named} == paper
    for line, (n, style) in zip(axes.lines, paper.items(), strict=True):
        x, u = line.get_data()
        assert line.get_linestyle() == style
        assert_allclose(u, summed(*states[n], x), atol=1e-11)
        assert abs(np.subtract.outer(x, states[n][1])).min(axis=0).max() < 1e-11  # sharp peaks


def test_a_waterfall_puts_each_step_at_its_tick_and_in_front_of_later_ones():
    figure = plots.plot(peakons.evolve(*EXAMPLE_1), "waterfall")
    (axes,), states = figure.axes, literal(*EXAMPLE_1)
    *ticks, name = axes.texts
    assert (axes.get_xlabel(), axes.get_ylabel(), name.get_text()) == ("$x$", "$u$", "$n$")
    assert figure.caption == "The wave from n = 0, in front, to n = 27."
    lines = sorted(labelled(axes, "n = "), key=lambda line: -line.get_zorder())
    for line, state in zip(lines, states, strict=True):
        assert_allclose(line.get_ydata(), summed(*state, line.get_xdata()), atol=1e-11)
    assert len(ticks) >= 4
    for tick in ticks:
        line = lines[int(tick.get_text())]
        foot = line.get_transform().transform([line.get_xdata()[0], 0])
        assert_allclose(foot, axes.transData.transform(tick.xy))


def test_a_near_crest_hides_the_curves_behind_it():
    figure = plots.plot(peakons.solve([1], [0], np.linspace(0, 1, 20)), "waterfall")
    figure.canvas.draw()
    pixels = np.asarray(figure.canvas.buffer_rgba())[::-1]
    (x, low), (_, high) = figure.axes[0].transData.transform([[0, 0.1], [0, 0.8]]).astype(int)
    assert len(np.unique(pixels[low:high, x], axis=0)) == 1


def test_a_state_that_is_not_real_flattens_no_other_and_says_how_far_it_goes():
    orbit, states = peakons.evolve(*EXAMPLE_2), literal(*EXAMPLE_2)
    deepest = summed(*states[6], states[6][1]).min()
    tallest = max(summed(*state, state[1]).max() for state in states)
    figure = plots.plot(orbit, "waterfall")
    (line,) = labelled(figure.axes[0], "n = 6")
    x, u = line.get_data()
    assert line.get_linestyle() == "--" and list(legend(figure).values()) == ["--"]
    assert_allclose(u, summed(*states[6], x), atol=1e-10)
    said = rf"At n = 6, exp\(x\) of peakon 2 is negative.*reaches u = {deepest:.3g}\."
    snapshots = plots.plot(orbit, states=[5, 6])
    assert re.search(said, figure.caption) and re.search(said, snapshots.caption)
    assert deepest / 2 < snapshots.axes[0].get_ylim()[0] < 0

    frames = played(orbit)
    assert frames[6][0] == f"n = 6 (x not real), clipped: u reaches {deepest:.3g}"
    assert frames[6][2].min() > deepest / 3
    assert max(u.max() for _, _, u in frames) == pytest.approx(tallest, abs=0.02)
    assert "No such step is drawn" in plots.plot(orbit, states=[0, 4, 8, 12]).caption
    assert np.isnan(labelled(plots.plot(orbit, "paths").axes[0], "$i = 2$")[0].get_ydata()[6])
    grey = plots.plot(orbit, "map").axes[0].images[0].get_array().mask
    assert np.flatnonzero(grey.any(axis=1)).tolist() == [6]


def test_each_frame_of_an_animation_is_the_step_that_it_names():
    frames = played(peakons.evolve(*EXAMPLE_1))
    for n, ((label, x, u), state) in enumerate(zip(frames, literal(*EXAMPLE_1), strict=True)):
        assert label == f"n = {n}"
        fine = np.linspace(x[0], x[-1], 3000)
        assert_allclose(np.interp(fine, x, u), summed(*state, fine), atol=0.03)


def collision(t):
    """The right-hand position and amplitude of p = ∓1 at x = ±5, and when the two meet."""
    speed = np.sqrt(-np.expm1(-10))
    when = np.arccosh(np.exp(5)) / speed
    return np.log(np.cosh(speed * (t - when))), speed / np.tanh(speed * (t - when)), when


def test_the_map_and_the_paths_of_a_collision_follow_its_closed_form():
    t = np.linspace(0, 12, 61)
    x, p, when = collision(t)
    solution = peakons.solve([-1, 1], [5, -5], t[::-1], collisions=True)  # rows in any order
    figure = plots.plot(solution, "map", x_range=(-6, 9))
    axes, bar = figure.axes
    assert (axes.get_xlabel(), axes.get_ylabel(), bar.get_ylabel()) == ("$x$", "$t$", "$u$")
    assert (axes.get_xlim(), axes.get_ylim()) == ((-6, 9), (0, 12))
    figure.canvas.draw()
    pixels, (image,) = np.asarray(figure.canvas.buffer_rgba())[::-1], axes.images
    for k, place in (5, -3.4), (5, 3.4), (50, 4.2), (50, -4.2), (15, 8):
        u = summed([p[k], -p[k]], [x[k], -x[k]], place)
        across, up = axes.transData.transform([place, t[k]]).astype(int)
        assert_allclose(pixels[up, across], image.to_rgba(u, bytes=True), atol=6)

    paths = plots.plot(solution, "paths")
    assert (paths.axes[0].get_xlabel(), paths.axes[0].get_ylabel()) == ("$t$", "$x_i$")
    assert list(legend(paths)) == ["$i = 1$", "$i = 2$", "collision"]
    for plot, order in (figure, 1), (paths, -1):
        right, left, ring = (line.get_xydata()[:, ::order] for line in plot.axes[0].lines)
        assert_allclose([right, left], [np.c_[x, t], np.c_[-x, t]], atol=1e-8)
        assert_allclose(ring, [[0, when]], atol=1e-8)
        assert "path of each peakon. Each ring marks a collision" in plot.caption


@pytest.mark.parametrize("size", [1000, 5000])
def test_a_long_train_shows_its_true_highest_and_lowest_u(size):
    solution = train(size, [10])
    x = solution.x[0]
    heights = np.concatenate([summed(solution.p[0], x, part) for part in np.split(x, 10)])
    true = heights.min(), heights.max()
    assert size != 1000 or round(true[0], 2) == -3.77
    ((_, _, u),) = played(solution)
    assert_allclose((u.min(), u.max()), true, atol=0.01)
    for kind in KINDS:
        figure = plots.plot(solution, kind)
        strip, axes = figure.axes[:2]
        low, high = (line.get_ydata() for line in strip.lines)
        assert_allclose((low.min(), high.max()), true, atol=1e-6)
        left, right = axes.get_ylim() if kind == "paths" else axes.get_xlim()
        assert left < x[abs(heights).argmax()] < right < left + 100 and "strip" in figure.caption
    whole = x.min() - 1, x.max() + 1
    u = plots.plot(solution, x_range=whole).axes[0].lines[0].get_ydata()
    cells = plots.plot(solution, "map", x_range=whole).axes[0].images[0].get_array()
    assert_allclose([(u.min(), u.max()), (cells.min(), cells.max())], [true, true], atol=1e-6)


def test_a_caption_counts_the_paths_and_states_that_are_drawn():
    solution = train(100, np.linspace(0, 1, 50))
    figure = plots.plot(solution, "map", x_range=(0, 200))
    assert f"paths of {len(figure.axes[0].lines)} of the 100 peakons" in figure.caption
    figure = plots.plot(solution, "waterfall", x_range=(0, 20))
    assert f"at {len(labelled(figure.axes[0], 't = '))} of the 50 states" in figure.caption


def test_on_a_circle_one_peakon_leaves_by_one_side_and_comes_back():
    t = np.linspace(0, 20, 41)
    solution, speed = peakons.solve([1], [2], t, period=6), 1 / np.tanh(3)
    figure = plots.plot(solution, "map")
    x, time = figure.axes[0].lines[0].get_data()
    assert figure.axes[0].get_xlim() == (0, 6) and "The period is 6." in figure.caption
    laps = (2 + speed * time - x) / 6
    assert_allclose(laps, laps.round(), atol=1e-9)
    assert np.nanmax(abs(np.diff(x))) < 0.6 and np.nanmin(x) < 0 and np.nanmax(x) > 6
    x, u = plots.plot(solution, states=[-1], x_range=(-6, 12)).axes[0].lines[0].get_data()
    assert_allclose(u, summed([1], [2 + 20 * speed], x, 6), atol=1e-9)
    assert np.count_nonzero(np.isclose(np.unique(np.c_[x, u], axis=0)[:, 1], speed)) == 3
    for (_, x, u), time in zip(played(solution), t, strict=True):
        assert_allclose(u, summed([1], [2 + speed * time], x, 6), atol=0.01)


@pytest.mark.parametrize("kind", ["map", "paths"])
@pytest.mark.parametrize("x_range", [None, (-12, 12), (1, 9)])
def test_on_a_circle_a_ring_marks_every_collision_in_every_lap(kind, x_range):
    """By symmetry, the pair meets at x = 0 and at the seam in turn, where its gap is least."""
    t = np.linspace(0, 24, 2401)
    solution = peakons.solve([-1, 1], [2, -2], t, period=10, collisions=True)
    gap = solution.x[:, 0] - solution.x[:, 1]
    inner, outer = (t[argrelmin(distance)] for distance in (gap, 10 - gap))
    assert len(inner) == len(outer) == 2
    left, right = x_range or (-5, 5)
    expected = [
        (x, time)
        for x in range(-10, 11, 5)
        for time in (outer if x % 10 else inner)
        if left <= x <= right
    ]
    (rings,) = labelled(plots.plot(solution, kind, x_range=x_range).axes[0], "collision")
    drawn = rings.get_xydata()[:, :: 1 if kind == "map" else -1]
    assert_allclose(sorted(drawn.round(6).tolist()), expected, atol=0.01)


def test_in_a_waterfall_a_trough_reaches_across_few_nearer_rows():
    solution = peakons.solve([-1, 1], [2, -2], np.linspace(0, 24, 201), period=10)
    (axes,) = plots.plot(solution, "waterfall").axes
    first, second = (line.get_transform() for line in labelled(axes, "t = ")[:-3:-1])
    (_, zero), (_, trough) = second.transform([[0, 0], [0, -1]])
    assert zero - trough < 3 * (zero - first.transform([0, 0])[1])


def test_the_lowest_u_may_lie_between_two_peaks():
    x = np.arange(3000.0) * 4
    x[1500:] += 3
    solution = peakons.solve(np.ones(3000), x, [0], period=12003)
    u = plots.plot(solution, x_range=(0, 12003)).axes[0].lines[0].get_ydata()
    assert u.min() == pytest.approx(2 * np.exp(-3.5) / (1 - np.exp(-4)), rel=1e-9)


def test_with_dispersion_the_wave_drawn_is_u():
    def u0(x):
        return 0.5 * np.cos(np.pi * x / 10)

    solution = peakons.solve_wave(u0, [-10, 10], [0, 3], 400, period=20, kappa=1)
    start, end = plots.plot(solution).axes[0].lines
    assert_allclose(start.get_ydata(), u0(start.get_xdata()), atol=1e-3)
    assert np.trapezoid(end.get_ydata(), end.get_xdata()) == pytest.approx(0, abs=0.02)


def test_every_picture_of_a_run_with_an_error_shows_its_accurate_wave():
    """The exact solitary wave of height 1 and speed 4, about which the nodes' wave ripples."""

    def u0(x):
        return 4 - 3 / np.cos(np.arctan(np.sinh(x / 2)) / 3) ** 2

    t = np.linspace(0, 2, 5)
    run = peakons.solve_wave(u0, [-40, 40], t, error=1e-7, period=80, kappa=1.5)
    plain = peakons.wave(run.p[-1], run.x[-1], grid := np.linspace(-20, 20, 999), period=80) - 1.5
    assert abs(plain - u0(grid - 8)).max() > 1e-5
    (last,) = plots.plot(run, states=[-1]).axes[0].lines
    far = labelled(plots.plot(run, "waterfall").axes[0], "t = 2")[0]
    for x, u in last.get_data(), far.get_data():
        assert_allclose(u, u0((x + 32) % 80 - 40), atol=2e-7)
    cells = plots.plot(run, "map").axes[0].images[0].get_array()
    assert_allclose(cells[0, :50], u0(np.linspace(-40, 40, 601)[1:51]), atol=2e-7)  # on its tail
    for (_, x, u), time in zip(played(run), t, strict=True):
        assert_allclose(u, u0(x - 4 * time), atol=0.01)


def test_curves_keep_their_points_in_order_under_their_own_labels():
    h = np.array([0.1, 0.2, 0.4])
    series, guides = {"first": (h, h), "second": (h, h**2)}, {"third": (h, h**3)}
    figure = plots.curves(series, "step", "error", guides=guides)
    (axes,) = figure.axes
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_yscale()) == ("step", "error", "log")
    assert legend(figure) == {"first": "-", "second": "--", "third": "-"}
    for power, (line, label) in enumerate(zip(axes.lines, legend(figure), strict=True), 1):
        assert line.get_label() == label
        assert_allclose(line.get_xydata(), np.c_[h, h**power])


def test_agreement_draws_measured_against_predicted():
    axes, bar = plots.agreement([1, 2], [3, 5], [7, 8], ("said", "seen", "N"), "a").axes
    assert (axes.get_xlabel(), axes.get_ylabel(), bar.get_ylabel()) == ("said", "seen", "N")
    assert_allclose(axes.collections[0].get_offsets(), [[1, 3], [2, 5]])
    assert_allclose(axes.collections[0].get_array(), [7, 8])
    assert_allclose(*axes.lines[0].get_data())


def test_the_arrows_of_figure_1_are_what_equation_24_reads():
    figure = dependency_diagram()
    texts = figure.axes[0].texts
    boxes = {
        text.get_position(): found.groups()
        for text in texts
        if (found := re.match(r"\$p_\{(.*?)\}\^\{\((.*?)\)", text.get_text()))
    }
    arrows = [text for text in texts if getattr(text, "arrow_patch", None)]
    assert {boxes[arrow.xy] for arrow in arrows} == {("i", "n+1")}
    assert {boxes[arrow.xyann]: arrow.arrow_patch.get_linestyle() for arrow in arrows} == {
        **{(j, "n"): "-" for j in ("i", "i+1", "N")},
        **{(j, "n+1"): "--" for j in ("1", "i-1")},
    }
    assert {label[:3]: style for label, style in legend(figure).items()} == {
        "old": "-",
        "new": "--",
    }


def test_a_fast_crest_gets_enough_curves_not_to_look_like_a_saw():
    solution = peakons.solve([1], [0], np.linspace(0, 60, 201))
    lines = labelled(plots.plot(solution, "waterfall").axes[0], "t = ")
    crests = [line.get_xdata()[line.get_ydata().argmax()] for line in lines]
    assert abs(np.diff(crests)).max() < 0.75


def test_snapshots_are_at_simple_fractions_of_the_run():
    figure = plots.plot(peakons.solve([1], [0], np.linspace(0, 12, 101)))
    assert list(legend(figure)) == ["$t = 0$", "$t = 3$", "$t = 6$", "$t = 12$"]


def test_a_map_in_a_pdf_is_fine_enough_to_print(tmp_path):
    figure = plots.plot(peakons.solve([1], [0], np.linspace(0, 12, 11)), "map")
    figure.savefig(tmp_path / "map.pdf")
    pixels = max(map(int, re.findall(rb"/Width (\d+)", (tmp_path / "map.pdf").read_bytes())))
    inches = figure.axes[0].get_position().width * figure.get_figwidth()
    assert pixels / inches > 290
