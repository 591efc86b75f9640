"""Every object of a course is fetched through here. Whoever may not see it gets a 404."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from courses.domain import lookups
from courses.models import AssignedExercise, Assignment, Attempt, Course, Member, Regrade, Role, User, Work


def user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def administrator(request: HttpRequest) -> User:
    if not user(request).is_superuser:
        raise Http404
    return user(request)


def course(request: HttpRequest, course_id: int, least: Role, *, even_if_archived: bool = False) -> Member:
    """The caller's membership. An administrator who has none gets an unsaved one, as an instructor."""
    members = Member.objects.filter(course_id=course_id, user=user(request), is_active=True)
    me = members.select_related("course").first()
    if user(request).is_superuser and (me is None or me.role < least):
        me = Member(course=get_object_or_404(Course, pk=course_id), user=user(request), role=Role.INSTRUCTOR)
    if me is None or me.role < least:
        raise Http404
    if me.course.is_archived and request.method == "POST" and not even_if_archived:
        raise PermissionDenied
    return me


def member(request: HttpRequest, member_id: int, least: Role) -> tuple[Member, Member]:
    found = get_object_or_404(Member.objects.select_related("user"), pk=member_id)
    return found, course(request, found.course_id, least)


def assignment(request: HttpRequest, assignment_id: int, least: Role) -> tuple[Assignment, Member]:
    found = get_object_or_404(Assignment, pk=assignment_id)
    me = course(request, found.course_id, least)
    if not (found.is_published or me.is_staff):
        raise Http404
    found.course = me.course
    return found, me


def running_work(request: HttpRequest, assignment_id: int, item_id: int) -> tuple[Work, list[Attempt]] | None:
    """The caller's own and its latest attempt, in the plain case of a sitting under way. Others take the long way."""
    ids = user(request).pk, assignment_id, item_id
    latest = lookups.latest_attempt(*ids)
    own = latest[0].work if latest else next(iter(lookups.own_work(*ids)), None)
    if own and (sitting := own.sitting).is_running:
        sitting.assignment.course = sitting.member.course
        if sitting.assignment.is_published and not sitting.member.course.is_archived:
            return own, latest
    return None


def work(request: HttpRequest, work_id: int, least: Role) -> tuple[Work, Member]:
    found = get_object_or_404(Work.objects.select_related("item", "sitting__member"), pk=work_id)
    found.sitting.assignment, me = assignment(request, found.sitting.assignment_id, least)
    return found, me


def assigned_exercise(request: HttpRequest, assigned_exercise_id: int, least: Role) -> tuple[AssignedExercise, Member]:
    found = get_object_or_404(AssignedExercise.objects.select_related("version__exercise"), pk=assigned_exercise_id)
    found.assignment, me = assignment(request, found.assignment_id, least)
    return found, me


def regrade(request: HttpRequest, regrade_id: int) -> tuple[Regrade, Member]:
    found = get_object_or_404(Regrade, pk=regrade_id)
    found.assigned_exercise, me = assigned_exercise(request, found.assigned_exercise_id, Role.INSTRUCTOR)
    return found, me
