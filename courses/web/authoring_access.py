"""Fetches what an author's pages work on. Whoever may not see it gets a 404."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from courses.domain.authoring import rights
from courses.models import ExerciseDraft, ExerciseVersion, Role, User
from courses.web import access


def staff_user(request: HttpRequest, least: Role = Role.ASSISTANT) -> User:
    user = access.user(request)
    if not rights.is_staff(user, least):
        raise Http404
    return user


def draft(request: HttpRequest, slug: str, least: Role = Role.ASSISTANT) -> ExerciseDraft:
    """Return a draft that the caller may edit."""
    drafts = rights.editable_drafts(staff_user(request, least))
    return get_object_or_404(drafts.select_related("exercise__current", "saved_by"), exercise__slug=slug)


def managed_draft(request: HttpRequest, slug: str) -> ExerciseDraft:
    """Return a draft, deleted or not, that the caller may share, delete and restore."""
    drafts = rights.managed_drafts(access.user(request))
    return get_object_or_404(drafts.select_related("exercise"), exercise__slug=slug)


def published_version(request: HttpRequest, slug: str) -> ExerciseVersion:
    """Return the present version of an exercise that the caller may use."""
    exercise = get_object_or_404(rights.usable(staff_user(request)).select_related("current"), slug=slug)
    assert exercise.current is not None
    return exercise.current
