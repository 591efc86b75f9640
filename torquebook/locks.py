"""The lock on setting the database up. It ends with its holder, however that ends."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from courses.domain.ops.files import file_lock

_PAUSE = 0.2
_ADVISORY_KEY = int.from_bytes(b"torqbook")


@contextmanager
def set_up_lock() -> Iterator[None]:
    """One process at a time, on any machine, may migrate, fill or restore the database. Requests do not wait for it."""
    from django.db import Error, connection

    if connection.vendor == "sqlite":
        if connection.is_in_memory_db():  # type: ignore[attr-defined]
            yield
        else:
            with file_lock(Path(f"{connection.settings_dict['NAME']}.lock")):
                yield
        return
    with connection.cursor() as cursor:
        # A blocking call would run into the lock timeout while another server migrates.
        while not cursor.execute("SELECT pg_try_advisory_lock(%s)", [_ADVISORY_KEY]).fetchone()[0]:
            time.sleep(_PAUSE)
    try:
        yield
    finally:
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_KEY])
