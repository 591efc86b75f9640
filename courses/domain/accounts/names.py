"""Sign-in names, which are the same in any letter case, digits or keyboard."""

import secrets
from collections.abc import Sequence

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX

from courses.codes import new_code
from courses.engine.text import fold
from courses.models import User
from courses.spreadsheets.cells import normal_id


def normal_username(text: str) -> str:
    return fold(User.normalize_username(normal_id(text)))


def unclaimed_account(name: str, *, wanted_username: str = "", **details: object) -> User:
    return save_unclaimed([User(username=wanted_username, name=name, **details)])[0]


def save_unclaimed(users: Sequence[User]) -> list[User]:
    """Save and return accounts with no password yet. Each keeps the sign-in name that it asks for, if that is free."""
    taken = {"", *User.objects.values_list("username", flat=True)}
    for user in users:
        user.username = "".join(char for char in normal_username(user.username) if char.isalnum() or char in "@.-_")
        while user.username in taken:
            user.username = "u" + new_code(7)
        taken.add(user.username)
        user.password = UNUSABLE_PASSWORD_PREFIX + secrets.token_hex(20)
    return User.objects.bulk_create(users)
