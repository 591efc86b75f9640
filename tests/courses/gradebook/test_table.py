from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from courses.domain import assignments, gradebook
from courses.web.gradebook import views
from tests.courses.cast import Person
from tests.courses.gradebook.marks import queries, rows, set_mark, work_of


def table(cast, query=""):
    return rows(cast.assistant.open(f"/en/courses/{cast.course.pk}/gradebook/{query}"))


@pytest.mark.parametrize("most_named", [0, 500])
def test_the_total_is_the_weighted_mean_on_the_scale_of_the_course(cast, monkeypatch, most_named):
    monkeypatch.setattr(gradebook, "_MOST_NAMED", most_named)
    cast.course.out_of = 20
    cast.course.save()
    homework, exam = cast.assign(questions=2, weight=1), cast.assign("exam", weight=3)
    cast.student.start(homework).press("check", **cast.student.work_out())
    set_mark(cast, cast.student, exam, "9")
    # (10/20 × 1 + 9/10 × 3) / 4 × 20 = 16
    assert table(cast) == [["Karim", "0", "—", "—"], ["Sara", "16", "10", "9"]]


def test_practice_drafts_voided_questions_and_what_has_not_opened_do_not_count(cast):
    homework = cast.assign(questions=2)
    set_mark(cast, cast.student, homework, "8")
    set_mark(cast, cast.student, homework, "1", position=2)
    homework.items.filter(position=2).update(is_void=True)
    cast.assign("practice")
    cast.assign(is_published=False)
    cast.assign(opens_at=timezone.now() + timedelta(days=1))
    cast.assign().items.update(is_void=True)
    assert table(cast, "?group=A") == [["Sara", "80", "8", "—", "—", "—"]]


@pytest.mark.parametrize(
    ("points", "total"), [("9", "90 A"), ("8.9996", "90 A"), ("8.999", "89.99 B"), ("5.7", "57 B"), ("5", "50")]
)
def test_the_letter_agrees_with_the_total_beside_it(cast, points, total):
    cast.course.letters = [["A", 90], ["B", 57]]
    cast.course.save()
    set_mark(cast, cast.student, cast.assign(), points)
    assert table(cast)[1][1] == total


def test_only_present_students_are_listed(cast):
    cast.instructor.start(cast.assign())
    cast.course.members.filter(name="Karim").update(is_active=False)
    assert table(cast) == [["Sara", "0", "—"]]


def test_a_group_that_has_gone_still_leads_back_to_the_others(cast):
    cast.assign()
    assert table(cast, "?group=Z&page=x") == []
    assert 'href="?group=A"' in cast.assistant.html


def test_a_long_class_is_shown_a_page_at_a_time(cast, monkeypatch):
    monkeypatch.setattr(views, "_PAGE", 1)
    set_mark(cast, cast.student, cast.assign(), "7")
    assert table(cast, "?page=2") == [["Sara", "70", "7"]]


def test_a_cell_leads_to_that_students_questions(cast):
    homework = cast.assign()
    cast.student.start(homework)
    table(cast)
    link = f"/en/assignments/{homework.pk}/class/{cast.student.member.pk}/"
    assert f'href="{link}"' in cast.assistant.html
    assert f'href="/en/work/{work_of(cast.student, homework).pk}/"' in cast.assistant.open(link).html


def test_drafts_count_as_soon_as_time_has_run_out(cast):
    cast.student.start(cast.assign("exam")).press("leave", **cast.student.work_out())
    with time_machine.travel(timezone.now() + timedelta(hours=2)):
        assert table(cast, "?group=A") == [["Sara", "100", "10"]]


def test_the_live_view_shows_who_waits_who_works_and_who_has_finished(cast):
    exam, zoe = cast.assign("exam", questions=2), Person("zoe", cast.course)
    assignments.move_up(exam.items.last())
    zoe.start(exam).press("check", **zoe.work_out()).post(f"/en/assignments/{exam.pk}/hand-in/", sure="on")
    cast.student.start(exam)
    cast.instructor.start(exam)
    with time_machine.travel(timezone.now() + timedelta(minutes=30)):
        karim, sara, finished = rows(cast.assistant.open(f"/en/assignments/{exam.pk}/class/"))
    assert karim[:2] == ["Karim", "Not started"]
    assert (sara[1], sara[4]) == ("Working", "60")
    assert finished[:3] == ["Zoe", "Handed in", "10"]
    assert "Not started: 1 Working: 1 Finished: 1" in cast.assistant.text


def test_the_number_of_queries_does_not_grow_with_the_class(cast):
    homework = cast.assign(questions=2)
    course = f"/en/courses/{cast.course.pk}/"
    paths = [f"{course}{page}" for page in ("gradebook/", "gradebook.xlsx", "gradebook.csv", "reviews/")]
    paths.append(f"/en/assignments/{homework.pk}/class/")

    def work(students):
        for student in students:
            student.start(homework).press("check", **student.work_out())
            work_of(student, homework).reviews.create(message="Please look")
            set_mark(cast, student, homework, "5")
        return [queries(cast.instructor, path) for path in paths]

    few = work([cast.student, cast.classmate])
    assert work([Person(f"s{number}", cast.course, group=f"G{number}") for number in range(6)]) == few
