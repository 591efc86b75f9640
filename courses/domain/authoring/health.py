"""A draft's health report, in the author's language."""

from dataclasses import dataclass, field
from functools import lru_cache

from courses.domain.authoring.remarks import Remark, remark_on
from courses.engine.authoring import Problem, Report, examine
from courses.engine.exercises import Definition, ExerciseError, parse_definition
from courses.engine.text import gettext_noop
from courses.models import Image

_NO_IMAGE = gettext_noop("There is no picture named {name}. Upload it, or put it in a zip with the exercise.")


@dataclass(frozen=True)
class HealthReport:
    definition: Definition | None = None
    report: Report | None = None
    remarks: list[Remark] = field(default_factory=list)

    @property
    def faults(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.is_fault]

    @property
    def can_be_dealt(self) -> bool:
        return self.report is not None and self.report.allowed * 100 >= self.report.draws


def check(text: str, language: str, *, with_images: frozenset[str] = frozenset()) -> HealthReport:
    """Return the text's health report. `with_images` names pictures that are not stored yet."""
    definition, report, problems = _examined(text)
    image = definition.spec.image if definition else None
    if definition and image and image not in with_images and not Image.objects.filter(pk=image).exists():
        problems = [*problems, Problem(definition.document.locate(ExerciseError(_NO_IMAGE, name=image), ("image",)))]
    return HealthReport(definition, report, [remark_on(problem, language) for problem in problems])


@lru_cache(maxsize=8)
def _examined(text: str) -> tuple[Definition | None, Report | None, list[Problem]]:
    try:
        definition = parse_definition(text, "")
    except ExerciseError as error:
        return None, None, [Problem(error)]
    report = examine(definition)
    return definition, report, report.problems
