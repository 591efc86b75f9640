"""Importing a class list: choose it, see what it would do, confirm."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from courses.domain import enrolment, extensions
from courses.models import Role
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.rosters.reading import read_roster
from courses.spreadsheets.uploads import PendingUploads
from courses.web import access
from courses.web.announcing import announcing
from courses.web.forms import form_page, posted
from courses.web.lanes import long_work
from courses.web.preferences import notation_of
from courses.web.rosters.forms import RosterForm, confirmed_claims


@long_work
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
            return redirect("roster-preview", course_id, PendingUploads("roster", course_id).keep(content))
    lead = _("You will see what was read before anything is saved.")
    return form_page(request, form, _("Import a class list"), _("Continue"), me=me, lead=lead)


@long_work
def preview(request: HttpRequest, course_id: int, token: str) -> HttpResponse:
    me = access.course(request, course_id, Role.INSTRUCTOR)
    content = PendingUploads("roster", course_id).get(token)
    if content is None:
        messages.error(request, _("That preview is too old. Choose the file again."))
        return redirect("roster", course_id)
    try:
        roster = read_roster(content, request.GET.get("encoding") or None)
    except SpreadsheetError as error:
        messages.error(request, error.describe(request.LANGUAGE_CODE))
        return redirect("roster", course_id)
    entries = enrolment.plan(me.course, roster.people)
    if request.method == "POST" and not roster.guesses:
        with announcing(request, extensions.extended_for_groups(me.course)):
            counts = enrolment.enrol(
                me.course, roster.people, access.user(request), confirmed_claims(request.POST, entries)
            )
        added, changed = (notation_of(request).number(str(count)) for count in counts)
        messages.success(request, _("Added: {added}. Changed: {changed}.").format(added=added, changed=changed))
        return redirect("people", course_id)
    context = {
        "me": me,
        "guesses": roster.guesses,
        "entries": entries,
        "claimed": [(position, entry) for position, entry in enumerate(entries) if entry.claimants],
        "problems": [(problem, problem.describe(request.LANGUAGE_CODE)) for problem in roster.problems],
        "new": sum(entry.member is None for entry in entries),
        "changed": sum(bool(entry.member and entry.updates) for entry in entries),
    }
    return render(request, "classes/roster.html", context)
