"""What all forms share: numbers in any digits, times in the course's zone, and one page to show a form on."""

from collections.abc import Sequence
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from courses.engine.marking import NO_UNIT, Unreadable, typed_quantity
from courses.engine.text import SOURCE_LANGUAGE, get_language, languages
from courses.spreadsheets.cells import normal_id
from courses.spreadsheets.tables import MAX_BYTES
from courses.web.times import time_zones

LEFT_TO_RIGHT = {"dir": "ltr", "autocapitalize": "off", "spellcheck": "false"}
LONGEST_MINUTES = 7 * 24 * 60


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
    """A number in any digits, read as a student's answer is."""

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


class StudentIdField(forms.CharField):
    widget = forms.TextInput(attrs=LEFT_TO_RIGHT)

    def __init__(self) -> None:
        super().__init__(label=_("Student ID"), required=False, max_length=40)

    def to_python(self, value: Any) -> str:
        return normal_id((super().to_python(value) or "")[:100])


class MomentField(forms.DateTimeField):
    """A date and time, typed and shown in `zone`."""

    zone = ZoneInfo("UTC")
    widget = forms.DateTimeInput(attrs={"type": "datetime-local", "dir": "ltr"}, format="%Y-%m-%dT%H:%M")
    default_error_messages = {  # noqa: RUF012
        "ambiguous_timezone": _("The clocks change at that time, so it is unclear. Choose another time.")
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, **options)

    def prepare_value(self, value: Any) -> Any:
        with timezone.override(self.zone):
            return super().prepare_value(value)

    def to_python(self, value: Any) -> Any:
        try:
            with timezone.override(self.zone):
                moment = super().to_python(value)
        except ValidationError as error:
            raise ValidationError(self.error_messages.get(error.code or "", error.message), error.code) from None
        if moment and not 2000 <= moment.year <= 2200:
            raise ValidationError(_("Give the date in the Gregorian calendar."), code="invalid")
        return moment


def use_zone(form: forms.BaseForm, zone: str) -> None:
    for field in form.fields.values():
        if isinstance(field, MomentField):
            field.zone = ZoneInfo(zone)


class TableForm(forms.Form):
    """A table, as a file or as pasted text."""

    file = forms.FileField(required=False, allow_empty_file=True)
    pasted = forms.CharField(
        label=_("Or paste the list here"), required=False, widget=forms.Textarea(attrs={"rows": 5})
    )

    def content(self) -> bytes:
        file = self.cleaned_data["file"]
        return bytes(file.read(MAX_BYTES + 1) if file is not None else self.cleaned_data["pasted"].encode("utf-8-sig"))

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["file"] is None and not self.cleaned_data["pasted"]:
            raise ValidationError(_("Choose a file, or paste the list."))


def language_field() -> forms.ChoiceField:
    return forms.ChoiceField(
        label=_("Language"), choices=[(code, language.name) for code, language in languages().items()]
    )


def time_zone_field() -> forms.ChoiceField:
    def choices() -> Sequence[tuple[str, str]]:
        return [("", "—"), *((name, name.replace("_", " ")) for name in time_zones())]

    return forms.ChoiceField(label=_("Time zone"), choices=choices, widget=forms.Select(attrs={"data-time-zone": ""}))


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def form_page(request: HttpRequest, form: forms.BaseForm, title: object, action: object, **more: Any) -> HttpResponse:
    """Return a page with one form. `more` may hold a `lead`, the `me` whose course this is, and `links`."""
    return render(request, "forms/page.html", {"form": form, "title": title, "action": action, **more})
