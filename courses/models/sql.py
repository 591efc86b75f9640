"""
Hand-written SQL that returns ordinary models, for the few reads behind every request of an exam. The ORM takes ten
times longer to build one of those than the database takes to run it. Everywhere else, use the ORM.
"""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, models


class Columns:
    """A model's columns under an alias. Those named in `deferred` are left out, as by `QuerySet.defer`."""

    def __init__(self, model: type[models.Model], alias: str, deferred: Sequence[str] = ()) -> None:
        fields = [
            field
            for field in model._meta.get_fields()
            if isinstance(field, models.Field) and field.concrete and not field.many_to_many
        ]
        self._model = model
        self._fields = [field for field in fields if field.name not in deferred]
        self._names = [field.attname for field in self._fields]
        self._key = next(at for at, field in enumerate(self._fields) if field.primary_key)
        self._times = [at for at, field in enumerate(self._fields) if isinstance(field, models.DateTimeField)]
        self._documents = [(at, field) for at, field in enumerate(self._fields) if isinstance(field, models.JSONField)]
        self.sql = ", ".join(f'{alias}."{field.column}"' for field in self._fields)
        self.count = len(self._fields)

    def read(self, values: list[Any]) -> models.Model | None:
        """Return None for the empty side of a left join."""
        if values[self._key] is None:
            return None
        for at in self._times:
            values[at] = _aware(values[at])
        for at, field in self._documents:
            values[at] = field.from_db_value(values[at], models.Value(None), connection)
        return self._model.from_db(DEFAULT_DB_ALIAS, self._names, values)


class Select:
    """Selects these models' columns. `rest` is the statement from its FROM on, with a %s for each argument."""

    def __init__(self, *selected: Columns, rest: str) -> None:
        self._selected = selected
        self._sql = f"SELECT {', '.join(columns.sql for columns in selected)} {rest}"

    def rows(self, *arguments: int | str) -> list[list[Any]]:
        """Return for each row a model for each of the selected, in their order."""
        with connection.cursor() as cursor:
            cursor.execute(self._sql, arguments)
            return [self._models_in(list(row)) for row in cursor.fetchall()]

    def _models_in(self, row: list[Any]) -> list[Any]:
        loaded = []
        start = 0
        for columns in self._selected:
            loaded.append(columns.read(row[start : start + columns.count]))
            start += columns.count
        return loaded


def _aware(moment: datetime | None) -> datetime | None:
    # SQLite keeps UTC and no zone.
    return moment.replace(tzinfo=UTC) if moment and moment.tzinfo is None else moment
