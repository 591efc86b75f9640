"""The queries behind every question page, preview and submission."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Subquery

from courses.models import Assignment, Attempt, Marking, Member, Sitting, Work

_AROUND_WORK = ("item", "assigned_exercise__version", "sitting__member", "sitting__assignment__course")


def own_work(user_id: int, assignment_id: int, item_id: int) -> Work | None:
    """Return a present member's work, with its item, sitting, member, assignment and course loaded."""
    # One key at a time. Given a join, the database may go through the whole class for each student.
    course = Assignment.objects.filter(pk=assignment_id).values("course")
    member = Member.objects.filter(user=user_id, course=Subquery(course), is_active=True).values("pk")
    sitting = Sitting.objects.filter(assignment=assignment_id, member=Subquery(member)).values("pk")
    works = Work.objects.filter(sitting=Subquery(sitting), item=item_id)
    return next(iter(works.select_related(*_AROUND_WORK).defer("assigned_exercise__version__text")), None)


def latest_attempt(work: Work) -> Attempt | None:
    attempts = Attempt.objects.filter(work=work).select_related("version", "draft").defer("version__text")
    return attempts.order_by("-number").first()


def markings_in_force(work_ids: Collection[int]) -> defaultdict[int, list[Marking]]:
    """Return by work the marking that counts for each of its submissions, in order."""
    markings = Marking.objects.filter(Marking.IN_FORCE, submission__attempt__work__in=work_ids)
    latest = {
        marking.submission_id: marking
        for marking in markings.select_related("submission__attempt").order_by("submission_id", "pk")
    }
    by_work = defaultdict(list)
    for marking in latest.values():
        by_work[marking.submission.attempt.work_id or 0].append(marking)
    return by_work
