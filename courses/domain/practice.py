"""The rules of practice. An attempt exists unsaved until its owner acts on it, so viewing writes nothing."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac

from courses.domain import drafts
from courses.domain.drafts import Answers
from courses.engine.exercises import VariantData, deal, example_of
from courses.engine.marking import Finding
from courses.models import Attempt, Draft, Exercise, ExerciseVersion, Learner, Marking, Submission
from courses.prepared import Prepared

FIRST = 1


@dataclass
class Practice:
    visitor: str
    attempt: Attempt
    variant: VariantData
    is_latest: bool

    @property
    def is_example(self) -> bool:
        return self.attempt.number == Attempt.EXAMPLE

    @property
    def url(self) -> str:
        slug = self.attempt.exercise.slug
        if self.is_example:
            return reverse("example", args=[slug])
        return (
            reverse("exercise", args=[slug]) if self.is_latest else reverse("attempt", args=[slug, self.attempt.number])
        )

    @property
    def solution_url(self) -> str:
        return f"{self.url}solution/"

    @property
    def shows_solution(self) -> bool:
        """A source's example is solved in print already."""
        return self.is_example or self.attempt.solution_opened_at is not None

    @property
    def fingerprint(self) -> str:
        """Sent with the form, so that answers are never marked against numbers other than those on the page."""
        return hashlib.sha256(json.dumps(self.attempt.given, sort_keys=True).encode()).hexdigest()[:16]

    @cached_property
    def draft(self) -> Answers:
        saved = Draft.objects.filter(attempt=self.attempt).first() if self.attempt.pk else None
        return saved.answers if saved else {}

    @cached_property
    def marking(self) -> Marking | None:
        if not self.attempt.pk:
            return None
        markings = Marking.objects.filter(submission__attempt=self.attempt).select_related("submission")
        return markings.order_by("submission_id", "pk").last()

    @property
    def findings(self) -> dict[str, Finding]:
        """Those of the last submission, for the answers that have not been edited since."""
        return drafts.still_standing(self.marking, self.draft)


def find(
    visitor: str, exercise: Exercise, number: int | None, version: ExerciseVersion | None = None
) -> Practice | None:
    """Attempt `number`, or the latest. Only the first and the example can be had without asking for new numbers."""
    attempt = latest = next(iter(_latest(visitor, exercise.pk)), None)
    if number is not None and (latest is None or latest.number != number):
        attempt = _owned(visitor, exercise.pk).filter(number=number).first()
    if attempt:
        attempt.exercise = exercise
        return Practice(visitor, attempt, attempt.variant, is_latest=attempt is latest)
    version = version or exercise.current
    if version is None or number not in (None, FIRST, Attempt.EXAMPLE):
        return None
    if number == Attempt.EXAMPLE and version.definition.spec.example is None:
        return None
    return _dealt(visitor, exercise, version, FIRST if number is None else number)


def save_draft(practice: Practice, texts: Mapping[str, str], language: str) -> None:
    answers = drafts.merged(practice.draft, texts, language)
    if answers != practice.draft:
        with transaction.atomic():
            Draft.objects.update_or_create(
                attempt=_saved(practice), defaults={"answers": answers, "saved_at": timezone.now()}
            )
        practice.draft = answers


def submit(practice: Practice) -> None:
    """Marks the draft. Sending the same answers again, as a double click does, adds nothing."""
    if not practice.draft:
        return
    marking = drafts.unsaved_marking(practice.attempt.version, drafts.mark(practice.variant, practice.draft))
    with transaction.atomic():
        attempt = Attempt.objects.select_for_update().get(pk=practice.attempt.pk)
        last = attempt.submissions.order_by("pk").last()
        if last is None or last.answers != practice.draft:
            marking.submission = Submission.objects.create(attempt=attempt, answers=practice.draft)
            marking.save()


def open_solution(practice: Practice) -> None:
    if not practice.shows_solution:
        with transaction.atomic():
            unopened = Attempt.objects.filter(pk=_saved(practice).pk, solution_opened_at=None)
            unopened.update(solution_opened_at=timezone.now())


def deal_again(practice: Practice) -> None:
    """From an older attempt's page this changes nothing: newer numbers are waiting already."""
    exercise = practice.attempt.exercise
    if practice.is_latest and not practice.is_example and exercise.current:
        following = _dealt(practice.visitor, exercise, exercise.current, practice.attempt.number + 1, practice.variant)
        with transaction.atomic():
            _saved(practice)
            _saved(following)


def _owned(visitor: str, exercise: int) -> QuerySet[Attempt]:
    return Attempt.objects.filter(learner__visitor_key=visitor, exercise=exercise).select_related("version")


@Prepared
def _latest(visitor: str, exercise: int) -> QuerySet[Attempt]:
    return _owned(visitor, exercise).filter(number__gte=FIRST).order_by("-number")[:1]


def _dealt(
    visitor: str, exercise: Exercise, version: ExerciseVersion, number: int, unlike: VariantData | None = None
) -> Practice:
    # The server's secret goes into the seed, so nobody can steer practice towards numbers of their choice.
    digest = salted_hmac("practice", f"{visitor}|{exercise.slug}|{number}", algorithm="sha256").digest()
    seeds = [int.from_bytes(digest[start : start + 7]) for start in range(0, 28, 7)]
    if number == Attempt.EXAMPLE:
        variant = example_of(version.definition)
    else:
        for seed in seeds:
            variant = deal(version.definition, seed)
            if unlike is None or variant.stored != unlike.stored:
                break
    attempt = Attempt(exercise=exercise, version=version, number=number, seed=variant.seed, given=variant.stored)
    return Practice(visitor, attempt, variant, is_latest=True)


def _saved(practice: Practice) -> Attempt:
    attempt = practice.attempt
    if not attempt.pk:
        learner, _created = Learner.objects.get_or_create(visitor_key=practice.visitor)
        dealt = {"version": attempt.version, "seed": attempt.seed, "given": attempt.given}
        practice.attempt, _created = learner.attempts.get_or_create(
            exercise=attempt.exercise, number=attempt.number, defaults=dealt
        )
    return practice.attempt
