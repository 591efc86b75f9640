"""The text of one cell: how it is cleaned, and what it looks like."""

import re
import unicodedata
from collections.abc import Callable, Collection

from courses.engine.text import visible

_MAX_CELL = 1000
_FORCED_TEXT = re.compile(r'="(.*)"|\'(.*?)\'?')
_SHAPED_LETTERS = re.compile("[\ufb00-\ufdff\ufe70-\ufefc]+")
_LOOSE_HALF_SPACE = re.compile(r"(?<!\S)\u200c+|\u200c+(?![^\s\u200c])")
_NOTHING = re.compile(r"[-–—−_.\s]*")
_WORD = re.compile(r"(?<![^\s,(])[^\W\d_]{2}[^\s\d]*(?!\S)")
_CODE = re.compile(r"#?(?=.*\d)\w[\w./+-]*(?: [\w./-]+)?")
_DATE = re.compile(r"\d\d?([./-])\d\d?\1(?:\d\d|19\d\d|20\d\d)|(?:1[349]|20)\d\d([./-])\d\d?\2\d\d?(?: .*)?")
_EMAIL = re.compile(
    r"[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-z\d][a-z\d-]*\.)+[a-z][a-z\d-]+", re.I | re.A
)


def clean(text: str) -> str:
    """Return the text on one line, without invisible marks or the quoting that keeps a cell as text."""
    text = " ".join(text[:_MAX_CELL].split())
    if not (text.isascii() and text.isprintable()):
        text = _SHAPED_LETTERS.sub(lambda match: unicodedata.normalize("NFKC", match[0]), visible(text))
        text = " ".join(_LOOSE_HALF_SPACE.sub("", unicodedata.normalize("NFC", text)).split())
    if forced := _FORCED_TEXT.fullmatch(text):
        text = (forced[1] or forced[2] or "").strip()
    return "" if _NOTHING.fullmatch(text) else text


def western_digits(text: str) -> str:
    return text if text.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def normal_id(text: str) -> str:
    """Return an ID in Western digits, trimmed and without invisible marks, so that IDs can be compared."""
    return " ".join(western_digits(visible(" ".join(text.split())).replace("\u200c", "")).split())


def has_digit(text: str) -> bool:
    return any(map(str.isdecimal, text))


def has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def is_wordy(text: str) -> bool:
    """Return whether the text could be a name, unlike ME-21 or an e-mail address."""
    return "@" not in text and bool(_WORD.search(text))


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text)) and not is_date(text)


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(western_digits(text)))


def is_email(text: str) -> bool:
    return bool(_EMAIL.fullmatch(text))


def row_number(text: str) -> int | None:
    match = re.fullmatch(r"(\d{1,4})(?:[.)-]|\.0)?", text)
    return int(match[1]) if match else None


def mostly(test: Callable[[str], object], values: Collection[str]) -> bool:
    """Return whether more than half of the values pass the test."""
    return 2 * sum(bool(test(value)) for value in values) > len(values)
