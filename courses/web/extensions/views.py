from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from courses.domain import extensions
from courses.domain.schedule import Schedule
from courses.models import Extension, Role
from courses.web import access
from courses.web.announcing import announcing
from courses.web.extensions.forms import ExtensionForm
from courses.web.forms import posted


def extend(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    form = ExtensionForm(assignment, posted(request), initial={"whom": request.GET.get("whom")})
    if form.is_valid():
        with announcing(request, [assignment]):
            extensions.grant(form.extension(access.user(request)))
        messages.success(request, _("Saved."))
        return redirect("extensions", assignment.pk)
    granted = Extension.with_withdrawn.filter(assignment=assignment).select_related("member", "granted_by")
    context = {
        "me": me,
        "assignment": assignment,
        "form": form,
        "extensions": granted,
        "schedule": Schedule(assignment),
    }
    return render(request, "assignments/extensions.html", context)


@require_POST
def withdraw(request: HttpRequest, assignment_id: int, extension_id: int) -> HttpResponse:
    """With `undo`, put it back."""
    assignment, _me = access.assignment(request, assignment_id, Role.ASSISTANT)
    if extension := Extension.with_withdrawn.filter(assignment=assignment, pk=extension_id).first():
        with announcing(request, [assignment]):
            extensions.set_withdrawn(extension, "undo" not in request.POST, access.user(request))
    return redirect("extensions", assignment.pk)
