"""Every test here happens on Monday 2 March 2026, from 09:00 UTC."""

import re
from datetime import UTC, datetime

from courses.domain import jobs
from courses.models import Work


def at(time, day=2):
    return datetime(2026, 3, day, *map(int, time.split(":")), tzinfo=UTC)


def address(assignment, page=""):
    return f"/en/assignments/{assignment.pk}/{page and page + '/'}"


def question(assignment, number=1):
    return address(assignment, f"questions/{assignment.items.get(position=number).pk}")


def send(person, path, **data):
    """A form with only these fields."""
    person.fields = {}
    return person.post(path, **data)


def type_in(tab, **answers):
    """What the page's script sends while the student types."""
    typed = {f"answer-{name}": text for name, text in answers.items()}
    return tab.client.post(f"{tab.path}preview/", tab.fields | typed, headers={"Accept": "application/json"})


def hand_in(person, assignment):
    return send(person, address(assignment, "hand-in"), sure="on")


def change_state(cast, assignment, action):
    return send(cast.instructor, address(assignment, "state"), action=action)


def extend(cast, assignment, whom, **terms):
    whom = whom if isinstance(whom, str) else f"student:{whom.member.pk}"
    return send(cast.instructor, address(assignment, "extensions"), whom=whom, **terms)


def points(person, assignment):
    """As stored, once the student has looked at the cover and, where marks are held back, the worker has come by."""
    person.client.get(address(assignment, "cover"))
    if not assignment.is_marked_at_once:
        jobs.run_due_work()
    return sum(work.earned for work in Work.objects.filter(sitting__member=person.member, item__assignment=assignment))


def tries_left(tab):
    return int(re.search(r"Tries left: (\d+)", tab.text)[1])


def is_answerable(tab):
    return "has_answers" in tab.fields


def seconds_left(person, assignment):
    found = re.search(r'data-seconds="(\d+)"', person.open(question(assignment)).html)
    return int(found[1]) if found else None
