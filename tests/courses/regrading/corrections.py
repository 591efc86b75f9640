"""An instructor's steps in a regrade."""

from courses.domain import jobs
from courses.models import Regrade
from tests.courses.gradebook.marks import work_of

# Half of the torque that the exercise asks for, and so half of the power.
ONE_FACE = {"is-T": "mu*W*(r_o + r_i)/2"}
WIDER = {"tolerance-T": "10", "tolerance-P": "10%"}


def run_worker():
    for _step in range(100):
        if not jobs.run_due_work():
            return
    raise AssertionError("The work never ends.")


def correct(cast, assignment, changes, spares=True):
    path = f"/en/corrections/{assignment.assigned_exercises.first().pk}/"
    tab = cast.instructor.open(path)
    if not spares:
        del tab.fields["spares_told"]
    return tab.post(path, **changes)


def preview(cast, assignment, changes, spares=True):
    correct(cast, assignment, changes, spares)
    run_worker()
    return cast.instructor.open(cast.instructor.path)


def approve(cast):
    return cast.instructor.post(f"/en/regrades/{Regrade.objects.latest('pk').pk}/apply/")


def apply(cast):
    path = approve(cast).path
    run_worker()
    return cast.instructor.open(path)


def regrade(cast, assignment, changes, spares=True):
    preview(cast, assignment, changes, spares)
    return apply(cast)


def answer(student, assignment, factor):
    return student.start(assignment).press("check", **student.work_out(factor))


def points(assignment, *students):
    return [work_of(student, assignment).earned for student in students]
