"""A question's page and its buttons. Every button saves what was typed before it does anything else."""

from collections.abc import Callable, Iterable, Mapping
from functools import wraps

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.db import connection, transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from courses import prepared
from courses.domain import drafts, lookups, sittings
from courses.domain.questions import QuestionState
from courses.domain.schedule import Schedule
from courses.web import access
from courses.web.answers.fields import notes
from courses.web.assignments.forms import ReviewRequestForm
from courses.web.links import own_address
from courses.web.questions.page import may_ask, onward, page, url, worksheet
from courses.web.sittings.views import sitter

_KEPT = "answers-kept-over-sign-in"
_MOST_PAGES_KEPT = 10
_MOST_FIELDS_KEPT = 200
_LONGEST_TEXT = 2000

# It runs under the lock. One that returns a function has its response made after the lock is let go.
Action = Callable[[HttpRequest, QuestionState], HttpResponse | Callable[[], HttpResponse]]


def _with_draft_saved(action: Action) -> Callable[..., HttpResponse]:
    @login_not_required
    @require_POST
    @wraps(action)
    def view(request: HttpRequest, assignment_id: int, item_id: int) -> HttpResponse:
        is_background = request.headers.get("Accept") == "application/json"
        if not request.user.is_authenticated:
            if is_background:
                return JsonResponse({}, status=401)
            _keep(request, item_id)
            return redirect_to_login(reverse("question", args=[assignment_id, item_id]))
        with prepared.watched() as reads:
            found = _marked_ahead(request, assignment_id, item_id) if view is check else None
        with transaction.atomic():
            if not (found and found.sitting.is_running and reads.still_hold()):
                found = _question(request, assignment_id, item_id, lock=True)
            if found is None:
                return JsonResponse({}, status=409) if is_background else redirect("cover", assignment_id)
            is_current = request.POST.get("attempt") == str(found.attempt.pk)
            texts = drafts.edited_texts(request.POST, found.attempt.version.definition.answers)
            if is_current and found.takes_answers:
                found.save_draft(texts, request.LANGUAGE_CODE)
            elif is_background:
                return JsonResponse({}, status=409)
            elif not is_current or drafts.merged(found.draft, texts, request.LANGUAGE_CODE) != found.draft:
                return _too_late(request, found, [*texts.values(), request.POST.get("message", "")])
            response = action(request, found)
        return response if isinstance(response, HttpResponse) else response()

    return view


@require_safe
def question(request: HttpRequest, assignment_id: int, item_id: int) -> HttpResponse:
    message = ""
    if kept := request.session.get(_KEPT, {}).pop(str(item_id), None):
        request.session.modified = True
        message = _restore(request, assignment_id, item_id, kept["fields"], kept["language"])
    found = _question(request, assignment_id, item_id)
    if found is None:
        return redirect("cover", assignment_id)
    return page(request, found, message)


@_with_draft_saved
def check(request: HttpRequest, found: QuestionState) -> HttpResponse | Callable[[], HttpResponse]:
    if not found.draft and found.assignment.is_marked_at_once:
        messages.error(request, _("Answer at least one part, then check."))
        return redirect(url(found))
    found.submit()
    if found.assignment.is_marked_at_once or found.is_unread:
        return redirect(f"{url(found)}#answers")
    return lambda: redirect(onward(found, lookups.item_after(found.assignment.pk, found.work.item.position)))


@_with_draft_saved
def preview(request: HttpRequest, found: QuestionState) -> Callable[[], HttpResponse]:
    seconds = found.sitting.seconds_left
    return lambda: JsonResponse({"notes": notes(found.draft, worksheet(request, found)), "seconds": seconds})


@_with_draft_saved
def new_numbers(request: HttpRequest, found: QuestionState) -> HttpResponse:
    found.deal_again()
    return redirect(url(found))


@_with_draft_saved
def reveal(request: HttpRequest, found: QuestionState) -> HttpResponse:
    found.open_solution()
    return redirect(f"{url(found)}#solution")


@_with_draft_saved
def leave(request: HttpRequest, found: QuestionState) -> HttpResponse:
    return redirect(own_address(request.POST.get("to", "")) or url(found))


@_with_draft_saved
def ask_for_review(request: HttpRequest, found: QuestionState) -> HttpResponse:
    form = ReviewRequestForm(request.POST)
    if not form.is_valid():
        return page(request, found, form)
    reviews, message = found.work.reviews.all(), form.cleaned_data["message"]
    if may_ask(found, reviews):
        found.work.reviews.create(message=message)
    elif all(review.message != message for review in reviews):
        return _too_late(request, found, [message])
    return redirect(f"{url(found)}#reviews")


def _question(request: HttpRequest, assignment_id: int, item_id: int, *, lock: bool = False) -> QuestionState | None:
    if lock:
        lookups.lock_sitting(access.user(request).pk, assignment_id)
    if running := access.running_work(request, assignment_id, item_id):
        return QuestionState(running[0], Schedule(running[0].sitting.assignment), running[1])
    schedule, me = sitter(request, assignment_id)
    sitting = sittings.current(schedule, me, lock=lock, to_look=not lock)
    if sitting is None or sitting.started_at is None:
        return None
    work = sitting.works.select_related("item").filter(item_id=item_id).first()
    work = work or next((each for each in sittings.works(sitting) if each.item_id == item_id), None)
    if work is None:
        raise Http404
    return QuestionState(work, schedule)


def _marked_ahead(request: HttpRequest, assignment_id: int, item_id: int) -> QuestionState | None:
    """SQLite has one lock for the whole class, so the marking is done before it is taken. Nothing is written."""
    running = (
        None if connection.features.has_select_for_update else access.running_work(request, assignment_id, item_id)
    )
    if running is None or not running[1]:
        return None
    found = QuestionState(running[0], Schedule(running[0].sitting.assignment), running[1])
    found.mark_ahead(drafts.edited_texts(request.POST, found.attempt.version.definition.answers), request.LANGUAGE_CODE)
    return found


def _keep(request: HttpRequest, item_id: int) -> None:
    """Until its own question is opened again. The language goes with it, as `2,690` depends on it."""
    sent = {name: str(request.POST[name])[:_LONGEST_TEXT] for name in list(request.POST)[:_MOST_FIELDS_KEPT]}
    pages = request.session.get(_KEPT, {}) | {str(item_id): {"fields": sent, "language": request.LANGUAGE_CODE}}
    request.session[_KEPT] = dict(list(pages.items())[-_MOST_PAGES_KEPT:])


@transaction.atomic
def _restore(request: HttpRequest, assignment_id: int, item_id: int, sent: Mapping[str, str], language: str) -> str:
    """Saves the answers, and gives back any request for a second look that was being written."""
    found = _question(request, assignment_id, item_id, lock=True)
    if found is None or sent.get("attempt") != str(found.attempt.pk):
        return ""
    texts = drafts.edited_texts(sent, found.attempt.version.definition.answers)
    found.save_draft(texts, language)
    if found.takes_answers or "message" in sent:
        messages.info(request, _("You had been signed out. What you typed is below, and has not been checked yet."))
    else:
        _too_late(request, found, texts.values())
    return sent.get("message", "")


def _too_late(request: HttpRequest, found: QuestionState, texts: Iterable[str]) -> HttpResponse:
    if typed := [text[:_LONGEST_TEXT] for text in texts if text.strip()]:
        notice = _("That page was out of date, or time had run out, so this was not saved: {text}")
        messages.error(request, notice.format(text="; ".join(f"\u2068{text}\u2069" for text in typed[:12])))
    return redirect(url(found))
