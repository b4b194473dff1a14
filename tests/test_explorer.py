"""The explorer in real Chromium, against the package. It needs no build."""

from fractions import Fraction
from urllib.parse import parse_qsl, quote

import numpy as np
import pytest
import yaml
from browsing import needs_chromium, watched_page
from conftest import ROOT
from numpy.testing import assert_allclose

import peakons
from peakons.inputs.case import Case
from peakons.inputs.example import Example
from peakons.paper import ragnisco
from peakons.pipeline import assets, site
from peakons.presentation.explorer import link
from peakons.presentation.pages import render

pytestmark = needs_chromium
EXAMPLES = yaml.safe_load((ROOT / "config" / "config.yaml").read_text("utf-8"))["examples"]
THREE = "p=1,2,3&x=14,9,4&delta=1&n=27"


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("explorer")
    assets.write(folder / "assets")
    html = render("explore.html", presets=site.presets(EXAMPLES))
    (folder / "explore.html").write_text(html, encoding="utf-8")
    with watched_page(has_touch=True) as page:
        page.goto(f"{(folder / 'explore.html').as_uri()}#{THREE}")
        yield page


def visit(page, fragment):
    page.evaluate(
        """hash => new Promise(done => {
            history.replaceState(null, "", "#");
            addEventListener("hashchange", () => done(), {once: true});
            location.hash = hash;
        })""",
        fragment,
    )


def address(page):
    page.wait_for_function("location.hash === writeLink(state)")
    return dict(parse_qsl(page.url.partition("#")[2]))


def start(page):
    fields = address(page)
    return [[float(value) for value in fields[key].split(",")] for key in "px"]


def computed(page, variables="paper"):
    frames = [frame[variables] for frame in page.evaluate("run.frames")]
    return [np.array([frame[key] for frame in frames]) for key in ("p", "x", "sign")]


def table(page):
    cells = page.locator("#numbers td").all_inner_texts()
    return np.array(cells, float).reshape(-1, 4).T[1:]


def assert_is(page, orbit):
    true = orbit.true_p, orbit.true_x, orbit.true_sign
    for variables, expected in [("paper", (orbit.p, orbit.x, orbit.sign)), ("true", true)]:
        p, x, sign = computed(page, variables)
        assert_allclose(p, expected[0], rtol=1e-9)
        assert_allclose(x, expected[1], rtol=0, atol=1e-9)
        assert (sign == expected[2]).all()


def test_a_shared_link_shows_six_digits_beside_the_eigenvalues(page):
    visit(page, THREE)
    orbit = peakons.evolve([1, 2, 3], [14, 9, 4], 1, 27)
    expected = orbit.p[27], orbit.x[27], peakons.spectrum([1, 2, 3], [14, 9, 4], 1)
    assert table(page).tolist() == [[float(f"{v:.6g}") for v in column] for column in expected]
    page.get_by_label("True variables").check()
    assert table(page)[0].tolist() == [float(f"{v:.6g}") for v in orbit.true_p[27]]
    assert address(page)["show"] == "true" and start(page) == [[1, 2, 3], [14, 9, 4]]


@pytest.mark.parametrize("number", [1, 2, 3])
def test_presets_are_the_examples(page, number):
    example = Example(**EXAMPLES[f"example{number}"])
    visit(page, "p=1&x=0&delta=1&steps=0")
    page.get_by_text(f"Example {number}").click()
    page.wait_for_function("state.steps > 0")
    assert_is(page, example.orbit(example.steps))


