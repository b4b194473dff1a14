"""`peakons.plot` and `peakons.write_csv` as a user calls them, and the snapshot of a figure."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import peakons
from peakons.ledger.evidence import Evidence
from peakons.numerics.errors import PeakonWarning
from peakons.presentation import KINDS, plots, style
from peakons.presentation.diagram import dependency_diagram
from peakons.report import snapshot

matplotlib = style.matplotlib


@pytest.fixture
def orbit():
    return peakons.evolve([1, 2, 3], [14, 9, 4], 1, 6)


def saved(figure, kind):
    figure.savefig(file := io.BytesIO(), format=kind)
    return file.getvalue()


@pytest.mark.parametrize("kind", ["png", "pdf", "svg"])
def test_a_users_settings_neither_change_nor_reach_the_file(orbit, kind):
    plain = saved(peakons.plot(orbit), kind)
    with matplotlib.rc_context({"font.size": 30, "savefig.dpi": 20, "axes.grid": True}):
        before = dict.copy(matplotlib.rcParams)
        assert saved(peakons.plot(orbit), kind) == plain
        assert dict.copy(matplotlib.rcParams) == before


def test_close_times_are_told_apart():
    figure = peakons.plot(peakons.solve([1], [0], [1000, 1000.01]))
    assert figure.caption == "The wave at t = 1000 (solid), t = 1000.01 (dashed)."


def test_a_figure_shows_in_a_notebook(orbit):
    from IPython.core.formatters import DisplayFormatter

    assert "image/png" in DisplayFormatter().format(peakons.plot(orbit))[0]


@pytest.mark.parametrize("backend", ["module://ipympl.backend_nbagg", "pdf"])
def test_any_backend_setting_will_do_and_a_good_one_is_kept(backend):
    program = f"""
import io, os
from peakons.presentation import plots, style
style.save(plots.curves({{"a": ([1, 2], [3, 4])}}, "x", "y"), io.BytesIO(), "png")
assert os.environ["MPLBACKEND"] == {backend!r}
assert {backend!r} != "pdf" or style.matplotlib.get_backend() == "pdf"
"""
    subprocess.run(
        [sys.executable, "-c", program], env=os.environ | {"MPLBACKEND": backend}, check=True
    )


@pytest.mark.filterwarnings("error")
def test_a_title_is_drawn_as_typed_or_warned_of(orbit):
    with pytest.warns(PeakonWarning, match="cannot draw '孤立波'") as caught:
        saved(peakons.plot(orbit, title="A 孤立波"), "png")
    assert len(caught) == 1
    for title in "δ < 1, Волна", "a_b {c} | d", r"$5 or \bad$":
        figure = peakons.plot(orbit, title=title)
        assert figure.get_suptitle() == title and "cmr10" not in figure.texts[0].get_fontfamily()
    saved(figure, "png")


@pytest.mark.filterwarnings("error")
def test_every_axis_has_several_labelled_ticks(orbit):
    figures = [peakons.plot(orbit, kind) for kind in KINDS]
    figures += [plots.curves({"a": ([2, 9 * k], [3e-9, k * 4e-9])}, "x", "y") for k in (1, 9, 1e3)]
    for axes in (axes for figure in figures for axes in figure.axes):
        for axis in [axes.yaxis] + [axes.xaxis] * (axes.get_label() != "<colorbar>"):
            low, high = axis.get_view_interval()
            ticks = [tick for tick in axis.get_majorticklocs() if low <= tick <= high]
            assert len(set(axis.get_major_formatter().format_ticks(ticks)) - {""}) >= 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "3d"}, "kind must be one of snapshots, "),
        ({"states": [7]}, "rows 0 to 6"),
        ({"states": [0.5]}, "indices of rows"),
        ({"states": range(5)}, "one to 4"),
        ({"kind": "map", "states": [0]}, "states is for"),
        ({"x_range": (3, 1)}, "the smaller first"),
        ({"x_range": (0, np.nan)}, "x_range"),
    ],
)
def test_a_bad_option_is_named(orbit, options, message):
    with pytest.raises(ValueError, match=message):
        peakons.plot(orbit, **options)


def test_csv_goes_to_a_path_or_a_file_and_reads_back_exactly(orbit, tmp_path):
    peakons.write_csv(orbit, str(tmp_path / "orbit.csv"))
    rows = np.genfromtxt(tmp_path / "orbit.csv", delimiter=",", names=True).reshape(7, 3)
    assert rows.dtype.names == ("n", "i", "p", "x", "sign")
    assert (rows["p"] == orbit.p).all() and (rows["x"] == orbit.x).all()
    peakons.write_csv(peakons.solve([2, 3], [1, 7], 0), text := io.StringIO())
    assert text.getvalue() == "t,i,p,x\n0.0,1,2.0,1.0\n0.0,2,3.0,7.0\n"
    with pytest.raises(TypeError, match="an Orbit or a Solution, not list"):
        peakons.write_csv([1], tmp_path / "orbit.csv")
    with pytest.raises(FileNotFoundError, match="nowhere/orbit"):
        peakons.write_csv(orbit, tmp_path / "nowhere/orbit.csv")


def test_the_snapshot_sees_what_a_figure_holds_and_not_its_pixels(orbit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(snapshot, "verdicts", dict)
    monkeypatch.setattr(style, "save", lambda *_: None)
    files = [Path("record.json")]

    def record(figure, caption="A caption."):
        Evidence(".").figure("one", figure, caption)
        return files

    def changes(draw, slip, caption="A caption."):
        snapshot.refresh(record(draw()))
        slip((figure := draw()).axes[0])
        return [line.split(" was ")[0] for line in snapshot.differences(record(figure, caption))]

    def waves():
        return peakons.plot(orbit)

    def scale(factor):
        return lambda axes: axes.lines[1].set_ydata(axes.lines[1].get_ydata() * factor)

    def restyle(axes):
        axes.set(xticks=[1, 2], ylim=(-1, 9))
        axes.figure.set_size_inches(3, 3)
        scale(1 + 1e-13)(axes)

    assert changes(waves, restyle) == []
    assert json.loads(Path("results/reference/figures.json").read_text())["one: caption"]
    assert changes(waves, restyle, "Another.") == ["one: caption"]
    assert changes(waves, scale(1.0001)) == ["one: axes 1, line 2"]
    assert changes(waves, lambda axes: axes.lines[0].set_linestyle(":")) == ["one: axes 1, line 1"]
    assert changes(waves, lambda axes: axes.set_xlabel("$n$")) == ["one: axes 1"]
    assert changes(waves, lambda axes: axes.figure.legends[0].texts[1].set_text("$n = 1$")) == [
        "one: legend"
    ]
    assert changes(dependency_diagram, lambda axes: axes.texts[-1].remove())
