"""An administrator registers platforms."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from courses.lti import keys
from courses.lti.forms import PlatformForm
from courses.lti.models import Platform
from courses.web import access
from courses.web.forms import form_page, posted
from courses.web.links import full_address, is_local

_OUR_ADDRESSES = (
    (_("Tool address and redirection address"), "lti-launch"),
    (_("Login address"), "lti-login"),
    (_("Content selection address (deep linking)"), "lti-select"),
    (_("Public key set address"), "lti-keys"),
)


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


def edit_platform(request: HttpRequest, platform_id: int) -> HttpResponse:
    access.administrator(request)
    platform = get_object_or_404(Platform, pk=platform_id)
    title = platform.name  # Validating the form changes it.
    form = PlatformForm(posted(request), instance=platform)
    return _save(request, form) if form.is_valid() else form_page(request, form, title, _("Save"))


def _save(request: HttpRequest, form: PlatformForm) -> HttpResponse:
    form.save()
    messages.success(request, _("Saved."))
    return redirect("lti-platforms")
