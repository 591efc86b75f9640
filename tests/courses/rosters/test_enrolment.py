from datetime import timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from courses.models import Course, Member, Role, User
from tests.courses.accounts.steps import import_list, signed_in_as, slip_for, use_slip


def upload(cast, content):
    path = f"/en/courses/{cast.course.pk}/people/import/"
    return cast.instructor.post(path, file=SimpleUploadedFile("list.csv", content))


def students(course):
    return list(course.students.order_by("pk").values_list("name", "student_id", "group"))


def everything():
    return list(Member.objects.values()), list(User.objects.values())


def test_the_preview_names_bad_rows_and_saves_nothing_until_it_is_confirmed(cast):
    before = everything()
    tab = upload(cast, b"ID;Name;Group\n007;Ann Lee;C\n008;;C\n")
    assert all(text in tab.text for text in ("Ann Lee", "Row 3", "There is no name", "To add: 1. To change: 0."))
    assert everything() == before
    assert "Added: 1. Changed: 0." in tab.post(tab.path).text
    assert students(cast.course) == [("Sara", "", "A"), ("Karim", "", "B"), ("Ann Lee", "007", "C")]


def test_a_doubtful_encoding_must_be_chosen_first(cast):
    tab = upload(cast, "Name,ID\nІван Коваль,007\n".encode("cp1251"))
    preview = tab.path
    assert "Which of these reads correctly?" in tab.post(preview).text
    assert cast.course.students.count() == 2
    tab.post(f"{preview}?encoding=cp1251")
    assert students(cast.course)[2] == ("Іван Коваль", "007", "")


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"PK\x03\x04broken", b"\0" * 99, b"x" * 6_000_000], ids=len)
def test_an_unusable_file_is_explained_on_the_form(cast, content):
    tab = upload(cast, content)
    assert (tab.path.endswith("/import/"), 'role="alert"' in tab.html) == (True, True)


@pytest.mark.parametrize("encoding", ["x", "%00", "rot13", "idna"])
def test_an_unknown_encoding_is_explained(cast, encoding):
    tab = upload(cast, b"Name,ID\nAnn Lee,007")
    assert "Unknown encoding" in tab.open(f"{tab.path}?encoding={encoding}").text


def test_an_old_preview_asks_for_the_file_again(cast):
    tab = upload(cast, b"Name,ID\nAnn Lee,007")
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        assert "Choose the file again" in tab.post(tab.path).text


@pytest.mark.parametrize(
    "text",
    [
        "Name,ID,Group\nAnn Lee,۰۰۷,A\nAnn Lee,008,B\nSara,009,C",
        "Name\nAnn Lee\nIryna",
        "Name,E-mail,Group\nAnn Lee,a@example.edu,A\nAnn Lee,b@example.edu,B",
    ],
)
def test_importing_twice_changes_nothing(cast, text):
    assert "Added: 2." in import_list(cast.instructor, text).text
    before = everything()
    assert "Added: 0. Changed: 0." in import_list(cast.instructor, text).text
    assert everything() == before


def test_namesakes_keep_their_groups_when_the_list_is_sorted_anew(cast):
    rows = ["Ann Lee,a@example.edu,A", "Ann Lee,b@example.edu,B"]
    import_list(cast.instructor, "\n".join(["Name,E-mail,Group", *rows]))
    User.objects.update(email="")
    assert "Added: 0. Changed: 0." in import_list(cast.instructor, "\n".join(["Name,E-mail,Group", *rows[::-1]])).text


def test_a_later_list_corrects_by_id_and_neither_empties_a_cell_nor_removes_anyone(cast):
    import_list(cast.instructor, "Name,ID,Group\nAnn Lea,007,C\nBo Chan,008,C")
    import_list(cast.instructor, "Name,ID,Group\nAnn Lee,007,")
    assert students(cast.course)[2:] == [("Ann Lee", "007", "C"), ("Bo Chan", "008", "C")]


def test_a_student_who_joined_by_code_is_recognised_in_any_word_order(cast):
    cast.student.user.memberships.update(name="sara amini")
    import_list(cast.instructor, "Name,ID\nAmini Sara,007")
    assert students(cast.course) == [("Amini Sara", "007", "A"), ("Karim", "", "B")]


def test_a_student_cannot_take_a_classmates_row_by_giving_their_address(cast):
    User.objects.filter(username="sara").update(email="karim@example.edu")
    import_list(cast.instructor, "Name,ID,E-mail\nKarim,008,karim@example.edu\nSara,007,sara@example.edu")
    assert students(cast.course) == [("Sara", "007", "A"), ("Karim", "008", "B")]


def test_a_list_never_changes_staff(cast):
    cast.assistant.user.memberships.update(student_id="007")
    before = everything()
    import_list(cast.instructor, "Name,ID,Group\nAnn Lee,007,C")
    assert everything() == before


def test_a_list_cannot_reach_a_stranger_by_name_id_address_or_sign_in_name(cast):
    cast.student.user.memberships.update(student_id="007")
    User.objects.filter(username="sara").update(username="007", email="sara@example.edu")
    import_list(cast.other_instructor, "Name,ID,E-mail\nSara,007,sara@example.edu")
    listed = cast.other_course.students.get()
    assert listed.user != cast.student.user
    assert signed_in_as(use_slip(slip_for(cast.other_instructor, listed))) not in ("007", "")


def test_a_colleague_in_the_course_does_not_open_their_other_students_to_the_list(cast):
    cast.student.user.memberships.update(student_id="007")
    cast.other_course.members.create(user=cast.instructor.user, role=Role.INSTRUCTOR)
    import_list(cast.other_instructor, "Name,ID\nSara,007")
    assert cast.other_course.students.get().user != cast.student.user


def test_an_instructors_own_student_keeps_their_account_in_the_next_course(cast):
    cast.student.user.memberships.update(student_id="007")
    cast.classmate.user.memberships.update(student_id="008")
    following = Course.objects.create(name="Gears", language="en", time_zone="UTC")
    cast.instructor.member = following.members.create(user=cast.instructor.user, role=Role.INSTRUCTOR)
    import_list(cast.instructor, "Name,ID\nSara,007\nBo Chan,008")
    assert "Gears" in cast.student.open("/en/courses/").text
    assert "Gears" not in cast.classmate.open("/en/courses/").text


def test_ids_that_make_the_same_sign_in_name_get_separate_accounts(cast):
    assert "Added: 2." in import_list(cast.instructor, "Name,ID\nAnn Lee,12/34\nBo Chan,1234").text


def test_a_lists_text_stays_text(cast):
    tab = upload(cast, b"Name,ID,Group\nAnn Lee,007,<i>x\n,008,<i>y")
    assert ("&lt;i&gt;x" in tab.html, "&lt;i&gt;y" in tab.html, "<i>" in tab.html) == (True, True, False)


def test_a_thousand_students_are_saved_in_batches(cast):
    rows = "".join(f"Ann Lee,{number:06}\n" for number in range(1000))
    tab = upload(cast, f"Name,ID\n{rows}".encode())
    with CaptureQueriesContext(connection) as queries:
        tab.client.post(tab.path)
    assert cast.course.students.count() == 1002
    assert len(queries) < 50
