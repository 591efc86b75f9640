import argparse
import os
import sys
from pathlib import Path
from typing import IO

from grading.wording.catalogues import gettext_noop as _
from torquebook.commands.database import database_as_it_is, migrate
from torquebook.console import Failure, say
from torquebook.data_folder import replace_secret_key
from torquebook.locks import set_up_lock

SUMMARY = _("Bring a backup back, into SQLite or PostgreSQL. Stop the servers first.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--replace", action="store_true", help=say(_("erase the data that is there now")))


def run(options: argparse.Namespace) -> int:
    try:
        with options.file.open("rb") as file:
            _restore(file, may_replace=options.replace)
    except OSError as error:
        name = error.filename or options.file
        raise Failure(_("Cannot use {file}: {reason}."), file=name, reason=error.strerror or error) from None
    return 0


def _restore(file: IO[bytes], *, may_replace: bool) -> None:
    from courses.domain.backups.archive import verified_header

    header = verified_header(file)
    with database_as_it_is(), set_up_lock():
        from courses.domain.backups import folder, schema
        from courses.domain.backups.restoring import restore
        from torquebook import upgrades

        if may_replace and schema.holds_data():
            # A backup that will be refused is no reason to make another.
            schema.models_at(header.migrations)
            upgrades.back_up_first(folder.Kind.BEFORE_RESTORE)
        rows = restore(file, header, may_replace=may_replace)
        _adopt(header.secret_key)
        with upgrades.already_backed_up():
            migrate()
    print(say(_("Restored the backup of {time}. Rows: {rows}."), time=header.made_at, rows=rows))


def _adopt(key: str) -> None:
    chosen = os.environ.get("TORQUEBOOK_SECRET_KEY")
    if chosen != key:
        path = replace_secret_key(key)
        if chosen:
            warning = _("To keep sign-ins and printed codes working, set TORQUEBOOK_SECRET_KEY to the key in {file}.")
            print(say(warning, file=path), file=sys.stderr)
