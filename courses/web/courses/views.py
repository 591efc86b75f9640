"""A person's courses, and one course's own pages."""

from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses.codes import new_join_code
from courses.domain.courses import copy_course
from courses.domain.own_marks import own_marks, still_to_do
from courses.domain.reviews import open_reviews
from courses.models import Course, Role, User
from courses.web import access
from courses.web.courses.forms import CopyForm, CourseForm, JoinForm, NewCourseForm
from courses.web.forms import form_page, posted

_SENT_TWICE = timedelta(minutes=1)


@require_safe
def my_courses(request: HttpRequest) -> HttpResponse:
    memberships = access.user(request).memberships.filter(is_active=True).select_related("course")
    ordered = list(memberships.order_by("course__is_archived", "-course_id"))
    studied = [own_marks(me) for me in ordered if not me.is_staff]
    context = {"taught": [me for me in ordered if me.is_staff], "studied": studied, "to_do": still_to_do(studied)}
    return render(request, "classes/mine.html", context)


@require_safe
def course(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.STUDENT)
    if not me.is_staff:
        return redirect("courses")
    begun = Q(sittings__member__role=Role.STUDENT, sittings__member__is_active=True, sittings__started_at__isnull=False)
    context = {
        "me": me,
        "assignments": me.course.assignments.annotate(started=Count("sittings", filter=begun)).order_by("pk"),
        "students": me.course.students.count(),
        "reviews": open_reviews(me.course).count(),
    }
    return render(request, "classes/course.html", context)


def create(request: HttpRequest) -> HttpResponse:
    user = access.user(request)
    if not user.may_make_courses:
        raise Http404
    form = NewCourseForm(posted(request), initial={"language": request.LANGUAGE_CODE, "time_zone": user.time_zone})
    if not form.is_valid():
        return form_page(request, form, _("New course"), _("Make the course"))
    with transaction.atomic():
        if made := _just_made(user, form.cleaned_data).first():
            return redirect(made)
        made = form.save()
        made.members.create(user=user, role=Role.INSTRUCTOR, name=str(user))
        # Deadlines are typed in the person's own zone, and a browser's guess at it may be wrong.
        if not user.time_zone or user.memberships.count() == 1:
            User.objects.filter(pk=user.pk).update(time_zone=made.time_zone)
    return redirect(made)


@transaction.atomic
def join(request: HttpRequest) -> HttpResponse:
    user = access.user(request)
    form = JoinForm(user, posted(request), initial={"code": request.GET.get("code")})
    if not form.is_valid():
        return form_page(request, form, _("Join a course"), _("Join"))
    details = {"name": str(user), "student_id": form.cleaned_data["student_id"]}
    form.course.members.get_or_create(user=user, defaults=details)
    User.objects.filter(pk=user.pk, time_zone="").update(time_zone=form.course.time_zone)
    return redirect("courses")


def settings(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    form = CourseForm(posted(request), instance=Course.objects.get(pk=course_id))
    if form.is_valid():
        messages.success(request, _("Saved."))
        return redirect(form.save())
    return render(request, "classes/settings.html", {"me": me, "form": form})


@require_POST
def renew_code(request: HttpRequest, course_id: int) -> HttpResponse:
    access.course(request, course_id, Role.INSTRUCTOR)
    Course.objects.filter(pk=course_id).update(join_code=new_join_code())
    return redirect("people", course_id)


@require_POST
def archive(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR, even_if_archived=True)
    Course.objects.filter(pk=course_id).update(is_archived="undo" not in request.POST)
    return redirect(me.course)


def copy(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR, even_if_archived=True)
    if not access.user(request).may_make_courses:
        raise Http404
    form = CopyForm(posted(request), initial={"name": me.course.name})
    if form.is_valid():
        with transaction.atomic():
            made = _just_made(access.user(request), form.cleaned_data).filter(pk__gt=course_id).first()
            return redirect(made or copy_course(me.course, access.user(request), **form.cleaned_data))
    lead = _("The copy has the same staff and assignments, hidden until you publish them. It has no students.")
    return form_page(request, form, _("Copy to a new term"), _("Make the course"), me=me, lead=lead)


def _just_made(user: User, details: dict[str, str]) -> QuerySet[Course]:
    """A course cannot be deleted, so a form that is sent twice must not make two."""
    recent = Course.objects.filter(created_at__gt=timezone.now() - _SENT_TWICE)
    return recent.filter(members__user=user, members__role=Role.INSTRUCTOR, name=details["name"], term=details["term"])
