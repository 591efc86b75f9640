"""What is stored about one person, as plain data."""

from django.db.models import F, Prefetch, QuerySet

from courses.domain.schedule import Schedule
from courses.models import Attempt, ExerciseDraft, Extension, Marking, Member, Sitting, Submission, User, Work
from courses.web.visitors import account_key

Data = dict[str, object]

_ACCOUNT = "username name email language time_zone is_instructor is_superuser is_active date_joined last_login"


def export(person: User, *, in_full: bool) -> Data:
    """Unless it is in full, it leaves out what the person's own pages do: held-back results, and staff's notes."""
    practice = Attempt.objects.filter(learner__visitor_key=account_key(person))
    written = ExerciseDraft.objects.filter(exercise__author=person).order_by("pk")
    # There only with the LTI extra.
    identities = getattr(person, "lti_identities", None)
    return {
        "account": _fields(person, _ACCOUNT),
        "lms_accounts": list(identities.values("subject", lms=F("platform__name"))) if identities else [],
        "practice": _attempts(practice, with_marks=True),
        "courses": [_place(member, in_full) for member in person.memberships.select_related("course").order_by("pk")],
        "exercises": [_fields(draft, "title text saved_at") for draft in written],
    }


def _place(member: Member, in_full: bool) -> Data:
    extensions = Extension.objects.filter(member=member).select_related("assignment")
    terms = "until minutes created_at reason" if in_full else "until minutes created_at"
    return {
        "course": str(member.course),
        "role": member.get_role_display(),
        **_fields(member, "name student_id group is_active"),
        "extensions": [{"assignment": each.assignment.title, **_fields(each, terms)} for each in extensions],
        "papers": list(member.papers.exclude(texts={}).order_by("pk").values("code", "texts")),
        "assignments": [
            _sitting(each, in_full) for each in member.sittings.select_related("assignment").order_by("pk")
        ],
    }


def _sitting(sitting: Sitting, in_full: bool) -> Data:
    assignment, is_begun = sitting.assignment, sitting.started_at is not None
    is_out = assignment.is_published and Schedule(assignment).shows_feedback(sitting if is_begun else None)
    works = sitting.works.select_related("item").prefetch_related("reviews", "overrides").order_by("item__position")
    return {
        "assignment": assignment.title,
        **_fields(sitting, "started_at ends_at finished_at was_handed_in"),
        "results_held_back": not is_out,
        "questions": [_work(work, in_full, with_marks=in_full or is_out) for work in works],
    }


def _work(work: Work, in_full: bool, *, with_marks: bool) -> Data:
    exchange = "message created_at reply replied_at" if with_marks else "message created_at"
    # Numbers may be dealt before their student has seen them.
    is_seen = in_full or work.sitting.started_at is not None
    data: Data = {
        "points": work.item.points,
        "attempts": _attempts(work.attempts.all(), with_marks=with_marks) if is_seen else [],
        "reviews": [_fields(review, exchange) for review in work.reviews.all()],
    }
    if with_marks:
        data["earned"] = work.earned
    if in_full:
        data["overrides"] = [_fields(each, "created_at share replaced reason") for each in work.overrides.all()]
    return data


def _attempts(attempts: QuerySet[Attempt], *, with_marks: bool) -> list[Data]:
    in_force = Prefetch("markings", Marking.objects.filter(Marking.IN_FORCE).order_by("pk"))
    sent = Prefetch("submissions", Submission.objects.prefetch_related(in_force).order_by("pk"))
    rows = attempts.select_related("exercise", "draft").prefetch_related(sent).order_by("pk")
    return [
        {
            "exercise": attempt.exercise.slug,
            **_fields(attempt, "number given created_at solution_opened_at"),
            "draft": attempt.draft.answers if hasattr(attempt, "draft") else {},
            "submissions": [_submission(each, with_marks) for each in attempt.submissions.all()],
        }
        for attempt in rows.iterator(200)
    ]


def _submission(submission: Submission, with_marks: bool) -> Data:
    data, markings = _fields(submission, "created_at answers"), list(submission.markings.all())
    if with_marks and markings:
        # A finding's parameters may give the key away.
        verdicts = {name: finding["status"] for name, finding in markings[-1].findings.items()}
        data |= {"score": markings[-1].score, "verdicts": verdicts}
    return data


def _fields(row: object, names: str) -> Data:
    return {name: getattr(row, name) for name in names.split()}
