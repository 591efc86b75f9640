"""A spreadsheet changes what is typed into it. Here that is undone where it can be, and noted where it cannot."""

import re
from decimal import Decimal
from typing import Any

from courses.spreadsheets.cells import clean, is_date
from courses.spreadsheets.workbooks import cell_text

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|#{3,}")
_DAY_AND_MONTH = re.compile(r"\d\d?-[A-Z][a-z]{2}|\d\d\.[а-яі]{3}")


class Spoiled(str):
    """Stored as a date, a time or an error. What was typed is lost."""


class StoredNumber(str):
    """It has lost any zeros at its end."""


class GroupedNumber(StoredNumber):
    """Typed as 2,690 or as 2 690: the file does not say which."""


def answer_text(cell: Any, written: Any) -> str:
    """Return the cell's text. A number has all its digits, however few the cell shows."""
    value = cell.value
    if cell.data_type in ("d", "e"):
        return Spoiled(str(value).removesuffix(" 00:00:00"))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return cell_text(cell, written)
    pattern = re.sub(r"\[[^\]]*\]|[_*].", "", (cell.number_format or "")[:100].partition(";")[0])
    number, signs = Decimal(f"{value:.15g}"), _LITERAL.sub("", pattern)
    if "%" in signs:
        return StoredNumber(f"{(number * 100).normalize():f}%")
    unit = "".join(map("".join, _LITERAL.findall(re.split("[0#?]|General", pattern)[-1]))).strip(" )")
    is_grouped = "," in signs and "." not in signs and 1000 <= abs(value) < 10**6
    return (GroupedNumber if is_grouped else StoredNumber)(clean(f"{value:.15g} {unit}"))


def is_spoiled(text: str) -> bool:
    """Return whether a spreadsheet made a date or an error of the answer. In a CSV file only its looks can tell."""
    return isinstance(text, Spoiled) or is_date(text) or bool(_ERROR.fullmatch(text) or _DAY_AND_MONTH.fullmatch(text))
