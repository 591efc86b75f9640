"""The two buttons that move an assignment to an exercise's newest version do the same."""

import pytest

from courses.domain import versions
from courses.models import Course, Exercise, Regrade
from tests.courses.assignments.day import send
from tests.courses.authoring.desk import save, write
from tests.courses.regrading.corrections import apply, run_worker
from tests.samples import edited

NEWER = edited(("n*mu*W", "3.25*n*mu*W"))


def by_the_form(person, assigned):
    path = f"/en/corrections/{assigned.pk}/"
    return person.open(path).post(path, use_newest="on")


def by_the_button(person, assigned):
    return send(person, f"/en/corrections/{assigned.pk}/newest/")


@pytest.fixture
def colleagues(cast):
    draft = write(cast.other_instructor, published=True)
    Exercise.objects.filter(pk=draft.pk).update(sharing=Exercise.Sharing.INSTRUCTORS)
    cast.exercise = draft.exercise
    return draft


def publish_newer(cast, draft):
    draft.text = NEWER
    versions.publish(draft, cast.other_instructor.user)


@pytest.mark.parametrize("is_copied", [False, True])
@pytest.mark.parametrize("move", [by_the_form, by_the_button])
def test_the_courses_wording_is_kept(cast, colleagues, move, is_copied):
    assigned = cast.assign().assigned_exercises.get()
    save(cast.instructor.open(f"/en/corrections/{assigned.pk}/wording/"), **{"text-title": "Our brake"})
    if is_copied:
        send(cast.instructor, f"/en/courses/{cast.course.pk}/copy/", name="Next term", weeks=0)
        assigned = Course.objects.get(name="Next term").assignments.get().assigned_exercises.get()
    publish_newer(cast, colleagues)
    move(cast.instructor, assigned)
    run_worker()
    apply(cast)
    assigned.refresh_from_db()
    assert all(words in assigned.version.text for words in ("Our brake", "3.25*n*mu*W"))


@pytest.mark.parametrize("move", [by_the_form, by_the_button])
def test_a_version_published_after_the_exercise_was_made_private_stays_unseen(cast, colleagues, move):
    assigned = cast.assign().assigned_exercises.get()
    Exercise.objects.filter(pk=colleagues.pk).update(sharing=Exercise.Sharing.PRIVATE)
    publish_newer(cast, colleagues)
    assert "use_newest" not in cast.instructor.open(f"/en/corrections/{assigned.pk}/").html
    assert "3.25" not in move(cast.instructor, assigned).html
    assert not Regrade.objects.filter(version__text__contains="3.25").exists()


def test_a_correction_of_the_newest_version_is_not_offered_that_version_again(cast, colleagues):
    assigned = cast.assign().assigned_exercises.get()
    path = f"/en/corrections/{assigned.pk}/"
    cast.instructor.open(path).post(path, **{"tolerance-T": "10"})
    run_worker()
    apply(cast)
    assert "use_newest" not in cast.instructor.open(path).html
