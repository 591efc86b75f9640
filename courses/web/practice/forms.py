from django import forms
from django.utils.translation import gettext_lazy as _

from courses.engine.display import Notation
from courses.engine.exercises import sources, topics
from courses.engine.text import in_language

DIFFICULTIES = {1: _("Introductory"), 2: _("Standard"), 3: _("Advanced")}


class AttemptForm(forms.Form):
    """Says which variant a page showed."""

    number = forms.IntegerField(min_value=0, max_value=2**31 - 2)
    version = forms.IntegerField(min_value=1, max_value=2**31 - 1)
    fingerprint = forms.CharField()


class FilterForm(forms.Form):
    q = forms.CharField(required=False, max_length=200)
    topic = forms.CharField(required=False)
    source = forms.CharField(required=False)
    difficulty = forms.CharField(required=False)

    def selects(self, notation: Notation) -> list[dict[str, object]]:
        code = notation.language.code
        options = {
            "topic": (_("Topic"), {name: in_language(topic.title, code) for name, topic in topics().items()}),
            "source": (_("Source"), {name: in_language(titles, code) for name, titles in sources().items()}),
            "difficulty": (_("Difficulty"), {str(level): str(label) for level, label in DIFFICULTIES.items()}),
        }
        return [
            {"name": name, "label": label, "options": choices.items(), "chosen": self.cleaned_data.get(name)}
            for name, (label, choices) in options.items()
        ]
