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
    """An instructor gains nothing by it: the target has no rights, and no course, that the instructor lacks."""
    return target in resettable(actor, [target])


def resettable(actor: User, targets: Iterable[User]) -> list[User]:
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
    """A code for each. Earlier slips stay good, so printing again spoils none that was handed out."""
    codes = [(target, new_code(_DIGITS)) for target in targets]
    expiry = timezone.now() + LIFETIME
    SignInCode.objects.bulk_create(
        SignInCode(digest=_digest(code), user=target, issued_by=actor, expires_at=expiry) for target, code in codes
    )
    return [code for _target, code in codes]


def first_administrator_code() -> str | None:
    return None if _has_administrator() else issue(None, [None])[0]


def find(code: str) -> SignInCode | None:
    """Rights are checked again here: the person may have joined another course since the slip was printed."""
    good = SignInCode.objects.filter(digest=_digest(typed_code(code)), expires_at__gt=timezone.now())
    slip = good.select_related("user", "issued_by").first()
    if slip is None or slip.user is None:
        return None if slip is None or _has_administrator() else slip
    return slip if slip.user.is_active and slip.issued_by and may_reset(slip.issued_by, slip.user) else None


def spend(slip: SignInCode) -> bool:
    """False if another request was first. The person's other slips go with it."""
    is_first, _by_model = SignInCode.objects.filter(pk=slip.pk).delete()
    SignInCode.objects.filter(user=slip.user).delete()
    return bool(is_first)


def _has_administrator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def _digest(code: str) -> str:
    return salted_hmac("slip", code, algorithm="sha256").hexdigest()
