"""Marks the texts of one sheet's boxes, as the same answers would be marked on screen."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _

from courses.domain import answers
from courses.domain.answers import Answers, Findings
from courses.domain.papers import sheets
from courses.domain.refusals import Refused
from courses.engine.exercises import Answer, ExerciseError, VariantData
from courses.engine.marking import score
from courses.engine.text import languages
from courses.models import Marking, Paper, PaperQuestion
from courses.spreadsheets.answers import cells
from courses.spreadsheets.cells import row_number


@dataclass(frozen=True)
class MarkedQuestion:
    question: PaperQuestion
    variant: VariantData
    answers: Answers
    findings: Findings
    score: float
    is_stored: bool  # Whether just these answers were entered before, and keep the marking that they have.

    @property
    def protected(self) -> list[str]:
        """The answers whose marks a regrade spared."""
        if self.question.corrected_version_id is None:
            return []
        return list(answers.spared(self.findings, answers.mark(self.variant, self.answers)))

    @property
    def unreadable(self) -> int:
        return len(answers.unreadable(self.findings))


def mark_sheet(paper: Paper, texts: Mapping[str, str]) -> list[MarkedQuestion]:
    """Mark `texts`, by box number, against the version that each question was printed from or regraded to."""
    stored = _stored_markings(paper)
    return [_mark(paper, question, texts, stored.get(question.attempt_id)) for question in paper.questions.all()]


def _mark(paper: Paper, question: PaperQuestion, texts: Mapping[str, str], stored: Marking | None) -> MarkedQuestion:
    try:
        variant = question.variant_in(question.version_in_force)
    except ExerciseError:
        raise Refused(_("An exercise has changed and no longer fits this sheet. Enter the marks by hand.")) from None
    asked = variant.definition.answers
    filled = [box for box in sheets.boxes_in(question) if str(box.number) in texts and box.name in asked]
    written = {box.name: _answer(box, asked[box.name], texts[str(box.number)], paper.language) for box in filled}
    typed = answers.merged({}, written, paper.language, {box.name: box.unit for box in filled if box.unit})
    if stored and stored.submission.answers == typed:
        return MarkedQuestion(question, variant, typed, stored.verdicts, stored.score, is_stored=True)
    findings = answers.mark(variant, typed, answers.protected_findings(variant, stored, typed) if stored else None)
    return MarkedQuestion(question, variant, typed, findings, score(variant.definition, findings), is_stored=False)


def _stored_markings(paper: Paper) -> dict[int | None, Marking]:
    """Return by attempt the marking in force on what was entered from the sheet."""
    attempt_ids = [question.attempt_id for question in paper.questions.all() if question.attempt_id]
    markings = Marking.objects.filter(Marking.IN_FORCE, submission__attempt__in=attempt_ids)
    # The sheet is its attempt's first submission. The student may have gone on from it online.
    ordered = markings.select_related("submission").order_by("-submission_id", "pk")
    return {marking.submission.attempt_id: marking for marking in ordered}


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
