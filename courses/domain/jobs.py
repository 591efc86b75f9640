"""
Work outside requests. What is due is read from the database each time, so a restart loses none of it and any number of
servers may run this at once.
"""

import logging
from collections.abc import Callable
from functools import partial

from django.db import close_old_connections

from courses.domain import regrades, sittings
from courses.domain.accounts import password_resets
from courses.domain.ops import clearing
from courses.domain.transactions import letting_others_write

Step = Callable[[], None]

_log = logging.getLogger(__name__)
_SITTINGS_AT_ONCE = 50


def _overdue_sittings() -> list[Step]:
    return [partial(_finish, sitting_id) for sitting_id in sittings.overdue(_SITTINGS_AT_ONCE)]


def _finish(sitting_id: int) -> None:
    with letting_others_write():
        sittings.finish(sitting_id)


# Each queue has a thread of its own, so a silent mail server or LMS holds up no marking. A queue is a list of functions
# that return the steps now due. An optional app may add a queue.
QUEUES: dict[str, list[Callable[[], list[Step]]]] = {
    "marks": [_overdue_sittings, regrades.due_steps],
    "mail": [password_resets.due_steps],
}


def run_due_work(*queues: str) -> bool:
    """Do a little of all that is due in these queues, or in all of them. Return False if nothing was done."""
    steps = [step for queue in queues or QUEUES for due_steps in QUEUES[queue] for step in due_steps()]
    return sum(map(survives, steps)) > 0


def clean_up() -> None:
    clearing.clear_expired()
    clearing.clear_old_visitors()


def survives(step: Callable[[], object]) -> bool:
    """Return False if the step failed. It is then still due, and must not stop the others."""
    try:
        step()
    except Exception:
        _log.exception("Background work failed")
        close_old_connections()
        return False
    return True
