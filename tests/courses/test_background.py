from datetime import timedelta

import pytest
import time_machine
from django.contrib.sessions.models import Session
from django.utils import timezone

from courses.domain import jobs, sittings
from courses.models import SignInCode, Submission, Work


@pytest.fixture
def exam(cast):
    """Two students have typed the right answers, and sent nothing."""
    exam = cast.assign("exam", time_limit=30)
    for student in (cast.student, cast.classmate):
        student.start(exam).press("leave", **student.work_out())
    return exam


def after(**length):
    return time_machine.travel(timezone.now() + timedelta(**length))


def test_drafts_are_marked_once_when_time_runs_out_with_nobody_looking(exam):
    with after(minutes=29):
        assert not jobs.run_due_work()
    with after(minutes=31):
        assert jobs.run_due_work()
        assert not jobs.run_due_work()
    assert [work.earned for work in Work.objects.all()] == [10, 10]
    assert Submission.objects.count() == 2


def test_a_sitting_that_cannot_be_finished_holds_up_no_other_and_is_tried_again(cast, exam, monkeypatch, caplog):
    broken, finish = cast.student.member.sittings.get(), sittings.finish
    with after(minutes=31):
        with monkeypatch.context() as patch:
            patch.setattr(jobs, "close_old_connections", lambda: None)
            patch.setattr(sittings, "finish", lambda pk: 1 / 0 if pk == broken.pk else finish(pk))
            assert jobs.run_due_work()
            assert not jobs.run_due_work(), "or the worker would spin without a pause"
        assert exam.sittings.get(finished_at=None) == broken
        assert "ZeroDivisionError" in caplog.text
        jobs.run_due_work()
    assert not exam.sittings.filter(finished_at=None)


def test_cleaning_up_removes_only_what_has_expired(db):
    for name, days in (("old", -1), ("new", 1)):
        moment = timezone.now() + timedelta(days=days)
        SignInCode.objects.create(digest=name, expires_at=moment)
        Session.objects.create(session_key=name, expire_date=moment)
    jobs.clean_up()
    assert (SignInCode.objects.get().digest, Session.objects.get().pk) == ("new", "new")
