"""Downloading and deleting one person's data."""

import logging

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from courses.domain.ops import erasing, exporting
from courses.models import User
from courses.web import access
from courses.web.forms import posted
from courses.web.lanes import long_work
from courses.web.personal_data.forms import DeletionForm

_log = logging.getLogger(__name__)


@require_safe
@long_work
def own_data(request: HttpRequest) -> HttpResponse:
    return _download(access.user(request), in_full=False)


@require_safe
@long_work
def data_of(request: HttpRequest, user_id: int) -> HttpResponse:
    me = access.administrator(request)
    person = get_object_or_404(User, pk=user_id)
    _log.info("User %d downloaded the data of user %d", me.pk, person.pk)
    return _download(person, in_full=True)


@long_work
def delete(request: HttpRequest, user_id: int) -> HttpResponse:
    # Never oneself, so the site always keeps an administrator.
    me = access.administrator(request)
    person = get_object_or_404(User.objects.exclude(pk=me.pk), pk=user_id)
    form = DeletionForm(person, posted(request))
    if not form.is_valid():
        context = {"form": form, "person": person, "taught_alone": erasing.taught_alone(person)}
        return render(request, "accounts/delete.html", context)
    if erasing.erase(person):
        messages.success(request, _("The account and its data are deleted."))
    else:
        messages.success(request, _("The person’s data are deleted. What they made for others stays, with no name."))
    _log.info("User %d deleted user %d", me.pk, user_id)
    return redirect("administration")


def _download(person: User, *, in_full: bool) -> HttpResponse:
    data = exporting.export(person, in_full=in_full)
    response = JsonResponse(data, json_dumps_params={"ensure_ascii": False, "indent": 2})
    response["Content-Disposition"] = content_disposition_header(True, f"torquebook-{person.username}.json") or ""
    return response
