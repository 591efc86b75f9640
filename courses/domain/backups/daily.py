"""The daily backup, and what an administrator is told about it."""

import logging
import os
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.core.cache import cache
from django.utils import timezone

from courses.domain.backups import folder, schema
from courses.domain.backups.errors import BackupError

_log = logging.getLogger(__name__)
_INTERVAL = timedelta(days=1)
_PAUSE_AFTER_FAILURE = timedelta(hours=1)
_OVERDUE = timedelta(days=2)
# The failure is kept in the database, since the folder may be what has failed.
_FAILURE_KEY = "backup-failure"


@dataclass(frozen=True)
class FailedBackup:
    failed_at: datetime
    template: str
    params: dict[str, str]


@dataclass(frozen=True)
class BackupStatus:
    """`failure` is set only if no backup has been made since."""

    newest: folder.Backup | None
    failure: FailedBackup | None

    @property
    def is_overdue(self) -> bool:
        return self.newest is not None and timezone.now() - self.newest.made_at > _OVERDUE


def status() -> BackupStatus:
    """Return the newest backup of any kind, and any failure of a daily one since then."""
    newest = next(iter(folder.backups()), None)
    failure = _last_failure()
    is_mended = failure and newest and newest.made_at >= failure.failed_at.replace(microsecond=0)
    return BackupStatus(newest, None if is_mended else failure)


def back_up_if_due() -> None:
    """Make a backup if the last daily one is a day old. After a failure, try only once an hour."""
    if not _is_due():
        return
    try:
        with folder.locked() as path:
            # Another server may have made it while this one waited for the lock.
            if _is_due() and _claim_hour(path / "last-try"):
                _log.info("Made the daily backup %s", folder.write(folder.Kind.DAILY))
    except BackupError as error:
        _log.error("The daily backup failed. %s", error)
        cache.set(_FAILURE_KEY, (timezone.now(), error.template, error.params), timeout=None)


def _is_due() -> bool:
    if any(_is_within(_INTERVAL, backup.made_at) for backup in folder.backups(folder.Kind.DAILY)):
        return False
    failure = _last_failure()
    return not (failure and _is_within(_PAUSE_AFTER_FAILURE, failure.failed_at)) and schema.holds_data()


def _claim_hour(marker: Path) -> bool:
    """Return False if a backup was begun within the hour. One that kills its process records no failure."""
    if marker.exists() and _is_within(_PAUSE_AFTER_FAILURE, datetime.fromtimestamp(marker.stat().st_mtime, UTC)):
        return False
    now = timezone.now().timestamp()
    marker.touch()
    os.utime(marker, (now, now))
    return True


def _last_failure() -> FailedBackup | None:
    stored = cache.get(_FAILURE_KEY)
    return FailedBackup(*stored) if stored else None


def _is_within(period: timedelta, moment: datetime) -> bool:
    """Return whether the moment is that near to now. One far ahead, from a wrong clock, must not stop the backups."""
    return abs(timezone.now() - moment) < period
