"""Every page of the report in real Chromium, and each kind in Firefox, after it has been moved."""

import json
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from browsing import firefox, needs_chromium, needs_firefox, program, watched_page
from conftest import reference

from peakons.presentation.pages import PAGES

pytestmark = needs_chromium
PDFTOTEXT, needs_pdftotext = program("pdftotext")

# Whatever hides a part of itself, and does not say that it scrolls or take the keyboard.
CUT_OFF = """[...document.querySelectorAll("main *:not(svg *, input, mjx-assistive-mml)")]
    .filter(e => e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e).overflowX != "visible")
    .filter(e => e.checkVisibility())
    .filter(e => e.tabIndex || !getComputedStyle(e, "::before").content.includes("scrolls"))
    .length"""
TYPESET = "Promise.resolve(window.MathJax?.startup?.promise).then(() => true)"
# Whether it stays as it is for 30 frames on end, within 240. The opening wave plays on purpose.
COMES_TO_REST = (
    TYPESET
    + """.then(async () => {
    let still = 0;
    const moved = records => records.some(r => !r.target.closest?.(".player")) && (still = 0);
    const everything = {attributes: true, childList: true, subtree: true};
    new MutationObserver(moved).observe(document.body, everything);
    new ResizeObserver(() => (still = 0)).observe(document.body);
    for (let frame = 0; frame < 240 && still < 30; frame++, still++)
        await new Promise(requestAnimationFrame);
    return still >= 30;
})"""
)
KINDS = [*PAGES, *(f"notebooks/{name}.html" for name in ("ragnisco", "example2", "case-collision"))]
# A link, and words that must then be at the top of the screen.
LANDINGS = {
    "notebooks/lr_transformations.html#theorem-4.4": "Theorem 4.4",
    "notebooks/lr_transformations.html#equation-24": "(24)",
    "notebooks/lr_transformations.html#checks-lemma-4.1": "Lemma 4.1: holds",
}
LANDED_ON = """(() => {
    const target = document.querySelector(":target"), top = target.getBoundingClientRect().top;
    const text = target.textContent || target.nextElementSibling.textContent;
    return -1 <= top && top < 40 ? text : `${top} px off`;
})()"""
LINKS = "links => links.map(a => new URL(a.getAttribute('href'), location).href)"


@pytest.fixture(scope="module")
def site(built, tmp_path_factory):
    return shutil.copytree(built.results, tmp_path_factory.mktemp("moved") / "the report")


@pytest.fixture(scope="module")
def page():
    with watched_page() as page:
        yield page


def test_every_page_is_whole_offline_and_fits_the_screen(site, page):
    links, anchors = {}, {}
    for path in [*(site / name for name in PAGES), *site.glob("notebooks/*.html")]:
        page.goto(path.as_uri())
        page.evaluate(TYPESET)
        assert not page.locator("[data-mjx-error], g[fill=red], .stderr").count(), path
        assert not any(
            "$" in text for text in page.locator("p, dd, li, .prose").all_text_contents()
        ), path
        loaded, used = (
            page.locator(name).count() for name in ("[src$='mathjax.js']", "mjx-container")
        )
        assert bool(loaded) == bool(used), path
        text = " ".join(page.locator("main").text_content().split())
        assert text.count("which we could not check") <= 1, path
        assert page.get_by_text("Parameters of this run").count() <= 1, path
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), path
        for width in (1280, 375):
            page.set_viewport_size({"width": width, "height": 800})
            page.wait_for_function(
                f"{CUT_OFF} == 0 && document.documentElement.scrollWidth <= {width}"
            )
        links[path] = page.locator("a[href]").evaluate_all(LINKS)
        anchors[path] = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
        assert len(set(anchors[path])) == len(anchors[path]), path

    for path, urls in links.items():
        for url in map(urlsplit, urls):
            target = Path(unquote(url.path))
            assert url.scheme == "file" and target.is_relative_to(site) and target.is_file(), url
            if url.fragment and target.name != "explore.html":
                assert {url.fragment, unquote(url.fragment)} & set(anchors[target]), url
        assert path.as_uri() in links[site / "index.html"]
        assert {(site / name).as_uri() for name in PAGES} <= set(urls)


