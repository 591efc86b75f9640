"""Puts a backup in the place of the database's contents, in one transaction: after any fault, the old data is there."""

from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from datetime import timedelta
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import DataError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import DurationField, Field, JSONField, Model

from courses.domain.backups import archive, counters, schema
from courses.domain.backups.errors import BackupError
from courses.domain.backups.schema import quoted
from courses.engine.text import gettext_noop as _

_CHARACTERS_AT_ONCE = 1_000_000
_MISFIT = _("The backup’s table {table} does not fit this database: {reason}. Nothing was changed.")


def restore(file: IO[bytes], header: archive.Header, *, may_replace: bool) -> int:
    """Restore the backup, and return the number of its rows. The database is left at the backup's migrations."""
    models = schema.models_at(header.migrations)
    # SQLite alters tables only with its foreign keys off, and cannot turn them off inside a transaction.
    unchecked = connection.constraint_checks_disabled() if connection.vendor == "sqlite" else nullcontext()
    with unchecked, transaction.atomic():
        if not may_replace and schema.holds_data():
            message = _("{database} already holds data. To erase it and restore the backup, add --replace.")
            raise BackupError(message, database=connection.settings_dict["NAME"])
        _make_tables(header.migrations, models)
        count = _fill(archive.contents(file), models)
        connection.check_constraints()
    return count


def _make_tables(migrations: list[schema.Migration], tables: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for table in schema.own_tables():
            cursor.execute(f"DROP TABLE {quoted(table)}" + ("" if connection.vendor == "sqlite" else " CASCADE"))
        MigrationExecutor(connection).migrate(_latest(migrations))
        if connection.vendor != "sqlite":
            # A migration that adds a foreign key leaves it checked at once, and tables arrive in any order.
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        # Any rows that the migrations made are in the backup too.
        for table in tables:
            cursor.execute(f"DELETE FROM {quoted(table)}")


def _latest(migrations: list[schema.Migration]) -> list[schema.Migration]:
    """Return the migrations that no other depends on. Django takes an earlier target as an order to go back to it."""
    nodes = MigrationExecutor(connection).loader.graph.node_map
    passed = {parent.key for migration in migrations for parent in nodes[migration].parents}
    return [migration for migration in migrations if migration not in passed]


def _fill(contents: Iterable[archive.Heading | archive.Row], models: Mapping[str, type[Model]]) -> int:
    loaders: list[_Loader] = []
    try:
        for item in contents:
            if isinstance(item, archive.Heading):
                if loaders:
                    loaders[-1].finish()
                table = item.table
                loaders.append(_Loader(models[table], item))
            else:
                loaders[-1].add(item)
        loaders[-1].finish()
    except (DataError, KeyError, ValidationError, ValueError) as error:
        raise BackupError(_MISFIT, table=table, reason=str(error).splitlines()[0]) from None
    return sum(loader.count for loader in loaders)


class _Loader:
    """Inserts in plain SQL, as the ORM would stamp today's date on some fields."""

    def __init__(self, model: type[Model], heading: archive.Heading) -> None:
        by_column = {field.column: field for field in model._meta.concrete_fields}
        self.model = model
        self.heading = heading
        self.fields = [by_column[column] for column in heading.columns]
        self.waiting: list[list[Any]] = []
        self.count = 0
        self.size = 0

    def add(self, row: archive.Row) -> None:
        self.waiting.append([_stored(field, value) for field, value in zip(self.fields, row, strict=True)])
        self.count += 1
        self.size += sum(len(value) if isinstance(value, str) else 20 for value in row)
        if self.size > _CHARACTERS_AT_ONCE:
            self._insert()

    def finish(self) -> None:
        self._insert()
        counters.continue_after(self.model, self.heading.last_id)

    def _insert(self) -> None:
        columns = ", ".join(map(quoted, self.heading.columns))
        marks = ", ".join(["%s"] * len(self.fields))
        with connection.cursor() as cursor:
            cursor.executemany(f"INSERT INTO {quoted(self.heading.table)} ({columns}) VALUES ({marks})", self.waiting)
        self.waiting = []
        self.size = 0


def _stored(field: "Field[Any, Any]", value: object) -> object:
    if value is None or isinstance(field, JSONField):
        return value
    if isinstance(field, DurationField) and isinstance(value, int):
        value = timedelta(microseconds=value)  # As SQLite stores it.
    return field.get_db_prep_save(field.to_python(value), connection)
