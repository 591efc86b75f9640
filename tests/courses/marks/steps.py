"""An instructor's steps that may change marks, and the places where marks are read."""

import csv
import re
from io import StringIO

from tests.courses.assignments.day import address, send
from tests.courses.authoring import desk
from tests.courses.gradebook.marks import rows


def publish_formula(cast, draft, times):
    """A version whose torque is `times` the true one."""
    page = cast.instructor.open(desk.address(draft))
    return desk.save(page, action="publish", **desk.row("step-0", formula=f"{times}*n*mu*W*(r_o + r_i)/2"))


def change_item(cast, item, action, **data):
    return send(cast.instructor, address(item.assignment, f"questions/{item.pk}/change"), action=action, **data)


def add_question(cast, assignment):
    return send(cast.instructor, address(assignment, "add"), exercises=[cast.exercise.slug], points=10)


def change_settings(cast, assignment, **changes):
    return desk.save(cast.instructor.open(address(assignment, "settings")), **changes)


def confirm(tab):
    """The button of the page that lists the marks which would fall."""
    assert "This lowers marks" in tab.text
    return tab.post(tab.path, lower_marks="")


def previewed(tab):
    """The points and the points possible of each sheet in a preview, by its holder."""
    found = re.findall(r"(\w+) \d{3}-\d{3}-\d{3} ([\d.]+) of ([\d.]+)", tab.text)
    return {name: (float(earned), float(possible)) for name, earned, possible in found}


def gradebook(cast):
    """The points and the points possible in each published assignment, by student. Work not begun has None."""
    page = cast.instructor.open(f"/en/courses/{cast.course.pk}/gradebook/")
    possible = [float(number) for number in re.findall(r"out of ([\d.]+) ·", page.text)]
    return {
        name: [(None if cell == "—" else float(cell), most) for cell, most in zip(cells, possible, strict=True)]
        for name, _total, *cells in rows(page)
    }


def exported(cast):
    """The same as `gradebook`, from its CSV file."""
    content = cast.instructor.client.get(f"/en/courses/{cast.course.pk}/gradebook.csv").content
    headings, *lines = csv.reader(StringIO(content.decode("utf-8-sig")))
    possible = [float(re.search(r"\(/([\d.]+)\)", heading)[1]) for heading in headings[3:-1]]
    return {
        line[1]: [(float(cell) if cell else None, most) for cell, most in zip(line[3:-1], possible, strict=True)]
        for line in lines
    }


def own_total(student, assignment):
    """What the student's cover page says, or None while it says nothing."""
    found = re.search(r"Total: ([\d.]+) of ([\d.]+)", student.open(address(assignment, "cover")).text)
    return found and (float(found[1]), float(found[2]))
