from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.domain.accounts import sign_in_codes
from courses.models import SignInCode


class SignInCodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code on the slip"),
        max_length=100,
        widget=forms.TextInput(attrs={"dir": "ltr", "inputmode": "numeric", "autocomplete": "off"}),
    )
    sign_in_code: SignInCode

    def clean_code(self) -> str:
        sign_in_code = sign_in_codes.find(self.cleaned_data["code"])
        if sign_in_code is None:
            raise ValidationError(_("This code is mistyped, used or too old. Check it, or ask for a new slip."))
        self.sign_in_code = sign_in_code
        return str(self.cleaned_data["code"])
