"""An administrator registers platforms."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from courses.lti import keys
from courses.lti.addresses import origin
from courses.lti.models import Platform
from courses.web import access
from courses.web.forms import LEFT_TO_RIGHT, form_page, posted
from courses.web.links import full_address, is_local

_OUR_ADDRESSES = (
    (_("Tool address and redirection address"), "lti-launch"),
    (_("Login address"), "lti-login"),
    (_("Content selection address (deep linking)"), "lti-select"),
    (_("Public key set address"), "lti-keys"),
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


def platforms(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    form = PlatformForm(posted(request))
    if form.is_valid():
        return _save(request, form)
    keys.own_key()  # The LMS may ask for it as soon as it has these addresses.
    context = {
        "form": form,
        "platforms": Platform.objects.all(),
        "addresses": [(label, full_address(request, reverse(name))) for label, name in _OUR_ADDRESSES],
        "is_unreachable": is_local(request) or not full_address(request, "/").startswith("https:"),
    }
    return render(request, "lti/platforms.html", context)


def platform(request: HttpRequest, platform_id: int) -> HttpResponse:
    access.administrator(request)
    found = get_object_or_404(Platform, pk=platform_id)
    title, form = found.name, PlatformForm(posted(request), instance=found)
    return _save(request, form) if form.is_valid() else form_page(request, form, title, _("Save"))


def _save(request: HttpRequest, form: PlatformForm) -> HttpResponse:
    form.save()
    messages.success(request, _("Saved."))
    return redirect("lti-platforms")
