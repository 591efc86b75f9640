"""Downloading an exercise's published version as questions for Moodle."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _

from courses.domain.authoring import rights
from courses.engine.display import Bank, Notation, known_losses, notation_for, question_bank
from courses.engine.exercises import Definition, ExerciseError
from courses.engine.text import languages
from courses.models import Image
from courses.web.forms import CountField, language_field, posted
from courses.web.preferences import notation_of


class ExportForm(forms.Form):
    language = language_field()
    variants = CountField(label=_("Number of variants"), min_value=1, max_value=100)
    first = CountField(
        label=_("Number of the first variant"),
        help_text=_("The same number gives the same variants again. For a new set, start after the last one."),
        min_value=0,
        max_value=999_999_999,
    )

    def __init__(self, data: Any, definition: Definition, language: str) -> None:
        offered = [code for code in languages() if code in definition.spec.text] or list(languages())
        self.preferred = language if language in offered else offered[0]
        initial = {"language": self.preferred, "variants": 20 if definition.has_numbers else 1, "first": 1}
        super().__init__(data, initial=initial)
        choices = [(code, languages()[code].name) for code in offered]
        self.fields["language"] = forms.ChoiceField(label=_("Language"), choices=choices)


def export(request: HttpRequest, slug: str) -> HttpResponse:
    exercise = get_object_or_404(rights.usable(rights.staff_user(request)).select_related("current"), slug=slug)
    assert exercise.current is not None
    definition, notation = exercise.current.definition, notation_of(request)
    stored = Image.objects.filter(pk=definition.spec.image).first()
    image = bytes(stored.content) if stored else b""
    form = ExportForm(posted(request), definition, notation.language.code)
    if form.is_valid() and (bank := _bank(form, definition, notation, image)):
        response = HttpResponse(bank.xml, content_type="application/xml; charset=utf-8")
        name = f"{definition.spec.id}-{form.cleaned_data['language']}-moodle.xml"
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
        return response
    lost = [loss.describe(definition, notation) for loss in known_losses(definition, form.preferred, image)]
    return render(request, "exchange/moodle.html", {"exercise": exercise, "form": form, "losses": lost})


def _bank(form: ExportForm, definition: Definition, reader: Notation, image: bytes) -> Bank | None:
    """A download can show no message, so a file with fewer variants than were asked for is an error in the form."""
    wish = form.cleaned_data
    notation = notation_for(wish["language"], reader.digits.name)
    try:
        bank = question_bank(definition, notation, wish["variants"], first_seed=wish["first"], image=image)
    except ExerciseError as error:
        form.add_error(None, error.reason(reader.language.code))
        return None
    for loss in bank.losses:
        if loss.code == "variants":
            form.add_error("variants", reader.prose(loss.describe(definition, reader)))
    return None if form.errors else bank
