"""Second looks and overrides."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.models import Course, Review, Role, User, Work


def open_reviews(course: Course) -> QuerySet[Review]:
    whose = {"work__sitting__member__role": Role.STUDENT, "work__sitting__member__is_active": True}
    return Review.objects.filter(work__sitting__assignment__course=course, replied_at=None, **whose)


def answer(work: Work, reply: str, by: User) -> bool:
    """False if the reply reached nobody, as the request had been closed with another."""
    closed = work.reviews.filter(replied_at=None).update(reply=reply, replied_by=by, replied_at=timezone.now())
    return bool(closed) or not reply or work.reviews.filter(reply=reply).exists()


@transaction.atomic
def override(work: Work, share: float | None, reason: str, by: User) -> None:
    stored = Work.objects.select_for_update().get(pk=work.pk)
    last = stored.overrides.order_by("pk").last()
    if share != stored.override or (last and last.reason != reason):
        replaced = stored.score if stored.override is None else stored.override
        stored.overrides.create(share=share, replaced=replaced, reason=reason, made_by=by)
        Work.objects.filter(pk=work.pk).update(override=share)
