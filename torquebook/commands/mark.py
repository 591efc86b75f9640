import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from courses.spreadsheets.errors import SpreadsheetError
from grading.show.media import PlainText
from grading.show.notation import notation_for
from grading.show.worksheet import Worksheet
from grading.wording.catalogues import gettext_noop as _
from grading.wording.messages import STATUS_WORDS
from torquebook.commands.console import Failure, add_language, say
from torquebook.commands.database import open_database
from torquebook.commands.roster import file_content

if TYPE_CHECKING:
    from courses.domain.papers.entries import Entry

SUMMARY = _("Mark a spreadsheet of answers to printed sheets.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=say(_("codes and answers: .xlsx or CSV")))
    add_language(parser)
    parser.add_argument("--save", action="store_true", help=say(_("save the answers and their marks")))


def run(options: argparse.Namespace) -> int:
    content, language = file_content(options.file), options.language
    with open_database():
        from django.utils import translation

        from courses.domain.papers import entries, saving
        from courses.models import Paper

        try:
            with translation.override(language):
                outcome = entries.mark_file(content, Paper.objects.all())
        except SpreadsheetError as error:
            raise Failure(error.template, **error.params) from error
        # Before printing, which ends early if the output is piped into `head`.
        saved = saving.save(outcome.entries, None) if options.save else None
        for entry in outcome.entries:
            _print(entry, language)
    for line, cause in outcome.problems:
        template = _("Line {line} is left out ({row}). {cause}")
        print(say(template, language, line=line.place, row=line.code or "—", cause=cause), file=sys.stderr)
    if not (outcome.entries or outcome.problems):
        raise Failure(_("No answers were found."))
    closing = _("Nothing is saved without --save.") if saved is None else _("Sheets saved: {count}.")
    print(say(closing, language, count=saved), file=sys.stderr)
    return 1 if outcome.problems else 0


def _print(entry: "Entry", language: str) -> None:
    from courses import sheet_codes
    from courses.domain.papers import sheets

    print(
        sheet_codes.shown(entry.paper.code),
        entry.holder,
        f"{round(entry.earned + 1e-9, 2):g}/{entry.possible:g}",
        sep="\t",
    )
    for note in entry.notes:
        print(f"{sheet_codes.shown(entry.paper.code)}: {note}", file=sys.stderr)
    for marked in entry.questions:
        sheet = Worksheet(marked.variant, PlainText(notation_for(language)), entry.paper.language)
        for box in sheets.boxes_in(marked.question):
            finding = marked.findings.get(box.name)
            status = say(STATUS_WORDS[finding.status] if finding else _("No answer"), language)
            print(f"  {box.number} {box.name}: {status}.", *([sheet.feedback(box.name, finding)] if finding else []))
