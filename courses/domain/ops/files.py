"""Files that several processes share. The settings import this before Django is set up."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import IO

_PAUSE = 0.2
_UNFINISHED_PREFIX = ".torquebook-"
_UNFINISHED_SUFFIX = ".part"


@contextmanager
def written_whole(path: Path) -> Iterator[IO[bytes]]:
    """Yield a file that only its owner can read. It replaces `path` once all of it is on the disk, or never."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=_UNFINISHED_PREFIX, suffix=_UNFINISHED_SUFFIX)
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    # Makes the new name last too, on the systems that can.
    with suppress(OSError):
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def unfinished_files(folder: Path) -> list[Path]:
    """Return the files that `written_whole` is writing, or was writing when its process was killed."""
    return list(folder.glob(f"{_UNFINISHED_PREFIX}*{_UNFINISHED_SUFFIX}"))


@contextmanager
def file_lock(path: Path) -> Iterator[None]:
    """Wait for a lock that ends with its holder. The file is an empty SQLite database, which locks on any platform."""
    path.touch()
    with closing(sqlite3.connect(path, timeout=_PAUSE, isolation_level=None)) as holder:
        while True:
            try:
                holder.execute("PRAGMA journal_mode=OFF")
                holder.execute("BEGIN IMMEDIATE")
                break
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise OSError(None, str(error), str(path)) from None
        yield
