from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.html import format_html
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy as _

from courses.engine.authoring import amended, check_formulas, written_tolerance
from courses.engine.display import Html, Notation, Worksheet
from courses.engine.exercises import ExerciseError, deal
from courses.models import AssignedExercise, Exercise, ExerciseVersion, Regrade
from courses.models.exercises import compiled
from courses.web.forms import LEFT_TO_RIGHT


class CorrectionForm(forms.Form):
    """A formula for each step and a tolerance for each measured answer, as they stand."""

    use_newest = forms.BooleanField(
        label=_("Use the newer version of this exercise, in place of the formulas below"), required=False
    )
    spares_told = forms.BooleanField(
        label=_("Nobody loses marks for an answer that they were told was right"), required=False, initial=True
    )

    def __init__(self, assigned_exercise: AssignedExercise, notation: Notation, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.assigned_exercise, self.old, self.language = (
            assigned_exercise,
            assigned_exercise.version,
            notation.language.code,
        )
        self.text, definition = self.old.text, self.old.definition
        if not _has_newer_version(assigned_exercise):
            del self.fields["use_newest"]
        sheet = Worksheet(deal(definition, 0), Html(notation))
        for name, step in definition.spec.steps.items():
            named = format_html('{} <bdi dir="ltr">({})</bdi>', mark_safe(sheet.label(name)), name)
            self._add(f"is-{name}", named, step.formula)
            if tolerance := written_tolerance(definition, name):
                self._add(f"tolerance-{name}", format_html("{}: {}", _("Tolerance"), named), tolerance, "short")
        self.order_fields([name for name in self.fields if name != "spares_told"])

    def clean(self) -> None:
        if self.assigned_exercise.regrades.filter(state=Regrade.State.APPLYING).exists():
            raise ValidationError(_("An earlier correction is still being applied. Try again in a moment."))
        if self.errors or self.cleaned_data.get("use_newest"):
            return
        try:
            if self._changed("is-") or self._changed("tolerance-"):
                self.text = amended(
                    self.old.definition, self.old.text, self._changed("is-"), self._changed("tolerance-")
                )
            deal(compiled(self.text), 0)
            # A given that the correction leaves unused wrongs nobody.
            for problem in check_formulas(compiled(self.text)):
                if not problem.error.field.startswith("given."):
                    raise problem.error
        except ExerciseError as error:
            section, name, *_rest = (*error.field.split("."), "")
            field = {"steps": "is-", "answers": "tolerance-"}.get(section, "") + name
            error.file, error.line, error.field = "", None, "" if field in self.fields else error.field
            raise ValidationError(
                {field if field in self.fields else "__all__": error.describe(self.language)}
            ) from None

    @transaction.atomic
    def version(self) -> ExerciseVersion:
        exercise = Exercise.objects.select_for_update().get(pk=self.old.exercise_id)
        if self.cleaned_data.get("use_newest") and exercise.current:
            return exercise.current
        if self.text == self.old.text:
            return self.old
        course = self.assigned_exercise.assignment.course
        return exercise.add_version(self.text, course=course)

    def _add(self, name: str, label: str, initial: str, style: str = "") -> None:
        widget = forms.TextInput(attrs={**LEFT_TO_RIGHT, "class": style})
        self.fields[name] = forms.CharField(label=label, initial=initial, max_length=500, widget=widget)

    def _changed(self, prefix: str) -> dict[str, str]:
        changed = (name for name in self.changed_data if name.startswith(prefix))
        return {name.removeprefix(prefix): self.cleaned_data[name] for name in changed}


def _has_newer_version(assigned_exercise: AssignedExercise) -> bool:
    """The course's own corrections do not hide it, though they may have been made later."""
    applied = assigned_exercise.regrades.filter(state=Regrade.State.APPLIED)
    used = {assigned_exercise.version_id, *applied.values_list("old_version_id", flat=True)}
    used.add(assigned_exercise.version.rewords_id or assigned_exercise.version_id)
    newest = assigned_exercise.version.exercise.current_id or 0
    return newest not in used and newest > min(used)
