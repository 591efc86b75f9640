from django import forms
from django.utils.translation import gettext_lazy as _

from courses.domain.progress import DIFFICULTIES
from courses.engine.display import Notation
from courses.engine.exercises import sources, topics
from courses.engine.text import in_language


class FilterForm(forms.Form):
    q = forms.CharField(required=False, max_length=200)
    topic = forms.CharField(required=False)
    source = forms.CharField(required=False)
    difficulty = forms.CharField(required=False)

    def wanted(self) -> dict[str, str]:
        """Return the fields that were filled in, once the form is validated."""
        return {name: value for name, value in self.cleaned_data.items() if value}

    def selects(self, notation: Notation) -> list[dict[str, object]]:
        """Return each drop-down's name, label, options and chosen value."""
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
