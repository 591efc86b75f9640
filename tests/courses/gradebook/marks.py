"""Marks and classes for the gradebook's tests."""

import re
from html import unescape

from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.models import Work


def work_of(person, assignment, position=1):
    return Work.objects.get(sitting__member=person.member, sitting__assignment=assignment, item__position=position)


def set_mark(cast, person, assignment, points, position=1, reason="Marked on paper"):
    sheet = f"/en/assignments/{assignment.pk}/class/{person.member.pk}/"
    cast.instructor.open(sheet).post(sheet)
    path = f"/en/work/{work_of(person, assignment, position).pk}/"
    return cast.instructor.open(path).post(path, points=points, reason=reason, is_meant="on")


def rows(tab):
    """The body of the page's table, as text."""
    body = re.findall(r"<tr>(.*?)</tr>", tab.html, re.DOTALL)[1:]
    cells = (re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row, re.DOTALL) for row in body)
    return [[" ".join(unescape(re.sub(r"<[^>]+>", "", cell)).split()) for cell in row] for row in cells]


def queries(person, path):
    person.open(path)
    with CaptureQueriesContext(connection) as made:
        assert person.open(path).response.status_code == 200
    return len(made)
