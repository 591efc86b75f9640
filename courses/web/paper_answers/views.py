"""Entering answers: a grid or a spreadsheet, then a preview, then saving."""

import json
from contextlib import suppress

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from courses.domain.ordering import by_name
from courses.domain.papers import entries, grid, saving, sheets
from courses.domain.refusals import Refused
from courses.models import Member, Paper, PaperSet
from courses.spreadsheets.answers.reading import readings
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.uploads import PendingUploads
from courses.web import access
from courses.web.answers.forms import is_background
from courses.web.forms import posted
from courses.web.lanes import long_work
from courses.web.links import own_address
from courses.web.paper.pages import render_in_set
from courses.web.paper_answers import preview as previews
from courses.web.paper_answers.forms import AnswersForm, edited_cells, shown_codes
from courses.web.preferences import notation_of

_MOST_ROWS = 25
_MOST_FIELDS = 2500
_GRID = "grid"  # In place of an upload's token: the preview of the caller's own drafts.


@long_work
def type_in(request: HttpRequest, set_id: int) -> HttpResponse:
    """Show a page of the grid. Every button on it, and its script, saves what was typed as a draft."""
    paper_set, me = access.paper_set(request, set_id)
    if request.method != "POST":
        return _grid_page(request, paper_set, me)
    for paper in sheets.loaded(paper_set.papers.filter(code__in=shown_codes(request.POST))):
        if edited := edited_cells(paper, request.POST):
            grid.save_draft(paper, access.user(request), edited)
    if is_background(request):
        return JsonResponse({})
    # Enter in the search box presses no button of its own.
    is_new_code = request.POST.get("code") != request.POST.get("shown_code")
    if "find" in request.POST or (is_new_code and "to" not in request.POST):
        return redirect(reverse("paper-grid", args=[set_id], query={"code": request.POST.get("code", "")[:100]}))
    to_preview = reverse("paper-preview", args=[set_id, _GRID], query=request.GET)
    return redirect(own_address(request.POST.get("to", "")) or to_preview)


@long_work
def upload(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, me = access.paper_set(request, set_id)
    form = AnswersForm(posted(request), request.FILES or None)
    if form.is_valid():
        content = form.content()
        try:
            readings(content)
        except SpreadsheetError as error:
            form.add_error(None, error.describe(request.LANGUAGE_CODE))
        else:
            return redirect("paper-preview", set_id, PendingUploads("answers", set_id).keep(content))
    return render_in_set(request, "paper/upload.html", paper_set, me, {"form": form})


@long_work
def preview(request: HttpRequest, set_id: int, token: str) -> HttpResponse:
    paper_set, me = access.paper_set(request, set_id)
    user = access.user(request)
    typed = grid.drafts(paper_set, user) if token == _GRID else {}
    if token == _GRID:
        outcome = entries.from_grid(typed, sheets.in_same_pile(paper_set))
    elif (content := PendingUploads("answers", set_id).get(token)) is not None:
        outcome = entries.from_file(content, sheets.in_same_pile(paper_set))
    else:
        messages.error(request, _("That preview is too old. Enter the answers again."))
        return redirect(paper_set)
    digest = previews.digest(outcome.entries)
    if request.method == "POST" and request.POST.get("previewed", digest) == digest:
        saved = notation_of(request).number(str(saving.save(outcome.entries, user)))
        grid.clear_saved(outcome.entries, typed, user)
        messages.success(request, _("Sheets saved: {count}.").format(count=saved))
        return redirect(request.get_full_path() if outcome.problems else paper_set)
    if request.method == "POST":
        messages.error(
            request, _("These sheets have changed since that preview, so nothing was saved. Check them again.")
        )
    context = {
        "problems": outcome.problems,
        "marked": previews.shown(outcome.entries, notation_of(request)),
        "changed": sum(entry.is_change for entry in outcome.entries),
        "digest": digest,
        "is_file": token != _GRID,
        "back": reverse("paper-grid" if token == _GRID else "paper-upload", args=[set_id], query=request.GET),
    }
    return render_in_set(request, "paper/preview.html", paper_set, me, context)


@require_safe
@long_work
def results(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, me = access.paper_set(request, set_id)
    entered = []
    for paper in (paper for paper in sheets.papers_of(paper_set) if paper.texts):
        with suppress(Refused):
            entered.append(entries.as_entered(paper))
    marked = previews.shown(entered, notation_of(request))
    return render_in_set(request, "paper/results.html", paper_set, me, {"marked": marked})


def history(request: HttpRequest, set_id: int, paper_id: int) -> HttpResponse:
    """Show each entering of a sheet. Posting one of them takes its answers to the preview, to be saved again."""
    paper_set, me = access.paper_set(request, set_id)
    paper = get_object_or_404(paper_set.papers, pk=paper_id)
    transcripts = list(paper.transcripts.select_related("made_by").order_by("-pk"))
    for transcript in transcripts:
        if str(transcript.pk) == request.POST.get("transcript"):
            grid.draft_from(transcript, access.user(request))
            return redirect("paper-preview", set_id, _GRID)
    listed = [
        (transcript, sorted(transcript.texts.items(), key=lambda pair: int(pair[0]))) for transcript in transcripts
    ]
    return render_in_set(request, "paper/history.html", paper_set, me, {"paper": paper, "transcripts": listed})


def _grid_page(request: HttpRequest, paper_set: PaperSet, me: Member | None) -> HttpResponse:
    papers = sheets.papers_of(paper_set)
    wanted = request.GET.get("code", "")[:100].strip()
    context: dict[str, object] = {"wanted": wanted, "leave_url": request.get_full_path(), "leave_form": "grid"}
    if wanted:
        try:
            papers = [entries.find(wanted, {paper.code: paper for paper in papers})]
        except Refused as refusal:
            papers = []
            context["refusal"] = str(refusal)
    headings = sheets.headings(papers)
    size = max(1, min(_MOST_ROWS, _MOST_FIELDS // (len(headings) + 2)))
    page = Paginator(papers, size).get_page(request.GET.get("page"))
    drafts = grid.drafts(paper_set, access.user(request))
    context |= {"headings": headings, "page": page, "rows": [_row(paper, drafts.get(paper.pk, {})) for paper in page]}
    if me and not all(paper.is_named for paper in page):
        context["students"] = by_name(me.course.students)
    return render_in_set(request, "paper/grid.html", paper_set, me, context)


def _row(paper: Paper, draft: grid.Cells) -> dict[str, object]:
    cells = grid.entered_cells(paper) | draft
    was = json.dumps(cells, ensure_ascii=False)
    return {
        "paper": paper,
        "was": was,
        "is_draft": bool(draft),
        "holder": cells.pop(entries.HOLDER, None),
        "boxes": cells,
    }
