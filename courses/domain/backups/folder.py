"""The backups that the site makes of itself. Several servers may share their folder."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import Error, models
from django.utils import timezone
from django.utils.translation import gettext_lazy

from courses.domain.backups import archive, saving, schema
from courses.domain.backups.errors import BackupError
from courses.domain.ops.files import file_lock, unfinished_files, written_whole
from courses.engine.text import gettext_noop as _

_TIME_IN_NAME = "%Y%m%dT%H%M%SZ"
_NAME = re.compile(r"torquebook-(\d{8}T\d{6}Z)-([a-z-]+)\.backup")
# Left free for the database, which is usually on the same disk.
_SPARE_BYTES = 50 * 2**20


class Kind(models.TextChoices):
    """Each kind is counted apart, so that none pushes out another."""

    DAILY = "daily", gettext_lazy("Daily")
    MANUAL = "manual", gettext_lazy("Made by an administrator")
    BEFORE_UPGRADE = "before-upgrade", gettext_lazy("Before an upgrade")
    BEFORE_RESTORE = "before-restore", gettext_lazy("Before a restore")


@dataclass(frozen=True)
class Backup:
    path: Path
    kind: Kind
    made_at: datetime
    size: int


def backups(kind: Kind | None = None) -> list[Backup]:
    """Return the backups of this kind, or of all kinds, with the newest first. Other files are ignored."""
    try:
        paths = sorted(settings.BACKUP_FOLDER.iterdir(), reverse=True)
    except OSError:
        return []
    return [backup for backup in map(_backup_at, paths) if backup and kind in (None, backup.kind)]


def back_up(kind: Kind) -> Path:
    """Make a backup and return its path. Raise BackupError if it cannot be made."""
    with locked():
        return write(kind)


@contextmanager
def locked() -> Iterator[Path]:
    """Yield the folder once no other process is writing a backup there. Any fault becomes a BackupError."""
    folder: Path = settings.BACKUP_FOLDER
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with file_lock(folder / "backups.lock"):
            yield folder
    except OSError as error:
        raise BackupError(_("Cannot use {file}: {reason}."), file=folder, reason=error.strerror or error) from error
    except Error as error:
        raise BackupError(_("Cannot use the database: {reason}"), reason=str(error).partition("\n")[0]) from error


def write(kind: Kind) -> Path:
    """Make a backup inside `locked`, and return its path. Older ones are removed only once it is complete."""
    for leftover in unfinished_files(settings.BACKUP_FOLDER):
        leftover.unlink(missing_ok=True)
    _check_space()
    earlier = backups(kind)
    path = _unused_path(kind)
    with written_whole(path) as file:
        saving.save(file)
    surplus = earlier[settings.BACKUPS_KEPT - 1 :]
    # A service manager may start a failing upgrade again and again, which must not push out the earlier backups.
    if kind is Kind.BEFORE_UPGRADE and earlier and _has_present_migrations(earlier[0]):
        surplus = earlier[:1]
    for backup in surplus:
        with suppress(OSError):
            backup.path.unlink()
    return path


def _backup_at(path: Path) -> Backup | None:
    if (name := _NAME.fullmatch(path.name)) is None:
        return None
    try:
        made_at = datetime.strptime(name[1], _TIME_IN_NAME).replace(tzinfo=UTC)
        return Backup(path, Kind(name[2]), made_at, path.stat().st_size)
    except (OSError, ValueError):
        return None


def _check_space() -> None:
    expected_size = max((backup.size for backup in backups()[:1]), default=0)
    if shutil.disk_usage(settings.BACKUP_FOLDER).free < 2 * expected_size + _SPARE_BYTES:
        raise BackupError(_("There is too little free space in {folder}."), folder=settings.BACKUP_FOLDER)


def _unused_path(kind: Kind) -> Path:
    moment = timezone.now()
    while True:
        path: Path = settings.BACKUP_FOLDER / f"torquebook-{moment:{_TIME_IN_NAME}}-{kind}.backup"
        if not path.exists():
            return path
        moment += timedelta(seconds=1)


def _has_present_migrations(backup: Backup) -> bool:
    try:
        with backup.path.open("rb") as file:
            return archive.verified_header(file).migrations == schema.applied_migrations()
    except (OSError, BackupError):
        return False
