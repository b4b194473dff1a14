"""Real Chromium, offline, for the tests of pages."""

import os
import shutil
from contextlib import contextmanager

import pytest

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
needs_chromium = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("PEAKONS_NEED_BROWSER"),
    reason="no Chromium on PATH; install it to test the report's pages",
)


@contextmanager
def watched_page(**options):
    """A page that must neither complain nor ask for anything but files."""
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)
        page, faults = browser.new_page(offline=True, **options), []
        page.on("console", lambda m: m.type in ("error", "warning") and faults.append(m.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        # A request is aborted when a moved anchor leaves its page.
        page.on("requestfailed", lambda r: "ABORTED" in r.failure or faults.append(r.url))
        page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
        yield page
    assert not faults, faults
