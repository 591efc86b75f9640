from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from tests.courses.gradebook.marks import set_mark, work_of
from tests.samples import LANGUAGES


@pytest.fixture
def homework(cast):
    """Sara has the torque right, for 5 of 10 points."""
    homework = cast.assign()
    cast.student.start(homework).press("check", T=cast.student.work_out()["T"])
    return homework


@pytest.fixture
def work(cast, homework):
    return work_of(cast.student, homework)


def queue(cast):
    return cast.assistant.open(f"/en/courses/{cast.course.pk}/reviews/").text


def reply(person, work, text):
    return person.post(f"/en/work/{work.pk}/reply/", reply=text)


def test_staff_see_the_students_numbers_what_they_typed_and_how_it_was_read(cast, work):
    cast.student.press("check", P="1,5 квт").press("check", P="banana").press("leave", P="77 W")
    page = cast.assistant.open(f"/en/work/{work.pk}/")
    assert page.statement == cast.student.statement
    for shown in ("1,5 квт", "1.5 kW", "banana", "Not marked", "Typed, but not submitted", "77 W"):
        assert shown in page.text
    for language in LANGUAGES:
        assert "1,5 квт" in cast.assistant.open(f"/{language}/work/{work.pk}/").text


def test_an_override_outlasts_later_tries_and_taking_it_back_leaves_its_history(cast, homework):
    set_mark(cast, cast.student, homework, "7,5", reason="Right method")
    cast.student.press("check", **cast.student.work_out())
    assert work_of(cast.student, homework).earned == 7.5
    page = set_mark(cast, cast.student, homework, "", reason="Solved since")
    assert work_of(cast.student, homework).earned == 10
    assert "From 5 to 7.5 · Right method Iryna" in page.text
    assert "Back to the automatic mark · Solved since" in page.text


def test_zero_is_an_override_too(cast, homework):
    set_mark(cast, cast.student, homework, "0")
    assert work_of(cast.student, homework).earned == 0


def test_a_double_click_is_one_override_but_a_new_reason_is_kept(cast, homework, work):
    for reason in ("Right mehtod", "Right mehtod", "Right method"):
        set_mark(cast, cast.student, homework, "7", reason=reason)
    assert [override.reason for override in work.overrides.order_by("pk")] == ["Right mehtod", "Right method"]


@pytest.mark.parametrize("points", ["many", "nan", "1/0", "1e999", "21", "-11", "5 kg", "\0", "9" * 5000])
def test_bad_points_are_refused_and_the_reason_is_kept(cast, homework, work, points):
    page = set_mark(cast, cast.student, homework, points, reason="Right method")
    assert 'id="id_points_error"' in page.html
    assert page.fields["reason"] == "Right method"
    assert not work.overrides.exists()


def test_an_override_needs_a_reason(cast, homework, work):
    assert 'id="id_reason_error"' in set_mark(cast, cast.student, homework, "7", reason=" ").html
    assert not work.overrides.exists()


def test_entering_marks_by_hand_does_not_start_the_students_clock(cast):
    exam = cast.assign("exam")
    set_mark(cast, cast.student, exam, "4")
    assert exam.sittings.get().started_at is None


def test_a_request_waits_in_the_queue_until_it_is_answered(cast, work):
    cast.student.post(f"{cast.student.path}review/", message="Why?")
    assert "Why?" in queue(cast)
    reply(cast.assistant, work, "The power is missing")
    assert "Nothing is waiting" in reply(cast.assistant, work, "The power is missing").text
    assert "The power is missing" in cast.student.another_tab().text


def test_an_answer_that_was_unreadable_when_time_ran_out_is_in_the_queue_at_once(cast):
    cast.student.start(cast.assign("exam")).press("leave", T="300")
    assert "Nothing is waiting" in queue(cast)
    with time_machine.travel(timezone.now() + timedelta(hours=2)):
        assert "Sara Exam" in queue(cast)


def test_the_queue_leaves_out_previews_and_removed_students(cast, homework, work):
    cast.instructor.start(homework)
    for each in (work, work_of(cast.instructor, homework)):
        each.reviews.create(message="Why?")
    cast.course.members.filter(name="Sara").update(is_active=False)
    assert "Nothing is waiting" in queue(cast)


def test_a_reply_that_is_too_long_is_handed_back(cast, work):
    work.reviews.create(message="Why?")
    page = reply(cast.assistant, work, "Because. " * 300)
    assert 'id="id_reply_error"' in page.html
    assert page.text.count("Because.") == 300
    assert f'action="/en/work/{work.pk}/"' in page.html
    assert "Why?" in queue(cast)


def test_a_reply_to_a_request_that_a_colleague_has_closed_is_handed_back(cast, work):
    work.reviews.create(message="Why?")
    reply(cast.instructor, work, "First")
    page = reply(cast.assistant, work, "Second thoughts")
    assert "your reply was not sent" in page.text
    assert "Second thoughts" in page.text
    assert work.reviews.get().reply == "First"


def test_a_mark_typed_beside_a_reply_is_set_with_it(cast):
    page = cast.student.start(cast.assign()).press("check", T="1 N*m").path
    cast.student.post(f"{page}review/", message="Look again")
    work = cast.student.member.sittings.get().works.get()
    cast.assistant.post(f"/fa/work/{work.pk}/reply/", reply="Agreed", points="۸/۵", reason="")
    assert "Agreed" in cast.assistant.html
    assert work.reviews.get().replied_at is None
    cast.assistant.post(f"/fa/work/{work.pk}/reply/", reply="Agreed", points="۸/۵", reason="Method")
    work.refresh_from_db()
    assert (work.earned, work.reviews.get().reply) == (8.5, "Agreed")
