"""Importing a class list: choose it, see what it would do, confirm."""

import secrets

from django import forms
from django.contrib import messages
from django.core.cache import cache
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from courses.domain import enrolment
from courses.models import Role
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.rosters.reading import read_roster
from courses.spreadsheets.tables import MAX_BYTES
from courses.web import access
from courses.web.forms import form_page, posted
from courses.web.preferences import notation_of

_KEPT_SECONDS = 3600


class RosterForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("Class list"),
        required=False,
        allow_empty_file=True,
        help_text=gettext_lazy(
            "An Excel (.xlsx) or CSV file with names, and IDs, groups and e-mails if you have them."
        ),
    )
    pasted = forms.CharField(
        label=gettext_lazy("Or paste the list here"), required=False, widget=forms.Textarea(attrs={"rows": 5})
    )

    def content(self) -> bytes:
        file = self.cleaned_data["file"]
        return bytes(file.read(MAX_BYTES + 1) if file is not None else self.cleaned_data["pasted"].encode("utf-8-sig"))

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["file"] is None and not self.cleaned_data["pasted"]:
            raise ValidationError(_("Choose a file, or paste the list."))


def upload(request: HttpRequest, course_id: int) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    form = RosterForm(posted(request), request.FILES or None)
    if form.is_valid():
        content = form.content()
        try:
            read_roster(content)
        except SpreadsheetError as error:
            form.add_error(None, error.describe(request.LANGUAGE_CODE))
        else:
            token = secrets.token_urlsafe(12)
            cache.set(_key(course_id, token), content, _KEPT_SECONDS)
            return redirect("roster-preview", course_id, token)
    lead = _("You will see what was read before anything is saved.")
    return form_page(request, form, _("Import a class list"), _("Continue"), me=me, lead=lead)


def preview(request: HttpRequest, course_id: int, token: str) -> HttpResponse:
    me, language = access.course(request, course_id, Role.INSTRUCTOR), request.LANGUAGE_CODE
    content = cache.get(_key(course_id, token[:40]))
    if content is None:
        messages.error(request, _("That preview is too old. Choose the file again."))
        return redirect("roster", course_id)
    try:
        roster = read_roster(content, request.GET.get("encoding") or None)
    except SpreadsheetError as error:
        messages.error(request, error.describe(language))
        return redirect("roster", course_id)
    if request.method == "POST" and not roster.guesses:
        counts = enrolment.enrol(me.course, roster.people, access.user(request))
        added, changed = (notation_of(request).number(str(count)) for count in counts)
        messages.success(request, _("Added: {added}. Changed: {changed}.").format(added=added, changed=changed))
        return redirect("people", course_id)
    entries = enrolment.plan(me.course, roster.people)
    context = {
        "me": me,
        "guesses": roster.guesses,
        "entries": entries,
        "problems": [(problem, problem.describe(language)) for problem in roster.problems],
        "new": sum(entry.member is None for entry in entries),
        "changed": sum(bool(entry.member and entry.updates) for entry in entries),
    }
    return render(request, "classes/roster.html", context)


def _key(course_id: int, token: str) -> str:
    return f"roster-{course_id}-{token}"
