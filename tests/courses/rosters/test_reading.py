import io
import re
import subprocess
import sys
import zipfile
from contextlib import suppress
from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from courses.spreadsheets.cells import normal_id
from courses.spreadsheets.errors import SpreadsheetError
from courses.spreadsheets.headers import header_of
from courses.spreadsheets.rosters.reading import read_roster
from courses.spreadsheets.rosters.values import Person
from courses.spreadsheets.tables import MAX_BYTES
from grading.languages import languages
from tests.samples import ROOT

UKRAINIAN = "№ з/п;ПІБ;№ залікової книжки;Група\n1;Шевченко Тарас;0071;МТ-21\n2;Їжак Ґанна;0072;МТ-21\n"
UKRAINIAN_PEOPLE = [("0071", "Шевченко Тарас", "", "МТ-21"), ("0072", "Їжак Ґанна", "", "МТ-21")]
TWO = [("007", "Ann Lee", "", ""), ("008", "Bo Chan", "", "")]


def read(content, encoding=None):
    return read_roster(content.encode() if isinstance(content, str) else content, encoding)


def listed(roster):
    return [(person.student_id, person.name, person.email, person.group) for person in roster.people]


def people(content, encoding=None):
    roster = read(content, encoding)
    assert (causes(roster), list(roster.guesses)) == ([], [])
    return listed(roster)


def names(content):
    return [name for _, name, _, _ in people(content)]


def causes(roster):
    return [(problem.line, problem.describe("en")) for problem in roster.problems]


def refusal(content, encoding=None):
    with pytest.raises(SpreadsheetError) as raised:
        read(content, encoding)
    return raised.value.describe("en")


