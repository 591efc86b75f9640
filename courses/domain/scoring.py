"""A question's score, from its submissions' markings. `Work.score` is only ever written here."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from django.db.models import Q, QuerySet

from courses.domain.schedule import Schedule
from courses.models import Assignment, Marking, Member, Regrade, Role, ScoreChange, Submission, User, Work

FULL = 1 - 1e-9
_UPDATED_AT_ONCE = 500


class Try(NamedTuple):
    submission_id: int
    kind: str
    sent_at: datetime
    score: float


class Change(NamedTuple):
    work_id: int
    before: float
    after: float


def tries_in(markings: Iterable[Marking]) -> list[Try]:
    return [
        Try(marking.submission_id, marking.submission.kind, marking.submission.created_at, marking.score)
        for marking in markings
    ]


def score_of(assignment: Assignment, due_at: datetime | None, tries: Sequence[Try]) -> float:
    """
    Return the share of the points that these tries earn. They are in order, and a submission's last marking counts.
    The penalty falls only on what late work adds, so trying late never costs anything.
    """
    latest = {sent.submission_id: sent for sent in tries if sent.kind != Submission.Kind.UNREAD}.values()

    def counted(scores: list[float]) -> float:
        return max(scores, default=0) if assignment.is_marked_at_once or not scores else scores[-1]

    on_time = counted([sent.score for sent in latest if due_at is None or sent.sent_at <= due_at])
    gain = max(0, counted([sent.score for sent in latest]) - on_time)
    return on_time + gain * (1 - assignment.late_penalty / 100)


def rescore_one(schedule: Schedule, work: Work, markings: Iterable[Marking]) -> None:
    """Update one score from the markings in force, which the caller has at hand."""
    tries = tries_in(markings)
    member = work.sitting.member
    is_any_late = any(schedule.is_late(member, sent.sent_at) for sent in tries)
    score = score_of(schedule.assignment, schedule.terms(member).due_at if is_any_late else None, tries)
    if score != work.score:
        _store([Change(work.pk, work.score, score)])
        work.score = score


def rescore(schedule: Schedule, works: QuerySet[Work]) -> list[Change]:
    """Update these works' scores, and return those that changed."""
    changed = changes(schedule, works)
    _store(changed)
    return changed


def changes(schedule: Schedule, works: QuerySet[Work], regrade: Regrade | None = None) -> list[Change]:
    """Return the works whose stored score is not what their markings give; with `regrade`, as if it were applied."""
    counted = Marking.IN_FORCE | Q(regrade=regrade) if regrade else Marking.IN_FORCE
    markings = Marking.objects.filter(counted, submission__attempt__work__in=works).order_by("submission_id", "pk")
    columns = ("submission__attempt__work_id", "submission_id", "submission__kind", "submission__created_at", "score")
    tries: defaultdict[int, list[Try]] = defaultdict(list)
    for work_id, *sent in markings.values_list(*columns):
        tries[work_id].append(Try(*sent))

    changed = []
    due_times = {}
    whose = ("sitting__member_id", "sitting__member__group", "sitting__member__role")
    for work_id, before, member_id, group, role in works.values_list("pk", "score", *whose):
        if member_id not in due_times:
            due_times[member_id] = schedule.terms(Member(pk=member_id, group=group, role=Role(role))).due_at
        after = score_of(schedule.assignment, due_times[member_id], tries[work_id])
        if abs(after - before) > 1e-12:
            changed.append(Change(work_id, before, after))
    return changed


def keep_history(schedule: Schedule, changed: Iterable[Change], cause: ScoreChange.Cause, by: User | None) -> None:
    ScoreChange.objects.bulk_create(
        ScoreChange(**change._asdict(), cause=cause, were_told=schedule.results_were_out, made_by=by)
        for change in changed
    )


def _store(changed: Iterable[Change]) -> None:
    by_score = defaultdict(list)
    for change in changed:
        by_score[change.after].append(change.work_id)
    for score, ids in by_score.items():
        for start in range(0, len(ids), _UPDATED_AT_ONCE):
            Work.objects.filter(pk__in=ids[start : start + _UPDATED_AT_ONCE]).update(score=score)
