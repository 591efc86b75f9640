"""
A term of random actions by an instructor and three students. Each action checks that the marks which it changed are
those that it announced, and notes what was typed.
"""

import random
import re
from datetime import timedelta

import pytest
from django.utils import timezone

from courses.models import Assignment, Draft, Extension, Paper, Submission, Transcript, Work
from tests.courses.assignments.day import address, at, change_state, extend, hand_in, is_answerable, send, type_in
from tests.courses.authoring import desk
from tests.courses.cast import Person
from tests.courses.marks import steps
from tests.courses.paper.pile import Pile
from tests.courses.regrading.corrections import apply, run_worker

STATES = ["publish"] * 4 + ["release"] * 3 + ["open-online"] * 2 + ["hide", "withhold", "close-online"]


class Term:
    def __init__(self, cast, draft, time_machine, seed):
        self.cast, self.draft, self.time_machine, self.chance = cast, draft, time_machine, random.Random(seed)
        self.students = [cast.student, cast.classmate, Person("nadia", cast.course, group="A")]
        late = {"due_at": at("11:00"), "closes_at": at("18:00"), "late_penalty": 20}
        self.assignments = [cast.assign(questions=2, **late), cast.assign("exam", questions=2, due_at=at("18:00"))]
        self.sheets = []
        self.submitted = set()  # Every text that a student's check was acknowledged for.
        self.drafts = {}  # The latest text typed online, by attempt.
        self.transcribed = set()  # Every text that was saved from a sheet.
        self.cells = {}  # The grid's unsaved texts, by their box's name.

    def step(self):
        """Does one action, and returns its name."""
        actions = [self.answer] * 6 + [self.enter] * 5 + [self.print, self.regrade, self.set_state, self.wait] * 2
        actions += [self.publish, self.reword, self.remove, self.add, self.void, self.set_points, self.set_penalty]
        actions += [self.extend, self.withdraw, self.override, self.hand_in, self.type_cell, self.discard]
        actions += [self.delete_and_restore, self.copy]
        action = self.chance.choice(actions)
        self.assignment = Assignment.objects.get(pk=self.chance.choice(self.assignments).pk)
        self.student = self.chance.choice(self.students)
        self.item = self.chance.choice(list(self.assignment.items.all()))
        self.before, self.points_before = self.marks(), self.points()
        action()
        return action.__name__

    # The marks, read from the tables with none of the product's arithmetic.

    def points(self):
        works = Work.objects.filter(sitting__member__in=[student.member for student in self.students])
        return {
            work.pk: (work, round(work.item.points * (work.score if work.override is None else work.override), 6))
            for work in works.select_related("item", "sitting__member")
        }

    def marks(self):
        earned = {}
        for work, points in self.points().values():
            whose = work.sitting.member.name, work.sitting.assignment_id
            earned[whose] = earned.get(whose, 0) + (0 if work.item.is_void else points)
        possible = {each.pk: sum(item.points for item in each.items.filter(is_void=False)) for each in self.assignments}
        return {whose: (points, possible[whose[1]]) for whose, points in earned.items()}

    def moved(self):
        """How each share of an assignment has changed during the present action."""

        def share(mark):
            return mark[0] / mark[1] if mark and mark[1] else 0

        after = self.marks()
        moves = {whose: share(after.get(whose)) - share(self.before.get(whose)) for whose in after | self.before}
        return {whose: move for whose, move in moves.items() if abs(move) > 1e-6}

    def expect_as_announced(self, page):
        said = re.search(r"Marks that rose: (\d+). Marks that fell: (\d+)", page.text)
        moves = self.moved().values()
        assert [sum(move > 0 for move in moves), sum(move < 0 for move in moves)] == [
            int(count) for count in (said.groups() if said else (0, 0))
        ]

    def expect_asked_first(self, page):
        if "This lowers marks" in page.text:
            assert self.marks() == self.before
            self.expect_as_announced(steps.confirm(page))
        else:
            assert all(move > 0 for move in self.moved().values())
            self.expect_as_announced(page)

    def expect_only_the_student(self):
        assert set(self.moved()) <= {(self.student.user.name, self.assignment.pk)}

    def expect_no_change(self):
        assert self.marks() == self.before

    # Students.

    def answer(self):
        page = self.student.start(self.assignment).open(address(self.assignment, f"questions/{self.item.pk}"))
        if page.response.status_code == 200 and is_answerable(page):
            answers, attempt = page.work_out(self.chance.choice([1, 1, 2, 3])), int(page.fields["attempt"])
            if self.chance.random() < 0.3:
                assert type_in(page, **answers).status_code == 200
            else:
                assert "so this was not saved" not in page.press("check", **answers).text
                self.submitted.add(answers["T"])
            self.drafts[attempt] = answers["T"]
        self.expect_only_the_student()

    def hand_in(self):
        hand_in(self.student, self.assignment)
        self.expect_only_the_student()

    def wait(self):
        """Drafts are marked when time runs out, as the cover page says."""
        drafts = Draft.objects.filter(attempt__work__sitting__finished_at=None)
        writing = set(drafts.values_list("attempt__work__sitting__member__name", "attempt__work__item__assignment"))
        self.time_machine.move_to(timezone.now() + timedelta(minutes=self.chance.choice([20, 100])), tick=False)
        run_worker()
        assert set(self.moved()) <= writing

    # Paper.

    def print(self):
        answered = self.chance.choice(["paper", "either"])
        page = send(self.cast.instructor, address(self.assignment, "paper"), afresh="on", answered=answered, spares=0)
        if re.fullmatch(r"/en/paper/\d+/", page.path):
            pile = Pile(page, page.path)
            keys = re.findall(r"(\d{3}-\d{3}-\d{3})(.*?)(?=\d{3}-\d{3}-\d{3}|$)", pile.open("key/").text)
            for code, key in keys:
                answers = [
                    " ".join(pair) for pair in re.findall(r"(\d[\d.]*) (N·m|kW)", re.sub(r"(?<=\d) (?=\d)", "", key))
                ]
                self.sheets.append({"pile": pile, "code": code, "key": answers, "texts": {}, "of": self.assignment.pk})
        self.expect_no_change()

    def enter(self):
        if not self.sheets:
            self.print()
            return
        sheet = self.chance.choice(self.sheets)
        is_perfect = self.chance.random() < 0.5
        texts = {str(box): text for box, text in enumerate(sheet["key"], start=1)}
        if not is_perfect:
            boxes = self.chance.sample(sorted(texts), self.chance.randint(1, len(texts)))
            texts = {box: self.chance.choice([texts[box], f"{self.chance.randint(1, 9)} N*m", "(("]) for box in boxes}
        preview = sheet["pile"].upload(f"Code,{','.join(texts)}\n{sheet['code']},{','.join(texts.values())}")
        notes = preview.text
        promised = {(name, sheet["of"]): mark for name, mark in steps.previewed(preview).items()}
        self.expect_no_change()
        sheet["pile"].save()
        assert set(self.moved()) <= set(promised)
        for whose, mark in promised.items():
            assert self.marks().get(whose, (0, mark[1])) == approx(mark)
            for other in (other for other in self.sheets if other is not sheet):
                if f"It replaces this student’s other sheet, \u2066{other['code']}" in notes:
                    other["texts"] = {}
            sheet["texts"] |= texts
            self.transcribed |= set(texts.values())
            if is_perfect and not sheet.get("is_regraded"):
                questions = Paper.objects.get(code=sheet["code"].replace("-", "")).questions.exclude(attempt=None)
                marked = Submission.objects.filter(attempt__paper_question__in=questions)
                assert {submission.markings.earliest("pk").score for submission in marked} <= {1}

    def type_cell(self):
        if self.sheets:
            sheet = self.chance.choice(self.sheets)
            name, text = sheet["code"].replace("-", "") + "-1", f"{self.chance.randint(10, 99)} N*m"
            grid = sheet["pile"].open("grid/")
            grid.post(grid.path, **{name: text}, to=sheet["pile"].path)
            self.cells[name] = (sheet["pile"], text)
        self.expect_no_change()

    def discard(self):
        if self.sheets:
            undo = self.chance.choice([{}, {"undo": ""}])
            send(self.cast.instructor, self.chance.choice(self.sheets)["pile"].path + "discard/", **undo)
        self.expect_no_change()

    # Exercises.

    def publish(self):
        steps.publish_formula(self.cast, self.draft, self.chance.randint(1, 3))
        self.expect_no_change()

    def reword(self):
        page = self.cast.instructor.open(f"/en/corrections/{self.item.assigned_exercises.get().pk}/wording/")
        desk.save(page, **{"text-title": f"Brake {self.chance.choice('ABC')}"})
        self.expect_no_change()

    def regrade(self):
        path = f"/en/corrections/{self.item.assigned_exercises.get().pk}/"
        page = self.cast.instructor.open(path)
        if self.chance.random() < 0.5:
            del page.fields["spares_told"]
        formula = {"is-T": f"{self.chance.randint(1, 3)}*n*mu*W*(r_o + r_i)/2"}
        path = page.post(path, **({"use_newest": "on"} if "use_newest" in page.html else formula)).path
        run_worker()
        said = re.search(r"Marks that rise: (\d+). Marks that fall: (\d+)", page.open(path).text)
        self.expect_no_change()
        assert "Applied" in apply(self.cast).text
        moves = [points - self.points_before[pk][1] for pk, (_work, points) in self.points().items()]
        assert (sum(move > 0 for move in moves), sum(move < 0 for move in moves)) == tuple(map(int, said.groups()))
        for sheet in self.sheets:
            sheet["is_regraded"] = sheet.get("is_regraded") or sheet["of"] == self.assignment.pk

    # Assignments.

    def remove(self):
        if self.assignment.items.count() > 1:
            self.expect_as_announced(steps.change_item(self.cast, self.item, "remove"))

    def add(self):
        if self.assignment.items.count() < 4:
            self.expect_asked_first(steps.add_question(self.cast, self.assignment))

    def void(self):
        self.expect_as_announced(steps.change_item(self.cast, self.item, "count" if self.item.is_void else "void"))

    def set_points(self):
        self.expect_as_announced(steps.change_item(self.cast, self.item, "points", points=self.chance.randint(1, 20)))

    def set_penalty(self):
        terms = {"closes_at": "2026-03-02T18:00", "due_at": f"2026-03-02T{self.chance.randint(10, 17)}:00"}
        penalty = str(self.chance.choice([0, 20, 50]))
        self.expect_asked_first(steps.change_settings(self.cast, self.assignment, **terms, late_penalty=penalty))
        self.after_new_times()

    def extend(self):
        whom = self.chance.choice([self.student, "group:A", "everyone"])
        terms = self.chance.choice([{"minutes": 60}, {"until": "2026-03-02T20:00"}])
        self.expect_as_announced(extend(self.cast, self.assignment, whom, **terms))

    def withdraw(self):
        if granted := list(Extension.with_withdrawn.filter(assignment=self.assignment).order_by("pk")):
            extension = self.chance.choice(granted)
            path = address(self.assignment, f"extensions/{extension.pk}/withdraw")
            self.expect_as_announced(
                send(self.cast.instructor, path, **({"undo": ""} if extension.withdrawn_at else {}))
            )
            self.after_new_times()

    def after_new_times(self):
        """An earlier end may have come already."""
        self.before = self.marks()
        self.wait()

    def override(self):
        path = address(self.assignment, f"class/{self.student.member.pk}")
        send(self.cast.instructor, path)
        work = Work.objects.get(sitting__member=self.student.member, item=self.item)
        send(self.cast.instructor, f"/en/work/{work.pk}/", points=self.chance.choice(["", "0", "1"]), reason="Seen")
        self.expect_only_the_student()

    def set_state(self):
        change_state(self.cast, self.assignment, self.chance.choice(STATES))
        self.expect_no_change()

    def delete_and_restore(self):
        change_state(self.cast, self.assignment, "hide")
        change_state(self.cast, self.assignment, "delete")
        send(self.cast.instructor, address(self.assignment, "restore"))
        change_state(self.cast, self.assignment, "publish")
        self.expect_no_change()

    def copy(self):
        send(self.cast.instructor, f"/en/courses/{self.cast.course.pk}/copy/", name=self.chance.random(), weeks=26)
        self.expect_no_change()

    # What holds after every action.

    def check_that_all_pages_agree(self):
        marks = self.marks()
        published = list(self.cast.course.assignments.filter(is_published=True).order_by("pk"))
        table = steps.gradebook(self.cast)
        assert table == (steps.exported(self.cast) if published else {})
        for student in self.students if published else []:
            for assignment, (earned, possible) in zip(published, table[student.user.name], strict=True):
                stored = marks.get((student.user.name, assignment.pk), (0, possible))
                assert (earned or 0, possible) == approx(stored)
                if student is self.student:
                    assert steps.own_total(student, assignment) in (None, (earned, possible))
        assert self.marks() == marks

    def check_that_nothing_typed_is_gone(self):
        stored = {
            answers["T"]["text"] for answers in Submission.objects.values_list("answers", flat=True) if "T" in answers
        }
        assert self.submitted <= stored
        saved = dict(Draft.objects.filter(attempt__in=self.drafts).values_list("attempt", "answers__T__text"))
        assert saved == self.drafts
        assert self.transcribed <= {text for row in Transcript.objects.all() for text in row.texts.values()}
        entered = dict(Paper.objects.values_list("code", "texts"))
        assert all(entered[sheet["code"].replace("-", "")] == sheet["texts"] for sheet in self.sheets)
        for name, (pile, text) in list(self.cells.items())[-1:]:
            assert pile.open("grid/").fields[name] == text


def approx(mark):
    """As shown: to two decimals."""
    return pytest.approx(mark, abs=0.00501)
