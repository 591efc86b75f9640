"""The exercise page and its solution. Every button saves what was typed before it does anything else."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import BadRequest
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from courses.domain import drafts, progress
from courses.domain import practice as rules
from courses.domain.practice import Practice
from courses.engine.display import Html, Solution, Worksheet
from courses.engine.exercises import articles, topics
from courses.models import Exercise
from courses.prepared import Prepared
from courses.web import throttle
from courses.web.answers.fields import fields, notes
from courses.web.links import own_address
from courses.web.practice.closed import unless_practice_is_closed
from courses.web.practice.forms import AttemptForm
from courses.web.preferences import notation_of
from courses.web.visitors import visitor_key

_LARGEST_NUMBER = 2**31 - 1


def _with_draft_saved(action: Callable[[HttpRequest, Practice], HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    @require_POST
    @unless_practice_is_closed
    @wraps(action)
    def view(request: HttpRequest, slug: str) -> HttpResponse:
        found, form = _exercise(slug), AttemptForm(request.POST)
        if not form.is_valid():
            raise BadRequest
        version = found.versions.filter(number=form.cleaned_data["version"], course=None).first()
        practice = rules.find(visitor_key(request), found, form.cleaned_data["number"], version)
        if practice is None or practice.fingerprint != form.cleaned_data["fingerprint"]:
            return _handed_back(request, _practice(request, slug, None), HTTPStatus.CONFLICT)
        # These only rewrite the draft of an attempt that is stored already.
        adds_rows = not (practice.attempt.pk and action.__name__ in ("preview", "leave"))
        if adds_rows and not request.user.is_authenticated and not throttle.allows(request, "practice"):
            return _handed_back(request, practice, HTTPStatus.TOO_MANY_REQUESTS)
        texts = drafts.edited_texts(request.POST, practice.variant.definition.answers)
        rules.save_draft(practice, texts, request.LANGUAGE_CODE)
        return action(request, practice)

    return view


@login_not_required
@require_safe
@unless_practice_is_closed
def exercise(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    return _exercise_page(request, _practice(request, slug, number))


@login_not_required
@require_safe
@unless_practice_is_closed
def solution(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    practice = _practice(request, slug, number)
    sheet = _worksheet(request, practice)
    context = _context(practice, sheet) | {"solution": Solution(sheet) if practice.shows_solution else None}
    return render(request, "practice/solution.html", context)


@_with_draft_saved
def check(request: HttpRequest, practice: Practice) -> HttpResponse:
    rules.submit(practice)
    return redirect(f"{practice.url}{'' if practice.draft else '?empty'}#answers")


@_with_draft_saved
def preview(request: HttpRequest, practice: Practice) -> HttpResponse:
    return JsonResponse({"notes": notes(practice.draft, _worksheet(request, practice))})


@_with_draft_saved
def reveal(request: HttpRequest, practice: Practice) -> HttpResponse:
    rules.open_solution(practice)
    return redirect(f"{practice.solution_url}#solution")


@_with_draft_saved
def new_numbers(request: HttpRequest, practice: Practice) -> HttpResponse:
    rules.deal_again(practice)
    return redirect(practice.attempt.exercise)


@_with_draft_saved
def leave(request: HttpRequest, practice: Practice) -> HttpResponse:
    """A link that keeps what was typed without JavaScript, such as the one to another language."""
    return redirect(own_address(request.POST.get("to", "")) or practice.url)


@Prepared
def _public(slug: str) -> QuerySet[Exercise]:
    return progress.public_exercises().select_related("current").filter(slug=slug)


def _exercise(slug: str) -> Exercise:
    for found in _public(slug):
        return found
    raise Http404


def _practice(request: HttpRequest, slug: str, number: int | None) -> Practice:
    practice = (number or 0) <= _LARGEST_NUMBER and rules.find(visitor_key(request), _exercise(slug), number)
    if not practice:
        raise Http404
    return practice


def _handed_back(request: HttpRequest, practice: Practice, status: HTTPStatus) -> HttpResponse:
    """The page's numbers are not this visitor's any more, or their address is over its limit. Nothing is stored."""
    texts = drafts.posted_texts(request.POST, practice.variant.definition.answers)
    practice.draft = drafts.merged({}, texts, request.LANGUAGE_CODE)
    return _exercise_page(request, practice, status)


def _exercise_page(request: HttpRequest, practice: Practice, status: HTTPStatus = HTTPStatus.OK) -> HttpResponse:
    sheet = _worksheet(request, practice)
    shown = fields(practice.draft, sheet, practice.findings)
    right = sum(field.status in ("correct", "carried") for field in shown)
    context = _context(practice, sheet) | {
        "fields": shown,
        "is_checked": any(field.status for field in shown),
        "right": right,
        "following": progress.following(practice.visitor, practice.attempt.exercise) if right == len(shown) else None,
        "numbers_lost": status != HTTPStatus.OK,
        "is_over_limit": status == HTTPStatus.TOO_MANY_REQUESTS,
        "leave_url": reverse("leave", args=[practice.attempt.exercise.slug]),
    }
    return render(request, "practice/exercise.html", context, status=status)


def _worksheet(request: HttpRequest, practice: Practice) -> Worksheet:
    return Worksheet(practice.variant, Html(notation_of(request)))


def _context(practice: Practice, sheet: Worksheet) -> dict[str, object]:
    found = practice.attempt.exercise
    return {
        "practice": practice,
        "exercise": found,
        "sheet": sheet,
        "topic": topics().get(found.topic),
        "has_lesson": found.topic in articles("lessons"),
    }
