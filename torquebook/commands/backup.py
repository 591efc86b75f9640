import argparse
from pathlib import Path

from courses.domain.ops.files import written_whole
from grading.wording.catalogues import gettext_noop as _
from torquebook.commands.database import database_as_it_is
from torquebook.console import Failure, say

SUMMARY = _("Write everything stored to one file. The server may be running.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)


def run(options: argparse.Namespace) -> int:
    with database_as_it_is():
        from courses.domain.backups.saving import save

        try:
            if not _may_be_replaced(options.file):
                raise Failure(_("{file} exists and is not a backup. Choose another name."), file=options.file)
            with written_whole(options.file.resolve()) as file:
                rows = save(file)
        except OSError as error:
            raise Failure(_("Cannot use {file}: {reason}."), file=options.file, reason=error.strerror) from None
    done = _("The backup is in {file}. Rows: {rows}. Keep it private: it holds the marks and the secret key.")
    print(say(done, file=options.file, rows=rows))
    return 0


def _may_be_replaced(path: Path) -> bool:
    from courses.domain.backups.archive import looks_like_backup

    if not path.is_file():
        return not path.exists()
    with path.open("rb") as file:
        return path.stat().st_size == 0 or looks_like_backup(file)
