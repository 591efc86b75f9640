"""A backup comes before every migration, whichever command starts it, and before a restore erases data."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from courses.domain.backups import folder, schema
from courses.domain.backups.errors import BackupError
from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure, say

_is_backed_up = ContextVar("is_backed_up", default=False)


def back_up_before_migrating(plan: Sequence[object], **_details: object) -> None:
    """Receive Django's `pre_migrate` signal. A database with no tables yet has nothing to lose."""
    if plan and not _is_backed_up.get() and schema.applied_migrations():
        back_up_first(folder.Kind.BEFORE_UPGRADE)


def back_up_first(kind: folder.Kind) -> None:
    """Make a backup and say where it is, or end the command."""
    try:
        path = folder.back_up(kind)
    except BackupError as error:
        message = _("The database was not changed, because it could not be backed up first. {cause}")
        raise Failure(message, cause=say(error.template, None, **error.params)) from None
    # Standard output may be a command's data.
    print(say(_("Before changing the database, a backup was made: {file}"), file=path), file=sys.stderr, flush=True)


@contextmanager
def already_backed_up() -> Iterator[None]:
    """Migrate with no further backup, as when the data has just come from one."""
    token = _is_backed_up.set(True)
    try:
        yield
    finally:
        _is_backed_up.reset(token)
