"""A course's own words for an exercise, kept as versions that differ from another only in their texts."""

from django.db import transaction
from django.db.models import Q

from courses.domain.authoring import outline
from courses.domain.authoring.health import check
from courses.engine.authoring import rewritten
from courses.engine.text import SOURCE_LANGUAGE
from courses.models import AssignedExercise, Attempt, Course, Exercise, ExerciseVersion, User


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
