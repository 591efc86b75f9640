"""Uploaded exercises: checking them, showing what they would change, and importing them."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from django.db import transaction
from django.utils.translation import gettext as _

from courses.domain import versions
from courses.domain.authoring import exercise_drafts, health, images, outline, rights
from courses.domain.authoring.bundles import ExerciseFile
from courses.domain.authoring.differences import Differences, differences
from courses.domain.authoring.exercise_drafts import DraftChanged
from courses.domain.authoring.remarks import Remark
from courses.models import ExerciseDraft, Image, Role, User

MAX_SECONDS = 30


@dataclass(frozen=True)
class Upload:
    """One checked file, as plain data that can wait for its preview. It has no `text` if it is left out."""

    name: str
    faults: list[Remark]
    text: str = ""
    image: tuple[str, bytes] | None = None
    replaces: int | None = None  # The draft that has its id.
    revision: int = 0  # Of that draft, when the file was checked.


@dataclass(frozen=True)
class Preview:
    upload: Upload
    changes: Differences = field(default_factory=list)
    replaces_unpublished: bool = False


@dataclass
class Outcome:
    added: int = 0
    changed: int = 0
    replaced_lines: int = 0  # Of unpublished text, which is kept.
    refusals: list[str] = field(default_factory=list)


def plan(user: User, files: Iterable[ExerciseFile], language: str) -> list[Upload]:
    """Return each file with its faults and the draft that it would replace. Nothing is saved."""
    drafts = _drafts_by_file_id(user)
    deadline = time.monotonic() + MAX_SECONDS
    uploads: list[Upload] = []
    seen_ids = set()
    for file in files:
        if uploads and time.monotonic() >= deadline:
            reason = _("Checking took too long, so this file and those after it are left out. Upload them separately.")
            return [*uploads, _left_out(file.name, reason)]
        file_id = outline.file_id(outline.data_if_any(file.text))
        if file.error:
            uploads.append(_left_out(file.name, file.error.reason(language), file.error.line))
        elif file_id and file_id in seen_ids:
            uploads.append(_left_out(file.name, _("{name} is defined twice.").format(name=file_id)))
        else:
            seen_ids.add(file_id)
            uploads.append(_checked(file, drafts.get(file_id), language))
    return uploads


def preview(user: User, upload: Upload) -> Preview:
    """Return what importing would change. The draft is read now, so it shows only while the user may edit it."""
    if upload.replaces is None:
        return Preview(upload)
    try:
        draft = _replaced_draft(user, upload)
    except DraftChanged:
        return Preview(_left_out(upload.name, _edited_meanwhile(upload)))
    is_published = draft.exercise.current is not None and draft.exercise.current.text == draft.text
    return Preview(upload, differences(draft.text, upload.text), replaces_unpublished=not is_published)


@transaction.atomic
def import_all(user: User, uploads: Iterable[Upload], *, publish: bool) -> Outcome:
    """Save the uploads as drafts. With `publish`, an instructor's are also published if they have no faults."""
    publishes = publish and rights.is_staff(user, Role.INSTRUCTOR)
    outcome = Outcome()
    for upload in (upload for upload in uploads if upload.text):
        try:
            draft = _save(user, upload, outcome)
        except DraftChanged:
            outcome.refusals.append(_edited_meanwhile(upload))
            continue
        if upload.image:
            name, content = upload.image
            images.store(Image(name=name, content=content))
        if publishes and not upload.faults:
            versions.publish(draft, user)
    return outcome


def _save(user: User, upload: Upload, outcome: Outcome) -> ExerciseDraft:
    """Return the new or replaced draft, and count it in `outcome`."""
    if upload.replaces is None:
        outcome.added += 1
        return exercise_drafts.create(user, upload.text)
    draft = _replaced_draft(user, upload)
    if draft.text != upload.text:
        outcome.replaced_lines += exercise_drafts.replace(draft, upload.text, user)
        outcome.changed += 1
    return draft


def _drafts_by_file_id(user: User) -> dict[str, ExerciseDraft]:
    """Return the draft that each id means: the user's own before a colleague's, then the one saved last."""
    drafts = rights.editable_drafts(user).exclude(file_id="").select_related("exercise")
    ranked = sorted(drafts, key=lambda draft: (draft.exercise.author_id == user.pk, draft.saved_at))
    return {draft.file_id: draft for draft in ranked}


def _checked(file: ExerciseFile, draft: ExerciseDraft | None, language: str) -> Upload:
    image = (file.image.name, bytes(file.image.content)) if file.image else None
    unsaved_images = frozenset([file.image.name] if file.image else [])
    upload = Upload(file.name, health.check(file.text, language, with_images=unsaved_images).faults, file.text, image)
    return replace(upload, replaces=draft.pk, revision=draft.revision) if draft else upload


def _replaced_draft(user: User, upload: Upload) -> ExerciseDraft:
    drafts = rights.editable_drafts(user).select_related("exercise__current")
    draft = drafts.filter(pk=upload.replaces, revision=upload.revision).first()
    if draft is None:
        raise DraftChanged
    return draft


def _left_out(name: str, reason: str, line: int | None = None) -> Upload:
    return Upload(name, [Remark("", line, reason, is_fault=True)])


def _edited_meanwhile(upload: Upload) -> str:
    return _("{name} was edited after the preview, so it was left as it is.").format(name=upload.name)
