"""Deep linking: the instructor picks an assignment inside the LMS's own dialog."""

import secrets
from typing import Any

from csp.decorators import csp_update
from django import forms
from django.db.models import Q, Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from courses.lti import connecting, handshake, keys
from courses.lti.addresses import origin
from courses.lti.framing import for_platforms, speak
from courses.lti.handshake import Refused, Visit
from courses.lti.message import CLAIM, DEEP_LINKING, Selection
from courses.lti.models import Score
from courses.models import Assignment
from courses.web.forms import posted
from courses.web.links import full_address

_LINK = "ltiResourceLink"


class CodeForm(forms.Form):
    code = forms.CharField(
        label=gettext_lazy("Connection code"),
        max_length=100,
        widget=forms.TextInput(attrs={"dir": "ltr", "inputmode": "numeric", "autocomplete": "off"}),
    )


@for_platforms
def pick(request: HttpRequest, ticket: str) -> HttpResponse:
    visit = handshake.visit(ticket, is_selection=True)
    speak(visit.message)
    selection = _allowed_selection(visit)
    connection = connecting.connection_of(visit)
    if connection is None:
        return _ask_for_code(request, visit)
    assignments = list(connection.course.assignments.all())
    chosen = [each for each in assignments if str(each.pk) == request.POST.get("assignment")]
    if not chosen and "cancel" not in request.POST:
        return render(request, "lti/pick.html", {"course": connection.course, "assignments": assignments})
    items = [_item(each, selection, full_address(request, reverse("lti-launch"))) for each in chosen]
    context = {"address": selection.deep_link_return_url, "token": _answer(visit, selection, items)}
    page = render(request, "lti/return.html", context)
    csp_update({"form-action": sorted(visit.platform.origins)})(lambda _request: page)(request)
    return page


def _allowed_selection(visit: Visit) -> Selection:
    selection = visit.message.selection
    if not visit.message.teaches:
        raise Refused(_("Only an instructor can choose an assignment."))
    if selection is None or _LINK not in selection.accept_types:
        raise handshake.unverified(f"accept_types: {_LINK}")
    if origin(selection.deep_link_return_url) not in visit.platform.origins:
        raise Refused(str(Score.Problem.ADDRESS.label), selection.deep_link_return_url)
    return selection


def _ask_for_code(request: HttpRequest, visit: Visit) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        if connecting.connect(visit, form.cleaned_data["code"]):
            return redirect(request.path)
        form.add_error("code", _("This code is mistyped, used or too old. Check it, or make a new one."))
    return render(request, "lti/connect.html", {"form": form})


def _item(assignment: Assignment, selection: Selection, address: str) -> dict[str, Any]:
    points = assignment.items.aggregate(points=Sum("points", filter=Q(is_void=False)))["points"]
    item = {
        "type": _LINK,
        "title": assignment.title,
        "url": address,
        "custom": {"assignment": str(assignment.pk)},
        # The platform scales each score to its column, so the points may change later.
        "lineItem": {"label": assignment.title, "scoreMaximum": points or 100, "resourceId": str(assignment.pk)},
    }
    if "window" in selection.accept_presentation_document_targets:
        item["window"] = {"targetName": "_blank"}
    return item


def _answer(visit: Visit, selection: Selection, items: list[dict[str, Any]]) -> str:
    claims = {
        "iss": visit.platform.client_id,
        "aud": visit.platform.issuer,
        "nonce": secrets.token_urlsafe(16),
        CLAIM + "message_type": "LtiDeepLinkingResponse",
        CLAIM + "version": "1.3.0",
        CLAIM + "deployment_id": visit.message.deployment,
        DEEP_LINKING + "content_items": items,
    }
    return keys.sign(claims if selection.data is None else claims | {DEEP_LINKING + "data": selection.data})
