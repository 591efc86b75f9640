"""An LMS on another site than ours, from registering it to the score in its gradebook."""

import math
import re
from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.browser.buttons import press
from tests.courses.lti.lms import CLAIM, INSTRUCTOR, running
from tests.server import printed, serving


def framed(context, lms, address):
    page = context.new_page()
    page.goto(f"{lms.address}/course?{urlencode({'frame': address})}")
    return page.frame_locator("iframe")


def set_up_course(page, link, lms):
    """Ends on the course's LMS tab."""
    page.goto(link)
    typed = {"name": "Iryna", "username": "iryna", "new_password": "cone-12-x", "repeated_password": "cone-12-x"}
    for field, text in typed.items():
        page.fill(f"#id_{field}", text)
    press(page, "main .primary")
    page.goto("/en/administration/lti/")
    for field, text in lms.details.items():
        page.fill(f"#id_{field}", text)
    press(page, "main .primary")
    page.goto("/en/courses/new/")
    page.fill("#id_name", "Machine elements")
    page.fill("#id_out_of", "100")
    press(page, "main .primary")
    course = page.url
    page.goto(f"{course}new/homework/")
    page.fill("#id_title", "Clutches")
    page.check('[value="cone-power"]')
    press(page, "main .primary")
    press(page, '[value="publish"]')
    page.goto(f"{course}lms/")


def answer_two_parts(page):
    statement = page.inner_text(".problem .prose").replace(",", ".")
    _speed, mean, width, angle, *_rest = map(float, re.findall(r"\d+(?:\.\d+)?", statement))
    radial = width * math.sin(math.radians(angle))
    page.fill("#answer-r_o", f"{(mean + radial) / 2:.1f} мм")
    page.fill("#answer-r_i", f"{(mean - radial) / 2:.1f} мм")
    page.click(".actions .primary")
    expect(page.locator(".verdict.correct")).to_have_count(2, timeout=30_000)


def test_an_assignment_is_picked_in_a_frame_done_in_a_window_and_its_score_goes_back(browser, tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    data, trouble = tmp_path / "data", []

    def new_context(site):
        context = browser.new_context(base_url=site, viewport={"width": 360, "height": 740})
        context.on("weberror", lambda error: trouble.append(error.error))
        context.on("console", lambda message: "Content Security" in message.text and trouble.append(message.text))
        return context

    # To a browser, localhost and 127.0.0.1 are different sites, so the frame has none of our cookies.
    with serving(data) as site, running(site, "localhost") as lms:
        teacher, student = new_context(site), new_context(site)
        page = teacher.new_page()
        set_up_course(page, re.search(r"http\S+code=\d+", printed(data, site))[0], lms)
        press(page, "#connect button")

        dialog = framed(teacher, lms, lms.click("iryna", role=INSTRUCTOR, picks=True))
        dialog.get_by_label("Connection code").fill(page.inner_text(".code"))
        dialog.get_by_text("Continue").click()
        dialog.get_by_label("Clutches").check()
        dialog.get_by_text("Continue").click()
        expect(dialog.locator("body")).to_have_text("Added to the course", timeout=30_000)
        (item,) = lms.items

        ukrainian = {CLAIM + "launch_presentation": {"locale": "uk-UA"}}
        activity = framed(student, lms, lms.click("lina", custom=item["custom"], claims=ukrainian))
        with student.expect_page() as opened:
            activity.get_by_text("Open in a new window").click()
        window = opened.value
        window.wait_for_url("**/uk/assignments/*/cover/")
        press(window, 'form[action$="/start/"] button')
        answer_two_parts(window)

        page.goto(page.url.partition("code/")[0])
        for _try in range(120):
            page.reload()
            if page.locator(".data td").all_inner_texts() == ["1", "0", "0"]:
                break
            page.wait_for_timeout(250)
        (score,) = lms.scores
        assert (score["userId"], round(score["scoreGiven"], 2), score["scoreMaximum"]) == ("lina", 3.33, 10)

        direct = student.new_page()
        direct.goto(lms.click("omar", custom=item["custom"]))
        direct.wait_for_url("**/en/assignments/*/cover/")
        assert trouble == []

        # A page that is not a launch stays out of the frame, and so does a launch on a site that is not registered.
        with running(site, "localhost") as stranger:
            for host, address in ((lms, f"{site}/en/"), (stranger, lms.click("lina"))):
                with student.expect_event("console", lambda message: "frame-ancestors" in message.text):
                    framed(student, host, address)
        teacher.close()
        student.close()
