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
from torquebook.commands.database import open_database
from torquebook.commands.roster import file_content
from torquebook.console import Failure, add_language, say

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

        from courses.domain.papers import entries, saving, sheets

        try:
            with translation.override(language):
                outcome = entries.from_file(content, sheets.in_use())
        except SpreadsheetError as error:
            raise Failure(error.template, **error.params) from error
        scales = [sheets.scale_of(entry.paper) for entry in outcome.entries]
        earned = [saving.points_after(entry, scale) for entry, scale in zip(outcome.entries, scales, strict=True)]
        # Before printing, which ends early if the output is piped into `head`.
        saved = saving.save(outcome.entries, None) if options.save else None
        for entry, points, scale in zip(outcome.entries, earned, scales, strict=True):
            _print(entry, points, scale.possible, language)
    for problem in outcome.problems:
        template = _("Line {line} is left out ({row}). {cause}")
        print(
            say(template, language, line=problem.place, row=problem.code or "—", cause=problem.cause), file=sys.stderr
        )
    if not (outcome.entries or outcome.problems):
        raise Failure(_("No answers were found."))
    closing = _("Nothing is saved without --save.") if saved is None else _("Sheets saved: {count}.")
    print(say(closing, language, count=saved), file=sys.stderr)
    return 1 if outcome.problems else 0


def _print(entry: "Entry", earned: float, possible: float, language: str) -> None:
    from courses.domain.papers import sheets
    from courses.domain.points import rounded

    print(
        entry.paper.shown_code,
        entry.holder,
        f"{rounded(earned):g}/{possible:g}",
        sep="\t",
    )
    for note in entry.notes:
        print(f"{entry.paper.shown_code}: {note}", file=sys.stderr)
    for marked in entry.questions:
        sheet = Worksheet(marked.variant, PlainText(notation_for(language)), entry.paper.language)
        for box in sheets.boxes_in(marked.question):
            finding = marked.findings.get(box.name)
            status = say(STATUS_WORDS[finding.status] if finding else _("No answer"), language)
            print(f"  {box.number} {box.name}: {status}.", *([sheet.feedback(box.name, finding)] if finding else []))
