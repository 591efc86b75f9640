"""A topic's lesson, and the page of sources and errata."""

from functools import cache
from typing import Literal

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from courses.domain import progress
from courses.engine.display import Notation, article
from courses.engine.exercises import articles, load_definition, sources, topics
from courses.engine.text import best_language, get_language
from courses.web.preferences import notation_of
from courses.web.visitors import visitor_key


@login_not_required
@require_safe
def lesson(request: HttpRequest, topic: str) -> HttpResponse:
    if topic not in articles("lessons"):
        raise Http404
    exercises = [exercise for exercise in progress.listed_exercises() if exercise.topic == topic]
    context = {
        "topic": topics()[topic],
        "article": _article("lessons", topic, notation_of(request)),
        "standings": progress.standings(visitor_key(request), exercises),
    }
    return render(request, "reading/lesson.html", context)


@login_not_required
@require_safe
def sources_and_errata(request: HttpRequest) -> HttpResponse:
    notation = notation_of(request)
    examples = [exercise for exercise in progress.listed_exercises() if exercise.has_example and exercise.is_builtin]
    entries = [
        {
            "name": name,
            "citation": citation,
            "article": _article("errata", name, notation) if name in articles("errata") else None,
            "examples": [exercise for exercise in examples if exercise.source == name],
        }
        for name, citation in sources().items()
    ]
    return render(request, "reading/sources.html", {"entries": entries})


@cache
def _article(folder: Literal["lessons", "errata"], subject: str, notation: Notation) -> dict[str, object]:
    """Return an article's HTML and its language, which is the reader's if it has been translated."""
    files = articles(folder)[subject]
    language = best_language(notation.language.code, files)
    source = files[language].read_text(encoding="utf-8")
    html = article(source, notation, lambda slug: reverse("exercise", args=[slug]), load_definition)
    return {"html": html, "language": get_language(language)}
