"""Which column holds what: by the headers where there are any, and otherwise by the content."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import has_digit, has_letter, is_code, is_date, is_email, is_wordy, mostly, row_number
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.headers import NAME_ROLES, Header, header_of, is_blank, mentions_id, name_order
from courses.spreadsheets.tables import TOP_ROWS, Row

UNCLEAR = _(
    "It is not clear which column holds what. Add a row of headers above the list: Name, Student ID, E-mail, Group. "
    "Only the name is required."
)
_SIDE_BY_SIDE = _("Two columns are headed “{header}”. Put the lists one under the other, or rename one of the columns.")
_MAX_NAME_PARTS = 4


@dataclass(frozen=True)
class Columns:
    names: Sequence[int]
    student_id: int | None = None
    email: int | None = None
    group: int | None = None
    number: int | None = None


@dataclass(frozen=True)
class Block:
    """The rows under one header. `above` are those before the table's first header."""

    columns: Columns
    rows: Sequence[Row]
    header: Row | None = None
    above: Sequence[Row] = ()


def find_blocks(rows: Sequence[Row]) -> list[Block]:
    spans = list(pairwise([*_header_rows(rows), len(rows)]))
    if not spans:
        return [Block(_by_content(rows), rows)]
    labels = {start: tuple(_labels(rows, start)) for start, _end in spans}
    # One page of a list may have too few rows, or an empty column, so all under the same headers are judged together.
    under: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for start, end in spans:
        under[labels[start]] += rows[start + 1 : end]
    columns = {header_labels: _by_headers(header_labels, body) for header_labels, body in under.items()}
    return [
        Block(columns[labels[start]], rows[start + 1 : end], rows[start], rows[:start] if start == spans[0][0] else ())
        for start, end in spans
    ]


def _roles(row: Row) -> set[str]:
    return {header.role for header in map(header_of, row.cells) if header}


def _name_headers(row: Row) -> list[int]:
    return [index for index, header in enumerate(map(header_of, row.cells)) if header and header.role in NAME_ROLES]


def _may_be_header(row: Row) -> bool:
    if not _name_headers(row) or any(map(is_email, row.cells)):
        return False
    # A form above the list may have `Name:` with the instructor's beside it.
    return not any(label.endswith(":") and value and not value.endswith(":") for label, value in pairwise(row.cells))


def _header_rows(rows: Sequence[Row]) -> list[int]:
    naming = [index for index, row in enumerate(rows) if _may_be_header(row)]
    # A row with one header word in it may be a title, so one with several comes first.
    candidates = [index for index in naming if len(_roles(rows[index])) > 1][:TOP_ROWS]
    candidates += [index for index in naming if index < TOP_ROWS]
    first = next((index for index in candidates if _heads_names(rows[index], rows[index + 1 :])), None)
    if first is None:
        return naming if len(rows) == 1 else []
    starts = [first]
    for index in (index for index in naming if index > first):
        row = rows[index]
        last = rows[starts[-1]]
        # A student's row may say Student and No in other columns, but it has a name where names are.
        nameless = all(header_of(row.cell(column)) or not is_wordy(row.cell(column)) for column in _name_headers(last))
        if row.cells == last.cells or (len(_roles(row)) > 1 and (nameless or len(_roles(row)) > 2)):
            starts.append(index)
    return starts


def _heads_names(header: Row, below: Sequence[Row]) -> bool:
    if len(_roles(header)) > 1 and _roles(header) & (NAME_ROLES - {"person"}):
        return True
    columns = [_values(below[:TOP_ROWS], column) for column in _name_headers(header)]
    return any(mostly(lambda cell: is_wordy(cell) and not header_of(cell), cells) for cells in columns)


def _labels(rows: Sequence[Row], index: int) -> Sequence[str]:
    """Return a header's labels. In a header of two rows, the upper names the columns that the lower leaves empty."""
    row = rows[index]
    upper = rows[index - 1] if index and rows[index - 1].last_line + 1 == row.line else None
    if upper is None or len(upper.filled) < 2 or not _roles(upper) or any(map(is_code, upper.cells)):
        return row.cells
    return [row.cell(column) or upper.cell(column) for column in range(max(len(row.cells), len(upper.cells)))]


def _values(rows: Sequence[Row], column: int) -> list[str]:
    return [cell for row in rows if not is_blank(cell := row.cell(column))]


def _body(rows: Sequence[Row]) -> Sequence[Row]:
    """Return the rows, without the one-cell rows (such as titles) of a table that has several columns."""
    wide = [row for row in rows if len(row.filled) > 1]
    return wide if 2 * len(wide) >= len(rows) else rows


