"""How the sending of a course's scores stands."""

from django.db.models import Count, Q, QuerySet

from courses.lti.models import Link, Score
from courses.lti.results import NOTHING
from courses.models import Course, Member


def links_with_counts(course: Course) -> QuerySet[Link]:
    """Return the course's links, each with its number of scores `waiting`, `sent` with points, and `refused`."""
    has_points = Q(scores__result__isnull=False) & ~Q(scores__result=NOTHING)
    counts = {state: Count("scores", filter=Q(scores__state=state)) for state in Score.State.values}
    counts[Score.State.SENT.value] = Count("scores", filter=Q(scores__state=Score.State.SENT) & has_points)
    links = Link.objects.filter(connection__course=course).select_related("assignment", "connection")
    return links.annotate(**counts).order_by("pk")


def failed_scores(course: Course) -> list[tuple[Member | None, Score]]:
    """Return each score whose last try failed, after its student."""
    failed = Score.objects.filter(link__connection__course=course).exclude(problem="").order_by("link_id", "pk")
    members = {member.user_id: member for member in course.members.all()}
    scores = failed.select_related("identity", "link__assignment")
    return [(members.get(score.identity.user_id), score) for score in scores]
