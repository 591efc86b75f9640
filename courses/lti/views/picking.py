"""Deep linking: the instructor picks an assignment inside the LMS's own dialog."""

from csp.decorators import csp_update
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from courses.lti import connecting, handshake, picking
from courses.lti.forms import CodeForm
from courses.lti.handshake import Visit
from courses.lti.views.framing import activate_language, for_platforms
from courses.web.forms import posted
from courses.web.links import full_address


@for_platforms
def pick(request: HttpRequest, ticket: str) -> HttpResponse:
    visit = handshake.visit(ticket, is_selection=True)
    activate_language(visit.message)
    selection = picking.allowed_selection(visit)
    connection = connecting.connection_of(visit)
    if connection is None:
        return _ask_for_code(request, visit)
    assignments = list(connection.course.assignments.all())
    chosen = [assignment for assignment in assignments if str(assignment.pk) == request.POST.get("assignment")]
    if not chosen and "cancel" not in request.POST:
        return render(request, "lti/pick.html", {"course": connection.course, "assignments": assignments})
    token = picking.signed_answer(visit, selection, chosen, full_address(request, reverse("lti-launch")))
    page = render(request, "lti/return.html", {"address": selection.deep_link_return_url, "token": token})
    csp_update({"form-action": sorted(visit.platform.origins)})(lambda _request: page)(request)
    return page


def _ask_for_code(request: HttpRequest, visit: Visit) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        if connecting.connect(visit, form.cleaned_data["code"]):
            return redirect(request.path)
        form.add_error("code", _("This code is mistyped, used or too old. Check it, or make a new one."))
    return render(request, "lti/connect.html", {"form": form})
