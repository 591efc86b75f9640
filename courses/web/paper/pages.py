from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from courses.models import Member, PaperSet


def render_in_set(
    request: HttpRequest, template: str, paper_set: PaperSet, me: Member | None, context: Mapping[str, object]
) -> HttpResponse:
    """Return a page under the heading of a set of sheets."""
    return render(request, template, {"paper_set": paper_set, "assignment": paper_set.assignment, "me": me, **context})
