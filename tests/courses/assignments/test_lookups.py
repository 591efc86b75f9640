"""Each query that is written in SQL gives what the ORM gives for the same question."""

from datetime import timedelta

import pytest
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db.models import Model
from django.utils import timezone

from courses.domain import assignments, lookups
from courses.models import Assignment, Attempt, Extension, Marking, Member, Sitting, Work
from courses.web import sessions
from tests.courses.assignments.day import at, extend, question, type_in
from tests.courses.regrading.corrections import ONE_FACE, WIDER, preview, regrade


def values(rows):
    """Each field's value, with its type: SQLite has 1 for True, and times with no zone."""
    if isinstance(rows, Model):
        return [(value, type(value)) for value in (getattr(rows, field.attname) for field in rows._meta.fields)]
    return rows and [values(row) for row in rows]


@pytest.fixture
def homework(cast, sara, karim):
    """With two students at work, numbers dealt twice, one regrade applied and one not, and an extension withdrawn."""
    cast.assign()
    homework = cast.assign(questions=2, due_at=at("12:00"), new_numbers_on_retry=True)
    assignments.add_questions(homework, [cast.exercise] * 3, 2.5, 2)
    assignments.move_up(homework.items.last())
    for student in (karim, sara):
        student.start(homework).press("check", T="1 N*m").press("new").press("check", T="2 N*m").press("new")
        type_in(student, T="۳ N*m")
        extend(cast, homework, student, minutes=5)
    Extension.objects.filter(member=karim.member).update(withdrawn_at=timezone.now())
    regrade(cast, homework, ONE_FACE)
    preview(cast, homework, WIDER)
    return Assignment.objects.get(pk=homework.pk)


def test_a_students_place_and_work(homework, sara):
    member = Member.objects.get(pk=sara.member.pk)
    assert values(lookups.membership(sara.user.pk, homework.pk)) == values([homework, member])
    assert values(lookups.sitting_of(homework, member)) == values(Sitting.objects.get(member=member))

    def around(work):
        sitting, assigned = work.sitting, work.assigned_exercise
        return values([work, work.item, assigned, assigned.version, sitting, sitting.member, sitting.assignment.course])

    works = Work.objects.filter(sitting__member=member)
    assert len(works) == 4
    for work in works:
        assert around(lookups.own_work(sara.user.pk, homework.pk, work.item_id)) == around(work)


def test_nothing_is_found_for_an_outsider_a_removed_student_or_another_assignments_question(
    cast, homework, sara, karim
):
    Member.objects.filter(pk=karim.member.pk).update(is_active=False)
    item, other = homework.items.first(), Assignment.objects.first()
    for person in (cast.other_instructor, karim):
        assert lookups.membership(person.user.pk, homework.pk) is None
        assert lookups.own_work(person.user.pk, homework.pk, item.pk) is None
    assert lookups.own_work(sara.user.pk, other.pk, item.pk) is None
    assert lookups.sitting_of(other, sara.member) is None


def test_an_assignments_questions_and_extensions(homework):
    items = homework.items.all()
    assert values(lookups.items_of(homework)) == values(items)
    assert lookups.pools_of(homework) == {item.pk: [row.pk for row in item.assigned_exercises.all()] for item in items}
    assert homework.extensions.count() == 1
    assert values(lookups.extensions_of(homework)) == values(homework.extensions.all())


def test_a_questions_attempt_and_markings(homework, sara):
    sara.open(question(homework, 2))
    worked, opened, unopened, _last = Work.objects.filter(sitting__member=sara.member).order_by("item__position")
    attempt = Attempt.objects.get(work=worked, number=3)
    assert values(lookups.latest_attempt(worked)) == values([attempt, attempt.draft])
    assert values(lookups.latest_attempt(opened)) == values([opened.attempts.get(), None])
    assert lookups.latest_attempt(unopened) is None

    in_force = Marking.objects.filter(Marking.IN_FORCE, submission__attempt__work=worked).order_by("submission", "pk")
    expected = list({marking.submission_id: marking for marking in in_force}.values())
    found = lookups.markings_in_force(worked)
    assert (len(found), values(found)) == (2, values(expected))
    assert values([marking.submission for marking in found]) == values([marking.submission for marking in expected])


def test_a_session_that_django_stored_is_read_until_it_expires(db):
    stored = SessionStore()
    stored["who"] = "sara"
    stored.create()
    assert sessions.SessionStore(stored.session_key).load() == {"who": "sara"}
    Session.objects.update(expire_date=timezone.now() - timedelta(seconds=1))
    assert sessions.SessionStore(stored.session_key).load() == {}
