"""One student's work, marks set by hand, and the queue of work that waits for a second look."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import lookups, points, reviews, sittings
from courses.domain.schedule import Schedule
from courses.models import Role, Work
from courses.web import access
from courses.web.forms import posted
from courses.web.lanes import long_work
from courses.web.reviews.forms import OverrideForm, ReplyForm
from courses.web.reviews.work_page import render_work


@require_safe
@long_work
def queue(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.ASSISTANT)
    sittings.finish_overdue(Q(assignment__course=me.course))
    waiting = reviews.open_reviews(me.course).select_related(
        "work__item", "work__sitting__member", "work__sitting__assignment"
    )
    return render(request, "gradebook/queue.html", {"me": me, "reviews": waiting})


def sheet(request: HttpRequest, assignment_id: int, member_id: int) -> HttpResponse:
    """Show one student's questions. Posting makes room for marks earned elsewhere, without starting their clock."""
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    member = get_object_or_404(me.course.members, pk=member_id)
    if request.method == "POST":
        assignment.sittings.get_or_create(member=member)
        return redirect("sheet", assignment_id, member_id)
    sittings.finish_overdue(Q(assignment=assignment, member=member))
    schedule = Schedule(assignment)
    sitting = lookups.sitting_of(assignment, member)
    scale = points.scale_of(assignment.items.all())
    context = {
        "me": me,
        "assignment": assignment,
        "member": member,
        "sitting": sitting,
        "terms": schedule.terms(member),
        "works": sittings.works(sitting) if sitting else [],
        "earned": points.earned_in(assignment, scale, member.pk).get(member.pk),
        "possible": scale.possible,
    }
    return render(request, "gradebook/sheet.html", context)


def inspect_work(request: HttpRequest, work_id: int) -> HttpResponse:
    """Show the work. Posting sets its mark by hand, and keeps any reply that was being written."""
    work, me = access.work(request, work_id, Role.ASSISTANT)
    form = OverrideForm(work, posted(request))
    typed_reply = request.POST.get("reply", "")
    if form.is_valid():
        _override(request, work, form)
        messages.success(request, _("Saved."))
        if not typed_reply:
            return redirect(work)
        work.refresh_from_db(fields=["override"])
        form = OverrideForm(work)
    is_waiting = work.reviews.filter(replied_at=None).exists()
    return render_work(request, work, me, form, ReplyForm(initial={"reply": typed_reply}) if is_waiting else None)


@require_POST
def reply(request: HttpRequest, work_id: int) -> HttpResponse:
    """Close a request for a second look. A mark that was typed beside the reply is set with it."""
    work, me = access.work(request, work_id, Role.ASSISTANT)
    form = ReplyForm(request.POST)
    has_mark = any(request.POST.get(name, "").strip() for name in ("points", "reason"))
    mark = OverrideForm(work, request.POST if has_mark else None)
    if form.is_valid() and (mark.is_valid() or not has_mark):
        if reviews.answer(work, form.cleaned_data["reply"], access.user(request)):
            if has_mark:
                _override(request, work, mark)
            return redirect("reviews", me.course.pk)
        form.add_error("reply", _("This request was closed meanwhile, so your reply was not sent."))
    return render_work(request, work, me, mark, form)


def _override(request: HttpRequest, work: Work, form: OverrideForm) -> None:
    reviews.override(work, form.cleaned_data["points"], form.cleaned_data["reason"], access.user(request))
