from datetime import timedelta

import pytest
from django.utils import timezone

from courses.domain import assignments
from courses.domain.builtin import publish_builtin
from courses.models import Marking, Review, Sitting, Submission, Transcript, Work
from tests.courses.paper.pile import Pile, earned
from tests.courses.regrading.corrections import ONE_FACE, regrade
from tests.samples import edited


@pytest.fixture
def exam(cast):
    return cast.assign("exam")


@pytest.fixture
def pile(cast, exam):
    return Pile.of(cast, exam)


def test_a_sheet_gets_follow_through_and_a_diagnosis_and_counts_only_after_the_preview(cast, pile):
    sara = pile.sheets[0]
    preview = pile.type(sara, *sara.answers(0.5))
    assert (preview.verdicts, "Both faces" in preview.text) == (["incorrect", "carried"], True)
    assert not Work.objects.exists()
    pile.save()
    assert (earned(cast.student), Sitting.objects.count()) == (5, 1)
    assert "50" in cast.instructor.open(f"/en/courses/{cast.course.pk}/gradebook/").text


def test_the_student_sees_their_feedback_once_it_is_released(cast, exam, pile):
    sara, question = pile.sheets[0], f"/en/assignments/{exam.pk}/questions/{exam.items.get().pk}/"
    pile.enter(sara.row(0.5))
    assert cast.student.open(question).verdicts == []
    cast.student.press("check", T=sara.answers()[0])
    cast.course.assignments.update(is_released=True)
    assert cast.student.open(question).verdicts == ["incorrect", "carried"]
    assert cast.student.statement in sara.text
    assert "Both faces" in cast.instructor.open(f"/en/assignments/{exam.pk}/insights/").text


def test_typing_in_after_the_due_time_costs_no_penalty(cast):
    pile = Pile.of(cast, cast.assign(due_at=timezone.now() - timedelta(days=3), late_penalty=50))
    pile.enter(pile.sheets[0].row())
    assert earned(cast.student) == 10


@pytest.mark.parametrize("kind", ["exam", "homework"])
def test_entering_again_replaces_even_with_a_lower_mark_and_the_same_twice_changes_nothing(cast, kind):
    pile = Pile.of(cast, cast.assign(kind))
    sara = pile.sheets[0]
    pile.enter(sara.row())
    pile.enter(sara.row(0.5))
    markings = list(Marking.objects.all())
    assert "Unchanged" in pile.upload(sara.row(0.5)).text
    assert "Sheets saved: 0." in pile.save().text
    assert (earned(cast.student), list(Marking.objects.all()), Transcript.objects.count()) == (5, markings, 2)


def test_an_override_outlasts_entering_the_sheet_again(cast, pile):
    pile.enter(pile.sheets[0].row(0.5))
    cast.instructor.post(Work.objects.get().get_absolute_url(), points="7", reason="Sound method")
    assert "7 of 10" in pile.enter(pile.sheets[0].row(3)).text


def test_a_regrade_reaches_sheets_entered_before_it_and_after_it(cast, exam, pile):
    sara, karim, _spare = pile.sheets
    pile.enter(sara.row(0.5))
    regrade(cast, exam, ONE_FACE)
    pile.enter(karim.row(0.5))
    assert (earned(cast.student), earned(cast.classmate)) == (10, 10)


def test_an_unreadable_answer_waits_for_review_until_it_is_corrected(cast, pile):
    sara = pile.sheets[0]
    pile.enter(f"{sara.code},{sara.numbers()[0]},{sara.answers()[1]}")
    assert (earned(cast.student), Review.objects.count()) == (5, 1)
    pile.enter(sara.row())
    assert (earned(cast.student), Review.objects.count()) == (10, 0)


def test_a_mistyped_code_and_another_exams_code_are_left_out_and_the_rest_is_saved(cast, pile):
    sara, karim, _spare = pile.sheets
    foreign = Pile.of(cast, cast.assign("exam")).sheets[0]
    mistyped = sara.row().replace(sara.code, f"{sara.code[:-1]}{(int(sara.code[-1]) + 1) % 10}")
    page = pile.enter("\n".join([mistyped, karim.row(), foreign.row()]))
    assert ("mistyped" in page.text, "another exam" in page.text) == (True, True)
    assert (earned(cast.student), earned(cast.classmate)) == (0, 10)


def test_a_row_that_names_a_classmate_or_contradicts_another_is_left_out(pile):
    sara, _karim, spare = pile.sheets
    assert "names someone else" in pile.enter(f"Name,Code,1,2\nKarim,{sara.row()}").text
    assert "Keep one" in pile.enter(f"{sara.row()}\n{sara.row(2)}").text
    assert "Keep one" in pile.enter(f"Name,Code,1,2\n,{sara.row()}\nSara,{spare.row()}").text
    assert not Submission.objects.exists()


def test_a_spare_sheet_needs_a_student_and_can_be_moved_to_the_right_one(cast, pile):
    sara, _karim, spare = pile.sheets
    pile.enter(sara.row(0.5))
    refused = pile.type(spare, *spare.answers())
    assert "has no name" in refused.text
    assert spare.answers()[0] in pile.open(f"grid/?draft={refused.path.split('/')[-2]}").fields.values()
    pile.type(spare, *spare.answers(), holder="karim")
    pile.save()
    assert "replaces this student’s other sheet" in pile.type(spare, holder="Sara").text
    pile.save()
    assert (earned(cast.student), earned(cast.classmate), Submission.objects.count()) == (10, 0, 1)


def test_clearing_a_row_of_the_grid_withdraws_the_sheet_but_a_blank_row_of_a_file_does_not(cast, pile):
    sara = pile.sheets[0]
    pile.enter(sara.row())
    pile.enter(f"{sara.code},,")
    assert earned(cast.student) == 10
    pile.type(sara, "", "")
    pile.save()
    assert (earned(cast.student), Sitting.objects.get().started_at) == (0, None)


def test_a_grid_opened_earlier_does_not_undo_a_colleagues_work(cast, pile):
    sara, karim, _spare = pile.sheets
    grid = cast.assistant.open(f"{pile.path}grid/")
    pile.enter(sara.row())
    grid.post(grid.path, **{f"{karim.digits}-1": karim.answers()[0]}).post(grid.path)
    assert (earned(cast.student), earned(cast.classmate)) == (10, 5)


def test_online_work_is_kept_and_the_sheet_is_the_last_try(cast, exam):
    pile = Pile.of(cast, exam, answered="either")
    cast.student.start(exam).press("check", **cast.student.work_out())
    assert "also began online" in pile.upload(pile.sheets[0].row(0.5)).text
    pile.save()
    assert (earned(cast.student), Submission.objects.count(), Sitting.objects.get().is_over) == (5, 2, True)


def test_a_sheet_from_a_pool_is_recorded_under_the_exercises_that_it_drew(cast):
    exam = cast.assign("exam", questions=0)
    others = [publish_builtin(edited(("disc-brake", f"brake-{number}"))) for number in range(4)]
    assignments.add_questions(exam, others, 10, 2)
    pile = Pile.of(cast, exam)
    page = f"/en/assignments/{exam.pk}/class/{cast.student.member.pk}/"
    cast.instructor.post(page)
    pile.enter(pile.sheets[0].row())
    drawn = [(work.assigned_exercise.version, work.attempts.get().version) for work in Work.objects.all()]
    assert (earned(cast.student), len(set(drawn))) == (10, 2)
    assert all(assigned_exercise == attempt for assigned_exercise, attempt in drawn)
