"""Which cell of a line is for which box of its sheet."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from courses.domain.papers.sheets import Box
from courses.domain.refusals import Refused
from courses.engine.text import gettext_noop
from courses.spreadsheets.answers.reading import Line, is_called
from courses.spreadsheets.cells import has_letter, western_digits
from courses.spreadsheets.headers import NAME_ROLES, header_of

_NUMBERED = re.compile(r"(?:[Qq#№]|[^\W\d_]{3,})?[ _]?(\d{1,3})(?:\.0|[.):]?\s*([^\W\d]\w*)?)")
_REMARK = re.compile(r"\s*[(\[].*[)\]]$")
_SHORTEST_ID = 4  # Under a heading that we do not know, anything shorter may be a mark.
_PASSED_OVER = (gettext_noop("Total"), gettext_noop("Language"))


@dataclass
class SortedCells:
    texts: dict[int, str] = field(default_factory=dict)
    names: list[str] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)


def sort_cells(line: Line, boxes: Sequence[Box], is_person: Callable[[str], bool]) -> SortedCells:
    """Return the filled cells sorted by their headings or, where none of those names a box, in order."""
    sorted_cells = SortedCells()
    rest: list[tuple[int | None, str, str]] = []
    for heading, text in line.cells:
        number = _box_number(heading, boxes)
        header = header_of(heading) if heading and number is None else None
        if header and (header.role in NAME_ROLES or header.role == "student_id"):
            (sorted_cells.names if header.role in NAME_ROLES else sorted_cells.ids).extend([text] if text else [])
        elif header or is_called(heading, *_PASSED_OVER):
            continue
        elif number is None and has_letter(text) and is_person(text):
            sorted_cells.names.append(text)
        else:
            rest.append((number, heading, text))
    if not any(number or _claims_a_box(heading, boxes) for number, heading, _text in rest):
        rest = [(number, heading, text) for number, (_none, heading, text) in enumerate(rest, start=1)]
    for number, heading, text in (cell for cell in rest if cell[2]):
        if (number or 0) > len(boxes) or not (number or heading):
            raise Refused(_("The row has more answers than the sheet has boxes. Check its columns."))
        if number in sorted_cells.texts or (number is None and _claims_a_box(heading, boxes)):
            raise Refused(_("The heading “{heading}” fits no box of this sheet, or several.").format(heading=heading))
        if number is None and len(text) >= _SHORTEST_ID and is_person(text):
            sorted_cells.ids.append(text)
        elif number is None:
            sorted_cells.unread.append(heading)
        else:
            sorted_cells.texts[number] = text
    return sorted_cells


def _box_number(heading: str, boxes: Sequence[Box]) -> int | None:
    bare = _REMARK.sub("", western_digits(heading))
    named = [box for box in boxes if box.name == bare]
    if not (named or header_of(heading)):
        named = [box for box in boxes if box.name.lower() == bare.lower()]
    match = _NUMBERED.fullmatch(bare)
    if match and not any(box.name == bare for box in boxes):
        number, name = int(match[1]), match[2]
        is_same = not name or any(box.number == number and box.name.lower() == name.lower() for box in boxes)
        return number if number and is_same else None
    return named[0].number if len(named) == 1 else None


def _claims_a_box(heading: str, boxes: Sequence[Box]) -> bool:
    """Return whether the heading looks like a box's. Such a column holds answers, and must not be passed over."""
    bare = _REMARK.sub("", western_digits(heading))
    return any(box.name.lower() == bare.lower() for box in boxes) or bool(_NUMBERED.fullmatch(bare))
