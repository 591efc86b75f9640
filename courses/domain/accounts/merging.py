"""Someone who has an account already takes over the places that a slip kept for them."""

from django.db import transaction

from courses.domain.accounts import sign_in_codes
from courses.domain.extensions import follow_groups
from courses.models import Extension, Member, SignInCode, User


def may_merge(slip: SignInCode, into: User) -> bool:
    if slip.user is None or slip.user.is_claimed or slip.user.is_superuser:
        return False
    own = {member.course_id: member for member in into.memberships.all()}
    return all(_may_join(kept, own[kept.course_id]) for kept in slip.user.memberships.filter(course__in=own))


@transaction.atomic
def merge(slip: SignInCode, into: User) -> None:
    if not (slip.user and may_merge(slip, into) and sign_in_codes.spend(slip)):
        return
    for kept in slip.user.memberships.all():
        # They may have joined by the course's code too.
        if own := into.memberships.filter(course_id=kept.course_id).first():
            _join(kept, own)
        else:
            kept.user = into
            kept.save()
    into.is_instructor |= slip.user.is_instructor
    into.time_zone = into.time_zone or slip.user.time_zone
    into.save(update_fields=["is_instructor", "time_zone"])
    slip.user.delete()


def _may_join(kept: Member, own: Member) -> bool:
    """Return whether two places may become one. Staff never take a student's, and work keeps its ID and role."""
    if own.role > kept.role or (own.role < kept.role and not kept.is_active):
        return False
    if not own.sittings.exists():
        return True
    is_same_id = len({own.student_id, kept.student_id} - {""}) < 2
    return is_same_id and own.role == kept.role and not kept.sittings.exists()


def _join(kept: Member, own: Member) -> None:
    kept.sittings.update(member=own)
    kept.papers.update(member=own)
    Extension.with_withdrawn.filter(member=kept).update(member=own)
    kept.delete()
    own.name, own.role, own.is_active = kept.name, kept.role, own.is_active or kept.is_active
    own.student_id, own.group = kept.student_id or own.student_id, kept.group or own.group
    own.is_confirmed = True
    own.save()
    follow_groups(own.course)
