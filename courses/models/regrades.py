from django.db import models
from django.urls import reverse
from django.utils import timezone

from courses.models.assignments import AssignedExercise
from courses.models.exercises import ExerciseVersion
from courses.models.people import User
from courses.models.sittings import Work


class Regrade(models.Model):
    """A durable job. Its markings are written as it goes, and all begin to count at once when it is applied."""

    class State(models.TextChoices):
        MARKING = "marking"
        READY = "ready"
        APPLYING = "applying"
        APPLIED = "applied"
        FAILED = "failed"

    assigned_exercise = models.ForeignKey(AssignedExercise, on_delete=models.CASCADE, related_name="regrades")
    old_version = models.ForeignKey(ExerciseVersion, on_delete=models.PROTECT, related_name="+")
    version = models.ForeignKey(ExerciseVersion, on_delete=models.PROTECT, related_name="+")
    spares_told = models.BooleanField(help_text="Whether to spare answers that a student was told were right.")
    were_told = models.BooleanField(help_text="Whether the class could see feedback when it began.")
    state = models.CharField(max_length=20, choices=State, default=State.MARKING, db_index=True)
    last_submission = models.BigIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField()
    started_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    applied_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"regrade {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("regrade", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.state in (self.State.MARKING, self.State.APPLYING)


class RegradeChange(models.Model):
    regrade = models.ForeignKey(Regrade, on_delete=models.CASCADE, related_name="changes")
    work = models.ForeignKey(Work, on_delete=models.CASCADE, related_name="regrade_changes")
    before = models.FloatField()
    after = models.FloatField()

    def __str__(self) -> str:
        return f"{self.regrade} on {self.work}"
