"""What is done to accounts: finding them, making an instructor's, and setting a password."""

import re
from datetime import timedelta

from axes.utils import reset as forget_wrong_passwords
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from courses.domain.accounts.names import normal_username, unclaimed_account
from courses.models import User

_SENT_TWICE = timedelta(minutes=10)


def search(query: str) -> QuerySet[User]:
    """Return the accounts whose name or sign-in name holds the query, with administrators and instructors first."""
    people = User.objects.order_by("-is_superuser", "-is_instructor", "name", "pk")
    if not query:
        return people
    # SQLite's `icontains` ignores the case of Latin letters only.
    return people.filter(Q(name__iregex=re.escape(query)) | Q(username__contains=normal_username(query)))


def new_instructor(name: str, by: User) -> User:
    """Return a new unclaimed account, or the one just made under this name: reloading a page sends its form again."""
    recent = User.objects.filter(name=name, is_instructor=True, date_joined__gt=timezone.now() - _SENT_TWICE)
    waiting = next((user for user in recent if not user.is_claimed), None)
    return waiting or unclaimed_account(name, is_instructor=True, language=by.language, time_zone=by.time_zone)


@transaction.atomic
def change_password(user: User, password: str) -> None:
    """Set the password, and withdraw the sign-in codes that could set another."""
    user.set_password(password)
    user.save(update_fields=["password"])
    user.sign_in_codes.all().delete()


def lift_lock(user: User) -> None:
    """Forget the wrong passwords that were tried for this account."""
    forget_wrong_passwords(username=user.username)
