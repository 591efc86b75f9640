"""A course's times are typed and shown in its own zone. Tehran is at UTC+3:30, and Kyiv in March at UTC+2."""

import pytest

from courses.models import Course, Extension, User
from tests.courses.assignments.day import address, at, extend
from tests.courses.marks.steps import change_settings


@pytest.fixture
def homework(cast):
    Course.objects.filter(pk=cast.course.pk).update(time_zone="Asia/Tehran")
    User.objects.update(time_zone="Europe/Kyiv")
    return cast.assign()


def test_a_deadline_is_typed_and_shown_again_in_the_courses_zone(cast, homework):
    assert "Times are in the course’s zone, Asia/Tehran" in cast.instructor.open(address(homework, "settings")).text
    change_settings(cast, homework, due_at="2026-03-05T18:00")
    homework.refresh_from_db()
    assert homework.due_at == at("14:30", day=5)
    assert cast.instructor.open(address(homework, "settings")).fields["due_at"] == "2026-03-05T18:00"


def test_so_is_an_extension(cast, homework, sara):
    change_settings(cast, homework, due_at="2026-03-05T18:00")
    assert "18:00 UTC+3:30" in extend(cast, homework, sara, until="2026-03-06T18:00").text
    assert Extension.objects.get().until == at("14:30", day=6)


@pytest.mark.parametrize(
    ("zone", "beside"),
    [
        ("Europe/Kyiv", " (your time: Wed 4 Mar 2026, 23:00 UTC+2)"),
        ("Asia/Dubai", " (your time: 01:00 UTC+4)"),
        ("Asia/Tehran", ""),
    ],
)
def test_the_readers_time_stands_beside_it_where_that_differs(cast, homework, sara, zone, beside):
    change_settings(cast, homework, due_at="2026-03-05T00:30")
    User.objects.update(time_zone=zone)
    for page in (address(homework, "cover"), f"/en/courses/{cast.course.pk}/", "/en/courses/"):
        text = sara.open(page).text
        assert f"Thu 5 Mar 2026, 00:30 UTC+3:30{beside}" in text, page
        assert ("your time" in text) == bool(beside)
