from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.lti.addresses import origin
from courses.lti.models import Platform
from courses.web.forms import LEFT_TO_RIGHT


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Connection code"),
        max_length=100,
        widget=forms.TextInput(attrs={"dir": "ltr", "inputmode": "numeric", "autocomplete": "off"}),
    )


def _check_addresses(text: str) -> None:
    if not all(map(origin, text.splitlines())):
        raise ValidationError(_("Give a whole address that begins with https://"))


def _line(label: Any, length: int = 255, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, max_length=length, widget=forms.TextInput(attrs=LEFT_TO_RIGHT), **options)


class _LinesField(forms.CharField):
    widget = forms.Textarea(attrs={**LEFT_TO_RIGHT, "rows": 2})

    def to_python(self, value: Any) -> str:
        return "\n".join(filter(None, map(str.strip, (super().to_python(value) or "").splitlines())))


class PlatformForm(forms.ModelForm[Platform]):
    name = forms.CharField(label=_("Name of the LMS"), max_length=150)
    issuer = _line(_("Platform ID (issuer)"))
    client_id = _line(_("Client ID"))
    deployments = _LinesField(label=_("Deployment IDs"), max_length=5000, help_text=_("One ID on each line."))
    keys_url = _line(_("Public key set address"), 500, validators=[_check_addresses])
    token_url = _line(_("Access token address"), 500, validators=[_check_addresses])
    auth_url = _line(_("Authentication request address"), 500, validators=[_check_addresses])
    audience = _line(_("Access token audience"), required=False, help_text=_("Only if the LMS names one."))
    other_addresses = _LinesField(
        label=_("Other addresses of the LMS"),
        required=False,
        max_length=2000,
        validators=[_check_addresses],
        help_text=_("If people open it on a site that is not named above. One on each line."),
    )
    is_active = forms.BooleanField(label=_("Accept launches and send scores"), required=False, initial=True)

    class Meta:
        model = Platform
        fields = (
            *("name", "issuer", "client_id", "deployments", "keys_url", "token_url", "auth_url"),
            *("audience", "other_addresses", "is_active"),
        )

    def clean_client_id(self) -> str:
        client_id: str = self.cleaned_data["client_id"]
        others = Platform.objects.exclude(pk=self.instance.pk)
        if others.filter(issuer=self.cleaned_data.get("issuer", ""), client_id=client_id).exists():
            raise ValidationError(_("This LMS is already registered with this client ID."))
        return client_id
