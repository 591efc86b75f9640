"""What a question's page shows."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse

from courses.domain import lookups
from courses.domain.questions import QuestionState
from courses.engine.display import Html, Notation, Solution, Worksheet
from courses.models import Item, Review
from courses.web.answers.fields import fields
from courses.web.assignments.forms import ReviewRequestForm
from courses.web.preferences import notation_of


class _State(NamedTuple):
    """All that the notices and the buttons are rendered from. Most of a class is in the same few states."""

    notation: Notation
    url: str
    onward: str
    possible: float
    earned: float | None
    override_reason: str | None
    tries_left: int | None
    is_open: bool
    is_void: bool
    is_running: bool
    is_over: bool
    was_handed_in: bool
    is_unread: bool
    is_solved: bool
    is_done: bool
    is_late: bool
    is_archived: bool
    awaits_new_numbers: bool
    shows_feedback: bool
    offers_solution: bool
    shows_solution: bool


def page(request: HttpRequest, found: QuestionState, review_message: str | ReviewRequestForm = "") -> HttpResponse:
    sheet, items = worksheet(request, found), lookups.items(found.assignment.pk)
    state = _state(found, items, sheet.medium.notation)
    reviews = lookups.reviews(found.work.pk) if state.shows_feedback else []
    notices, buttons = _rendered(state)
    context = {
        "me": found.sitting.member,
        "assignment": found.assignment,
        "sitting": found.sitting,
        "url": state.url,
        "is_open": state.is_open,
        "attempt_id": str(found.attempt.pk),
        "keep": f"{request.user.pk}-{found.attempt.pk}",
        "leave_url": f"{state.url}leave/" if state.is_open else "",
        "pills": _pills(found, items, state),
        "notices": notices,
        "buttons": buttons,
        "sheet": sheet,
        "fields": fields(found.draft, sheet, found.findings, found.printed_units),
        "solution": Solution(sheet) if state.shows_solution else None,
        # Practice sets these, and a template is slow to find that a name is missing.
        "exercise": None,
        "numbers_lost": False,
        "reviews": reviews,
        "review_form": _review_form(review_message) if may_ask(found, reviews) else None,
    }
    return render(request, "assignments/question.html", context)


def worksheet(request: HttpRequest, found: QuestionState) -> Worksheet:
    return Worksheet(found.attempt.variant, Html(notation_of(request)), found.assignment.course.language)


def url(found: QuestionState) -> str:
    return reverse("question", args=[found.assignment.pk, found.work.item_id])


def onward(found: QuestionState, items: Iterable[Item]) -> str:
    following = next((item.pk for item in items if item.position > found.work.item.position), None)
    assignment = found.assignment.pk
    return reverse("question", args=[assignment, following]) if following else reverse("cover", args=[assignment])


def may_ask(found: QuestionState, reviews: Iterable[Review]) -> bool:
    if not found.shows_feedback or found.is_archived:
        return False
    is_waiting = any(review.message and not review.replied_at for review in reviews)
    return not is_waiting and (bool(found.markings) or found.work.override is not None)


def _review_form(sent: str | ReviewRequestForm) -> ReviewRequestForm:
    return ReviewRequestForm(initial={"message": sent}) if isinstance(sent, str) else sent


def _state(found: QuestionState, items: Iterable[Item], notation: Notation) -> _State:
    work, sitting, is_open, shows_feedback = found.work, found.sitting, found.takes_answers, found.shows_feedback
    override = work.overrides.order_by("pk").last() if shows_feedback and work.override is not None else None
    return _State(
        notation=notation,
        url=url(found),
        onward=onward(found, items) if shows_feedback or not is_open else "",
        possible=work.item.points,
        earned=work.earned if shows_feedback else None,
        override_reason=override.reason if override else None,
        tries_left=found.tries_left,
        is_open=is_open,
        is_void=work.item.is_void,
        is_running=sitting.is_running,
        is_over=sitting.is_over,
        was_handed_in=sitting.was_handed_in,
        is_unread=found.is_unread,
        is_solved=found.is_solved,
        is_done=found.is_done,
        is_late=is_open and found.is_penalized,
        is_archived=found.is_archived,
        awaits_new_numbers=found.awaits_new_numbers,
        shows_feedback=shows_feedback,
        offers_solution=found.offers_solution,
        shows_solution=found.shows_solution,
    )


@lru_cache(maxsize=2048)
def _rendered(state: _State) -> list[str]:
    return [render_to_string(f"assignments/question_{part}.html", state._asdict()) for part in ("notices", "buttons")]


def _pills(found: QuestionState, items: Iterable[Item], state: _State) -> tuple[tuple[str, str, bool], ...]:
    """Each question's address and number, and whether it is this one."""
    folder, glyphs = state.url.rsplit("/", 2)[0], state.notation.digit_glyphs
    return tuple((f"{folder}/{item.pk}/", glyphs(str(item.position)), item.pk == found.work.item_id) for item in items)
