"""What the LMS should hold for each student: what they may see here, and no more."""

from datetime import UTC, datetime
from typing import Any

from django.db.models import Max, Q

from courses.domain import points
from courses.domain.schedule import Schedule
from courses.lti.models import Link
from courses.models import Role, Sitting, Submission, Work

Result = dict[str, Any]

# A score with no points clears the one before it.
NOTHING: Result = {"activityProgress": "Initialized", "gradingProgress": "NotReady"}


def results(link: Link, only: int | None = None) -> dict[int, Result]:
    """Return the results by identity. Whoever is left out, such as someone removed, keeps what the LMS has."""
    assignment = link.assignment
    if not assignment.is_published:
        return {}
    learners = link.connection.learners.filter(
        Q(pk=only) if only else Q(),
        user__memberships__course=assignment.course_id,
        user__memberships__role=Role.STUDENT,
        user__memberships__is_active=True,
    )
    identities = dict(learners.values_list("user_id", "pk"))
    by_identity = dict.fromkeys(identities.values(), NOTHING)
    schedule = Schedule(assignment)
    scale = points.scale_of(assignment.items.all())
    if not (identities and scale.possible > 0 and schedule.results_are_out):
        return by_identity

    sittings = assignment.sittings.filter(member__user__in=learners.values("user_id"))
    works = Work.objects.filter(sitting__in=sittings)
    earned = points.earned(works, {assignment.pk: scale})
    set_by_hand = set(works.filter(item__is_void=False).exclude(override=None).values_list("sitting_id", flat=True))
    read = Submission.objects.filter(attempt__work__sitting__in=sittings).exclude(kind=Submission.Kind.UNREAD)
    last_sent = dict(read.values_list("attempt__work__sitting_id").annotate(Max("created_at")))
    for sitting in sittings.select_related("member"):
        has_mark = sitting.pk in last_sent or sitting.pk in set_by_hand or (sitting.started_at and sitting.finished_at)
        if has_mark and schedule.shows_feedback(sitting) and sitting.member.user_id in identities:
            own = earned.get((sitting.member_id, assignment.pk), 0)
            by_identity[identities[sitting.member.user_id]] = _result(
                sitting, own, scale.possible, last_sent.get(sitting.pk)
            )
    return by_identity


def written(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds")


def _result(sitting: Sitting, earned: float, possible: float, last_sent: datetime | None) -> Result:
    submitted_at = sitting.finished_at if sitting.was_handed_in else last_sent
    moments = {"startedAt": sitting.started_at, "submittedAt": submitted_at}
    result: Result = {
        "scoreGiven": round(max(0.0, earned), 6),
        "scoreMaximum": round(possible, 6),
        "activityProgress": "Completed" if sitting.finished_at else "Submitted",
        # Moodle drops the points of a score that says anything else.
        "gradingProgress": "FullyGraded",
    }
    known = {name: written(moment) for name, moment in moments.items() if moment}
    return result | {"submission": known} if known else result
