"""The grid's drafts: what each marker has typed, until they check it and save it as the sheets' answers."""

from collections.abc import Iterable, Mapping

from django.db import transaction
from django.db.models import QuerySet

from courses.domain.papers import sheets
from courses.domain.papers.entries import HOLDER, Entry
from courses.models import GridDraft, Paper, PaperSet, Transcript, User

Cells = dict[str, str]


def entered_cells(paper: Paper) -> Cells:
    """Return the sheet's row as it is saved: a text for each box, and a cell for its student unless it is named."""
    boxes = {str(box.number): paper.texts.get(str(box.number), "") for box in sheets.boxes_of(paper)}
    holder = (paper.member and paper.member.student_id) or paper.holder
    return boxes if paper.is_named and paper.member else {HOLDER: holder, **boxes}


def drafts(paper_set: PaperSet, typist: User) -> dict[int, Cells]:
    """Return the cells that differ from what is saved, by their sheet's id."""
    return dict(_own(typist).filter(paper__paper_set=paper_set).values_list("paper_id", "cells"))


@transaction.atomic
def save_draft(paper: Paper, typist: User, edited: Mapping[str, str]) -> None:
    """Add these cells to the draft. One that is back to its saved text leaves it, and so undoes no colleague's work."""
    draft, _is_new = GridDraft.objects.select_for_update().get_or_create(
        paper=paper, typist=typist, defaults={"cells": {}}
    )
    entered = entered_cells(paper)
    draft.cells = {name: text for name, text in {**draft.cells, **edited}.items() if entered.get(name, text) != text}
    if draft.cells:
        draft.save(update_fields=["cells"])
    else:
        draft.delete()


def draft_from(transcript: Transcript, typist: User) -> None:
    """Make an earlier entering of a sheet the typist's draft, to be checked and saved like any other."""
    cells = dict.fromkeys(entered_cells(transcript.paper), "") | transcript.texts | {HOLDER: transcript.holder}
    save_draft(transcript.paper, typist, cells)


def clear_saved(saved: Iterable[Entry], typed: Mapping[int, Cells], typist: User) -> None:
    """Drop the drafts that were saved as `typed`. One that has been typed into since, in another tab, stays."""
    papers = [entry.paper.pk for entry in saved if entry.texts or entry.is_change]
    spent = [draft.pk for draft in _own(typist).filter(paper__in=papers) if draft.cells == typed.get(draft.paper_id)]
    GridDraft.objects.filter(pk__in=spent).delete()


def _own(typist: User) -> QuerySet[GridDraft]:
    return GridDraft.objects.filter(typist=typist)
