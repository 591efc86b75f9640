"""What the instructor sets, and what it does for the students."""

import pytest

from courses.domain import assignments
from courses.domain.builtin import publish_builtin
from courses.models import Assignment, Sitting, Work
from tests.courses.assignments.day import (
    address,
    at,
    change_state,
    extend,
    hand_in,
    is_answerable,
    points,
    question,
    send,
)
from tests.samples import edited

PRACTICE = "/en/exercises/disc-brake/"


def create(cast, kind="homework", **changes):
    page = cast.instructor.open(f"/en/courses/{cast.course.pk}/new/{kind}/")
    selects = {name: page.response.context["form"][name].value() for name in ("feedback", "solutions")}
    return page.post(page.path, **{"title": "Brakes", "exercises": ["disc-brake"]} | selects | changes)


def change_item(cast, assignment, number, **data):
    return send(cast.instructor, f"{question(assignment, number)}change/", **data)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("practice", (0, None, None, True, "at-once", "on-request")),
        ("homework", (1, 5, None, True, "at-once", "when-done")),
        ("exam", (1, None, 90, False, "on-release", "on-release")),
    ],
)
def test_a_title_and_an_exercise_are_enough_for_each_preset(cast, kind, expected):
    create(cast, kind)
    names = ("weight", "tries", "time_limit", "shows_hints", "feedback", "solutions")
    assert Assignment.objects.values_list(*names).get() == expected
    assert ("Built-in exercises are public" in cast.instructor.text) == (kind == "exam")


def test_students_see_it_only_once_it_is_published(cast, sara):
    path = create(cast).path
    assert sara.open(path).response.status_code == 404
    change_state(cast, Assignment.objects.get(), "publish")
    assert "Questions: 1. Points possible: 10." in sara.open(path).text


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"exercises": []}, "Tick at least one"),
        ({"exercises": ["no-such"]}, "valid choice"),
        ({"draw": "2"}, "cannot draw more"),
        ({"points": "0"}, "greater than or equal"),
        ({"points": "nan"}, "Type a number"),
        ({"weight": "1e999"}, "Type a number"),
        ({"tries": "2.5"}, "whole number"),
        ({"time_limit": "99999999999999"}, "less than or equal"),
        ({"late_penalty": ""}, "required"),
        ({"late_penalty": "10"}, "A penalty needs"),
        ({"due_at": "tomorrow"}, "valid date"),
        ({"due_at": "9999-12-31T23:59"}, "Gregorian"),
        ({"opens_at": "2026-03-05T10:00", "due_at": "2026-03-04T10:00"}, "after the opening time"),
        ({"closes_at": "2026-03-04T10:00"}, "needs a due time"),
        ({"solutions": "after-close"}, "never closes"),
        ({"feedback": "on-release"}, "needs feedback after each check"),
        ({"access_code": "a\0"}, "Null characters"),
    ],
)
def test_a_bad_setting_is_explained_and_what_was_typed_stays(cast, changes, fault):
    page = create(cast, **changes)
    assert fault in page.text
    assert (page.fields["title"], Assignment.objects.count()) == ("Brakes", 0)


@pytest.mark.parametrize("time", ["2026-03-29T03:30", "2026-10-25T03:30"])
def test_a_time_that_kyiv_skips_or_has_twice_is_refused(cast, time):
    cast.course.time_zone = "Europe/Kyiv"
    cast.course.save()
    assert "The clocks change" in create(cast, due_at=time).text


@pytest.mark.parametrize("language", ["en", "ar", "fa", "uk", "ru"])
@pytest.mark.parametrize("worth", [2.5, 1000])
def test_points_saved_as_they_are_shown_stay_the_same(cast, language, worth):
    homework = cast.assign()
    homework.items.update(points=worth)
    page = cast.instructor.open(f"/{language}/assignments/{homework.pk}/")
    homework.items.update(points=1)
    page.post(f"{page.path}questions/{homework.items.get().pk}/change/")
    assert homework.items.get().points == worth


def test_a_pool_gives_each_question_a_different_exercise_and_not_always_the_same(cast, sara):
    slugs = [publish_builtin(edited(("id: disc-brake", f"id: brake-{n}"))).slug for n in range(3)]
    create(cast, exercises=slugs, draw="2")
    homework, draws = Assignment.objects.get(), set()
    change_state(cast, homework, "publish")
    for _ in range(15):
        Sitting.objects.all().delete()
        sara.start(homework)
        draws.add(
            tuple(Work.objects.order_by("item").values_list("assigned_exercise__version__exercise__slug", flat=True))
        )
    assert len(draws) > 1
    assert all(len(draw) == len(set(draw)) == 2 for draw in draws)


def test_a_question_added_later_reaches_those_who_have_started(cast, sara):
    homework = cast.assign()
    sara.start(homework)
    send(cast.instructor, address(homework, "add"), exercises=["disc-brake"], points="۲٫۵")
    assert "Points: 0 of 2.5" in sara.open(question(homework, 2)).text