def workbook(sheets, edit=lambda book: None):
    book = Workbook()
    book.remove(book.active)
    for title, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    edit(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def with_sheet_xml(content, pattern, replacement):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/worksheets/sheet1.xml"], count = re.subn(pattern, replacement, parts["xl/worksheets/sheet1.xml"])
    assert count
    return zipped(parts)


def test_a_plain_list_is_read_with_its_lines():
    roster = read("Name,Student ID,E-mail,Group\n\nAnn Lee,007,ann@example.edu,A\n")
    assert list(roster.people) == [Person(3, "Ann Lee", "007", "ann@example.edu", "A")]


def test_the_reader_needs_no_django():
    code = "import sys, courses.spreadsheets.rosters.reading; sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_separators_and_line_endings_make_no_difference(encoding, separator, ending):
    assert people(UKRAINIAN.replace(";", separator).replace("\n", ending).encode(encoding)) == UKRAINIAN_PEOPLE


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r", "mac-cyrillic"])
def test_header_words_settle_the_code_page(encoding):
    assert names("Фамилия;Имя\nЯшин;Пётр\n".encode(encoding)) == ["Яшин Пётр"]


def test_persian_gets_its_own_letters_back_and_arabic_keeps_its_own():
    assert names("رديف,نام,نام خانوادگي\n1,علي,كريمي\n".encode("cp1256")) == ["علی کریمی"]
    assert names("م,اسم الطالب\n1,علي كريم\n".encode("cp1256")) == ["علي كريم"]
    assert people("Name\nپريسا كريمي\n".encode("cp1256"), "windows-1256")[0][1] == "پریسا کریمی"


@pytest.mark.parametrize(
    ("name", "encoding"), [("Іван Коваль", "cp1251"), ("محمد حسن", "cp1256"), ("Jürgen Peña", "cp1252")]
)
def test_a_few_letters_leave_the_encoding_in_doubt(name, encoding):
    content = f"Name,ID\n{name},1\n".encode(encoding)
    roster = read(content)
    assert (roster.guesses[0].encoding, roster.guesses[0].sample, roster.people[0].name) == (encoding, name, name)
    assert len(roster.guesses) > 1
    assert people(content, encoding) == [("1", name, "", "")]


def test_many_names_settle_the_encoding_unless_they_are_in_capitals():
    text = "Иванов Сергей\nПетрова Мария\nСидоров Алексей\nКузнецова Ольга\nСмирнов Дмитрий\nВолкова Елена\n"
    assert names(text.encode("cp1251")) == text.splitlines()
    assert read(text.upper().encode("cp1251")).guesses


def test_doubtful_letters_that_are_not_read_raise_no_doubt():
    assert people("Name,ID,Town\nAnn Lee,007,Київ\nBo Chan,008,\n".encode("cp1251")) == TWO


def test_a_stray_byte_costs_only_its_row():
    roster = read(UKRAINIAN.encode() + b"3;Ko\xffal;0073;\n")
    assert listed(roster) == UKRAINIAN_PEOPLE
    assert "garbled" in causes(roster)[0][1]


@pytest.mark.parametrize("encoding", ["klingon", "hex", "punycode", "a\0b"])
def test_an_unknown_encoding_is_refused(encoding):
    assert refusal("Ann Lee", encoding).startswith("Unknown encoding")


@pytest.mark.parametrize(
    ("text", "person"),
    [
        ("LAST NAME,first_name,Middle Name,ID number\nLee,Ann,May,007", ("007", "Ann May Lee", "", "")),
        ("Name,Surname\nAnn,Lee", ("", "Ann Lee", "", "")),
        ("Name,Surname\nAnn Lee,Lee", ("", "Ann Lee", "", "")),
        ("No.,Student's name,Phone,Role\n1,Ann Lee,0501234567,Student", ("", "Ann Lee", "", "")),
        ("No.,Name\n20240017,Ann Lee", ("20240017", "Ann Lee", "", "")),
        ('Student,ID,SIS User ID,Section\n Points Possible,,,\n"Lee, Ann",5,007,B', ("007", "Lee, Ann", "", "B")),
        ("OrgDefinedId,Last Name,First Name\n#007,Lee,Ann", ("007", "Ann Lee", "", "")),
        ("Ім’я;По-батькові;Прiзвище\nТарас;Григорович;Шевченко", ("", "Шевченко Тарас Григорович", "", "")),
        ("№;Прізвище, ім'я, по батькові студента\n1;Коваль Ія Іванівна", ("", "Коваль Ія Іванівна", "", "")),
        ("Прізвище, ім'я, по батькові\nКоваль Ія Іванівна", ("", "Коваль Ія Іванівна", "", "")),
        ("П.І.Б.;№ залікової книжки або ІНП\nКоваль Ія;25.F2 МТ.0101", ("25.F2 МТ.0101", "Коваль Ія", "", "")),
        ("№ п/п;Ф.И.О. (полностью);Номер зачетки;Эл. почта\n1;Ли Ян;07;a@b.ru", ("07", "Ли Ян", "a@b.ru", "")),
        ("ردیف,شمارهٔ دانشجویی,نام‌خانوادگی,نام,نام پدر\n۱,۰۰۹۸,حسن‌زاده,علی,رضا", ("0098", "علی حسن‌زاده", "", "")),
        ("م,الرقم الجامعى,إسم الطالب,الشعبه\n١,٠٠٤٤,سارة أحمد,٢", ("0044", "سارة أحمد", "", "2")),
        ("اللقب,الاســم,اسم الأب,اسم الجد\nالعلي,سارة,أحمد,حسن", ("", "سارة أحمد حسن العلي", "", "")),
        ("Name / الاسم,Student ID / الرقم الجامعي\nسارة أحمد,44", ("44", "سارة أحمد", "", "")),
        ("№;ПІБ;;;Група\n1;Коваль;Ія;Іванівна;М-1", ("", "Коваль Ія Іванівна", "", "М-1")),
        ("ID,Student,,Group\n,First name,Last name,\n007,Ann,Lee,A", ("007", "Ann Lee", "", "A")),
        ("Name,E-mail\nAnn Lee,Ann <ann@example.edu>", ("", "Ann Lee", "ann@example.edu", "")),
        ("Name,ID,E-mail\nAnn Lee,—,n/a", ("", "Ann Lee", "", "")),
    ],
)
def test_columns_are_found_by_their_headers(text, person):
    assert people(text) == [person]


def test_no_header_word_has_two_meanings():
    for language in languages().values():
        for role in ("row_number", "student_id", "other_id", "name", "person", "given", "surname", "email", "group"):
            assert {header_of(word).role for word in language.roster_headers[role]} == {role}, (language.code, role)


@pytest.mark.parametrize(
    "text",
    [
        "Name:,Dr Fox,Group:,ME-21\nID,Name\n007,Ann Lee\n008,Bo Chan",
        "sep=;\nID;Name\n007;Ann Lee\n008;Bo Chan",
        "Students\nMachine elements, autumn; hall 2\n\nID,Name\n,\n007,Ann Lee\n\n008,Bo Chan\n",
        'ID,Name\n="007",Ann Lee\n\'008,Bo Chan',
        'ID,Name,Notes\n"=""007""","Ann\nLee","a, b\nc"\n008, "Bo Chan" ,',
        "ID,Name\n\u200f007\u200e,\u202bAnn\u00a0 Lee\u202c\n00\u200b8,Bo Chan\u200c",
        "ID,Name\n007.0,Ann Lee,\n008.0,Bo Chan,",
        "ID,Name\n1,2\n007,Ann Lee\nID,Name\n008,Bo Chan",
        "ID,Name\n007,Ann Lee\n\nName,Student ID\nBo Chan,008",
        "Name,ID\nAnn Lee,007\nBo Chan,008\nTotal,2\nDean: J. Smith\nSignature ______",
        "No,Name,ID\n1,Ann Lee,007\n2,Bo Chan,008\n3,,\nTotal:,2,\n\nDean,J. Smith,\nSee the office about errors",
        "№;ПІБ;ID\n1;Ann Lee;007\n2;Bo Chan;008\n;Усього студентів: 2\n;Декан факультету;І. Коваль",
        "ردیف,نام,ID\n1,Ann Lee,007\n2,Bo Chan,008\n,جمع کل,2\n,امضای استاد,",
        "| ID | Name |\n|---|---|\n| 007 | Ann Lee |\n| 008 | Bo Chan |",
        "007,Ann Lee\n008,Bo Chan",
        "Class list\n1\tAnn\tLee\t007\n2\tBo\tChan\t008",
        "Matricule;Nom\n007;Ann Lee\n008;Bo Chan",
    ],
)
def test_what_surrounds_the_students_is_passed_over(text):
    assert people(text) == TWO


def test_a_student_is_not_taken_for_a_footer_or_a_header():
    assert names("Ann Lee\nBo Chan\nDean Martin") == ["Ann Lee", "Bo Chan", "Dean Martin"]
    assert names("ПІБ;ID\nКоваль Ія;1001\nДекан Іван;1002") == ["Коваль Ія", "Декан Іван"]
    assert names("Name,Role,Paid\nAnn Lee,Student,No\nBo Chan,Student,No") == ["Ann Lee", "Bo Chan"]
    assert names("Name,ID\nAnn Lee,007\nBo Chan,") == ["Ann Lee", "Bo Chan"]
    assert names("Лі Ні\nСІРИЙ СЕРГІЙ") == ["Лі Ні", "СІРИЙ СЕРГІЙ"]


def test_words_in_other_columns_do_not_make_a_row_a_title():
    assert names("Name,School\nAnn Lee,Cairo University\nBo Chan,Group 2") == ["Ann Lee", "Bo Chan"]


def test_a_name_that_begins_like_a_footer_is_asked_about():
    assert [line for line, _ in causes(read("Декан Олег\nКоваль Ія\nСтароста Іван"))] == [1, 3]


def test_headings_between_lists_give_the_groups():
    text = "Список групи МТ-21\n№;ПІБ\n1;Коваль Ія\nРазом: 1\n\nГрупа МТ-22\n№;ПІБ\n1;Лис Ян\nГрупа МТ-23\n1;Кіт Ада"
    assert [group for *_, group in people(text)] == ["МТ-21", "МТ-22", "МТ-23"]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee\n\nBo Chan\n",
        "1. Ann Lee\n2) Bo Chan",
        "• Ann Lee\n• Bo Chan",
        "Class list:\nAnn Lee\nBo Chan\nTotal: 2",
    ],
)
def test_a_bare_list_of_names_is_read(text):
    assert names(text) == ["Ann Lee", "Bo Chan"]


