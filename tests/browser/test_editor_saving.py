"""The editor's own saving, on a line that fails and beside a second editor."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.buttons import press

pytestmark = pytest.mark.demo


def test_nothing_typed_is_lost_to_a_dead_line_a_new_session_or_a_second_editor(phone, sign_in):
    page, to_source = phone(), '.tabs [value$="/source/"]'
    sign_in(page, "demo-instructor")
    page.goto("/en/authoring/new/")
    page.fill("#id_title", "Spring")
    page.click("main .primary")

    page.wait_for_url("**/edit/")
    page.context.set_offline(True)
    page.fill("#field-statement", "Typed with no line")
    page.click(to_source)
    expect(page.locator('[data-state="offline"]')).to_be_visible()
    page.context.clear_cookies()
    page.context.set_offline(False)
    other = page.context.new_page()
    sign_in(other, "demo-instructor")
    page.fill("#field-title", "Helical spring")
    expect(page.locator('[data-state="saved"]')).to_be_visible(timeout=20_000)

    other.goto(page.url)
    expect(other.locator("#field-statement")).to_have_value("Typed with no line")
    page.fill("#field-title", "Valve spring")
    page.click(to_source)
    expect(page.locator("[name=source]")).to_have_value(re.compile("Valve spring"))

    other.fill("#field-title", "Leaf spring")
    expect(other.locator("#notice")).to_contain_text("saved elsewhere")
    press(other, '[value="overwrite"]')
    expect(other.locator("h1")).to_have_text("Leaf spring")
