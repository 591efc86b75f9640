"""The folder that holds the SQLite database and the secret key."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_data_path

from courses.domain.ops.files import file_lock, written_whole
from grading.wording.catalogues import gettext_noop as _

_KEY_FILE = "secret-key"


class DataFolderError(Exception):
    template = _("Cannot write to the data folder {folder}: {reason}. Set TORQUEBOOK_DATA to another folder.")

    def __init__(self, folder: Path, cause: OSError) -> None:
        self.params = {"folder": folder, "reason": cause.strerror}
        super().__init__(self.template.format(**self.params))


def data_folder() -> Path:
    """Return the data folder, after making it if need be and checking that it is writable."""
    folder = _data_path()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise DataFolderError(folder, error) from None
    return folder


def backup_folder() -> Path:
    """Return the folder for the site's own backups, which may not exist yet."""
    return _chosen_path("TORQUEBOOK_BACKUPS") or _data_path() / "backups"


@contextmanager
def locked_data_folder() -> Iterator[Path]:
    """Yield the data folder under a lock, as servers that start together may share it."""
    folder = data_folder()
    try:
        with file_lock(folder / "folder.lock"):
            yield folder
    except OSError as error:
        raise DataFolderError(folder, error) from None


def secret_key() -> str:
    """Return the stored key. It is generated on first use, and readable only by its owner."""
    if key := _read_key(data_folder()):
        return key
    with locked_data_folder() as folder:
        if not _read_key(folder):
            _write(folder / _KEY_FILE, secrets.token_urlsafe(50))
        return _read_key(folder)


def replace_secret_key(key: str) -> Path:
    """Store the key and return its file. The old key is kept beside it, as another database may depend on it."""
    with locked_data_folder() as folder:
        if (old := _read_key(folder)) not in ("", key):
            _write(folder / f"{_KEY_FILE}.previous", old)
        _write(folder / _KEY_FILE, key)
        return folder / _KEY_FILE


def _data_path() -> Path:
    return _chosen_path("TORQUEBOOK_DATA") or user_data_path("torquebook", appauthor=False)


def _chosen_path(variable: str) -> Path | None:
    chosen = os.environ.get(variable)
    return Path(chosen).expanduser().absolute() if chosen else None


def _read_key(folder: Path) -> str:
    try:
        return (folder / _KEY_FILE).read_text(encoding="utf-8").strip()
    except FileNotFoundError:
        return ""
    except OSError as error:
        raise DataFolderError(folder, error) from None


def _write(path: Path, key: str) -> None:
    with written_whole(path) as file:
        file.write(key.encode())
