"""Opening, closing, the late penalty and extensions."""

import pytest

from courses.models import Extension, Sitting
from tests.courses.assignments.day import (
    address,
    at,
    extend,
    hand_in,
    is_answerable,
    points,
    question,
    seconds_left,
    send,
    type_in,
)

LATE = {"due_at": at("10:00"), "closes_at": at("12:00"), "late_penalty": 20}
HELD_BACK = {"feedback": "on-release", "tries": None}
MINUTE = 60


@pytest.mark.parametrize(("time", "starts"), [("09:59:59", False), ("10:00", True), ("10:59", True), ("11:00", False)])
def test_it_can_be_started_only_while_open(cast, sara, clock, time, starts):
    homework = cast.assign(opens_at=at("10:00"), due_at=at("11:00"))
    clock(time)
    sara.start(homework)
    assert ("Radii" in sara.open(question(homework)).text) == starts


def test_pressing_start_again_does_not_wind_the_clock_back(cast, sara, clock):
    exam = cast.assign("exam")
    sara.start(exam)
    clock("09:30")
    assert seconds_left(sara.start(exam), exam) == 60 * MINUTE


def test_the_closing_time_cuts_the_time_limit_short(cast, sara):
    exam = cast.assign("exam", due_at=at("09:20"))
    assert seconds_left(sara.start(exam), exam) == 20 * MINUTE


@pytest.mark.parametrize(("time", "expected"), [("10:00", 10), ("10:00:01", 9), ("12:00", 5)])
def test_the_penalty_falls_only_on_what_is_gained_late(cast, sara, clock, time, expected):
    homework = cast.assign(**LATE)
    sara.start(homework).press("check", T=sara.work_out()["T"])
    clock(time)
    sara.press("check", **sara.work_out())
    assert points(sara, homework) == pytest.approx(expected)  # 5 + 5 × 0.8 when late


@pytest.mark.parametrize("settings", [{}, HELD_BACK])
@pytest.mark.parametrize("button", ["check", "leave"])
def test_an_answer_saved_on_time_is_on_time_whenever_it_is_marked(cast, sara, clock, settings, button):
    homework = cast.assign(**LATE, **settings)
    type_in(sara.start(homework), **sara.work_out())
    clock("11:00")
    assert "late penalty applies" in sara.open(question(homework)).text
    sara.press(button)
    clock("12:00")
    assert points(sara, homework) == 10


def test_with_results_held_back_a_late_part_does_not_make_the_saved_one_late(cast, sara, clock):
    homework = cast.assign(**LATE, **HELD_BACK)
    type_in(sara.start(homework), T=sara.work_out()["T"])
    clock("11:00")
    type_in(sara, P=sara.work_out()["P"])
    clock("12:00")
    assert points(sara, homework) == pytest.approx(9)


def test_an_extension_lifts_the_penalty_and_withdrawing_it_brings_it_back(cast, sara, clock):
    homework = cast.assign(**LATE)
    clock("11:00")
    sara.start(homework).press("check", **sara.work_out())
    extend(cast, homework, sara, until="2026-03-02T11:30")
    assert points(sara, homework) == 10
    send(cast.instructor, address(homework, f"extensions/{Extension.objects.get().pk}/withdraw"))
    assert points(sara, homework) == pytest.approx(8)


@pytest.mark.parametrize(("whom", "karims"), [("sara", 0), ("group:A", 0), ("everyone", 15)])
@pytest.mark.parametrize(("given", "left"), [("before the start", 105), ("10:00", 45), ("11:00", 15)])
def test_extra_minutes_reach_only_those_named(cast, sara, karim, clock, whom, karims, given, left):
    exam, whom = cast.assign("exam", due_at=at("10:30")), sara if whom == "sara" else whom
    if given == "before the start":
        extend(cast, exam, whom, minutes="15")
    sara.start(exam)
    karim.start(exam)
    if given != "before the start":
        clock(given)
        points(sara, exam)
        extend(cast, exam, whom, minutes="15")
    assert seconds_left(sara, exam) == left * MINUTE
    assert (seconds_left(karim, exam) or 0) == (left - 15 + karims) * MINUTE


