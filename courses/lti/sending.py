"""Sends the scores that wait, one in each turn of the background loop, which has exams to end as well."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.utils import timezone

from courses.lti import grade_service
from courses.lti.models import Platform, Score
from courses.lti.results import NOTHING, results, written

# If a server dies while it sends, another takes the score over after this.
_CLAIM = timedelta(minutes=1)
_FIRST_WAIT = timedelta(seconds=10)
_LONGEST_WAIT = timedelta(hours=1)
# A platform that is down is left alone for a while, or each of its scores would cost the loop a timeout.
_PLATFORM_PAUSE = timedelta(seconds=30)
_OF_THE_PLATFORM = (Score.Problem.UNREACHABLE, Score.Problem.NO_TOKEN)
_FINAL = (Score.Problem.REFUSED, Score.Problem.ADDRESS)


def due_steps() -> list[Callable[[], None]]:
    now = timezone.now()
    ready = Platform.objects.filter(is_active=True, paused_until__lte=now)
    due = Score.objects.filter(state=Score.State.WAITING, due_at__lte=now, link__connection__platform__in=ready)
    return [partial(_send, pk) for pk in due.order_by("due_at", "pk").values_list("pk", flat=True)[:1]]


def _send(score_id: int) -> None:
    now = timezone.now()
    row = Score.objects.filter(pk=score_id)
    if not row.filter(state=Score.State.WAITING, due_at__lte=now).update(due_at=now + _CLAIM):
        return
    score = row.select_related("identity", "link__assignment", "link__connection__platform").first()
    result = results(score.link, score.identity_id).get(score.identity_id) if score else None
    if score is None or (result in (None, NOTHING) and score.stamped_at is None):
        row.delete()
        return
    if result is None:
        # It is sent afresh if the student or the assignment comes back.
        row.update(state=Score.State.SENT, result=None, problem="", detail="")
        return

    # Moodle refuses a timestamp that is not later, in whole seconds, than the one that it has.
    stamp = max(now, score.stamped_at + timedelta(seconds=1)) if score.stamped_at else now
    row.update(stamped_at=stamp, result=result)
    payload = result | {"userId": score.identity.subject, "timestamp": written(stamp)}
    try:
        grade_service.post_score(score.link.connection.platform, score.link.line_item, payload)
    except grade_service.NotSent as failure:
        _note_failure(score, failure)
    else:
        row.update(state=Score.State.SENT, failures=0, problem="", detail="")


def _note_failure(score: Score, failure: grade_service.NotSent) -> None:
    now = timezone.now()
    Score.objects.filter(pk=score.pk).update(
        state=Score.State.REFUSED if failure.problem in _FINAL else Score.State.WAITING,
        due_at=now + min(_FIRST_WAIT * 2 ** min(score.failures, 20), _LONGEST_WAIT),
        failures=score.failures + 1,
        problem=failure.problem,
        detail=failure.detail[:300],
    )
    if failure.problem in _OF_THE_PLATFORM:
        Platform.objects.filter(pk=score.link.connection.platform_id).update(paused_until=now + _PLATFORM_PAUSE)
