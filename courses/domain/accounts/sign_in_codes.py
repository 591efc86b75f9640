"""One-time codes that stand in for e-mail."""

from collections.abc import Iterable
from datetime import timedelta

from django.utils import timezone
from django.utils.crypto import salted_hmac

from courses.codes import new_code, typed_code
from courses.models import Member, Role, SignInCode, User

LIFETIME = timedelta(days=30)
_DIGITS = 16


def may_reset(actor: User, target: User) -> bool:
    """Return whether the actor may issue a code that sets the target's password."""
    return target in resettable(actor, [target])


def resettable(actor: User, targets: Iterable[User]) -> list[User]:
    """Return the targets that the actor may issue a code for: those with no right or course that the actor lacks."""
    if actor.is_superuser or not actor.is_active:
        return list(targets) if actor.is_active else []
    taught = set(actor.memberships.filter(role=Role.INSTRUCTOR, is_active=True).values_list("course_id", flat=True))
    plain = {target.pk: target for target in targets if not target.may_make_courses}
    within: set[int] = set()
    beyond: set[int] = set()
    for user_id, course_id, role in Member.objects.filter(user__in=plain).values_list("user_id", "course_id", "role"):
        is_peer = role == Role.INSTRUCTOR and plain[user_id].is_claimed
        (within if course_id in taught and not is_peer else beyond).add(user_id)
    return [target for pk, target in plain.items() if pk in within and pk not in beyond]


def issue(actor: User | None, targets: Iterable[User | None]) -> list[str]:
    """Return a new code for each target. Earlier codes stay good, so printing again spoils none that was handed out."""
    codes = [(target, new_code(_DIGITS)) for target in targets]
    expiry = timezone.now() + LIFETIME
    SignInCode.objects.bulk_create(
        SignInCode(digest=_digest(code), user=target, issued_by=actor, expires_at=expiry) for target, code in codes
    )
    return [code for _target, code in codes]


def first_administrator_code() -> str | None:
    """Return a new code that makes the first administrator, or None if there is one already."""
    return None if _has_administrator() else issue(None, [None])[0]


def find(code: str) -> SignInCode | None:
    """Return the sign-in code that was typed, or None if it is unknown, used, expired or no longer allowed."""
    unexpired = SignInCode.objects.filter(digest=_digest(typed_code(code)), expires_at__gt=timezone.now())
    sign_in_code = unexpired.select_related("user", "issued_by").first()
    return sign_in_code if sign_in_code and _is_still_allowed(sign_in_code) else None


def account_for(sign_in_code: SignInCode) -> User:
    """Return the account whose password the code sets. The first administrator's is not saved yet."""
    return sign_in_code.user or User(is_superuser=True, is_instructor=True)


def spend(sign_in_code: SignInCode) -> bool:
    """Delete the code and the person's other codes. Return False if another request spent it first."""
    deleted, _by_model = SignInCode.objects.filter(pk=sign_in_code.pk).delete()
    SignInCode.objects.filter(user=sign_in_code.user).delete()
    return bool(deleted)


def _is_still_allowed(sign_in_code: SignInCode) -> bool:
    """Return whether it could be issued now. The person may have joined another course since it was printed."""
    user = sign_in_code.user
    if user is None:
        return not _has_administrator()
    return user.is_active and sign_in_code.issued_by is not None and may_reset(sign_in_code.issued_by, user)


def _has_administrator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def _digest(code: str) -> str:
    # The salt is part of every stored digest, so it never changes.
    return salted_hmac("slip", code, algorithm="sha256").hexdigest()
