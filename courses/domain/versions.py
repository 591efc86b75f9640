"""A course's own words for an exercise, kept as versions that differ from another only in their texts."""

from django.db import transaction
from django.db.models import Q, QuerySet

from courses.domain.authoring import outline
from courses.domain.authoring.health import check
from courses.domain.builtin import listing
from courses.engine.authoring import rewritten
from courses.engine.text import SOURCE_LANGUAGE
from courses.models import AssignedExercise, Attempt, Course, Exercise, ExerciseDraft, ExerciseVersion, Role, User


@transaction.atomic
def adopt(course: Course, old: ExerciseVersion, text: str, by: User | None) -> ExerciseVersion:
    """In every assignment of the course that has the same calculation."""
    exercise, root = Exercise.objects.select_for_update().get(pk=old.exercise_id), old.rewords_id or old.pk
    new = exercise.add_version(text, course=course, rewords_id=root, published_by=by)
    same = Q(version_id=root) | Q(version__rewords_id=root)
    Attempt.objects.filter(same, work__sitting__assignment__course=course).update(version=new)
    AssignedExercise.objects.filter(same, assignment__course=course).update(version=new)
    return new


def worded_for(course: Course, newest: ExerciseVersion) -> ExerciseVersion:
    """With the course's corrections, except of texts that the newer version has itself changed."""
    own = ExerciseVersion.objects.filter(exercise_id=newest.exercise_id, course=course).exclude(rewords=None)
    last = own.filter(rewords=newest).order_by("pk").last() or own.order_by("pk").last()
    if last is None or last.rewords is None or last.rewords == newest:
        return last or newest
    data = outline.data_of(newest.text)
    was, ours, now = (outline.texts_of(outline.data_of(each.text)) for each in (last.rewords, last, newest))
    for language, texts in ours.items():
        sources = {language, outline.original_language(data)}
        for place, text in texts.items():
            if all(was.get(code, {}).get(place) == now.get(code, {}).get(place) for code in sources):
                outline.put(data, "text", language, *place.split("."), value=text)
    merged = rewritten(newest.text, data)
    if merged == newest.text or check(merged, SOURCE_LANGUAGE).faults:
        return newest
    return adopt(course, newest, merged, last.published_by)


@transaction.atomic
def publish(draft: ExerciseDraft, by: User) -> None:
    """The caller has found it free of faults. Assignments that nobody has opened follow at once."""
    exercise = Exercise.objects.select_for_update().get(pk=draft.pk)
    if exercise.current is None or exercise.current.text != draft.text:
        previous = exercise.current
        version = exercise.add_version(draft.text, published_by=by)
        Exercise.objects.filter(pk=exercise.pk).update(current=version, **listing(draft.text))
        unopened = _taught(by).filter(version=previous).exclude(works__attempts__isnull=False)
        AssignedExercise.objects.filter(pk__in=list(unopened.values_list("pk", flat=True))).update(version=version)


def left_behind(exercise: Exercise, user: User) -> QuerySet[AssignedExercise]:
    """Where this instructor's students have an older version."""
    newest = exercise.current_id or 0
    is_older = Q(version_id__lt=newest) | Q(version__rewords_id__lt=newest)
    older = _taught(user).filter(is_older, version__exercise=exercise)
    return older.select_related("assignment__course", "version")


def _taught(user: User) -> QuerySet[AssignedExercise]:
    taught = user.memberships.filter(role=Role.INSTRUCTOR, is_active=True, course__is_archived=False)
    return AssignedExercise.objects.filter(assignment__course__in=taught.values("course_id"))
