from datetime import UTC, datetime

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from courses.domain.accounts import throttling
from courses.models import Attempt, Submission, User
from courses.web import throttle

MB = 2**20


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(datetime(2030, 1, 1, 9, 0, tzinfo=UTC)) as traveller:
        yield traveller


def sign_up(name, address="192.0.2.7"):
    fields = {"name": name, "username": name, "new_password": "gear-train-9", "repeated_password": "gear-train-9"}
    return Client(REMOTE_ADDR=address).post("/en/sign-up/", fields)


def send(client, path, size):
    return client.post(path, {"file": SimpleUploadedFile("big.zip", b"x" * size)})


def test_a_hall_of_500_behind_one_address_can_all_sign_up(db, rf):
    assert all(throttle.allows(rf.post("/", REMOTE_ADDR="192.0.2.7"), "sign-up") for _student in range(499))
    assert sign_up("the500th").status_code == 302


def test_sign_ups_stop_at_the_limit_for_that_address_and_hour_only(db, monkeypatch, clock):
    monkeypatch.setitem(throttling.HOURLY, "sign-up", 1)
    assert sign_up("").status_code == 200, "a mistake in the form uses nothing up"
    assert sign_up("ann").status_code == 302
    refused = sign_up("bob")
    assert (refused.status_code, 'value="bob"' in refused.text, "Too many accounts" in refused.text) == (
        429,
        True,
        True,
    )
    assert sign_up("eve", "192.0.2.8").status_code == 302
    assert not User.objects.filter(username="bob").exists()
    clock.shift(3600)
    assert sign_up("bob").status_code == 302


def test_one_ipv6_network_is_one_address(db, rf, monkeypatch):
    monkeypatch.setitem(throttling.HOURLY, "mail", 1)
    addresses = ["2001:db8::1", "2001:db8::2", "2001:db8:0:1::1", "::ffff:192.0.2.1", "::ffff:192.0.2.2"]
    allowed = [throttle.allows(rf.post("/", REMOTE_ADDR=each), "mail") for each in addresses]
    assert allowed == [True, False, True, True, True]


def test_over_the_limit_a_visitor_stores_no_more_rows_and_keeps_the_text(student, classmate, monkeypatch):
    monkeypatch.setitem(throttling.HOURLY, "practice", 1)
    student.open().press("check", T="1 N*m")
    assert student.press("preview", T="2 N*m").response.status_code == 200
    for visitor in (student, classmate.open()):
        assert visitor.press("check", T="3 N*m").response.status_code == 429
        assert (visitor.fields["answer-T"], "Sign in, or try again" in visitor.text) == ("3 N*m", True)
    assert (Attempt.objects.count(), Submission.objects.count()) == (1, 1)


def test_someone_who_is_signed_in_is_not_even_counted(cast, monkeypatch):
    monkeypatch.setitem(throttling.HOURLY, "practice", 0)
    homework = cast.assign()
    with CaptureQueriesContext(connection) as queries:
        cast.student.open("/en/exercises/disc-brake/").press("check", T="1 N*m")
        cast.student.start(homework).press("check", T="1 N*m")
    assert Submission.objects.count() == 2
    assert not [query for query in queries if "courses_cache" in query["sql"]]


def test_the_largest_files_that_the_forms_take_get_through_to_them(cast):
    roster, client = f"/en/courses/{cast.course.pk}/people/import/", cast.instructor.client
    assert send(client, "/en/authoring/upload/", 20 * MB).status_code == 200
    assert "5 MB" in send(client, roster, 5 * MB + 1).text


def test_a_larger_upload_is_refused_in_the_readers_language(cast):
    response = send(cast.instructor.client, "/uk/authoring/upload/", 25 * MB)
    assert (response.status_code, "перевищує 25 МБ" in response.text) == (413, True)


def test_a_visitor_cannot_upload_and_nobody_can_send_megabytes_of_text(cast):
    assert "Sign in, and then send" in send(Client(), "/en/sign-in/", 3 * MB).text
    roster, client = f"/en/courses/{cast.course.pk}/people/import/", cast.instructor.client
    as_parts = client.post(roster, {"pasted": "x" * 3 * MB})
    as_text = client.post(roster, "pasted=" + "x" * 3 * MB, content_type="application/x-www-form-urlencoded")
    for response in (as_parts, as_text):
        assert (response.status_code, "over 2.5 MB" in response.text) == (413, True)
