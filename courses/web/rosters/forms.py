from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from courses.domain.enrolment import Entry
from courses.web.forms import TableForm


class RosterForm(TableForm):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["file"].label = _("Class list")
        self.fields["file"].help_text = _(
            "An Excel (.xlsx) or CSV file with names, and IDs, groups and e-mails if you have them."
        )


def confirmed_claims(data: Mapping[str, Any], entries: Sequence[Entry]) -> dict[int, int]:
    """Return the member that was ticked for each position in the list. "All" leaves out any disputed name."""
    confirmed = {}
    for position, entry in enumerate(entries):
        is_undisputed = "confirm_all" in data and len(entry.claimants) == 1
        for claimant in entry.claimants:
            if is_undisputed or data.get(f"same-{position}") == str(claimant.pk):
                confirmed[position] = claimant.pk
    return confirmed
