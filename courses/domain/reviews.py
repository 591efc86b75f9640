"""Second looks, and marks set by hand."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.domain import locks, questions
from courses.domain.question_state import QuestionState
from courses.models import Course, Review, Role, Sitting, User, Work


def open_reviews(course: Course) -> QuerySet[Review]:
    whose = {"work__sitting__member__role": Role.STUDENT, "work__sitting__member__is_active": True}
    return Review.objects.filter(work__sitting__assignment__course=course, replied_at=None, **whose)


def may_ask(state: QuestionState, reviews: Iterable[Review]) -> bool:
    """Return whether the student has a mark to ask about, and no request still waiting."""
    if not state.shows_feedback or state.is_archived:
        return False
    is_waiting = any(review.message and not review.replied_at for review in reviews)
    return not is_waiting and (bool(state.markings) or state.work.override is not None)


def ask(state: QuestionState, message: str) -> None:
    """Ask for a second look. The same request sent twice is stored once."""
    with questions.locked(state) as state:
        reviews = list(state.work.reviews.all())
        if may_ask(state, reviews):
            state.work.reviews.create(message=message)
        elif all(review.message != message for review in reviews):
            raise questions.OutOfDate


def answer(work: Work, reply: str, by: User) -> bool:
    """Close the work's requests. Return False if the reply reached nobody, as they had been closed with another."""
    closed = work.reviews.filter(replied_at=None).update(reply=reply, replied_by=by, replied_at=timezone.now())
    return bool(closed) or not reply or work.reviews.filter(reply=reply).exists()


@transaction.atomic
def override(work: Work, points: float | None, reason: str, by: User) -> None:
    """Set the work's points by hand or, with None, go back to the automatic mark."""
    share = None if points is None else points / work.item.points
    locks.lock(Sitting.objects.filter(pk=work.sitting_id))
    stored = Work.objects.get(pk=work.pk)
    last = stored.overrides.order_by("pk").last()
    if share != stored.override or (last and last.reason != reason):
        stored.overrides.create(share=share, replaced=stored.share, reason=reason, made_by=by)
        Work.objects.filter(pk=work.pk).update(override=share)
