from datetime import UTC, datetime

import pytest
from django.db import connection
from django.forms import model_to_dict
from django.test.utils import CaptureQueriesContext

from courses import prepared
from courses.domain import lookups
from courses.models import Attempt, Course, Draft, Submission


def test_a_prepared_query_gives_what_the_queryset_gives(cast):
    assignment = cast.assign(questions=2, due_at=datetime(2099, 1, 2, 3, 4, 5, 6, tzinfo=UTC))
    cast.classmate.start(assignment)
    cast.student.start(assignment).press("check", T="۱۲ N*m")
    for person in (cast.student, cast.classmate):
        (found,) = lookups.latest_attempt(person.user.pk, assignment.pk, assignment.items.first().pk)
        expected = Attempt.objects.get(work__sitting__member=person.member)
        for reach in (lambda a: a, lambda a: a.work.sitting.assignment, lambda a: a.work.sitting.member.course):
            assert model_to_dict(reach(found)) == model_to_dict(reach(expected))
        assert hasattr(found, "draft") == (person is cast.student)
    assert lookups.latest_attempt(cast.assistant.user.pk, assignment.pk, assignment.items.first().pk) == []


def test_prepared_writes_read_back_through_the_orm(cast):
    cast.student.start(cast.assign())
    attempt, moment = Attempt.objects.get(), datetime(2027, 1, 2, 3, 4, 5, 6, tzinfo=UTC)
    submission = Submission(attempt=attempt, answers={"T": {"text": "'; ۱۲ %s"}}, created_at=moment)
    prepared.insert(submission)
    stored = Submission.objects.get(pk=submission.pk)
    assert (stored.answers, stored.created_at, stored.kind) == ({"T": {"text": "'; ۱۲ %s"}}, moment, "try")

    draft = Draft(attempt=attempt, answers={})
    prepared.insert(draft)
    draft.answers = {"P": {"text": "1"}}
    prepared.update(draft, "answers")
    assert Draft.objects.get(attempt=attempt).answers == {"P": {"text": "1"}}


def test_the_query_log_shows_a_prepared_query(db):
    by_id = prepared.Prepared(lambda pk: Course.objects.filter(pk=pk))
    by_id(1)
    with CaptureQueriesContext(connection) as queries:
        by_id(4321)
    (logged,) = queries
    assert logged["sql"].endswith('"courses_course"."id" = 4321')


@pytest.mark.skipif(connection.vendor != "postgresql", reason="It needs scripts/with-postgresql.")
def test_postgresql_keeps_one_plan_for_a_prepared_query(db):
    by_ids = prepared.Prepared(lambda low, high: Course.objects.filter(pk__range=(low, high)))
    for low in (1, 2, 3):
        by_ids(low, 9)
    with connection.cursor() as cursor:
        cursor.execute("SELECT generic_plans + custom_plans FROM pg_prepared_statements WHERE statement ~ 'BETWEEN'")
        assert cursor.fetchall() == [(3,)]
