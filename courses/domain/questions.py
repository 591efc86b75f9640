"""The rules of one question in a sitting. Whatever changes it runs under the sitting's lock."""

import secrets
from collections.abc import Mapping
from datetime import datetime
from functools import cached_property

from django.db import transaction
from django.utils import timezone

from courses import prepared
from courses.domain import drafts, lookups, scoring
from courses.domain.drafts import Answers
from courses.domain.schedule import Schedule
from courses.engine.exercises import deal
from courses.engine.marking import NO_UNIT, Finding, Status
from courses.models import Attempt, Draft, Marking, Review, Submission, Work

_DEALS_FOR_OTHER_NUMBERS = 8


class QuestionState:
    def __init__(self, work: Work, schedule: Schedule, latest: list[Attempt] | None = None) -> None:
        """`latest` is the last attempt, or is empty, if the caller has looked it up."""
        self.work, self.sitting = work, work.sitting
        self.schedule, self.assignment = schedule, schedule.assignment
        latest = lookups.last_attempt_at(work.pk) if latest is None else latest
        self.attempt = latest[0] if latest else self._deal(None)
        self.saved_draft: Draft | None = getattr(self.attempt, "draft", None)
        self._ahead: tuple[Answers, dict[str, Finding]] = {}, {}

    @property
    def draft(self) -> Answers:
        return self.saved_draft.answers if self.saved_draft else {}

    @cached_property
    def markings(self) -> list[Marking]:
        """The one in force for each submission, in order."""
        return list({marking.submission_id: marking for marking in lookups.markings_in_force(self.work.pk)}.values())

    @property
    def marked(self) -> list[Marking]:
        """Those on the present numbers that count."""
        own = (marking for marking in self.markings if marking.submission.attempt_id == self.attempt.pk)
        return [marking for marking in own if marking.submission.kind != Submission.Kind.UNREAD]

    @property
    def is_unread(self) -> bool:
        """Whether the answers on the page were sent, and could not all be read."""
        last = self._last_marking
        return last is not None and last.submission.answers == self.draft and bool(_unreadable(last.found))

    @property
    def is_sent(self) -> bool:
        return bool(self.marked) and self.marked[-1].submission.answers == self.draft

    @property
    def shows_feedback(self) -> bool:
        return self.schedule.shows_feedback(self.sitting)

    @property
    def findings(self) -> dict[str, Finding]:
        """Those that the student may see."""
        found = drafts.still_standing(self.marked[-1], self.draft) if self.shows_feedback and self.marked else {}
        return found | (_unreadable(self._last_marking.found) if self._last_marking and self.is_unread else {})

    @property
    def tries_left(self) -> int | None:
        if not (self.assignment.tries and self.assignment.is_marked_at_once):
            return None
        used = sum(marking.submission.kind == Submission.Kind.TRY for marking in self.markings)
        return max(0, self.assignment.tries - used)

    @property
    def is_solved(self) -> bool:
        return self.assignment.is_marked_at_once and any(marking.score >= scoring.FULL for marking in self.markings)

    @property
    def is_done(self) -> bool:
        return self._is_spent or self.work.item.is_void or not self.sitting.is_running

    @property
    def awaits_new_numbers(self) -> bool:
        return self._renews and bool(self.marked) and not self.is_done

    @property
    def takes_answers(self) -> bool:
        return not (self.is_done or self.awaits_new_numbers or self.is_archived)

    @property
    def is_archived(self) -> bool:
        return self.assignment.course.is_archived

    @property
    def is_penalized(self) -> bool:
        return bool(self.assignment.late_penalty) and self._is_late(timezone.now())

    @property
    def offers_solution(self) -> bool:
        return self.schedule.offers_solution(self.sitting, is_done=self.is_done)

    @property
    def shows_solution(self) -> bool:
        """An archived course has no buttons to open it with."""
        is_open = self.attempt.solution_opened_at is not None or (self.is_archived and self.is_done)
        return self.offers_solution and is_open

    @property
    def printed_units(self) -> dict[str, str]:
        definition = self.attempt.version.definition
        measured = (name for name, answer in definition.answers.items() if answer.is_quantity)
        units = {name: definition.units[name] for name in measured} if self.assignment.prints_units else {}
        return {name: str(unit) for name, unit in units.items() if unit != NO_UNIT}

    def save_draft(self, texts: Mapping[str, str], language: str) -> None:
        answers = drafts.merged(self.draft, texts, language, self.printed_units)
        if self.takes_answers and answers != self.draft:
            self._keep_what_was_on_time()
            is_first, self.saved_draft = (
                self.saved_draft is None,
                Draft(attempt=self.attempt, answers=answers, saved_at=timezone.now()),
            )
            if is_first:
                prepared.insert(self.saved_draft)
            else:
                prepared.update(self.saved_draft, "answers", "saved_at")

    def mark_ahead(self, texts: Mapping[str, str], language: str) -> None:
        """Reads and works out what `submit` will need once these texts are saved."""
        answers = drafts.merged(self.draft, texts, language, self.printed_units)
        if self.takes_answers and all(each.submission.answers != answers for each in self.marked[-1:]):
            self._ahead = answers, drafts.mark(self.attempt.variant, answers)

    def submit(self) -> None:
        """Uses a try only if all of the draft can be read and is new."""
        if not (self.takes_answers and self.draft) or self.is_sent or self.is_unread:
            return
        findings = self._ahead[1] if self._ahead[0] == self.draft else drafts.mark(self.attempt.variant, self.draft)
        if unreadable := _unreadable(findings):
            self._record(Submission.Kind.UNREAD, unreadable)
        else:
            is_repeat = any(_reads_as(findings, each) for each in self.marked)
            self._record(Submission.Kind.REPEAT if is_repeat else Submission.Kind.TRY, findings)

    def mark_last_draft(self) -> None:
        """At the end of the sitting. What could not be read goes to the review queue."""
        if self._is_spent:
            return
        if not (self._renews and self.marked):
            self._mark_draft()
        if self.marked and _unreadable(self.marked[-1].found):
            Review.objects.get_or_create(work=self.work, message="", replied_at=None)

    def deal_again(self) -> None:
        if self.awaits_new_numbers:
            self.attempt, self.saved_draft = self._deal(self.attempt), None

    def open_solution(self) -> None:
        if self.offers_solution and self.attempt.solution_opened_at is None:
            self.attempt.solution_opened_at = timezone.now()
            self.attempt.save(update_fields=["solution_opened_at"])

    @property
    def _last_marking(self) -> Marking | None:
        """An exam's page needs no other."""
        known = self.markings if self.assignment.is_marked_at_once or "markings" in self.__dict__ else self._only_last
        return known[-1] if known else None

    @cached_property
    def _only_last(self) -> list[Marking]:
        return lookups.last_marking(self.work.pk) if self.draft else []

    @property
    def _is_spent(self) -> bool:
        return self.is_solved or self.tries_left == 0 or self.attempt.solution_opened_at is not None

    @property
    def _renews(self) -> bool:
        return self.assignment.new_numbers_on_retry and self.assignment.is_marked_at_once

    def _is_late(self, moment: datetime) -> bool:
        return self.schedule.is_late(self.sitting.member, moment)

    def _keep_what_was_on_time(self) -> None:
        """Where saving is all that a student need do, one late edit must not make the other parts late too."""
        is_on_time = self.saved_draft is not None and not self._is_late(self.saved_draft.saved_at)
        if is_on_time and self._is_late(timezone.now()) and not self.assignment.is_marked_at_once:
            self._mark_draft()

    def _mark_draft(self) -> None:
        if (self.draft or self.marked) and not self.is_sent:
            self._record(Submission.Kind.DRAFT, drafts.mark(self.attempt.variant, self.draft))

    def _record(self, kind: str, findings: Mapping[str, Finding]) -> None:
        """It dates from when it was saved, so pressing the button late costs no more than leaving it unpressed."""
        known, moment = self.markings, self.saved_draft.saved_at if self.saved_draft else timezone.now()
        marking = drafts.unsaved_marking(self.attempt.version, findings)
        submission = Submission(attempt=self.attempt, kind=kind, answers=self.draft, created_at=moment)
        prepared.insert(submission)
        marking.submission = submission
        prepared.insert(marking)
        known.append(marking)
        if kind != Submission.Kind.UNREAD:
            scoring.rescore_one(self.schedule, self.work, known)

    def _deal(self, previous: Attempt | None) -> Attempt:
        """The numbers are drawn before the lock is taken, and again only if a regrade came between."""
        if not Work.assigned_exercise.is_cached(self.work):
            (self.work.assigned_exercise,) = lookups.assigned_exercise(self.work.assigned_exercise_id)
        version = self.work.assigned_exercise.version
        for _deal in range(_DEALS_FOR_OTHER_NUMBERS):
            variant = deal(version.definition, secrets.randbits(56))
            if previous is None or variant.stored != previous.given:
                break
        number = previous.number + 1 if previous else 1
        attempt = Attempt(work=self.work, exercise_id=version.exercise_id, version=version, number=number)
        attempt.seed, attempt.given = variant.seed, variant.stored
        with transaction.atomic():
            lookups.lock_sitting(self.sitting.member.user_id, self.assignment.pk)
            for latest in lookups.last_attempt_at(self.work.pk):
                if latest.number >= number:
                    return latest
            if lookups.assigned_exercise_at_version(self.work.assigned_exercise_id, version.pk):
                prepared.insert(attempt)
                attempt._state.fields_cache["draft"] = None  # So that none is looked for.
                return attempt
        (self.work.assigned_exercise,) = lookups.assigned_exercise(self.work.assigned_exercise_id)
        return self._deal(previous)


def _unreadable(findings: Mapping[str, Finding]) -> dict[str, Finding]:
    return {name: finding for name, finding in findings.items() if finding.status is Status.INVALID}


def _reads_as(findings: Mapping[str, Finding], earlier: Marking) -> bool:
    stored = earlier.findings
    return all(
        name in stored and Finding.from_json(stored[name]).reading == findings[name].reading for name in findings
    )