def test_after_a_power_cut_the_answers_are_still_there_and_can_be_changed(cast, sara, clock):
    exam = cast.assign("exam")
    type_in(sara.start(exam), T="1 N*m")
    clock("11:00")
    assert "Time is up" in sara.open(question(exam)).text
    extend(cast, exam, "everyone", minutes="15")
    assert sara.open(question(exam)).fields["answer-T"] == "1 N*m"
    type_in(sara, **sara.work_out())
    clock("11:15")
    assert points(sara, exam) == 10


def test_only_an_extension_by_name_gives_back_what_was_handed_in(cast, sara):
    exam = cast.assign("exam")
    hand_in(sara.start(exam), exam)
    extend(cast, exam, "everyone", minutes="15")
    assert not is_answerable(sara.open(question(exam)))
    extend(cast, exam, sara, minutes="5")
    assert seconds_left(sara, exam) == 110 * MINUTE


def test_a_new_due_time_lets_in_someone_who_missed_it(cast, sara, karim, clock):
    homework = cast.assign(due_at=at("10:00"))
    clock("09:00", day=3)
    extend(cast, homework, "group:A", until="2026-03-04T10:00")
    assert (is_answerable(sara.start(homework)), is_answerable(karim.start(homework))) == (True, False)


def test_moving_the_exam_keeps_a_students_extra_minutes(cast, sara, clock):
    exam = cast.assign("exam", due_at=at("10:30"))
    extend(cast, exam, sara, minutes="30")
    extend(cast, exam, "everyone", until="2026-03-03T10:30")
    clock("09:00", day=3)
    assert seconds_left(sara.start(exam), exam) == 120 * MINUTE


def test_a_double_click_gives_the_minutes_once(cast, sara):
    exam = cast.assign("exam")
    extend(cast, exam, "everyone", minutes="15")
    extend(cast, exam, "everyone", minutes="15")
    assert seconds_left(sara.start(exam), exam) == 105 * MINUTE


def test_extra_minutes_are_real_minutes_across_a_clock_change(cast, sara):
    """Kyiv goes from 03:00 to 04:00 on 29 March 2026. 02:30 there is 00:30 UTC."""
    homework = cast.assign(due_at=at("10:00"))
    cast.course.time_zone = "Europe/Kyiv"
    cast.course.save()
    extend(cast, homework, sara, minutes="120")
    sara.start(homework)
    settings = cast.instructor.open(address(homework, "settings"))
    settings.post(settings.path, due_at="2026-03-29T02:30", feedback="at-once", solutions="never")
    assert Sitting.objects.get().ends_at == at("02:30", day=29)


@pytest.mark.parametrize(
    ("terms", "fault"),
    [
        ({}, "Give a new due time or extra minutes"),
        ({"minutes": "1.5"}, "whole number"),
        ({"minutes": "soon"}, "Type a number"),
        ({"minutes": "-5"}, "greater than or equal to 1"),
        ({"until": "2026-03-02T09:30"}, "after the present due time"),
        ({"until": "1404-12-20T09:30"}, "Gregorian"),
        ({"minutes": "5", "whom": "student:999"}, "valid choice"),
    ],
)
def test_a_bad_extension_is_explained_and_the_reason_is_kept(cast, terms, fault):
    page = extend(cast, cast.assign(due_at=at("10:00")), **{"whom": "everyone", "reason": "Power cut"} | terms)
    assert fault in page.text
    assert (page.fields["reason"], Extension.objects.count()) == ("Power cut", 0)


def test_an_extension_that_could_change_nothing_is_refused(cast):
    assert "nothing to extend" in extend(cast, cast.assign(), "everyone", minutes="5").text
