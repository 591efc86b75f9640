"""Writing a spreadsheet. What people typed stays text, whatever it begins with."""

import csv
import re
from io import BytesIO, StringIO

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.styles import Alignment, Font

from courses.engine.text import Language

Cells = list[list[str | float | None]]
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
# Excel would drop these zeros, round these digits, or make a date of them.
_LOOKS_NUMERIC = re.compile(r"0\d+|\d{12,}|\d+([-/.,:eE]\d+)+")


def as_xlsx(table: Cells, language: Language) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = _("Gradebook")[:31], "C2"
    sheet.sheet_view.rightToLeft = language.direction == "rtl"
    for row, line in enumerate(table, start=1):
        for column, value in enumerate(line, start=1):
            if isinstance(value, str):
                cell = sheet.cell(row, column, _NOT_IN_XML.sub("", value))
                cell.data_type, cell.number_format = "s", "@"
            else:
                sheet.cell(row, column, value)
    for heading in sheet[1]:
        heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[heading.coordinate[:-1]].width = 36 if heading.column == 2 else 16
    content = BytesIO()
    workbook.save(content)
    return content.getvalue()


def as_csv(table: Cells, language: Language) -> bytes:
    # Excel splits UTF-8 at the separator of the reader's country, and UTF-16 at tabs in every country.
    mark = "," if language.lone_comma == "decimal" else "."
    text = StringIO()
    csv.writer(text, delimiter=language.csv_separator).writerows(
        [_cell(value, mark) for value in line] for line in table
    )
    return text.getvalue().encode("utf-16" if language.csv_separator == "\t" else "utf-8-sig")


def _cell(value: str | float | None, decimal_mark: str) -> str:
    if not isinstance(value, str):
        return "" if value is None else f"{value:.10g}".replace(".", decimal_mark)
    if _LOOKS_NUMERIC.fullmatch(value):
        return f'="{value}"'
    return f"'{value}" if _FORMULA_START.match(value) else value
