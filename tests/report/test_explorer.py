"""The explorer in real Chromium, against the package. It needs no build."""

from fractions import Fraction
from urllib.parse import parse_qsl, quote

import numpy as np
import pytest
import yaml
from browsing import firefox, needs_chromium, needs_firefox, watched_page
from conftest import ROOT, reference
from numpy.testing import assert_allclose

import peakons
from peakons.inputs.case import Case
from peakons.inputs.example import Example
from peakons.paper import ragnisco
from peakons.presentation.explorer import link
from peakons.presentation.pages import render
from peakons.report import assets, site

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


def drawn(page, picture, selector, rows=slice(None), across=np.asarray):
    """The points of each shape, read off the picture's own labelled ticks.

    `across` makes the ticks of the horizontal axis evenly spaced.
    """

    def scale(kind, attribute, which, even):
        ticks = page.locator(f"{picture} .{kind}").evaluate_all(
            "(all, name) => all.map(t => [+t.getAttribute(name), +t.textContent])", attribute
        )
        pixels, values = np.array(ticks)[which].T
        line = np.polyfit(pixels, even(values), 1)
        assert len(values) >= 3
        assert_allclose(np.polyval(line, pixels), even(values), atol=1e-9)
        return line

    scales = scale("column", "x", slice(None), across), scale("row", "y", rows, np.asarray)
    shapes = page.locator(selector).evaluate_all(
        """all => all.map(s => s.points ? [...s.points].map(({x, y}) => [x, y])
                                        : [[s.cx.baseVal.value, s.cy.baseVal.value]])"""
    )
    return np.array([list(map(np.polyval, scales, np.transpose(shape))) for shape in shapes])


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


@pytest.mark.parametrize(("fragment", "cells"), reference("v3/explorer-links.json").items())
def test_a_link_of_an_earlier_release_shows_what_it_showed(page, fragment, cells):
    visit(page, fragment)
    shown_then = np.array(cells, float).reshape(-1, 4).T[1:]
    assert_allclose(table(page), shown_then, rtol=1e-5)


def test_the_curves_the_marks_and_the_clock_are_those_of_the_step_on_show(page):
    visit(page, "p=1,-0.5,3&x=9,5,0&delta=0:0.1,5:0.25&n=8&steps=12")
    orbit = peakons.evolve([1, -0.5, 3], [9, 5, 0], [0.1] * 5 + [0.25] * 8, 12)
    assert page.locator("#clock").inner_text() == "n = 8, t = 1.25"
    of_n = page.evaluate("axes.n.ticks.length")

    def height(n, x):
        return np.exp(-abs(np.subtract.outer(x, orbit.x[n]))) @ orbit.p[n]

    def upper(selector):
        return drawn(page, "#picture", selector, slice(-of_n))

    for n, selector in (0, "#picture .start"), (8, "#picture .wave"):
        ((x, u),) = upper(selector)
        fine = np.linspace(x[0], x[-1], 3000)
        assert_allclose(np.interp(fine, x, u), height(n, fine), atol=0.02)
    assert_allclose(upper("#picture .peak")[..., 0].T, [orbit.x[8], height(8, orbit.x[8])], 1e-5)
    assert_allclose(upper("#handles circle")[..., 0].T, [[9, 5, 0], [1, -0.5, 3]], atol=1e-5)
    paths = drawn(page, "#picture", "#picture .path", slice(-of_n, None))
    assert_allclose(paths, [[x, orbit.n] for x in orbit.x.T], atol=0.01)


