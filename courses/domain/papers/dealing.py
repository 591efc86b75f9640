"""Making sheets. One that exists never changes, as it may be on a desk already."""

import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import count

from django.db import transaction

from courses import sheet_codes
from courses.domain.papers.sheets import Box
from courses.engine.exercises import VariantData, deal
from courses.engine.marking import NO_UNIT
from courses.engine.text import languages
from courses.models import (
    AssignedExercise,
    Assignment,
    Exercise,
    ExerciseVersion,
    Item,
    Member,
    Paper,
    PaperQuestion,
    PaperSet,
    User,
    Work,
)


@dataclass(frozen=True)
class _Pick:
    version: ExerciseVersion
    points: float
    item: Item | None = None
    assigned_exercise: AssignedExercise | None = None


_Dealt = tuple[Paper, list[PaperQuestion]]


def is_outdated(paper_set: PaperSet, assignment: Assignment) -> bool:
    """Voiding a question does not outdate the sheets."""
    is_void = dict(assignment.items.values_list("pk", "is_void"))
    then, now = ([pk for pk in ids if not is_void.get(pk)] for ids in (paper_set.item_ids, is_void))
    return then != now or paper_set.prints_units != assignment.prints_units


def for_assignment(
    assignment: Assignment, by: User, language: str, spares: int, *, afresh: bool = False, spare_language: str = ""
) -> PaperSet:
    """Adds only what the latest set lacks. With no `language`, each student gets their own."""
    items = list(assignment.items.filter(is_void=False).prefetch_related("assigned_exercises__version"))
    latest = assignment.paper_sets.order_by("pk").last()
    paper_set = None if afresh or latest is None or is_outdated(latest, assignment) else latest
    paper_set = paper_set or PaperSet(
        assignment=assignment, item_ids=[item.pk for item in items], prints_units=assignment.prints_units, made_by=by
    )
    spare_language = spare_language or language or assignment.course.language
    begun = Work.objects.filter(sitting__assignment=assignment, attempts__isnull=False)
    drawn = {row[:2]: row[2] for row in begun.values_list("sitting__member_id", "item_id", "assigned_exercise_id")}

    def lacking() -> list[Member | None]:
        papers = paper_set.papers.all() if paper_set.pk else Paper.objects.none()
        students = assignment.course.students.exclude(papers__in=papers).select_related("user")
        return [*students, *[None] * (spares - papers.filter(is_named=False, language=spare_language).count())]

    # Dealing takes long, so it comes before the lock, and what is lacking is asked again under it.
    dealt = []
    for member in lacking():
        own = member.user.language if member and not language and member.user.language in languages() else ""
        dealt.append(_deal(paper_set, list(_draw(items, member, drawn)), own or spare_language, member))
    with transaction.atomic():
        Assignment.objects.select_for_update().get(pk=assignment.pk)
        newest = assignment.paper_sets.order_by("pk").last()
        if newest and newest != latest:
            return newest
        wanted = lacking()
        paper_set.save()
        for paper, questions in dealt:
            if paper.member in wanted:
                wanted.remove(paper.member)
                _store(paper, questions)
    return paper_set


def for_exercises(
    paper_set: PaperSet, exercises: Sequence[Exercise], points: float, language: str, sheets: int
) -> None:
    picks = [_Pick(exercise.current, points) for exercise in exercises if exercise.current]
    dealt = [_deal(paper_set, picks, language, None) for _sheet in range(sheets)]
    with transaction.atomic():
        paper_set.save()
        for paper, questions in dealt:
            _store(paper, questions)


def _draw(items: Sequence[Item], member: Member | None, drawn: Mapping[tuple[int, int], int]) -> Iterator[_Pick]:
    """No exercise twice. A question that the student has begun online keeps its exercise."""
    fixed = {item.pk: drawn.get((member.pk, item.pk)) if member else None for item in items}
    taken = set(fixed.values())
    for item in items:
        pool = list(item.assigned_exercises.all())
        own = [each for each in pool if each.pk == fixed[item.pk]]
        assigned_exercise = secrets.choice(own or [each for each in pool if each.pk not in taken] or pool)
        taken.add(assigned_exercise.pk)
        yield _Pick(assigned_exercise.version, item.points, item, assigned_exercise)


def _deal(paper_set: PaperSet, picks: Sequence[_Pick], language: str, member: Member | None) -> _Dealt:
    paper = Paper(paper_set=paper_set, language=language, member=member, is_named=member is not None)
    numbers, questions = count(1), []
    for position, pick in enumerate(picks, start=1):
        seed = secrets.randbits(56)
        variant = deal(pick.version.definition, seed)
        boxes = [_box(variant, name, next(numbers), paper_set) for name in variant.definition.answers]
        dealt = {"seed": seed, "given": variant.stored, "boxes": list(map(asdict, boxes))}
        questions.append(PaperQuestion(paper=paper, position=position, **vars(pick), **dealt))
    return paper, questions


def _box(variant: VariantData, name: str, number: int, paper_set: PaperSet) -> Box:
    definition = variant.definition
    has_unit = paper_set.prints_units and definition.answers[name].is_quantity and definition.units[name] != NO_UNIT
    return Box(number, name, str(definition.units[name]) if has_unit else "", variant.options(name))


def _store(paper: Paper, questions: Sequence[PaperQuestion]) -> None:
    while not paper.code or Paper.objects.filter(code=paper.code).exists():
        paper.code = sheet_codes.new_code()
    paper.save()
    PaperQuestion.objects.bulk_create(questions)
