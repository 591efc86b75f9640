"""One course, and the same people in every test."""

import re
from html import unescape
from html.parser import HTMLParser

from django.test import Client

from courses.domain import assignments
from courses.models import Course, Role, User


class FormFields(HTMLParser):
    """What a browser would send from a page's inputs."""

    def __init__(self, html):
        super().__init__()
        self.values = {}
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if (
            tag == "input"
            and "name" in attrs
            and "disabled" not in attrs
            and (attrs["type"] not in ("radio", "checkbox") or "checked" in attrs)
        ):
            self.values[attrs["name"]] = attrs.get("value") or ("on" if attrs["type"] == "checkbox" else "")


class Tab:
    """One page in a browser without JavaScript."""

    def __init__(self, client):
        self.client = client

    def open(self, path):
        return self._arrive(self.client.get(path, follow=True))

    def post(self, path, **data):
        """Sends this page's inputs, and `data` over them."""
        return self._arrive(self.client.post(path, getattr(self, "fields", {}) | data, follow=True))

    def press(self, action, to=None, **answers):
        """A button of the answer form."""
        base = re.match(r"/\w+/(exercises/[\w-]+|assignments/\d+/questions/\d+)/", self.path)[0]
        typed = {f"answer-{name}": text for name, text in answers.items()}
        return self.post(f"{base}{action}/", **typed, **({"to": to} if to else {}))

    def _arrive(self, response):
        self.response = response
        if response["Content-Type"].startswith("text/html"):
            self.html = response.content.decode()
            self.path, self.fields = response.request["PATH_INFO"], FormFields(self.html).values
        return self

    @property
    def text(self):
        return " ".join(unescape(re.sub(r"<[^>]+>", "", self.html)).split())

    @property
    def statement(self):
        return re.search(r"Radii .*?rpm", self.text)[0]

    @property
    def verdicts(self):
        return re.findall(r'class="verdict (\w+)"', self.html)

    def work_out(self, factor=1):
        """The disc brake's right answers, from the numbers on the page, times `factor`."""
        r_i, r_o, force, mu, faces, speed = map(float, re.findall(r"[\d.]*\d", self.statement))
        torque = factor * faces * mu * force * (r_o + r_i) / 2
        return {"T": f"{torque:.4g} N*m", "P": f"{torque * speed / 9549.3:.4g} kW"}


class Person(Tab):
    """Signed in, with one tab open."""

    def __init__(self, username, course=None, role=Role.STUDENT, group="", **rights):
        super().__init__(Client())
        self.user = User.objects.create(username=username, name=username.title(), password="set-elsewhere", **rights)
        self.member = course and course.members.create(user=self.user, role=role, name=self.user.name, group=group)
        self.client.force_login(self.user, "django.contrib.auth.backends.ModelBackend")

    def another_tab(self):
        return Tab(self.client).open(self.path)

    def start(self, assignment, **data):
        """Ends on the first question."""
        return self.open(f"/en/assignments/{assignment.pk}/cover/").post(
            f"/en/assignments/{assignment.pk}/start/", **data
        )


class Cast:
    def __init__(self, exercise):
        self.exercise = exercise
        self.course = Course.objects.create(name="Machine elements", language="en", time_zone="UTC")
        self.other_course = Course.objects.create(name="Thermodynamics", language="en", time_zone="UTC")
        self.instructor = Person("iryna", self.course, Role.INSTRUCTOR, is_instructor=True)
        self.assistant = Person("amir", self.course, Role.ASSISTANT)
        self.student = Person("sara", self.course, group="A")
        self.classmate = Person("karim", self.course, group="B")
        self.other_instructor = Person("oleh", self.other_course, Role.INSTRUCTOR, is_instructor=True)
        self.visitor = Tab(Client())

    def assign(self, kind="homework", questions=1, **settings):
        """Published, with the disc brake for 10 points as each question."""
        settings = {"title": kind.title(), "is_published": True, **assignments.PRESETS[kind], **settings}
        assignment = self.course.assignments.create(kind=kind, **settings)
        assignments.add_questions(assignment, [self.exercise] * questions, 10, None)
        return assignment
