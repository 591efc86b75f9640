"""A name that a student gave themselves takes nobody's place on the class list."""

import pytest

from courses.models import Course, Member
from tests.courses.accounts.steps import import_list
from tests.courses.assignments.day import send
from tests.courses.cast import Person

LIST = "Name,ID,E-mail\nAnn Lee,007,ann@example.edu"


def join(cast, username, name, student_id="", **details):
    Course.objects.update(is_open_to_join=True)
    person = Person(username, **details)
    person.user.name = name
    person.user.save()
    send(person, "/en/join/", code=cast.course.join_code, student_id=student_id)
    person.member = Member.objects.get(user=person.user)
    return person


def holder(student_id="007"):
    return Member.objects.get(student_id=student_id).user


def preview(cast):
    return send(cast.instructor, f"/en/courses/{cast.course.pk}/people/import/", pasted=LIST)


@pytest.mark.parametrize(
    "claim",
    [
        {"name": "Ann Lee"},
        {"name": "Ann Lee", "student_id": "007"},
        {"name": "Mallory", "student_id": "007"},
        {"name": "Mallory", "email": "ann@example.edu"},
    ],
    ids=str,
)
def test_joining_as_a_classmate_takes_neither_her_place_nor_her_id(cast, claim):
    mallory = join(cast, "mallory", **claim)
    assert all(words in preview(cast).text for words in ("Are these the same people?", "Sign-in name: mallory"))
    for _time in range(2):
        import_list(cast.instructor, LIST)
        assert holder() != mallory.user
        assert not holder().is_claimed
    assert cast.course.students.count() == 4


def test_the_instructor_says_which_of_two_claimants_is_the_real_one(cast):
    join(cast, "mallory", "Ann Lee", "007")
    ann = join(cast, "ann", "Lee Ann")
    page = preview(cast)
    page.post(page.path, **{"same-0": ann.member.pk})
    assert (holder(), cast.course.students.count()) == (ann.user, 4)


def test_confirming_everyone_passes_over_a_disputed_name(cast):
    claimants = [join(cast, username, "Ann Lee").user for username in ("mallory", "ann")]
    page = preview(cast)
    page.post(page.path, confirm_all="on")
    assert holder() not in claimants
