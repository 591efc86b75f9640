"""Sorts a table's rows into students, rows that are plainly something else, and rows to tell the instructor of."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median_low

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import (
    has_digit,
    has_letter,
    is_code,
    is_email,
    is_wordy,
    mostly,
    row_number,
    western_digits,
)
from courses.spreadsheets.headers import group_in, header_of, is_blank, is_footer, is_title, opens_footer
from courses.spreadsheets.rosters import fields
from courses.spreadsheets.rosters.columns import Block, find_blocks
from courses.spreadsheets.rosters.fields import BadRow
from courses.spreadsheets.rosters.values import Person, Problem
from courses.spreadsheets.tables import Row, Table

_OPEN_QUOTE = _("A quotation mark is opened and never closed. Close it or delete it.")
_TOO_MANY_CELLS = _("The row has more cells than the header. If a cell holds a comma or a semicolon, put it in quotes.")
_STRAY = _("This looks like a title or a note. If it is a student, put it among the others and fill it in like them.")
_ABOVE_HEADER = _("This row is above the header. If it is a student, move it below.")
_MAX_NAME_WORDS = 9
_MAX_SHOWN = 200


@dataclass(frozen=True)
class Entry:
    """A person, and their row as a problem would quote it."""

    person: Person
    row: str


@dataclass(frozen=True)
class Listing:
    entries: Sequence[Entry]
    problems: Sequence[Problem]
    sheet: str
    has_header: bool


def read_table(table: Table) -> Listing:
    blocks = find_blocks(table.rows)
    entries: list[Entry] = []
    problems: list[Problem] = []
    headings: list[str] = []
    heading = ""
    for block in blocks:
        for row, outcome in _BlockReader(block, delimited=not table.sheet).read():
            if isinstance(outcome, BadRow):
                problems.append(Problem(row.line, _shown(row), outcome.template, outcome.params))
            elif outcome:
                entries.append(Entry(outcome, _shown(row)))
                headings.append(heading)
            else:
                heading = group_in(" ".join(row.filled))[: fields.MAX_GROUP] or heading
    if len(set(headings)) > 1:
        entries = list(map(in_group, entries, headings))
    return Listing(entries, problems, table.sheet, has_header=blocks[0].header is not None)


def in_group(entry: Entry, group: str) -> Entry:
    return entry if entry.person.group else replace(entry, person=replace(entry.person, group=group))


def _shown(row: Row) -> str:
    text = " | ".join(row.filled)
    return text if len(text) <= _MAX_SHOWN else text[: _MAX_SHOWN - 1] + "…"


def _shape(student_id: str) -> str:
    return re.sub(r"\d", "0", student_id)


class _BlockReader:
    """Judges each row by the others. A row is firm if it has a name and more: a number, an id, an e-mail or a group."""

    def __init__(self, block: Block, *, delimited: bool) -> None:
        self.block = block
        self.columns = block.columns
        self.rows = [row for row in block.rows if not self._numbers_columns(row)]
        ids = [cell for row in self.rows if not is_blank(cell := row.cell(self.columns.student_id))]
        self.id_shapes = set(map(_shape, ids))
        self.needs_digit = mostly(lambda cell: has_digit(cell) and "@" not in cell, ids)
        self.has_fractions = any(map(fields.is_fraction, ids))
        self.firm = {row.line for row in self.rows if self._is_firm(row)}
        core = self.firm or self._bare_list()
        self.first = min(core, default=0)
        self.last = max(core, default=0)
        self.usual_gap = self._usual_gap([row for row in self.rows if self.first <= row.line <= self.last])
        header = block.header
        self.width = len(header.cells) if delimited and header and len(header.cells) > 1 else None
        self.usual_width = next(iter(Counter(len(row.cells) for row in self.rows).most_common(1)), (0, 0))[0]

    def read(self) -> Iterator[tuple[Row, Person | BadRow | None]]:
        for row in self.block.above:
            yield row, BadRow(_ABOVE_HEADER) if self._is_misplaced(row) else None
        group = ""
        apart = False
        previous = None
        for row in self.rows:
            if previous and row.line > self.last and row.line - previous.last_line > self.usual_gap:
                apart = True
            previous = row
            if self.columns.group not in row.merged_up:
                group = row.cell(self.columns.group)
            try:
                yield row, self._person(row, group) if self._is_student(row, apart=apart) else None
            except BadRow as fault:
                yield row, fault

    def _name(self, row: Row) -> str:
        return fields.joined_name([row.cell(column) for column in self.columns.names])

    def _person(self, row: Row, group: str) -> Person:
        if row.open_quote:
            raise BadRow(_OPEN_QUOTE)
        if self._overflows(row):
            raise BadRow(_TOO_MANY_CELLS)
        name = fields.read_name(self._name(row))
        if self.block.header is None and re.search(r"\d{3}", name):
            raise BadRow(fields.NOT_A_NAME, text=name)
        cell = row.cell(self.columns.student_id)
        student_id = fields.read_id(cell, needs_digit=self.needs_digit, has_fractions=self.has_fractions)
        email = fields.read_email(row.cell(self.columns.email))
        return Person(row.line, name, student_id, email, fields.read_group(group))

    def _overflows(self, row: Row) -> bool:
        if self.width is None or len(row.cells) <= self.width:
            return False
        # If the last cell was empty, all that shows is one separator too many and a word after the name.
        shifted = len(row.cells) != self.usual_width and is_wordy(row.cell(max(self.columns.names) + 1))
        return shifted or any(row.cells[self.width :])

    def _is_student(self, row: Row, *, apart: bool) -> bool:
        """Return whether the row is a student. Raise BadRow when in doubt, so that nobody is dropped unseen."""
        if row.line in self.firm:
            return True
        name = self._name(row)
        inside = self.first < row.line < self.last
        if self._is_note(row):
            return False
        if (
            opens_footer(self._label(row))
            and not inside
            and (apart or not name or (self.firm and row.line > self.last))
        ):
            return False
        if not name:
            return self._lacks_only_name(row, apart=apart, inside=inside)
        if row.line < self.first and self.block.header is None:
            if len(row.filled) > 1 and not any(has_digit(cell) or "@" in cell for cell in row.cells):
                return False
            apart = True
        if self._has_details(row):
            return True
        prose = len(name.split()) > _MAX_NAME_WORDS or ":" in name or opens_footer(name) or is_title(name)
        if apart or prose or (self.firm and not inside and has_digit(name)):
            raise BadRow(_STRAY)
        return True

    def _lacks_only_name(self, row: Row, *, apart: bool, inside: bool) -> bool:
        student_id = row.cell(self.columns.student_id)
        if (is_code(student_id) and not is_wordy(student_id)) or "@" in row.cell(self.columns.email):
            return True
        if apart or "__" in "".join(row.cells):
            return False
        if row.line < self.first and (self.block.header is None or not student_id):
            return False
        if inside:
            return any(has_letter(cell) for column, cell in enumerate(row.cells) if column != self.columns.group)
        return bool(student_id) or has_letter(row.cell(self.columns.number))

    def _has_details(self, row: Row) -> bool:
        student_id = row.cell(self.columns.student_id)
        return (
            row_number(row.cell(self.columns.number)) is not None
            or (has_digit(student_id) if self.needs_digit else bool(student_id))
            or "@" in row.cell(self.columns.email)
        )

    def _is_firm(self, row: Row) -> bool:
        name = self._name(row)
        label = self._label(row)
        if not has_letter(name) or is_footer(name) or is_footer(label) or ":" in label or "__" in name:
            return False
        if opens_footer(label) and row_number(row.cell(self.columns.number)) is None:
            student_id = row.cell(self.columns.student_id)
            return len(student_id) > 3 and is_code(student_id)
        return self._has_details(row) or (bool(row.cell(self.columns.group)) and not header_of(label))

    def _label(self, row: Row) -> str:
        """Return the row's first filled cell, or the whole name if it begins with that."""
        first = next(column for column, cell in enumerate(row.cells) if cell)
        return self._name(row) if first in self.columns.names else row.cells[first]

    def _is_note(self, row: Row) -> bool:
        label = self._label(row)
        text = " ".join(row.filled)
        if is_footer(label) or is_footer(self._name(row)) or (opens_footer(label) and re.search(r"[:\d]", label)):
            return True
        if self._has_details(row) and len(row.filled) > 1:
            return bool(header_of(label) and group_in(text))
        if len(row.filled) > 1 and label == self._name(row) and not header_of(label):
            return label.endswith(":") or "__" in label
        if label.endswith(":") or is_footer(label.partition(":")[0]) or "__" in label or is_title(label):
            return True
        # `Jo Smith (group 2)` is a student.
        return bool(group_in(re.sub(r"\(.*", "", text))) and (len(row.filled) == 1 or header_of(label) is not None)

    def _is_misplaced(self, row: Row) -> bool:
        """Return whether a row above the header is a student. Sorting a sheet can carry the header down."""
        student_id = row.cell(self.columns.student_id)
        alike = (has_digit(student_id) and _shape(student_id) in self.id_shapes) or is_email(
            row.cell(self.columns.email)
        )
        return alike and self._is_firm(row)

    def _numbers_columns(self, row: Row) -> bool:
        """Return whether the row is the 1, 2, 3… that official forms have under their headers."""
        return len(row.filled) > 1 and all(western_digits(cell) == str(n) for n, cell in enumerate(row.filled, start=1))

    def _bare_list(self) -> set[int]:
        """Return the lines that surely are students in a list of names alone: not one set apart at either end."""
        rows = [row for row in self.rows if self._name(row) and not self._is_note(row)]
        while rows and opens_footer(self._name(rows[-1])):
            rows.pop()
        if len(rows) > 3:
            gap = self._usual_gap(rows)
            if self._follows_gap(rows[-1], gap):
                rows.pop()
            if self.block.header is None and self._follows_gap(self.rows[self.rows.index(rows[0]) + 1], gap):
                rows.pop(0)
        return {row.line for row in rows}

    def _follows_gap(self, row: Row, usual: int) -> bool:
        return row.line - self.rows[self.rows.index(row) - 1].last_line > usual

    @staticmethod
    def _usual_gap(rows: Sequence[Row]) -> int:
        return median_low([later.line - earlier.last_line for earlier, later in pairwise(rows)] or [1])
