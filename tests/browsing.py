"""Real Chromium and Firefox, offline, for the tests of pages."""

import os
import shutil
import subprocess
import time
from contextlib import contextmanager

import pytest


def program(*names):
    """Its path, and a mark that skips without it, unless PEAKONS_NEED_BROWSER says to fail."""
    path = next(filter(None, map(shutil.which, names)), None)
    skip = not path and not os.environ.get("PEAKONS_NEED_BROWSER")
    return path or names[0], pytest.mark.skipif(skip, reason=f"{names[0]} is not on PATH")


CHROMIUM, needs_chromium = program("chromium", "chromium-browser", "google-chrome")
FIREFOX, needs_firefox = program("firefox-esr", "firefox")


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


@contextmanager
def firefox(profile):
    """Playwright cannot drive Debian's Firefox, so this is Mozilla's own driver."""
    from marionette_driver.marionette import Marionette

    (profile / "user.js").write_text('user_pref("marionette.port", 0);\n')  # any free port
    command = [FIREFOX, "--headless", "--offline", "--marionette", "--no-remote", "--profile"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, profile], **quiet) as process:
        try:
            port, deadline = profile / "MarionetteActivePort", time.monotonic() + 180
            while not (port.exists() and port.read_text()):
                assert process.poll() is None and time.monotonic() < deadline, "no Firefox started"
                time.sleep(0.1)
            driver = Marionette("127.0.0.1", port=int(port.read_text()))
            driver.start_session()
            driver.timeout.script = 120
            yield driver
            driver.delete_session()
        finally:
            process.terminate()
