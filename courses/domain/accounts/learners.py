"""The key under which an account's practice is stored."""

from courses.models import User

ACCOUNT_PREFIX = "user-"


def account_key(user: User) -> str:
    return f"{ACCOUNT_PREFIX}{user.pk}"
