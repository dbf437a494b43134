"""A real Chromium against a real ``voipdb serve``."""

import os
import shutil
import subprocess
import sys
from itertools import pairwise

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
    for fold in page.locator(".fold > summary").all():
        fold.click()
    expect(page.locator(".fold:not([open])")).to_have_count(0)
    plots = page.locator("main img").all()
    for plot in plots:
        plot.scroll_into_view_if_needed()
        expect(plot).not_to_have_js_property("naturalWidth", 0)
    assert len(plots) == 4 and fits_the_width(page)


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
    page.locator("#voip-3s").click()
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


@pytest.mark.parametrize("symbol", ["H", "C", "Fe", "Gd", "U"])
def test_an_elements_energies_are_on_the_first_screen(page, site, symbol):
    page.goto(f"{site}element/{symbol}")
    for card in page.locator(".energies li").all():
        expect(card).to_be_in_viewport(ratio=1)
        assert card.evaluate("card => card.scrollWidth <= card.clientWidth")
    expect(page.locator(".energies li").last).to_contain_text("Electron affinity")
    assert fits_the_width(page)


def test_an_address_opens_its_folded_section(page, site):
    page.goto(f"{site}element/Gd#parameters")
    expect(page.get_by_text("ζ(4f)").first).to_be_visible()


@pytest.mark.parametrize("ion", ["Cr3+", "Eu3+", "U"])
def test_the_labels_of_a_level_diagram_stand_clear(page, site, ion):
    page.goto(f"{site}ion/{ion}")
    frame = page.locator(".levels svg").bounding_box()
    boxes = [label.bounding_box() for label in page.locator(".levels .label").all()]
    assert boxes and fits_the_width(page)
    assert all(box["x"] + box["width"] <= frame["x"] + frame["width"] for box in boxes)
    for lower, upper in pairwise(boxes):
        assert upper["y"] + upper["height"] <= lower["y"] + 1


def test_an_ion_from_the_box_to_racahs_b_with_no_javascript(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(site)
        page.get_by_role("searchbox").fill("Cr3+")
        page.get_by_role("button", name="Look up").click()
        page.get_by_label("Convention").select_option("racah")
        page.get_by_label("Unit").select_option("kK")
        page.get_by_role("button", name="Show").click()
        expect(page.get_by_role("row").filter(has_text="B(3d)")).to_contain_text("0.94")
        page.get_by_text("Table of the 19 levels").click()
        expect(page.get_by_role("region", name="Levels")).to_contain_text("⁴F9/2")
