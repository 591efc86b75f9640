"""
A regrade, a batch at a time. Each batch is marked outside any transaction and committed with the job's position, so a
killed server carries on where it stopped, and two servers never mark one submission twice.
"""

import logging
from collections.abc import Callable, Sequence
from functools import partial

from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Count, Exists, Min, OuterRef, QuerySet
from django.utils import timezone

from courses.domain import drafts, scoring
from courses.domain.schedule import Schedule
from courses.engine.exercises import ExerciseError, VariantData
from courses.models import (
    AssignedExercise,
    Attempt,
    ExerciseVersion,
    Marking,
    Regrade,
    RegradeChange,
    Sitting,
    Submission,
    User,
)

BATCH = 500
State = Regrade.State
_log = logging.getLogger(__name__)


@transaction.atomic
def begin(assigned_exercise: AssignedExercise, version: ExerciseVersion, by: User, *, spares_told: bool) -> Regrade:
    """Replaces any regrade of this exercise that was not applied."""
    locked = AssignedExercise.objects.select_for_update().get(pk=assigned_exercise.pk)
    assigned_exercise.regrades.exclude(state=State.APPLIED).delete()
    found = _submissions(assigned_exercise).aggregate(total=Count("pk"), first=Min("pk", default=1))
    return assigned_exercise.regrades.create(
        old_version_id=locked.version_id,
        version=version,
        spares_told=spares_told,
        were_told=Schedule(assigned_exercise.assignment).results_are_out,
        last_submission=found["first"] - 1,
        total=found["total"],
        started_by=by,
    )


def approve(regrade: Regrade) -> Regrade:
    """If results came out since the preview, more students may have been told they were right: it is made again."""
    if regrade.state != State.READY:
        return regrade
    if regrade.spares_told and not regrade.were_told and Schedule(regrade.assigned_exercise.assignment).results_are_out:
        return begin(regrade.assigned_exercise, regrade.version, regrade.started_by, spares_told=True)
    Regrade.objects.filter(pk=regrade.pk, state=State.READY).update(state=State.APPLYING)
    return regrade


def due_steps() -> list[Callable[[], None]]:
    busy = Regrade.objects.filter(state__in=[State.MARKING, State.APPLYING])
    return [partial(advance, regrade) for regrade in busy.select_related("version", "assigned_exercise__assignment")]


def advance(regrade: Regrade) -> None:
    """One step. A busy or lost database is worth another try; any other fault would only come again."""
    try:
        if batch := _next_batch(regrade):
            _commit_batch(regrade, batch)
        elif regrade.state == State.MARKING:
            _preview(regrade)
        else:
            _apply(regrade)
    except (InterfaceError, OperationalError):
        raise
    except Exception as error:
        if not isinstance(error, ExerciseError):
            _log.exception("Regrade %s failed", regrade.pk)
        _unchanged(regrade).update(state=State.FAILED)


def _submissions(assigned_exercise: AssignedExercise) -> QuerySet[Submission]:
    return Submission.objects.filter(attempt__work__assigned_exercise=assigned_exercise).exclude(
        kind=Submission.Kind.UNREAD
    )


def _next_batch(regrade: Regrade) -> list[Submission]:
    """Walks on from the last one. With a join, the database would sort all the submissions again for each batch."""
    own = Attempt.objects.filter(pk=OuterRef("attempt_id"), work__assigned_exercise_id=regrade.assigned_exercise_id)
    pending = Submission.objects.filter(Exists(own), pk__gt=regrade.last_submission)
    return list(pending.exclude(kind=Submission.Kind.UNREAD).select_related("attempt").order_by("pk")[:BATCH])


def _unchanged(regrade: Regrade) -> QuerySet[Regrade]:
    return Regrade.objects.filter(pk=regrade.pk, state=regrade.state, last_submission=regrade.last_submission)


def _commit_batch(regrade: Regrade, batch: Sequence[Submission]) -> None:
    markings, done = _marked_again(regrade, batch), regrade.done + len(batch)
    with transaction.atomic():
        if _unchanged(regrade).update(last_submission=batch[-1].pk, done=done, total=max(done, regrade.total)):
            Marking.objects.bulk_create(markings)


def _marked_again(regrade: Regrade, batch: Sequence[Submission]) -> list[Marking]:
    told: dict[int, Marking] = {}
    if regrade.spares_told and regrade.were_told:
        in_force = Marking.objects.filter(Marking.IN_FORCE, submission__in=batch).order_by("pk")
        told = {marking.submission_id: marking for marking in in_force}
    variants: dict[int, VariantData] = {}
    markings = []
    for submission in batch:
        if submission.attempt_id not in variants:
            variants[submission.attempt_id] = submission.attempt.variant_in(regrade.version)
        findings = drafts.mark(variants[submission.attempt_id], submission.answers)
        earlier = told.get(submission.pk)
        old = earlier.found if earlier else {}
        findings |= {name: old[name] for name in findings if name in old and old[name].credit > findings[name].credit}
        marking = drafts.unsaved_marking(regrade.version, findings)
        if earlier:
            # A newer version may weigh the answers otherwise, or ask for others.
            marking.score = max(marking.score, earlier.score)
        marking.submission, marking.regrade = submission, regrade
        markings.append(marking)
    return markings


def _preview(regrade: Regrade) -> None:
    _check_unmarked_attempts(regrade)
    assigned_exercise = regrade.assigned_exercise
    changes = scoring.changes(Schedule(assigned_exercise.assignment), assigned_exercise.works.all(), regrade)
    with transaction.atomic():
        if _unchanged(regrade).update(state=State.READY):
            _record(regrade, changes)


@transaction.atomic
def _apply(regrade: Regrade) -> None:
    # Holds back this assignment's submissions, so that none slips in under the old version.
    list(Sitting.objects.select_for_update().filter(assignment=regrade.assigned_exercise.assignment).values_list("pk"))
    if not _unchanged(regrade).update(state=State.APPLIED, applied_at=timezone.now()):
        return
    assigned_exercise = AssignedExercise.objects.select_related("assignment").get(pk=regrade.assigned_exercise_id)
    if _submissions(assigned_exercise).count() != regrade.markings.count():
        missed = _submissions(assigned_exercise).exclude(markings__regrade=regrade).select_related("attempt")
        Marking.objects.bulk_create(_marked_again(regrade, list(missed)))
    _check_unmarked_attempts(regrade)
    AssignedExercise.objects.filter(pk=assigned_exercise.pk).update(version=regrade.version)
    Attempt.objects.filter(work__assigned_exercise=assigned_exercise).update(version=regrade.version)
    _record(regrade, scoring.rescore(Schedule(assigned_exercise.assignment), assigned_exercise.works.all()))


def _check_unmarked_attempts(regrade: Regrade) -> None:
    """Their numbers must have a result in the new version too."""
    marked = Submission.objects.filter(markings__regrade=regrade).values("attempt_id")
    for attempt in Attempt.objects.filter(work__assigned_exercise=regrade.assigned_exercise).exclude(pk__in=marked):
        attempt.variant_in(regrade.version)


def _record(regrade: Regrade, changes: Sequence[scoring.Change]) -> None:
    """Applying usually finds just what the preview did, and then holds its lock no longer to write it again."""
    if set(regrade.changes.values_list(*scoring.Change._fields)) != set(changes):
        regrade.changes.all().delete()
        RegradeChange.objects.bulk_create(RegradeChange(regrade=regrade, **change._asdict()) for change in changes)
