"""The last id that each table gave out. With only the rows restored, a deleted account's id would be given again."""

from django.db import connection
from django.db.models import Model

from courses.domain.backups.schema import quoted


def last_id(table: str, key_column: str) -> int | None:
    """Return the highest id that the table has given out, or None if it has no counter or has not used it."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            sequence = "pg_get_serial_sequence(%s, %s)::regclass"
            cursor.execute(f"SELECT pg_sequence_last_value({sequence})", [quoted(table), key_column])
        last: int | None = cursor.fetchone()[0]
    return last


def continue_after(model: type[Model], last: int | None) -> None:
    """Make the table's next id follow both `last` and its highest row."""
    table = model._meta.db_table
    field = model._meta.auto_field
    if field is None:
        return
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT max({quoted(str(field.column))}) FROM {quoted(table)}")
        if not (last := max(last or 0, cursor.fetchone()[0] or 0)):
            return
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [quoted(table), field.column, last])
