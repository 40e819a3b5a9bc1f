import os
import shutil
from urllib.parse import urlencode

import pytest
from playwright.sync_api import sync_playwright

BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("MORTCAT_REQUIRE_BROWSER") else pytest.skip
        stop(f"the site's pages need a browser, and none of {', '.join(BROWSERS)} is on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture
def visit(browser):
    """Loads a site's page from disk. A console error, dialog or outside request is a failure."""
    context, faults, inside = browser.new_context(offline=True), [], None
    page = context.new_page()
    page.on("console", lambda m: m.type in ("error", "warning") and faults.append(m.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda r: r.url.startswith(inside) or faults.append(r.url))

    def open_page(site, path="/", width=1100, **parameters):
        nonlocal inside
        if inside:
            page.goto("about:blank")  # or an address that differs only after `#` would not load
        inside = f"{site.resolve().as_uri()}/"
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(f"{inside}index.html#{path}?{urlencode(parameters)}")
        page.locator("h1").wait_for()
        return page

    yield open_page
    context.close()
    assert faults == []


@pytest.fixture
def cells():
    """Gives the text of each cell in the body of the table with a label."""
    return lambda page, label: page.get_by_role("table", name=label, exact=True).evaluate(
        "table => [...table.tBodies[0].rows].map(row => [...row.cells].map(c => c.textContent))"
    )
