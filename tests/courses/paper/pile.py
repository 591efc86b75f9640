"""An instructor's steps with a pile of sheets. Right answers are worked out from the numbers printed on them."""

import re
from html import unescape
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from courses.models import Work

FAN = ("ask: [T, P]", "choices: {fan: {options: {none: P <= 0 kW, forced: true}}}\nask: [T, P, fan]")


class Sheet:
    def __init__(self, html):
        self.html, self.text = html, " ".join(unescape(re.sub(r"<[^>]+>", "", html)).split())
        self.code = re.search(r"\d{3}-\d{3}-\d{3}", self.text)[0]
        self.digits = self.code.replace("-", "")

    def numbers(self, factor=1):
        """In N·m and kW."""
        statement = re.search(r"Radii .*?rpm", self.text)[0]
        r_i, r_o, force, mu, faces, speed = map(float, re.findall(r"[\d.]*\d", statement))
        torque = factor * faces * mu * force * (r_o + r_i) / 2
        return float(f"{torque:.4g}"), float(f"{torque * speed / 9549.3:.4g}")

    def answers(self, factor=1):
        return [f"{number} {unit}" for number, unit in zip(self.numbers(factor), ("N*m", "kW"), strict=True)]

    def row(self, factor=1):
        return ",".join([self.code, *self.answers(factor)])


class Pile:
    def __init__(self, person, path):
        self.person, self.path = person, path

    @classmethod
    def make(cls, person, path, **form):
        return cls(person, person.open(path).post(path, **form).path)

    @classmethod
    def of(cls, cast, assignment, spares=1, **form):
        return cls.make(cast.instructor, f"/en/assignments/{assignment.pk}/paper/", spares=spares, **form)

    def open(self, page=""):
        return self.person.open(self.path + page)

    @property
    def sheets(self):
        """In a course: Sara's, Karim's, then those with no name."""
        return [Sheet(html) for html in self.open("sheets/").html.split('<section class="paper"')[1:]]

    def upload(self, content):
        file = SimpleUploadedFile("answers.csv", content.encode() if isinstance(content, str) else content)
        return self.open("upload/").post(self.person.path, file=file)

    def save(self):
        return self.person.post(self.person.path)

    def enter(self, content):
        self.upload(content)
        return self.save()

    def type(self, sheet, *texts, **more):
        cells = dict(enumerate(texts, start=1)) | more
        return self.open("grid/").post(self.person.path, **{f"{sheet.digits}-{box}": cells[box] for box in cells})


def earned(person):
    return sum(work.earned for work in Work.objects.filter(sitting__member=person.member))


def xlsx(*rows):
    """A cell is a value, or a value and its number format."""
    workbook, content = Workbook(), BytesIO()
    for line, row in enumerate(rows, start=1):
        for column, given in enumerate(row, start=1):
            value, pattern = given if isinstance(given, tuple) else (given, None)
            cell = workbook.active.cell(line, column, value)
            cell.number_format = pattern or cell.number_format
    workbook.save(content)
    return content.getvalue()
