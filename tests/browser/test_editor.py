"""A textbook's shaft in torsion, from nothing to a published exercise in two languages."""

import math
import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.demo


def fill_row(page, row, **cells):
    for name, text in cells.items():
        page.fill(f'[name="{row}-{name}"]', text)


def test_an_instructor_writes_translates_and_publishes_an_exercise(phone, sign_in):
    page = phone(locale="uk-UA")
    page.set_viewport_size({"width": 1400, "height": 900})
    page.goto("/uk/sign-in/")
    sign_in(page, "demo-instructor")
    page.goto("/uk/authoring/new/")
    page.fill("#id_title", "Кручення вала")
    page.click("main .primary")

    fill_row(page, "given-0", name="Р", unit="кВт", to="30", step="0,5", **{"from": "5"})
    fill_row(page, "given-1", name="n", unit="об/хв", **{"from": "750; 1000; 1500"})
    fill_row(page, "given-2", name="d", unit="мм", to="50", **{"from": "30"})
    fill_row(page, "step-0", name="τ", formula="16Т/(π d³)", unit="МПа", labels="Дотичне напруження")
    fill_row(page, "step-1", name="T", formula="P/n", unit="Н", labels="Крутний момент")
    expect(page.locator("#step-1 .notice")).to_contain_text("N")
    fill_row(page, "step-1", unit="Н·м")
    expect(page.locator("#statement .notice").first).to_contain_text("{{ P }}")

    for words, symbol in [("Вал передає ", "Р"), (" при ", "n"), (". Його діаметр ", "d")]:
        page.focus("#field-statement")
        page.keyboard.insert_text(words)
        page.click(f'[data-givens] >> text="{symbol}"')
    fill_row(page, "slip-0", changes="τ = 32 T/(π d³)", feedback="Це формула для згину.")
    page.fill("#field-require", "τ ≤ 40 МПа")
    page.fill("#field-example", "P = 20\nn = 1000\nd = 40\nτ = 25,2")
    expect(page.locator("#example .notice")).to_contain_text("15.198")
    page.fill("#field-example", "P = 20\nn = 1000\nd = 40\nτ = 15,2")
    expect(page.locator("#side .notice.correct")).to_be_visible()
    expect(page.locator(".histograms svg")).to_have_count(2)

    statement = page.inner_text(".student-page .problem .prose").replace(",", ".")
    power, speed, diameter = map(float, re.findall(r"\d+(?:\.\d+)?", statement))
    torque = power * 30000 / (math.pi * speed)
    page.fill("#answer-T", f"{torque:.1f} Н·м")
    page.fill("#answer-tau", f"{32000 * torque / (math.pi * diameter**3):.2f} МПа")
    page.click(".student-page .actions button")
    expect(page.locator("#note-T .verdict.correct")).to_be_visible()
    expect(page.locator("#note-tau")).to_contain_text("Це формула для згину.")

    page.click('.tabs [value$="/translation/"]')
    page.click('.pills >> text="العربية"')
    expect(page.locator('[name="text-title"]')).to_have_attribute("dir", "rtl")
    texts = {
        "title": "التواء عمود",
        "labels.T": "العزم",
        "labels.tau": "إجهاد القص",
        "slips.slip-1": "هذه صيغة الانحناء.",
    }
    for place, text in {**texts, "statement": "ينقل عمود {{ P= }} عند {{ n= }}."}.items():
        page.fill(f'[name="text-{place}"]', text)
    expect(page.locator("#text-statement .notice")).to_contain_text("d")
    page.click('#text-statement .keys >> text="{{ d= }}"')
    expect(page.locator("#side .notice.correct")).to_be_visible()
    expect(page.locator(".student-page")).to_have_attribute("dir", "rtl")

    page.click('.tabs [value$="/source/"]')
    source = page.input_value("[name=source]")
    assert "P: {unit: kW, from: 5, to: 30, step: 0.5}" in source
    assert source.index("T: {is: P/n, unit: N*m}") < source.index("tau: {is: 16*T/(pi*d^3), unit: MPa}")
    page.click('[value="publish"]')
    expect(page).to_have_url(re.compile("/versions/$"))

    page.goto("/ar/courses/1/new/homework/")
    expect(page.locator(".pick").first).to_contain_text("التواء عمود")
