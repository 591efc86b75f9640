"""What has happened to one question's mark since it was first given, for its student and for staff."""

from dataclasses import dataclass
from datetime import datetime

from django.utils.translation import gettext as _

from courses.models import Regrade, User, Work


@dataclass(frozen=True)
class Event:
    """`before` and `after` are shares of the question's points."""

    at: datetime
    cause: str
    before: float
    after: float
    made_by: User | None
    were_told: bool  # Whether the class could have seen the earlier mark.


def _regrades_of(work: Work) -> list[Event]:
    """Return each applied regrade that marked the work again, also where its score stayed as it was."""
    applied = Regrade.objects.filter(state=Regrade.State.APPLIED, markings__submission__attempt__work=work)
    changed = Regrade.objects.filter(state=Regrade.State.APPLIED, changes__work=work)
    changes = {change.regrade_id: change for change in work.regrade_changes.all()}
    events = []
    for regrade in {*applied.select_related("started_by"), *changed.select_related("started_by")}:
        change = changes.get(regrade.pk)
        before, after = (change.before, change.after) if change else (0, 0)
        cause = _("The exercise was corrected, and the answers were marked again")
        events.append(
            Event(regrade.applied_at or regrade.created_at, cause, before, after, regrade.started_by, regrade.were_told)
        )
    return events


def _other_changes_of(work: Work) -> list[Event]:
    return [
        Event(
            change.created_at, change.get_cause_display(), change.before, change.after, change.made_by, change.were_told
        )
        for change in work.score_changes.select_related("made_by").order_by("pk")
    ]


def events_of(work: Work, *, with_regrades: bool = True) -> list[Event]:
    """Return the latest first."""
    events = [*(_regrades_of(work) if with_regrades else ()), *_other_changes_of(work)]
    return sorted(events, key=lambda event: event.at)[::-1]
