"""The database's settings, from DATABASE_URL or else the data folder."""

import os
import re
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import dj_database_url

from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure
from torquebook.data_folder import data_folder

if TYPE_CHECKING:
    from django.db.backends.base.base import BaseDatabaseWrapper

_SQLITE = "django.db.backends.sqlite3"
_POSTGRESQL = "django.db.backends.postgresql"
# Writers queue at the start of a transaction, where waiting is safe, and never block readers.
_SQLITE_OPTIONS = {"transaction_mode": "IMMEDIATE", "timeout": 20, "init_command": "PRAGMA journal_mode=WAL"}
# By default a lock or a dead peer is waited for without end, or for hours. The address may set other limits.
_CLIENT_WAITS = {"connect_timeout": 5, "tcp_user_timeout": 15_000, "keepalives_idle": 10, "keepalives_interval": 5}
_SERVER_WAITS = {
    "lock_timeout": "20s",
    "tcp_keepalives_idle": "20",
    "tcp_keepalives_interval": "5",
    "tcp_keepalives_count": "3",
}
_MALFORMED = _(
    "The setting DATABASE_URL cannot be read. Write it like this: {example} (in the password, write {escapes})."
)


def database_settings() -> dict[str, Any]:
    """Return the value of Django's DATABASES["default"]."""
    url = os.environ.get("DATABASE_URL", "").strip()
    database = _parsed(url) if url else _in_data_folder()
    options = _SQLITE_OPTIONS if database["ENGINE"] == _SQLITE else _CLIENT_WAITS | database.get("OPTIONS", {})
    return database | {"OPTIONS": options, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def limit_waits(connection: "BaseDatabaseWrapper", **_details: object) -> None:
    """Receive Django's `connection_created` signal. PgBouncer refuses these as options of the connection itself."""
    if connection.vendor == "postgresql":
        connection.connection.execute(
            "SELECT set_config(name, wanted, false) FROM unnest(%s::text[], %s::text[]) AS waits (name, wanted) "
            "JOIN pg_settings USING (name) WHERE source <> 'client'",
            [list(_SERVER_WAITS), list(_SERVER_WAITS.values())],
        )


def _in_data_folder() -> dict[str, Any]:
    return {"ENGINE": _SQLITE, "NAME": data_folder() / "torquebook.sqlite3"}


def _parsed(url: str) -> dict[str, Any]:
    """Return the address's parts. The refusal quotes none of them, since any may hold a piece of the password."""
    try:
        database = dict(dj_database_url.parse(url))
        if _is_sound(url, database):
            return database
    except ValueError:
        pass
    example = "postgresql://user:password@host:5432/name"
    raise Failure(_MALFORMED, example=example, escapes="/ → %2F, # → %23, ? → %3F, @ → %40")


def _is_sound(url: str, database: dict[str, Any]) -> bool:
    if url == "sqlite://:memory:":
        return True
    parts = urlsplit(url)
    if database["ENGINE"] == _SQLITE:
        # With two slashes the file is taken for a host, and the data would be kept only in memory.
        return not parts.netloc and bool(parts.path.strip("/"))
    # A bare /, # or ? in the password moves the rest of it, up to the @, into a later part.
    has_stray_password = "@" in parts.path + parts.fragment or re.search("@[^&]*/", parts.query)
    is_named = bool(database["NAME"]) or "service" in database.get("OPTIONS", {})
    return database["ENGINE"] == _POSTGRESQL and is_named and not has_stray_password
