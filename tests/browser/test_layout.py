import pytest

from grading.exercise.builtin import builtin_files, topics
from tests.browser.buttons import press

OVERFLOW = "document.fonts.ready.then(() => document.documentElement.scrollWidth - innerWidth)"

# Pairs of labels in one picture that overlap, and labels that leave it.
COLLISIONS = """() => [...document.querySelectorAll("figure > svg")].flatMap(svg => {
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll("text")].map(text => {
        const {left, right, top, bottom, height} = text.getBoundingClientRect();
        const isTurned = Math.abs(text.getCTM().b) > 0.01;
        const leading = isTurned ? 0 : Math.min(height * 0.25, 6);
        return {name: text.textContent, left, right, top: top + leading, bottom: bottom - leading, isTurned};
    });
    const clipped = boxes.filter(a => !a.isTurned && (a.left < frame.left - 1 || a.right > frame.right + 1
        || a.top < frame.top - 1 || a.bottom > frame.bottom + 1));
    const level = boxes.filter(a => !a.isTurned);
    const overlapping = level.flatMap((a, index) => level.slice(index + 1)
        .filter(b => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        .map(b => `${a.name} / ${b.name}`));
    return [...clipped.map(a => a.name), ...overlapping];
})"""


def assert_fits(page):
    assert page.evaluate(OVERFLOW) <= 0, page.url
    assert page.evaluate(COLLISIONS) == [], page.url


@pytest.mark.parametrize("language", ["fa", "uk"])
def test_every_exercise_and_its_solution_fit_a_phone(phone, language):
    page = phone()
    for exercise in builtin_files():
        page.goto(f"/{language}/exercises/{exercise}/")
        assert_fits(page)
        press(page, 'button[formaction$="/reveal/"]')
        assert page.locator(".steps > li").count() > 0
        assert_fits(page)


@pytest.mark.parametrize("language", ["en", "ar", "fa", "uk", "ru"])
def test_every_other_page_fits_a_phone(phone, language):
    page = phone()
    for path in ["", "progress/", "sources/", *(f"lessons/{topic}/" for topic in topics())]:
        assert page.goto(f"/{language}/{path}").ok
        assert_fits(page)