def test_a_comma_in_a_bare_name_is_no_separator():
    assert names("Lee, Ann May\nde la Cruz, Bo") == ["Lee, Ann May", "de la Cruz, Bo"]


def test_a_line_set_apart_from_a_bare_list_is_asked_about():
    roster = read("Machine elements\n\nAnn Lee\nBo Chan\nCy Dale\n")
    assert (len(roster.people), [line for line, _ in causes(roster)]) == (3, [1])


def test_columns_without_headers_are_told_by_their_content():
    assert people("1;Коваль Ія;ia@example.ua;МТ-21;20417\n2;Лис Ян;;МТ-21;20988") == [
        ("20417", "Коваль Ія", "ia@example.ua", "МТ-21"),
        ("20988", "Лис Ян", "", "МТ-21"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee,20417,55501234\nBo Chan,20988,55504321",
        "Ann Lee;Jo Lee\nBo Chan;Al Chan",
        "Ann Lee,85\nBo Chan,70",
        "1234\n5678",
    ],
)
def test_unclear_columns_ask_for_headers(text):
    assert "Add a row of headers" in refusal(text)


def test_lists_side_by_side_are_not_half_read():
    assert "one under the other" in refusal("No,Name,No,Name\n1,Ann Lee,2,Bo Chan")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("009,,,", "There is no name"),
        ("009;Cy Dale;;", "There is no name"),
        ("009,<b>Cy</b>,,", "is not a name"),
        ("009,12345,,", "“12345” is not a name"),
        ("Cy Dale,cy@example.edu", "is not a name"),
        ("1.23E+11,Cy Dale,,", "turned a value into “1.23E+11”"),
        ('"4,02E+11",Cy Dale,,', "turned a value into"),
        ("#N/A,Cy Dale,,", "holds “#N/A”"),
        ("009,#REF!,,", "holds “#REF!”"),
        ("pending,Cy Dale,,", "does not look like the other IDs"),
        ("٠٠٧,Cy Dale,,", "The ID 007 already belongs to Ann Lee"),
        ("009,Cy Dale,ANN@example.edu,", "already belongs to Ann Lee"),
        (",ann lee,,", "Ann Lee is already in the list"),
        ("009,Cy Dale,cy@example,", "“cy@example” is not an e-mail address"),
        ("009,Cy Dale,су@example.edu,", "is not an e-mail address"),
        ("009,???? ?????,,", "lost or garbled"),
        ("009,Èâàíîâ Èâàí,,", "lost or garbled"),
        ("009,JosÃ© Dale,,", "lost or garbled"),
        ("009,РљРѕРІР°Р»СЊ,,", "lost or garbled"),
        ('009,"Cy Dale,,', "never closed"),
        ("009,Dale, Cy,,A", "more cells than the header"),
        ("009,Dale, Cy,,", "more cells than the header"),
        (f"009,{'y' * 151},,", "allowed: 150"),
        (f"{'9' * 41},Cy Dale,,", "allowed: 40"),
        (f"009,Cy Dale,,{'g' * 61}", "allowed: 60"),
    ],
)
def test_a_bad_row_is_named_with_its_cause_and_the_rest_are_read(row, cause):
    roster = read(f"ID,Name,E-mail,Group\n007,Ann Lee,ann@example.edu,\n{row}\n008,Bo Chan,,\n")
    [(line, text)] = causes(roster)
    assert (line, [person.name for person in roster.people]) == (3, ["Ann Lee", "Bo Chan"])
    assert cause in text
    assert all(roster.problems[0].describe(language) != text for language in ("ar", "fa", "uk", "ru"))


