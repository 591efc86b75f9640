"""Stored sheets, ready to print or mark."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Prefetch, QuerySet

from courses.domain import points
from courses.domain.ordering import by_name
from courses.models import AssignedExercise, Paper, PaperQuestion, PaperSet, Regrade


@dataclass(frozen=True)
class Box:
    """Boxes are numbered through the whole sheet, and options from 1 in each, so all of it types on any keyboard."""

    number: int
    name: str
    unit: str
    options: Sequence[str]


def loaded(papers: QuerySet[Paper]) -> list[Paper]:
    """Return the sheets with their members, sets and questions."""
    questions = PaperQuestion.objects.select_related("version", "corrected_version", "item")
    prefetch = Prefetch("questions", questions.defer("version__text", "corrected_version__text"))
    sheets = list(papers.select_related("member", "paper_set__assignment__course").prefetch_related(prefetch))
    for paper in sheets:
        if paper.paper_set.assignment_id and any(question.item is None for question in paper.questions.all()):
            _find_questions_added_back(paper)
    return sheets


def papers_of(paper_set: PaperSet) -> list[Paper]:
    """Return the sheets by group and name, then the unnamed ones. The unused sheet of someone who left is left out."""
    papers = loaded(paper_set.papers.exclude(member__is_active=False, earned=None).order_by("pk"))
    named = by_name(paper.member for paper in papers if paper.is_named and paper.member)
    ranks = {member.pk: rank for rank, member in enumerate(sorted(named, key=lambda member: member.group))}
    return sorted(papers, key=lambda paper: ranks[paper.member.pk] if paper.is_named and paper.member else len(ranks))


def in_use() -> QuerySet[Paper]:
    """Return the sheets whose answers may be entered."""
    return Paper.objects.filter(paper_set__discarded_at=None, paper_set__assignment__deleted_at=None)


def in_same_pile(paper_set: PaperSet) -> QuerySet[Paper]:
    """Return the sheets that may be entered with this set's: a pile may mix several sets of one assignment."""
    if paper_set.assignment_id:
        return in_use().filter(paper_set__assignment=paper_set.assignment_id)
    return in_use().filter(paper_set=paper_set)


def boxes_in(question: PaperQuestion) -> list[Box]:
    return [Box(**box) for box in question.boxes]


def boxes_of(paper: Paper) -> list[Box]:
    return [box for question in paper.questions.all() for box in boxes_in(question)]


def headings(papers: Sequence[Paper]) -> list[str]:
    """Return each box's number, with its answer's name where that is the same on every sheet."""
    names: dict[int, set[str]] = {}
    for box in (box for paper in papers for box in boxes_of(paper)):
        names.setdefault(box.number, set()).add(box.name)
    return [f"{number}: {min(used)}" if len(used) == 1 else str(number) for number, used in sorted(names.items())]


def scale_of(paper: Paper) -> points.Scale:
    """Return what the sheet is out of: all of its assignment, or outside a course its own questions, by position."""
    if assignment := paper.paper_set.assignment:
        return points.scale_of(assignment.items.all())
    return points.Scale({question.position: question.points for question in paper.questions.all()})


def totals(paper_set: PaperSet, papers: Sequence[Paper]) -> list[float | None]:
    """Return each sheet's points as the gradebook has them, or None if it has not been entered."""
    if not (paper_set.assignment and papers):
        return [paper.earned for paper in papers]
    earned = points.earned_in(paper_set.assignment, scale_of(papers[0]))
    return [None if paper.earned is None else earned.get(paper.member_id or 0, paper.earned) for paper in papers]


def _find_questions_added_back(paper: Paper) -> None:
    """Point each question that was removed from the assignment at one with the same exercise, without saving."""
    questions = list(paper.questions.all())
    offered = AssignedExercise.objects.filter(assignment=paper.paper_set.assignment_id).prefetch_related("items")
    for question in (question for question in questions if question.item is None):
        taken = {other.item_id for other in questions}
        for assigned in offered.filter(version__exercise=question.version.exercise_id):
            if item := next((item for item in assigned.items.all() if item.pk not in taken), None):
                question.item = item
                question.assigned_exercise = assigned
                if assigned.regrades.filter(state=Regrade.State.APPLIED).exists():
                    question.corrected_version = assigned.version
                break
