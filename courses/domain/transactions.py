import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection

_LONGEST_PAUSE = 1.0


@contextmanager
def letting_others_write() -> Iterator[None]:
    """Pause after one of many transactions. SQLite keeps no queue for its lock, so students would never get it."""
    start = time.perf_counter()
    yield
    if not (connection.features.has_select_for_update or connection.in_atomic_block):
        time.sleep(min(time.perf_counter() - start, _LONGEST_PAUSE))
