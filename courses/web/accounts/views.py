"""A person's own settings and password."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, translate_url
from django.utils.translation import gettext as _

from courses.web import access
from courses.web.accounts.forms import AccountForm, ChangePasswordForm
from courses.web.forms import form_page, posted


def account(request: HttpRequest) -> HttpResponse:
    form = AccountForm(posted(request), instance=access.user(request))
    if form.is_valid():
        user = form.save()
        return redirect(translate_url(reverse("courses"), user.language))
    return render(request, "accounts/account.html", {"form": form})


def change_password(request: HttpRequest) -> HttpResponse:
    form = ChangePasswordForm(access.user(request), posted(request))
    if form.is_valid():
        form.save()
        update_session_auth_hash(request, form.user)
        messages.success(request, _("Saved."))
        return redirect("account")
    return form_page(request, form, _("Change your password"), _("Save"))