def test_the_first_screen_has_the_finding_and_a_moving_wave(site, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto((site / "index.html").as_uri())
    page.evaluate(TYPESET)
    page.locator(".hero output", has_not_text="n = 0").wait_for()
    repair = ["false as printed and true once repaired", "diverges", "is correct as printed"]
    for words in ["printed numbers", *repair, "could not check"]:
        box = page.locator(".opening").get_by_text(words).bounding_box()
        assert box["y"] + box["height"] < 720, words


def behaves(site, visit, evaluate):
    for name in KINDS:
        visit(f"{site.as_uri()}/{name}")
        assert evaluate(COMES_TO_REST), name
        assert evaluate(CUT_OFF) == 0, name
        assert not evaluate("document.querySelector('mjx-container.scrolls:not([display])')"), name
    for link, words in LANDINGS.items():
        visit("about:blank")
        visit(f"{site.as_uri()}/{link}")
        assert evaluate(COMES_TO_REST), link
        assert words in evaluate(LANDED_ON), link


def test_in_chromium_layouts_come_to_rest_and_links_land(site, page):
    page.set_viewport_size({"width": 1280, "height": 800})
    behaves(site, page.goto, page.evaluate)


@needs_firefox
def test_in_firefox_layouts_come_to_rest_and_links_land(site, tmp_path):
    with firefox(tmp_path) as driver:
        behaves(
            site, driver.navigate, lambda js: driver.execute_script(f"return {js}", sandbox=None)
        )


def test_the_keyboard_scrolls_a_wide_table(site, page):
    page.set_viewport_size({"width": 375, "height": 800})
    page.goto((site / "notebooks/printed_values.html").as_uri())
    page.locator("#tables-printed_values .scrolls[tabindex='0']").press("ArrowRight")
    page.wait_for_function("document.activeElement.scrollLeft > 0")


def test_the_graph_draws_the_ledger_and_the_false_statements_stand_out(site, page):
    claims = {c["id"]: c for c in json.loads((site / "claims.json").read_text("utf-8"))["claims"]}
    page.goto((site / "index.html").as_uri())
    nodes = {node.get_attribute("data-id"): node for node in page.locator(".graph a").all()}
    assert sum(name.startswith(("proposition", "lemma", "theorem")) for name in nodes) == 17
    ours = {name for name, claim in claims.items() if claim["ours"]}
    assert {"convergence", "semi-discrete"} <= ours <= nodes.keys()
    unchecked = nodes.pop("ragnisco-identification")
    assert unchecked.locator(".standing").text_content() == "not checked"
    fills = {}
    for name, node in nodes.items():
        assert node.get_attribute("href") == claims[name]["link"]
        if claims[name]["verdict"] == "holds":
            standing = node.locator(".standing").text_content()
            if_proved = "our theorem" if claims[name]["ours"] else "proved"
            assert standing == (if_proved if claims[name]["proof"] else "tested")
        fills[name] = node.locator("rect").evaluate("box => getComputedStyle(box).fill")
    dark = {name for name in nodes if sum(map(int, re.findall(r"\d+", fills[name]))) < 500}
    assert dark == {"proposition-5.3", "theorem-5.4"}
    pairs = {(claims[name]["verdict"], fills[name]) for name in nodes.keys() - dark}
    assert len(pairs) == len(dict(pairs)) == len({fill for _, fill in pairs})
    edges = {edge.get_attribute("data-ends") for edge in page.locator(".graph path").all()}
    edges.remove("ragnisco ragnisco-identification")
    assert edges <= {f"{a} {b}" for b in nodes for a in claims[b]["rests_on"]}

    def leads(a, b):
        return a == b or any(f"{a} {c}" in edges and leads(c, b) for c in nodes)

    assert all(leads(a, b) for b in nodes for a in claims[b]["rests_on"])


def test_what_is_not_checked_has_a_colour_of_its_own(site, page):
    def colours(selector, side):
        return set(
            page.locator(selector).evaluate_all(f"all => all.map(e => getComputedStyle(e).{side})")
        )

    page.goto((site / "index.html").as_uri())
    (card,) = colours(".claim.not-checked", "borderLeftColor")
    assert card not in colours(".claim:not(.not-checked)", "borderLeftColor")
    assert colours(".node.not-checked rect", "stroke") == {card}
    assert card not in colours(".node:not(.not-checked) rect", "stroke")
    page.goto((site / "errata.html").as_uri())
    assert colours(".erratum.not-checked", "borderLeftColor") == {card}


def test_on_a_phone_the_graph_is_whole_and_the_hint_to_scroll_takes_no_width(site, page):
    page.set_viewport_size({"width": 375, "height": 800})
    page.goto((site / "index.html").as_uri())
    for node in page.locator(".graph rect").all():
        box = node.bounding_box()
        assert 0 <= box["x"] <= 375 - box["width"] and box["width"] > 75

    page.set_viewport_size({"width": 240, "height": 800})  # so that a numbered equation scrolls
    page.evaluate(TYPESET)
    display = page.locator("mjx-container.scrolls[width=full]").first
    formula = display.locator("> svg").bounding_box()
    assert formula["x"] == pytest.approx(display.bounding_box()["x"], abs=1)


@needs_pdftotext
def test_in_print_checks_are_unfolded_and_a_caption_stays_with_its_figure(site, page, tmp_path):
    def printed(name):
        page.goto((site / name).as_uri())
        page.evaluate(TYPESET)
        page.pdf(path=tmp_path / "page.pdf", format="A4")
        text = subprocess.check_output([PDFTOTEXT, tmp_path / "page.pdf", "-"], text=True)
        return " ".join(text.split())

    text = printed("notebooks/lr_transformations.html")
    assert "A deliberate mistake" in text and "no machine reads them" in text
    assert "import numpy" not in text and "Show all code" not in text
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 680, "height": 960})
    assert (
        page.evaluate("getComputedStyle(document.querySelector('figure')).breakInside") == "avoid"
    )
    page.goto((site / "statements.html").as_uri())
    assert page.locator(".ledger td").first.bounding_box()["width"] > 300
    assert (
        page.evaluate("getComputedStyle(document.querySelector('.verdict')).printColorAdjust")
        == "exact"
    )
    page.emulate_media(media="null")


