"""
Which version of an exercise an assignment has. Publishing reaches only what is not in use; a rewording changes no
calculation; and anything else takes a regrade. All three end in `switch`.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Q, QuerySet

from courses.domain.authoring import outline, rights
from courses.domain.authoring.health import check
from courses.domain.builtin import listing
from courses.engine.authoring import rewritten
from courses.engine.text import SOURCE_LANGUAGE
from courses.models import (
    AssignedExercise,
    Attempt,
    Course,
    Exercise,
    ExerciseDraft,
    ExerciseVersion,
    Item,
    PaperQuestion,
    Regrade,
    Role,
    User,
    Work,
)


@dataclass(frozen=True)
class Use:
    """How many students have been dealt numbers or given a mark, and how many sheets are printed."""

    students: int
    sheets: int


def use_of(items: Iterable[Item]) -> Use:
    items = list(items)
    touched = Q(attempts__isnull=False) | Q(overrides__isnull=False)
    works = Work.objects.filter(touched, item__in=items, sitting__member__role=Role.STUDENT)
    printed = PaperQuestion.objects.filter(item__in=items, paper__paper_set__discarded_at=None)
    return Use(works.values("sitting").distinct().count(), printed.values("paper").distinct().count())


@transaction.atomic
def publish(draft: ExerciseDraft, by: User) -> None:
    """Make a draft without faults the newest version. The publisher's assignments follow unless they are in use."""
    exercise = Exercise.objects.select_for_update().get(pk=draft.pk)
    previous = exercise.current
    if previous and previous.text == draft.text:
        return
    version = exercise.add_version(draft.text, published_by=by)
    Exercise.objects.filter(pk=exercise.pk).update(current=version, **listing(draft.text))
    for assigned in _taught(by).filter(version=previous):
        use = use_of(assigned.items.all())
        # Not under a preview either, whose answers would stand beside another key.
        if not (use.students or use.sheets or Attempt.objects.filter(work__assigned_exercise=assigned).exists()):
            switch(version, assigned=AssignedExercise.objects.filter(pk=assigned.pk))


def left_behind(exercise: Exercise, user: User) -> list[AssignedExercise]:
    """Return where this instructor's students have an older version."""
    own = _taught(user).filter(version__exercise=exercise).select_related("assignment__course", "version__exercise")
    return [assigned for assigned in own if newer_version(assigned, user)]


def newer_version(assigned: AssignedExercise, user: User) -> ExerciseVersion | None:
    """Return the exercise's newest version, if the assignment has an older one and this user may still see it."""
    exercise = rights.usable(user).filter(pk=assigned.version.exercise_id).select_related("current").first()
    if exercise is None or exercise.current is None:
        return None
    return exercise.current if exercise.current.pk > _origin(assigned.version).pk else None


@transaction.atomic
def correct(assigned: AssignedExercise, text: str) -> ExerciseVersion:
    """Return the course's own version with this text. Nothing uses it until a regrade is applied."""
    if text == assigned.version.text:
        return assigned.version
    exercise = Exercise.objects.select_for_update().get(pk=assigned.version.exercise_id)
    return exercise.add_version(text, course=assigned.assignment.course)


@transaction.atomic
def reword(course: Course, old: ExerciseVersion, text: str, by: User | None) -> ExerciseVersion:
    """Give these words to everything in the course that has the same calculation as `old`."""
    exercise = Exercise.objects.select_for_update().get(pk=old.exercise_id)
    root = old.rewords_id or old.pk
    new = exercise.add_version(text, course=course, rewords_id=root, published_by=by)
    same = exercise.versions.filter(Q(pk=root) | Q(rewords=root))
    in_force = Q(corrected_version__in=same) | Q(corrected_version=None, version__in=same)
    switch(
        new,
        assigned=AssignedExercise.objects.filter(version__in=same, assignment__course=course),
        attempts=Attempt.objects.filter(version__in=same, work__sitting__assignment__course=course),
        printed=PaperQuestion.objects.filter(in_force, paper__paper_set__assignment__course=course),
    )
    return new


def worded_for(course: Course, version: ExerciseVersion) -> ExerciseVersion:
    """Return `version` in the course's own words, except for the texts that have changed since they were reworded."""
    ours = _latest_wording(course, version)
    if ours is None or ours.rewords_id == (version.rewords_id or version.pk):
        return ours or version
    data = outline.data_of(version.text)
    was, reworded, now = (outline.texts_of(outline.data_of(each.text)) for each in (_origin(ours), ours, version))
    for language, texts in reworded.items():
        sources = {language, outline.original_language(data)}
        for place, text in texts.items():
            if all(was.get(code, {}).get(place) == now.get(code, {}).get(place) for code in sources):
                outline.put(data, "text", language, *place.split("."), value=text)
    merged = rewritten(version.text, data)
    if merged == version.text or check(merged, SOURCE_LANGUAGE).faults:
        return version
    return reword(course, version, merged, ours.published_by)


def switch(
    version: ExerciseVersion,
    *,
    assigned: QuerySet[AssignedExercise],
    attempts: QuerySet[Attempt] | None = None,
    printed: QuerySet[PaperQuestion] | None = None,
) -> None:
    """Move these to `version`. Attempts and sheets that are not named keep the version that they were dealt from."""
    if attempts is not None:
        attempts.update(version=version)
    if printed is not None:
        printed.update(corrected_version=version)
    assigned.update(version=version)


def _origin(version: ExerciseVersion) -> ExerciseVersion:
    """Return the published version that a course's rewording or correction began from, as far as it is known."""
    while version.course_id:
        regrade = Regrade.objects.filter(version=version, old_version__lt=version.pk).order_by("pk").first()
        earlier = version.rewords or (regrade.old_version if regrade else None)
        if earlier is None:
            break
        version = earlier
    return version


def _latest_wording(course: Course, version: ExerciseVersion) -> ExerciseVersion | None:
    # A copied course has the versions of the course that it was copied from.
    assigned = AssignedExercise.objects.filter(assignment__course=course).values("version")
    own = ExerciseVersion.objects.filter(exercise=version.exercise_id).exclude(course=None).order_by("pk")
    rewordings = own.filter(Q(course=course) | Q(pk__in=assigned)).exclude(rewords=None)
    of_this_version = rewordings.filter(rewords=version.rewords_id or version.pk)
    return of_this_version.last() or rewordings.last() or own.filter(pk__in=assigned).last()


def _taught(user: User) -> QuerySet[AssignedExercise]:
    taught = user.memberships.filter(role=Role.INSTRUCTOR, is_active=True, course__is_archived=False)
    return AssignedExercise.objects.filter(
        assignment__course__in=taught.values("course_id"), assignment__deleted_at=None
    )
