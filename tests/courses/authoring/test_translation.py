import pytest

from courses.domain import assignments
from courses.models import Attempt, Exercise, Role
from tests.courses.authoring.desk import address, errors, row, save, stored, write
from tests.courses.cast import Person

STALE = "The original has changed since this was translated"
ARABIC = """\
  ar:
    title: مكبح قرصي
    statement: نصفا القطر {{ r_i }} و {{ r_o }}، القوة {{ W }}، {{ mu= }}، {{ n }}، {{ N }}.
"""


def ukrainian(person, draft):
    return person.open(address(draft, "translation") + "?into=uk")


def test_each_language_has_its_direction_and_its_placeholders_are_checked(cast, draft):
    page = cast.instructor.open(address(draft, "translation") + "?into=fa")
    assert 'original" lang="en" dir="ltr"' in page.html
    assert 'lang="fa" dir="rtl"' in page.html
    save(page, **{"text-title": "ترمز", "text-statement": "{{ r_i }} {{ r_o }} {{ μ }} {{ n }} {{ N }}"})
    assert "different values: W" in errors(page)["text-statement"]
    save(page, action="drop")
    assert list(stored(draft)["text"]) == ["en", "uk"]


@pytest.mark.parametrize("mending", [{"text-labels.T": "Момент тертя"}, {"confirm-labels.T": "on"}])
def test_a_translation_is_stale_from_a_change_of_its_original_until_it_is_changed_or_confirmed(form, draft, mending):
    assert STALE in save(form, **row("step-0", labels="Friction torque")).text
    assert "Was: Braking torque" in ukrainian(form, draft).text
    assert STALE in save(form, **{"text-title": "Гальмо"}).text
    assert STALE not in save(form, **mending).text


def test_renaming_neither_makes_a_translation_stale_nor_hides_that_it_is(form, draft):
    assert STALE not in save(form, **row("given-0", name="R")).text
    statement = stored(draft)["text"]["en"]["statement"] + " It is wet."
    save(form, statement=statement, **row("step-0", labels="Friction torque"))
    save(form, **row("given-0", name="R_o"), **row("step-0", name="M"))
    assert {"confirm-statement", "confirm-labels.M"} == {
        name
        for name in ("confirm-statement", "confirm-labels.M", "confirm-title")
        if name in ukrainian(form, draft).html
    }


def test_staleness_outlives_a_broken_source(form, draft, bilingual):
    save(form.open(address(draft, "source")), source="a: [")
    assert STALE in save(form, source=bilingual.replace("Braking", "Friction")).text


def test_a_student_whose_language_is_missing_gets_the_courses_labelled_and_in_its_direction(cast, bilingual):
    cast.course.language = "ar"
    cast.course.save()
    cast.exercise = write(cast.instructor, bilingual + ARABIC, published=True).exercise
    page = cast.student.start(cast.assign())
    label = '<p class="notice">'
    assert label not in page.html
    page.open(page.path.replace("/en/", "/ru/"))
    assert f"{label}Этот текст" in page.html
    assert 'class="prose" lang="ar" dir="rtl"' in page.html
    assert "نصفا القطر" in page.text


@pytest.fixture
def wording(cast):
    """Its assignment is under way."""
    assignment = cast.assign()
    cast.student.start(assignment).press("check", **cast.student.work_out())
    return cast.instructor.open(f"/en/corrections/{assignment.assigned_exercises.get().pk}/wording/")


def test_a_rewording_reaches_the_whole_course_and_nobody_else_and_changes_no_mark(cast, wording):
    elsewhere = cast.other_course.assignments.create(kind="homework", title="Brakes", is_published=True)
    assignments.add_questions(elsewhere, [cast.exercise], 10, None)
    numbers = cast.student.statement
    save(wording, **{"text-title": "Our brake"})
    assert "Our brake" in cast.student.open(cast.student.path).text
    assert (cast.student.statement, cast.student.verdicts) == (numbers, ["correct", "correct"])
    assert "Our brake" in cast.classmate.start(cast.assign()).text
    assert "Our brake" not in Person("lev", cast.other_course, Role.STUDENT).start(elsewhere).text
    assert "Our brake" not in cast.visitor.open("/en/exercises/disc-brake/").text
    assert Exercise.objects.get().titles == {"en": "Disc brake"}


def test_a_rewording_that_drops_a_value_or_shows_a_key_is_handed_back(wording):
    assert "never shows W" in save(wording, **{"text-statement": "Only {{ r_o }}"}).text
    assert "Only {{ r_o }}" in wording.html
    assert "give it away" in errors(save(wording, **{"text-labels.T": "{{ T }}"}))["text-labels.T"]
    assert Attempt.objects.get().version.course is None


def test_two_rewordings_at_once_are_both_kept(cast, wording):
    save(wording.another_tab(), **{"text-title": "Our brake"})
    assert "Someone changed this" in save(wording, **{"text-labels.T": "Friction torque"}).text
    save(wording)
    text = cast.student.open(cast.student.path).text
    assert "Our brake" in text
    assert "Friction torque" in text