@pytest.mark.parametrize("seed", range(8))
def test_mixed_signs_agree_with_evolve(page, seed):
    random = np.random.default_rng(seed)
    size, delta = [1, 2, 5, 20][seed % 4], [0.05, -0.1, 3, 0.1][seed // 2]
    p = random.uniform(0.5, 3, size) * random.choice([-1, 1], size)
    x = -random.uniform(1, 4, size).cumsum()
    visit(page, link(p, x, delta, 40).partition("#")[2] + "&variables=true")
    assert_is(page, peakons.evolve(p, x, delta, 40, true_variables=True))
    sigma = sorted(peakons.spectrum(p, x), key=lambda s: -abs(1 + delta * s))
    assert_allclose(page.evaluate("run.sigma"), sigma, rtol=1e-9)


def test_the_longest_run_neither_overflows_nor_drifts(page):
    visit(page, "p=1,2,3&x=14,9,4&delta=100&n=2000")
    orbit = peakons.evolve([1, 2, 3], [14, 9, 4], 100, 2000)
    assert_allclose(computed(page)[1], orbit.x, rtol=1e-12)
    assert_allclose(table(page)[0], table(page)[2], rtol=1e-6)


def test_the_end_of_the_slider_is_the_lattice(page):
    p, y = [Fraction(v) for v in (1, -2, 3)], [Fraction(v) for v in (64, 8, 1)]
    visit(page, link(p, np.log(np.array(y, float)), 0.1, 5).partition("#")[2])
    page.locator("#delta-slider").press("End")
    assert address(page)["delta"] == "inf"
    paper, barred = computed(page), computed(page, "true")
    states = [(p, y), ragnisco.barred_variables(p, y)]
    for n in range(8):
        for (ours, x, sign), exact in zip([paper, barred], states):
            assert_allclose([ours[n], sign[n] * np.exp(x[n])], np.array(exact, float), rtol=1e-9)
        states = [ragnisco.limit_step(*states[0]), ragnisco.lattice_step(*states[1])]


@pytest.mark.parametrize("by", ["mouse", "touch"])
def test_a_peakon_is_dragged_past_another_and_below_zero(page, by):
    visit(page, "p=1,2,3&x=14,9,4&delta=0.1&n=27&steps=27")
    page.locator("#chart").scroll_into_view_if_needed()
    box = page.locator("#handles circle").first.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    dx, dy = page.evaluate(
        "[axes.x.pixel(6.5) - axes.x.pixel(14), axes.u.pixel(-0.4) - axes.u.pixel(1)]"
    )
    if by == "mouse":
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + dx, y + dy, steps=5)
        page.mouse.up()
    else:
        session = page.context.new_cdp_session(page)
        for kind, part in [
            ("touchStart", 0),
            ("touchMove", 0.5),
            ("touchMove", 1),
            ("touchEnd", None),
        ]:
            points = [] if part is None else [{"x": x + part * dx, "y": y + part * dy}]
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert_allclose(start(page), [[2, -0.4, 3], [9, 6.5, 4]], atol=0.05)
    assert_is(page, peakons.evolve(*start(page), 0.1, 27))


def test_keys_move_add_and_remove(page):
    visit(page, THREE)
    page.locator("#handles circle").nth(2).focus()
    for key in ["ArrowUp", *["Shift+ArrowRight"] * 5, "ArrowDown", "ArrowDown"]:
        page.keyboard.press(key)
    assert start(page) == [[1, 2.9, 2], [14, 10, 9]]
    page.keyboard.press("Delete")
    assert start(page) == [[1, 2], [14, 9]]
    page.get_by_text("Add a peakon").press("Enter")
    assert start(page) == [[1, 2, 2.5], [14, 9, 4]]


def test_play_step_and_scrub(page):
    visit(page, "p=1,2&x=5,0&delta=0.5&n=0&steps=3")
    page.locator("#n").fill("2")
    assert page.locator("#clock").inner_text() == "n = 2, t = 1"
    page.locator("#play").click()
    page.locator("#clock", has_text="n = 3").wait_for()
    page.locator("#step").click()
    assert address(page)["n"] == address(page)["steps"] == "4"


@pytest.mark.parametrize("rest", ["delta=0:0.1,5:2e-7", "delta=0.1&variables=true", "delta=inf"])
def test_the_yaml_is_the_same_case(page, rest):
    visit(page, f"p=5,2&x=2,4.5&steps=9&{rest}")
    page.get_by_text("Case as YAML").click()
    orbit = Case(**yaml.safe_load(page.locator("#yaml").inner_text())["cases"]["explored"]).run()
    assert_allclose(computed(page)[0], orbit.p, rtol=1e-9)


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        ("p=-1,2&x=5,0&delta=1", "Step n = 0 is singular at peakon 1"),
        ("p=-1&x=0&delta=0:0.5,3:1&n=9", "Step n = 3 is singular at peakon 1"),
        ("p=-2,5&x=4.302585092994046,2&delta=0.1&n=6", "is not real"),
        ("p=-1,2&x=0.1,0&delta=0.5", "misordered"),
        ("p=1,-0.99999999999&x=5,0&delta=1&n=5", "rounding may have reached"),
        ("p=1,2&x=1&delta=1", "p has 2 values and x has 1"),
        ("p=1,2&x=1,1&delta=1", "same x"),
        ("p=0&x=1&delta=1", "at least"),
        ("p=1,&x=1,2&delta=1", "p needs a number"),
        ("p=1&x=1e999&delta=1", "x may not exceed"),
        ("p=1&x=1", "delta is missing"),
        ("p=1&x=1&delta=2:1", "must begin at 0"),
        ("p=1&x=1&delta=1&n=1e9", "n may not exceed 2,000"),
        ("p=1&x=1&delta=1&n=-1", "whole number"),
        ("p=1&x=1&delta=1&nn=%", "“nn” is none of"),
        (f"p={'1,' * 20}1&x={','.join(map(str, range(21)))}&delta=1", "at most 20"),
        (f"p={quote('<b>one</b>')}&x=1&delta=1", "“<b>one</b>”"),
    ],
)
def test_singular_steps_and_bad_links_get_a_message(page, fragment, words):
    visit(page, fragment)
    assert words in page.locator("#message").inner_text()
    assert "NaN" not in page.locator(".explorer").inner_html()
