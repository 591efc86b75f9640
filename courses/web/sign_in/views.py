"""The ways into an account."""

from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse, translate_url
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from courses.domain.accounts import merging, people, sign_in_codes
from courses.domain.accounts.names import normal_username
from courses.models import SignInCode, User
from courses.web import access, throttle
from courses.web.accounts.forms import NewAccountForm, SignInForm
from courses.web.forms import form_page, posted
from courses.web.links import own_address
from courses.web.sign_in.forms import SignInCodeForm
from courses.web.visitors import carry_over_practice

BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    form = SignInForm(request, posted(request))
    if form.is_valid():
        auth.login(request, form.get_user())
        return _arrive(request)
    context = {"form": form, "has_mail": settings.HAS_MAIL}
    return render(request, "accounts/sign_in.html", context, status=_status(form))


@login_not_required
def sign_up(request: HttpRequest) -> HttpResponse:
    form = NewAccountForm(posted(request))
    with transaction.atomic():
        if form.is_valid():
            if throttle.allows(request, "sign-up"):
                return enter(request, form.save_in(request.LANGUAGE_CODE), is_new=True)
            refusal = _("Too many accounts were made from this network. Try again in an hour, or ask for a slip.")
            form.add_error(None, ValidationError(refusal, "throttled"))
    lead = _("If your instructor gave you a slip, use its code instead: your account is waiting.")
    links = [(reverse("slip"), _("I have a slip")), (reverse("sign-in"), _("Sign in"))]
    page = form_page(request, form, _("Make an account"), _("Make an account"), lead=lead, links=links)
    page.status_code = _status(form)
    return page


@login_not_required
def use_sign_in_code(request: HttpRequest) -> HttpResponse:
    """Ask for the code. With a good one, the same address claims its account or adds it to the present one."""
    form = SignInCodeForm(request.GET if "code" in request.GET else None)
    if not form.is_valid():
        # On a poor line the code may have been spent by a request whose reply never came.
        links = [] if request.user.is_authenticated else [(reverse("sign-in"), _("Sign in"))]
        return form_page(request, form, _("Sign in with a slip"), _("Continue"), method="get", links=links)
    may_merge = isinstance(request.user, User) and merging.may_merge(form.sign_in_code, request.user)
    if may_merge and "merge" in request.POST:
        merging.merge(form.sign_in_code, access.user(request))
        return redirect("courses")
    return _claim(request, form.sign_in_code, may_merge=may_merge)


@login_not_required
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("home")


def enter(request: HttpRequest, user: User, *, is_new: bool = False) -> HttpResponse:
    """Sign in someone who has just set their password, and return the redirect to their page."""
    if is_new:
        carry_over_practice(request, user)
    people.lift_lock(user)
    auth.login(request, user, BACKEND)
    messages.success(request, _("Your password is set. Your sign-in name is {name}.").format(name=user.username))
    return _arrive(request)


def throttled_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Return the name that django-axes counts wrong passwords under, which is the same for all its spellings."""
    return normal_username(str((credentials or request.POST).get("username", ""))[:300])[:150]


def locked_out(request: HttpRequest, *details: object) -> HttpResponse:
    advice = _("Wait five minutes and try again, or ask your instructor for a slip.")
    return render(request, "error.html", {"title": _("Too many wrong passwords"), "advice": advice}, status=429)


def _claim(request: HttpRequest, sign_in_code: SignInCode, *, may_merge: bool) -> HttpResponse:
    owner = sign_in_codes.account_for(sign_in_code)
    is_new = not (owner.pk and owner.is_claimed)
    name = owner.name  # Validating the form changes it.
    # An address from a class list is the instructor's word, and whoever reads its mail could take the account later.
    form = NewAccountForm(posted(request), instance=owner, initial={"email": ""} if is_new else {})
    with transaction.atomic():
        if form.is_valid() and sign_in_codes.spend(sign_in_code):
            return enter(request, form.save_in(request.LANGUAGE_CODE), is_new=is_new)
    context = {"form": form, "name": name, "is_new": is_new, "may_merge": may_merge}
    return render(request, "accounts/claim.html", context)


def _status(form: BaseForm) -> int:
    return 429 if form.has_error(NON_FIELD_ERRORS, "throttled") else 200


def _arrive(request: HttpRequest) -> HttpResponse:
    target = own_address(request.GET.get("next", "")) or reverse("courses")
    return redirect(translate_url(target, access.user(request).language))
