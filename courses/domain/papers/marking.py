"""Marks the texts of one sheet's boxes, as the same answers would be marked on screen."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from courses.domain import drafts
from courses.domain.papers import sheets
from courses.domain.papers.columns import Refused
from courses.engine.exercises import Answer, ExerciseError, VariantData
from courses.engine.marking import Finding, Status, score
from courses.engine.text import languages
from courses.models import ExerciseVersion, Paper, PaperQuestion
from courses.spreadsheets.answers import cells
from courses.spreadsheets.cells import row_number


@dataclass(frozen=True)
class MarkedQuestion:
    question: PaperQuestion
    version: ExerciseVersion
    variant: VariantData
    answers: drafts.Answers
    findings: Mapping[str, Finding]

    @property
    def earned(self) -> float:
        return score(self.version.definition, self.findings) * sheets.points_of(self.question)

    @property
    def unreadable(self) -> int:
        return sum(finding.status is Status.INVALID for finding in self.findings.values())


def mark_sheet(paper: Paper, texts: Mapping[int, str]) -> list[MarkedQuestion]:
    marked = []
    for question in paper.questions.all():
        version = sheets.version_in_force(question)
        try:
            variant = sheets.variant_in(question, version)
        except ExerciseError:
            raise Refused(
                _("An exercise has changed and no longer fits this sheet. Enter the marks by hand.")
            ) from None
        asked = variant.definition.answers
        filled = [box for box in sheets.boxes_in(question) if box.number in texts and box.name in asked]
        typed = {box.name: _answer(box, asked[box.name], texts[box.number], paper.language) for box in filled}
        answers = drafts.merged({}, typed, paper.language, {box.name: box.unit for box in filled if box.unit})
        marked.append(MarkedQuestion(question, version, variant, answers, drafts.mark(variant, answers)))
    return marked


def _answer(box: sheets.Box, answer: Answer, text: str, language: str) -> str:
    is_grouped = isinstance(text, cells.GroupedNumber) and languages()[language].lone_comma != "groups"
    if cells.is_spoiled(text) or is_grouped or (isinstance(text, cells.StoredNumber) and answer.tolerance.figures):
        refusal = _(
            "Box {box}: the spreadsheet may have changed this to {text}. Format the cell as text and retype it."
        )
        raise Refused(refusal.format(box=box.number, text=f"\u2066{text}\u2069"))
    if not box.options:
        return str(text)
    chosen = row_number(text.lstrip("(")) or 0
    if not 1 <= chosen <= len(box.options):
        refusal = _("Box {box} takes the number of an option, from 1 to {last}.")
        raise Refused(refusal.format(box=box.number, last=len(box.options)))
    return box.options[chosen - 1]
