"""Every page of the report in real Chromium, after it has been moved."""

import json
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from browsing import needs_chromium, watched_page
from conftest import reference

from peakons.presentation.pages import PAGES

pytestmark = needs_chromium

# Whatever hides a part of itself, and does not say that it scrolls.
CUT_OFF = """[...document.querySelectorAll("main *:not(svg *, input, mjx-assistive-mml)")]
    .filter(e => e.scrollWidth > e.clientWidth + 1 && getComputedStyle(e).overflowX != "visible")
    .filter(e => e.checkVisibility())
    .filter(e => !getComputedStyle(e, "::before").content.includes("scrolls")).length"""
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
        page.evaluate("MathJax.startup.promise.then(() => true)")
        assert not page.locator("[data-mjx-error], g[fill=red], .output_stderr").count(), path
        prose = page.locator(
            ".text_cell_render, .output_markdown, .prose, .erratum"
        ).all_inner_texts()
        assert not any("$" in text for text in prose), path
        assert page.get_by_text("Parameters of this run").count() <= 1, path
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), path
        for width in (1280, 375):
            page.set_viewport_size({"width": width, "height": 800})
            page.wait_for_function(
                f"{CUT_OFF} == 0 && document.documentElement.scrollWidth <= {width}"
            )
        links[path] = page.locator("a[href]").evaluate_all(LINKS)
        anchors[path] = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")

    for path, urls in links.items():
        for url in map(urlsplit, urls):
            target = Path(unquote(url.path))
            assert url.scheme == "file" and target.is_relative_to(site) and target.is_file(), url
            if url.fragment and target.name != "explore.html":
                assert unquote(url.fragment) in anchors[target], url
        assert path.as_uri() in links[site / "index.html"]
        assert {(site / name).as_uri() for name in PAGES} <= set(urls)


def test_the_first_screen_has_the_finding_and_a_moving_wave(site, page):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto((site / "index.html").as_uri())
    page.locator(".hero output", has_not_text="n = 0").wait_for()
    for words in ("false as printed and true once repaired", "diverges", "could not check"):
        box = page.locator(".opening").get_by_text(words).bounding_box()
        assert box["y"] + box["height"] < 720, words


def test_the_graph_is_the_ledger(site, page):
    claims = {c["id"]: c for c in json.loads((site / "claims.json").read_text("utf-8"))["claims"]}
    page.goto((site / "index.html").as_uri())
    nodes = {node.get_attribute("data-id"): node for node in page.locator(".graph a").all()}
    assert sum(name.startswith(("proposition", "lemma", "theorem")) for name in nodes) == 17
    for name, node in nodes.items():
        classes, methods = node.get_attribute("class").split(), str(claims[name]["checks"])
        assert node.get_attribute("href") == claims[name]["link"]
        assert claims[name]["verdict"] in classes
        assert ("proved" in classes) == ("'method': 'proved for every N'" in methods)
    edges = {edge.get_attribute("data-ends") for edge in page.locator(".graph path").all()}
    assert edges and edges == {f"{a} {b}" for b in nodes for a in claims[b]["rests_on"]}


def test_the_anchors_of_the_one_page_report_still_lead_there(site, page):
    page.goto((site / "index.html").as_uri())
    kept = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    assert not set(reference("anchors.json")) - set(kept) and len(set(kept)) == len(kept)
    for anchor, name in [("theorem-5.4", "statements"), ("figures-figure3", "figures")]:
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
