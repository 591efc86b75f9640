"""A line of the health report, in the file's terms and in the form's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from courses.domain.authoring.form_reading import MARK
from courses.engine.authoring import Problem

# By the place and the engine's English: what to say where that names a key of the file, or speaks to a student.
_IN_FORM = {
    r"ask: This is required": gettext_lazy("Add a step, and tick it as one that students answer."),
    r"given\.\w+: .*one_of": gettext_lazy("Type a value, a list of values, or both ends of a range."),
    r"(steps|slips)\.\S+: Type an answer": gettext_lazy("Type the formula, such as P/n."),
    r"steps\.\w+: \w+ has no value in": gettext_lazy(
        "This has no value in some variants. Narrow the ranges, or rule them out with a condition."
    ),
    r"steps\.\w+: .*abs_tolerance": gettext_lazy(
        "This comes close to zero. Give it an absolute tolerance, or keep it from zero with a condition."
    ),
    r"answers\.\w+: \w+ is not whole": gettext_lazy(
        "This is not whole in some variants. Round it with ceil or floor, or add a condition."
    ),
    r"answers\.\w+: .*sig_figs": gettext_lazy(
        "Use only one of these: a tolerance, significant figures, a whole number, or a formula."
    ),
    r"answers\.\w+: .*never asked": gettext_lazy("Students do not answer this, so its tolerance is not used."),
    r"slips\.\S+: .*never be told from": gettext_lazy(
        "This mistake gives the right answers. Write the wrong step, or remove it."
    ),
    r"slips\.\S+: .*never be told apart": gettext_lazy("This mistake gives the same answers as another. Merge them."),
}


@dataclass(frozen=True)
class Remark:
    place: str
    line: int | None
    message: str
    is_fault: bool
    in_form: str = ""

    def slot(self, slots: Mapping[str, str]) -> str:
        """Return the part of a form that shows this place, or else the nearest place that holds it."""
        parts = self.place.split(".")
        prefixes = (".".join(parts[:length]) for length in range(len(parts), 0, -1))
        return next((slots[prefix] for prefix in prefixes if prefix in slots), "")


def remark_on(problem: Problem, language: str) -> Remark:
    error = problem.error
    message = error.reason(language)
    return Remark(error.field, error.line, message, problem.is_fault, _in_form(error.field, error.reason()) or message)


def _in_form(place: str, english: str) -> str:
    """Return the message in the form's terms, or nothing if the engine's own will do."""
    marked = next((name for name in place.split(".") if MARK.search(name)), None)
    if marked is None:
        return next((str(text) for pattern, text in _IN_FORM.items() if re.match(pattern, f"{place}: {english}")), "")
    if name := MARK.sub("", marked):
        return _("{name} is defined twice.").format(name=name)
    is_line = place.startswith(("slips", "example"))
    return _("Write each line as: symbol = …") if is_line else _("Give this a symbol, such as T.")
