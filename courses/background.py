"""
Work outside requests. What is to be done is read from the database each time, so a restart loses none of it and any
number of servers may run this at once.
"""

import logging
import time
from collections.abc import Callable
from functools import partial

from django.db import close_old_connections, connection

from courses.assignments import sittings
from courses.models import Regrade
from courses.operating import clearing
from courses.regrading import jobs

_log = logging.getLogger(__name__)
_SITTINGS_AT_ONCE = 50
_LONGEST_PAUSE = 0.1

# An optional app adds a function here that lists the steps which it has due.
OTHER_WORK: list[Callable[[], list[Callable[[], None]]]] = []


def run_due_work() -> bool:
    """A little of everything that is due. False when nothing was done."""
    busy = Regrade.objects.filter(state__in=[Regrade.State.MARKING, Regrade.State.APPLYING])
    steps: list[Callable[[], None]] = [partial(_finish, pk) for pk in sittings.overdue(_SITTINGS_AT_ONCE)]
    steps += [partial(jobs.advance, regrade) for regrade in busy.select_related("version", "candidate__assignment")]
    steps += [step for due in OTHER_WORK for step in due()]
    return sum(map(survives, steps)) > 0


def _finish(sitting_id: int) -> None:
    """SQLite keeps no queue for its lock, so students with extra time would never get it without a pause."""
    start = time.perf_counter()
    sittings.finish(sitting_id)
    if not connection.features.has_select_for_update:
        time.sleep(min(time.perf_counter() - start, _LONGEST_PAUSE))


def clean_up() -> None:
    clearing.clear_expired()
    clearing.clear_old_visitors()


def survives(step: Callable[[], object]) -> bool:
    """One failing step must not stop the others. It is still due, and is tried again."""
    try:
        step()
    except Exception:
        _log.exception("Background work failed")
        close_old_connections()
        return False
    return True
