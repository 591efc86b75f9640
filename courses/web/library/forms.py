from django import forms
from django.utils.translation import gettext_lazy as _

from courses.models import Exercise
from courses.web.forms import language_field


class NewExerciseForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    language = language_field()


class SharingForm(forms.Form):
    sharing = forms.ChoiceField(choices=Exercise.Sharing.choices)
    retired = forms.BooleanField(required=False)
