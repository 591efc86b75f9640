"""Marks rows of answers, from a file or the grid, against the sheets that their codes point to. It saves nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from courses import sheet_codes
from courses.domain.papers import sheets
from courses.domain.papers.columns import SortedCells, sort_cells
from courses.domain.papers.holders import ClassList
from courses.domain.papers.marking import MarkedQuestion, mark_sheet
from courses.domain.refusals import Refused
from courses.models import Attempt, Member, Paper
from courses.spreadsheets.answers.reading import Line, readings
from courses.spreadsheets.tables import MAX_COLUMNS

HOLDER = "holder"  # The grid's cell for the student of an unnamed sheet.
_LONGEST_NAME = 150
_MOST_BOXES_IN_FILE = MAX_COLUMNS - 5


@dataclass(frozen=True)
class Entry:
    """One sheet as it would be saved. `edits` are by box number, where an empty text clears the box."""

    paper: Paper
    member: Member | None
    holder: str
    edits: Mapping[str, str]
    notes: Sequence[str] = ()
    questions: Sequence[MarkedQuestion] = ()

    @property
    def texts(self) -> dict[str, str]:
        """All of the sheet's answers. A box that the row says nothing of keeps what it has."""
        return {box: text for box, text in {**self.paper.texts, **self.edits}.items() if text}

    @property
    def replaced(self) -> dict[str, str]:
        """The answers entered before that this changes or clears."""
        texts = self.texts
        return {box: text for box, text in self.paper.texts.items() if texts.get(box) != text}

    @property
    def unreadable(self) -> int:
        return sum(marked.unreadable for marked in self.questions)

    @property
    def is_same_holder(self) -> bool:
        return self.member == self.paper.member and self.holder == self.paper.holder

    @property
    def is_change(self) -> bool:
        if self.texts != self.paper.texts:
            return True
        is_incomplete = any(marked.question.item and not marked.is_stored for marked in self.questions)
        return bool(self.texts) and (is_incomplete or not self.is_same_holder)


@dataclass(frozen=True)
class LeftOut:
    place: str  # The line of a file, or empty for the grid.
    code: str
    cause: str


@dataclass
class Outcome:
    entries: list[Entry] = field(default_factory=list)
    problems: list[LeftOut] = field(default_factory=list)


def from_file(content: bytes, within: QuerySet[Paper]) -> Outcome:
    """Return the file's entries. Where its encoding is in doubt, the one in which most can be read is taken."""
    outcomes = [_from_lines(lines, within) for lines in readings(content)]
    return min(outcomes, key=lambda tried: (len(tried.problems), sum(entry.unreadable for entry in tried.entries)))


def from_grid(typed: Mapping[int, Mapping[str, str]], within: QuerySet[Paper]) -> Outcome:
    """Return the entries for cells typed into the grid, which are given by their sheet's id."""
    papers = sheets.loaded(within.filter(pk__in=typed).order_by("pk"))
    reader = _Reader(papers)
    for paper in papers:
        line = Line("", paper.shown_code, [])
        edits = dict(typed[paper.pk])
        name = edits.pop(HOLDER, "")
        try:
            reader.add(line, paper, edits, SortedCells(names=[name] if name else []))
        except Refused as refusal:
            reader.leave_out(line, refusal)
    return reader.outcome()


def as_entered(paper: Paper) -> Entry:
    return with_marks(Entry(paper, paper.member, paper.holder, {}))


def with_marks(entry: Entry) -> Entry:
    return replace(entry, questions=mark_sheet(entry.paper, entry.texts) if entry.texts else ())


def find(text: str, papers: Mapping[str, Paper]) -> Paper:
    code = sheet_codes.read_code(text)
    if code is None:
        raise Refused(_("The code is missing or mistyped. Copy its nine digits from the sheet again."))
    if code not in papers:
        raise Refused(_("No sheet here has this code. It may belong to another exam."))
    return papers[code]


def _from_lines(lines: Sequence[Line], within: QuerySet[Paper]) -> Outcome:
    codes = {sheet_codes.read_code(line.code) for line in lines} - {None}
    papers = {paper.code: paper for paper in sheets.loaded(within.filter(code__in=codes))}
    reader = _Reader(papers.values())
    for line in lines:
        try:
            paper = find(line.code, papers)
            cells = reader.sorted_cells(line, paper)
            # An empty cell clears nothing: it may be another marker's part of the sheet.
            if cells.texts:
                reader.add(line, paper, {str(box): text for box, text in cells.texts.items()}, cells)
        except Refused as refusal:
            reader.leave_out(line, refusal)
    return reader.outcome()


