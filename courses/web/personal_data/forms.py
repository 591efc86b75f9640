from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from courses.domain.accounts.names import normal_username
from courses.models import User
from courses.web.accounts.forms import UsernameField


class DeletionForm(forms.Form):
    confirmation = UsernameField()

    def __init__(self, person: User, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.person = person
        self.fields["confirmation"].widget.attrs["autocomplete"] = "off"

    def clean_confirmation(self) -> str:
        if self.cleaned_data["confirmation"] != normal_username(self.person.username):
            raise ValidationError(_("That is not this person’s sign-in name."))
        return ""