def test_the_anchors_of_the_one_page_report_still_lead_there(site, page):
    page.goto((site / "index.html").as_uri())
    kept = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    assert not set(reference("anchors.json")) - set(kept) and len(set(kept)) == len(kept)
    for anchor, name in [
        ("theorem-5.4", "statements"),
        ("figures-figure3", "figures"),
        ("figures-case-hump-2d", "notebooks/case-hump"),
    ]:
        page.goto(f"{(site / 'index.html').as_uri()}#{anchor}", wait_until="commit")
        page.wait_for_url(f"**/{name}.html#{anchor}")


def test_next_and_previous_follow_the_front_page(site, page):
    page.goto((site / "index.html").as_uri())
    order = page.locator(".contents ol a").evaluate_all(LINKS)
    for k in (0, 5, len(order) - 1):
        page.goto(order[k])
        found = page.locator(".neighbours a[href]").evaluate_all(LINKS)
        assert found == order[:k][-1:] + order[k + 1 :][:1]


def test_animations_play_and_scrub(site, page):
    page.goto((site / "figures.html").as_uri())
    for number in (1, 2, 3):
        player = page.locator(f"#animations-example{number}")
        first = player.locator("polyline").get_attribute("points")
        player.locator("input").fill("4")
        assert player.locator("output").inner_text() == "n = 4"
        assert player.locator("polyline").get_attribute("points") != first
        player.get_by_text("Play").click()
        player.locator("output", has_not_text="n = 4").wait_for()
        player.get_by_text("Pause").click()
