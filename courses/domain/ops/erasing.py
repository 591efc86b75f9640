"""Deleting one person."""

from django.db import models, transaction
from django.utils.translation import gettext as _

from courses.codes import new_code
from courses.domain.accounts import people
from courses.domain.accounts.learners import account_key
from courses.models import Course, Learner, Member, Paper, ResetRequest, Role, User


@transaction.atomic
def erase(person: User) -> bool:
    """Delete the person's data. Return False if others' records point to the account, which then stays nameless."""
    people.lift_lock(person)
    ResetRequest.objects.filter(email__iexact=person.email).delete()
    Learner.objects.filter(visitor_key=account_key(person)).delete()
    Paper.objects.filter(member__user=person).delete()
    person.memberships.all().delete()
    try:
        User.objects.filter(pk=person.pk).delete()
    except models.ProtectedError:
        _anonymise(person)
        return False
    return True


def taught_alone(person: User) -> models.QuerySet[Course]:
    """Return the courses that have no other instructor."""
    instructors = Member.objects.filter(role=Role.INSTRUCTOR, is_active=True)
    taught = Course.objects.filter(members__in=instructors.filter(user=person))
    return taught.exclude(members__in=instructors.exclude(user=person))


def _anonymise(person: User) -> None:
    # Whatever would have gone with the account goes, in optional apps too.
    for relation in User._meta.get_fields(include_hidden=True):
        if isinstance(relation, models.ManyToOneRel) and relation.on_delete is models.CASCADE:
            relation.related_model._base_manager.filter(**{relation.field.name: person}).delete()
    blank = User(pk=person.pk, username=f"deleted-{new_code(12)}", name=_("Deleted account"), is_active=False)
    blank.set_unusable_password()
    blank.save(force_update=True)
