"""A question's score, from its submissions' markings. `Work.score` is only ever written here."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from django.db.models import Q, QuerySet

from courses import prepared
from courses.domain.schedule import Schedule
from courses.models import Assignment, Marking, Member, Regrade, Role, Submission, Work

FULL = 1 - 1e-9
_UPDATED_AT_ONCE = 500


class Change(NamedTuple):
    work_id: int
    before: float
    after: float


def score_of(assignment: Assignment, due_at: datetime | None, tries: Sequence[tuple[datetime, float]]) -> float:
    """`tries` are in order. The penalty falls only on what late work adds, so trying late never costs anything."""

    def counted(scores: list[float]) -> float:
        return max(scores, default=0) if assignment.is_marked_at_once or not scores else scores[-1]

    on_time = counted([score for moment, score in tries if due_at is None or moment <= due_at])
    gain = max(0, counted([score for _moment, score in tries]) - on_time)
    return on_time + gain * (1 - assignment.late_penalty / 100)


def changes(schedule: Schedule, works: QuerySet[Work], regrade: Regrade | None = None) -> list[Change]:
    """Where the stored score is not what the markings give. With `regrade`, as if it had been applied."""
    counted = Marking.IN_FORCE | Q(regrade=regrade) if regrade else Marking.IN_FORCE
    markings = (
        Marking.objects.filter(counted, submission__attempt__work__in=works)
        .exclude(submission__kind=Submission.Kind.UNREAD)
        .order_by("submission_id", "pk")
        .values_list("submission__attempt__work_id", "submission_id", "submission__created_at", "score")
    )
    tries: defaultdict[int, dict[int, tuple[datetime, float]]] = defaultdict(dict)
    for work_id, submission_id, moment, score in markings:
        tries[work_id][submission_id] = moment, score

    found, due_times = [], {}
    whose = ("sitting__member_id", "sitting__member__group", "sitting__member__role")
    for work_id, before, member_id, group, role in works.values_list("pk", "score", *whose):
        if member_id not in due_times:
            due_times[member_id] = schedule.terms(Member(pk=member_id, group=group, role=Role(role))).due_at
        after = score_of(schedule.assignment, due_times[member_id], list(tries[work_id].values()))
        if abs(after - before) > 1e-12:
            found.append(Change(work_id, before, after))
    return found


def rescore_one(schedule: Schedule, work: Work, markings: Sequence[Marking]) -> None:
    """From the markings in force, in order, which the caller has at hand."""
    counted = (marking for marking in markings if marking.submission.kind != Submission.Kind.UNREAD)
    tries = [(marking.submission.created_at, marking.score) for marking in counted]
    member = work.sitting.member
    is_any_late = any(schedule.is_late(member, moment) for moment, _score in tries)
    score = score_of(schedule.assignment, schedule.terms(member).due_at if is_any_late else None, tries)
    if score != work.score:
        work.score = score
        prepared.update(work, "score")


def rescore(schedule: Schedule, works: QuerySet[Work]) -> list[Change]:
    found, by_score = changes(schedule, works), defaultdict(list)
    for change in found:
        by_score[change.after].append(change.work_id)
    for score, ids in by_score.items():
        for start in range(0, len(ids), _UPDATED_AT_ONCE):
            Work.objects.filter(pk__in=ids[start : start + _UPDATED_AT_ONCE]).update(score=score)
    return found
