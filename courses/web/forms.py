"""What all forms share: numbers in any digits, times in the reader's zone, and one page to show a form on."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from courses.engine.marking import NO_UNIT, Unreadable, typed_quantity
from courses.engine.text import SOURCE_LANGUAGE, get_language, languages
from courses.web.times import time_zones

LEFT_TO_RIGHT = {"dir": "ltr", "autocapitalize": "off", "spellcheck": "false"}


class Renderer(TemplatesSetting):
    form_template_name = "forms/fields.html"
    field_template_name = "forms/field.html"


def read_number(text: str) -> float:
    language = languages().get(translation.get_language() or "") or get_language(SOURCE_LANGUAGE)
    if language.slash_may_be_decimal:
        # In a setting, unlike an answer, nobody means a division.
        text = text.replace("/", ".")
    try:
        return typed_quantity(text.strip("%٪ "), language, NO_UNIT).si
    except Unreadable:
        raise ValidationError(_("Type a number."), code="invalid") from None


class NumberField(forms.FloatField):
    """Read as a student's answer is."""

    widget = forms.TextInput(attrs={"dir": "ltr", "inputmode": "decimal", "class": "short"})

    def to_python(self, value: Any) -> float | None:  # type: ignore[override]
        return None if value is None or not str(value).strip() else read_number(str(value))

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.12g}" if isinstance(value, float) else value


class CountField(NumberField):
    def to_python(self, value: Any) -> int | None:
        number = super().to_python(value)
        if number is not None and not number.is_integer():
            raise ValidationError(_("Type a whole number."), code="invalid")
        return None if number is None else int(number)


class MomentField(forms.DateTimeField):
    widget = forms.DateTimeInput(attrs={"type": "datetime-local", "dir": "ltr"}, format="%Y-%m-%dT%H:%M")
    default_error_messages = {  # noqa: RUF012
        "ambiguous_timezone": _("The clocks change at that time, so it is unclear. Choose another time.")
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, **options)

    def to_python(self, value: Any) -> Any:
        try:
            moment = super().to_python(value)
        except ValidationError as error:
            raise ValidationError(self.error_messages.get(error.code or "", error.message), error.code) from None
        if moment and not 2000 <= moment.year <= 2200:
            raise ValidationError(_("Give the date in the Gregorian calendar."), code="invalid")
        return moment


def language_field() -> forms.ChoiceField:
    return forms.ChoiceField(label=_("Language"), choices=[(code, each.name) for code, each in languages().items()])


def time_zone_field() -> forms.ChoiceField:
    def choices() -> Sequence[tuple[str, str]]:
        return [("", "—"), *((name, name.replace("_", " ")) for name in time_zones())]

    return forms.ChoiceField(label=_("Time zone"), choices=choices, widget=forms.Select(attrs={"data-time-zone": ""}))


def zone_note() -> str:
    return _("Times are in the zone {zone}.").format(zone=timezone.get_current_timezone_name())


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def form_page(request: HttpRequest, form: forms.BaseForm, title: object, action: object, **more: Any) -> HttpResponse:
    """`more` may hold a `lead`, the `me` and `assignment` whose page this is, and `links` to show below."""
    return render(request, "forms/page.html", {"form": form, "title": title, "action": action, **more})
