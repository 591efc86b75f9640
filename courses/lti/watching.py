"""Finds changed scores by comparing, so that nothing which changes a mark has to know of LTI."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from courses.lti.models import Link, Platform, Score
from courses.lti.results import NOTHING, results

_AT_ONCE = 5
_SOONEST = timedelta(seconds=2)
_LATEST = timedelta(minutes=2)
_WHEN_ARCHIVED = timedelta(days=1)
_QUIET_SHARE = 1 / 60


def due_steps() -> list[Callable[[], None]]:
    due = Link.objects.filter(check_at__lte=timezone.now()).select_related("assignment__course", "connection")
    return [partial(_compare, link) for link in due.order_by("check_at")[:_AT_ONCE]]


@transaction.atomic
def hurry(links: QuerySet[Link]) -> None:
    """Have these links checked for changes now, and their failed scores tried again."""
    now = timezone.now()
    links.update(check_at=now, active_at=now)
    failed = Score.objects.filter(link__in=links).exclude(problem="")
    failed.update(state=Score.State.WAITING, due_at=now, failures=0, problem="", detail="")
    Platform.objects.filter(connections__links__in=links).update(paused_until=now)


def _compare(link: Link) -> None:
    """Queue the link's changed scores and set its next check, which is later the longer it has been quiet."""
    now = timezone.now()
    row = Link.objects.filter(pk=link.pk)
    pause = min(max((now - link.active_at) * _QUIET_SHARE, _SOONEST), _LATEST)
    next_time = now + (_WHEN_ARCHIVED if link.assignment.course.is_archived else pause)
    if not row.filter(check_at=link.check_at).update(check_at=next_time) or not link.line_item:
        return
    settled = link.scores.exclude(state=Score.State.WAITING)
    tracked = set(link.scores.values_list("identity_id", flat=True))
    last_sent = dict(settled.values_list("identity", "result"))
    wanted = results(link)
    new = [identity for identity, result in wanted.items() if identity not in tracked and result != NOTHING]
    changed = [
        identity for identity, result in wanted.items() if identity in last_sent and result != last_sent[identity]
    ]
    if new or changed:
        with transaction.atomic():
            Score.objects.bulk_create(
                (Score(link=link, identity_id=identity) for identity in new), ignore_conflicts=True
            )
            settled.filter(identity__in=changed).update(state=Score.State.WAITING, due_at=now, failures=0)
            row.update(active_at=now, check_at=now + _SOONEST)
