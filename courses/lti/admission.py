"""Whose launch it is, and where it leads. A platform's roles give no rights here, and an e-mail no account."""

import secrets

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX, make_password
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from courses.domain.accounts.names import unclaimed_account
from courses.engine.text import fold
from courses.lti.connecting import connection_of
from courses.lti.handshake import Refused, Visit
from courses.lti.models import Connection, Identity, Link
from courses.models import Assignment, Course, Member, Role, User


def destination(visit: Visit) -> tuple[Connection, Assignment | None]:
    """Return the launch's connection and assignment. A link made without picking one leads to the course."""
    connection = connection_of(visit)
    wanted = visit.message.custom.assignment
    assignments = connection.course.assignments.all() if connection and wanted else []
    assignment = next((candidate for candidate in assignments if str(candidate.pk) == wanted), None)
    if connection is None or (wanted and assignment is None):
        raise Refused(_("This activity is not set up yet. The instructor must select its content in the LMS."))
    if assignment:
        _note_link(visit, connection, assignment)
    return connection, assignment


def tied_account(visit: Visit) -> User | None:
    users = User.objects.filter(lti_identities__platform=visit.platform, lti_identities__subject=visit.message.subject)
    return users.first()


def may_have_account(visit: Visit, course: Course, signed_in: User | None) -> bool:
    """Return whether to ask before making an account. A like name is a reason to ask; only the password is proof."""
    message = visit.message
    tied = visit.platform.identities.values("user_id")
    if message.teaches or (signed_in and not tied.filter(user=signed_in).exists()):
        return True
    others = course.members.exclude(user__in=tied).exclude(user__password__startswith=UNUSABLE_PASSWORD_PREFIX)
    theirs = {_words(message.full_name), _words(message.email)} - {frozenset[str]()}
    return any(_words(text) in theirs for row in others.values_list("name", "user__email") for text in row)


def new_account(visit: Visit, course: Course) -> User:
    _check_open(course)
    # An unusable password would mark the account as waiting for a slip. This one is usable, and known to nobody.
    password = make_password(secrets.token_urlsafe(32))
    language = visit.message.language or course.language
    try:
        with transaction.atomic():
            user = unclaimed_account(visit.message.full_name, language=language, time_zone=course.time_zone)
            user.password = password
            user.save(update_fields=["password"])
            tie(visit, user)
    except IntegrityError:
        # Another tab was first.
        if (first := tied_account(visit)) is None:
            raise
        return first
    return user


@transaction.atomic
def tie(visit: Visit, user: User) -> None:
    """Tie the platform's user to an account. Raise IntegrityError if either is tied already."""
    # An account that was deleted while the extra was not installed leaves its identity behind.
    visit.platform.identities.filter(subject=visit.message.subject).exclude(user__in=User.objects.all()).delete()
    visit.platform.identities.create(subject=visit.message.subject, user=user)


def enrol(visit: Visit, connection: Connection, user: User) -> Member:
    """An existing membership is left as it is, with its role, group and extensions."""
    course = connection.course
    member = course.members.filter(user=user).first()
    if not user.is_active or (member and not member.is_active):
        raise Refused(_("You have been removed from this course. Ask your instructor."))
    if member is None:
        _check_open(course)
        # The LMS vouches only for its own spelling of the name, not for one that the account's owner chose.
        details = {"name": str(user), "is_confirmed": str(user) == visit.message.full_name}
        member = course.members.get_or_create(user=user, defaults=details)[0]
    if visit.message.learns:
        connection.learners.add(*Identity.objects.filter(platform=visit.platform, user=user))
    return member


def is_staff(user: User, course: Course) -> bool:
    return user.is_superuser or course.members.filter(user=user, role__gt=Role.STUDENT, is_active=True).exists()


def page_for(course: Course, assignment: Assignment | None, *, is_staff: bool) -> str:
    if assignment is None:
        return course.get_absolute_url()
    if not (is_staff or assignment.is_published):
        raise Refused(_("Your instructor has not published this assignment yet."))
    return reverse("assignment" if is_staff else "cover", args=[assignment.pk])


def _words(text: str) -> frozenset[str]:
    return frozenset(fold(text).split())


def _check_open(course: Course) -> None:
    if course.is_archived:
        raise Refused(_("This course is archived"))


@transaction.atomic
def _note_link(visit: Visit, connection: Connection, assignment: Assignment) -> None:
    resource = visit.message.resource
    line_item = visit.message.line_item
    now = timezone.now()
    details = {"assignment": assignment, "active_at": now, "check_at": now}
    link, _created = connection.links.update_or_create(resource=resource and resource.id, defaults=details)
    if line_item and line_item != link.line_item:
        link.scores.all().delete()  # The new column has none of them.
        Link.objects.filter(pk=link.pk).update(line_item=line_item)
