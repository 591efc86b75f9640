"""Two languages side by side."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from courses.domain.authoring.outline import Data, put, texts_of
from courses.engine.authoring import authored

SECTIONS = {
    "title": _("Title"),
    "statement": _("Statement"),
    "labels": _("What it is"),
    "hints": _("Hint"),
    "steps": _("Reasoning in the solution"),
    "slips": _("Feedback on a common mistake"),
    "options": _("Option"),
    "reasons": _("Why an option is wrong"),
    "rows": _("Row of a table"),
    "plots": _("Plot"),
    "drawing": _("Description of the picture"),
    "source": _("Source"),
    "errata": _("Misprint"),
    "note": _("Note"),
}


@dataclass(frozen=True)
class Pair:
    place: str
    original: str
    text: str
    was: str | None  # The original as it was when this was translated, if it has changed.

    @property
    def label(self) -> object:
        return SECTIONS.get(self.place.partition(".")[0], "")

    @property
    def name(self) -> str:
        return self.place.partition(".")[2]


def pairs(data: Data, source: str, target: str, stale: Mapping[str, str]) -> list[Pair]:
    texts, order = texts_of(data), list(SECTIONS)
    original, translated = texts.get(source, {}), texts.get(target, {})
    places = [place for place in {**original, **translated} if place.partition(".")[0] in order]
    places.sort(key=lambda place: order.index(place.partition(".")[0]))
    return [Pair(place, original.get(place, ""), translated.get(place, ""), stale.get(place)) for place in places]


def translate(data: Data, source: str, target: str, posted: Mapping[str, str]) -> None:
    """With every text cleared, the language is gone."""
    for pair in pairs(data, source, target, {}):
        typed = authored.prose(posted.get(f"text-{pair.place}", pair.text).strip())
        if typed != pair.text.strip():
            put(data, "text", target, *pair.place.split("."), value=typed)
