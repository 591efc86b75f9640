"""What the preview of entered answers shows."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from courses.domain.papers import saving, sheets
from courses.domain.papers.entries import Entry
from courses.engine.display import Notation
from courses.web.answers.fields import Field
from courses.web.paper import printing


@dataclass(frozen=True)
class Shown:
    entry: Entry
    earned: float
    possible: float
    was: float | None
    boxes: Sequence[tuple[int, Field, str]]  # Each with the earlier answer that it replaces, if any.


def shown(entries: Sequence[Entry], notation: Notation) -> list[Shown]:
    """Return the entries of one pile, each with its points as the gradebook has them, before and after saving."""
    if not entries:
        return []
    papers = [entry.paper for entry in entries]
    scale = sheets.scale_of(papers[0])
    return [
        Shown(
            entry=entry,
            earned=saving.points_after(entry, scale),
            possible=scale.possible,
            was=was,
            boxes=[(box, field, entry.replaced.get(str(box), "")) for box, field in printing.verdicts(entry, notation)],
        )
        for entry, was in zip(entries, sheets.totals(papers[0].paper_set, papers), strict=True)
    ]


def digest(entries: Sequence[Entry]) -> str:
    """Return what tells whether saving would still do what the preview showed."""
    facts = [
        (entry.paper.pk, entry.holder, sorted(entry.texts.items()), [marked.score for marked in entry.questions])
        for entry in entries
    ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]
