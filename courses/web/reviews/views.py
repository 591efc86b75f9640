"""One student's work, down to each submission, and the queue of work that waits for a second look."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import reviews, sittings
from courses.domain.schedule import Schedule
from courses.engine.display import Html, Solution, Worksheet
from courses.models import Attempt, Marking, Member, Role, Sitting, Work
from courses.web import access
from courses.web.answers.fields import Field, fields
from courses.web.forms import NumberField, posted
from courses.web.preferences import notation_of


class OverrideForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=500, help_text=_("The student sees it."))

    def __init__(self, work: Work, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.fields["points"] = NumberField(
            label=_("Points"),
            required=False,
            # A penalty or a bonus may go beyond the question, within reason.
            min_value=-work.item.points,
            max_value=2 * work.item.points,
            help_text=_("Empty: go back to the automatic mark."),
        )
        self.order_fields(["points"])


class ReplyForm(forms.Form):
    reply = forms.CharField(label=_("Reply"), max_length=2000, required=False, widget=forms.Textarea(attrs={"rows": 3}))


@dataclass(frozen=True)
class Sent:
    markings: list[Marking]  # The one in force last.
    fields: list[Field]
    is_late: bool


@require_safe
def queue(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.ASSISTANT)
    sittings.finish_overdue(Q(assignment__course=me.course))
    related = ("work__item", "work__sitting__member", "work__sitting__assignment")
    context = {"me": me, "reviews": reviews.open_reviews(me.course).select_related(*related)}
    return render(request, "gradebook/queue.html", context)


def sheet(request: HttpRequest, assignment_id: int, member_id: int) -> HttpResponse:
    """Posting to it makes room for marks that were earned elsewhere, without starting the student's clock."""
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    member, schedule = get_object_or_404(me.course.members, pk=member_id), Schedule(assignment)
    if request.method == "POST":
        Sitting.objects.get_or_create(assignment=assignment, member=member)
        return redirect("sheet", assignment_id, member_id)
    sitting = sittings.current(schedule, member)
    context = {
        "me": me,
        "assignment": assignment,
        "member": member,
        "sitting": sitting,
        "terms": schedule.terms(member),
    }
    return render(request, "gradebook/sheet.html", context | {"works": sittings.works(sitting) if sitting else []})


def work(request: HttpRequest, work_id: int) -> HttpResponse:
    found, me = access.work(request, work_id, Role.ASSISTANT)
    form, typed_reply = OverrideForm(found, posted(request)), request.POST.get("reply", "")
    if form.is_valid():
        _override(request, found, form)
        messages.success(request, _("Saved."))
        if not typed_reply:
            return redirect(found)
        found.refresh_from_db(fields=["override"])
        form = OverrideForm(found)
    is_waiting = found.reviews.filter(replied_at=None).exists()
    return _work_page(request, found, me, form, ReplyForm(initial={"reply": typed_reply}) if is_waiting else None)


@require_POST
def reply(request: HttpRequest, work_id: int) -> HttpResponse:
    """A mark that was typed beside the reply is set with it."""
    found, me = access.work(request, work_id, Role.ASSISTANT)
    form = ReplyForm(request.POST)
    has_mark = any(request.POST.get(name, "").strip() for name in ("points", "reason"))
    mark = OverrideForm(found, request.POST if has_mark else None)
    if form.is_valid() and (mark.is_valid() or not has_mark):
        if reviews.answer(found, form.cleaned_data["reply"], access.user(request)):
            if has_mark:
                _override(request, found, mark)
            return redirect("reviews", me.course.pk)
        form.add_error("reply", _("This request was closed meanwhile, so your reply was not sent."))
    return _work_page(request, found, me, mark, form)


def _override(request: HttpRequest, found: Work, form: OverrideForm) -> None:
    points = form.cleaned_data["points"]
    share = None if points is None else points / found.item.points
    reviews.override(found, share, form.cleaned_data["reason"], access.user(request))


def _work_page(
    request: HttpRequest, found: Work, me: Member, form: OverrideForm, reply_form: ReplyForm | None
) -> HttpResponse:
    regraded = found.regrade_changes.exclude(regrade__applied_at=None)
    attempts = found.attempts.select_related("version", "draft").order_by("-number")
    context = {
        "me": me,
        "assignment": found.sitting.assignment,
        "work": found,
        "attempts": [_attempt(request, found, attempt) for attempt in attempts],
        "form": form,
        "reply_form": reply_form,
        "reviews": found.reviews.select_related("replied_by"),
        "overrides": found.overrides.select_related("made_by").order_by("-pk"),
        "regrades": regraded.select_related("regrade__started_by").order_by("-regrade_id"),
    }
    return render(request, "gradebook/work.html", context)


def _attempt(request: HttpRequest, found: Work, attempt: Attempt) -> dict[str, object]:
    worksheet = Worksheet(attempt.variant, Html(notation_of(request)), found.sitting.assignment.course.language)
    due_at = Schedule(found.sitting.assignment).terms(found.sitting.member).due_at
    history: dict[int, list[Marking]] = {}
    markings = Marking.objects.filter(Marking.IN_FORCE, submission__attempt=attempt).select_related("submission")
    for marking in markings.order_by("-submission_id", "pk"):
        history.setdefault(marking.submission_id, []).append(marking)
    sent = [
        Sent(
            each,
            fields(each[-1].submission.answers, worksheet, each[-1].found),
            due_at is not None and each[-1].submission.created_at > due_at,
        )
        for each in history.values()
    ]
    draft = getattr(attempt, "draft", None)
    is_unsent = draft and draft.answers and not (sent and sent[0].markings[-1].submission.answers == draft.answers)
    return {
        "attempt": attempt,
        "sheet": worksheet,
        "solution": Solution(worksheet),
        "sent": sent,
        "draft": fields(draft.answers, worksheet, {}) if draft and is_unsent else None,
    }
