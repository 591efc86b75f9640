"""Proxies, health and the log."""

import logging
from ipaddress import ip_network

import pytest
from django.db import OperationalError, connection
from django.test import Client

from courses.web.ops.proxies import believe_proxies
from torquebook.logs import Discreet


@pytest.fixture
def log(caplog, monkeypatch):
    caplog.set_level(logging.DEBUG, "courses")
    monkeypatch.setattr(caplog.handler, "formatter", Discreet())
    return caplog


@pytest.mark.parametrize(
    ("proxies", "peer", "forwarded", "scheme", "expected"),
    [
        ([], "127.0.0.1", "203.0.113.9", "https", ("127.0.0.1", "http")),
        (["10.0.0.0/8"], "192.0.2.1", "203.0.113.9", "https", ("192.0.2.1", "http")),
        (["10.0.0.0/8"], "10.0.0.1", "203.0.113.9", "https", ("203.0.113.9", "https")),
        (["10.0.0.0/8"], "10.0.0.1", "203.0.113.9", "https, http", ("203.0.113.9", "http")),
        (["10.0.0.0/8"], "10.0.0.1", "10.9.9.9, 198.51.100.1, 203.0.113.9, 10.0.0.2", "", ("203.0.113.9", "https")),
        (["10.0.0.0/8"], "::ffff:10.0.0.1", "203.0.113.9:4711", "https", ("203.0.113.9", "https")),
        (["::1"], "::1", "[2001:db8::1]:4711", "https", ("2001:db8::1", "https")),
        (["10.0.0.0/8"], "10.0.0.1", "203.0.113.9, unknown", "https", ("10.0.0.1", "https")),
        (["10.0.0.0/8"], "10.0.0.1", "", "https", ("10.0.0.1", "https")),
    ],
)
def test_only_a_named_proxy_is_believed(rf, settings, proxies, peer, forwarded, scheme, expected):
    settings.TRUSTED_PROXIES, settings.SITE_URL = [ip_network(each) for each in proxies], "https://book.example.edu"
    request = rf.get("/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR=forwarded, HTTP_X_FORWARDED_PROTO=scheme)
    assert believe_proxies(lambda seen: (seen.META["REMOTE_ADDR"], seen.scheme))(request) == expected


@pytest.mark.parametrize(("proxies", "elsewhere"), [(["127.0.0.1"], 200), ([], 429)])
def test_wrong_passwords_lock_the_address_that_can_be_believed(db, settings, proxies, elsewhere):
    settings.TRUSTED_PROXIES = [ip_network(each) for each in proxies]

    def guess(address):
        wrong = {"username": "sara", "password": "wrong"}
        return Client(headers={"X-Forwarded-For": address}).post("/en/sign-in/", wrong).status_code

    assert [guess("203.0.113.9") for _guess in range(8)][-2:] == [200, 429]
    assert guess("203.0.113.10") == elsewhere


def test_health_tells_whether_the_database_answers(db, client):
    def fail(*query):
        raise OperationalError

    assert client.get("/health", headers={"Host": "not a host"}).text == "ok\n"
    with connection.execute_wrapper(fail):
        assert client.get("/health/").status_code == 503


def test_a_crash_is_logged_with_its_place_and_person_but_not_the_answer(cast, log, monkeypatch):
    monkeypatch.setattr("courses.domain.answers.mark", lambda variant, answers: float(answers["T"]["text"]))
    cast.student.client.raise_request_exception = False
    form = cast.student.open("/en/exercises/disc-brake/").fields | {"answer-T": "987654 N*m"}
    assert cast.student.client.post("/en/exercises/disc-brake/check/", form).status_code == 500
    for useful in ("POST check 500", f"user={cast.student.user.pk} from=127.0.0.1", "in submit", "ValueError"):
        assert useful in log.text
    assert "987654" not in log.text


def test_a_crash_on_a_reset_link_does_not_log_the_link(db, log, monkeypatch):
    def fail(uid):
        raise OperationalError("database is locked")

    monkeypatch.setattr("courses.domain.accounts.password_resets.urlsafe_base64_decode", fail)
    link = "/en/reset/MQ/secret-token/"
    assert Client(raise_request_exception=False).get(link).status_code >= 500
    assert "OperationalError: database is locked" in log.text
    assert "secret-token" not in log.text
