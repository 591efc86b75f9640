"""Downloading exercises, and uploading them with a preview of what will change."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from courses.domain import exercise_uploads
from courses.domain.authoring import bundles, library, rights
from courses.domain.exercise_uploads import Outcome, Upload
from courses.engine.exercises import ExerciseError
from courses.models import Role, User
from courses.spreadsheets.uploads import PendingUploads
from courses.web import authoring_access
from courses.web.editor.notices import announce_replaced
from courses.web.exchange.forms import UploadForm
from courses.web.forms import form_page, posted
from courses.web.lanes import long_work
from courses.web.preferences import notation_of


@long_work
@require_safe
def download(request: HttpRequest) -> HttpResponse:
    user = authoring_access.staff_user(request)
    slugs = [slug for slug in request.GET.getlist("exercise") if "\0" not in slug]
    texts = library.texts_to_download(user, slugs)
    if not texts:
        messages.error(request, _("Tick at least one exercise."))
        return redirect("library")
    name, content = bundles.pack(texts)
    response = HttpResponse(content, content_type="application/zip" if name.endswith(".zip") else "application/yaml")
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


@long_work
def upload(request: HttpRequest) -> HttpResponse:
    user = authoring_access.staff_user(request)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            files = bundles.unpack(file.name, file.read(bundles.MAX_BYTES + 1))
        except ExerciseError as error:
            form.add_error("file", error.reason(request.LANGUAGE_CODE))
        else:
            token = _pending(user).keep(exercise_uploads.plan(user, files, request.LANGUAGE_CODE))
            return redirect("upload-preview", token)
    lead = _("You will see what was read before anything is saved.")
    return form_page(request, form, _("Upload exercises"), _("Continue"), lead=lead)


@long_work
def preview(request: HttpRequest, token: str) -> HttpResponse:
    """Show what the upload would change. Its form imports it."""
    user = authoring_access.staff_user(request)
    uploads: list[Upload] | None = _pending(user).get(token)
    if uploads is None:
        messages.error(request, _("That preview is too old. Choose the file again."))
        return redirect("upload")
    if request.method == "POST":
        with transaction.atomic():
            if _pending(user).spend(token):
                _announce(request, exercise_uploads.import_all(user, uploads, publish="publish" in request.POST))
        return redirect("library")
    context = {
        "previews": [exercise_uploads.preview(user, upload) for upload in uploads],
        "may_publish": rights.is_staff(user, Role.INSTRUCTOR),
    }
    return render(request, "exchange/preview.html", context)


def _pending(user: User) -> PendingUploads:
    return PendingUploads("exercises", user.pk)


def _announce(request: HttpRequest, outcome: Outcome) -> None:
    added, changed = (notation_of(request).number(str(count)) for count in (outcome.added, outcome.changed))
    messages.success(request, _("Added: {added}. Changed: {changed}.").format(added=added, changed=changed))
    announce_replaced(request, outcome.replaced_lines)
    for refusal in outcome.refusals:
        messages.error(request, refusal)
