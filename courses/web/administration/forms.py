from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.domain.backups.folder import Backup
from courses.models import User
from courses.web.accounts.forms import confirm_password, password_field

# A response is held in memory whole, and more than once on its way out.
LARGEST_DOWNLOAD = 200 * 2**20


class NewInstructorForm(forms.Form):
    name = forms.CharField(label=_("Full name"), max_length=150)


class RightsForm(forms.ModelForm[User]):
    is_instructor = forms.BooleanField(label=_("May make courses"), required=False)
    is_superuser = forms.BooleanField(label=_("Administrator"), required=False)
    is_active = forms.BooleanField(label=_("May sign in"), required=False)

    class Meta:
        model = User
        fields = ("is_instructor", "is_superuser", "is_active")

    def __init__(self, data: Any, *, instance: User, by: User) -> None:
        super().__init__(data, instance=instance)
        # Nobody takes away their own rights, so the site always keeps an administrator.
        for name in ("is_superuser", "is_active"):
            self.fields[name].disabled = instance == by


class DownloadBackupForm(forms.Form):
    """Asks for the password, as a backup holds the secret key and people leave computers signed in."""

    backup = forms.CharField(required=False)
    password = password_field(_("Present password"), "off")

    def __init__(self, user: User, backups: Sequence[Backup], *arguments: Any) -> None:
        super().__init__(*arguments)
        self.user = user
        self.backups = backups
        self.initial["backup"] = backups[0].path.name if backups else ""

    def clean_backup(self) -> Backup:
        chosen = next((backup for backup in self.backups if backup.path.name == self.cleaned_data["backup"]), None)
        if chosen is None:
            raise ValidationError(_("That backup is no longer kept. Choose another."))
        if chosen.size > LARGEST_DOWNLOAD:
            refusal = _("That backup is too large to download here. Copy it from the server: {file}")
            raise ValidationError(refusal.format(file=f"\u2066{chosen.path}\u2069"))
        return chosen

    def clean_password(self) -> str:
        confirm_password(self.user, self.cleaned_data["password"])
        return ""
