"""
Regrades of 10,000 and of 100,000 submissions, in one run. Each student made five tries at two answers, and a wider
tolerance changes every student's mark. Applying is one transaction, so its time is how long other writers wait.
"""

import time

from benchmarks.classroom import new_course, new_homework, submit_all, temporary_site
from grading.exercise.amending import amended

SIZES = (10_000, 100_000)
ERRORS = [1, -0.5, 0.3, 0.1, 0.02]


def regrade(submissions: int) -> float:
    """Seconds in all."""
    from courses.domain import jobs, regrades

    course = new_course(submissions // len(ERRORS))
    assignment = new_homework(course)
    submit_all(assignment, ERRORS)
    assigned_exercise = assignment.assigned_exercises.get()
    old = assigned_exercise.version
    text = amended(old.definition, old.text, {}, {"T": "3%", "P": "3%"})
    version = old.exercise.add_version(text, course=course)

    def finish() -> float:
        start = time.perf_counter()
        while jobs.run_due_work():
            pass
        job.refresh_from_db()
        return time.perf_counter() - start

    job = regrades.begin(assigned_exercise, version, course.members.earliest("pk").user, spares_told=True)
    preview = finish()
    regrades.approve(job)
    applying = finish()
    if job.applied_at is None or job.changes.count() != course.students.count():
        raise AssertionError(job.state)
    print(f"{job.done:,} submissions: preview {preview:.1f} s, applying {applying:.2f} s")
    return preview + applying


if __name__ == "__main__":
    with temporary_site():
        small, large = map(regrade, SIZES)
    print(f"ten times the submissions take {large / small:.1f} times as long")
