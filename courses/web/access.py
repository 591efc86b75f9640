"""Every object of a course is fetched through here. Whoever may not see it gets a 404."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from courses.domain import lookups
from courses.domain.authoring import rights
from courses.models import AssignedExercise, Assignment, Course, Member, PaperSet, Regrade, Role, User, Work


def user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Http404
    return request.user


def administrator(request: HttpRequest) -> User:
    if not user(request).is_superuser:
        raise Http404
    return user(request)


def course(request: HttpRequest, course_id: int, least: Role, *, even_if_archived: bool = False) -> Member:
    """Return the caller's membership. An administrator who has none gets an unsaved one, as an instructor."""
    members = Member.objects.filter(course_id=course_id, user=user(request), is_active=True)
    me = next(iter(members.select_related("course")), None)
    if user(request).is_superuser and (me is None or me.role < least):
        me = Member(course=get_object_or_404(Course, pk=course_id), user=user(request), role=Role.INSTRUCTOR)
    if me is None or me.role < least:
        raise Http404
    if not even_if_archived:
        _check_not_archived(request, me.course)
    return me


def member(request: HttpRequest, member_id: int, least: Role) -> tuple[Member, Member]:
    wanted = get_object_or_404(Member.objects.select_related("user"), pk=member_id)
    return wanted, course(request, wanted.course_id, least)


def assignment(request: HttpRequest, assignment_id: int, least: Role) -> tuple[Assignment, Member]:
    wanted, me = lookups.membership(user(request).pk, assignment_id) or (None, None)
    if wanted and me and me.role >= least:
        _check_visible(wanted, me)
        _check_not_archived(request, me.course)
        return wanted, me
    # Only an administrator gets past this.
    wanted = get_object_or_404(Assignment, pk=assignment_id)
    me = course(request, wanted.course_id, least)
    wanted.course = me.course
    return wanted, me


def deleted_assignment(request: HttpRequest, assignment_id: int) -> Assignment:
    wanted = get_object_or_404(Assignment.with_deleted, pk=assignment_id)
    course(request, wanted.course_id, Role.INSTRUCTOR)
    return wanted


def assignment_to_sit(request: HttpRequest, assignment_id: int) -> tuple[Assignment, Member]:
    wanted, me = assignment(request, assignment_id, Role.STUDENT)
    if me.pk is None:
        raise Http404  # An administrator from outside the course has nowhere to keep a preview.
    return wanted, me


def own_work(request: HttpRequest, assignment_id: int, item_id: int) -> Work | None:
    """Return the caller's own work at a question, or None if they have none."""
    wanted = lookups.own_work(user(request).pk, assignment_id, item_id)
    if wanted:
        _check_visible(wanted.sitting.assignment, wanted.sitting.member)
        _check_not_archived(request, wanted.sitting.assignment.course)
    return wanted


def work(request: HttpRequest, work_id: int, least: Role) -> tuple[Work, Member]:
    wanted = get_object_or_404(Work.objects.select_related("item", "sitting__member"), pk=work_id)
    wanted.sitting.assignment, me = assignment(request, wanted.sitting.assignment_id, least)
    return wanted, me


def assigned_exercise(request: HttpRequest, assigned_exercise_id: int, least: Role) -> tuple[AssignedExercise, Member]:
    wanted = get_object_or_404(AssignedExercise.objects.select_related("version__exercise"), pk=assigned_exercise_id)
    wanted.assignment, me = assignment(request, wanted.assignment_id, least)
    return wanted, me


def regrade(request: HttpRequest, regrade_id: int) -> tuple[Regrade, Member]:
    wanted = get_object_or_404(Regrade, pk=regrade_id)
    wanted.assigned_exercise, me = assigned_exercise(request, wanted.assigned_exercise_id, Role.INSTRUCTOR)
    return wanted, me


def paper_set(request: HttpRequest, set_id: int) -> tuple[PaperSet, Member | None]:
    """Return a set of sheets, for its course's staff or, with no course and no membership, for its maker."""
    wanted = get_object_or_404(PaperSet, pk=set_id)
    if wanted.assignment_id:
        wanted.assignment, me = assignment(request, wanted.assignment_id, Role.ASSISTANT)
        return wanted, me
    is_maker = wanted.made_by_id == user(request).pk and rights.is_staff(user(request))
    if not (is_maker or user(request).is_superuser):
        raise Http404
    return wanted, None


def _check_visible(wanted: Assignment, me: Member) -> None:
    if wanted.deleted_at or not (wanted.is_published or me.is_staff):
        raise Http404


def _check_not_archived(request: HttpRequest, wanted: Course) -> None:
    if wanted.is_archived and request.method == "POST":
        raise PermissionDenied
