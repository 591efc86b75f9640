from collections.abc import Collection, Mapping
from types import MappingProxyType
from typing import IO

from django.contrib import messages
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from courses.domain.authoring import exercise_drafts, images, outline, translating
from courses.domain.authoring.form_reading import form_values, slots
from courses.domain.authoring.form_writing import FormWriter
from courses.domain.authoring.outline import part, put
from courses.engine.authoring import authored, rewritten, split_name
from courses.engine.display import drawings
from courses.engine.exercises import ExerciseError, topics
from courses.engine.text import in_language, languages
from courses.web.editor.tab import EditorTab
from courses.web.practice.forms import DIFFICULTIES
from courses.web.preferences import notation_of

_SPARE_ROWS = {"given": 2, "step": 1, "slip": 1}


class FormTab(EditorTab):
    template = "authoring/form.html"

    def shown(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        # Whatever would stop a save must stop the form from opening, before anything is typed into it.
        FormWriter(data, {}, notation_of(self.request).language).written()
        values, original, names = form_values(data), outline.original_language(data), {}
        for kind, spare in _SPARE_ROWS.items():
            rows = values[f"{kind}s"]
            assert isinstance(rows, list)
            names[kind] = {row["was"]: f"{kind}-{at}" for at, row in enumerate(rows)}
            rows += [{"asked": "on"}] * spare
        self.slots = slots(data, names)
        offered = {name: in_language(topic.title, self.request.LANGUAGE_CODE) for name, topic in topics().items()}
        offered[exercise_drafts.OTHER_TOPIC] = _("Other topics")
        offered.setdefault(str(values["topic"]), str(values["topic"]))
        return {
            "values": values,
            "original": languages().get(original),
            "topics": offered,
            "difficulties": DIFFICULTIES,
        }

    def edited(self, base: str, posted: Mapping[str, str]) -> str:
        writer = FormWriter(outline.data_of(base), posted, notation_of(self.request).language)
        text = rewritten(base, writer.written())
        self.slots = writer.slots()
        return text


class SourceTab(EditorTab):
    template = "authoring/source.html"
    speaks_of_the_file = True

    def shown(self, text: str) -> dict[str, object]:
        return {}

    def edited(self, base: str, posted: Mapping[str, str]) -> str:
        return posted.get("source", base)


class TranslationTab(EditorTab):
    template = "authoring/translation.html"
    into = ""

    def shown(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        original = self._choose(data, self.request.POST.get("into") or self.request.GET.get("into"))
        stale = exercise_drafts.stale_texts(self.draft).get(self.into, {})
        return {
            "original": languages().get(original),
            "into": languages()[self.into],
            "languages": [(each, _is_complete(data, code)) for code, each in languages().items()],
            "pairs": translating.pairs(data, original, self.into, stale),
        }

    def edited(self, base: str, posted: Mapping[str, str]) -> str:
        data = outline.data_of(base)
        original = self._choose(data, posted.get("into"))
        if posted.get("action") == "drop" and self.into != original:
            put(data, "text", self.into, value=None)
        else:
            translating.translate(data, original, self.into, posted)
        return rewritten(base, data)

    def confirmed(self, posted: Mapping[str, str]) -> Collection[str]:
        return [f"{self.into}.{name.removeprefix('confirm-')}" for name in posted if name.startswith("confirm-")]

    def preview_language(self) -> str:
        return self.into

    def _choose(self, data: outline.Data, wanted: str | None) -> str:
        original = outline.original_language(data)
        others = [code for code in (*part(data, "text"), *languages()) if code in languages() and code != original]
        self.into = wanted if wanted and wanted in languages() else others[0]
        places = (pair.place for pair in translating.pairs(data, original, self.into, {}))
        self.slots = {f"text.{self.into}.{place}": f"text-{place}" for place in places}
        return original


class PictureTab(EditorTab):
    template = "authoring/picture.html"
    slots = MappingProxyType({"drawing": "picture", "image": "picture"})

    def shown(self, text: str) -> dict[str, object]:
        data = outline.data_of(text)
        chosen = part(data, "drawing", "name", kind=str)
        drawing, bound = drawings.find(chosen), outline.bindings(data)
        roles = sorted(drawing.roles) if drawing else []
        lettered = {role: drawings.Label(*split_name(role), "") for role in roles}
        return {
            "chosen": chosen,
            "gallery": [(name, drawings.thumbnail(name)) for name in drawings.names()],
            "lettered": drawings.render(chosen, {}, lettered, chosen) if drawing else "",
            "roles": [(role, bound.get(role, "")) for role in roles],
            "names": list(dict.fromkeys([*_names(data), *bound.values()])),
            "image": part(data, "image", kind=str),
            "description": part(data, "text", outline.original_language(data), "drawing", kind=str),
        }

    def edited(self, base: str, posted: Mapping[str, str]) -> str:
        old, data = outline.data_of(base), outline.data_of(base)
        self._choose(data, posted)
        upload = self.request.FILES.get("upload")
        if isinstance(upload, UploadedFile):
            self._upload(data, upload)
        place, description = ("text", outline.original_language(data), "drawing"), posted.get("description", "").strip()
        if description != part(data, *place, kind=str).strip():
            put(data, *place, value=authored.prose(description))
        return rewritten(base, outline.in_usual_order(data, old))

    def _choose(self, data: outline.Data, posted: Mapping[str, str]) -> None:
        shown = part(data, "drawing", "name", kind=str) or ("image" if part(data, "image", kind=str) else "")
        name = posted.get("drawing", shown)
        drawing = drawings.find(name)
        roles = sorted(drawing.roles) if drawing else []
        if name != shown:
            put(data, "drawing", value=drawing and {"name": name})
            put(data, "drawing", "bind", value={role: role for role in roles if role in _names(data)})
            if name != "image":
                put(data, "image", value=None)
        elif drawing:
            bound = {role: posted[f"bind-{role}"] for role in roles if posted.get(f"bind-{role}")}
            if bound != outline.bindings(data):
                put(data, "drawing", "bind", value=bound)

    def _upload(self, data: outline.Data, upload: IO[bytes]) -> None:
        """If it is refused, the rest of the form is saved all the same."""
        try:
            image = images.clean_image(upload.read(images.MAX_BYTES + 1))
        except ExerciseError as error:
            messages.error(self.request, error.reason(self.request.LANGUAGE_CODE))
        else:
            images.store(image)
            data["image"] = image.name
            put(data, "drawing", value=None)


def _is_complete(data: outline.Data, language: str) -> bool:
    texts = outline.texts_of(data)
    return texts.get(language, {}).keys() >= texts.get(outline.original_language(data), {}).keys()


def _names(data: outline.Data) -> list[str]:
    return [*part(data, "given"), *outline.columns(data), *part(data, "steps")]
