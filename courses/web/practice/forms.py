from django import forms


class AttemptForm(forms.Form):
    """Says which variant a page showed."""

    number = forms.IntegerField(min_value=0, max_value=2**31 - 2)
    version = forms.IntegerField(min_value=1, max_value=2**31 - 1)
    fingerprint = forms.CharField()
