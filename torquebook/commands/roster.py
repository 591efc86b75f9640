import argparse
import sys
from pathlib import Path

from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.rosters.reading import read_roster
from courses.spreadsheets.tables import MAX_BYTES
from grading.wording.catalogues import gettext_noop as _
from torquebook.console import Failure, add_language, say

SUMMARY = _("Print the people in a class list.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=say(_("a class list: .xlsx, CSV or plain text")))
    add_language(parser)
    parser.add_argument("--encoding", metavar="E", help=say(_("the file's encoding, if it is in doubt")))
    parser.add_argument("--course", metavar="C", help=say(_("enrol the people in this course")))


def run(options: argparse.Namespace) -> int:
    try:
        roster = read_roster(file_content(options.file), options.encoding)
    except SpreadsheetError as error:
        raise Failure(error.template, **error.params) from error
    if roster.guesses:
        for guess in roster.guesses:
            print(f"--encoding {guess.encoding}\t{guess.sample}", file=sys.stderr)
        raise Failure(
            _("The encoding is in doubt. Run the command again with the --encoding that shows the names right.")
        )
    for person in roster.people:
        print(person.student_id, person.name, person.email, person.group, sep="\t")
    for problem in roster.problems:
        template = _("Line {line} is left out ({row}). {cause}")
        cause = problem.describe(options.language)
        print(say(template, options.language, line=problem.line, row=problem.row, cause=cause), file=sys.stderr)
    if options.course is not None:
        from torquebook.commands.enrol import enrol_in

        enrol_in(options.course, roster, options.language)
    return 1 if roster.problems else 0


def file_content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Failure(_("The file {name} cannot be opened. Check its name and folder."), name=path) from error
