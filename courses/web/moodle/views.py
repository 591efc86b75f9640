"""Downloading an exercise's published version as questions for Moodle."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header

from courses.domain.authoring import pictures
from courses.engine.display import known_losses
from courses.web import authoring_access
from courses.web.forms import posted
from courses.web.lanes import long_work
from courses.web.moodle.forms import ExportForm
from courses.web.preferences import notation_of


@long_work
def export(request: HttpRequest, slug: str) -> HttpResponse:
    version = authoring_access.published_version(request, slug)
    definition = version.definition
    notation = notation_of(request)
    image = pictures.image_content(definition)
    form = ExportForm(posted(request), definition, notation.language.code)
    if form.is_valid() and (bank := form.bank(notation, image)):
        response = HttpResponse(bank.xml, content_type="application/xml; charset=utf-8")
        name = f"{definition.spec.id}-{form.cleaned_data['language']}-moodle.xml"
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
        return response
    losses = [loss.describe(definition, notation) for loss in known_losses(definition, form.preferred, image)]
    return render(request, "exchange/moodle.html", {"exercise": version.exercise, "form": form, "losses": losses})
