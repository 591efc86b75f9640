"""The list of exercises, and a visitor's own progress."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from courses.domain import progress, search
from courses.engine.display import drawings
from courses.web.practice.forms import FilterForm
from courses.web.preferences import notation_of
from courses.web.visitors import visitor_key


@login_not_required
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    notation, form = notation_of(request), FilterForm(request.GET)
    is_valid = form.is_valid()
    wanted = {name: value for name, value in form.cleaned_data.items() if value}
    listed = progress.standings(visitor_key(request), progress.listed_exercises())
    found = search.matching((each.exercise for each in listed), wanted.get("q", ""), notation.language)
    for name in wanted.keys() - {"q"}:
        found = [exercise for exercise in found if str(getattr(exercise, name)) == wanted[name]]
    sections = progress.sections([each for each in listed if is_valid and each.exercise in found])
    context = {
        "sections": [
            (section, drawings.thumbnail(section.topic.drawing) if section.topic else "") for section in sections
        ],
        "wanted": wanted,
        "is_filtered": bool(wanted) or not is_valid,
        "has_filters": bool(wanted.keys() - {"q"}),
        "selects": form.selects(notation),
        "suggestion": progress.suggestion(listed),
        "has_begun": any(each.last_active for each in listed),
    }
    return render(request, "practice/home.html", context)


@login_not_required
@require_safe
def own_progress(request: HttpRequest) -> HttpResponse:
    listed = progress.standings(visitor_key(request), progress.listed_exercises())
    context = {
        "sections": progress.sections(listed),
        "suggestion": progress.suggestion(listed),
        "has_begun": any(each.last_active for each in listed),
    }
    return render(request, "practice/progress.html", context)
