"""
A sitting's row is the lock for everything under it. Taking it raises the sitting's revision, so a request can read and
mark with no lock, and then learn in one statement whether all that it read still holds.
"""

from django.db import connection
from django.db.models import F, QuerySet

from courses.models import Sitting


def lock(sittings: QuerySet[Sitting]) -> None:
    """Hold these until the caller's transaction ends."""
    sittings.update(revision=F("revision") + 1)


def lock_if_unchanged(sitting: Sitting) -> bool:
    """Take the lock either way. Return False if someone else has held it since `sitting` was read."""
    with connection.cursor() as cursor:
        cursor.execute(
            "UPDATE courses_sitting SET revision = revision + 1 WHERE id = %s RETURNING revision", [sitting.pk]
        )
        is_unchanged: bool = cursor.fetchall() == [(sitting.revision + 1,)]
    if is_unchanged:
        sitting.revision += 1
    return is_unchanged
