import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visit, chromium_path, dashboard, launch
from tests.shared import skip_or_fail


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if chromium_path(playwright) is None:
            skip_or_fail("needs Chromium: install it, or run `playwright install chromium`")
        # A test's page is gone before optimised code or an emulated graphics card would pay.
        yield launch(playwright, "--js-flags=--no-opt --no-maglev", "--disable-gpu")


@pytest.fixture(scope="package")
def server(browser):
    with dashboard() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Starts visits. After the test, none may have met an error or asked another host for anything."""
    visits, logged_before = [], server.log.stat().st_size

    def start(path="", url=server.url, **options):
        visits.append(Visit(browser, url, **options))
        return visits[-1] if path is None else visits[-1].open(path)

    yield start
    for each in visits:
        each.context.close()
    logged = server.log.read_bytes()[logged_before:].decode(errors="replace")
    print(logged)  # this test's own part of the server's log, which pytest shows if it fails
    assert [(each.errors, each.outside) for each in visits] == [([], [])] * len(visits)
    assert "Traceback" not in logged
