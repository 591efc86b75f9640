from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from courses.domain import attempts
from courses.domain.builtin import publish_builtin
from courses.models import Attempt, Marking, Regrade
from tests.courses.cast import Person
from tests.courses.gradebook.marks import queries, rows, set_mark, work_of
from tests.courses.regrading.corrections import (
    ONE_FACE,
    WIDER,
    answer,
    apply,
    approve,
    correct,
    points,
    preview,
    regrade,
)
from tests.samples import edited


@pytest.fixture
def both(cast):
    return cast.student, cast.classmate


def taken(cast, kind="homework"):
    """Sara follows the key. Karim counts one face of the disc: only his power, which is carried, earns points."""
    assignment = cast.assign(kind)
    answer(cast.student, assignment, 1)
    answer(cast.classmate, assignment, 0.5)
    return assignment


def test_the_preview_changes_nothing_and_applying_does_just_what_it_showed(cast, both):
    homework = taken(cast)
    page = preview(cast, homework, ONE_FACE, spares=False)
    shown = [["Sara", "From 10 to 5"], ["Karim", "From 5 to 10"]]
    assert rows(page) == shown
    assert "Marks that rise: 1. Marks that fall: 1." in page.text
    assert points(homework, *both) == [10, 5]
    assert cast.classmate.another_tab().verdicts == ["incorrect", "carried"]
    assert rows(apply(cast)) == shown
    assert points(homework, *both) == [5, 10]
    assert cast.classmate.another_tab().verdicts == ["correct", "correct"]


def test_students_keep_their_numbers_and_the_old_score_stays_on_record(cast):
    homework = taken(cast)
    regrade(cast, homework, ONE_FACE)
    page = cast.instructor.open(f"/en/work/{work_of(cast.classmate, homework).pk}/")
    assert page.statement == cast.classmate.statement
    assert "100% Was: 50%" in page.text
    assert "were marked again. From 5 to 10" in page.text


def test_a_mark_set_by_hand_stays(cast):
    homework = taken(cast)
    set_mark(cast, cast.classmate, homework, "7")
    page = regrade(cast, homework, ONE_FACE)
    assert rows(page) == [["Karim", "From 5 to 10 The mark set by hand stays"]]
    assert "Marks that rise: 0." in page.text
    assert points(homework, cast.classmate) == [7]


def test_previews_by_staff_and_removed_students_are_not_counted(cast):
    homework = taken(cast)
    answer(cast.assistant, homework, 0.5)
    cast.course.members.filter(name="Karim").update(is_active=False)
    assert "Marks that rise: 0." in preview(cast, homework, ONE_FACE).text


def test_by_default_nobody_loses_what_they_were_told_was_right_even_in_a_second_regrade(cast, both):
    homework = taken(cast)
    regrade(cast, homework, ONE_FACE)
    assert points(homework, *both) == [10, 10]
    regrade(cast, homework, {"is-T": "3*mu*W*(r_o + r_i)/2"})
    assert points(homework, *both) == [10, 10]
    assert cast.student.another_tab().verdicts[0] == "protected"


def test_a_second_regrade_starts_from_the_first(cast, both):
    homework = taken(cast)
    regrade(cast, homework, ONE_FACE, spares=False)
    page = regrade(cast, homework, {"is-P": "3*T*omega"}, spares=False)
    assert sorted(rows(page)) == [["Karim", "From 10 to 5"], ["Sara", "From 5 to 0"]]
    assert points(homework, *both) == [0, 5]


def test_in_an_exam_that_was_not_released_nobody_was_told_anything(cast, both):
    exam = taken(cast, "exam")
    regrade(cast, exam, ONE_FACE)
    assert points(exam, *both) == [5, 10]


def test_releasing_an_exam_after_the_preview_makes_a_new_preview_that_spares(cast, both):
    exam = taken(cast, "exam")
    preview(cast, exam, ONE_FACE)
    cast.course.assignments.update(is_released=True)
    assert "here is a new one" in approve(cast).text
    assert rows(apply(cast)) == [["Karim", "From 5 to 10"]]
    assert points(exam, *both) == [10, 5]
    apply(cast)
    assert points(exam, *both) == [10, 10]


def test_an_earlier_try_that_becomes_right_escapes_the_late_penalty(cast):
    due = timezone.now() + timedelta(days=1)
    homework = cast.assign(due_at=due, closes_at=due + timedelta(days=2), late_penalty=40)
    answer(cast.student, homework, 1.05)
    with time_machine.travel(due + timedelta(days=1)):
        answer(cast.student, homework, 1)
        answer(cast.classmate, homework, 1.05)
        # 5 on time and 60% of 5 late; 60% of 5.
        assert points(homework, cast.student, cast.classmate) == pytest.approx([8, 3])
        regrade(cast, homework, WIDER)
    assert points(homework, cast.student, cast.classmate) == pytest.approx([10, 6])


def test_answers_sent_before_during_and_after_applying_all_get_the_correction(cast):
    homework, zoe = cast.assign(), Person("zoe", cast.course)
    zoe.start(homework)
    assert rows(preview(cast, homework, WIDER)) == []
    answer(cast.student, homework, 1.05)
    approve(cast)
    answer(cast.classmate, homework, 1.05)
    assert rows(apply(cast)) == [["Sara", "From 5 to 10"], ["Karim", "From 5 to 10"]]
    assert zoe.press("check", **zoe.work_out(1.05)).verdicts == ["correct", "correct"]
    assert answer(Person("yan", cast.course), homework, 1.05).verdicts == ["correct", "correct"]


