"""The audit of pages that no link leads to: those reached by mail or from an LMS, and those of an outage."""

import sqlite3
import subprocess
from contextlib import closing, contextmanager
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.audit import faults, with_axe
from tests.browser.buttons import press
from tests.courses.lti.lms import CLAIM, INSTRUCTOR, running
from tests.server import COMMAND, environment, free_port, serving

LANGUAGES = ["en", "fa"]
RESET_LINK = """
from django.contrib.auth.tokens import default_token_generator
from django.utils.http import urlsafe_base64_encode
from courses.models import User
user = User.objects.get(username="demo-02")
print(f"reset/{urlsafe_base64_encode(b'%d' % user.pk)}/{default_token_generator.make_token(user)}/")
"""


@pytest.fixture(scope="module")
def site(data_folder):
    port = free_port()
    mail = {"TORQUEBOOK_URL": f"http://127.0.0.1:{port}", "TORQUEBOOK_SMTP": f"smtp://127.0.0.1:{free_port()}"}
    with serving(data_folder, options=["--demo"], port=port, no_proxy="*", **mail) as address:
        yield address


def audit(page, language, shown, frame=None):
    """`shown` selects something that only the page meant has."""
    frame = frame or page.main_frame
    expect(frame.locator(f"html[lang={language}] {shown}").first).to_be_visible(timeout=30_000)
    frame.wait_for_load_state()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        assert faults(frame) == [], (frame.url, scheme)


def test_the_reset_by_mail(phone, data_folder):
    asked = [*COMMAND, "shell", "-v", "0", "-c", RESET_LINK]
    link = subprocess.check_output(asked, env=environment(data_folder), text=True).strip()
    page = with_axe(phone())
    for language in LANGUAGES:
        for path, shown in (("sign-in/", '[href$="/reset/"]'), ("reset/", "#id_email"), (link, "#id_new_password")):
            page.goto(f"/{language}/{path}")
            audit(page, language, shown)


@contextmanager
def outage(data_folder):
    with closing(sqlite3.connect(data_folder / "torquebook.sqlite3", timeout=20)) as database:
        database.execute("ALTER TABLE courses_exercise RENAME TO away")
        try:
            yield
        finally:
            database.execute("ALTER TABLE away RENAME TO courses_exercise")


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_outage(phone, data_folder, language):
    page = with_axe(phone())
    page.goto(f"/{language}/exercises/cone-power/")
    with outage(data_folder):
        page.fill("#answer-r_o", "120 mm")
        press(page, "#answers .primary")
        audit(page, language, 'input[readonly][value="120 mm"]')
        assert page.goto(f"/{language}/").status == 503
        audit(page, language, "a.primary")


def come_from(lms, page, language, instructor):
    speaking = {"context": language, "claims": {CLAIM + "launch_presentation": {"locale": language}}}
    page.goto(lms.click("iryna", custom={"assignment": "1"}, **speaking))
    audit(page, language, "main:not(:has(form, a)) h1")  # Refused: the course is not connected yet.

    instructor.goto(f"/{language}/courses/1/lms/")
    press(instructor, "#connect button")
    audit(instructor, language, ".code")
    page.goto(lms.click("iryna", role=INSTRUCTOR, picks=True, **speaking))
    audit(page, language, "#id_code")
    page.fill("#id_code", instructor.inner_text(".code"))
    press(page, ".primary")
    audit(page, language, "[name=assignment]")
    page.route("**/onward*.js", lambda route: route.abort())  # It would leave the next page at once.
    page.check("[name=assignment] >> nth=0")
    press(page, ".primary")
    audit(page, language, "[data-return] button")
    press(page, ".primary")
    page.unroute_all()
    instructor.goto(f"/{language}/courses/1/lms/")
    audit(instructor, language, '[action$="/disconnect/"]')

    address = lms.click("iryna", role=INSTRUCTOR, custom=lms.items[-1]["custom"], **speaking)
    page.goto(address)
    audit(page, language, "[name=new]")
    page.goto(f"{lms.address}/course?{urlencode({'frame': address})}")
    audit(page, language, "[data-new-window]", page.frames[1])


def test_the_way_in_from_an_lms(phone, browser, site, sign_in, administrator, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    instructor = sign_in(with_axe(phone()), "demo-instructor")
    with running(site, "localhost") as lms:
        with_axe(administrator).goto("/en/administration/lti/")
        for field, text in lms.details.items():
            administrator.fill(f"#id_{field}", text)
        press(administrator, "main .primary")
        for language in LANGUAGES:
            for path, shown in (("", '[href$="/lti/1/"]'), ("1/", "#id_issuer")):
                administrator.goto(f"/{language}/administration/lti/{path}")
                audit(administrator, language, shown)
            with browser.new_context(viewport={"width": 360, "height": 740}, locale=language) as context:
                come_from(lms, with_axe(context.new_page()), language, instructor)