class _Reader:
    """Gathers rows, joins those that share a sheet, and leaves out those that contradict each other."""

    def __init__(self, papers: Iterable[Paper]) -> None:
        courses = {paper.paper_set.assignment.course for paper in papers if paper.paper_set.assignment}
        self._class_lists = {course.pk: ClassList(course) for course in courses}
        self._rows: defaultdict[Paper, list[tuple[Line, Entry]]] = defaultdict(list)
        self._problems: list[LeftOut] = []

    def sorted_cells(self, line: Line, paper: Paper) -> SortedCells:
        boxes = sheets.boxes_of(paper)
        if line.is_broken:
            raise Refused(_("The row cannot be split into cells. Check its quotation marks and separators."))
        if len(boxes) > _MOST_BOXES_IN_FILE:
            raise Refused(_("This sheet has too many boxes for a spreadsheet. Type its answers into the grid."))
        if assignment := paper.paper_set.assignment:
            return sort_cells(line, boxes, self._class_lists[assignment.course_id].knows)
        return sort_cells(line, boxes, lambda text: text == paper.name)

    def add(self, line: Line, paper: Paper, edits: Mapping[str, str], cells: SortedCells) -> None:
        notes = [_("The column “{heading}” is not read.").format(heading=heading) for heading in cells.unread]
        entry = Entry(paper, paper.member, paper.holder, edits, notes)
        assignment = paper.paper_set.assignment
        if assignment and assignment.course.is_archived:
            raise Refused(_("This course is archived"))
        if entry.texts and assignment:
            member = self._class_lists[assignment.course_id].holder(paper, [" ".join(cells.names), *cells.ids])
            entry = replace(entry, member=member, holder=member.name)
        elif entry.texts:
            entry = replace(entry, holder=(" ".join(cells.names or cells.ids) or paper.name)[:_LONGEST_NAME])
        self._rows[paper].append((line, entry))

    def leave_out(self, line: Line, cause: object) -> None:
        self._problems.append(LeftOut(line.place, line.code, str(cause)))

    def outcome(self) -> Outcome:
        sheets_of: defaultdict[tuple[Member, int | None], set[Paper]] = defaultdict(set)
        for paper, rows in self._rows.items():
            for _line, entry in rows:
                if entry.member and entry.texts:
                    sheets_of[entry.member, paper.paper_set.assignment_id].add(paper)
        rivals = {paper for papers in sheets_of.values() if len(papers) > 1 for paper in papers}
        entries = []
        for paper, rows in self._rows.items():
            try:
                joined = _joined([entry for _line, entry in rows])
                if joined is None or paper in rivals:
                    raise Refused(_("Another row has other answers for this sheet or student. Keep one."))
                entries.append(with_marks(replace(joined, notes=[*joined.notes, *_consequences(joined)])))
            except Refused as refusal:
                for line, _entry in rows:
                    self.leave_out(line, refusal)
        return Outcome(entries, self._problems)


def _joined(rows: Sequence[Entry]) -> Entry | None:
    """Return one entry with the boxes of all these rows, or None if they differ on a box or on the student."""
    edits = {box: text for row in rows for box, text in row.edits.items()}
    holders = {(row.member, row.holder) for row in rows}
    if len(holders) > 1 or any(edits[box] != text for row in rows for box, text in row.edits.items()):
        return None
    return replace(rows[0], edits=edits, notes=list(dict.fromkeys(note for row in rows for note in row.notes)))


def _consequences(entry: Entry) -> Iterator[str]:
    """Yield what saving does besides storing the answers, and what the sheet cannot earn."""
    paper, assignment = entry.paper, entry.paper.paper_set.assignment
    if not (assignment and entry.member and entry.texts):
        return
    if paper.member and paper.member != entry.member and paper.earned is not None:
        yield _("This sheet was entered for {name}, who will lose its marks.").format(name=paper.member.name)
    others = entry.member.papers.filter(paper_set__assignment=assignment).exclude(earned=None).exclude(pk=paper.pk)
    for other in others:
        code = f"\u2066{other.shown_code}\u2069"
        yield _("It replaces this student’s other sheet, {code}.").format(code=code)
    printed = {
        question.item_id: question.assigned_exercise_id for question in paper.questions.all() if question.item_id
    }
    if assignment.items.filter(is_void=False).exclude(pk__in=printed).exists():
        yield _(
            "The assignment has questions that are not on this sheet, and they count too. Void them if they should not."
        )
    attempts = Attempt.objects.filter(work__sitting__member=entry.member, work__sitting__assignment=assignment)
    online = dict(attempts.filter(paper_question=None).values_list("work__item_id", "work__assigned_exercise_id"))
    if any(printed.get(item_id or 0, assigned_id) != assigned_id for item_id, assigned_id in online.items()):
        raise Refused(_("This student began online and drew other exercises. Enter the marks by hand."))
    if online:
        yield _("This student also began online. Saving ends that, and the sheet becomes their last try.")
