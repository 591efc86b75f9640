"""A mark that moves, or stands against the solution, is explained to its student and announced to staff."""

import pytest

from courses.models import Extension
from tests.courses.assignments.day import address, at, change_state, extend, hand_in, points, question, send, tries_left
from tests.courses.gradebook.marks import work_of
from tests.courses.marks.steps import add_question, change_item, change_settings, confirm, gradebook
from tests.courses.regrading.corrections import ONE_FACE, answer, regrade

CORRECTED = "The exercise was corrected, and the answers were marked again"


@pytest.fixture
def late(cast, sara, clock):
    """Homework that Sara got right after it was due, at a penalty of 30%."""
    homework = cast.assign(due_at=at("10:00"), closes_at=at("12:00"), late_penalty=30)
    clock("11:00")
    answer(sara, homework, 1)
    return homework


def test_a_protected_answer_says_why_it_keeps_its_mark_and_is_not_called_correct(cast, sara):
    homework = cast.assign()
    answer(sara, homework, 1)
    regrade(cast, homework, ONE_FACE)
    page = sara.open(question(homework))
    assert page.verdicts[0] == "protected"
    assert all(words in page.text for words in (CORRECTED, "The corrected result is different", "10 of 10"))
    assert "Every part is right" not in page.text


def test_a_student_is_told_how_a_regrade_moved_their_mark(cast, sara):
    homework = cast.assign()
    answer(sara, homework, 1)
    regrade(cast, homework, ONE_FACE, spares=False)
    assert f"{CORRECTED}. From 10 to 5" in sara.open(question(homework)).text


def test_a_regrade_before_the_release_is_not_mentioned(cast, sara):
    exam = cast.assign("exam")
    answer(sara, exam, 1)
    hand_in(sara, exam)
    regrade(cast, exam, ONE_FACE)
    change_state(cast, exam, "release")
    assert CORRECTED not in sara.open(question(exam)).text


def test_results_that_were_released_and_taken_back_are_still_spared(cast, sara):
    exam = cast.assign("exam")
    answer(sara, exam, 1)
    hand_in(sara, exam)
    change_state(cast, exam, "release")
    change_state(cast, exam, "withhold")
    regrade(cast, exam, ONE_FACE)
    assert points(sara, exam) == 10


def test_the_question_shows_what_lateness_cost(late, sara):
    assert "Points: 7 of 10 Taken off for lateness: 3" in sara.open(question(late)).text


@pytest.mark.parametrize("beyond", ["15", "-1"])
def test_a_mark_beyond_the_questions_points_is_asked_about(cast, sara, beyond):
    homework = cast.assign()
    answer(sara, homework, 1)
    page = cast.instructor.open(f"/en/work/{work_of(sara, homework).pk}/")
    assert "Is it meant?" in page.post(page.path, points=beyond, reason="Bonus").text
    assert (points(sara, homework), page.fields["reason"]) == (10, "Bonus")
    page.post(page.path, is_meant="on")
    assert points(sara, homework) == float(beyond)


@pytest.mark.parametrize(
    ("again", "tries"),
    [("0.012 kN*m", 4), ("12000 N*mm", 4), ("8.851 lbf*ft", 4), ("12.0 N*m", 4), ("12.01 N*m", 3), ("0.013 kN*m", 3)],
)
def test_the_same_wrong_value_in_other_units_uses_no_try(cast, sara, again, tries):
    sara.start(cast.assign()).press("check", T="12 N*m")
    assert tries_left(sara.press("check", T=again)) == tries


def test_a_setting_that_lowers_a_mark_asks_first_and_the_student_is_told(cast, late, sara):
    page = change_settings(cast, late, late_penalty="50", title="Brakes")
    assert "Sara Homework 5 of 10 Was: 7 of 10" in page.text
    late.refresh_from_db()
    assert (points(sara, late), late.title) == (7, "Homework")
    assert "Marks that rose: 0. Marks that fell: 1." in confirm(page).text
    late.refresh_from_db()
    assert (points(sara, late), late.title) == (5, "Brakes")
    assert "From 7 to 5" in sara.open(question(late)).text


def test_so_does_a_question_added_after_the_marks_were_earned(cast, late):
    page = add_question(cast, late)
    assert ("Sara Homework 7 of 20 Was: 7 of 10" in page.text, late.items.count()) == (True, 1)
    confirm(page)
    assert gradebook(cast)["Sara"] == [(7, 20)]


def test_voiding_says_how_many_marks_it_moved(cast, sara):
    homework = cast.assign(questions=2)
    answer(sara, homework, 1)
    assert "Marks that rose: 1. Marks that fell: 0." in change_item(cast, homework.items.last(), "void").text


def test_a_withdrawn_extension_is_announced_and_can_be_put_back(cast, late, sara):
    assert "Marks that rose: 1." in extend(cast, late, sara, until="2026-03-02T11:30").text
    path = address(late, f"extensions/{Extension.objects.get().pk}/withdraw")
    assert "Marks that fell: 1." in send(cast.instructor, path).text
    assert points(sara, late) == 7
    send(cast.instructor, path, undo="")
    assert points(sara, late) == 10
