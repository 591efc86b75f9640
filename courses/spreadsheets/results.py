"""What reading a class list gives: people, rows left out, or the reason that the file is of no use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from courses.engine.text import SOURCE_LANGUAGE, translate
from courses.engine.text import gettext_noop as _


@dataclass(frozen=True)
class Person:
    line: int
    name: str
    student_id: str = ""
    email: str = ""
    group: str = ""


@dataclass(frozen=True)
class Problem:
    """A row that is left out. `sheet` is named only where a workbook holds several lists."""

    line: int
    row: str
    template: str
    params: Mapping[str, object] = field(default_factory=dict, hash=False)
    sheet: str = ""

    def describe(self, language: str) -> str:
        cause = translate(self.template, language).format(**self.params)
        if not self.sheet:
            return cause
        return translate(_("Sheet “{sheet}”: {cause}"), language).format(sheet=self.sheet, cause=cause)


@dataclass(frozen=True)
class Guess:
    """An encoding, and a few names as it reads them."""

    encoding: str
    sample: str


@dataclass(frozen=True)
class Roster:
    """There are `guesses` only when the encoding is in doubt. The people are then those of the first."""

    people: Sequence[Person]
    problems: Sequence[Problem] = ()
    guesses: Sequence[Guess] = ()


class RosterError(Exception):
    """The whole file is unusable."""

    def __init__(self, template: str, **params: object) -> None:
        super().__init__(template)
        self.template = template
        self.params = params

    def describe(self, language: str) -> str:
        return translate(self.template, language).format(**self.params)

    def __str__(self) -> str:
        return self.describe(SOURCE_LANGUAGE)
