import json
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from courses.domain.papers import grid
from courses.models import Paper
from courses.spreadsheets.cells import clean
from courses.web.answers.forms import LONGEST_KEPT
from courses.web.forms import TableForm


class AnswersForm(TableForm):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["file"].label = _("Spreadsheet of answers")
        self.fields["file"].help_text = _("An Excel (.xlsx) or CSV file with a row for each sheet: code and answers.")


def shown_codes(data: Mapping[str, Any]) -> list[str]:
    """Return the codes of the grid's rows."""
    return [name.removeprefix("was-") for name in data if name.startswith("was-") and name[4:].isdecimal()]


def edited_cells(paper: Paper, data: Mapping[str, Any]) -> grid.Cells:
    """Return the cells of the sheet's row that differ from what its page showed, which the row carries as JSON."""
    try:
        shown = dict(json.loads(data[f"was-{paper.code}"]))
    except (TypeError, ValueError, RecursionError):
        shown = grid.entered_cells(paper)
    sent = {name: data[f"{paper.code}-{name}"] for name in grid.entered_cells(paper) if f"{paper.code}-{name}" in data}
    return {
        name: clean(text.replace("\0", ""))[:LONGEST_KEPT] for name, text in sent.items() if text != shown.get(name)
    }
