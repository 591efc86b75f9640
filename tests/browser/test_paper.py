"""The demo course's exam on paper: printed by Chromium, then typed in on a phone."""

import re

import pytest
from playwright.sync_api import expect

A4_POINTS = (595, 842)

pytestmark = pytest.mark.demo


def pages_of(page):
    pdf = page.pdf(prefer_css_page_size=True)
    return [tuple(map(float, box)) for box in re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)]


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_sheets_print_on_a4_each_from_a_new_page_and_are_marked_from_the_grid(phone, sign_in):
    page = phone()
    sign_in(page, "demo-instructor")
    page.goto("/en/paper/")
    page.fill("#id_title", "Quiz")
    page.fill("#id_spares", "3")
    page.select_option("#id_language", "fa")
    page.check("[value=plate-uniform-wear]")
    page.get_by_role("button", name="Make sheets").click()
    page.get_by_role("link", name="Answer key").click()
    key = page.locator(".paper-keys .quantity").first.inner_text()

    page.goto(page.url.replace("key/", "sheets/"))
    expect(page.locator(".paper[dir=rtl] svg.drawing")).to_have_count(3)
    assert fits(page)
    assert pages_of(page) == [pytest.approx(A4_POINTS, abs=1)] * 3

    page.goto(page.url.replace("/en/", "/fa/").replace("sheets/", "grid/"))
    assert fits(page)
    page.locator("td input").first.fill(key)
    expect(page.locator("[data-draft]").first).to_be_visible()
    page.reload()
    expect(page.locator("td input").first).to_have_value(" ".join(key.split()))
    page.locator("td input").first.press("Enter")
    expect(page.locator(".verdict.correct")).to_have_count(1)
    assert fits(page)
    page.locator("main .primary").click()
    expect(page.get_by_role("status")).to_contain_text("۱")
