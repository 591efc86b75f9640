"""The sheets of an .xlsx file as tables, each cell as its owner sees it."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from io import BytesIO
from itertools import islice, tee
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import clean
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.formats import DAMAGED, refuse_other_archives
from courses.spreadsheets.tables import MAX_COLUMNS, MAX_ROWS, Allowance, Row, Table

MAX_UNZIPPED_BYTES = 25 * 2**20

_TOO_BIG = _("The workbook holds too much. Copy the list into a new workbook, or save it as CSV.")
_MAX_SHEETS = 100
# Formatting often runs down to a sheet's millionth row.
_MAX_GAP = 1000
_MAX_SCANNED_ROWS = 10 * MAX_ROWS
_EXCEL_DIGITS = 15
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_FORMAT_PIECE = re.compile(r'"([^"]*)"|\\(.)|([-/ ])|(0)')


def read_workbook(content: bytes, text_of: Callable[[Any, Any], str] | None = None) -> list[Table]:
    """Return a table for each visible sheet. `text_of` reads a cell in place of `cell_text`."""
    try:
        with warnings.catch_warnings(action="ignore"), ZipFile(BytesIO(content)) as archive:
            _check(archive)
            return list(_tables(content, archive, text_of or cell_text))
    except SpreadsheetError:
        raise
    # For a damaged file, openpyxl lets through whatever its parsers raise.
    except Exception as error:
        raise SpreadsheetError(DAMAGED) from error


def _check(archive: ZipFile) -> None:
    refuse_other_archives(archive.namelist())
    if sum(part.file_size for part in archive.infolist()) > MAX_UNZIPPED_BYTES:
        raise SpreadsheetError(_TOO_BIG)
    for part in archive.infolist():
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise SpreadsheetError(DAMAGED)
        with archive.open(part) as file:
            # Entities would let a small part grow past the limit.
            if b"<!ENTITY" in file.read(part.file_size + 1).replace(b"\0", b""):
                raise SpreadsheetError(DAMAGED)


def _tables(content: bytes, archive: ZipFile, text_of: Callable[[Any, Any], str]) -> Iterator[Table]:
    values = _sheets(content, data_only=True)
    formulas = None
    if len(values) > _MAX_SHEETS:
        raise SpreadsheetError(_TOO_BIG)
    scanned = 0
    allowance = Allowance()
    for index, sheet in enumerate(values):
        if sheet.sheet_state != "visible":
            continue
        source = archive.read(sheet._worksheet_path)
        # Without the formulas, one that was never calculated would pass for an empty cell.
        if re.search(rb"[</:]f>", source):
            formulas = formulas or _sheets(content, data_only=False)
            cells = _cells(sheet)
            written = _cells(formulas[index])
        else:
            cells, written = tee(_cells(sheet))
        merged = _merged_up(source)
        rows: list[Row] = []
        for line, (row, row_as_written) in enumerate(zip(cells, written, strict=False), start=1):
            scanned += 1
            if scanned > _MAX_SCANNED_ROWS:
                raise SpreadsheetError(_TOO_BIG)
            if any(texts := list(map(text_of, row, row_as_written))):
                while not texts[-1]:
                    texts.pop()
                rows.append(allowance.take(Row(line, texts, line, merged_up=frozenset(merged.get(line, ())))))
            elif line - (rows[-1].line if rows else 0) > _MAX_GAP:
                break
        yield Table(rows, clean(sheet.title) or str(index + 1))


def _sheets(content: bytes, *, data_only: bool) -> list[Any]:
    from openpyxl import load_workbook

    return list(load_workbook(BytesIO(content), read_only=True, data_only=data_only, keep_links=False).worksheets)


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    # Many exporters declare a wrong size, at which openpyxl would stop.
    sheet.reset_dimensions()
    yield from sheet.iter_rows(max_col=MAX_COLUMNS)


def _merged_up(source: bytes) -> Mapping[int, set[int]]:
    """Return, by row, the columns that are merged with the cell above. Streaming openpyxl does not report them."""
    from openpyxl.utils import column_index_from_string

    cells = (
        (line, match[1]) for match in _MERGE.finditer(source) for line in range(int(match[2]) + 1, int(match[3]) + 1)
    )
    merged = defaultdict(set)
    for line, letters in islice(cells, _MAX_SCANNED_ROWS):
        merged[line].add(column_index_from_string(letters.decode()) - 1)
    return merged


def cell_text(cell: Any, written: Any) -> str:
    """Return the cell as its owner sees it. `written` is the same cell with its formula in place of its value."""
    value = cell.value
    if value is None:
        never_calculated = written.data_type == "f" and cell.data_type == "n"
        return clean(written.value if isinstance(written.value, str) else "=") if never_calculated else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return clean(re.sub("_x00([01][0-9A-F])_", lambda escape: chr(int(escape[1], 16)), str(value)))
    if abs(value) >= 10**_EXCEL_DIGITS:
        return f"{value:.5E}"
    return _formatted(int(value), cell.number_format or "") if value == int(value) else str(value)


def _formatted(number: int, number_format: str) -> str:
    """Return the number as its format shows it: 000000 or 00-000 holds the zeros and dashes of an ID."""
    pattern = re.sub(r"\[[^\]]*\]|_.", "", number_format[:100].partition(";")[0])
    if number < 0 or "0" not in pattern or _FORMAT_PIECE.sub("", pattern):
        return str(number)
    pieces = _FORMAT_PIECE.findall(pattern)
    places = sum(bool(zero) for *_literal, zero in pieces)
    digits = str(number).zfill(places)
    first = len(digits) - places + 1
    filling = iter([digits[:first], *digits[first:]])
    return clean("".join(next(filling) if zero else "".join(literal) for *literal, zero in pieces))
