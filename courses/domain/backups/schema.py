"""The tables as some set of migrations left them, which need not be as this release's models have them."""

from collections.abc import Collection

from django.apps import apps
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from courses.domain.backups.errors import BackupError
from courses.engine.text import gettext_noop as _

Migration = tuple[str, str]

_NOT_BACKED_UP = ("courses_cache", "django_migrations")
# What a server that nobody has used yet holds.
_FILLED_AT_START = {
    *_NOT_BACKED_UP,
    "auth_permission",
    "courses_exercise",
    "courses_exerciseversion",
    "courses_signincode",
    "courses_slip",  # Its name before migration 0004.
    "django_content_type",
}


def applied_migrations() -> list[Migration]:
    return sorted(MigrationRecorder(connection).applied_migrations())


def refuse_newer(migrations: Collection[Migration]) -> None:
    loader = MigrationLoader(None)
    known = {*loader.disk_migrations, *(old for new in loader.replacements.values() for old in new.replaces)}
    if any(app in loader.migrated_apps and (app, name) not in known for app, name in migrations):
        raise BackupError(_("This data comes from a newer release of Torquebook. Upgrade first."))


def models_at(migrations: Collection[Migration]) -> dict[str, type[Model]]:
    """Return the models as these migrations left them, by table. They lack the real models' methods and guards."""
    refuse_newer(migrations)
    if missing := sorted({app for app, _name in migrations} - {app.label for app in apps.get_app_configs()}):
        message = _("This data needs parts that are not installed here: {names}. Install the same extras as it had.")
        raise BackupError(message, names=", ".join(missing))
    state = MigrationLoader(None).project_state(list(migrations))
    models = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in models if model._meta.managed and not model._meta.proxy}


def own_tables() -> list[str]:
    """Return the tables of every app that was ever migrated here, even by a newer release, and nobody else's."""
    prefixes = ("django_", *{f"{app}_" for app, _name in applied_migrations()})
    return [table for table in connection.introspection.table_names() if table.startswith(prefixes)]


def tables_to_back_up(migrations: Collection[Migration]) -> list[str]:
    """Return the tables that these migrations made."""
    try:
        return sorted(models_at(migrations))
    except BackupError:
        # An extra was removed, or a newer release was here. Their models are unknown, but their rows must be kept.
        return sorted(table for table in own_tables() if table not in _NOT_BACKED_UP)


def holds_data() -> bool:
    """Return whether anyone has used this database."""
    tables = [table for table in own_tables() if table not in _FILLED_AT_START]
    with connection.cursor() as cursor:
        return any(cursor.execute(f"SELECT 1 FROM {quoted(table)} LIMIT 1").fetchone() for table in tables)


def quoted(name: str) -> str:
    return connection.ops.quote_name(name)
