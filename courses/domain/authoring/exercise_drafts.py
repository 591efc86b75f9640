"""Making, saving and replacing an exercise's draft."""

import secrets
from collections.abc import Collection

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from courses.domain.authoring import outline, rights
from courses.domain.authoring.differences import count_changed_lines
from courses.engine.authoring import FORMAT, PLACEHOLDER, rewritten
from courses.models import Exercise, ExerciseDraft, User

OTHER_TOPIC = "other"


class DraftChanged(Exception):
    """Someone has saved since the draft was read, so nothing was written."""


def blank_text(author: User, title: str, language: str) -> str:
    data = {"format": str(FORMAT), "id": _free_id(author, title), "topic": OTHER_TOPIC, "language": language}
    return rewritten("", {**data, "text": {language: {"title": title, "statement": ""}}})


def copied_text(author: User, text: str, language: str, kept: Collection[str]) -> str:
    """Return the text of a copy with the `kept` translations. `language` is its original, if the text has it."""
    old = outline.data_of(text)
    data = outline.data_of(text)
    data["id"] = _free_id(author, f"{data['id'][:40]}-copy")
    data["language"] = language if language in data["text"] else outline.original_language(data)
    data["text"] = {code: texts for code, texts in data["text"].items() if code in (data["language"], *kept)}
    return rewritten(text, outline.in_usual_order(data, old))


def with_free_id(author: User, text: str) -> str:
    """Return the text with an id that no other draft has, so that an upload can tell a copy from its original."""
    data = outline.data_if_any(text)
    return rewritten(text, data | {"id": _free_id(author, data["id"])}) if isinstance(data.get("id"), str) else text


@transaction.atomic
def create(author: User, text: str) -> ExerciseDraft:
    """Return a new draft. Its slug is random and never a built-in's, so an upgrade cannot overwrite it."""
    exercise = Exercise.objects.create(slug=f"own-{secrets.token_hex(5)}", author=author, topic=OTHER_TOPIC)
    return ExerciseDraft.objects.create(exercise=exercise, saved_by=author, **_derived(ExerciseDraft(), text, ()))


def save(draft: ExerciseDraft, text: str, by: User, *, tab: str = "", confirmed: Collection[str] = ()) -> None:
    """Store the text. Raise DraftChanged, with `draft` read afresh, if someone has saved since it was read."""
    derived = _derived(draft, text, confirmed)
    if all(getattr(draft, name) == value for name, value in derived.items()):
        return
    unchanged = ExerciseDraft.objects.filter(pk=draft.pk, revision=draft.revision)
    saved = {
        "revision": draft.revision + 1,
        "saved_in": tab,
        "saved_by": by,
        "saved_at": timezone.now(),
        **derived,
    }
    if not unchanged.update(**saved):
        draft.refresh_from_db()
        raise DraftChanged
    # Not read back, as by now it could be someone else's later save.
    for name, value in saved.items():
        setattr(draft, name, value)


@transaction.atomic
def replace(draft: ExerciseDraft, text: str, by: User, *, tab: str = "", confirmed: Collection[str] = ()) -> int:
    """
    Save a text that takes the place of the whole draft, and keep the old one unless a version holds it. Return how
    many lines of unpublished text were replaced. Raise DraftChanged as `save` does.
    """
    old_text = draft.text
    save(draft, text, by, tab=tab, confirmed=confirmed)
    if old_text == text or draft.exercise.versions.filter(course=None, text=old_text).exists():
        return 0
    if not draft.replaced.filter(text=old_text).exists():
        draft.replaced.create(text=old_text, replaced_by=by)
    return count_changed_lines(old_text, text)


def stale_texts(draft: ExerciseDraft) -> dict[str, dict[str, str]]:
    """Return, by language and place, the originals that have changed, as they were when translated."""
    data = outline.data_if_any(draft.text)
    original = outline.texts_of(data).get(outline.original_language(data), {})
    return {
        language: {place: was for place, was in sources.items() if original.get(place, was).split() != was.split()}
        for language, sources in draft.translated_from.items()
    }


def _derived(draft: ExerciseDraft, text: str, confirmed: Collection[str]) -> dict[str, object]:
    """Return the draft's fields for a text. `confirmed` names translations, as uk.labels.T, that still hold."""
    data = outline.data_if_any(text)
    if not data:
        return {"text": text, "title": draft.title or "—"}
    before = outline.texts_of(outline.data_if_any(draft.text))
    texts = outline.texts_of(data)
    original = texts.pop(outline.original_language(data), {})

    def source(language: str, place: str) -> str:
        """Return the original that this translation renders."""
        now = original.get(place, "")
        written = texts[language][place]
        earlier = before.get(language, {})
        earlier_sources = draft.translated_from.get(language, {})
        moved = (other for other in earlier if other not in texts[language] and earlier[other] == written)
        was_at = place if place in earlier else next(moved, place)
        was = earlier.get(was_at, written)
        rendered = str(earlier_sources.get(was_at, now))
        if f"{language}.{place}" in confirmed or _words(was) != _words(written):
            return now
        return now if was != written and _words(rendered) == _words(now) else rendered

    return {
        "text": text,
        "title": original.get("title", "—")[:200],
        "file_id": outline.file_id(data),
        "translated_from": {
            language: {place: source(language, place) for place in texts[language]} for language in texts
        },
    }


def _words(text: str) -> list[str]:
    """Return the words of a text without its symbols, so that renaming one changes nothing."""
    return PLACEHOLDER.sub("{}", text).split()


def _free_id(author: User, wanted: str) -> str:
    """Return an id like `wanted` that no draft of the author or a colleague has, not even one that may be restored."""
    words = slugify(wanted).replace("_", "-")[:50].split("-")
    stem = "-".join(filter(None, words)) or f"exercise-{secrets.token_hex(3)}"
    drafts = ExerciseDraft.objects.filter(exercise__in=rights.written_with_colleagues(author))
    taken = set(drafts.values_list("file_id", flat=True))
    return next(name for name in (stem, *(f"{stem}-{n}" for n in range(2, len(taken) + 3))) if name not in taken)
