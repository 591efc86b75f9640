"""Whose a sheet is."""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from courses.domain.refusals import Refused
from courses.engine.text import fold
from courses.models import Course, Member, Paper
from courses.spreadsheets.cells import normal_id


class ClassList:
    def __init__(self, course: Course) -> None:
        self._known_as: defaultdict[tuple[str, ...], set[Member]] = defaultdict(set)
        for member in course.students.select_related("user"):
            for text in filter(None, (member.name, member.student_id, member.user.username)):
                self._known_as[_key(text)].add(member)

    def knows(self, text: str) -> bool:
        return _key(text) in self._known_as

    def holder(self, paper: Paper, texts: Iterable[str]) -> Member:
        """Return the sheet's student. A name beside a named sheet may be misspelt, but must not be a classmate's."""
        written = [text for text in texts if text]
        matches = [members for text in written if (members := self._known_as.get(_key(text)))]
        meant = set.intersection(*matches) if matches else set()
        if paper.member and (paper.member in meant or not written or (paper.is_named and not matches)):
            return paper.member
        if paper.member and paper.is_named:
            raise Refused(_("This is the sheet of {name}, but the row names someone else.").format(name=paper.holder))
        if len(meant) != 1:
            raise Refused(_("This sheet has no name. Give its student’s ID, or their name as the class list has it."))
        return meant.pop()


def _key(text: str) -> tuple[str, ...]:
    """Return the words sorted, and without the leading zeros that a spreadsheet drops."""
    return tuple(sorted(word.lstrip("0") for word in fold(normal_id(text)).replace(",", " ").split()))
