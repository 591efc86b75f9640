"""A printed sheet may be on a desk already, whatever is done to its assignment afterwards."""

import pytest

from courses.models import Assignment, Attempt, Paper, PaperQuestion
from tests.courses.assignments.day import address, change_state, extend, is_answerable, send
from tests.courses.authoring.desk import save
from tests.courses.marks.steps import (
    add_question,
    change_item,
    exported,
    gradebook,
    own_total,
    previewed,
    publish_formula,
)
from tests.courses.paper.pile import Pile, earned
from tests.courses.regrading.corrections import apply, run_worker


def move_to_newest(cast, assignment):
    path = send(cast.instructor, f"/en/corrections/{assignment.assigned_exercises.get().pk}/newest/").path
    run_worker()
    return cast.instructor.open(path)


def both_questions(sheet):
    second = type(sheet)(sheet.code + sheet.html[sheet.html.rindex("Radii") :])
    return ",".join([sheet.row(), *second.answers()])


def test_a_sheet_is_marked_against_the_version_that_it_was_printed_from(cast, draft, sara):
    pile = Pile.of(cast, cast.assign("exam"))
    sheet = pile.sheets[0]
    assert "/newest/" in publish_formula(cast, draft, 3).html
    assert previewed(pile.upload(sheet.row())) == {"Sara": (10, 10)}
    pile.save()
    assert earned(sara) == 10


def test_so_is_a_sheet_that_was_discarded_while_its_assignment_moved_on(cast, draft, sara):
    exam = cast.assign("exam")
    pile = Pile.of(cast, exam)
    sheet = pile.sheets[0]
    send(cast.instructor, f"{pile.path}discard/")
    publish_formula(cast, draft, 3)
    assert "3*n*mu*W" in exam.assigned_exercises.get().version.text
    send(cast.instructor, f"{pile.path}discard/", undo="")
    pile.enter(sheet.row())
    assert earned(sara) == 10


def test_a_regrade_says_that_it_reaches_the_sheets_not_yet_entered_and_then_does(cast, draft, sara, karim):
    exam = cast.assign("exam")
    pile = Pile.of(cast, exam)
    saras, karims, _spare = pile.sheets
    publish_formula(cast, draft, 3)
    assert "will be marked by the new version too: 3" in move_to_newest(cast, exam).text
    apply(cast)
    pile.enter(f"{saras.row()}\n{karims.row(3)}")
    # Sara's power follows from her torque.
    assert (earned(sara), earned(karim)) == (5, 10)


def test_new_words_reach_a_sheet_and_change_no_mark(cast, draft, sara):
    exam = cast.assign("exam")
    pile = Pile.of(cast, exam)
    sheet = pile.sheets[0]
    publish_formula(cast, draft, 3)
    wording = cast.instructor.open(f"/en/corrections/{exam.assigned_exercises.get().pk}/wording/")
    save(wording, **{"text-labels.T": "Our torque"})
    assert "Our torque" in pile.upload(sheet.row()).text
    pile.save()
    assert earned(sara) == 10


def test_a_printed_question_cannot_be_removed_until_its_sheets_are_discarded(cast):
    exam = cast.assign("exam", questions=2)
    pile = Pile.of(cast, exam)
    assert "on printed sheets, so it cannot be removed" in change_item(cast, exam.items.last(), "remove").text
    assert exam.items.count() == 2
    send(cast.instructor, f"{pile.path}discard/")
    change_item(cast, exam.items.last(), "remove")
    assert exam.items.count() == 1


def test_a_question_that_is_removed_and_added_back_counts_on_its_old_sheets(cast, sara):
    exam = cast.assign("exam", questions=2)
    pile = Pile.of(cast, exam)
    sheet = pile.sheets[0]
    send(cast.instructor, f"{pile.path}discard/")
    change_item(cast, exam.items.last(), "remove")
    add_question(cast, exam)
    send(cast.instructor, f"{pile.path}discard/", undo="")
    assert previewed(pile.upload(both_questions(sheet))) == {"Sara": (20, 20)}
    pile.save()
    change_state(cast, exam, "release")
    assert gradebook(cast)["Sara"] == exported(cast)["Sara"] == [own_total(sara, exam)] == [(20, 20)]


def test_the_preview_counts_a_question_that_is_not_on_the_sheet_and_says_so(cast):
    exam = cast.assign("exam")
    pile = Pile.of(cast, exam)
    add_question(cast, exam)
    preview = pile.upload(pile.sheets[0].row())
    assert previewed(preview) == {"Sara": (10, 20)}
    assert "questions that are not on this sheet" in preview.text
    pile.save()
    assert gradebook(cast)["Sara"] == [(10, 20)]


def test_entered_sheets_cannot_be_discarded(cast):
    pile = Pile.of(cast, cast.assign("exam"))
    pile.enter(pile.sheets[0].row())
    assert "cannot be discarded" in send(cast.instructor, f"{pile.path}discard/").text


def test_deleting_says_how_many_sheets_go_and_restoring_brings_them_back(cast, sara):
    exam = cast.assign("exam", is_published=False)
    pile = Pile.of(cast, exam)
    sheet = pile.sheets[0]
    assert "Questions: 1. Printed sheets: 3. You can restore it" in cast.instructor.open(address(exam)).html
    course = change_state(cast, exam, "delete")
    assert "Printed sheets deleted with it: 3" in course.text
    assert address(exam, "restore") in course.html
    assert (Assignment.objects.count(), pile.open().response.status_code) == (0, 404)

    send(cast.instructor, address(exam, "restore"))
    assert (Paper.objects.count(), PaperQuestion.objects.count()) == (3, 3)
    pile.enter(sheet.row())
    assert earned(sara) == 10


@pytest.mark.parametrize("kind", ["exam", "homework"])
def test_what_was_printed_while_hidden_cannot_be_sat_online_once_it_is_published(cast, sara, karim, kind):
    assignment = cast.assign(kind, is_published=False)
    pile = Pile.of(cast, assignment)
    pile.enter(pile.sheets[0].row())
    change_state(cast, assignment, "publish")
    extend(cast, assignment, karim, minutes=30)
    assert "This is answered on paper" in karim.start(assignment).text
    assert not Attempt.objects.filter(work__sitting__member=karim.member).exists()
    assert gradebook(cast) == {"Sara": [(10, 10)], "Karim": [(None, 10)]}
    assert not is_answerable(sara.start(assignment))


def test_the_instructor_may_let_a_printed_exam_be_sat_online(cast, karim):
    exam = cast.assign("exam")
    assert "students can also answer it online" in Pile.of(cast, exam, answered="either").open().text
    change_state(cast, exam, "close-online")
    assert not is_answerable(karim.start(exam))
    change_state(cast, exam, "open-online")
    assert is_answerable(karim.start(exam))
