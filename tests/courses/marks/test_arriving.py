"""An answer is judged by when it reached the server, however long it then waited."""

import pytest

from courses.domain import jobs, sittings
from courses.web.arrival import ARRIVAL_KEY
from courses.web.lanes import LANE_HEADER, LANE_KEY
from tests.courses.assignments.day import address, at, points
from tests.courses.paper.pile import Pile


def arrive(tab, action, time, answers, **headers):
    typed = {f"answer-{name}": text for name, text in answers.items()}
    return tab.client.post(f"{tab.path}{action}/", tab.fields | typed, headers=headers, **{ARRIVAL_KEY: at(time)})


@pytest.mark.parametrize("is_closed", [False, True])
@pytest.mark.parametrize("action", ["check", "preview", "leave"])
@pytest.mark.parametrize(("time", "expected"), [("10:29:56", 10), ("10:30:01", 0)])
def test_an_answer_sent_before_the_end_counts_after_a_wait(cast, sara, clock, action, is_closed, time, expected):
    exam = cast.assign("exam")
    right = sara.start(exam).work_out()
    clock("10:30:39")
    if is_closed:
        jobs.run_due_work()
    arrive(sara, action, time, right)
    assert points(sara, exam) == expected


def test_a_wait_makes_no_answer_late(cast, sara, clock):
    homework = cast.assign(due_at=at("10:00"), closes_at=at("12:00"), late_penalty=50)
    right = sara.start(homework).work_out()
    clock("10:00:39")
    arrive(sara, "check", "09:59:56", right)
    assert points(sara, homework) == 10


def test_a_draft_that_was_overtaken_does_not_undo_a_later_answer(cast, sara, clock):
    exam = cast.assign("exam")
    right = sara.start(exam).work_out()
    clock("09:10")
    arrive(sara, "check", "09:09:59", right)
    assert arrive(sara, "preview", "09:09:58", {"T": "1"}, Accept="application/json").json() == {"again": True}
    clock("11:00")
    assert points(sara, exam) == 10


def test_in_a_full_hall_the_page_shows_no_mark_until_the_drafts_are_marked(cast, sara, clock, monkeypatch):
    monkeypatch.setattr(sittings, "_A_HALL", 0)
    quiz = cast.assign(time_limit=10)
    arrive(sara.start(quiz), "preview", "09:00", sara.work_out())
    clock("09:11")
    assert "Total" not in sara.open(address(quiz, "cover")).text
    jobs.run_due_work()
    assert "Total: 10 of 10" in sara.open(address(quiz, "cover")).text


def test_making_and_printing_sheets_leaves_the_students_thread_before_it_does_anything(cast):
    exam = cast.assign("exam")
    pile = Pile.of(cast, exam)
    pages = [pile.path + page for page in ("sheets/", "key/", "solutions/", "answers.xlsx", "grid/", "results/")]
    replies = [cast.instructor.client.get(path, **{LANE_KEY: "students"}) for path in pages]
    replies.append(cast.instructor.client.post(address(exam, "paper"), {"afresh": "on"}, **{LANE_KEY: "students"}))
    assert {reply.get(LANE_HEADER) for reply in replies} == {"long"}
    assert exam.paper_sets.count() == 1
