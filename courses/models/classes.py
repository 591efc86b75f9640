from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from courses.codes import new_join_code
from courses.models.people import User


class Role(models.IntegerChoices):
    """Each may do what the ones before it may."""

    STUDENT = 1, _("Student")
    ASSISTANT = 2, _("Assistant")
    INSTRUCTOR = 3, _("Instructor")


class Course(models.Model):
    name = models.CharField(max_length=150)
    term = models.CharField(max_length=60, blank=True)
    language = models.CharField(max_length=10)
    time_zone = models.CharField(max_length=60)
    join_code = models.CharField(max_length=20, unique=True, default=new_join_code)
    is_open_to_join = models.BooleanField(default=True)
    out_of = models.FloatField(default=100)
    letters = models.JSONField(default=list, blank=True, help_text="[letter, lowest total] pairs, the highest first.")
    is_archived = models.BooleanField(default=False)
    is_demo = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.name} · {self.term}" if self.term else self.name

    def get_absolute_url(self) -> str:
        return reverse("course", args=[self.pk])

    @property
    def students(self) -> models.QuerySet["Member"]:
        return self.members.filter(role=Role.STUDENT, is_active=True)


class Member(models.Model):
    """A person in a course, as its class list has them. Someone who is removed keeps their work, and can come back."""

    course = models.ForeignKey(Course, on_delete=models.CASCADE, related_name="members")
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="memberships")
    role = models.PositiveSmallIntegerField(choices=Role, default=Role.STUDENT)
    name = models.CharField(max_length=150)
    student_id = models.CharField(max_length=40, blank=True)
    group = models.CharField(max_length=60, blank=True)
    is_active = models.BooleanField(default=True)
    is_confirmed = models.BooleanField(default=True, help_text="False while the name and ID are only their own word.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["course", "user"], name="one_membership_per_course"),
            models.UniqueConstraint(
                fields=["course", "student_id"], condition=~models.Q(student_id=""), name="one_member_per_student_id"
            ),
        )

    def __str__(self) -> str:
        return self.name

    @property
    def is_staff(self) -> bool:
        return self.role >= Role.ASSISTANT

    @property
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR
