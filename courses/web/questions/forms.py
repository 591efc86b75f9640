from django import forms
from django.utils.translation import gettext_lazy as _


class ReviewRequestForm(forms.Form):
    message = forms.CharField(
        label=_("What should be looked at again, and why?"), max_length=2000, widget=forms.Textarea(attrs={"rows": 3})
    )
