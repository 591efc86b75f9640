"""The list of exercises that one may use, and what is done to a whole exercise."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_POST, require_safe

from courses.domain.authoring import exercise_drafts, rights
from courses.domain.authoring.differences import differences
from courses.domain.authoring.health import check
from courses.domain.progress import in_teaching_order
from courses.domain.versions import left_behind
from courses.engine.text import languages
from courses.models import Exercise, ExerciseDraft, Image, Role
from courses.web import access
from courses.web.editor.preview import preview_context
from courses.web.forms import form_page, language_field, posted
from courses.web.preferences import notation_of
from courses.web.visitors import YEAR


class NewExerciseForm(forms.Form):
    title = forms.CharField(label=gettext_lazy("Title"), max_length=200)
    language = language_field()


@require_safe
def library(request: HttpRequest) -> HttpResponse:
    user = rights.staff_user(request)
    own = ExerciseDraft.objects.filter(exercise__in=rights.editable(user)).select_related(
        "exercise__current", "saved_by"
    )
    others = rights.usable(user).exclude(pk__in=rights.editable(user))
    context = {"own": own.order_by("-saved_at"), "others": in_teaching_order(others)}
    return render(request, "authoring/library.html", context)


def create(request: HttpRequest) -> HttpResponse:
    user = rights.staff_user(request)
    form = NewExerciseForm(posted(request), initial={"language": request.LANGUAGE_CODE})
    if form.is_valid():
        return redirect(exercise_drafts.create(user, exercise_drafts.blank_text(user, **form.cleaned_data)))
    return form_page(request, form, _("New exercise"), _("Continue"))


def inspect(request: HttpRequest, slug: str) -> HttpResponse:
    """The published version as students see it. Posting makes a copy of it."""
    user = rights.staff_user(request)
    exercise = get_object_or_404(rights.usable(user).select_related("current"), slug=slug)
    assert exercise.current is not None
    if request.method == "POST":
        text = exercise_drafts.copied_text(
            user, exercise.current.text, request.LANGUAGE_CODE, request.POST.getlist("kept")
        )
        return redirect(exercise_drafts.create(user, text))
    health = check(exercise.current.text, request.LANGUAGE_CODE)
    context = preview_context(health, request.GET.dict(), notation_of(request), request.LANGUAGE_CODE)
    written = [languages()[code] for code in exercise.titles if code in languages()]
    may_edit = rights.editable(user).filter(pk=exercise.pk).exists()
    return render(
        request, "authoring/inspect.html", context | {"exercise": exercise, "written": written, "may_edit": may_edit}
    )


@require_safe
def versions(request: HttpRequest, slug: str) -> HttpResponse:
    draft, user = rights.draft(request, slug), access.user(request)
    published = list(draft.exercise.versions.filter(course=None).select_related("published_by").order_by("pk"))
    texts = ["", *(version.text for version in published)]
    context = {
        "draft": draft,
        "unpublished": differences(texts[-1], draft.text) if published else [],
        "history": [(version, differences(texts[at], version.text)) for at, version in enumerate(published)][::-1],
        "left_behind": left_behind(draft.exercise, user),
        "owns": rights.owns(user, draft.exercise),
        "sharings": Exercise.Sharing.choices,
    }
    return render(request, "authoring/versions.html", context)


@require_POST
def restore(request: HttpRequest, slug: str, version_id: int) -> HttpResponse:
    draft = rights.draft(request, slug)
    version = get_object_or_404(draft.exercise.versions, pk=version_id, course=None)
    is_current = request.POST.get("revision") == str(draft.revision)
    if not (is_current and exercise_drafts.save(draft, version.text, access.user(request))):
        messages.error(request, _("The draft has changed since this page was opened. Look again."))
        return redirect("versions", slug)
    messages.success(request, _("The draft is that version again. Publish it to make it the present one."))
    return redirect(draft)


@require_POST
def share(request: HttpRequest, slug: str) -> HttpResponse:
    exercise, sharing = _owned(request, slug), request.POST.get("sharing")
    if sharing in Exercise.Sharing.values:
        Exercise.objects.filter(pk=exercise.pk).update(sharing=sharing, is_listed="retired" not in request.POST)
        messages.success(request, _("Saved."))
    return redirect("versions", slug)


@require_POST
def delete(request: HttpRequest, slug: str) -> HttpResponse:
    """Only what was never published. A published exercise is retired instead, as students' work may rest on it."""
    Exercise.objects.filter(pk=_owned(request, slug).pk, versions=None).delete()
    return redirect("library")


@login_not_required
@require_safe
@cache_control(private=True, max_age=YEAR, immutable=True)
def image(request: HttpRequest, name: str) -> HttpResponse:
    content = bytes(get_object_or_404(Image, pk=name.replace("\0", "?")).content)
    return HttpResponse(content, content_type="image/png" if name.endswith(".png") else "image/jpeg")


def _owned(request: HttpRequest, slug: str) -> Exercise:
    exercise = rights.draft(request, slug, Role.INSTRUCTOR).exercise
    if not rights.owns(access.user(request), exercise):
        raise Http404
    return exercise
