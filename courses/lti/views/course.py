"""A course's LMS tab: its connections, and how their scores are getting on."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.lti import connecting, status, watching
from courses.lti.models import Connection, Link, Platform
from courses.models import Member, Role
from courses.web import access


@require_safe
def overview(request: HttpRequest, course_id: int) -> HttpResponse:
    return _page(request, access.course(request, course_id, Role.ASSISTANT))


@require_POST
def new_code(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    return _page(request, me, connecting.issue_code(me))


@require_POST
def retry(request: HttpRequest, course_id: int) -> HttpResponse:
    access.course(request, course_id, Role.ASSISTANT, even_if_archived=True)
    watching.hurry(Link.objects.filter(connection__course=course_id))
    messages.success(request, _("The scores are on their way. Reload this page in a moment."))
    return redirect("lti-course", course_id)


@require_POST
def disconnect(request: HttpRequest, course_id: int, connection_id: int) -> HttpResponse:
    access.course(request, course_id, Role.INSTRUCTOR, even_if_archived=True)
    Connection.objects.filter(course=course_id, pk=connection_id).delete()
    return redirect("lti-course", course_id)


def _page(request: HttpRequest, me: Member, code: str = "") -> HttpResponse:
    context = {
        "me": me,
        "code": code,
        "has_platforms": Platform.objects.filter(is_active=True).exists(),
        "connections": Connection.objects.filter(course=me.course).select_related("platform"),
        "links": status.links_with_counts(me.course),
        "failed": status.failed_scores(me.course),
    }
    return render(request, "lti/course.html", context)