@pytest.mark.parametrize(("words", "k"), [("δ = 2/(n+1)", 1), ("δ = 2/(n+1)²", 2)])
def test_the_presets_lie_on_both_sides_of_the_line(page, words, k):
    visit(page, THREE)
    page.get_by_text(words, exact=True).click()
    page.wait_for_function("state.n === 2000")
    deltas = 2 / np.arange(1, 2002) ** k
    orbit = peakons.evolve(*start(page), deltas, 2000)
    sigma = peakons.spectrum(*start(page), 2)
    assert_is(page, orbit)
    assert page.locator("#clock").inner_text() == f"n = 2000, t = {deltas[:-1].sum():.6g}"

    def plotted(selector):
        return drawn(page, "#amplitudes", f"#amplitudes {selector}", across=np.log1p)

    assert_allclose(plotted(".path"), [[np.log1p(orbit.n), p] for p in orbit.p.T], atol=0.003)
    assert_allclose(plotted(".limit")[:, 1], np.c_[sigma, sigma], atol=0.003)
    assert_allclose(plotted("circle")[:, 1, 0], orbit.p[-1], rtol=1e-5)
    miss, said = abs(orbit.p[-1] - sigma).max(), page.locator("#forecast").inner_text()
    assert (miss < 0.01 and "diverges" in said) if k == 1 else (miss > 1 and "converges" in said)

    # The failure shows without colour: in words, and as an arrow from each miss to its limit.
    assert ("The limits fail" in said) == (k == 2)
    missed = abs(orbit.p[-1] - sigma) > 0.5
    arrows = [heights[[0, -1]] for _, heights in plotted(".miss")]
    ends = np.c_[orbit.p[-1], sigma][missed]
    assert_allclose(np.reshape(arrows, (-1, 2)), ends, atol=0.003)


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("p=1,2&delta=1", "diverges"),
        ("p=1,2&delta=-0.3/(n+1)^0.5", "diverges"),
        ("p=1,2&delta=0:1/(n+1)^2,9:0.1", "diverges"),
        ("p=1,2&delta=0:1,9:1/(n+1)^1.01", "converges"),
        ("p=1,2&delta=2^-n", "converges"),
        ("p=1,2&delta=0.99^(n/2)/3", "converges"),
        ("p=1,2&delta=1/sqrt(n+1)", "diverges"),
        ("p=1,2&delta=1/(n+1)/sqrt(2*n+3)", "converges"),
        ("p=1,2&delta=(n+1)^-0.1*(n+2)^-0.2*(n+3)^-0.7", "diverges"),
        ("p=1,2&delta=0:1,1:1/n", "diverges"),
        ("p=1,2&delta=1-n/5000", "no verdict"),
        ("p=1,2&delta=(-0.5)^n/10", "no verdict"),
        ("p=1,2&delta=1/(n+1)-1/(n+2)", "no verdict"),
        ("p=1,2&delta=1/(n+1)^-1", "no verdict"),
        ("p=1,-2&delta=0.1", "every 1/λ to be positive"),
        ("p=1,2&delta=0:0.1,4:-0.1", "one sign"),
        ("p=1,2&delta=0", "not zero"),
        ("p=1,2&delta=-0.7/(n+1)", "every 1 + δ/λ to be positive"),
        ("p=1,2&delta=inf", "finite"),
    ],
)
def test_the_theorem_is_quoted_only_under_its_hypotheses(page, rest, words):
    visit(page, f"x=5,0&steps=12&{rest}")
    assert words in page.locator("#forecast").inner_text()


def test_the_limits_keep_their_order_when_the_steps_have_all_but_vanished(page):
    visit(page, "p=1,2&x=5,0&delta=-0.1/(n+1)^10")
    assert_allclose(page.evaluate("run.sigma"), peakons.spectrum([1, 2], [5, 0], -0.1)[::-1])


def typed(page, box, text):
    page.locator(box).fill(text)
    page.locator(box).press("Enter")


