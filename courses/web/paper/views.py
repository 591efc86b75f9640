"""Making sheets and printing them."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from courses import sheet_codes
from courses.domain import assignments
from courses.domain.papers import dealing, sheets, workbook
from courses.engine.exercises import ExerciseError
from courses.models import Assignment, PaperSet, Role, User
from courses.web import access, authoring_access
from courses.web.forms import posted
from courses.web.paper import printing
from courses.web.paper.forms import ChoiceForm, SheetsForm
from courses.web.preferences import notation_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_SHEETS_ON_A_PAGE = {"sheets": 100, "key": 200, "solutions": 30}


def opened(request: HttpRequest, set_id: int) -> tuple[PaperSet, dict[str, Any]]:
    """The set, for its course's staff or else its maker, and what its heading needs."""
    paper_set = get_object_or_404(PaperSet, pk=set_id)
    if paper_set.assignment_id:
        assignment, me = access.assignment(request, paper_set.assignment_id, Role.ASSISTANT)
        return paper_set, {"paper_set": paper_set, "assignment": assignment, "me": me}
    if paper_set.made_by != authoring_access.staff_user(request) and not access.user(request).is_superuser:
        raise Http404
    return paper_set, {"paper_set": paper_set}


def of_assignment(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment, me = access.assignment(request, assignment_id, Role.ASSISTANT)
    form = SheetsForm(posted(request))
    sets = list(assignment.paper_sets.annotate(size=Count("papers")).order_by("-pk"))
    if not sets:
        del form.fields["afresh"]
    if form.is_valid():
        language, spares = form.cleaned_data["language"], form.cleaned_data["spares"] or 0
        afresh = form.cleaned_data.get("afresh", False)
        if not assignment.items.filter(is_void=False).exists():
            form.add_error(None, _("Add a question before you print."))
        elif not (spares or me.course.students.exists()):
            form.add_error("spares", _("There is nobody to print for. Ask for some sheets with no name."))
        else:
            try:
                return redirect(
                    dealing.for_assignment(assignment, access.user(request), language, spares, afresh=afresh)
                )
            except ExerciseError as error:
                form.add_error(None, error.describe(request.LANGUAGE_CODE))
    context = {"me": me, "assignment": assignment, "form": form, "sets": sets}
    return render(request, "paper/assignment.html", context)


def of_exercises(request: HttpRequest) -> HttpResponse:
    user = authoring_access.staff_user(request)
    form = ChoiceForm(user, posted(request))
    if form.is_valid():
        try:
            return redirect(_make(form, user))
        except ExerciseError as error:
            messages.error(request, error.describe(request.LANGUAGE_CODE))
    sets = PaperSet.objects.filter(made_by=user, assignment=None).annotate(size=Count("papers")).order_by("-pk")
    return render(request, "paper/exercises.html", {"form": form, "sets": sets})


@require_safe
def overview(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, context = opened(request, set_id)
    papers = sheets.papers_of(paper_set)
    context["rows"] = [
        (paper, sheet_codes.shown(paper.code), total, sum(map(sheets.points_of, paper.questions.all())))
        for paper, total in zip(papers, sheets.totals(paper_set, papers), strict=True)
    ]
    context["has_answers"] = any(paper.texts for paper in papers)
    if assignment := paper_set.assignment:
        context["is_outdated"] = dealing.is_outdated(paper_set, assignment)
        context["lacking"] = assignment.course.students.exclude(papers__paper_set=paper_set).count()
    return render(request, "paper/set.html", context)


@require_safe
def printout(request: HttpRequest, set_id: int, part: str) -> HttpResponse:
    """The key is in the reader's language, and what goes to a student is in theirs."""
    paper_set, context = opened(request, set_id)
    papers, reader = sheets.papers_of(paper_set), notation_of(request)
    if "code" in request.GET:
        papers = [paper for paper in papers if paper.code == sheet_codes.read_code(request.GET["code"])]
    page = Paginator(papers, _SHEETS_ON_A_PAGE[part]).get_page(request.GET.get("page"))
    context["printed"] = [
        printing.printed(paper, part, reader if part == "key" else printing.notation_on(paper, reader))
        for paper in page
    ]
    return render(request, "paper/printout.html", context | {"page": page})


@require_safe
def spreadsheet(request: HttpRequest, set_id: int) -> HttpResponse:
    paper_set, _context = opened(request, set_id)
    headers = {"Content-Disposition": f'attachment; filename="answers-{paper_set.pk}.xlsx"'}
    return HttpResponse(workbook.workbook(paper_set, notation_of(request).language), _XLSX, headers=headers)


def _make(form: ChoiceForm, user: User) -> PaperSet:
    chosen = form.cleaned_data
    settings = {"title": chosen["title"], "prints_units": chosen["prints_units"]}
    if chosen["course"] is None:
        paper_set = PaperSet(made_by=user, **settings)
        dealing.for_exercises(paper_set, form.chosen, chosen["points"], chosen["language"], chosen["spares"])
        return paper_set
    with transaction.atomic():
        exam = assignments.PRESETS[Assignment.Kind.EXAM] | settings | {"time_limit": None}
        assignment = chosen["course"].assignments.create(kind=Assignment.Kind.EXAM, **exam)
        assignments.add_questions(assignment, form.chosen, chosen["points"], None)
    return dealing.for_assignment(assignment, user, "", chosen["spares"], spare_language=chosen["language"])
