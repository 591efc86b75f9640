from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone
from lti_tool.models import Key

from courses.domain import jobs
from courses.lti.models import Platform
from tests.courses.cast import Tab
from tests.courses.lti.lms import key_pair, running


class Campus:
    """A registered platform, whose course is connected to the cast's."""

    def __init__(self, lms, cast, clock):
        self.lms, self.cast, self.clock = lms, cast, clock
        self.platform = Platform.objects.create(**lms.details)
        self.connection = self.platform.connections.create(
            deployment="7", context="me-101", title="Machine design I", course=cast.course
        )
        self.page = f"/en/courses/{cast.course.pk}/lms/"

    def begin(self, tab, user, assignment=None, **click):
        """The form that the platform has the browser post."""
        custom = assignment and {"assignment": str(assignment.pk)}
        return self.lms.authorize(tab.client.get(self.lms.click(user, custom=custom, **click))["Location"])

    def launch(self, user, assignment=None, tab=None, **click):
        tab = tab or Tab(Client())
        return tab.post("/lti/launch/", **self.begin(tab, user, assignment, **click))

    def start(self, user, assignment, **click):
        return self.launch(user, assignment, **click).post(f"/en/assignments/{assignment.pk}/start/")

    def wait(self, **time):
        """Time passes, and the background process then does all that is due."""
        self.clock.shift(timedelta(**time or {"minutes": 2}))
        while jobs.run_due_work():
            pass


@pytest.fixture
def lms(db, client, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    public, private = key_pair("tool")
    Key.objects.create(public_key=public, private_key=private)
    with running("http://testserver") as lms:
        lms.get_registration().set_tool_key_set(client.get("/lti/keys/").json())
        yield lms


@pytest.fixture
def campus(lms, cast):
    with time_machine.travel(timezone.now().replace(microsecond=0), tick=False) as clock:
        yield Campus(lms, cast, clock)
