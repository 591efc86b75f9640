"""The editor's four tabs. What they share, saving above all, is in tab.py."""

from collections.abc import Collection, Mapping
from types import MappingProxyType

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from courses.domain.authoring import exercise_drafts, images, outline, pictures, translating
from courses.domain.authoring.form_reading import form_values, slots
from courses.domain.authoring.form_writing import FormWriter
from courses.domain.progress import DIFFICULTIES
from courses.engine.authoring import rewritten, split_name
from courses.engine.display import drawings
from courses.engine.exercises import ExerciseError, topics
from courses.engine.text import in_language, languages
from courses.web.editor.notices import announce_dropped
from courses.web.editor.tab import EditorTab
from courses.web.preferences import notation_of

_SPARE_ROWS = {"given": 2, "step": 1, "slip": 1}


class FormTab(EditorTab):
    template = "authoring/form.html"

    def form_context(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        # Whatever would stop a save must stop the form from opening, before anything is typed into it.
        FormWriter(data, {}, notation_of(self.request).language).written()
        values = form_values(data)
        row_slots = {}
        for kind, spare in _SPARE_ROWS.items():
            rows = values[f"{kind}s"]
            assert isinstance(rows, list)
            row_slots[kind] = {row["was"]: f"{kind}-{index}" for index, row in enumerate(rows)}
            rows += [{"asked": "on"}] * spare
        self.slots = slots(data, row_slots)
        return {
            "values": values,
            "original": languages().get(outline.original_language(data)),
            "topics": self._topic_titles(str(values["topic"])),
            "difficulties": DIFFICULTIES,
        }

    def edited_text(self, base: str, posted: Mapping[str, str]) -> str:
        writer = FormWriter(outline.data_of(base), posted, notation_of(self.request).language)
        text = rewritten(base, writer.written())
        self.slots = writer.slots()
        return text

    def _topic_titles(self, chosen: str) -> dict[str, str]:
        titles = {name: in_language(topic.title, self.request.LANGUAGE_CODE) for name, topic in topics().items()}
        titles[exercise_drafts.OTHER_TOPIC] = _("Other topics")
        titles.setdefault(chosen, chosen)
        return titles


class SourceTab(EditorTab):
    template = "authoring/source.html"
    edits_source = True

    def form_context(self, text: str) -> dict[str, object]:
        return {}

    def edited_text(self, base: str, posted: Mapping[str, str]) -> str:
        return posted.get("source", base)


class TranslationTab(EditorTab):
    template = "authoring/translation.html"
    original = ""
    into = ""
    dropped_texts = 0

    def form_context(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        self._choose_languages(data, self.request.POST.get("into") or self.request.GET.get("into"))
        stale = exercise_drafts.stale_texts(self.draft).get(self.into, {})
        return {
            "original": languages().get(self.original),
            "into": languages()[self.into],
            "languages": [(language, translating.is_complete(data, code)) for code, language in languages().items()],
            "pairs": translating.pairs(data, self.original, self.into, stale),
        }

    def edited_text(self, base: str, posted: Mapping[str, str]) -> str:
        data = outline.data_of(base)
        self._choose_languages(data, posted.get("into"))
        if posted.get("action") == "drop" and self.into != self.original:
            self.dropped_texts = translating.drop(data, self.into)
        else:
            translating.translate(data, self.original, self.into, posted)
        return rewritten(base, data)

    def save(self, text: str, posted: Mapping[str, str]) -> None:
        if posted.get("action") != "drop" or text == self.draft.text:
            super().save(text, posted)
            return
        self.require_current(posted)
        self.replace_draft(text, posted)
        announce_dropped(self.request, languages()[self.into].name, self.dropped_texts)

    def confirmed(self, posted: Mapping[str, str]) -> Collection[str]:
        return [f"{self.into}.{name.removeprefix('confirm-')}" for name in posted if name.startswith("confirm-")]

    def preview_language(self) -> str:
        return self.into

    def _choose_languages(self, data: outline.Data, wanted: str | None) -> None:
        self.original = outline.original_language(data)
        self.into = translating.target_language(data, wanted)
        places = (pair.place for pair in translating.pairs(data, self.original, self.into, {}))
        self.slots = {f"text.{self.into}.{place}": f"text-{place}" for place in places}


class PictureTab(EditorTab):
    template = "authoring/picture.html"
    slots = MappingProxyType({"drawing": "picture", "image": "picture"})

    def form_context(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        chosen = outline.part(data, "drawing", "name", kind=str)
        bound = outline.bindings(data)
        labels = {role: drawings.Label(*split_name(role), "") for role in pictures.roles(chosen)}
        return {
            "chosen": chosen,
            "gallery": [(name, drawings.thumbnail(name)) for name in drawings.names()],
            "lettered": drawings.render(chosen, {}, labels, chosen) if drawings.find(chosen) else "",
            "roles": [(role, bound.get(role, "")) for role in labels],
            "names": list(dict.fromkeys([*pictures.quantity_names(data), *bound.values()])),
            "image": outline.part(data, "image", kind=str),
            "description": pictures.description(data),
        }

    def edited_text(self, base: str, posted: Mapping[str, str]) -> str:
        data = outline.data_of(base)
        pictures.choose(data, posted)
        upload = self.request.FILES.get("upload")
        if isinstance(upload, UploadedFile):
            try:
                pictures.use_upload(data, upload.read(images.MAX_BYTES + 1))
            except ExerciseError as error:
                # The rest of the form is saved all the same.
                messages.error(self.request, error.reason(self.request.LANGUAGE_CODE))
        pictures.describe(data, posted.get("description", ""))
        return rewritten(base, outline.in_usual_order(data, outline.data_of(base)))
