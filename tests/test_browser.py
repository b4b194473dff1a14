"""Every page of the report in real Chromium, after it has been moved."""

import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("PEAKONS_NEED_BROWSER"),
    reason="no Chromium on PATH; install it to test the report's pages",
)


@pytest.fixture(scope="module")
def site(built, tmp_path_factory):
    return shutil.copytree(built.results, tmp_path_factory.mktemp("moved") / "the report")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


def test_every_page_is_whole_offline_and_fits_the_screen(site, browser):
    page, faults, links, anchors = browser.new_page(offline=True), [], {}, {}
    page.on("console", lambda m: faults.append(m.text) if m.type in ("error", "warning") else None)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on(
        "request", lambda r: None if r.url.startswith(("file:", "data:")) else faults.append(r.url)
    )
    for path in [site / "index.html", *site.glob("notebooks/*.html")]:
        page.goto(path.as_uri())
        page.evaluate("MathJax.startup.promise.then(() => true)")
        assert page.locator("mjx-container svg").count(), path
        assert not page.locator("[data-mjx-error], g[fill=red], .output_stderr").count(), path
        assert not any(
            "$" in text for text in page.locator(".text_cell_render, .prose").all_inner_texts()
        ), path
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), path
        for width in (1280, 375):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width, path
        links[path] = page.evaluate("[...document.links].map(link => link.href)")
        anchors[path] = page.evaluate("[...document.querySelectorAll('[id]')].map(e => e.id)")
    assert not faults

    for path, urls in links.items():
        for url in map(urlsplit, urls):
            target = Path(unquote(url.path))
            assert url.scheme == "file" and target.is_relative_to(site) and target.is_file(), url
            assert not url.fragment or unquote(url.fragment) in anchors[target], url
        assert path.as_uri() in links[site / "index.html"] or path.name == "index.html"
        assert (site / "index.html").as_uri() in urls or path.name == "index.html"


def test_animations_play_and_scrub(site, browser):
    page = browser.new_page(offline=True)
    page.goto((site / "index.html").as_uri())
    for number in (1, 2, 3):
        player = page.locator(f"#animations-example{number}")
        first = player.locator("polyline").get_attribute("points")
        player.locator("input").fill("4")
        assert player.locator("output").inner_text() == "n = 4"
        assert player.locator("polyline").get_attribute("points") != first
        player.get_by_text("Play").click()
        player.locator("output", has_not_text="n = 4").wait_for()
        player.get_by_text("Pause").click()
