"""One student's name, id, e-mail and group from their cells, or the reason that they cannot be trusted."""

import re
from collections.abc import Sequence
from contextlib import suppress

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.cells import has_digit, has_letter, is_email, normal_id, western_digits
from courses.spreadsheets.decoding import code_pages
from courses.spreadsheets.headers import is_blank

MAX_NAME = 150
MAX_ID = 40
MAX_EMAIL = 254
MAX_GROUP = 60

NO_NAME = _("There is no name. Add it, or delete the row.")
NOT_A_NAME = _("“{text}” is not a name. Put the name, the ID and the e-mail each in its own column.")
_NOT_AN_ID = _("“{text}” does not look like the other IDs. Correct it, or leave the cell empty.")
_NOT_AN_EMAIL = _("“{text}” is not an e-mail address. Correct it, or leave the cell empty.")
_TOO_LONG = _("“{text}” is too long. Most characters allowed: {limit}.")
_RUINED = _("The spreadsheet turned a value into “{text}”. Format the column as text and enter the value again.")
_FORMULA = _("A cell holds “{text}” in place of a value. Type the value in.")
_GARBLED = _("Letters were lost or garbled in “{text}”. Save the original list as .xlsx or as CSV UTF-8.")

_LIST_MARK = re.compile(r"^(?:\d{1,4} ?[.)\-–] ?|\d{1,3} |[-–•*·] ?)(?=[^\W\d])")
_FORMULA_OR_ERROR = re.compile(r"=.*|#{3,}|#[^\W\d][\w/ ]*[!?؟]|#\w/[^\W\d]")
_ROUNDED = re.compile(r"\d(?:[.,٫/]\d+[EЕ]\+?|[EЕ]\+)\d+", re.IGNORECASE)
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d")
_ZERO_FRACTION = re.compile(r"(\d+)[.,٫]00?")
_IN_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[,٬]\d{3})+")


class BadRow(Exception):
    def __init__(self, template: str, **params: object) -> None:
        super().__init__(template)
        self.template = template
        self.params = params


def joined_name(parts: Sequence[str]) -> str:
    parts = [part for part in parts if part]
    # A Name column beside a Surname column may already hold the whole name.
    kept = [part for part in parts if not any(f" {part} " in f"{other} " for other in parts)]
    return _LIST_MARK.sub("", " ".join(kept).replace("ـ", "")).strip(" ,;،")


def read_name(name: str) -> str:
    _check(name, MAX_NAME)
    if not name:
        raise BadRow(NO_NAME)
    if "?" in name or _is_garbled(name):
        raise BadRow(_GARBLED, text=name)
    if not has_letter(name) or re.search(r"[@;|<>]|,\d|\d,", name):
        raise BadRow(NOT_A_NAME, text=name)
    return name


def read_id(cell: str, *, needs_digit: bool, has_fractions: bool) -> str:
    """Return the student's ID. `has_fractions` says that others are like 21.05, so 21.00 is not the number 21."""
    text = "" if is_blank(cell) else normal_id(cell)
    _check(text, MAX_ID)
    if _ROUNDED.fullmatch(text) or _TIMESTAMP.fullmatch(text):
        raise BadRow(_RUINED, text=text)
    if "?" in text:
        raise BadRow(_GARBLED, text=text)
    if text and needs_digit and (not has_digit(text) or "@" in text):
        raise BadRow(_NOT_AN_ID, text=text)
    if not has_fractions and (whole := _ZERO_FRACTION.fullmatch(text)):
        return whole[1]
    return re.sub(r"\D", "", text) if _IN_THOUSANDS.fullmatch(text) else text.lstrip("#№ ")


def is_fraction(cell: str) -> bool:
    return bool(re.fullmatch(r"\d+[.,٫]\d\d?", cell)) and not _ZERO_FRACTION.fullmatch(western_digits(cell))


def read_email(cell: str) -> str:
    """Return the cell's e-mail address, or the first of several."""
    if is_blank(cell):
        return ""
    _check(cell, MAX_EMAIL)
    text = re.sub(r"^[^<@]*<(.*)>$|^mailto:(.*)", r"\1\2", normal_id(cell), flags=re.IGNORECASE)
    addresses = re.split("[,;، ]+", text.strip(",;، "))
    if not all(map(is_email, addresses)):
        raise BadRow(_NOT_AN_EMAIL, text=cell)
    return addresses[0]


def read_group(cell: str) -> str:
    text = "" if is_blank(cell) else western_digits(cell)
    _check(text, MAX_GROUP)
    if _TIMESTAMP.fullmatch(text):
        raise BadRow(_RUINED, text=text)
    if "??" in text:
        raise BadRow(_GARBLED, text=text)
    return re.sub(r"^(\d+)\.0$", r"\1", text)


def _check(text: str, limit: int) -> None:
    if len(text) > limit:
        raise BadRow(_TOO_LONG, text=text[:30] + "…", limit=limit)
    if "\ufffd" in text:
        raise BadRow(_GARBLED, text=text)
    if _FORMULA_OR_ERROR.fullmatch(text):
        raise BadRow(_FORMULA, text=text)


def _is_garbled(name: str) -> bool:
    """Return whether the name was once opened in the wrong encoding and saved that way."""
    if re.search("[À-ÿ]{5}|(?:[ÐÑØÙ][^ -~].?){3}|(?:[РС][^ -~]){4}", name):
        return True
    for page in code_pages():
        with suppress(UnicodeError):
            restored = name.encode(page).decode("utf-8")
            # A short name such as Лі Ні is valid UTF-8 by chance, but not as letters of ours.
            if re.search("[a-z][À-ÿ]|[À-ÿ][a-z]|[\u0400-\u06ff]{3}", restored):
                return True
    return False
