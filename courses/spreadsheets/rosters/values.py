"""What reading a class list gives: people, rows left out, and guesses at the encoding."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from courses.engine.text import gettext_noop as _
from courses.engine.text import translate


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
    """A class list as read. If its encoding is in doubt there are `guesses`, and `people` follow the first."""

    people: Sequence[Person]
    problems: Sequence[Problem] = ()
    guesses: Sequence[Guess] = ()