def _by_headers(labels: Sequence[str], rows: Sequence[Row]) -> Columns:
    body = _body(rows)
    values = [_values(body, column) for column in range(max([len(labels), *(len(row.cells) for row in body)]))]
    labels = [*labels, *[""] * (len(values) - len(labels))]
    headers = {column: header for column, header in enumerate(map(header_of, labels)) if header}
    by_role: dict[str, list[int]] = defaultdict(list)
    for column in sorted(headers, key=lambda column: headers[column].rank):
        role = headers[column].role
        if role == "person" and mostly(lambda cell: is_code(cell) and not is_wordy(cell), values[column]):
            role = "other_id"
        if values[column]:
            by_role[role].append(column)
    if not (names := _name_columns(by_role, headers)):
        names = [column for column in headers if headers[column].role in NAME_ROLES and not values[column]]
        if not names:
            raise SpreadsheetError(UNCLEAR)
    for column, label in enumerate(labels):
        if column != names[0] and label == labels[names[0]] and values[column] not in ([], values[names[0]]):
            raise SpreadsheetError(_SIDE_BY_SIDE, header=label)
    if len(names) == 1:
        names = _spread(names[0], labels, values)
    unknown = [column for column in range(len(values)) if column not in headers and values[column]]
    numbers = [column for column in by_role["row_number"] if not _are_ids(values[column])]
    ids = by_role["student_id"] + [
        column for column in unknown if mentions_id(labels[column]) and _are_ids(values[column])
    ]
    ids += by_role["other_id"] + [column for column in by_role["row_number"] if column not in numbers]
    unlabelled = [column for column in unknown if not labels[column]]
    ids += [column for column in unlabelled if _are_ids(values[column])]
    emails = by_role["email"] + [column for column in unlabelled if mostly(is_email, values[column])]
    return Columns(names, _first(ids), _first(emails), _first(by_role["group"]), _first(numbers))


def _first(columns: Sequence[int]) -> int | None:
    return columns[0] if columns else None


def _name_columns(by_role: Mapping[str, list[int]], headers: Mapping[int, Header]) -> list[int]:
    if by_role["name"]:
        return by_role["name"][:1]
    if by_role["person"] and not (by_role["given"] and by_role["surname"]):
        return by_role["person"][:1]
    if not (leading := by_role["surname"] + by_role["given"]):
        return []
    return [by_role[part][0] for part in name_order(headers[leading[0]].language) if by_role[part]]


def _spread(first: int, labels: Sequence[str], values: Sequence[Sequence[str]]) -> list[int]:
    """Return the columns of a name. One merged header may stand over surname, given name and patronymic."""
    names = [first]
    for column in range(first + 1, min(first + _MAX_NAME_PARTS, len(values))):
        if labels[column] or 2 * len(values[column]) <= len(values[first]):
            break
        if not (mostly(_is_one_word, values[first]) and mostly(is_wordy, values[column])):
            break
        names.append(column)
    return names


def _is_one_word(cell: str) -> bool:
    return is_wordy(cell) and " " not in cell


def _are_distinct(values: Sequence[str]) -> bool:
    return 2 * len(set(values)) > len(values)


def _are_counting(values: Sequence[str]) -> bool:
    numbers = [number for number in map(row_number, values) if number is not None]
    steps = sum(later in (earlier + 1, 1) for earlier, later in pairwise([0, *numbers]))
    return 2 * steps > len(values) and min(numbers) <= 1


def _are_ids(values: Sequence[str]) -> bool:
    def is_long_code(cell: str) -> bool:
        return is_code(cell.replace(",", ".")) and sum(map(str.isdecimal, cell)) >= 3 and not is_mark(cell)

    def is_mark(cell: str) -> bool:
        return len(cell) == 3 and cell.isdecimal() and int(cell[0]) > 0

    return mostly(is_long_code, values) and _are_distinct(values) and not _are_counting(values)


def _by_content(rows: Sequence[Row]) -> Columns:
    body = _body(rows)
    # A first row without digits, over rows that have them, is a header in words that we do not know.
    if len(body) > 1 and not any(has_digit(cell) or "@" in cell for cell in body[0].cells):
        body = body[1:] if len(body[0].filled) > 1 and any(map(has_digit, body[1].cells)) else body
    values = [_values(body, column) for column in range(max(len(row.cells) for row in body))]
    by_kind: dict[str, list[int]] = defaultdict(list)
    for column, cells in enumerate(values):
        if cells:
            by_kind[_kind(cells)].append(column)
    names = by_kind["words"]
    in_parts = all(mostly(_is_one_word, values[column]) and _are_distinct(values[column]) for column in names)
    together = bool(names) and names[-1] - names[0] == len(names) - 1 < _MAX_NAME_PARTS
    if not together or (len(names) > 1 and not in_parts) or by_kind["unclear"]:
        raise SpreadsheetError(UNCLEAR)
    if any(len(by_kind[kind]) > 1 for kind in ("id", "email", "group")):
        raise SpreadsheetError(UNCLEAR)
    return Columns(names, *(_first(by_kind[kind]) for kind in ("id", "email", "group", "number")))


def _kind(cells: Sequence[str]) -> str:
    if mostly(lambda cell: "@" in cell and " " not in cell, cells):
        return "email"
    if _are_counting(cells):
        return "number"
    if mostly(is_wordy, cells):
        return "words"
    if mostly(lambda cell: is_date(cell) or cell.startswith("+"), cells):
        return "ignored"
    if _are_ids(cells):
        return "id"
    return "group" if mostly(lambda cell: is_code(cell) and has_letter(cell), cells) else "unclear"
