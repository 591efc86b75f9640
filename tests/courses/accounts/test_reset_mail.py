"""The reset by e-mail, against mail servers of the tests' own on the loopback address."""

import socket
import threading
from datetime import timedelta
from email import message_from_bytes, policy

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from courses.domain import jobs
from courses.domain.accounts import password_resets
from courses.models import ResetRequest
from tests.courses.accounts.steps import browser, with_password


class MailServer:
    """Lets clients connect, and says nothing until it is told to take a message."""

    def __init__(self, listener):
        self.listener = listener

    def calls(self):
        """Return how many clients have connected since it was last asked."""
        self.listener.setblocking(False)
        for count in range(100):
            try:
                self.listener.accept()[0].close()
            except BlockingIOError:
                return count
        raise AssertionError("There is no end to them.")

    def take_message(self):
        self.listener.settimeout(30)
        with self.listener.accept()[0] as client, client.makefile("rb") as lines:
            client.sendall(b"220 ready\r\n")
            for line in lines:
                if line.upper().startswith(b"DATA"):
                    client.sendall(b"354 go on\r\n")
                    text = b"".join(iter(lines.readline, b".\r\n"))
                    self.message = message_from_bytes(text, policy=policy.default)
                client.sendall(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")


@pytest.fixture
def server(cast, settings):
    with_password(cast.student, email="sara@example.edu")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        settings.HAS_MAIL = True
        settings.SITE_URL = "https://torquebook.example.edu"
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = listener.getsockname()
        settings.EMAIL_TIMEOUT = 0.1
        yield MailServer(listener)


def ask(address, language="en"):
    return browser().post(f"/{language}/reset/", email=address)


def test_the_page_never_calls_the_mail_server_and_does_the_same_for_any_address(server):
    def work_for(address):
        with CaptureQueriesContext(connection) as queries:
            assert "a link is on its way" in ask(address).text
        assert not [query for query in queries if "courses_user" in query["sql"]]
        return [query["sql"].split()[0] for query in queries]

    ask("first@example.edu")
    assert work_for("sara@example.edu") == work_for("nobody@example.edu")
    assert server.calls() == 0


def test_a_silent_server_is_tried_a_few_times_in_an_hour_and_then_given_up(server, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    ask("sara@example.edu")
    ask("nobody@example.edu")
    tried_at = []
    for minute in range(90):
        while jobs.run_due_work("mail"):
            pass
        tried_at += [minute] * server.calls()
        time_machine.shift(timedelta(minutes=1))
    assert tried_at == [0, 2, 4, 8, 16, 32]
    assert not ResetRequest.objects.exists()


def test_the_mail_goes_out_in_the_pages_language_once_the_server_answers(server, settings, time_machine):
    ask("sara@example.edu", "uk")
    jobs.run_due_work("mail")
    assert server.calls() == 1
    settings.EMAIL_TIMEOUT = 30
    time_machine.move_to(timezone.now() + timedelta(minutes=3))
    answering = threading.Thread(target=server.take_message)
    answering.start()
    jobs.run_due_work("mail")
    answering.join()
    assert (server.message["To"], "пароль" in server.message["Subject"]) == ("sara@example.edu", True)
    assert "https://torquebook.example.edu/uk/reset/" in server.message.get_content()
    assert not ResetRequest.objects.exists()


def test_of_two_servers_that_find_the_same_request_only_one_sends(server):
    ask("sara@example.edu")
    (first,) = password_resets.due_steps()
    (second,) = password_resets.due_steps()
    first()
    second()
    assert server.calls() == 1


def test_a_silent_server_is_no_part_of_marking(server):
    ask("sara@example.edu")
    jobs.run_due_work("marks")
    assert server.calls() == 0
