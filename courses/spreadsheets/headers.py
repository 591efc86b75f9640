"""The words that head a class list's columns, or stand above and below it, in every language at once."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from courses.engine.text import Language, fold, languages, to_cyrillic
from courses.spreadsheets.cells import has_digit, western_digits

NAME_PARTS = ("given", "middle", "grandfather", "surname")
NAME_ROLES = frozenset({"name", "person", "given", "surname"})
_ROLES = ("row_number", "student_id", "other_id", "name", "person", *NAME_PARTS, "email", "group")
_LONGEST_HEADER = 120


@dataclass(frozen=True)
class Header:
    """What a header's words mean. Of two columns with one role, that of the lower `rank` is read."""

    role: str
    rank: int
    language: Language


def _words(text: str) -> list[str]:
    # Typists mix Latin look-alikes into Cyrillic words, above all i for і.
    text = re.sub(r"\w*[а-яіїє]\w*", lambda word: to_cyrillic(word[0]), text, flags=re.IGNORECASE)
    letters = "".join(char for char in fold(text) if not unicodedata.combining(char) and char not in "'’ʼ`‘ـ")
    return re.findall(r"[№#]|[^\W_]+", letters)


def _key(text: str) -> str:
    return "".join(_words(text))


@cache
def _phrases(kind: str) -> frozenset[str]:
    return frozenset(
        " ".join(_words(text)) for language in languages().values() for text in language.roster_headers.get(kind, ())
    )


@cache
def _headers() -> Mapping[str, Header]:
    headers: dict[str, Header] = {}
    for language in languages().values():
        for role in _ROLES:
            for rank, spelling in enumerate(language.roster_headers.get(role, ())):
                headers.setdefault(_key(spelling), Header(role, rank, language))
    return headers


@lru_cache(maxsize=4096)
def header_of(cell: str) -> Header | None:
    if not cell or len(cell) > _LONGEST_HEADER or "@" in cell or has_digit(cell.partition("(")[0]):
        return None
    return next(filter(None, map(_headers().get, _keys(cell))), None)


def _keys(cell: str) -> Iterator[str]:
    spellings = [cell]
    if "(" in cell:
        spellings.append(re.sub(r"\(.*?\)", " ", cell))
    if re.search("[A-Za-z]{2}", cell) and re.search(r"[\u0400-\u06ff]{2}", cell):
        # A header in two languages.
        spellings += [re.sub("[A-Za-z]", "", cell), re.sub(r"[^ -~]", "", cell)]
    for words in map(_words, spellings):
        yield "".join(words)
        yield "".join(word for word in words if word not in _phrases("filler"))


def mentions_id(cell: str) -> bool:
    return _mentions(cell, "student_id")


def is_title(text: str) -> bool:
    return _mentions(text, "title")


def _mentions(text: str, kind: str) -> bool:
    words = f" {' '.join(_words(text))} "
    return any(f" {phrase} " in words for phrase in _phrases(kind))


def is_footer(text: str) -> bool:
    """Return whether the text has a footer's words and no others, as in `Total: 25`."""
    words = " ".join(word for word in _words(text) if not word.isdecimal() and word not in _phrases("filler"))
    return words in _phrases("footer") or words in _phrases("footer_alone")


def opens_footer(text: str) -> bool:
    words = " ".join(_words(text)) + " "
    return any(words.startswith(phrase + " ") for phrase in _phrases("footer"))


def is_blank(cell: str) -> bool:
    return not cell or (len(cell) < 20 and "#" not in cell and " ".join(_words(cell)) in _phrases("blank"))


def is_unnamed_sheet(name: str) -> bool:
    return _key(name).rstrip("0123456789") in _phrases("sheet")


def group_in(heading: str) -> str:
    """Return the group that a heading names, such as ME-21 in `Students of group ME-21, autumn`."""
    words: list[str] = re.findall(r"[^\s:,;()«»“”\"№#]+", western_digits(heading))
    for index, word in enumerate(words[:-1]):
        if _key(word) in _phrases("group"):
            first, *rest = (following.rstrip(".") for following in words[index + 1 : index + 3])
            if has_digit(first) or (len(first) == 1 and not rest):
                return first
            if first.isupper() and rest and has_digit(rest[0]):
                return f"{first} {rest[0]}"
    return ""


def name_order(language: Language) -> Sequence[str]:
    """Return the parts of a name, in the order in which the language's file lists them."""
    return list(dict.fromkeys(part for part in (*language.roster_headers, *NAME_PARTS) if part in NAME_PARTS))
