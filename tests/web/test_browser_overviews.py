"""The comparison, the table of all atoms and the database page, in a real Chromium."""

# ruff: noqa: F811

import re
from itertools import combinations

from playwright.sync_api import expect
from test_browser import browser, fits_the_width, page, pytestmark, site  # noqa: F401

TEXT_BOXES = """[...document.querySelectorAll('figure svg text')]
    .map(text => text.getBoundingClientRect().toJSON())"""


def follow_the_menu(page, name):
    page.locator(".site-links").get_by_role("link", name=name, exact=True).click()
    page.wait_for_load_state("load")


def overlap(one, another):
    across = min(one["right"], another["right"]) - max(one["left"], another["left"])
    down = min(one["bottom"], another["bottom"]) - max(one["top"], another["top"])
    return across > 1 and down > 1


def test_compare_and_save_the_figure(page):
    follow_the_menu(page, "Compare")
    page.get_by_label("atoms or ions").fill("H, C , Fe2+, Gd, U")
    page.get_by_label("atoms or ions").press("Enter")
    expect(page.locator("svg .ion")).to_have_count(5)
    assert page.url.endswith("/compare?elements=H,C,Fe2%2B,Gd,U") and fits_the_width(page)
    boxes, frame = page.evaluate(TEXT_BOXES), page.locator("figure svg").bounding_box()
    assert not any(overlap(*pair) for pair in combinations(boxes, 2))
    assert max(box["right"] for box in boxes) <= frame["x"] + frame["width"]
    with page.expect_download() as saving:
        page.get_by_role("link", name="Save the figure").click()
    assert saving.value.suggested_filename == "orbitals_H_C_Fe2+_Gd_U.svg"
    assert ">2p −10.7</text>" in saving.value.path().read_text(encoding="utf-8")


def test_the_table_fits_a_screen_and_a_sheet(page):
    follow_the_menu(page, "Table")
    expect(page.locator("#C")).to_contain_text("10.66")
    assert fits_the_width(page)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 4
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 1000})
    expect(page.locator("header")).to_be_hidden()
    assert fits_the_width(page)


def test_the_database_page_folds_its_tables_and_keeps_the_menu(page):
    follow_the_menu(page, "Tables and SQL")
    internal = page.get_by_role("link", name="best_node", exact=True)
    expect(internal).to_be_hidden()
    page.get_by_text("tables that the views").click()
    expect(internal).to_be_visible()
    assert fits_the_width(page)
    page.get_by_role("button", name="Run SQL").click()
    expect(page.locator("td.col-orbital")).to_have_count(3)
    follow_the_menu(page, "Compare")
    expect(page.locator("svg .ion")).to_have_count(2)
