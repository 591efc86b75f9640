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
from courses.lti.handshake import Refused, Visit
from courses.lti.models import Connection
from courses.lti.views.framing import activate_language, explains_refusals, for_platforms
from courses.models import Assignment, User
from courses.web.accounts.forms import SignInForm
from courses.web.forms import posted
from courses.web.lanes import Lane, in_lane
from courses.web.links import full_address
from courses.web.sign_in.views import BACKEND

_PASSED_ON = ("iss", "client_id", "lti_deployment_id", "login_hint", "lti_message_hint", "target_link_uri")


@for_platforms
def login(request: HttpRequest) -> HttpResponse:
    """Begin the OpenID Connect exchange, in a window of its own unless it is for the picker."""
    asked = (request.POST if request.method == "POST" else request.GET).dict()
    platform = handshake.calling_platform(asked)
    # The picker needs no cookie, and has to answer in the frame that it was opened in.
    is_picker = str(asked.get("target_link_uri")).rstrip("/").endswith(reverse("lti-select").rstrip("/"))
    if not is_picker and _may_be_framed(request):
        # Offered before the platform is asked, as some will answer for one click only once.
        query = urlencode({name: asked[name] for name in _PASSED_ON if name in asked} | {"window": "1"})
        return render(request, "lti/new_window.html", {"address": f"{reverse('lti-login')}?{query}"})
    secret = secrets.token_urlsafe(32)
    nonce = handshake.digest(secret)
    back = full_address(request, reverse("lti-launch"))
    # Not `redirect`, which refuses an address as long as some platforms' hints make it.
    response = HttpResponse(status=302, headers={"Location": handshake.authorization_url(platform, asked, nonce, back)})
    if not is_picker:
        name = handshake.cookie_name(nonce)
        is_secure = settings.SESSION_COOKIE_SECURE
        response.set_cookie(name, secret, handshake.LIFETIME, secure=is_secure, httponly=True, samesite="Lax")
    return response


@in_lane(Lane.WAITING)
@for_platforms
def launch(request: HttpRequest) -> HttpResponse:
    """
    Verify the platform's post, which may mean fetching its keys, and redirect. A post from another site brings none of
    our cookies, but the redirect does.
    """
    if "error" in request.POST:
        raise handshake.unverified(f"{request.POST['error']} {request.POST.get('error_description', '')}")
    ticket, message = handshake.accept(request.POST.get("state", ""), request.POST.get("id_token", ""))
    return redirect("lti-pick" if message.is_selection else "lti-enter", ticket)


@for_platforms
def enter(request: HttpRequest, ticket: str) -> HttpResponse:
    """Sign in the person whom the launch names, and lead them to its assignment or course."""
    visit = _visit_of_this_browser(request, ticket)
    connection, assignment = admission.destination(visit)
    user = admission.tied_account(visit)
    signed_in = request.user if isinstance(request.user, User) else None
    activate_language(visit.message, user.language if user else connection.course.language)
    if user is None:
        if signed_in and visit.message.teaches and admission.is_staff(signed_in, connection.course):
            return _leave(visit, admission.page_for(connection.course, assignment, is_staff=True))
        if admission.may_have_account(visit, connection.course, signed_in):
            return redirect("lti-account", ticket)
        user = admission.new_account(visit, connection.course)
    if user.is_superuser:
        # No platform may sign an administrator in. That page asks for their password.
        return _leave(visit, admission.page_for(connection.course, assignment, is_staff=True))
    return _admit(request, visit, connection, assignment, user)


@explains_refusals
def account(request: HttpRequest, ticket: str) -> HttpResponse:
    """Ask whether the visitor has an account. Even someone signed in gives the password: computers are shared."""
    visit = _visit_of_this_browser(request, ticket)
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
    """Return whether the page may be in a frame. Old browsers and plain HTTP do not say, so a script finds out."""
    if place := request.headers.get("Sec-Fetch-Dest"):
        return place in ("iframe", "frame", "embed", "object")
    return "text/html" in request.headers.get("Accept", "") and "window" not in request.GET


def _visit_of_this_browser(request: HttpRequest, ticket: str) -> Visit:
    visit = handshake.visit(ticket, is_selection=False)
    activate_language(visit.message)
    if handshake.digest(request.COOKIES.get(handshake.cookie_name(visit.launch.nonce), "")) != visit.launch.nonce:
        raise Refused(_("Allow cookies for this site, then open the activity again from your LMS."))
    return visit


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
