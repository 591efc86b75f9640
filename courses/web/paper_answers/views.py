"""Entering answers: a grid or a spreadsheet, then a preview, then saving."""

import hashlib
import json
import secrets
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.core.cache import cache
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from courses import sheet_codes
from courses.domain.papers import entries, saving, sheets
from courses.domain.papers.columns import Refused
from courses.models import Paper, PaperSet
from courses.spreadsheets.answers.reading import Line, readings
from courses.spreadsheets.cells import clean
from courses.spreadsheets.errors import SpreadsheetError
from courses.web import access
from courses.web.forms import posted
from courses.web.paper import printing
from courses.web.paper.forms import AnswersForm
from courses.web.paper.views import opened
from courses.web.preferences import notation_of

_KEPT_SECONDS = 24 * 3600
_MOST_ROWS = 25
_MOST_FIELDS = 2500
_HOLDER = "Full name"


def grid(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, context = opened(request, set_id)
    papers = sheets.papers_of(paper_set)
    if request.method == "POST":
        query = request.GET.copy()
        query.pop("draft", None)
        return _to_preview(paper_set, {"lines": list(_edited(papers, request.POST)), "query": query.urlencode()})
    if wanted := request.GET.get("code", "")[:100].strip():
        try:
            papers = [entries.find(wanted, {paper.code: paper for paper in papers})]
        except Refused as refusal:
            papers, context["refusal"] = [], str(refusal)
    headings = sheets.headings(papers)
    size = max(1, min(_MOST_ROWS, _MOST_FIELDS // (len(headings) + 2)))
    page = Paginator(papers, size).get_page(request.GET.get("page"))
    draft = cache.get(_key(paper_set, request.GET.get("draft", ""))) or {}
    typed = {sheet_codes.read_code(line.code): dict(line.cells) for line in draft.get("lines", ())}
    context |= {"headings": headings, "page": page, "wanted": wanted}
    context["rows"] = [_row(paper, typed.get(paper.code)) for paper in page]
    if paper_set.assignment and not all(paper.is_named for paper in page):
        context["students"] = paper_set.assignment.course.students.order_by("name")
    return render(request, "paper/grid.html", context)


def upload(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, context = opened(request, set_id)
    form = AnswersForm(posted(request), request.FILES or None)
    if form.is_valid():
        content = form.content()
        try:
            readings(content)
        except SpreadsheetError as error:
            form.add_error(None, error.describe(request.LANGUAGE_CODE))
        else:
            return _to_preview(paper_set, {"content": content})
    return render(request, "paper/upload.html", context | {"form": form})


def preview(request: HttpRequest, set_id: int, token: str) -> HttpResponse:
    paper_set, context = opened(request, set_id)
    kept = cache.get(_key(paper_set, token))
    if kept is None:
        messages.error(request, _("That preview is too old. Enter the answers again."))
        return redirect(paper_set)
    if "content" in kept:
        outcome, back = entries.mark_file(kept["content"], _reach(paper_set)), reverse("paper-upload", args=[set_id])
    else:
        outcome = entries.mark_lines(kept["lines"], _reach(paper_set))
        back = f"{reverse('paper-grid', args=[set_id])}?draft={token}&{kept['query']}"
    if request.method == "POST":
        saved = notation_of(request).number(str(saving.save(outcome.entries, access.user(request))))
        messages.success(request, _("Sheets saved: {count}.").format(count=saved))
        return redirect(request.path if outcome.problems else paper_set)
    context |= {"problems": outcome.problems, "back": back, "is_file": "content" in kept}
    context["changed"] = sum(entry.is_change for entry in outcome.entries)
    return render(request, "paper/preview.html", context | {"marked": _shown(request, outcome.entries)})


@require_safe
def results(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, context = opened(request, set_id)
    entered = []
    for paper in (paper for paper in sheets.papers_of(paper_set) if paper.texts):
        with suppress(Refused):
            entered.append(entries.as_entered(paper))
    return render(request, "paper/results.html", context | {"marked": _shown(request, entered)})


def _reach(paper_set: PaperSet) -> QuerySet[Paper]:
    """One pile may hold sheets from several of an assignment's sets."""
    if paper_set.assignment_id:
        return Paper.objects.filter(paper_set__assignment=paper_set.assignment_id)
    return paper_set.papers.all()


def _cells(paper: Paper) -> dict[str, str]:
    boxes = {str(box.number): paper.texts.get(str(box.number), "") for box in sheets.boxes_of(paper)}
    holder = (paper.member and paper.member.student_id) or paper.holder
    return boxes if paper.is_named and paper.member else {_HOLDER: holder, **boxes}


def _digest(cells: Mapping[str, str]) -> str:
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def _row(paper: Paper, typed: Mapping[str, str] | None) -> dict[str, object]:
    cells = _cells(paper)
    shown = {**cells, **(typed or {})}
    holder = shown.pop(_HOLDER, None)
    return {
        "paper": paper,
        "code": sheet_codes.shown(paper.code),
        "was": _digest(cells),
        "holder": holder,
        "boxes": shown,
    }


def _edited(papers: Sequence[Paper], data: Mapping[str, Any]) -> Iterator[Line]:
    """Only the rows changed on this page, so that two people can share a pile without undoing each other."""
    for paper in (paper for paper in papers if f"was-{paper.code}" in data):
        names = {heading: f"{paper.code}-{'holder' if heading == _HOLDER else heading}" for heading in _cells(paper)}
        cells = {heading: clean(data.get(name, "").replace("\0", "")) for heading, name in names.items()}
        if _digest(cells) != data[f"was-{paper.code}"]:
            yield Line("", sheet_codes.shown(paper.code), list(cells.items()), may_be_blank=True)


def _shown(request: HttpRequest, marked: Sequence[entries.Entry]) -> list[tuple[object, ...]]:
    notation = notation_of(request)
    return [(entry, sheet_codes.shown(entry.paper.code), list(printing.verdicts(entry, notation))) for entry in marked]


def _to_preview(paper_set: PaperSet, kept: Mapping[str, object]) -> HttpResponse:
    token = secrets.token_urlsafe(12)
    cache.set(_key(paper_set, token), kept, _KEPT_SECONDS)
    return redirect("paper-preview", paper_set.pk, token)


def _key(paper_set: PaperSet, token: str) -> str:
    return f"paper-{paper_set.pk}-{hashlib.sha256(token.encode()).hexdigest()}"
