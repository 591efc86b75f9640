"""A course's people, and their slips."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain import enrolment, extensions
from courses.domain.accounts import sign_in_codes
from courses.domain.mark_changes import MarksWouldFall
from courses.domain.ordering import by_name
from courses.models import Member, Role
from courses.web import access
from courses.web.administration.views import slips_page
from courses.web.announcing import announcing, ask_to_confirm
from courses.web.forms import form_page, posted
from courses.web.lanes import long_work
from courses.web.links import full_address, is_local
from courses.web.people.forms import MemberForm


@require_safe
@long_work
def people(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.ASSISTANT)
    members = by_name(me.course.members.select_related("user"))
    context = {
        "me": me,
        "members": sorted(members, key=lambda member: (not member.is_active, -member.role)),
        "waiting": sum(member.is_active and not member.user.is_claimed for member in members),
        "is_local": is_local(request),
        "join_address": full_address(request, reverse("join")),
    }
    return render(request, "classes/people.html", context)


def add(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    member = Member(course=me.course)
    form = MemberForm(me, posted(request), instance=member)
    if not form.is_valid():
        lead = _("You will get a slip for them. With it they set a password, or add this course to their own account.")
        return form_page(request, form, _("Add a person"), _("Add"), me=me, lead=lead)
    return slips_page(
        request, [enrolment.add_person(member, access.user(request))], reverse("people", args=[course_id]), me.course
    )


def edit(request: HttpRequest, member_id: int) -> HttpResponse:
    member, me = access.member(request, member_id, Role.INSTRUCTOR)
    context = {"me": me, "member": member, "name": member.name}
    form = MemberForm(me, posted(request), instance=member)
    if form.is_valid():
        try:
            with announcing(request, extensions.extended_for_groups(me.course), asks_first=True):
                enrolment.change_member(member, access.user(request))
        except MarksWouldFall as refusal:
            return ask_to_confirm(request, me, refusal)
        messages.success(request, _("Saved."))
        return redirect("people", member.course_id)
    may_reset = sign_in_codes.may_reset(access.user(request), member.user)
    return render(request, "classes/member.html", context | {"form": form, "may_reset": may_reset})


@require_POST
def slip_for(request: HttpRequest, member_id: int) -> HttpResponse:
    member, me = access.member(request, member_id, Role.INSTRUCTOR)
    if not sign_in_codes.may_reset(access.user(request), member.user):
        raise Http404
    return slips_page(request, [member.user], reverse("people", args=[member.course_id]), me.course)


@require_POST
@long_work
def slips_for_newcomers(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    present = by_name(me.course.members.filter(is_active=True).select_related("user"))
    members = sorted(present, key=lambda member: member.group)
    waiting = [member.user for member in members if not member.user.is_claimed]
    allowed = sign_in_codes.resettable(access.user(request), waiting)
    return slips_page(request, allowed, reverse("people", args=[course_id]), me.course)
