"""From the click in the LMS to the assignment's page."""

import secrets
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import auth
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from courses.lti import admission, handshake
from courses.lti.framing import explains_refusals, for_platforms, speak
from courses.lti.handshake import Refused, Visit
from courses.lti.models import Connection
from courses.models import Assignment, Role, User
from courses.web.accounts.forms import SignInForm
from courses.web.forms import posted
from courses.web.links import full_address
from courses.web.sign_in.views import BACKEND

_PASSED_ON = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint", "target_link_uri")


@for_platforms
def login(request: HttpRequest) -> HttpResponse:
    asked = (request.POST if request.method == "POST" else request.GET).dict()
    platform = handshake.calling_platform(asked)
    # The picker needs no cookie, and has to answer in the frame that it was opened in.
    is_picker = str(asked.get("target_link_uri")).rstrip("/").endswith(reverse("lti-select").rstrip("/"))
    if not is_picker and _may_be_framed(request):
        # Offered before the platform is asked, as some will answer for one click only once.
        query = urlencode({name: asked[name] for name in _PASSED_ON if name in asked} | {"window": "1"})
        return render(request, "lti/new_window.html", {"address": f"{reverse('lti-login')}?{query}"})
    secret = secrets.token_urlsafe(32)
    nonce, back = handshake.digest(secret), full_address(request, reverse("lti-launch"))
    # Not `redirect`, which refuses an address as long as some platforms' hints make it.
    response = HttpResponse(status=302, headers={"Location": handshake.authorization_url(platform, asked, nonce, back)})
    if not is_picker:
        name, is_secure = handshake.cookie_name(nonce), settings.SESSION_COOKIE_SECURE
        response.set_cookie(name, secret, handshake.LIFETIME, secure=is_secure, httponly=True, samesite="Lax")
    return response


@for_platforms
def launch(request: HttpRequest) -> HttpResponse:
    """A post from another site brings none of our cookies. The redirect does."""
    if "error" in request.POST:
        raise handshake.unverified(f"{request.POST['error']} {request.POST.get('error_description', '')}")
    ticket, message = handshake.accept(request.POST.get("state", ""), request.POST.get("id_token", ""))
    return redirect("lti-pick" if message.is_selection else "lti-enter", ticket)


@for_platforms
def enter(request: HttpRequest, ticket: str) -> HttpResponse:
    visit = _own_visit(request, ticket)
    connection, assignment = admission.destination(visit)
    user = admission.known_account(visit)
    present = request.user if isinstance(request.user, User) else None
    speak(visit.message, user.language if user else connection.course.language)
    if user is None:
        if present and visit.message.teaches and _is_staff(present, connection):
            return _leave(visit, admission.page_for(connection.course, assignment, is_staff=True))
        if admission.may_have_account(visit, connection.course, present):
            return redirect("lti-account", ticket)
        user = admission.new_account(visit, connection.course)
    if user.is_superuser:
        # No platform may sign an administrator in. That page asks for their password.
        return _leave(visit, admission.page_for(connection.course, assignment, is_staff=True))
    return _admit(request, visit, connection, assignment, user)


@explains_refusals
def account(request: HttpRequest, ticket: str) -> HttpResponse:
    """The password is asked for even of someone who is signed in: people leave shared computers that way."""
    visit = _own_visit(request, ticket)
    translation.activate(request.LANGUAGE_CODE)
    connection, assignment = admission.destination(visit)
    if "new" in request.POST:
        return _admit(request, visit, connection, assignment, admission.new_account(visit, connection.course))
    form = SignInForm(request, posted(request))
    if form.is_valid():
        user = form.get_user()
        if user.is_superuser:
            auth.login(request, user)
            return _leave(visit, admission.page_for(connection.course, assignment, is_staff=True))
        try:
            admission.tie(visit, user)
        except IntegrityError:
            form.add_error(None, _("That account belongs to someone else in this LMS."))
        else:
            return _admit(request, visit, connection, assignment, user)
    return render(request, "lti/account.html", {"form": form, "visit": visit})


def _may_be_framed(request: HttpRequest) -> bool:
    """Old browsers, and any on plain HTTP, do not say. For them the page's script finds out."""
    if place := request.headers.get("Sec-Fetch-Dest"):
        return place in ("iframe", "frame", "embed", "object")
    return "text/html" in request.headers.get("Accept", "") and "window" not in request.GET


def _own_visit(request: HttpRequest, ticket: str) -> Visit:
    visit = handshake.visit(ticket, is_selection=False)
    speak(visit.message)
    if handshake.digest(request.COOKIES.get(handshake.cookie_name(visit.launch.nonce), "")) != visit.launch.nonce:
        raise Refused(_("Allow cookies for this site, then open the activity again from your LMS."))
    return visit


def _is_staff(user: User, connection: Connection) -> bool:
    staff = connection.course.members.filter(role__gt=Role.STUDENT, is_active=True)
    return user.is_superuser or staff.filter(user=user).exists()


def _admit(
    request: HttpRequest, visit: Visit, connection: Connection, assignment: Assignment | None, user: User
) -> HttpResponse:
    member = admission.enrol(visit, connection, user)
    page = admission.page_for(connection.course, assignment, is_staff=member.is_staff)
    # Signing in again would change the CSRF token, and spoil the forms in their other tabs.
    if request.user != user:
        auth.login(request, user, BACKEND)
    return _leave(visit, page)


def _leave(visit: Visit, page: str) -> HttpResponse:
    handshake.spend(visit)
    response = redirect(page)
    response.delete_cookie(handshake.cookie_name(visit.launch.nonce), samesite="Lax")
    return response
