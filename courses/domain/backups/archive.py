"""
The file: gzipped lines of JSON. A header comes first, then each table as a heading and its rows, and last the SHA-256
of all the lines before. Every later release must read every earlier format.
"""

import gzip
import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from pydantic import BaseModel, ValidationError

from courses.domain.backups.errors import BackupError
from courses.engine.text import gettext_noop as _

FORMAT = 1
_SIGNATURE = b'{"torquebook_backup":'
_DAMAGED = _("This file is damaged, or is not a Torquebook backup. Nothing was changed.")
_UNREADABLE = (gzip.BadGzipFile, EOFError, zlib.error)

Row = list[Any]


class Header(BaseModel, frozen=True):
    torquebook_backup: int = FORMAT
    made_at: str
    migrations: list[tuple[str, str]]
    secret_key: str


class Heading(BaseModel, frozen=True):
    table: str
    columns: list[str]
    last_id: int | None


@dataclass(frozen=True)
class Table:
    heading: Heading
    rows: Iterable[Row]


def write(file: IO[bytes], header: Header, tables: Iterable[Table]) -> int:
    """Write a whole backup, and return the number of its rows."""
    digest = hashlib.sha256()
    count = 0
    with gzip.GzipFile("", "wb", 6, file) as packed:

        def put(value: object) -> None:
            line = _line(value)
            digest.update(line)
            packed.write(line)

        put(header.model_dump())
        for table in tables:
            put(table.heading.model_dump())
            for row in table.rows:
                put(row)
                count += 1
        packed.write(_line({"sha256": digest.hexdigest()}))
    return count


def looks_like_backup(file: IO[bytes]) -> bool:
    file.seek(0)
    try:
        return gzip.GzipFile(fileobj=file).read(len(_SIGNATURE)) == _SIGNATURE
    except _UNREADABLE:
        return False


def verified_header(file: IO[bytes]) -> Header:
    """Return the header, after reading the whole file against its checksum."""
    lines = _lines(file)
    try:
        first = json.loads(next(lines, b""))
        if first["torquebook_backup"] > FORMAT:
            raise BackupError(_("This data comes from a newer release of Torquebook. Upgrade first."))
        header = Header.model_validate(first)
    except (ValueError, TypeError):
        raise BackupError(_DAMAGED) from None
    for _each in lines:
        pass
    return header


def contents(file: IO[bytes]) -> Iterator[Heading | Row]:
    """Yield each table's heading, and then its rows."""
    lines = _lines(file)
    next(lines)
    for line in lines:
        try:
            yield json.loads(line) if line.startswith(b"[") else Heading.model_validate_json(line)
        except (json.JSONDecodeError, UnicodeError, ValidationError):
            raise BackupError(_DAMAGED) from None


def _line(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


def _lines(file: IO[bytes]) -> Iterator[bytes]:
    """Yield every line but the checksum, which is checked when it is reached."""
    if not looks_like_backup(file):
        raise BackupError(_DAMAGED)
    file.seek(0)
    digest = hashlib.sha256()
    held = b""
    try:
        for line in gzip.GzipFile(fileobj=file):
            if held:
                digest.update(held)
                yield held
            held = line
    except _UNREADABLE:
        raise BackupError(_DAMAGED) from None
    if held != _line({"sha256": digest.hexdigest()}):
        raise BackupError(_DAMAGED)
