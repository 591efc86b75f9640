"""Matches a class list with a course's people. Nobody is ever removed by a list."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import transaction

from courses.domain.accounts.names import save_unclaimed
from courses.domain.sittings import follow_groups
from courses.engine.text import fold
from courses.models import Course, Member, Role, User
from courses.spreadsheets.rosters.values import Person

_Likeness = tuple[str, ...] | None


@dataclass(frozen=True)
class Entry:
    person: Person
    member: Member | None

    @property
    def updates(self) -> dict[str, object]:
        """An empty cell leaves what is there."""
        listed = {"name": self.person.name, "student_id": self.person.student_id, "group": self.person.group}
        wanted: dict[str, object] = {"is_active": True, **{name: text for name, text in listed.items() if text}}
        if self.member is None or self.member.is_staff:
            return {} if self.member else wanted
        return {name: value for name, value in wanted.items() if getattr(self.member, name) != value}


def plan(course: Course, people: Sequence[Person]) -> list[Entry]:
    """By ID where both have one. Otherwise by the likenesses in turn; namesakes pair off in order."""
    members = list(course.members.select_related("user").order_by("pk"))
    by_id = {member.student_id: member for member in members if member.student_id}
    matched = {person: by_id[person.student_id] for person in people if person.student_id in by_id}
    taken = set(matched.values())
    alike: defaultdict[_Likeness, list[Member]] = defaultdict(list)
    for member in (member for member in members if not member.is_staff):
        for likeness in filter(None, _likenesses(member.name, member.user.email, member.group)):
            alike[likeness].append(member)
    for likenesses in zip(*(_likenesses(each.name, each.email, each.group) for each in people), strict=True):
        for person, likeness in zip(people, likenesses, strict=True):
            free = (each for each in alike[likeness] if each not in taken)
            found = next((each for each in free if not (each.student_id and person.student_id)), None)
            if found and person not in matched:
                matched[person] = found
                taken.add(found)
    return [Entry(person, matched.get(person)) for person in people]


@transaction.atomic
def enrol(course: Course, people: Sequence[Person], by: User | None = None) -> tuple[int, int]:
    """How many were added, and how many changed. With no `by`, it acts for all the course's instructors."""
    Course.objects.select_for_update().get(pk=course.pk)
    entries, known = plan(course, people), _taught_before(course, by)
    changed = [(entry.member, entry.updates) for entry in entries if entry.member and entry.updates]
    for member, updates in changed:
        Member.objects.filter(pk=member.pk).update(**updates)
    new = []
    for entry in (entry for entry in entries if entry.member is None):
        person = entry.person
        user = known.get((person.student_id, _name_key(person.name)))
        user = user or unsaved_account(course, person.name, person.student_id, person.email)
        new.append(Member(course=course, user=user, **entry.updates))
    save_unclaimed([member.user for member in new if member.user.pk is None])
    Member.objects.bulk_create(new)
    if changed:
        follow_groups(course)
    return len(new), len(changed)


def unsaved_account(course: Course, name: str, student_id: str, email: str = "") -> User:
    return User(username=student_id, name=name, email=email, language=course.language, time_zone=course.time_zone)


def _taught_before(course: Course, by: User | None) -> dict[tuple[str, str], User]:
    """A student of the same instructor keeps their account. No other is matched: a list must not enrol a stranger."""
    teaching = Member.objects.filter(role=Role.INSTRUCTOR, is_active=True)
    instructors = [by.pk] if by else list(teaching.filter(course=course).values_list("user_id", flat=True))
    taught = teaching.filter(user__in=instructors).values("course_id")
    students = Member.objects.filter(course__in=taught, role=Role.STUDENT, is_active=True, user__is_active=True)
    claimed = students.exclude(user__password__startswith=UNUSABLE_PASSWORD_PREFIX)
    elsewhere = claimed.exclude(student_id="").exclude(user__in=course.members.values("user_id"))
    by_user = {each.user_id: each for each in elsewhere.select_related("user").order_by("pk")}
    return {(each.student_id, _name_key(each.name)): each.user for each in by_user.values()}


def _likenesses(name: str, email: str, group: str) -> list[_Likeness]:
    """The surest first. An address alone comes last, as a student can put a classmate's on their own account."""
    name, email = _name_key(name), email.casefold()
    return [
        ("name and e-mail", name, email) if email else None,
        ("name and group", name, group) if group else None,
        ("name", name),
        ("e-mail", email) if email else None,
    ]


def _name_key(name: str) -> str:
    return " ".join(sorted(fold(name).replace("\u200c", " ").split()))
