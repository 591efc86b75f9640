"""
Reads one moment of the database, without holding up anyone who writes to it. It reads in plain SQL, as the tables may
be older or newer than this release's models, or belong to an extra that is no longer installed.
"""

from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone
from django.utils.duration import duration_string

from courses.domain.backups import archive, counters, schema
from courses.domain.backups.errors import BackupError
from courses.domain.backups.schema import quoted
from courses.engine.text import gettext_noop as _

_ROWS_AT_ONCE = 500
_FILES_AT_ONCE = 5


def save(file: IO[bytes]) -> int:
    """Write a backup to the file, and return the number of its rows. It never migrates."""
    name = connection.settings_dict["NAME"]
    is_absent = connection.vendor == "sqlite" and connection.connection is None and not Path(name).exists()
    if is_absent or not schema.applied_migrations():
        raise BackupError(_("There is no data in {database}. Check TORQUEBOOK_DATA and DATABASE_URL."), database=name)
    with _snapshot():
        migrations = schema.applied_migrations()
        made_at = timezone.now().isoformat(timespec="seconds")
        header = archive.Header(made_at=made_at, migrations=migrations, secret_key=settings.SECRET_KEY)
        return archive.write(file, header, map(_table, schema.tables_to_back_up(migrations)))


@contextmanager
def _snapshot() -> Iterator[None]:
    if connection.in_atomic_block:
        yield
        return
    if connection.vendor == "sqlite":
        # The settings make `atomic` take the write lock.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                connection.connection.rollback()
        return
    tables = ", ".join(map(quoted, schema.own_tables()))
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        # Keeps out only migrations, from which a snapshot does not shield.
        cursor.execute(f"LOCK TABLE {tables} IN ACCESS SHARE MODE")
        yield


def _table(table: str) -> archive.Table:
    with connection.cursor() as cursor:
        key_column = connection.introspection.get_primary_key_column(cursor, table)
        cursor.execute(f"SELECT * FROM {quoted(table)} LIMIT 0")
        # Sorted, as SQLite and PostgreSQL end up with different orders after the same migrations.
        columns = sorted(column[0] for column in cursor.description)
    last_id = counters.last_id(table, key_column) if key_column else None
    heading = archive.Heading(table=table, columns=columns, last_id=last_id)
    return archive.Table(heading, (list(map(_plain, row)) for row in _rows(table, columns, key_column)))


def _rows(table: str, columns: list[str], key_column: str | None) -> Iterator[tuple[object, ...]]:
    """Yield the rows in the order of their keys, holding only a few in memory."""
    select = f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(table)}"
    with connection.cursor() as cursor:
        if key_column is None:
            yield from cursor.execute(select).fetchall()
            return
        key = quoted(key_column)
        rows = cursor.execute(f"{select} ORDER BY {key} LIMIT {_FILES_AT_ONCE}").fetchall()
        while rows:
            yield from rows
            holds_files = any(isinstance(value, bytes | memoryview) for value in rows[-1])
            at_once = _FILES_AT_ONCE if holds_files else _ROWS_AT_ONCE
            last_key = rows[-1][columns.index(key_column)]
            rows = cursor.execute(f"{select} WHERE {key} > %s ORDER BY {key} LIMIT {at_once}", [last_key]).fetchall()


def _plain(value: object) -> object:
    """Return the value in a form that its field's `to_python` reads back exactly. JSON arrives as text already."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    if isinstance(value, datetime) and timezone.is_naive(value):
        return str(value.replace(tzinfo=UTC))  # As SQLite stores it.
    return duration_string(value) if isinstance(value, timedelta) else str(value)
