"""Matches a class list with a course's people. Nobody is ever removed by a list."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import transaction

from courses.domain.accounts import sign_in_codes
from courses.domain.accounts.names import save_unclaimed
from courses.domain.extensions import follow_groups
from courses.engine.text import fold
from courses.models import Course, Member, Role, User
from courses.spreadsheets.rosters.values import Person

_Likeness = tuple[str, ...] | None


@dataclass(frozen=True)
class Entry:
    person: Person
    member: Member | None
    # With no member: those who have given themselves this person's name, ID or address. Staff must say if it is true.
    claimants: Sequence[Member] = ()

    @property
    def updates(self) -> dict[str, object]:
        """The fields to write. An empty cell leaves what is there."""
        listed = {"name": self.person.name, "student_id": self.person.student_id, "group": self.person.group}
        wanted: dict[str, object] = {
            "is_active": True,
            "is_confirmed": True,
            **{name: text for name, text in listed.items() if text},
        }
        if self.member is None or self.member.is_staff:
            return {} if self.member else wanted
        return {name: value for name, value in wanted.items() if getattr(self.member, name) != value}


def plan(course: Course, people: Sequence[Person], confirmed: Mapping[int, int] | None = None) -> list[Entry]:
    """
    Return each person's place in the course. What students typed about themselves matches nobody until it is
    `confirmed`, which gives a member's id by the person's position in the list.
    """
    members = list(course.members.select_related("user").order_by("pk"))
    matched = _matched(people, [member for member in members if member.is_confirmed])
    taken = set(matched.values())
    claims = _claims([member for member in members if member not in taken and not member.is_staff])
    entries = []
    for position, person in enumerate(people):
        claimants = [] if person in matched else _claimants(person, claims)
        chosen = (
            member for member in claimants if member.pk == (confirmed or {}).get(position) and member not in taken
        )
        member = matched.get(person) or next(chosen, None)
        if member:
            taken.add(member)
        entries.append(Entry(person, member, () if member else claimants))
    return entries


@transaction.atomic
def enrol(
    course: Course, people: Sequence[Person], by: User | None = None, confirmed: Mapping[int, int] | None = None
) -> tuple[int, int]:
    """Return how many were added, and how many changed. With no `by`, it acts for all the course's instructors."""
    Course.objects.select_for_update().get(pk=course.pk)
    entries = plan(course, people, confirmed)
    known = _taught_before(course, by)
    # The list has the say on whose an ID is.
    listed_ids = [person.student_id for person in people if person.student_id]
    placed = [
        entry.member.pk for entry in entries if entry.member and entry.member.student_id == entry.person.student_id
    ]
    course.members.filter(is_confirmed=False, student_id__in=listed_ids).exclude(pk__in=placed).update(student_id="")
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
        follow_groups(course, by)
    return len(new), len(changed)


@transaction.atomic
def add_person(member: Member, by: User) -> User:
    """Save a new member with an account that waits for its slip, and return the account. Twice adds them once."""
    details = {name: getattr(member, name) for name in ("name", "role", "student_id", "group")}
    same = member.course.members.filter(is_active=True, **details).select_related("user")
    if waiting := sign_in_codes.resettable(by, [other.user for other in same if not other.user.is_claimed]):
        return waiting[0]
    (member.user,) = save_unclaimed([unsaved_account(member.course, member.name, member.student_id)])
    member.save()
    return member.user


@transaction.atomic
def change_member(member: Member, by: User) -> None:
    member.save()
    follow_groups(member.course, by)


def unsaved_account(course: Course, name: str, student_id: str, email: str = "") -> User:
    return User(username=student_id, name=name, email=email, language=course.language, time_zone=course.time_zone)


def _taught_before(course: Course, by: User | None) -> dict[tuple[str, str], User]:
    """Return the accounts of the same instructors' other students, by ID and name. A list must enrol no stranger."""
    teaching = Member.objects.filter(role=Role.INSTRUCTOR, is_active=True)
    instructors = [by.pk] if by else list(teaching.filter(course=course).values_list("user_id", flat=True))
    taught = teaching.filter(user__in=instructors).values("course_id")
    students = Member.objects.filter(course__in=taught, role=Role.STUDENT, is_active=True, user__is_active=True)
    claimed = students.filter(is_confirmed=True).exclude(user__password__startswith=UNUSABLE_PASSWORD_PREFIX)
    elsewhere = claimed.exclude(student_id="").exclude(user__in=course.members.values("user_id"))
    by_user = {member.user_id: member for member in elsewhere.select_related("user").order_by("pk")}
    return {(member.student_id, _name_key(member.name)): member.user for member in by_user.values()}


def _matched(people: Sequence[Person], members: Sequence[Member]) -> dict[Person, Member]:
    """Match by ID where both have one, and otherwise by each likeness in turn. Namesakes pair off in order."""
    by_id = {member.student_id: member for member in members if member.student_id}
    matched = {person: by_id[person.student_id] for person in people if person.student_id in by_id}
    taken = set(matched.values())
    alike: defaultdict[_Likeness, list[Member]] = defaultdict(list)
    for member in (member for member in members if not member.is_staff):
        likenesses = _likenesses(member.name, member.user.email, member.group)
        # A student can put a classmate's address on their own account.
        for likeness in filter(None, likenesses[:-1] if member.user.is_claimed else likenesses):
            alike[likeness].append(member)
    for of_each in zip(*(_likenesses(person.name, person.email, person.group) for person in people), strict=True):
        for person, likeness in zip(people, of_each, strict=True):
            free = (member for member in alike[likeness] if member not in taken)
            member_alike = next((member for member in free if not (member.student_id and person.student_id)), None)
            if member_alike and person not in matched:
                matched[person] = member_alike
                taken.add(member_alike)
    return matched


def _claims(members: Sequence[Member]) -> dict[tuple[str, str], list[Member]]:
    """Return the members by what they have said of themselves."""
    claims = defaultdict(list)
    for member in members:
        if not (member.is_confirmed and member.student_id):
            claims["e-mail", member.user.email.casefold()].append(member)
        if not member.is_confirmed:
            claims["name", _name_key(member.name)].append(member)
            claims["ID", member.student_id].append(member)
    return claims


def _claimants(person: Person, claims: Mapping[tuple[str, str], list[Member]]) -> list[Member]:
    keys = [("ID", person.student_id), ("name", _name_key(person.name)), ("e-mail", person.email.casefold())]
    return list(dict.fromkeys(member for key in keys if key[1] for member in claims.get(key, ())))


def _likenesses(name: str, email: str, group: str) -> list[_Likeness]:
    """Return the ways to recognise someone, the surest first."""
    name, email = _name_key(name), email.casefold()
    return [
        ("name and e-mail", name, email) if email else None,
        ("name and group", name, group) if group else None,
        ("name", name),
        ("e-mail", email) if email else None,
    ]


def _name_key(name: str) -> str:
    return " ".join(sorted(fold(name).replace("\u200c", " ").split()))
