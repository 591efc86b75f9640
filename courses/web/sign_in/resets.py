"""Resetting a forgotten password by e-mail."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from courses.domain.accounts import password_resets
from courses.web import throttle
from courses.web.accounts.forms import MailResetForm, NewPasswordForm
from courses.web.forms import form_page, posted
from courses.web.sign_in.views import enter


@login_not_required
def ask_for_reset(request: HttpRequest) -> HttpResponse:
    if not settings.HAS_MAIL:
        raise Http404
    form = MailResetForm(posted(request))
    if not form.is_valid():
        return form_page(request, form, _("Reset your password by e-mail"), _("Send"))
    password_resets.request_link(form.cleaned_data["email"], request.LANGUAGE_CODE, throttle.client_address(request))
    messages.success(request, _("If an account has that address, a link is on its way to it."))
    messages.info(request, _("If no message comes in a few minutes, ask your instructor for a slip."))
    return redirect("sign-in")


@login_not_required
def reset(request: HttpRequest, uid: str, token: str) -> HttpResponse:
    user = password_resets.user_for_link(uid, token)
    if user is None:
        context = {"title": _("This link is used or too old"), "advice": _("Ask for a new one on the sign-in page.")}
        return render(request, "error.html", context, status=404)
    form = NewPasswordForm(user, posted(request))
    if form.is_valid():
        form.save()
        return enter(request, user)
    return form_page(request, form, _("Change your password"), _("Save"))
