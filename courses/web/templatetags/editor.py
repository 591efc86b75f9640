from collections.abc import Mapping

from django import template
from django.utils.translation import gettext_lazy as _

from courses.domain.authoring.form_reading import MARK
from courses.domain.authoring.translating import SECTIONS
from courses.engine.text import languages

register = template.Library()

_PARTS = {
    "given": _("Given"),
    "steps": _("Calculation"),
    "ask": _("Calculation"),
    "answers": _("Calculation"),
    "slips": _("Common mistakes"),
    "require": _("Conditions that every variant must meet"),
    "example": _("A book’s worked example, as a self-test"),
    "drawing": _("Picture"),
    "image": _("Picture"),
    "text": _("Translation"),
}


@register.filter
def entry(table: Mapping[str, object], key: str) -> object:
    return table.get(key, "") if table else ""


@register.filter
def slot_of(index: int, kind: str) -> str:
    return f"{kind}-{index}"


@register.filter
def where(place: str) -> str:
    """Return a place in the file as the form names it."""
    section, *rest = (MARK.sub("", part) for part in place.split("."))
    if section == "text" and len(rest) > 1 and rest[0] in languages():
        return " · ".join(map(str, [languages()[rest[0]].name, SECTIONS.get(rest[1], rest[1]), *rest[2:]]))
    names = [] if section == "example" else rest[:1] if section in _PARTS else rest
    return " · ".join(map(str, filter(None, [_PARTS.get(section, section or "YAML"), *names])))
