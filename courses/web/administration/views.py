"""What only an administrator does: make instructors, help anyone back in, and look after the backups."""

import logging
from collections.abc import Mapping

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.domain.accounts import sign_in_codes
from courses.domain.accounts.people import new_instructor, search
from courses.domain.backups import daily, folder
from courses.domain.backups.errors import BackupError
from courses.models import Course, User
from courses.web import access
from courses.web.administration.forms import DownloadBackupForm, NewInstructorForm, RightsForm
from courses.web.forms import posted
from courses.web.lanes import long_work
from courses.web.links import full_address, is_local

_log = logging.getLogger(__name__)
_PEOPLE_ON_A_PAGE = 50


def overview(request: HttpRequest) -> HttpResponse:
    me = access.administrator(request)
    form = NewInstructorForm(posted(request))
    if form.is_valid():
        return slips_page(request, [new_instructor(form.cleaned_data["name"], me)], reverse("administration"))
    query = request.GET.get("q", "").replace("\0", "").strip()[:150]
    context = {
        "form": form,
        "query": query,
        "page": Paginator(search(query), _PEOPLE_ON_A_PAGE).get_page(request.GET.get("page")),
        "courses": Course.objects.order_by("is_archived", "-pk"),
        **_backup_status(),
    }
    return render(request, "accounts/administration.html", context)


def rights(request: HttpRequest, user_id: int) -> HttpResponse:
    me = access.administrator(request)
    person = get_object_or_404(User, pk=user_id)
    form = RightsForm(posted(request), instance=person, by=me)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("administration")
    return render(request, "accounts/rights.html", {"form": form, "person": person})


@require_POST
def issue_sign_in_code(request: HttpRequest, user_id: int) -> HttpResponse:
    access.administrator(request)
    return slips_page(request, [get_object_or_404(User, pk=user_id)], reverse("administration"))


@require_safe
def backups(request: HttpRequest) -> HttpResponse:
    return _backups_page(request, DownloadBackupForm(access.administrator(request), folder.backups()))


@require_POST
@long_work
def make_backup(request: HttpRequest) -> HttpResponse:
    access.administrator(request)
    try:
        folder.back_up(folder.Kind.MANUAL)
    except BackupError as error:
        messages.error(request, _("No backup was made.") + " " + _cause(error.template, error.params))
    else:
        messages.success(request, _("The backup is made."))
    return redirect("backups")


@require_POST
@long_work
def download_backup(request: HttpRequest) -> HttpResponse:
    me = access.administrator(request)
    form = DownloadBackupForm(me, folder.backups(), request.POST)
    if not form.is_valid():
        return _backups_page(request, form)
    path = form.cleaned_data["backup"].path
    try:
        response = HttpResponse(path.read_bytes(), content_type="application/octet-stream")
    except OSError as error:
        form.add_error("backup", _cause("Cannot use {file}: {reason}.", {"file": path, "reason": error.strerror}))
        return _backups_page(request, form)
    _log.info("User %d downloaded the backup %s", me.pk, path.name)
    response["Content-Disposition"] = content_disposition_header(True, path.name) or ""
    response["Content-Encoding"] = "identity"  # It is compressed already.
    return response


def slips_page(request: HttpRequest, people: list[User], back: str, course: Course | None = None) -> HttpResponse:
    """Issue sign-in codes and return the page that prints them. Only their digests are stored, so they show once."""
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


def _backups_page(request: HttpRequest, form: DownloadBackupForm) -> HttpResponse:
    context = {
        "form": form,
        "backups": [(backup, max(backup.size / 2**20, 0.01)) for backup in form.backups],
        "folder": settings.BACKUP_FOLDER,
        **_backup_status(),
    }
    return render(request, "accounts/backups.html", context)


def _backup_status() -> dict[str, object]:
    status = daily.status()
    cause = _cause(status.failure.template, status.failure.params) if status.failure else ""
    return {"backup_status": status, "failure_cause": cause}


def _cause(template: str, params: Mapping[str, object]) -> str:
    """Return the cause in the reader's language. Paths and the system's own words stay left to right."""
    return _(template).format(**{name: f"\u2066{value}\u2069" for name, value in params.items()})
