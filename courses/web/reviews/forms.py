from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Work
from courses.web.forms import NumberField


class OverrideForm(forms.Form):
    """A mark beyond the question's own range is taken only when it is ticked as meant."""

    reason = forms.CharField(label=_("Reason"), max_length=500, help_text=_("The student sees it."))
    is_meant = forms.BooleanField(
        label=_("Yes, I mean this bonus or penalty"), required=False, widget=forms.HiddenInput
    )

    def __init__(self, work: Work, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.possible = work.item.points
        self.fields["points"] = NumberField(
            label=_("Points"),
            required=False,
            min_value=-self.possible,
            max_value=2 * self.possible,
            help_text=_("Empty: go back to the automatic mark."),
        )
        self.order_fields(["points", "is_meant"])

    def clean(self) -> None:
        points = self.cleaned_data.get("points")
        if points is not None and not 0 <= points <= self.possible:
            self.fields["is_meant"].widget = forms.CheckboxInput()
            if not self.cleaned_data["is_meant"]:
                self.add_error(
                    "points", _("This is more than the question is worth, or less than nothing. Is it meant?")
                )


class ReplyForm(forms.Form):
    reply = forms.CharField(label=_("Reply"), max_length=2000, required=False, widget=forms.Textarea(attrs={"rows": 3}))
