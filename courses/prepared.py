"""
Queries whose SQL is compiled once. On the pages that a whole class asks for together, Django takes several times
longer to compile a query than the database takes to run it, and so does PostgreSQL to plan it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models import query

_Row = TypeVar("_Row", bound=models.Model)

# While compiling, numbers from here up stand in for the arguments. A text column takes them as text.
_STAND_IN = 2_000_000_000


class Reads:
    def __init__(self) -> None:
        self.made: list[tuple[str, list[Any], list[Any]]] = []

    def still_hold(self) -> bool:
        """Whether each query gives the same rows again, which is quicker to tell than to build them anew."""
        connection = connections[DEFAULT_DB_ALIAS]
        return all(_rows(connection, sql, values) == rows for sql, values, rows in self.made)


_watching: ContextVar[Reads | None] = ContextVar("watching", default=None)


@contextmanager
def watched() -> Iterator[Reads]:
    """Notes the prepared queries, so that work can be done on their rows before a lock is taken."""
    reads = Reads()
    token = _watching.set(reads)
    try:
        yield reads
    finally:
        _watching.reset(token)


class Prepared(Generic[_Row]):
    """Wraps a function from ids or slugs to a queryset of models, with no annotation or prefetch."""

    def __init__(self, build: Callable[..., models.QuerySet[_Row]]) -> None:
        self.build = build

    def __call__(self, *ids: int | str) -> list[_Row]:
        model, sql, params, fields, converters, related = self._compiled
        connection = connections[DEFAULT_DB_ALIAS]
        actual = {str(stand_in): given for stand_in, given in enumerate(ids, _STAND_IN)}
        values = [actual.get(str(param), param) for param in params]
        rows, found = _rows(connection, sql, values), []
        if (reads := _watching.get()) is not None:
            reads.made.append((sql, values, rows))
        for row in map(list, rows):
            for at, (steps, column) in converters.items():
                for convert in steps:
                    row[at] = convert(row[at], column, connection)
            found.append(model.from_db(DEFAULT_DB_ALIAS, fields, row[: len(fields)]))
            for populator in related:
                populator.populate(row, found[-1])
        return found

    @cached_property
    def _compiled(self) -> tuple[Any, ...]:
        queryset = self.build(*range(_STAND_IN, _STAND_IN + len(signature(self.build).parameters)))
        compiler: Any = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        sql, params = compiler.as_sql()
        columns = [column for column, _sql, _alias in compiler.select]
        fields = [columns[at].target.attname for at in compiler.klass_info["select_fields"]]
        populators: Any = query.get_related_populators
        related = populators(compiler.klass_info, compiler.select, DEFAULT_DB_ALIAS)
        return queryset.model, sql, params, fields, compiler.get_converters(columns), related


def insert(row: models.Model) -> None:
    """As `save` does for a new row, but with no signals."""
    connection, (sql, fields) = connections[DEFAULT_DB_ALIAS], _insertion(type(row))
    values = [field.get_db_prep_save(field.pre_save(row, True), connection) for field in fields]
    ((row.pk,),) = _rows(connection, sql, values)
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def update(row: models.Model, *names: str) -> None:
    connection, (sql, fields) = connections[DEFAULT_DB_ALIAS], _change(type(row), names)
    values = [field.get_db_prep_save(field.pre_save(row, False), connection) for field in fields]
    _cursor(connection, sql).execute(sql, [*values, row.pk])


def _rows(connection: Any, sql: str, values: list[Any]) -> list[Any]:
    cursor = _cursor(connection, sql)
    cursor.execute(sql, values)
    return list(cursor.fetchall())


def _cursor(connection: Any, sql: str) -> Any:
    """
    Django's own cursor writes the values into the SQL, which PostgreSQL then cannot keep a plan for. One is kept for
    each query, as psycopg then keeps its readers for the columns too. It does not tell Django's log what it ran.
    """
    cursor = connection.cursor()
    if connection.vendor == "postgresql" and not connection.queries_logged:
        kept = vars(connection).setdefault("prepared_cursors", {})
        if sql not in kept or kept[sql].connection is not connection.connection:
            kept[sql] = connection.Database.Cursor(connection.connection)
        cursor.cursor.close()
        cursor.cursor = kept[sql]
    return cursor


@cache
def _insertion(model: type[models.Model]) -> tuple[str, list[Any]]:
    meta = model._meta
    fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
    columns, places = ", ".join(f'"{field.column}"' for field in fields), ", ".join(["%s"] * len(fields))
    return f'INSERT INTO "{meta.db_table}" ({columns}) VALUES ({places}) RETURNING "{meta.pk.column}"', fields


@cache
def _change(model: type[models.Model], names: tuple[str, ...]) -> tuple[str, list[Any]]:
    meta = model._meta
    fields = [field for field in meta.concrete_fields if field.name in names]
    changes = ", ".join(f'"{field.column}" = %s' for field in fields)
    return f'UPDATE "{meta.db_table}" SET {changes} WHERE "{meta.pk.column}" = %s', fields
