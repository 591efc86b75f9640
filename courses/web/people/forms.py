from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.models import Member, Role
from courses.web.forms import StudentIdField


class MemberForm(forms.ModelForm[Member]):
    """A role is fixed once given: otherwise a colleague could be made a student, and then be reset."""

    name = forms.CharField(label=_("Full name"), max_length=150)
    role = forms.TypedChoiceField(label=_("Role"), choices=Role.choices, coerce=int)
    student_id = StudentIdField()
    group = forms.CharField(label=_("Group"), max_length=60, required=False)
    is_active = forms.BooleanField(
        label=_("In the course"), required=False, help_text=_("Untick to remove them. Their work is kept.")
    )
    is_confirmed = forms.BooleanField(
        label=_("I confirm that this is who they say"),
        required=False,
        help_text=_("They joined with the course code, and typed their own name and ID."),
    )

    class Meta:
        model = Member
        fields = ("name", "role", "student_id", "group", "is_active", "is_confirmed")

    def __init__(self, me: Member, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        del self.fields["role" if self.instance.pk else "is_active"]
        if self.instance.is_confirmed:
            del self.fields["is_confirmed"]
        if self.instance == me:
            self.fields["is_active"].disabled = True

    def clean_student_id(self) -> str:
        student_id: str = self.cleaned_data["student_id"]
        others = self.instance.course.members.exclude(pk=self.instance.pk)
        if student_id and others.filter(student_id=student_id).exists():
            raise ValidationError(_("Someone else in this course has this ID."))
        return student_id
