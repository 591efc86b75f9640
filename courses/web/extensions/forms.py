from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.domain.ordering import by_name
from courses.models import Assignment, Extension, User
from courses.web.forms import LONGEST_MINUTES, CountField, MomentField, use_zone


class ExtensionForm(forms.Form):
    whom = forms.ChoiceField(label=_("For whom"))
    until = MomentField(label=_("New due time"))
    minutes = CountField(
        label=_("Extra minutes"),
        required=False,
        min_value=1,
        max_value=LONGEST_MINUTES,
        help_text=_("Added to the time limit and the closing time. Where time has run out, they count from now."),
    )
    reason = forms.CharField(label=_("Reason"), required=False, max_length=200)

    def __init__(self, assignment: Assignment, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.assignment = assignment
        use_zone(self, assignment.course.time_zone)
        students = by_name(assignment.course.students)
        self.fields["whom"].choices = [  # type: ignore[attr-defined]
            ("", "—"),
            ("everyone", _("Everyone")),
            (_("Group"), [(f"group:{name}", name) for name in sorted({student.group for student in students} - {""})]),
            (
                _("Student"),
                [(f"student:{student.pk}", f"{student.name} {student.student_id}".strip()) for student in students],
            ),
        ]

    def clean_until(self) -> datetime | None:
        until: datetime | None = self.cleaned_data["until"]
        if until and (self.assignment.due_at is None or until <= self.assignment.due_at):
            raise ValidationError(_("This must be after the present due time."))
        return until

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not (self.errors or data["until"] or data["minutes"]):
            raise ValidationError(_("Give a new due time or extra minutes."))
        if not (self.assignment.due_at or self.assignment.is_handed_in):
            raise ValidationError(
                _("This assignment has no due time and no time limit, so there is nothing to extend.")
            )
        return data

    def extension(self, by: User) -> Extension:
        kind, _colon, whom = self.cleaned_data["whom"].partition(":")
        return Extension(
            assignment=self.assignment,
            member_id=int(whom) if kind == "student" else None,
            group=whom if kind == "group" else "",
            until=self.cleaned_data["until"],
            minutes=self.cleaned_data["minutes"] or 0,
            reason=self.cleaned_data["reason"],
            granted_by=by,
        )
