from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from courses.engine.display import Bank, Notation, notation_for, question_bank
from courses.engine.exercises import Definition, ExerciseError
from courses.engine.text import languages
from courses.web.forms import CountField, language_field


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
        self.definition = definition
        offered = [code for code in languages() if code in definition.spec.text] or list(languages())
        self.preferred = language if language in offered else offered[0]
        initial = {"language": self.preferred, "variants": 20 if definition.has_numbers else 1, "first": 1}
        super().__init__(data, initial=initial)
        choices = [(code, languages()[code].name) for code in offered]
        self.fields["language"] = forms.ChoiceField(label=_("Language"), choices=choices)

    def bank(self, reader: Notation, image: bytes) -> Bank | None:
        """
        Return the questions that were asked for, or None after adding an error. A download can show no message, so
        a file with fewer variants than were asked for is an error too.
        """
        notation = notation_for(self.cleaned_data["language"], reader.digits.name)
        variants = self.cleaned_data["variants"]
        first = self.cleaned_data["first"]
        try:
            bank = question_bank(self.definition, notation, variants, first_seed=first, image=image)
        except ExerciseError as error:
            self.add_error(None, error.reason(reader.language.code))
            return None
        for loss in bank.losses:
            if loss.code == "variants":
                self.add_error("variants", reader.prose(loss.describe(self.definition, reader)))
        return None if self.errors else bank
