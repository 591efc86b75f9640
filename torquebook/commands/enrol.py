"""The part of `torquebook roster` that needs the database."""

from courses.spreadsheets.rosters.values import Roster
from grading.wording.catalogues import gettext_noop as _
from torquebook.commands.database import open_database
from torquebook.console import Failure, say


def enrol_in(wanted: str, roster: Roster, language: str) -> None:
    """`wanted` is a course's number, as in its address, or its name."""
    with open_database():
        from courses.domain.enrolment import enrol
        from courses.models import Course

        courses = list(Course.objects.filter(is_archived=False).order_by("pk"))
        matches = [course for course in courses if str(course.pk) == wanted]
        matches = matches or [course for course in courses if wanted in (course.name, str(course))]
        if len(matches) != 1:
            choices = "; ".join(f"{course.pk} ({course})" for course in matches or courses) or "—"
            raise Failure(_("{name} does not name one course. Choose from: {names}."), name=wanted, names=choices)
        added, changed = enrol(matches[0], roster.people)
    print(say(_("Added: {added}. Changed: {changed}."), language, added=added, changed=changed))
