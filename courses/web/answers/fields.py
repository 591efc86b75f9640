"""What the page shows with each answer: its verdict once checked, and until then how it reads."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from django.template.loader import render_to_string
from django.utils.translation import gettext

from courses.domain.drafts import Answers, typed
from courses.engine.display import STATUS_WORDS, Prompt, Worksheet
from courses.engine.marking import Finding, from_canonical, preview
from courses.engine.text import visible

_CONTEXT = 24


@dataclass(frozen=True)
class Field:
    prompt: Prompt
    text: str = ""
    status: str = ""
    message: str = ""  # HTML, like `reading`.
    reading: str = ""
    place: tuple[str, str, str] | None = None  # The text before the fault, at it and after it.
    unit: str = ""  # Printed beside the box.

    @property
    def status_word(self) -> str:
        return gettext(STATUS_WORDS[self.status])


def fields(
    draft: Answers, sheet: Worksheet, findings: Mapping[str, Finding], units: Mapping[str, str] | None = None
) -> list[Field]:
    shown = (_field(draft.get(each.name), sheet, each, findings.get(each.name)) for each in sheet.prompts)
    printed = {name: sheet.medium.notation.unit(from_canonical(unit)) for name, unit in (units or {}).items()}
    return [replace(each, unit=printed[each.prompt.name]) if each.prompt.name in printed else each for each in shown]


def notes(draft: Answers, sheet: Worksheet) -> dict[str, str]:
    """How each answer reads, as HTML, with no verdict."""
    return {
        each.prompt.name: render_to_string("answers/note.html", {"field": each}) for each in fields(draft, sheet, {})
    }


def _field(answer: dict[str, str] | None, sheet: Worksheet, prompt: Prompt, finding: Finding | None) -> Field:
    if answer is None or (prompt.options and finding is None):
        return Field(prompt, answer["text"] if answer else "")
    result = finding or preview(sheet.definition, prompt.name, typed(answer))
    if not isinstance(result, Finding):
        return Field(prompt, answer["text"], reading=sheet.medium.typeset(result))
    status = finding.status if finding else ""
    return Field(
        prompt, answer["text"], status, sheet.feedback(prompt.name, result), place=_place(answer["text"], result)
    )


def _place(text: str, finding: Finding) -> tuple[str, str, str] | None:
    """Nothing when the fault is all of the text, or something missing from its end."""
    start, end = finding.span or (0, 0)
    if text[start:end].strip() in ("", text.strip()):
        return None
    before = ("…" if start > _CONTEXT else "") + text[max(0, start - _CONTEXT) : start]
    after = text[end : end + _CONTEXT] + ("…" if len(text) > end + _CONTEXT else "")
    return visible(before), visible(text[start:end][: 2 * _CONTEXT]), visible(after)
