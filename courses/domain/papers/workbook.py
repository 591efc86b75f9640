"""The spreadsheet to fill in. Its cells are all text, so that 1.5 does not become the first of May."""

from django.utils.translation import gettext as _

from courses.domain import points
from courses.domain.papers import sheets
from courses.engine.text import Language
from courses.models import PaperSet
from courses.spreadsheets.writing import Cells, as_xlsx


def workbook(paper_set: PaperSet, language: Language) -> bytes:
    """Return it with the answers entered so far and their totals, so that it serves as the list of results too."""
    papers = sheets.papers_of(paper_set)
    headings = sheets.headings(papers)
    table: Cells = [[_("Code"), _("Full name"), _("Student ID"), *headings, _("Total")]]
    for paper, total in zip(papers, sheets.totals(paper_set, papers), strict=True):
        texts = [paper.texts.get(str(number), "") for number in range(1, len(headings) + 1)]
        student_id = paper.member.student_id if paper.member else ""
        table.append([paper.shown_code, paper.holder, student_id, *texts, total and points.rounded(total)])
    return as_xlsx(table, language)