def test_namesakes_with_their_own_ids_are_two_people():
    assert names("Name,ID\nAnn Lee,1\nAnn Lee,2") == ["Ann Lee", "Ann Lee"]


def test_a_student_above_the_header_is_not_lost():
    assert causes(read("Ann Lee,007\nName,ID\nZoe Park,008")) == [
        (1, "This row is above the header. If it is a student, move it below.")
    ]


def test_a_workbooks_numbers_are_read_as_they_are_shown():
    def edit(book):
        book.active.merge_cells("A1:C1")
        book.active["A4"].number_format = "000000"
        book.active["A5"].number_format = r"00\-000"
        book.active["A6"].number_format = "0.00E+00"

    rows = [
        ["Class list"],
        ["ID", "Name"],
        [123.0, "Ann Lee"],
        [45, "Bo Chan"],
        [1002, "Cy Dale"],
        [402123456789, "Di Fox"],
    ]
    assert [person[0] for person in people(workbook(rows, edit))] == ["123", "000045", "01-002", "402123456789"]


@pytest.mark.parametrize("value", [1234567890123450000, datetime(2024, 3, 1)])
def test_an_id_that_the_workbook_ruined_is_a_bad_row(value):
    [(line, cause)] = causes(read(workbook([["ID", "Name"], [value, "Ann Lee"], [8, "Bo Chan"]])))
    assert (line, "Format the column as text" in cause) == (2, True)


def test_a_formula_gives_its_stored_value_or_a_bad_row():
    content = workbook([["ID", "Name"], ["=100+1", "Ann Lee"]])
    assert causes(read(content)) == [(2, "A cell holds “=100+1” in place of a value. Type the value in.")]
    assert people(with_sheet_xml(content, rb"<v ?/>|<v></v>", b"<v>101</v>")) == [("101", "Ann Lee", "", "")]


