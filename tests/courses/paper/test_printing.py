import re

import pytest

from courses.domain import assignments
from courses.domain.builtin import publish_builtin
from courses.models import Assignment, Attempt, PaperQuestion, Sitting
from tests.courses.cast import Person
from tests.courses.paper.pile import FAN, Pile, earned
from tests.samples import edited


def test_each_student_has_a_sheet_in_their_own_language_and_direction(cast):
    type(cast.student.user).objects.filter(username="sara").update(language="fa")
    sara, karim, spare = Pile.of(cast, cast.assign("exam")).sheets
    assert sara.html.startswith(' lang="fa" dir="rtl"')
    assert ["کد برگه" in sheet.text for sheet in (sara, karim, spare)] == [True, False, False]
    assert ("Karim" in karim.text, "Full name:" in spare.text) == (True, True)


def test_printing_again_gives_the_same_sheets_and_adds_only_a_newcomer(cast):
    exam = cast.assign("exam")
    before = [sheet.text for sheet in Pile.of(cast, exam).sheets]
    Person("zoya", cast.course, group="C")
    after = [sheet.text for sheet in Pile.of(cast, exam).sheets]
    assert "Zoya" in after.pop(2)
    assert after == before


def test_printing_starts_no_clock_and_the_numbers_online_are_dealt_apart(cast):
    exam = cast.assign("exam")
    Pile.of(cast, exam, answered="either")
    assert (Sitting.objects.count(), Attempt.objects.count()) == (0, 0)
    cast.student.start(exam)
    assert not PaperQuestion.objects.filter(seed=Attempt.objects.get().seed).exists()


def test_the_key_and_the_solutions_are_apart_from_the_sheets(cast):
    pile = Pile.of(cast, cast.assign("exam"))
    sara = pile.sheets[0]
    key = re.search(rf"{sara.code}.*?T = ([\d.]+)", pile.open("key/").text)[1]
    assert float(key) == pytest.approx(sara.numbers()[0], rel=1e-3)
    assert "With even wear" in pile.open("solutions/").text
    assert ("With even wear" in sara.text, f"{key} N·m" in sara.text) == (False, False)


def test_a_choice_is_answered_by_the_number_printed_beside_it(cast):
    cast.exercise = publish_builtin(edited(FAN))
    pile = Pile.of(cast, cast.assign("exam"))
    sara = pile.sheets[0]
    number = re.search(r"\((\d)\)forced", sara.text)[1]
    assert f"({number}) forced" in pile.open(f"key/?code={sara.code}").text
    assert pile.type(sara, "", "", number).verdicts == ["correct"]
    assert pile.type(sara, "", "", str(3 - int(number))).verdicts == ["incorrect"]
    assert "from 1 to 2" in pile.type(sara, "", "", "3").text


def test_old_sheets_are_still_marked_by_their_own_boxes_after_the_questions_change(cast):
    exam = cast.assign("exam")
    old = Pile.of(cast, exam)
    sara, item = old.sheets[0], exam.items.get()
    assignments.add_questions(exam, [cast.exercise], 5, None)
    assignments.move_up(exam.items.last())
    assert "has changed" in old.open().text
    new = Pile.of(cast, exam)
    assert (new.sheets[0].code != sara.code, old.sheets[0].text) == (True, sara.text)
    new.enter(sara.row())
    assert (earned(cast.student), item.works.get().score) == (10, 1)


def test_exercises_are_printed_and_marked_with_no_course(cast):
    pile = Pile.make(cast.other_instructor, "/en/paper/", title="Quiz", exercises="disc-brake", spares=3, language="en")
    first, _second, _third = pile.sheets
    page = pile.enter(f"Name,Code,T,P\nAnn Lee,{first.row(0.5)}")
    assert re.search(rf"Ann Lee {first.code} 5 of 10", page.text)
    assert "Both faces" in pile.open("results/").text
    assert (Assignment.objects.count(), cast.instructor.open(pile.path).response.status_code) == (0, 404)


def test_exercises_printed_for_a_course_become_its_hidden_exam(cast):
    form = {"title": "Quiz", "exercises": "disc-brake", "spares": 0, "language": "en", "course": cast.course.pk}
    pile = Pile.make(cast.instructor, "/en/paper/", **form)
    pile.enter(pile.sheets[1].row())
    assert (earned(cast.classmate), cast.course.assignments.get().is_published) == (10, False)
    assert "Nothing was saved" in cast.other_instructor.open("/en/paper/").post("/en/paper/", **form).text


@pytest.mark.parametrize("who", ["student", "other_instructor"])
def test_only_the_courses_staff_reach_its_sheets(cast, who):
    pile = Pile.of(cast, cast.assign("exam"))
    preview = pile.upload(pile.sheets[0].row()).path
    pages = ["", "sheets/", "key/", "solutions/", "answers.xlsx", "grid/", "upload/", "results/"]
    for path in [preview, *(pile.path + page for page in pages)]:
        assert [each.client.get(path).status_code for each in (getattr(cast, who), cast.assistant)] == [404, 200]
