"""The staff's pages of an assignment."""

from datetime import timedelta

from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import assignments, sittings
from courses.domain.schedule import Schedule
from courses.models import Assignment, Role
from courses.web import access
from courses.web.assignments.forms import ExtensionForm, QuestionsForm, SettingsForm, points_field
from courses.web.forms import posted, zone_note
from courses.web.sittings.views import cover

_DOUBLE_CLICK = timedelta(seconds=10)


@require_safe
def overview(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.STUDENT)
    if not me.is_staff:
        return cover(request, assignment_id)
    items = assignment.items.prefetch_related("assigned_exercises__version__exercise")
    context = {"me": me, "assignment": assignment, "items": items, "schedule": Schedule(assignment)}
    if not assignment.is_marked_at_once:
        finished = assignment.sittings.exclude(finished_at=None).values("member_id")
        context["unfinished"] = me.course.students.exclude(pk__in=finished).count()
    return render(request, "assignments/overview.html", context)


def create(request: HttpRequest, course_id: int, kind: str) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    if kind not in assignments.PRESETS:
        raise Http404
    blank = Assignment(course=me.course, kind=kind, **assignments.PRESETS[kind])
    form, questions = (
        SettingsForm(posted(request), instance=blank),
        QuestionsForm(access.user(request), posted(request)),
    )
    if form.is_valid() & questions.is_valid():
        with transaction.atomic():
            _add(form.save(), questions)
        return redirect(blank)
    context = {"me": me, "form": form, "questions": questions, "kind": blank.get_kind_display(), "zone": zone_note()}
    return render(request, "assignments/edit.html", context)


def edit(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.INSTRUCTOR)
    form = SettingsForm(posted(request), instance=Assignment.objects.get(pk=assignment.pk))
    if form.is_valid():
        with transaction.atomic():
            sittings.reschedule(form.save())
        messages.success(request, _("Saved."))
        return redirect(assignment)
    context = {"me": me, "assignment": assignment, "form": form, "zone": zone_note()}
    return render(request, "assignments/edit.html", context)


def add_questions(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.INSTRUCTOR)
    questions = QuestionsForm(access.user(request), posted(request))
    if questions.is_valid():
        _add(assignment, questions)
        return redirect(assignment)
    return render(request, "assignments/edit.html", {"me": me, "assignment": assignment, "questions": questions})


@require_POST
def change_item(request: HttpRequest, assignment_id: int, item_id: int) -> HttpResponse:
    assignment, _me = access.assignment(request, assignment_id, Role.INSTRUCTOR)
    item, action = get_object_or_404(assignment.items, pk=item_id), request.POST.get("action", "points")
    if action == "points":
        try:
            item.points = points_field().clean(request.POST.get("points"))
        except ValidationError as error:
            messages.error(request, error.messages[0])
        else:
            item.save(update_fields=["points"])
            messages.success(request, _("Saved."))
    elif action in ("void", "count"):
        item.is_void = action == "void"
        item.save(update_fields=["is_void"])
    elif action == "up":
        assignments.move_up(item)
    elif action != "remove":
        raise BadRequest
    elif assignments.is_in_use(item):
        messages.error(request, _("Students have worked on this question, so it cannot be removed. Void it instead."))
    else:
        assignments.remove(item)
    return redirect(assignment)


@require_POST
def change_state(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, _me = access.assignment(request, assignment_id, Role.INSTRUCTOR)
    action, row = request.POST.get("action"), Assignment.objects.filter(pk=assignment.pk)
    if action == "publish" and not assignment.items.exists():
        messages.error(request, _("Add a question before you publish."))
    elif action in ("publish", "hide"):
        row.update(is_published=action == "publish")
    elif action in ("release", "withhold"):
        row.update(is_released=action == "release")
    elif action != "delete":
        raise BadRequest
    elif assignment.is_published or any(map(assignments.is_in_use, assignment.items.all())):
        messages.error(request, _("Only a hidden assignment that no student has worked on can be deleted."))
    else:
        row.delete()
        return redirect(assignment.course)
    return redirect(assignment)


def extensions(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    form = ExtensionForm(assignment, posted(request), initial={"whom": request.GET.get("whom")})
    if form.is_valid():
        new = form.extension()
        new.granted_by = access.user(request)
        same = {name: getattr(new, name) for name in ("member_id", "group", "until", "minutes")}
        with transaction.atomic():
            if not assignment.extensions.filter(created_at__gt=timezone.now() - _DOUBLE_CLICK, **same).exists():
                sittings.extend(new)
        messages.success(request, _("Saved."))
        return redirect("extensions", assignment.pk)
    context = {
        "me": me,
        "assignment": assignment,
        "form": form,
        "zone": zone_note(),
        "extensions": assignment.extensions.select_related("member", "granted_by"),
        "schedule": Schedule(assignment),
    }
    return render(request, "assignments/extensions.html", context)


@require_POST
def withdraw_extension(request: HttpRequest, assignment_id: int, extension_id: int) -> HttpResponse:
    assignment, _me = access.assignment(request, assignment_id, Role.ASSISTANT)
    with transaction.atomic():
        assignment.extensions.filter(pk=extension_id).delete()
        sittings.reschedule(assignment)
    return redirect("extensions", assignment.pk)


def _add(assignment: Assignment, questions: QuestionsForm) -> None:
    assignments.add_questions(
        assignment, questions.chosen, questions.cleaned_data["points"], questions.cleaned_data["draw"]
    )
