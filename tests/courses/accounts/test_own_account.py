import re
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.exceptions import ImproperlyConfigured
from django.core.mail.backends.locmem import EmailBackend
from django.utils import timezone

from courses.domain import jobs
from courses.models import User
from tests.courses.accounts.steps import (
    PASSWORD,
    browser,
    import_list,
    sign_in,
    signed_in_as,
    slip_for,
    use_slip,
    with_password,
)
from torquebook.mail import mail_settings

SITE = "https://torquebook.example.edu"
NEW = {"new_password": "green-piston-8", "repeated_password": "green-piston-8"}
DETAILS = {"name": "Sara", "language": "en", "time_zone": "UTC"}


@pytest.fixture
def sara(cast, settings):
    settings.HAS_MAIL, settings.SITE_URL = True, SITE
    return with_password(cast.student, email="sara@example.edu")


def ask(address="sara@example.edu"):
    page = browser().post("/en/reset/", email=address)
    jobs.run_due_work("mail")
    return page


def link(message):
    return re.search(f"{SITE}(/\\S+)", message.body)[1]


def test_each_person_has_their_own_language_and_zone(cast):
    cast.assign(due_at=datetime(2100, 1, 15, 12, tzinfo=UTC))
    cast.student.post("/en/account/", name="Sara", language="uk", time_zone="Asia/Tehran")
    assert (cast.student.path, "15:30 UTC+3:30" in cast.student.text) == ("/uk/courses/", True)
    assert "12:00 UTC" in cast.classmate.open("/en/courses/").text


@pytest.mark.parametrize(("field", "text"), [("time_zone", "Mars/Base"), ("language", "xx"), ("name", "")])
def test_a_bad_setting_is_named(cast, field, text):
    assert f'id="id_{field}_error"' in cast.student.post("/en/account/", **(DETAILS | {field: text})).html


def test_a_new_password_needs_the_old_one_and_signs_other_browsers_out(sara):
    other = sign_in("sara")
    assert "That is not your password" in sara.post("/en/account/password/", password="guess", **NEW).text
    sara.post("/en/account/password/", password=PASSWORD, **NEW)
    assert [signed_in_as(tab) for tab in (sara, other, sign_in("sara", "green-piston-8"))] == ["sara", "", "sara"]


def test_the_password_cannot_be_guessed_from_a_computer_left_signed_in(sara):
    for _ in range(8):
        sara.post("/en/account/password/", password="guess", **NEW)
    assert "Wait five minutes" in sara.post("/en/account/password/", password=PASSWORD, **NEW).text


@pytest.mark.parametrize(("password", "address"), [("", "sara"), ("guess", "sara"), (PASSWORD, "new")])
def test_another_address_needs_the_password(sara, password, address):
    sara.post("/en/account/", **DETAILS, email="new@example.edu", present_password=password)
    assert User.objects.get(username="sara").email == f"{address}@example.edu"


def test_with_no_mail_server_no_reset_by_mail_is_offered(db):
    assert "by e-mail" not in browser().open("/en/sign-in/").text
    assert ask().response.status_code == 404


def test_a_mailed_link_sets_a_password_once(sara, mailoutbox):
    ask("Sara@Example.edu")
    (message,) = mailoutbox
    assert message.to == ["sara@example.edu"]
    assert signed_in_as(browser().post(link(message), **NEW)) == "sara"
    assert "used or too old" in browser().open(link(message)).text
    assert signed_in_as(sign_in("sara", "green-piston-8")) == "sara"


def test_a_mailed_link_grows_old(sara, mailoutbox):
    ask()
    with time_machine.travel(timezone.now() + timedelta(days=4)):
        assert "used or too old" in browser().open(link(mailoutbox[0])).text


@pytest.mark.parametrize("path", ["x/y", "MQ/1-2", "OTk5" * 20 + "/1-2", "é/é", "_w/-"])
def test_a_damaged_link_says_so(sara, path):
    assert "used or too old" in browser().open(f"/en/reset/{path}/").text


def test_the_reply_does_not_tell_who_has_an_account(sara, mailoutbox):
    assert ask("nobody@example.edu").text == ask().text
    assert len(mailoutbox) == 1


def test_a_mailbox_cannot_be_flooded(sara, mailoutbox):
    for address in ["sara@example.edu", "SARA@example.edu"] * 6:
        ask(address)
    assert len(mailoutbox) == 8


def test_when_the_mail_server_is_down_the_page_offers_a_slip_and_the_log_tells(sara, monkeypatch, caplog):
    def refuse(*arguments):
        raise ConnectionRefusedError

    monkeypatch.setattr(EmailBackend, "send_messages", refuse)
    assert "If no message comes" in ask().text
    assert "ConnectionRefusedError" in caplog.text


def test_an_address_that_an_instructor_listed_cannot_reset_the_account(sara, cast, mailoutbox):
    import_list(cast.instructor, "Name,ID,E-mail\nAnn Lee,007,iryna@example.edu")
    ask("iryna@example.edu")
    assert signed_in_as(use_slip(slip_for(cast.instructor, cast.course.members.get(student_id="007")))) == "007"
    ask("iryna@example.edu")
    assert mailoutbox == []


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtp://me%40uni:p%2Fw@mail.example.edu", (587, "me@uni", "p/w", False, True)),
        ("smtps://me:pw@mail.example.edu", (465, "me", "pw", True, False)),
        ("smtp://mail.example.edu:25", (25, "", "", False, False)),
    ],
)
def test_mail_settings_come_from_one_address(url, expected):
    chosen = mail_settings(url, SITE)
    names = ("PORT", "HOST_USER", "HOST_PASSWORD", "USE_SSL", "USE_TLS")
    assert tuple(chosen[f"EMAIL_{name}"] for name in names) == expected


@pytest.mark.parametrize(
    ("url", "site"),
    [("mail.example.edu", SITE), ("smtp://me:p/w@host", SITE), ("smtp://[", SITE), ("smtp://host", "")],
)
def test_a_bad_mail_address_is_explained(url, site):
    with pytest.raises(ImproperlyConfigured, match="TORQUEBOOK_SMTP is like"):
        mail_settings(url, site)
