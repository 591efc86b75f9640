"""Saves marked sheets. In a course they become ordinary attempts, which everything else then works on."""

from collections.abc import Iterable
from datetime import datetime

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from courses.domain import drafts, scoring, sittings
from courses.domain.papers import sheets
from courses.domain.papers.entries import Entry
from courses.domain.papers.marking import MarkedQuestion, mark_sheet
from courses.domain.schedule import Schedule
from courses.models import Attempt, Draft, Member, Paper, Review, Sitting, Submission, Transcript, User, Work


def save(entries: Iterable[Entry], by: User | None) -> int:
    """How many sheets changed. Each is a transaction of its own, so a long list holds nobody up."""
    return sum(_save(entry, by) for entry in entries if entry.is_change)


@transaction.atomic
def _save(entry: Entry, by: User | None) -> bool:
    assignment = entry.paper.paper_set.assignment
    paper = Paper.objects.select_for_update().get(pk=entry.paper.pk)
    if paper.texts == entry.texts and paper.member == entry.member and paper.holder == entry.holder:
        return False
    Transcript.objects.create(paper=paper, holder=entry.holder, texts=entry.texts, made_by=by)
    if assignment:
        schedule = Schedule(assignment)
        _withdraw(paper, schedule)
        if entry.member and entry.texts:
            for other in entry.member.papers.filter(paper_set__assignment=assignment).exclude(earned=None):
                _withdraw(other, schedule)
            _hand_in(entry, entry.member, schedule)
    if entry.texts:
        paper.member, paper.name = entry.member, "" if entry.member else entry.holder
    paper.texts, paper.earned = entry.texts, entry.earned if entry.texts else None
    paper.save()
    return True


def _withdraw(paper: Paper, schedule: Schedule) -> None:
    """
    A typing slip is no try of the student's, so its attempts go, or the best of them would still count. The transcripts
    keep what was typed. An attempt that the student went on with online stays.
    """
    own = Sitting.objects.select_for_update().filter(assignment=schedule.assignment, member=paper.member_id)
    if paper.earned is not None and (sitting := own.first()):
        for attempt in Attempt.objects.filter(paper_question__paper=paper).select_related("draft"):
            sent = list(attempt.submissions.values_list("answers", flat=True))
            if sent == [attempt.draft.answers]:
                Review.objects.filter(work=attempt.work_id, message="", replied_at=None).delete()
                attempt.delete()
        paper.questions.update(attempt=None)
        scoring.rescore(schedule, sitting.works.all())
        if not sitting.works.filter(attempts__isnull=False).exists():
            own.update(started_at=None, ends_at=None, finished_at=None, was_handed_in=False)
    paper.texts, paper.earned, paper.member = {}, None, paper.member if paper.is_named else None
    paper.save()


def _hand_in(entry: Entry, member: Member, schedule: Schedule) -> None:
    """It dates from no later than the due time, as typing it in after the exam is not the student's delay."""
    moment = min(filter(None, (timezone.now(), schedule.terms(member).due_at)))
    sitting, _created = Sitting.objects.select_for_update().get_or_create(assignment=schedule.assignment, member=member)
    sittings.finish(sitting.pk, by_student=True)
    handed_in = {"started_at": sitting.started_at or moment, "finished_at": sitting.finished_at or moment}
    Sitting.objects.filter(pk=sitting.pk).update(was_handed_in=True, **handed_in)
    questions = entry.questions
    in_force = set(schedule.assignment.assigned_exercises.values_list("pk", "version_id"))
    if any((each.question.assigned_exercise_id, each.version.pk) not in in_force for each in questions):
        # A regrade or a removal may have come between the marking and the lock.
        fresh = sheets.loaded(Paper.objects.filter(pk=entry.paper.pk)).get()
        questions = mark_sheet(fresh, {int(number): text for number, text in entry.texts.items()})
    for marked in questions:
        if marked.question.item and marked.question.assigned_exercise:
            drawn = {"assigned_exercise": marked.question.assigned_exercise}
            work, _created = sitting.works.update_or_create(item=marked.question.item, defaults=drawn)
            _submit(marked, work, moment)
    scoring.rescore(schedule, sitting.works.all())


def _submit(marked: MarkedQuestion, work: Work, moment: datetime) -> None:
    """What cannot be read is treated as at the end of an online exam: the rest counts, and it goes for review."""
    question, version = marked.question, marked.version
    number = work.attempts.aggregate(last=Max("number", default=0))["last"] + 1
    attempt = work.attempts.create(
        number=number, exercise_id=version.exercise_id, version=version, seed=question.seed, given=question.given
    )
    Draft.objects.create(attempt=attempt, answers=marked.answers)
    kind = Submission.Kind.DRAFT if marked.unreadable else Submission.Kind.TRY
    marking = drafts.unsaved_marking(version, marked.findings)
    marking.submission = attempt.submissions.create(kind=kind, answers=marked.answers, created_at=moment)
    marking.save()
    question.attempt = attempt
    question.save(update_fields=["attempt"])
    if marked.unreadable:
        Review.objects.get_or_create(work=work, message="", replied_at=None)