def test_the_start_and_the_steps_can_be_typed(page):
    visit(page, THREE)
    typed(page, "#p", "1, 2.5")
    assert "p has 2 values and x has 3" in page.locator("#message").inner_text()
    typed(page, "#x", "-1, 4")
    assert start(page) == [[2.5, 1], [4, -1]] and page.locator("#p").input_value() == "2.5, 1"
    typed(page, "#delta", "0.5 / (n + 1)**1.5")
    assert address(page)["delta"] == "0.5/(n 1)^1.5"  # parse_qsl reads + as a space
    assert_is(page, peakons.evolve([2.5, 1], [4, -1], 0.5 / np.arange(1, 2002) ** 1.5, 2000))
    page.locator("#delta-slider").fill("1")
    assert page.locator("#delta").input_value() == "10/(n+1)^1.5"


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("2^-n", lambda n: 2.0**-n),
        ("2⁻ⁿ", lambda n: 2.0**-n),
        ("2⁻ⁿ⁺¹", lambda n: 2.0 ** (1 - n)),
        ("2/(n+1)²", lambda n: 2 / (n + 1) ** 2),
        ("1/sqrt(n+1)", lambda n: 1 / np.sqrt(n + 1)),
        ("1/√(n + 1)", lambda n: 1 / np.sqrt(n + 1)),
        ("1/2", lambda n: 0.5),
        ("−0.2", lambda n: -0.2),
        ("-2^2/100", lambda n: -0.04),
        ("1-2/4-1E-1", lambda n: 0.4),
        ("2^3^-1", lambda n: 2 ** (1 / 3)),
    ],
)
def test_steps_are_read_as_pages_print_them_and_survive_the_address(page, text, steps):
    visit(page, THREE)
    typed(page, "#delta", text)
    length = int(address(page)["steps"])
    orbit = peakons.evolve([1, 2, 3], [14, 9, 4], [steps(n) for n in range(length + 1)], length)
    assert_is(page, orbit)
    visit(page, page.url.partition("#")[2])
    assert_is(page, orbit)


def test_a_notebooks_link_may_hold_a_formula(page):
    visit(page, link([1, 2], [5, 0], "1/sqrt(n + 1)", 9).partition("#")[2])
    assert_is(page, peakons.evolve([1, 2], [5, 0], 1 / np.sqrt(np.arange(1, 11)), 9))


def test_the_slider_puts_its_factor_before_a_formula_that_has_none(page):
    visit(page, "p=1,2&x=5,0&delta=2^-n")
    for notch, text in ("1", "10*2^-n"), ("-1", "0.1*2^-n"):
        page.locator("#delta-slider").fill(notch)
        assert page.locator("#delta").input_value() == text


@pytest.mark.parametrize(("box", "text"), [("#delta", "2^-m"), ("#p", "1, two, 3"), ("#x", "1, 2")])
def test_what_cannot_be_read_is_marked_on_screen_and_the_verdict_goes(page, box, text):
    page.set_viewport_size({"width": 1366, "height": 680})
    visit(page, THREE)
    page.evaluate("scrollTo(0, 0)")
    before = page.locator(box).input_value()
    typed(page, box, text)
    message = page.locator("#message").bounding_box()
    assert 0 < message["y"] < message["y"] + message["height"] < 680
    page.locator("#back").click()  # moving along the old run mends nothing
    assert page.locator("[aria-invalid=true]").get_attribute("id") == box[1:]
    assert page.locator(box).input_value() == text
    assert page.locator("#forecast").inner_text().strip() == ""
    typed(page, box, before)
    assert page.locator("[aria-invalid=true]").count() == 0
    assert "diverges" in page.locator("#forecast").inner_text()


def test_an_edit_of_one_field_keeps_what_another_holds(page):
    visit(page, THREE)
    typed(page, "#p", "1, 2")
    typed(page, "#delta", "1/4")
    typed(page, "#x", "5, 0")
    assert_is(page, peakons.evolve([1, 2], [5, 0], 0.25, int(address(page)["steps"])))


def test_a_position_of_zero_shows_no_rounding(page):
    visit(page, "p=1,2,3&x=8,4,0&delta=2/(n+1)^2&n=0")
    assert page.locator("#numbers td").all_inner_texts()[-2] == "0.000000"


