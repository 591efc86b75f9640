"""Rows of cells, and how they are cut from delimited text."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import clean, has_digit, mostly
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.headers import NAME_ROLES, header_of

MAX_BYTES = 5 * 2**20
MAX_PEOPLE = 5000
MAX_ROWS = 4 * MAX_PEOPLE
MAX_COLUMNS = 100
MAX_CELLS = 50 * MAX_PEOPLE
TOP_ROWS = 50
TOO_LONG = _("The list is too long. Split it into several files. Most people in one file: {limit}.")

_TOO_WIDE = _("The file has too many cells. Delete the columns that are not needed.")
# The comma is last because names and headers hold commas of their own.
_SEPARATORS = "\t;|؛,،"
_NO_SEPARATOR = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?[\t;, ]*', re.IGNORECASE)
_MAX_LINES_IN_ROW = 30


@dataclass(frozen=True)
class Row:
    """One row of a table. `merged_up` are the columns in which its cell is merged with the one above."""

    line: int
    cells: Sequence[str]
    last_line: int
    open_quote: bool = False
    merged_up: frozenset[int] = frozenset()

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Table:
    """The rows that are not empty. `sheet` is set only for a workbook."""

    rows: Sequence[Row]
    sheet: str = ""


class Allowance:
    """Counts the rows and cells read, and raises as soon as a file has too many."""

    def __init__(self) -> None:
        self.rows = self.cells = 0

    def take(self, row: Row) -> Row:
        self.rows += 1
        self.cells += len(row.filled)
        if self.rows > MAX_ROWS:
            raise SpreadsheetError(TOO_LONG, limit=MAX_PEOPLE)
        if self.cells > MAX_CELLS:
            raise SpreadsheetError(_TOO_WIDE)
        return row


def split_text(text: str) -> Table:
    """Return delimited text as a table, with the separator that it declares or else the one that fits best."""
    lines = re.split(r"\r\n|[\r\n]", text.replace("\0", ""))
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = ""
    separator = declared[1] if declared and declared[1] in _SEPARATORS else _separator(lines)
    allowance = Allowance()
    return Table([row for row in map(allowance.take, _rows(lines, separator)) if row.filled])


def _separator(lines: Sequence[str]) -> str:
    top = list(islice((line for line in lines if line.strip(_SEPARATORS + " ")), 10 * TOP_ROWS))
    cuts = {
        separator: [row for row in islice(_rows(top, separator), TOP_ROWS) if row.filled] for separator in _SEPARATORS
    }
    for separator, rows in cuts.items():
        if any(len(row.cells) > 1 and _heads_names(row) for row in rows):
            return separator
    for separator, rows in cuts.items():
        split = [row for row in rows if len(row.cells) > 1]
        if split and 2 * len(split) >= len(rows) and not (separator in ",،" and mostly(_is_inverted_name, top)):
            return separator
    return _NO_SEPARATOR


def _heads_names(row: Row) -> bool:
    return any(header and header.role in NAME_ROLES for header in map(header_of, row.cells))


def _is_inverted_name(line: str) -> bool:
    """Return whether the line reads as one name: `Smith, John`, or words with no comma."""
    parts = re.split("[,،] ", line.lstrip("0123456789.) "))
    if len(parts) > 2 or any(has_digit(part) or re.search("[@,،]", part) for part in parts):
        return False
    return len(parts) == 1 or min(len(part.split()) for part in parts) == 1


def _rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    padding = _SEPARATORS + " "
    taken = 0
    for index, line in enumerate(lines):
        if index < taken or not line.strip(padding):
            continue
        cells, count, open_quote = _record(lines[index : index + _MAX_LINES_IN_ROW], separator)
        taken = index + count
        yield Row(index + 1, [clean(cell) for cell in cells[:MAX_COLUMNS]], taken, open_quote)


def _record(lines: Sequence[str], separator: str) -> tuple[list[str], int, bool]:
    """Return the first row's cells, how many lines it takes, and whether a quote in it is never closed."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num, False
    except csv.Error:
        # Read on its own, a bad line cannot swallow those below it.
        line = lines[0][: csv.field_size_limit()]
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True)), 1, line.count('"') % 2 == 1
