"""From bytes to text: which encoding a file is in, and how sure that is."""

import codecs
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

from courses.engine.text import gettext_noop as _
from courses.engine.text import languages
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.headers import header_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV (MS-DOS)" and "CSV (Macintosh)", and old databases. Only header words can vouch for these.
_RARE_PAGES = ("cp866", "koi8-u", "mac-cyrillic", "cp720", "iso8859-6")
# Python also has codecs that are no encodings of a file, such as hex and punycode.
_FILE_ENCODINGS = ("utf-8", "utf-16", "utf-32", "cp", "iso8859", "koi8", "mac-", "ascii")
_SAMPLE_BYTES = 16_384
_ENOUGH_LETTERS = 60


def code_pages() -> Sequence[str]:
    return list(dict.fromkeys(language.code_page for language in languages().values() if language.code_page))


def known_encoding(name: str) -> str:
    """Return Python's name for an encoding that a user typed, or raise if no file can be in it."""
    try:
        encoding = codecs.lookup(name.strip()).name
    except (LookupError, ValueError):
        encoding = ""
    if not encoding.startswith(_FILE_ENCODINGS):
        names = ", ".join(["utf-8", "utf-16", *code_pages()])
        raise SpreadsheetError(_("Unknown encoding {name}. Choose from: {names}."), name=name[:40], names=names)
    return encoding


def likely_encodings(content: bytes, chosen: str | None) -> Sequence[str]:
    """Return one encoding if it is clear, and otherwise several, the best first."""
    if marked := next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None):
        return [marked]
    sample = content[:_SAMPLE_BYTES]
    if settled := chosen or _unmarked_utf16(sample) or _utf8(content) or _by_headers(sample):
        return [settled]
    return _by_letters(b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE_BYTES])


def decode(content: bytes, encoding: str) -> str:
    """Return the text. A byte that makes no letter becomes U+FFFD, for which its row is later left out."""
    text = content.decode(encoding, errors="replace").lstrip("\ufeff").rstrip("\0\x1a")
    return text.translate(_missing_letters(text, encoding))


def _missing_letters(text: str, encoding: str) -> dict[int, int]:
    """
    Return a table that restores the letters which the code page lacks. Windows-1256 has no Persian ی and stores the
    Arabic ي, which in an Arabic list must stay.
    """
    sharing = [language for language in languages().values() if language.code_page == encoding]
    votes = Counter(header.language for header in map(header_of, _cells(text)) if header and header.language in sharing)
    written_in = [language for language, _count in votes.most_common(1)] or [
        language
        for language in sharing
        if any(letter in text for letter in language.roster_headers.get("own_letters", ()))
    ]
    pairs = [pair for language in written_in for pair in language.roster_headers.get("stored_letters", ())]
    return {ord(pair[0]): ord(pair[1]) for pair in pairs}


def _unmarked_utf16(sample: bytes) -> str | None:
    # The high byte of a Latin, Cyrillic or Arabic letter is 0, 4 or 6, which no other text is full of.
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if sum(byte in (0, 4, 6) for byte in high_bytes) > 0.7 * len(high_bytes) > 0:
            return encoding
    return None


def _utf8(content: bytes) -> str | None:
    """Return utf-8 if the content is that, allowing a few stray bytes."""
    text = content.decode("utf-8", errors="replace")
    broken = text.count("\ufffd") - content.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", errors="ignore")) - broken
    return "utf-8" if sound >= 2 * broken else None


def _cells(text: str) -> set[str]:
    """Return the cells near the top that tell one code page from another, before the separator is known."""
    cells = {cell.strip(' "') for cell in re.split(r"[\t;,|\r\n]", text[:4096])}
    return {cell for cell in cells if sum(char.isalpha() and not char.isascii() for char in cell) >= 3}


def _by_headers(sample: bytes) -> str | None:
    pages = (*code_pages(), *_RARE_PAGES)
    header_counts = {page: sum(map(_is_local_header, _cells(sample.decode(page, errors="replace")))) for page in pages}
    best = max(header_counts, key=header_counts.__getitem__)
    return best if header_counts[best] else None


def _is_local_header(cell: str) -> bool:
    """Return whether the cell is a header without its Latin words, which are the same in every code page."""
    return header_of(re.sub("[A-Za-z]{2,}", "", cell)) is not None


def _by_letters(sample: bytes) -> Sequence[str]:
    from charset_normalizer import from_bytes

    second_opinion = from_bytes(sample, cp_isolation=list(code_pages())).best()
    favoured = second_opinion.encoding if second_opinion else None
    scores = {page: _plausibility(sample.decode(page, errors="replace")) for page in code_pages()}
    pages = sorted(scores, key=lambda page: (-scores[page], page != favoured))
    letters = sum(byte > 127 for word in set(sample.split()) for byte in word)
    clear = letters >= _ENOUGH_LETTERS and scores[pages[0]] >= 0.95 and scores[pages[1]] <= 0.5 and pages[0] == favoured
    return pages[:1] if clear else pages


def _plausibility(text: str) -> float:
    """Return the share of the words outside ASCII that are written as names are."""
    words = {word for word in re.findall(r"[^\0-@\[-`{-\x7f\s’،–—«»№\u200c-\u200f]{2,}", text) if not word.isascii()}
    return sum(map(_word_score, words)) / max(len(words), 1)


def _word_score(word: str) -> float:
    scripts = {unicodedata.name(char, "").partition(" ")[0] for char in word}
    if len(scripts) > 1 or not word.isalpha():
        return 0
    if scripts == {"LATIN"} and 2 * sum(map(str.isascii, word)) < len(word):
        return 0
    if word.istitle() or word.lower() == word.upper():
        return 1
    # Capitals in one code page are fair words in another, so they prove little.
    return 0.9 if word.isupper() or word.islower() else 0