def test_a_voided_question_leaves_both_sides_of_the_total_until_it_counts_again(cast, sara):
    homework = cast.assign(questions=2)
    sara.start(homework).press("check", T=sara.work_out()["T"])
    sara.open(question(homework, 2)).press("check", **sara.work_out())
    change_item(cast, homework, 1, action="void")
    assert "Total: 10 of 10" in sara.open(address(homework)).text
    assert "Total so far 100 of 100" in sara.open("/en/courses/").text
    assert not is_answerable(sara.open(question(homework)))
    change_item(cast, homework, 1, action="count")
    assert "Total: 15 of 20" in sara.open(address(homework)).text


def test_students_work_cannot_be_deleted_but_a_previews_can(cast, sara):
    homework = cast.assign(questions=2)
    cast.instructor.start(homework).open(question(homework, 2)).press("check", T="1 N*m")
    sara.start(homework).press("check", T="1 N*m")
    assert "Void it instead" in change_item(cast, homework, 1, action="remove").text
    change_item(cast, homework, 2, action="remove")
    change_state(cast, homework, "hide")
    assert "can be deleted" in change_state(cast, homework, "delete").text
    assert homework.items.count() == 1


@pytest.mark.parametrize("shown", [True, False])
def test_hints_follow_their_setting(cast, sara, shown):
    homework = cast.assign(questions=0, shows_hints=shown)
    hinted = publish_builtin(edited(("    steps: {T", "    hints: {T: Count the faces.}\n    steps: {T")))
    assignments.add_questions(homework, [hinted], 10, None)
    assert ("Count the faces" in sara.start(homework).html) == shown


@pytest.mark.parametrize(
    ("solutions", "first_stage"),
    [("on-request", 0), ("when-done", 1), ("after-close", 2), ("on-release", 3), ("never", 4)],
)
def test_the_solution_opens_at_its_time_and_not_before(cast, sara, clock, solutions, first_stage):
    homework = cast.assign(solutions=solutions, tries=1, due_at=at("10:00"))
    stages = [
        lambda: sara.start(homework),
        lambda: sara.press("check", T="1 N*m"),
        lambda: clock("10:00"),
        lambda: change_state(cast, homework, "release"),
    ]
    for number, stage in enumerate(stages):
        stage()
        assert ("mean radius" in sara.press("reveal").text) == (number >= first_stage)


def test_nothing_counts_once_the_solution_has_been_seen(cast, sara, clock):
    practice = cast.assign("practice", due_at=at("10:00"))
    stale = sara.start(practice).another_tab()
    sara.press("reveal")
    stale.press("check", **stale.work_out())
    clock("10:00")
    assert points(sara, practice) == 0


def test_the_access_code_is_needed_in_any_digits_and_guessing_stops_only_the_guesser(cast, sara, karim):
    exam = cast.assign("exam", access_code="Hall42")
    for _ in range(8):
        assert "not the access code" in sara.start(exam, code="hall41").text
    assert "Too many wrong codes" in sara.start(exam, code="Hall42").text
    assert "Hall42" not in sara.html
    assert "Radii" not in sara.open(question(exam)).text
    assert is_answerable(karim.start(exam, code=" hall۴۲ "))


def test_a_preview_ignores_dates_shows_its_results_and_starts_again(cast):
    exam, iryna = cast.assign("exam", is_published=False, opens_at=at("09:00", day=9)), cast.instructor
    stale = iryna.start(exam).another_tab()
    iryna.press("check", **iryna.work_out())
    assert iryna.open(question(exam)).verdicts == []
    assert "Total: 10 of 10" in hand_in(iryna, exam).text
    assert "Started: 0 of 2" in iryna.open(f"/en/courses/{cast.course.pk}/").text
    send(iryna, address(exam, "restart"))
    assert stale.press("check", T="1 N*m").path == address(exam, "cover")
    assert iryna.start(exam).fields["answer-T"] == ""


def may_practise(person):
    return person.client.get(PRACTICE).status_code == 200


def test_practice_is_closed_to_the_class_only_and_only_meanwhile(cast, sara, clock):
    cast.assign("exam", closes_practice=True, opens_at=at("10:00"), due_at=at("11:00"))
    assert may_practise(sara.open(PRACTICE))
    clock("10:00")
    assert "Practice is closed" in sara.press("reveal").text
    assert sara.client.get(f"{PRACTICE}example/solution/").status_code == 403
    assert all(map(may_practise, (cast.assistant, cast.other_instructor, cast.visitor)))
    clock("11:00")
    assert may_practise(sara)


def test_one_students_resit_does_not_keep_the_class_out_of_practice(cast, sara, karim, clock):
    exam = cast.assign("exam", closes_practice=True, due_at=at("11:00"))
    extend(cast, exam, karim, until="2026-03-09T11:00")
    clock("11:00")
    assert (may_practise(sara), may_practise(karim)) == (True, False)


def test_a_release_opens_practice_except_to_those_still_writing(cast, sara, karim):
    homework = cast.assign(closes_practice=True, time_limit=30)
    karim.start(homework)
    assert 'value="release"' in cast.instructor.open(address(homework)).html
    change_state(cast, homework, "release")
    assert (may_practise(sara), may_practise(karim)) == (True, False)


@pytest.mark.parametrize("page", ["", "settings", "add", "extensions"])
def test_each_of_the_instructors_pages_opens(cast, page):
    assert "Exam · Torquebook" in cast.instructor.open(address(cast.assign("exam"), page)).text
