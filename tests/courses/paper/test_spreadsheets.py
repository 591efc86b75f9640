from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook

from courses.domain.builtin import publish_builtin
from courses.models import Submission
from tests.courses.paper.pile import Pile, earned, xlsx
from tests.samples import edited

BOTH_RIGHT = ["correct", "correct"]


@pytest.fixture
def pile(cast):
    return Pile.of(cast, cast.assign("exam", prints_units=True))


def test_the_ready_made_spreadsheet_is_filled_in_and_comes_back_with_its_totals(cast, pile):
    cast.course.members.filter(name="Karim").update(name="=1+1")
    book, content = load_workbook(BytesIO(pile.open("answers.xlsx").response.content)), BytesIO()
    assert (book.active["D2"].number_format, book.active["B3"].data_type) == ("@", "s")
    book.active["D2"], book.active["E2"] = pile.sheets[0].answers()
    book.save(content)
    pile.enter(content.getvalue())
    filled = pile.open("answers.xlsx").response.content
    assert (earned(cast.student), load_workbook(BytesIO(filled)).active["F2"].value) == (10, 10)
    assert "Sheets to save: 0" in pile.upload(filled).text


def test_files_are_read_as_people_and_their_programs_save_them(pile):
    sara = pile.sheets[0]
    code, (torque, power) = sara.code, sara.numbers()
    files = [
        f"Іспит, 2 курс\r\n\r\n№;Код;ПІБ;1;2\r\n1;{code};Сара;{torque} Н·м;{power} кВт\r\n".encode("cp1251"),
        f"{code};{torque} Н·м;{power} кВт".encode("cp1251"),
        f"کد\t۱\t۲\n{code}\t{torque}\t{power}".translate(str.maketrans("0123456789.", "۰۱۲۳۴۵۶۷۸۹٫")).encode("utf-16"),
        f"P (kW),Student ID,code,t\n{power},123456789,{code},{torque}",
        f"Sheet,Torque,Power\n{code},{torque},{power}\n\nChecked by Iryna",
        f"{code},Sara,{torque},{power}",
        f"Code,Q2,Q1,Remarks\n{code},{power},{torque},untidy",
        xlsx(["Code", 1, 2], [int(sara.digits), (torque, "0"), (power * 1000, '0.0 "W"')]),
    ]
    assert [pile.upload(file).verdicts for file in files] == [BOTH_RIGHT] * len(files)


def test_a_student_is_recognised_under_any_heading(cast, pile):
    cast.course.members.filter(name="Karim").update(student_id="004170")
    spare = pile.sheets[2]
    pile.enter(f"Written by,Code,Torque,Power\nSara,{spare.row()}")
    assert earned(cast.student) == 10
    pile.enter(f"Badge,Code,1,2\n4170,{spare.row()}")
    assert (earned(cast.student), earned(cast.classmate)) == (0, 10)


def test_what_cannot_be_placed_with_certainty_is_refused(pile):
    code = pile.sheets[0].code
    refusals = {
        f"Code,1,2\n{code},300,5,47": "more answers than",
        f"Code,1: P,2: T\n{code},300,47": "fits no box",
        f"Code,1,T\n{code},300,47": "fits no box",
        f'Code,1,2\n{code},"300,47': "cannot be split",
        "Code,1,2\n,300,47": "missing or mistyped",
        f"Code;1;2\n{code};01.05.2026;47": "may have changed",
        xlsx([code, date(2026, 5, 1), 47]): "may have changed this to \u20662026-05-01",
        xlsx([code, "#NAME?", 47]): "may have changed",
        "Name\nAnn Lee": "no sheet codes",
        b"PK\x03\x04broken": "not a spreadsheet",
        b"%PDF-1.7": "(PDF)",
        b"": "no sheet codes",
    }
    assert [text for file, text in refusals.items() if text not in pile.upload(file).text] == []


def test_a_cell_stored_as_a_percentage_is_read_as_one(cast):
    share = edited(("  omega:", "  eta:   {is: 0.35*n/2}\n  omega:"), ("ask: [T, P]", "ask: [eta]"))
    cast.exercise = publish_builtin(share)
    pile = Pile.of(cast, cast.assign("exam"))
    preview = pile.upload(xlsx([pile.sheets[0].code, (0.35, "0%")]))
    assert (preview.verdicts, "35%" in preview.text) == (["correct"], True)


def test_a_stored_number_is_refused_where_its_figures_are_marked(cast):
    cast.exercise = publish_builtin(edited(("slips:", "answers: {T: {sig_figs: 3}}\nslips:")))
    pile = Pile.of(cast, cast.assign("exam", prints_units=True))
    assert "may have changed" in pile.upload(xlsx([pile.sheets[0].code, 1.50])).text


def test_a_comma_means_what_it_does_in_the_sheets_language(cast):
    pile = Pile.of(cast, cast.assign("exam", prints_units=True), language="uk")
    code = pile.sheets[0].code
    assert "may have changed" in pile.upload(xlsx([code, (2690, "#,##0")])).text
    pile.enter(f"{code};2,690")
    assert Submission.objects.get().markings.get().verdicts["T"].reading.text == "2.690"
