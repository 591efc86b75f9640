"""Downloading exercises, and uploading them with a preview of what will change."""

import secrets
import time
from collections.abc import Iterable
from dataclasses import dataclass

from django import forms
from django.contrib import messages
from django.core.cache import cache
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from courses.domain import versions
from courses.domain.authoring import bundles, exercise_drafts, images, outline, rights
from courses.domain.authoring.bundles import Packed
from courses.domain.authoring.differences import differences
from courses.domain.authoring.health import check
from courses.domain.authoring.remarks import Remark
from courses.engine.exercises import ExerciseError
from courses.models import ExerciseDraft, Image, Role, User
from courses.web.forms import form_page, posted

_KEPT_SECONDS = 3600
MAX_SECONDS = 30


class UploadForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("An exercise (.yaml), or a zip of exercises and their pictures"))


@dataclass(frozen=True)
class Arrival:
    """Plain data, as it waits in the cache between the preview and the import."""

    name: str
    text: str
    image: tuple[str, bytes] | None
    faults: list[Remark]
    replaces: int | None = None
    revision: int = 0
    changes: tuple[tuple[str, str], ...] = ()
    loses_draft: bool = False


@require_safe
def download(request: HttpRequest) -> HttpResponse:
    """One's own drafts, and the published text of anyone else's."""
    user, slugs = rights.staff_user(request), [slug for slug in request.GET.getlist("exercise") if "\0" not in slug]
    own = ExerciseDraft.objects.filter(exercise__in=rights.editable(user), exercise__slug__in=slugs)
    others = rights.usable(user).filter(slug__in=slugs).exclude(pk__in=own)
    texts = [*own.values_list("text", flat=True), *map(str, others.values_list("current__text", flat=True))]
    if not texts:
        messages.error(request, _("Tick at least one exercise."))
        return redirect("library")
    name, content = bundles.pack(texts)
    response = HttpResponse(content, content_type="application/zip" if name.endswith(".zip") else "application/yaml")
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response


def upload(request: HttpRequest) -> HttpResponse:
    user, form = rights.staff_user(request), UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            packed = bundles.unpack(file.name, file.read(bundles.MAX_BYTES + 1))
        except ExerciseError as error:
            form.add_error("file", error.reason(request.LANGUAGE_CODE))
        else:
            token = secrets.token_hex(8)
            cache.set(_key(user, token), _arrivals(user, packed, request.LANGUAGE_CODE), _KEPT_SECONDS)
            return redirect("upload-preview", token)
    lead = _("You will see what was read before anything is saved.")
    return form_page(request, form, _("Upload exercises"), _("Continue"), lead=lead)


def preview(request: HttpRequest, token: str) -> HttpResponse:
    user = rights.staff_user(request)
    arrivals: list[Arrival] | None = cache.get(_key(user, token))
    may_publish = rights.is_staff(user, Role.INSTRUCTOR)
    if arrivals is None:
        messages.error(request, _("That preview is too old. Choose the file again."))
        return redirect("upload")
    if request.method != "POST":
        return render(request, "exchange/preview.html", {"arrivals": arrivals, "may_publish": may_publish})
    with transaction.atomic():
        for arrival in arrivals if cache.delete(_key(user, token)) else ():
            if arrival.text and not _take(user, arrival, publishes=may_publish and "publish" in request.POST):
                notice = _("{name} was edited after the preview, so it was left as it is.")
                messages.error(request, notice.format(name=arrival.name))
    return redirect("library")


def _arrivals(user: User, packed: Iterable[Packed], language: str) -> list[Arrival]:
    own = ExerciseDraft.objects.filter(exercise__in=rights.editable(user)).select_related("exercise__current")
    # Where a colleague has an exercise of the same id, one's own is meant.
    known = {each.file_id: each for each in sorted(own, key=lambda each: each.exercise.author_id == user.pk)}
    arrivals: list[Arrival] = []
    seen, deadline = set(), time.monotonic() + MAX_SECONDS
    for file in packed:
        if arrivals and time.monotonic() >= deadline:
            reason = _("Checking took too long, so this file and those after it are left out. Upload them separately.")
            return [*arrivals, Arrival(file.name, "", None, [Remark("", None, reason, True)])]
        file_id = outline.file_id(outline.data_if_any(file.text))
        if file.error or (file_id and file_id in seen):
            reason = file.error.reason(language) if file.error else _("{name} is defined twice.").format(name=file_id)
            arrivals.append(
                Arrival(file.name, "", None, [Remark("", file.error.line if file.error else None, reason, True)])
            )
            continue
        seen.add(file_id)
        image = (file.image.name, bytes(file.image.content)) if file.image else None
        faults = check(file.text, language, with_images=frozenset(image[:1] if image else ())).faults
        if file_id and (old := known.get(file_id)):
            is_published = old.exercise.current is not None and old.exercise.current.text == old.text
            changes = tuple(differences(old.text, file.text))
            arrivals.append(
                Arrival(file.name, file.text, image, faults, old.pk, old.revision, changes, not is_published)
            )
        else:
            arrivals.append(Arrival(file.name, file.text, image, faults))
    return arrivals


def _take(user: User, arrival: Arrival, *, publishes: bool) -> bool:
    if arrival.image:
        images.store(Image(name=arrival.image[0], content=arrival.image[1]))
    if arrival.replaces is None:
        draft: ExerciseDraft | None = exercise_drafts.create(user, arrival.text)
    else:
        same = ExerciseDraft.objects.filter(pk=arrival.replaces, revision=arrival.revision)
        draft = same.filter(exercise__in=rights.editable(user)).first()
    if draft is None or not exercise_drafts.save(draft, arrival.text, user):
        return False
    if publishes and not arrival.faults:
        versions.publish(draft, user)
    return True


def _key(user: User, token: str) -> str:
    return f"upload-{user.pk}-{token[:40]}"