def test_a_discarded_or_replaced_preview_leaves_nothing_behind(cast, both):
    homework = taken(cast)
    preview(cast, homework, WIDER)
    page = preview(cast, homework, ONE_FACE)
    assert Regrade.objects.count() == 1
    page.post(f"{page.path}discard/")
    assert (Regrade.objects.count(), Marking.objects.count(), points(homework, *both)) == (0, 2, [10, 5])


def test_an_applied_regrade_is_neither_discarded_nor_applied_twice(cast):
    page = regrade(cast, taken(cast), ONE_FACE)
    page.post(f"{page.path}discard/")
    assert rows(apply(cast)) == [["Karim", "From 5 to 10"]]
    assert Marking.objects.count() == 4


def test_a_correction_shows_neither_in_public_practice_nor_in_another_assignment(cast, student):
    homework, earlier = taken(cast), cast.assign()
    regrade(cast, homework, ONE_FACE)
    for assignment in (earlier, cast.assign()):
        assert answer(cast.student, assignment, 1).verdicts == ["correct", "correct"]
    student.open().fields["version"] = homework.assigned_exercises.get().version.number
    assert student.press("check", **student.work_out()).verdicts == ["correct", "correct"]


def test_a_newer_built_in_version_changes_no_mark_until_it_is_chosen(cast, both):
    homework = taken(cast)
    form = f"/en/corrections/{homework.assigned_exercises.get().pk}/"
    assert "use_newest" not in cast.instructor.open(form).html
    publish_builtin(edited(("is: n*mu", "is: mu")))
    regrade(cast, homework, WIDER)
    assert points(homework, *both) == [10, 5]
    regrade(cast, homework, {"use_newest": "on"})
    assert points(homework, *both) == [10, 10]
    regrade(cast, homework, WIDER)
    assert "use_newest" not in cast.instructor.open(form).html


def test_a_newer_version_that_asks_for_more_takes_nothing_from_those_who_were_right(cast):
    homework = taken(cast)
    publish_builtin(edited(("ask: [T, P]", "ask: [T, omega, P]")))
    assert "Applied." in regrade(cast, homework, {"use_newest": "on"}).text
    assert points(homework, cast.student) == [10]


@pytest.mark.parametrize("factor", [1, None])
def test_a_formula_with_no_result_for_one_students_numbers_cannot_be_applied(cast, factor):
    homework = cast.assign()
    cast.student.start(homework)
    Attempt.objects.update(given=Attempt.objects.get().given | {"mu": "0.1"})
    if factor:
        answer(cast.student, homework, factor)
    page = regrade(cast, homework, {"is-T": "sqrt(mu - 0.2)*W*r_o"})
    assert "no mark was changed" in page.text
    assert homework.assigned_exercises.get().version == cast.exercise.current


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        *(("is-T", text) for text in ("", "mu*W", "mu*(W", "x*W*r_o", "P/omega", "W*r_o/0", "W*r_o*9^9^9", "\0")),
        ("is-T", "(" * 200 + "W*r_o" + ")" * 200),
        ("is-omega", "2*pi*N/60"),
        *(("tolerance-T", text) for text in ("", "wide", "-1", "100", "2 N", "1/0", "1e999")),
    ],
)
def test_a_bad_correction_is_explained_at_its_field_and_nothing_typed_is_lost(cast, field, typed):
    page = correct(cast, cast.assign(), {"tolerance-P": "7", field: typed})
    assert f'id="id_{field}_error"' in page.html
    assert (page.fields[field], page.fields["tolerance-P"]) == (typed, "7")
    assert not Regrade.objects.exists()


def test_a_new_correction_does_not_cancel_one_that_is_being_applied(cast, both):
    homework = taken(cast)
    preview(cast, homework, ONE_FACE)
    approve(cast)
    assert "still being applied" in correct(cast, homework, WIDER).text
    apply(cast)
    assert points(homework, *both) == [10, 10]


def test_the_number_of_queries_for_a_preview_does_not_grow_with_the_class(cast):
    homework = taken(cast)
    few = queries(cast.instructor, preview(cast, homework, ONE_FACE).path)
    for number in range(5):
        answer(Person(f"s{number}", cast.course), homework, 0.5)
    assert queries(cast.instructor, preview(cast, homework, ONE_FACE).path) == few
    assert len(rows(cast.instructor)) == 6


def test_numbers_that_are_being_dealt_as_a_regrade_is_applied_belong_to_the_corrected_exercise(cast, monkeypatch):
    homework = cast.assign()
    answer(cast.classmate, homework, 0.5)
    preview(cast, homework, ONE_FACE, spares=False)

    def interrupted(*arguments):
        monkeypatch.undo()
        apply(cast)
        return attempts.deal(*arguments)

    monkeypatch.setattr(attempts, "deal", interrupted)
    answer(cast.student, homework, 0.5)
    assert points(homework, cast.student) == [10]
