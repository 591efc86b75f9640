from django.db import models
from django.urls import reverse
from django.utils import timezone

from courses.models.exercises import Exercise
from courses.models.people import User
from courses.models.records import Record


class ExerciseDraft(models.Model):
    """An exercise as its authors are writing it. The text need not be valid."""

    exercise = models.OneToOneField(Exercise, on_delete=models.CASCADE, primary_key=True)
    text = models.TextField()
    title = models.CharField(max_length=200)
    file_id = models.CharField(max_length=60, help_text="The text's own id, by which an upload finds it.")
    translated_from = models.JSONField(default=dict, help_text="By language and text: the original that it renders.")
    revision = models.PositiveIntegerField(default=1)
    saved_in = models.CharField(max_length=40, blank=True, help_text="Names the browser tab that saved last.")
    saved_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    saved_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("edit", args=[self.exercise.slug])


class ReplacedDraft(Record):
    """The text of a draft that was never published, kept when another text took its place."""

    draft = models.ForeignKey(ExerciseDraft, on_delete=models.CASCADE, related_name="replaced")
    text = models.TextField()
    replaced_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"earlier text of {self.draft}"


class Image(models.Model):
    """Named by its content, so a version's picture never changes and its address cannot be guessed."""

    name = models.CharField(max_length=40, primary_key=True)
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name