def test_a_merged_group_covers_its_rows():
    rows = [["Group", "Name"], ["A", "Ann Lee"], [None, "Bo Chan"], [None, "Cy Dale"]]
    content = workbook(rows, lambda book: book.active.merge_cells("A2:A3"))
    assert [group for *_, group in people(content)] == ["A", "A", ""]


def test_a_wrong_declared_size_loses_nobody():
    content = workbook([["ID", "Name"], ["007", "Ann Lee"], ["008", "Bo Chan"]])
    assert people(with_sheet_xml(content, rb'dimension ref="[^"]*"', b'dimension ref="A1:A1"')) == TWO


def test_the_first_sheet_that_holds_a_list_is_read():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    sheets = {
        "Notes": [["Read this first"]],
        "Old": [["Name"], ["Cy Dale"]],
        "List": [["ID", "Name"], ["007", "Ann Lee"], ["008", "Bo Chan"]],
        "Test 1": [["Name", "Mark"], ["Ann Lee", 5]],
    }
    assert people(workbook(sheets, hide)) == TWO


def test_sheets_of_groups_are_all_read():
    roster = read(
        workbook({"ME-21": [["Name", "ID"], ["Ann Lee", 1]], "ME-22": [["Name", "ID"], ["Bo Chan", 2], [None, 3]]})
    )
    assert listed(roster) == [("1", "Ann Lee", "", "ME-21"), ("2", "Bo Chan", "", "ME-22")]
    assert causes(roster) == [(3, "Sheet “ME-22”: There is no name. Add it, or delete the row.")]


def test_a_sheet_of_other_people_is_named_but_not_read():
    roster = read(workbook({"ME-21": [["Name"], ["Ann Lee"]], "Withdrawn": [["Name"], ["Bo Chan"]]}))
    assert listed(roster) == [("", "Ann Lee", "", "")]
    assert causes(roster)[0][1].startswith("Sheet “Withdrawn”: This sheet has other people")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "no students"),
        (b"\xef\xbb\xbf \r\n;;\r\n", "no students"),
        (b"Name,ID\n", "no students"),
        (workbook([]), "no students"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "(.xls)"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"%PDF-1.7\n", "(PDF)"),
        (b"<html><table><tr><td>Name", "HTML"),
        (zipped({"mimetype": "", "content.xml": ""}), "(.ods)"),
        (zipped({"word/document.xml": ""}), "(.docx)"),
        (zipped({"list.csv": "Ann Lee"}), "damaged"),
        (workbook([["Name"], ["Ann Lee"]])[:-200], "damaged"),
        (with_sheet_xml(workbook([["Name"]]), b"^", b'<!DOCTYPE a [<!ENTITY b "c">]>'), "damaged"),
        (bytes(range(256)) * 4, "damaged"),
        (zipped({"xl/sharedStrings.xml": bytes(26 * 2**20)}), "holds too much"),
        ((b"a," * 99 + b"\n") * 3000, "too many cells"),
        (b"a" * (MAX_BYTES + 1), "larger than 5 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unusable_file_says_what_to_do(content, words):
    assert words in refusal(content)


def test_five_thousand_people_are_the_most():
    text = "ID,Name\n" + "".join(f"{number},Student {number}\n" for number in range(5000))
    assert len(people(text)) == 5000
    assert "Most people in one file: 5000" in refusal(text + "5000,Ann Lee")


def test_an_id_is_the_same_however_it_is_typed():
    assert {normal_id(text) for text in (" 0042\n", "۰۰۴۲", "\u200f٠٠٤٢\u200c", "００４２")} == {"0042"}


PIECES = ["Name", "ID", "ПІБ", "نام", "Group", "No", "E-mail", "Ann Lee", "Ія", "007", "1", "a@b.co", "Total", "="]


@given(
    st.lists(st.sampled_from([*PIECES, *',,;\t"\n\n\n :ـ']) | st.text(max_size=2), max_size=40).map("".join),
    st.sampled_from(["utf-8", "utf-16", "cp1251", "cp1256"]),
    st.binary(max_size=3),
)
def test_nothing_crashes_the_reader(text, encoding, tail):
    with suppress(SpreadsheetError):
        roster = read(text.encode(encoding, errors="replace") + tail)
        assert roster.people or causes(roster)
        assert all(person.name and "\t" not in person.name for person in roster.people)
