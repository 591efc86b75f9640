import pytest
from django.db import OperationalError

from courses.domain import jobs, regrades
from courses.models import Attempt, Marking, Regrade
from tests.courses.regrading.corrections import WIDER, answer, apply, approve, correct, points, preview, run_worker


@pytest.fixture
def homework(cast, monkeypatch):
    """Two submissions, a batch each, that go from 5 points to 10."""
    monkeypatch.setattr(regrades, "BATCH", 1)
    monkeypatch.setattr(jobs, "close_old_connections", lambda: None)
    homework = cast.assign()
    for student in (cast.student, cast.classmate):
        answer(student, homework, 1.05)
    return homework


def fail_with(error):
    def fail(*_arguments):
        raise error

    return fail


def test_the_page_shows_how_far_marking_has_come(cast, homework):
    cast.student.press("check", T="unreadable")
    answer(cast.student, cast.assign(), 1)
    page = correct(cast, homework, WIDER)
    assert "marked: 0 of 2" in page.text
    jobs.run_due_work()
    assert "marked: 1 of 2" in page.open(page.path).text
    assert "data-refresh" in page.html
    run_worker()
    assert "data-refresh" not in page.open(page.path).html
    assert Regrade.objects.get().markings.count() == 2


def test_it_cannot_be_applied_before_the_preview_is_ready(cast, homework):
    correct(cast, homework, WIDER)
    assert "Not applied." in apply(cast).text
    assert points(homework, cast.student) == [5]


def test_two_workers_on_the_same_step_do_it_once(cast, homework):
    def run_two_workers():
        while Regrade.objects.get().is_busy:
            for copy in [Regrade.objects.get(), Regrade.objects.get()]:
                regrades.advance(copy)

    correct(cast, homework, WIDER)
    run_two_workers()
    approve(cast)
    run_two_workers()
    job = Regrade.objects.get()
    assert (job.done, job.markings.count(), job.changes.count()) == (2, 2, 2)
    assert points(homework, cast.student, cast.classmate) == [10, 10]


def test_a_worker_writes_nothing_for_a_regrade_that_was_discarded_under_it(cast, homework):
    page = correct(cast, homework, WIDER)
    held = Regrade.objects.select_related("version", "assigned_exercise").get()
    page.post(f"{page.path}discard/")
    regrades.advance(held)
    assert Marking.objects.count() == 2


def test_an_answer_that_arrives_just_before_the_lock_is_taken_is_regraded_too(cast, homework, monkeypatch):
    preview(cast, homework, {"tolerance-T": "3"})
    answer(cast.student, homework, 1.02)
    monkeypatch.setattr(regrades, "_next_batch", lambda regrade: [])
    apply(cast)
    assert points(homework, cast.student, cast.classmate) == [10, 5]


@pytest.mark.parametrize(("error", "later"), [(OperationalError("database is locked"), 10), (KeyError(), 5)])
def test_a_failure_while_applying_changes_nothing_and_only_a_passing_one_is_tried_again(
    cast, homework, monkeypatch, error, later
):
    preview(cast, homework, WIDER)
    with monkeypatch.context() as patch:
        patch.setattr(regrades, "_record", fail_with(error))
        apply(cast)
    assert points(homework, cast.student, cast.classmate) == [5, 5]
    versions = {homework.assigned_exercises.get().version, *(attempt.version for attempt in Attempt.objects.all())}
    assert versions == {cast.exercise.current}
    assert cast.student.another_tab().verdicts == ["incorrect", "carried"]
    run_worker()
    assert points(homework, cast.student, cast.classmate) == [later, later]


def test_a_regrade_with_an_unexpected_fault_says_so_and_holds_up_no_other(cast, homework, caplog):
    other = cast.assign()
    answer(cast.student, other, 1.05)
    Attempt.objects.filter(work__sitting__assignment=homework).update(given=7)
    broken = correct(cast, homework, WIDER).path
    assert "Marks that rise: 1." in preview(cast, other, WIDER).text
    assert "could not be finished" in cast.instructor.open(broken).text
    assert "TypeError" in caplog.text
