from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone

from courses.engine.text import SOURCE_LANGUAGE


class User(AbstractUser):
    """An account. E-mail is optional, as many students have none that they read. A superuser is an administrator."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(max_length=150)
    language = models.CharField(max_length=10, default=SOURCE_LANGUAGE)
    time_zone = models.CharField(max_length=60, blank=True)
    is_instructor = models.BooleanField(default=False, help_text="May make courses.")

    def __str__(self) -> str:
        return self.name or self.username

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)

    @property
    def is_claimed(self) -> bool:
        """False for an account that was made for someone who has not used it yet."""
        return self.has_usable_password()

    @property
    def may_make_courses(self) -> bool:
        return self.is_instructor or self.is_superuser


class SignInCode(models.Model):
    """A one-time code that sets an account's password. With no account, it makes the first administrator."""

    digest = models.CharField(max_length=64, unique=True)
    user = models.ForeignKey(User, on_delete=models.CASCADE, null=True, related_name="sign_in_codes")
    issued_by = models.ForeignKey(User, on_delete=models.CASCADE, null=True, related_name="+")
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"sign-in code for {self.user}"


class ResetRequest(models.Model):
    """A request for a password reset link, waiting for the background process to mail it."""

    email = models.EmailField()
    language = models.CharField(max_length=10)
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now, help_text="The time of the next try.")

    def __str__(self) -> str:
        return f"reset request {self.pk}"


class Learner(models.Model):
    """Whoever owns practice attempts: a visitor known by a cookie, or an account."""

    visitor_key = models.CharField(max_length=64, unique=True)
    user = models.OneToOneField(User, on_delete=models.CASCADE, null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.user or f"visitor {self.pk}")
