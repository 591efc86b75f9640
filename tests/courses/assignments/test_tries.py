"""Checks and what they cost. The brake's two parts are worth 5 points each."""

import pytest

from courses.models import Attempt, Submission
from tests.courses.assignments.day import at, is_answerable, points, question, tries_left, type_in


def test_right_answers_earn_the_points_and_end_the_question(cast, sara):
    sara.start(cast.assign()).press("check", **sara.work_out())
    assert sara.verdicts == ["correct", "correct"]
    assert "Points: 10 of 10" in sara.text
    assert not is_answerable(sara)


def test_the_best_try_counts(cast, sara):
    homework = cast.assign()
    sara.start(homework).press("check", T=sara.work_out()["T"]).press("check", T="1 N*m")
    assert (points(sara, homework), tries_left(sara)) == (5, 3)


def test_nothing_counts_after_the_last_try(cast, sara, clock):
    homework = cast.assign(tries=2, due_at=at("12:00"))
    stale = sara.start(homework).another_tab()
    sara.press("check", T="1 N*m").press("check", T="2 N*m")
    assert not is_answerable(sara)
    stale.press("check", **stale.work_out())
    clock("12:00")
    assert points(sara, homework) == 0


def test_an_unreadable_part_costs_no_try_and_tells_nothing_of_the_rest(cast, sara):
    homework = cast.assign()
    sara.start(homework).press("check", T=sara.work_out()["T"], P="47")
    assert (sara.verdicts, tries_left(sara), points(sara, homework)) == (["invalid"], 5, 0)


def test_an_empty_check_costs_no_try(cast, sara):
    sara.start(cast.assign()).press("check", T="  ")
    assert "Answer at least one part" in sara.text
    assert tries_left(sara) == 5


@pytest.mark.parametrize("settings", [{}, {"tries": 1}, {"new_numbers_on_retry": True}])
def test_a_double_click_is_one_try_and_raises_no_alarm(cast, sara, settings):
    second_click = sara.start(cast.assign(**settings)).another_tab()
    sara.press("check", T="1 N*m")
    second_click.press("check", T="1 N*m")
    assert Submission.objects.count() == 1
    assert second_click.verdicts == ["incorrect"]
    assert "so this was not saved" not in second_click.text


@pytest.mark.parametrize("again", ["1 N*m", " 1 N·m", "١ N m"])
def test_going_back_to_an_earlier_answer_costs_no_try(cast, sara, again):
    sara.start(cast.assign()).press("check", T="1 N*m").press("check", T="2 N*m").press("check", T=again)
    assert (sara.verdicts, tries_left(sara)) == (["incorrect"], 3)


def test_an_older_tab_does_not_wipe_what_a_newer_one_saved(cast, sara):
    older = sara.start(cast.assign()).another_tab()
    type_in(sara, T=sara.work_out()["T"])
    assert older.press("check", P=sara.work_out()["P"]).verdicts == ["correct", "correct"]


def test_a_stale_tab_cannot_change_a_solved_question_and_gets_its_text_back(cast, sara):
    stale = sara.start(cast.assign()).another_tab()
    sara.press("check", **sara.work_out())
    assert type_in(stale, T="1 N*m").status_code == 409
    stale.press("check", T="12345 N*m")
    assert "not saved: \u206812345 N*m" in stale.text
    assert stale.verdicts == ["correct", "correct"]


def test_a_retry_has_new_numbers_and_the_tries_are_shared(cast, sara):
    homework = cast.assign(new_numbers_on_retry=True)
    first = sara.start(homework).statement
    assert not is_answerable(sara.press("check", T="1 N*m"))
    sara.press("new")
    assert (sara.statement != first, sara.fields["answer-T"], tries_left(sara)) == (True, "", 4)
    sara.press("check", **sara.work_out())
    assert points(sara, homework) == 10


def test_new_numbers_come_only_once_for_each_try(cast, sara):
    sara.start(cast.assign(new_numbers_on_retry=True)).press("new")
    assert Attempt.objects.count() == 1
    second_click = sara.press("check", T="1 N*m").another_tab()
    sara.press("new")
    second_click.press("new")
    assert Attempt.objects.count() == 2


def test_answers_to_old_numbers_are_not_marked_against_new_ones(cast, sara):
    stale = sara.start(cast.assign(new_numbers_on_retry=True)).another_tab()
    sara.press("check", T="1 N*m").press("new")
    stale.press("check", T="2 N*m")
    assert (tries_left(stale), stale.fields["answer-T"]) == (4, "")


def test_students_have_their_own_numbers_and_keep_them(cast, sara, karim):
    homework = cast.assign(questions=3)

    def numbers(person):
        person.start(homework)
        return [person.open(question(homework, number)).statement for number in (1, 2, 3)]

    assert numbers(sara) == numbers(sara) != numbers(karim)


def test_a_printed_unit_belongs_to_a_bare_number_and_a_typed_one_wins(cast, sara):
    right = sara.start(cast.assign(prints_units=True)).work_out()
    assert '<span class="quantity">kW</span>' in sara.html
    sara.press("check", T=right["T"].split()[0], P=f"{float(right['P'].split()[0]) * 1000} W")
    assert sara.verdicts == ["correct", "correct"]


def test_a_unit_printed_later_applies_to_the_number_already_in_the_box(cast, sara):
    homework = cast.assign()
    assert sara.start(homework).press("check", T=sara.work_out()["T"].split()[0]).verdicts == ["invalid"]
    cast.course.assignments.update(prints_units=True)
    assert sara.open(sara.path).press("check").verdicts == ["correct"]


@pytest.mark.parametrize(
    "text", ["\0", "9" * 100_000, "<script>", "1e999 N*m", "\u202e1"], ids=lambda text: ascii(text[:9])
)
def test_strange_text_is_no_server_error(cast, sara, text):
    sara.start(cast.assign())
    assert type_in(sara, T=text).status_code == 200
    assert sara.press("check", T=text).response.status_code == 200
    assert "<script>" not in sara.html
