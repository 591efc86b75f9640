"""Marks lines of answers against the sheets that their codes point to. It saves nothing."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from courses import sheet_codes
from courses.domain.papers import sheets
from courses.domain.papers.columns import Refused, sort_cells
from courses.domain.papers.holders import ClassList
from courses.domain.papers.marking import MarkedQuestion, mark_sheet
from courses.models import Attempt, Member, Paper
from courses.spreadsheets.answers.reading import Line, readings
from courses.spreadsheets.tables import MAX_COLUMNS

_LONGEST_NAME = 150
_MOST_BOXES_IN_FILE = MAX_COLUMNS - 5


@dataclass(frozen=True)
class Entry:
    paper: Paper
    member: Member | None
    holder: str
    texts: dict[str, str]
    questions: Sequence[MarkedQuestion]
    notes: Sequence[str] = ()

    @property
    def earned(self) -> float:
        return sum(each.earned for each in self.questions)

    @property
    def possible(self) -> float:
        return sum(sheets.points_of(each.question) for each in self.questions)

    @property
    def unreadable(self) -> int:
        return sum(each.unreadable for each in self.questions)

    @property
    def is_change(self) -> bool:
        is_same_holder = self.member == self.paper.member and self.holder == self.paper.holder
        return self.texts != self.paper.texts or bool(self.texts and not is_same_holder)


@dataclass
class Outcome:
    entries: list[Entry] = field(default_factory=list)
    problems: list[tuple[Line, str]] = field(default_factory=list)


def mark_file(content: bytes, within: QuerySet[Paper]) -> Outcome:
    """Where the encoding is in doubt, the units and names settle it: in a wrong one they cannot be read."""
    outcomes = [mark_lines(lines, within) for lines in readings(content)]
    return min(outcomes, key=lambda each: (len(each.problems), sum(entry.unreadable for entry in each.entries)))


def mark_lines(lines: Sequence[Line], within: QuerySet[Paper]) -> Outcome:
    wanted = {sheet_codes.read_code(line.code) for line in lines} - {None}
    papers = {paper.code: paper for paper in sheets.loaded(within.filter(code__in=wanted))}
    courses = {each.course for paper in papers.values() if (each := paper.paper_set.assignment)}
    class_lists = {course.pk: ClassList(course) for course in courses}
    outcome, read = Outcome(), []
    for line in lines:
        try:
            if entry := _entry(line, find(line.code, papers), class_lists):
                read.append((line, entry))
        except Refused as refusal:
            outcome.problems.append((line, str(refusal)))
    claims = defaultdict(set)
    for _line, entry in read:
        for subject in _subjects(entry):
            claims[subject].add((entry.paper.pk, entry.member, frozenset(entry.texts.items())))
    for line, entry in read:
        if any(len(claims[subject]) > 1 for subject in _subjects(entry)):
            outcome.problems.append((line, _("Another row has other answers for this sheet or student. Keep one.")))
    agreed = (entry for _line, entry in read if all(len(claims[subject]) == 1 for subject in _subjects(entry)))
    outcome.entries = list({entry.paper.pk: entry for entry in agreed}.values())
    return outcome


def find(text: str, papers: Mapping[str, Paper]) -> Paper:
    code = sheet_codes.read_code(text)
    if code is None:
        raise Refused(_("The code is missing or mistyped. Copy its nine digits from the sheet again."))
    if code not in papers:
        raise Refused(_("No sheet here has this code. It may belong to another exam."))
    return papers[code]


def as_entered(paper: Paper) -> Entry:
    texts = {int(number): text for number, text in paper.texts.items()}
    return Entry(paper, paper.member, paper.holder, paper.texts, mark_sheet(paper, texts))


def _subjects(entry: Entry) -> Iterator[object]:
    """What only one row may speak for."""
    yield entry.paper
    if entry.member and entry.texts:
        yield entry.member, entry.paper.paper_set.assignment_id


def _entry(line: Line, paper: Paper, class_lists: Mapping[int, ClassList]) -> Entry | None:
    boxes, assignment = sheets.boxes_of(paper), paper.paper_set.assignment
    if line.is_broken:
        raise Refused(_("The row cannot be split into cells. Check its quotation marks and separators."))
    if len(boxes) > _MOST_BOXES_IN_FILE and not line.may_be_blank:
        raise Refused(_("This sheet has too many boxes for a spreadsheet. Type its answers into the grid."))
    is_person = class_lists[assignment.course_id].knows if assignment else lambda text: text == paper.name
    found = sort_cells(line, boxes, is_person)
    if not found.texts:
        return Entry(paper, paper.member, paper.holder, {}, []) if line.may_be_blank and paper.texts else None
    notes = [_("The column “{heading}” is not read.").format(heading=heading) for heading in found.unread]
    member, holder = None, (" ".join(found.names or found.ids) or paper.name)[:_LONGEST_NAME]
    if assignment:
        if assignment.course.is_archived:
            raise Refused(_("This course is archived"))
        member = class_lists[assignment.course_id].holder(paper, [" ".join(found.names), *found.ids])
        holder = member.name
        notes += _other_work(paper, member)
    texts = {str(number): str(text) for number, text in found.texts.items()}
    return Entry(paper, member, holder, texts, mark_sheet(paper, found.texts), notes)


def _other_work(paper: Paper, member: Member) -> Iterator[str]:
    assignment = paper.paper_set.assignment_id
    others = member.papers.filter(paper_set__assignment=assignment).exclude(earned=None).exclude(pk=paper.pk)
    for other in others:
        yield _("It replaces this student’s other sheet, {code}.").format(
            code=f"\u2066{sheet_codes.shown(other.code)}\u2069"
        )
    attempts = Attempt.objects.filter(work__sitting__member=member, work__sitting__assignment=assignment)
    online = dict(attempts.filter(paper_question=None).values_list("work__item_id", "work__assigned_exercise_id"))
    if any(
        each.item_id in online and online[each.item_id] != each.assigned_exercise_id for each in paper.questions.all()
    ):
        raise Refused(_("This student began online and drew other exercises. Enter the marks by hand."))
    if online:
        yield _("This student also began online. Saving ends that, and the sheet becomes their last try.")
