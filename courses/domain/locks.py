"""
A sitting's row is the lock for everything under it. Taking it raises the sitting's revision, so a request can read and
mark with no lock, and then learn in one statement whether all that it read still holds.
"""

from django.db.models import F, QuerySet

from courses.models import Sitting


def lock(sittings: QuerySet[Sitting]) -> None:
    """Hold these until the caller's transaction ends."""
    sittings.update(revision=F("revision") + 1)


def lock_if_unchanged(sitting: Sitting) -> bool:
    """Take the lock either way. Return False if someone else has held it since `sitting` was read."""
    if Sitting.objects.filter(pk=sitting.pk, revision=sitting.revision).update(revision=sitting.revision + 1):
        sitting.revision += 1
        return True
    lock(Sitting.objects.filter(pk=sitting.pk))
    return False