def test_back_undoes_one_edit_and_a_whole_drag_is_one(page):
    def drag(selector, across):
        page.locator(selector).first.hover()
        box = page.locator(selector).first.bounding_box()
        page.mouse.down()
        for part in 0.5, 1:
            page.mouse.move(box["x"] + part * across, box["y"] + box["height"] / 2)
            page.wait_for_timeout(120)  # longer than the address waits
        page.mouse.up()

    visit(page, THREE)
    seen = []
    for edit in (
        lambda: typed(page, "#p", "1, 2, 4"),
        lambda: drag("#handles circle", 60),
        lambda: drag("#delta-slider", 30),
        lambda: page.locator("#remove").click(),
    ):
        page.locator("#step").click()  # moving along the run is no edit
        seen.append(address(page))
        edit()
        assert address(page) != seen[-1]
    for before in reversed(seen):
        page.evaluate(
            """() => new Promise(done => {
                addEventListener("hashchange", () => done(), {once: true});
                history.back();
            })"""
        )
        assert address(page) == before


@needs_firefox
def test_in_firefox_typed_steps_run_and_back_undoes_them(page, tmp_path):
    from marionette_driver import Wait
    from marionette_driver.keys import Keys

    with firefox(tmp_path) as driver:

        def first_amplitude(address):
            Wait(driver, 30).until(lambda _: address in driver.get_url())
            Wait(driver, 30).until(lambda _: driver.execute_script(settled, sandbox=None))
            return float(driver.find_element("css selector", "#numbers td:nth-child(2)").text)

        settled = "return window.eval('location.hash === writeLink(state)')"
        driver.navigate(f"{page.url.partition('#')[0]}#{THREE}&steps=27")
        before = first_amplitude("delta=1&")
        box = driver.find_element("id", "delta")
        box.send_keys(Keys.END, "/(n+1)", Keys.ENTER)
        orbit = peakons.evolve([1, 2, 3], [14, 9, 4], 1 / np.arange(1, 2002), 2000)
        assert first_amplitude("delta=1/(n+1)&") == float(f"{orbit.p[-1, 0]:.6g}") != before
        driver.execute_script("history.back()")
        assert first_amplitude("delta=1&") == before


def test_tab_stops_at_each_dot_and_not_at_their_group(page):
    visit(page, THREE)
    page.locator("#presets a").last.focus()
    for i in 1, 2, 3:
        page.keyboard.press("Tab")
        assert page.locator(":focus").get_attribute("aria-label").startswith(f"Peakon {i} ")
        assert page.locator("#remove").inner_text() == f"Remove peakon {i}"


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


@pytest.mark.parametrize(
    "rest", ["delta=0:0.1,5:2e-7", "delta=0.1&variables=true", "delta=inf", "delta=1/(n+1)^8"]
)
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
        ("p=1&x=1&delta=1/n", "no finite value at n = 0"),
        ("p=1&x=1&delta=sqrt(5-n)", "no finite value at n = 6"),
        ("p=1&x=1&delta=2^n", "as it does at n = 40"),
        ("p=1&x=1&delta=alert(1)", "“a” is out of place"),
        ("p=1&x=1&delta=1/(n+1", "it ends too soon"),
        ("p=1&x=1&delta=1%202", "“2” is out of place"),
        (f"p=1&x=1&delta={'(' * 9999}", "it is too long"),
        ("p=n&x=1&delta=1", "p needs a number"),
        ("p=1&x=1&delta=1&n=1e9", "n may not exceed 2,000"),
        ("p=1&x=1&delta=1&n=-1", "whole number"),
        ("p=1&x=1&delta=1&nn=%", "“nn” is none of"),
        (f"p={'1,' * 20}1&x={','.join(map(str, range(21)))}&delta=1", "at most 20"),
        (f"p={quote('<b>one</b>')}&x=1&delta=1", "“<b>one</b>”"),
    ],
    ids=lambda text: text[:40],
)
def test_singular_steps_and_bad_links_get_a_message(page, fragment, words):
    visit(page, fragment)
    assert words in page.locator("#message").inner_text()
    assert "NaN" not in page.locator(".explorer").inner_html()
