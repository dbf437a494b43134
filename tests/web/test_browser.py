"""A real Chromium against a real ``voipdb serve``."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

import voipdb

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
BROWSER = os.environ.get("VOIPDB_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
pytestmark = pytest.mark.skipif(
    not BROWSER and not os.environ.get("VOIPDB_REQUIRE_BROWSER"),
    reason="no Chromium on PATH; install it, or name one in VOIPDB_BROWSER",
)
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def site():
    voipdb.database_path()
    command = [sys.executable, "-m", "voipdb", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        yield server.stderr.readline().split()[-1]
        server.terminate()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=BROWSER, args=quiet)


@pytest.fixture(params=[1200, 390], ids=["desktop", "phone"])
def page(request, site, browser):
    """The front page. Whatever the test does must bring no console error and no outside request."""
    assert site.startswith("http://127.0.0.1:")
    context = browser.new_context(viewport={"width": request.param, "height": 800})
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda sent: sent.url.startswith((site, "data:")) or faults.append(sent.url))
    page.goto(site)
    yield page
    context.close()
    assert faults == []


def fits_the_width(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_click_an_element(page):
    assert fits_the_width(page)
    page.get_by_role("link", name="Fe", exact=True).click()
    expect(page.locator("h1")).to_contain_text("3d⁶4s²")
    page.wait_for_load_state("load")
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) == 4 and all(widths) and fits_the_width(page)


def test_the_calculator_from_the_keyboard(page):
    page.get_by_role("searchbox").focus()
    page.keyboard.type("Cl 3s2 3p1 3s\n")
    expect(page.locator("#model-spectral")).to_contain_text("81.52")
    page.get_by_label("Configuration").fill("3s2 3p1.5")
    page.get_by_label("Unit").select_option("hartree")
    page.get_by_label("Configuration").press("Enter")
    expect(page.locator("#model-best .value")).to_contain_text("hartree")
    assert "config=3s2+3p1.5" in page.url and fits_the_width(page)
    page.get_by_role("button", name="Copy Python").press("Enter")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert '"3s2 3p1.5").to("hartree")' in page.evaluate("navigator.clipboard.readText()")


def test_follow_a_number_to_its_correction(page):
    page.get_by_role("link", name="Cl", exact=True).click()
    page.get_by_role("link", name="81.52").click()
    expect(page.locator(".facts")).to_contain_text("81.250")
    expect(page.locator(".facts")).to_contain_text("Two digits are swapped")


def test_run_a_sql_function(page):
    page.get_by_role("link", name="Tables and SQL").click()
    page.locator(".CodeMirror").click()
    page.keyboard.press("Control+A")
    page.keyboard.insert_text("select voip_ev('C', '2p', '2s2 2p2', 'spectral') as v")
    page.get_by_role("button", name="Run SQL").click()
    expect(page.locator("td.col-v")).to_have_text("10.666")
