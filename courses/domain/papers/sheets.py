"""Stored sheets, ready to print or mark."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.db.models import F, QuerySet, Sum
from django.db.models.functions import Coalesce

from courses.domain.ordering import by_name
from courses.engine.exercises import VariantData, with_values
from courses.models import ExerciseVersion, Paper, PaperQuestion, PaperSet, Work


@dataclass(frozen=True)
class Box:
    """Boxes are numbered through the whole sheet, and options from 1 in each, so all of it types on any keyboard."""

    number: int
    name: str
    unit: str
    options: Sequence[str]


def loaded(papers: QuerySet[Paper]) -> QuerySet[Paper]:
    whose = papers.select_related("member", "paper_set__assignment__course")
    return whose.prefetch_related("questions__version", "questions__item", "questions__assigned_exercise__version")


def papers_of(paper_set: PaperSet) -> list[Paper]:
    """By group and name, then the unnamed ones. A student who has left loses a sheet that was not used."""
    papers = list(loaded(paper_set.papers.exclude(member__is_active=False, earned=None).order_by("pk")))
    named = by_name(paper.member for paper in papers if paper.is_named and paper.member)
    ranks = {member.pk: rank for rank, member in enumerate(sorted(named, key=lambda member: member.group))}
    return sorted(papers, key=lambda paper: ranks[paper.member.pk] if paper.is_named and paper.member else len(ranks))


def boxes_in(question: PaperQuestion) -> list[Box]:
    return [Box(**box) for box in question.boxes]


def boxes_of(paper: Paper) -> list[Box]:
    return [box for question in paper.questions.all() for box in boxes_in(question)]


def headings(papers: Sequence[Paper]) -> list[str]:
    """A box's number, and its answer's name where that is the same on every sheet."""
    names: dict[int, set[str]] = {}
    for box in (box for paper in papers for box in boxes_of(paper)):
        names.setdefault(box.number, set()).add(box.name)
    return [f"{number}: {min(found)}" if len(found) == 1 else str(number) for number, found in sorted(names.items())]


def version_in_force(question: PaperQuestion) -> ExerciseVersion:
    """A correction made after printing counts."""
    return question.assigned_exercise.version if question.assigned_exercise else question.version


def variant_in(question: PaperQuestion, version: ExerciseVersion) -> VariantData:
    return replace(with_values(version.definition, question.given), seed=question.seed)


def points_of(question: PaperQuestion) -> float:
    """Nothing for a question that the assignment has voided or lost."""
    if question.item:
        return 0 if question.item.is_void else question.item.points
    return 0 if question.paper.paper_set.assignment_id else question.points


def totals(paper_set: PaperSet, papers: Sequence[Paper]) -> list[float | None]:
    """As the gradebook has them, with overrides and regrades."""
    works = Work.objects.filter(sitting__assignment=paper_set.assignment_id, item__is_void=False)
    points = Sum(Coalesce("override", "score") * F("item__points"))
    earned = dict(works.values_list("sitting__member_id").annotate(points=points))
    return [None if paper.earned is None else earned.get(paper.member_id, paper.earned) for paper in papers]
