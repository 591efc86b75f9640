from datetime import datetime

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from courses.models.assignments import AssignedExercise, Assignment, Item
from courses.models.classes import Member
from courses.models.people import User
from courses.models.records import Record


class Sitting(models.Model):
    """One member's go at an assignment. Staff's are previews. Its row is the lock for everything under it."""

    assignment = models.ForeignKey(Assignment, on_delete=models.CASCADE, related_name="sittings")
    member = models.ForeignKey(Member, on_delete=models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField(null=True, help_text="Empty if staff entered marks before the student began.")
    ends_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True, help_text="Set once the drafts have been marked.")
    was_handed_in = models.BooleanField(default=False)
    revision = models.PositiveIntegerField(default=0, help_text="Raised by whoever takes the lock.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["assignment", "member"], name="one_sitting_per_member"),)
        indexes = (models.Index(fields=["ends_at"], condition=models.Q(finished_at=None), name="unfinished_sittings"),)

    def __str__(self) -> str:
        return f"{self.member} at {self.assignment}"

    def was_running_at(self, moment: datetime) -> bool:
        """Return whether a request that arrived at `moment` was in time, even if the sitting has ended since."""
        return self.started_at is not None and all(
            end is None or moment < end for end in (self.ends_at, self.finished_at)
        )

    @property
    def is_over(self) -> bool:
        return self.finished_at is not None or self.is_overdue

    @property
    def is_overdue(self) -> bool:
        """Return whether its time is up while its drafts are still to be marked."""
        return self.finished_at is None and self.ends_at is not None and self.ends_at <= timezone.now()

    @property
    def is_running(self) -> bool:
        return self.started_at is not None and not self.is_over

    @property
    def seconds_left(self) -> int | None:
        return None if self.ends_at is None else max(0, int((self.ends_at - timezone.now()).total_seconds()))


def counted_share(score: float, override: float | None) -> float:
    """Return the share of a question's points that counts: a mark set by hand goes before the engine's."""
    return score if override is None else override


class Work(models.Model):
    """One question of a sitting. `score` and `override` are shares of its points, kept here for the gradebook."""

    sitting = models.ForeignKey(Sitting, on_delete=models.CASCADE, related_name="works")
    item = models.ForeignKey(Item, on_delete=models.CASCADE, related_name="works")
    assigned_exercise = models.ForeignKey(AssignedExercise, on_delete=models.CASCADE, related_name="works")
    score = models.FloatField(default=0)
    override = models.FloatField(null=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["sitting", "item"], name="one_work_per_question"),)

    def __str__(self) -> str:
        return f"{self.sitting}, {self.item}"

    def get_absolute_url(self) -> str:
        return reverse("work", args=[self.pk])

    @property
    def share(self) -> float:
        return counted_share(self.score, self.override)

    @property
    def earned(self) -> float:
        return self.share * self.item.points


class Override(Record):
    """One change of `Work.override`. An empty `share` means a return to the automatic mark."""

    work = models.ForeignKey(Work, on_delete=models.CASCADE, related_name="overrides")
    share = models.FloatField(null=True)
    replaced = models.FloatField()
    reason = models.CharField(max_length=500)
    made_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"override {self.pk}"


class ScoreChange(Record):
    """A change of `Work.score` that staff caused, other than by a regrade."""

    class Cause(models.TextChoices):
        TERMS = "terms", _("The dates or settings changed")
        PAPER = "paper", _("The sheet was entered again")

    work = models.ForeignKey(Work, on_delete=models.CASCADE, related_name="score_changes")
    before = models.FloatField()
    after = models.FloatField()
    cause = models.CharField(max_length=10, choices=Cause)
    were_told = models.BooleanField(help_text="Whether the class could have seen the earlier mark.")
    made_by = models.ForeignKey(User, on_delete=models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"score change {self.pk}"


class Review(models.Model):
    """A student's request for a second look or, with no message, an answer that was unreadable at the end."""

    work = models.ForeignKey(Work, on_delete=models.CASCADE, related_name="reviews")
    message = models.TextField(blank=True, max_length=2000)
    created_at = models.DateTimeField(default=timezone.now)
    reply = models.TextField(blank=True, max_length=2000)
    replied_by = models.ForeignKey(User, on_delete=models.PROTECT, null=True, related_name="+")
    replied_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("pk",)

    def __str__(self) -> str:
        return f"review of {self.work}"
