"""Making, saving and publishing an exercise."""

import secrets
from collections.abc import Collection

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from courses.domain.authoring import outline, rights
from courses.engine.authoring import FORMAT, PLACEHOLDER, rewritten
from courses.models import Exercise, ExerciseDraft, User

OTHER_TOPIC = "other"


def blank_text(author: User, title: str, language: str) -> str:
    data = {"format": str(FORMAT), "id": _free_id(author, title), "topic": OTHER_TOPIC, "language": language}
    return rewritten("", {**data, "text": {language: {"title": title, "statement": ""}}})


def copied_text(author: User, text: str, language: str, kept: Collection[str]) -> str:
    """`language` becomes the original, if the exercise has it."""
    old, data = outline.data_of(text), outline.data_of(text)
    data["id"] = _free_id(author, f"{data['id'][:40]}-copy")
    data["language"] = language if language in data["text"] else outline.original_language(data)
    data["text"] = {code: texts for code, texts in data["text"].items() if code in (data["language"], *kept)}
    return rewritten(text, outline.in_usual_order(data, old))


def with_free_id(author: User, text: str) -> str:
    """So that an upload can tell a copy from its original."""
    data = outline.data_if_any(text)
    return rewritten(text, data | {"id": _free_id(author, data["id"])}) if isinstance(data.get("id"), str) else text


@transaction.atomic
def create(author: User, text: str) -> ExerciseDraft:
    """Its address is ours and never a built-in's, so an upgrade cannot meet it."""
    exercise = Exercise.objects.create(slug=f"own-{secrets.token_hex(5)}", author=author, topic=OTHER_TOPIC)
    return ExerciseDraft.objects.create(exercise=exercise, saved_by=author, **_derived(ExerciseDraft(), text, ()))


def save(draft: ExerciseDraft, text: str, by: User, *, tab: str = "", confirmed: Collection[str] = ()) -> bool:
    """False, and nothing is written, if someone has saved since `draft` was read."""
    derived = _derived(draft, text, confirmed)
    if all(getattr(draft, name) == value for name, value in derived.items()):
        return True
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
        return False
    # Not read back, as by now it could be someone else's later save.
    for name, value in saved.items():
        setattr(draft, name, value)
    return True


def stale_texts(draft: ExerciseDraft) -> dict[str, dict[str, str]]:
    """By language and place: the original as it was, where it has changed since it was translated."""
    data = outline.data_if_any(draft.text)
    original = outline.texts_of(data).get(outline.original_language(data), {})
    return {
        language: {place: was for place, was in sources.items() if original.get(place, was).split() != was.split()}
        for language, sources in draft.translated_from.items()
    }


def _derived(draft: ExerciseDraft, text: str, confirmed: Collection[str]) -> dict[str, object]:
    """`confirmed` names translations, as uk.labels.T, that are still right as they stand."""
    data = outline.data_if_any(text)
    if not data:
        return {"text": text, "title": draft.title or "—"}
    before, texts = outline.texts_of(outline.data_if_any(draft.text)), outline.texts_of(data)
    original = texts.pop(outline.original_language(data), {})

    def source(language: str, place: str) -> str:
        now, written = original.get(place, ""), texts[language][place]
        earlier, known = before.get(language, {}), draft.translated_from.get(language, {})
        moved = (other for other in earlier if other not in texts[language] and earlier[other] == written)
        was_at = place if place in earlier else next(moved, place)
        was, rendered = earlier.get(was_at, written), str(known.get(was_at, now))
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
    """What stays of a text when a symbol is renamed."""
    return PLACEHOLDER.sub("{}", text).split()


def _free_id(author: User, wanted: str) -> str:
    stem = (
        "-".join(filter(None, slugify(wanted).replace("_", "-")[:50].split("-"))) or f"exercise-{secrets.token_hex(3)}"
    )
    taken = set(ExerciseDraft.objects.filter(exercise__in=rights.editable(author)).values_list("file_id", flat=True))
    return next(name for name in (stem, *(f"{stem}-{n}" for n in range(2, len(taken) + 3))) if name not in taken)
