"""Tells the kinds of file apart by their content, since an extension is often wrong."""

import re

from courses.engine.text import gettext_noop as _
from courses.spreadsheets.errors import SpreadsheetError

OTHER_SPREADSHEET = _(
    "This kind of file ({kind}) is not read. Open it in your spreadsheet and save it as .xlsx or CSV."
)
DOCUMENT = _("This kind of file ({kind}) is not read. Copy the list into a spreadsheet and save it as .xlsx or CSV.")
DAMAGED = _("The file is damaged, or is not a class list. Save the list again as .xlsx or CSV.")
_LOCKED = _("The workbook has a password. Save a copy without one.")

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SIGNATURES = (
    (rb"\s*%PDF-", DOCUMENT, "PDF"),
    (rb"\{\\rtf", DOCUMENT, "RTF"),
    (rb"\x89PNG", DOCUMENT, "PNG"),
    (rb"\xff\xd8\xff[\xdb\xe0-\xef].{2}(?:JFIF|Exif|\0)", DOCUMENT, "JPEG"),
    (_OLD_OFFICE + rb".*W\0o\0r\0k\0b\0o\0o\0k", OTHER_SPREADSHEET, ".xls"),
    (_OLD_OFFICE + rb".*W\0o\0r\0d\0D\0o\0c", DOCUMENT, ".doc"),
    (_OLD_OFFICE + rb".*E\0n\0c\0r\0y\0p\0t\0e\0d\0P", _LOCKED, ""),
    (_OLD_OFFICE, OTHER_SPREADSHEET, ".xls"),
)
# Registry systems export web pages under the name .xls.
_MARKUP = re.compile(r"\s*(?:<(?:\?xml|!doctype|html|head|meta|table|style|div)\b|MIME-Version:)", re.IGNORECASE)
_ZIPPED = {
    "word/document.xml": (DOCUMENT, ".docx"),
    "xl/workbook.bin": (OTHER_SPREADSHEET, ".xlsb"),
    "Index/Document.iwa": (OTHER_SPREADSHEET, ".numbers"),
    "content.xml": (OTHER_SPREADSHEET, ".ods"),
}


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def refuse_other_formats(content: bytes) -> None:
    for signature, template, kind in _SIGNATURES:
        if re.match(signature, content, re.DOTALL):
            raise SpreadsheetError(template, kind=kind)


def refuse_other_archives(names: list[str]) -> None:
    for name, (template, kind) in _ZIPPED.items():
        if name in names:
            raise SpreadsheetError(template, kind=kind)


def refuse_other_text(text: str) -> None:
    if _MARKUP.match(text):
        raise SpreadsheetError(OTHER_SPREADSHEET, kind="HTML, XML")
    if len(re.findall("[\0-\x08\x0e-\x19]", text[:4096])) > max(1, len(text[:4096]) // 50):
        raise SpreadsheetError(DAMAGED)
