"""
The editor's tabs. Each is one form that saves the draft whatever is in it. The page carries the text that it was made
from, and the revision that it last saw.
"""

import re
import secrets
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views import View

from courses.domain import versions
from courses.domain.authoring import exercise_drafts, outline, rights
from courses.domain.authoring.health import check
from courses.engine.authoring import MAX_CHARACTERS
from courses.engine.exercises import ExerciseError
from courses.engine.text import languages
from courses.models import ExerciseDraft, Role
from courses.web import access
from courses.web.editor.preview import preview_context
from courses.web.links import own_address
from courses.web.preferences import notation_of

_NOT_TYPED = ("base", "revision", "tab", "csrfmiddlewaretoken", "action", "to", "seed", "view", "into")
_MOST_LINES = 2000


class EditorTab(View, ABC):
    template: str
    draft: ExerciseDraft
    slots: Mapping[str, str] = {}
    speaks_of_the_file = False

    @abstractmethod
    def shown(self, text: str) -> dict[str, object]:
        """The form's context. It may set `slots`, or raise if the text cannot be shown in this tab."""

    @abstractmethod
    def edited(self, base: str, posted: Mapping[str, str]) -> str:
        """The text with the form's changes. It may set `slots`."""

    def confirmed(self, posted: Mapping[str, str]) -> Collection[str]:
        return ()

    def preview_language(self) -> str:
        return outline.original_language(outline.data_if_any(self.draft.text))

    def get(self, request: HttpRequest, slug: str) -> HttpResponse:
        self.draft = rights.draft(request, slug)
        return self._page(self.draft.text, self.draft.revision, request.GET.dict())

    def post(self, request: HttpRequest, slug: str) -> HttpResponse:
        self.draft = draft = rights.draft(request, slug)
        posted = typed_in(request)
        is_background, action = request.headers.get("Accept") == "application/json", posted.get("action")
        base = posted.get("base", "")
        if not self.speaks_of_the_file and _is_too_much(posted):
            return self._refuse(_("This is too long to be saved."), is_background, posted)
        try:
            text = self.edited(base, posted)
        except ExerciseError as error:
            return self._refuse(error.reason(request.LANGUAGE_CODE), is_background, posted)
        if len(text) > 2 * MAX_CHARACTERS:
            return self._refuse(_("This is too long to be saved."), is_background, posted)
        if action == "copy":
            return redirect(
                exercise_drafts.create(access.user(request), exercise_drafts.with_free_id(access.user(request), text))
            )

        tab, target = posted.get("tab", "")[:40], own_address(posted.get("to", ""))
        is_current = posted.get("revision") == str(draft.revision) or (tab and tab == draft.saved_in)
        if target and text == base and not is_current:
            return redirect(target)  # Nothing was typed here, so nothing conflicts.
        is_saved = (is_current or action == "overwrite" or text == draft.text) and exercise_drafts.save(
            draft, text, access.user(request), tab=tab, confirmed=self.confirmed(posted)
        )
        if not is_saved:
            notice = render_to_string("authoring/conflict.html", {"draft": draft}, request)
            if is_background:
                return JsonResponse({"notice": notice}, status=409)
            return self._page(text, 0, posted, notice)
        if action == "deal":
            posted = {"view": posted.get("view", ""), "seed": str(secrets.randbelow(10**6))}
        if is_background:
            context = self._side(text, posted)
            side = render_to_string("authoring/side.html", context, request)
            return JsonResponse({"revision": draft.revision, "side": side, "remarks": context["placed"]})
        if action == "publish":
            return self._publish()
        kept = {name: posted[name] for name in posted if name in ("view", "seed", "into") or name.startswith("answer-")}
        return redirect(target or f"{request.path}?{urlencode(kept)}")

    def _publish(self) -> HttpResponse:
        user = rights.staff_user(self.request, Role.INSTRUCTOR)
        if check(self.draft.text, self.request.LANGUAGE_CODE).faults:
            messages.error(
                self.request, _("The draft is saved, but it cannot be published until its faults are mended.")
            )
            return redirect(self.request.path)
        versions.publish(self.draft, user)
        messages.success(self.request, _("Published. You can now put it into an assignment."))
        return redirect("versions", self.draft.exercise.slug)

    def _refuse(self, reason: str, is_background: bool, posted: Mapping[str, str]) -> HttpResponse:
        context = {"title": _("Nothing was saved"), "advice": reason}
        if is_background:
            return JsonResponse({"notice": render_to_string("authoring/refusal.html", context)}, status=400)
        typed = [text for name, text in posted.items() if name not in _NOT_TYPED and text.strip()]
        return render(self.request, "authoring/unsaved.html", context | {"typed": "\n".join(typed)}, status=400)

    def _page(self, text: str, revision: int, asked: Mapping[str, str], notice: str = "") -> HttpResponse:
        try:
            shown = self.shown(text)
        except ExerciseError as error:
            messages.error(self.request, error.describe(self.request.LANGUAGE_CODE))
            return redirect("edit-source", self.draft.exercise.slug)
        context = {
            "base": text,
            "revision": revision,
            "tab": secrets.token_hex(8),
            "notice": notice,
            "may_publish": rights.is_staff(access.user(self.request), Role.INSTRUCTOR),
        }
        return render(
            self.request, self.template, shown | context | self._side(text, asked), status=409 if notice else 200
        )

    def _side(self, text: str, asked: Mapping[str, str]) -> dict[str, object]:
        health = check(text, self.request.LANGUAGE_CODE)
        placed: defaultdict[str, list[str]] = defaultdict(list)
        listed = []
        for found in health.remarks:
            remark = found if self.speaks_of_the_file else replace(found, message=found.in_form)
            slot = remark.slot(self.slots)
            if slot and remark.is_fault:
                placed[slot].append(remark.message)
            listed.append((remark, slot))
        stale = [code for code, places in exercise_drafts.stale_texts(self.draft).items() if places]
        return preview_context(health, asked, notation_of(self.request), self.preview_language()) | {
            "draft": self.draft,
            "placed": dict(placed),
            "listed": listed,
            "stale": [languages()[code] for code in stale if code in languages()],
        }


def _is_too_much(posted: Mapping[str, str]) -> bool:
    """Each line of a form is read as a formula, so this is asked before any is."""
    typed = "".join(text for name, text in posted.items() if name not in _NOT_TYPED)
    return len(typed) > MAX_CHARACTERS or len(typed.splitlines()) > _MOST_LINES


def typed_in(request: HttpRequest) -> dict[str, str]:
    return {name: re.sub(r"\r\n?", "\n", str(text)).replace("\0", "") for name, text in request.POST.items()}
