"""What only an administrator does: make instructors, and help anyone back in."""

import re
from datetime import timedelta

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from courses.domain.accounts import sign_in_codes
from courses.domain.accounts.names import normal_username, unclaimed_account
from courses.models import Course, User
from courses.web import access
from courses.web.accounts.forms import NewInstructorForm, RightsForm
from courses.web.forms import posted
from courses.web.links import full_address, is_local

_SENT_TWICE = timedelta(minutes=10)


def overview(request: HttpRequest) -> HttpResponse:
    me, form = access.administrator(request), NewInstructorForm(posted(request))
    if form.is_valid():
        return slips_page(request, [_new_instructor(form.cleaned_data["name"], me)], reverse("administration"))
    query = request.GET.get("q", "").replace("\0", "").strip()[:150]
    # SQLite's `icontains` ignores the case of Latin letters only.
    wanted = Q(name__iregex=re.escape(query)) | Q(username__contains=normal_username(query)) if query else Q()
    people = User.objects.filter(wanted).order_by("-is_superuser", "-is_instructor", "name", "pk")
    page = Paginator(people, 50).get_page(request.GET.get("page"))
    context = {"form": form, "page": page, "query": query, "courses": Course.objects.order_by("is_archived", "-pk")}
    return render(request, "accounts/administration.html", context)


def rights(request: HttpRequest, user_id: int) -> HttpResponse:
    me, person = access.administrator(request), get_object_or_404(User, pk=user_id)
    form = RightsForm(posted(request), instance=person)
    # So the site always keeps an administrator.
    form.fields["is_superuser"].disabled = form.fields["is_active"].disabled = person == me
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("administration")
    return render(request, "accounts/rights.html", {"form": form, "person": person})


@require_POST
def slip_for(request: HttpRequest, user_id: int) -> HttpResponse:
    access.administrator(request)
    return slips_page(request, [get_object_or_404(User, pk=user_id)], reverse("administration"))


def slips_page(request: HttpRequest, people: list[User], back: str, course: Course | None = None) -> HttpResponse:
    """Issues the slips. Only their digests are stored, so this page is the one place where the codes show."""
    members = {member.user_id: member for member in course.members.all()} if course else {}
    codes = sign_in_codes.issue(access.user(request), people)
    context = {
        "slips": [(person, members.get(person.pk), code) for person, code in zip(people, codes, strict=True)],
        "course": course,
        "is_local": is_local(request),
        "address": full_address(request, reverse("slip")),
        "expiry": timezone.now() + sign_in_codes.LIFETIME,
        "back": back,
    }
    return render(request, "accounts/slips.html", context)


def _new_instructor(name: str, by: User) -> User:
    """Reloading the slip's page sends the form again."""
    recent = User.objects.filter(name=name, is_instructor=True, date_joined__gt=timezone.now() - _SENT_TWICE)
    waiting = next((user for user in recent if not user.is_claimed), None)
    return waiting or unclaimed_account(name, is_instructor=True, language=by.language, time_zone=by.time_zone)
