from datetime import UTC, datetime

import pytest

from courses.domain import assignments
from courses.models import Course, Role, Sitting
from tests.courses.cast import Person

NEW = {"name": "Gears", "term": "Spring", "language": "en", "time_zone": "Europe/Kyiv", "out_of": "20"}


def save(cast, **changes):
    cast.instructor.post(f"/en/courses/{cast.course.pk}/settings/", **(NEW | changes))
    cast.course.refresh_from_db()
    return cast.instructor


def copy(cast, person=None, **changes):
    details = {"name": "Again", "term": "Autumn", "weeks": "26"} | changes
    (person or cast.instructor).post(f"/en/courses/{cast.course.pk}/copy/", **details)
    return Course.objects.filter(name="Again").first()


def test_the_maker_of_a_course_teaches_it_and_takes_its_zone(cast):
    cast.instructor.post("/en/courses/new/", **(NEW | {"out_of": "۲۰"}))
    made = Course.objects.get(name="Gears")
    assert made.out_of == 20
    assert list(made.members.values_list("user__username", "role", "user__time_zone")) == [
        ("iryna", Role.INSTRUCTOR, "Europe/Kyiv")
    ]


def test_a_double_click_makes_one_course_or_one_copy(cast):
    for _ in range(2):
        cast.instructor.post("/en/courses/new/", **NEW)
        copy(cast)
    cast.other_instructor.post("/en/courses/new/", **NEW)
    assert [Course.objects.filter(name=name).count() for name in ("Gears", "Again")] == [2, 1]


@pytest.mark.parametrize(
    ("field", "text"),
    [
        *(("out_of", text) for text in ("", "0", "-5", "abc", "nan", "inf", "1e999", "1/0", "9^9^9", "5 kg", "\0")),
        *(("letters", text) for text in ("A", "90", "A 21", "A 1.2.3", "A 18 B 15", "A 18 - 20", "A 15\nB 15")),
        *(("name", text) for text in ("", "x" * 151)),
        ("time_zone", ""),
    ],
)
def test_a_bad_setting_is_named_and_nothing_is_saved_or_lost(cast, field, text):
    tab = save(cast, **{field: text})
    assert f'id="id_{field}_error"' in tab.html
    assert (tab.fields["term"], cast.course.term) == ("Spring", "")


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("F 0\r\n\r\nA+ 18.5\r\nB: 15", [["A+", 18.5], ["B", 15], ["F", 0]]),
        ("عالی ۱۷، خیلی خوب ۱۴٫۵", [["عالی", 17], ["خیلی خوب", 14.5]]),
        ("5 18; 4 (C) 15", [["5", 18], ["4 (C)", 15]]),
    ],
)
def test_letter_grades_are_read_as_people_write_them(cast, text, letters):
    save(cast, letters=text)
    assert cast.course.letters == letters


def test_a_copy_has_the_staff_and_hidden_assignments_but_no_students_or_work(cast):
    exam = cast.assign("exam", weight=3)
    assignments.add_questions(exam, [cast.exercise], 4, None)
    cast.student.start(exam)
    cast.course.assignments.update(is_released=True)
    exam.extensions.create(minutes=5, granted_by=cast.instructor.user)
    Person("left", cast.course, Role.ASSISTANT).user.memberships.update(is_active=False)
    save(cast, letters="A 18")
    new = copy(cast)
    assert sorted(new.members.values_list("name", "role")) == [("Amir", 2), ("Iryna", 3)]
    assert (new.out_of, new.letters, new.join_code != cast.course.join_code) == (20, [["A", 18]], True)
    copied = new.assignments.get()
    assert (copied.weight, copied.is_published, copied.is_released) == (3, False, False)
    assert list(copied.items.values_list("points", "assigned_exercises__assignment")) == [
        (10, copied.pk),
        (4, copied.pk),
    ]
    assert (copied.extensions.count(), Sitting.objects.get().assignment) == (0, exam)


def test_copied_dates_keep_their_hour_across_a_clock_change(cast):
    save(cast)
    cast.assign(due_at=datetime(2026, 1, 12, 16, tzinfo=UTC))  # 18:00 in Kyiv's winter
    copied = copy(cast).assignments.get()
    assert (copied.due_at, copied.opens_at) == (datetime(2026, 7, 13, 15, tzinfo=UTC), None)


@pytest.mark.parametrize("weeks", ["", "-1", "1.5", "521", "1e300", "soon"])
def test_a_bad_number_of_weeks_copies_nothing(cast, weeks):
    assert copy(cast, weeks=weeks) is None
    assert 'id="id_weeks_error"' in cast.instructor.html


def test_only_those_who_may_make_courses_can_copy_one(cast):
    assert copy(cast, Person("lina", cast.course, Role.INSTRUCTOR)) is None


def test_a_copy_of_the_demo_is_a_real_course_without_the_demos_accounts(cast):
    Course.objects.update(is_demo=True)
    new = copy(cast, Person("root", is_superuser=True))
    assert (new.is_demo, [member.name for member in new.members.all()]) == (False, ["Root"])


def test_an_archived_course_keeps_its_marks_and_takes_answers_again_once_brought_back(cast):
    cast.student.start(cast.assign()).press("check", T=cast.student.work_out()["T"])
    question, archive = cast.student.path, f"/en/courses/{cast.course.pk}/archive/"
    cast.instructor.post(archive)
    assert cast.student.open(question).verdicts == ["correct"]
    assert "This course is archived" in cast.student.press("check", P="1 kW").text
    cast.instructor.post(archive, undo="")
    assert cast.student.open(question).press("check", **cast.student.work_out()).verdicts == ["correct", "correct"]
