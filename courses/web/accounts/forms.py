from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from courses.domain.accounts import people, spraying
from courses.domain.accounts.names import normal_username
from courses.models import User
from courses.web import throttle
from courses.web.forms import LEFT_TO_RIGHT, language_field, time_zone_field
from courses.web.times import time_zones


class UsernameField(forms.CharField):
    widget = forms.TextInput(attrs={**LEFT_TO_RIGHT, "autocomplete": "username"})

    def __init__(self, **options: Any) -> None:
        super().__init__(label=_("Sign-in name"), max_length=150, **options)

    def to_python(self, value: Any) -> str:
        return normal_username((super().to_python(value) or "")[:300])


def password_field(label: Any, purpose: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"dir": "ltr", "autocomplete": purpose})
    return forms.CharField(label=label, strip=False, max_length=200, widget=widget, **options)


def _new_password_field() -> forms.CharField:
    return password_field(_("New password"), "new-password", help_text=_("At least 8 characters."))


def _check_password(password: str, username: str | None) -> str:
    # A sign-in name is often the student's ID, which the whole class knows.
    if normal_username(password) == username:
        raise ValidationError(_("The password must differ from your sign-in name."))
    try:
        validate_password(password)
    except ValidationError:
        raise ValidationError(_("Choose a password of at least 8 characters that is not a common one.")) from None
    return password


def confirm_password(user: User, password: str) -> None:
    """Raise ValidationError unless it is this person's password. Guesses are limited."""
    if throttle.is_blocked("password", user.pk):
        raise ValidationError(_("Too many wrong passwords. Wait five minutes."))
    if not user.check_password(password):
        throttle.count("password", user.pk)
        raise ValidationError(_("That is not your password."))


def _email_field() -> forms.EmailField:
    widget = forms.EmailInput(attrs=LEFT_TO_RIGHT)
    return forms.EmailField(label=_("E-mail"), required=False, max_length=254, widget=widget)


class SignInForm(auth_forms.AuthenticationForm):
    username = UsernameField()
    password = password_field(_("Password"), "current-password")

    def clean(self) -> dict[str, Any]:
        username = self.cleaned_data.get("username")
        password = self.cleaned_data.get("password")
        if not (username and password and self.request):
            return super().clean()
        address = throttle.client_address(self.request)
        if spraying.is_refused(password, address):
            refusal = _("This password was tried with too many names. Wait five minutes, or ask for a slip.")
            raise ValidationError(refusal, code="throttled")
        try:
            return super().clean()
        except ValidationError:
            spraying.count_failure(password, username, address)
            raise

    def get_invalid_login_error(self) -> ValidationError:
        return ValidationError(_("The sign-in name or the password is wrong."), code="invalid_login")


class NewAccountForm(forms.ModelForm[User]):
    """Makes an account, or claims the one that a sign-in code was issued for."""

    name = forms.CharField(label=_("Full name"), max_length=150)
    username = UsernameField(
        help_text=_("Letters and digits, with no spaces."),
        error_messages={"unique": _("That name is taken. Choose another.")},
    )
    email = _email_field()
    new_password = _new_password_field()
    repeated_password = password_field(_("The same password again"), "new-password")
    zone = forms.CharField(required=False, widget=forms.HiddenInput(attrs={"data-time-zone": ""}))

    class Meta:
        model = User
        fields = ("name", "username", "email")

    def clean_new_password(self) -> str:
        return _check_password(self.cleaned_data["new_password"], self.cleaned_data.get("username"))

    def clean_repeated_password(self) -> str:
        if self.cleaned_data["repeated_password"] != self.data.get("new_password"):
            raise ValidationError(_("The two passwords differ."))
        return ""

    def save_in(self, language: str) -> User:
        self.instance.set_password(self.cleaned_data["new_password"])
        self.instance.language = language
        if not self.instance.time_zone and self.cleaned_data["zone"] in time_zones():
            self.instance.time_zone = self.cleaned_data["zone"]
        return self.save()


class AccountForm(forms.ModelForm[User]):
    name = forms.CharField(label=_("Full name"), max_length=150)
    email = _email_field()
    language = language_field()
    time_zone = time_zone_field()
    present_password = password_field(
        _("Present password"), "off", required=False, help_text=_("Needed only to change your e-mail.")
    )

    class Meta:
        model = User
        fields = ("name", "email", "language", "time_zone")

    def clean_present_password(self) -> str:
        """Ask for the password before the e-mail changes: it can reset the password, and computers are shared."""
        if self.cleaned_data.get("email") and "email" in self.changed_data:
            if not self.cleaned_data["present_password"]:
                raise ValidationError(_("Type your password to change your e-mail."))
            confirm_password(self.instance, self.cleaned_data["present_password"])
        return ""


class NewPasswordForm(forms.Form):
    new_password = _new_password_field()
    repeated_password = password_field(_("The same password again"), "new-password")

    def __init__(self, user: User, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.user = user

    def clean_new_password(self) -> str:
        return _check_password(self.cleaned_data["new_password"], self.user.username)

    clean_repeated_password = NewAccountForm.clean_repeated_password

    def save(self) -> None:
        people.change_password(self.user, self.cleaned_data["new_password"])


class ChangePasswordForm(NewPasswordForm):
    password = password_field(_("Present password"), "current-password")
    field_order = ("password",)

    def clean_password(self) -> str:
        confirm_password(self.user, self.cleaned_data["password"])
        return ""


class MailResetForm(forms.Form):
    email = forms.EmailField(label=_("E-mail"), max_length=254, widget=forms.EmailInput(attrs=LEFT_TO_RIGHT))
