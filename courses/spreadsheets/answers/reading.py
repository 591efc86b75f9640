"""From a file's bytes to its lines of code, name and answers. It looks nothing up."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from courses import sheet_codes
from courses.codes import typed_code
from courses.engine.text import fold, languages, translate
from courses.engine.text import gettext_noop as _
from courses.spreadsheets.answers.cells import answer_text
from courses.spreadsheets.cells import has_digit, has_letter
from courses.spreadsheets.decoding import decode, likely_encodings
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.formats import DAMAGED, is_zip, refuse_other_formats, refuse_other_text
from courses.spreadsheets.tables import MAX_BYTES, MAX_PEOPLE, TOO_LONG, Row, Table, split_text
from courses.spreadsheets.workbooks import read_workbook

_TOO_BIG = _("The file is larger than {limit} MB. Copy the list alone into a new file.")
_NO_CODES = _("The file has no sheet codes. Give each sheet a row: its code, then its answers.")
_DAMAGED = _("The file is damaged, or is not a spreadsheet. Save it again as .xlsx or CSV.")
_CODE_HEADINGS = (_("Code"), _("Sheet code"))


@dataclass(frozen=True)
class Line:
    """`cells` are the others of its row, each under its heading. With no headings, only those after the code."""

    place: str
    code: str
    cells: Sequence[tuple[str, str]]
    is_broken: bool = False


def readings(content: bytes) -> list[list[Line]]:
    """Return the file's lines in each encoding that it may be in, the likeliest first."""
    try:
        by_encoding = [[line for table in tables for line in _lines(table)] for tables in _tables(content)]
    except SpreadsheetError as error:
        raise SpreadsheetError(_DAMAGED) if error.template == DAMAGED else error from None
    if not by_encoding[0]:
        raise SpreadsheetError(_NO_CODES)
    if len(by_encoding[0]) > MAX_PEOPLE:
        raise SpreadsheetError(TOO_LONG, limit=MAX_PEOPLE)
    return by_encoding


def is_called(heading: str, *templates: str) -> bool:
    """Return whether the heading is one of these texts, in any of our languages."""
    return fold(heading).strip(" :.*") in _translations(templates)


@cache
def _translations(templates: tuple[str, ...]) -> set[str]:
    return {fold(translate(template, language)) for template in templates for language in languages()}


def _tables(content: bytes) -> Iterator[list[Table]]:
    if len(content) > MAX_BYTES:
        raise SpreadsheetError(_TOO_BIG, limit=MAX_BYTES // 2**20)
    if is_zip(content):
        tables = [table for table in read_workbook(content, answer_text) if table.rows]
        yield tables if len(tables) > 1 else [Table(table.rows) for table in tables]
        return
    refuse_other_formats(content)
    for encoding in likely_encodings(content, None):
        text = decode(content, encoding)
        refuse_other_text(text)
        yield [split_text(text)]


def _lines(table: Table) -> Iterator[Line]:
    column = _code_column(table.rows)
    if column is None:
        return
    first = next((at for at, row in enumerate(table.rows) if _resembles_code(row.cell(column))), len(table.rows))
    above = [row for row in table.rows[:first] if len(row.filled) > 1 and _is_words(row.cell(column))]
    header = next((row for row in above if _heads_codes(row, column)), above[-1] if above else None)
    start = header.line if header else 0
    for row in (row for row in table.rows if row.line > start):
        if _heads_codes(row, column):
            header = row
        elif len(row.filled) > 1 or sheet_codes.read_code(row.cell(column)):
            others = (at for at in range(0 if header else column, len(row.cells)) if at != column)
            cells = [(header.cell(at) if header else "", row.cells[at]) for at in others]
            if header:
                cells += [(heading, "") for heading in header.cells[max(len(row.cells), column + 1) :]]
            place = f"{row.line} ({table.sheet})" if table.sheet else str(row.line)
            yield Line(place, row.cell(column), cells, row.open_quote)
        elif _resembles_code(row.filled[0]):
            # Perhaps a whole row in one cell, cut by another separator than the rest.
            yield Line(str(row.line), row.filled[0], [], is_broken=True)


def _code_column(rows: Sequence[Row]) -> int | None:
    """Return the column whose check digits hold most often. Student IDs may look just like codes."""
    cells = [(at, cell) for row in rows for at, cell in enumerate(row.cells) if cell]
    sound = Counter(at for at, cell in cells if sheet_codes.read_code(cell))
    headed = Counter(at for at, cell in cells if is_called(cell, *_CODE_HEADINGS))
    alike = Counter(at for at, cell in cells if _resembles_code(cell) and not has_letter(cell))
    return max(sound or headed or alike, key=lambda at: (sound[at], headed[at], alike[at], -at), default=None)


def _heads_codes(row: Row, column: int) -> bool:
    return len(row.filled) > 1 and is_called(row.cell(column), *_CODE_HEADINGS)


def _resembles_code(text: str) -> bool:
    digits = len(typed_code(text))
    return digits >= sheet_codes.LENGTH - 1 and 2 * digits > len(text)


def _is_words(text: str) -> bool:
    return has_letter(text) and not has_digit(text)
