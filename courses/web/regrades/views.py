from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import F
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import regrades, versions
from courses.domain.authoring import rights
from courses.models import Regrade, Role
from courses.web import access
from courses.web.forms import posted
from courses.web.preferences import notation_of
from courses.web.regrades.forms import CorrectionForm


def correct(request: HttpRequest, assigned_exercise_id: int) -> HttpResponse:
    assigned_exercise, me = access.assigned_exercise(request, assigned_exercise_id, Role.INSTRUCTOR)
    form = CorrectionForm(assigned_exercise, notation_of(request), posted(request))
    if form.is_valid():
        spares_told = form.cleaned_data["spares_told"]
        return redirect(
            regrades.begin(assigned_exercise, form.version(), access.user(request), spares_told=spares_told)
        )
    context = {
        "me": me,
        "assignment": assigned_exercise.assignment,
        "assigned_exercise": assigned_exercise,
        "form": form,
        "names": ", ".join(assigned_exercise.version.definition.given_names),
        "regrades": assigned_exercise.regrades.select_related("started_by").order_by("-pk"),
    }
    return render(request, "regrading/correct.html", context)


@require_safe
def regrade(request: HttpRequest, regrade_id: int) -> HttpResponse:
    found, me = access.regrade(request, regrade_id)
    changes = found.changes.filter(work__sitting__member__in=me.course.students)
    listed = changes.select_related("work__item", "work__sitting__member").order_by(F("after") - F("before"), "pk")
    context = {
        "me": me,
        "assignment": found.assigned_exercise.assignment,
        "regrade": found,
        "page": Paginator(listed, 200).get_page(request.GET.get("page")),
        "up": changes.filter(work__override=None, after__gt=F("before")).count(),
        "down": changes.filter(work__override=None, after__lt=F("before")).count(),
    }
    return render(request, "regrading/regrade.html", context)


@require_POST
def apply(request: HttpRequest, regrade_id: int) -> HttpResponse:
    found, _me = access.regrade(request, regrade_id)
    approved = regrades.approve(found)
    if approved != found:
        messages.info(request, _("Students have seen their results since that preview, so here is a new one."))
    return redirect(approved)


@require_POST
def discard(request: HttpRequest, regrade_id: int) -> HttpResponse:
    found, _me = access.regrade(request, regrade_id)
    Regrade.objects.filter(pk=found.pk).exclude(state__in=[Regrade.State.APPLYING, Regrade.State.APPLIED]).delete()
    return redirect(found.assigned_exercise.assignment)


@require_POST
def bring_up_to_date(request: HttpRequest, assigned_exercise_id: int) -> HttpResponse:
    assigned_exercise, me = access.assigned_exercise(request, assigned_exercise_id, Role.INSTRUCTOR)
    newest = assigned_exercise.version.exercise.current
    if newest is None or not rights.usable(access.user(request)).filter(pk=newest.exercise_id).exists():
        raise Http404
    version = versions.worded_for(me.course, newest)
    return redirect(regrades.begin(assigned_exercise, version, access.user(request), spares_told=True))
