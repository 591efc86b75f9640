from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from courses.domain.accounts.sign_in_codes import first_administrator_code
from courses.models import Role, SignInCode, User
from tests.courses.accounts.steps import (
    REFUSED,
    add_person,
    browser,
    codes,
    import_list,
    sign_in,
    signed_in_as,
    slip_for,
    use_slip,
)
from tests.courses.cast import Person


def test_a_slip_sets_a_password_and_leads_to_the_course(cast):
    tab = use_slip(add_person(cast.instructor, student_id="007"))
    assert "Your sign-in name is 007" in tab.text
    assert "Machine elements" in sign_in("007").text


def test_a_code_may_be_typed_in_persian_digits_with_spaces(cast):
    code = add_person(cast.instructor, student_id="007").translate(str.maketrans("0123456789-", "۰۱۲۳۴۵۶۷۸۹ "))
    assert signed_in_as(use_slip(code)) == "007"


def test_using_one_slip_spends_all_of_that_persons_and_nobody_elses(cast):
    first, second = (slip_for(cast.instructor, cast.student.member) for _ in range(2))
    classmates = slip_for(cast.instructor, cast.classmate.member)
    use_slip(first)
    for code in (first, second):
        assert REFUSED in use_slip(code, new_password="another-pass-9", repeated_password="another-pass-9").text
    assert signed_in_as(sign_in("sara")) == "sara"
    assert signed_in_as(use_slip(classmates)) == "karim"


def test_a_mistake_in_the_form_does_not_spend_the_slip(cast):
    code = add_person(cast.instructor, student_id="007")
    assert "The two passwords differ" in use_slip(code, repeated_password="other").text
    assert "That name is taken" in use_slip(code, username="SARA").text
    assert signed_in_as(use_slip(code)) == "007"


@pytest.mark.parametrize(("days", "works"), [(29, True), (31, False)])
def test_a_slip_lasts_thirty_days(cast, days, works):
    code = add_person(cast.instructor)
    with time_machine.travel(timezone.now() + timedelta(days=days)):
        assert bool(signed_in_as(use_slip(code))) is works


def test_the_database_does_not_hold_the_code(cast):
    assert add_person(cast.instructor).replace("-", "") not in str(list(SignInCode.objects.values()))


def test_a_reset_signs_the_old_browsers_out(cast):
    use_slip(slip_for(cast.instructor, cast.student.member))
    assert signed_in_as(cast.student) == ""


WIDER = {
    "another course": lambda cast, user: cast.other_course.members.create(user=user),
    "work left in another course": lambda cast, user: cast.other_course.members.create(user=user, is_active=False),
    "may make courses": lambda cast, user: User.objects.filter(pk=user.pk).update(is_instructor=True),
    "administrator": lambda cast, user: User.objects.filter(pk=user.pk).update(is_superuser=True),
    "a fellow instructor": lambda cast, user: user.memberships.update(role=Role.INSTRUCTOR),
    "a removed instructor": lambda cast, user: user.memberships.update(role=Role.INSTRUCTOR, is_active=False),
}


@pytest.mark.parametrize("how", WIDER)
def test_wider_rights_or_other_courses_stop_new_slips_and_spoil_those_printed_before(cast, how):
    earlier = slip_for(cast.instructor, cast.student.member)
    WIDER[how](cast, cast.student.user)
    assert slip_for(cast.instructor, cast.student.member) is None
    assert REFUSED in use_slip(earlier).text


def test_being_an_assistant_in_the_other_course_is_not_enough(cast):
    cast.other_course.members.create(user=cast.student.user)
    there = cast.other_course.members.create(user=cast.instructor.user, role=Role.ASSISTANT)
    assert slip_for(cast.instructor, cast.student.member) is None
    there.role = Role.INSTRUCTOR
    there.save()
    assert signed_in_as(use_slip(slip_for(cast.instructor, cast.student.member))) == "sara"


def test_a_colleague_cannot_be_made_a_student_and_then_be_reset(cast):
    colleague = Person("lina", cast.course, Role.INSTRUCTOR)
    cast.instructor.post(f"/en/members/{colleague.member.pk}/", name="Lina", role=1, is_active="on")
    assert slip_for(cast.instructor, colleague.member) is None


def test_copying_a_course_gives_no_hold_on_its_staff(cast):
    colleague = Person("lina", cast.course, Role.INSTRUCTOR)
    cast.other_course.members.create(user=cast.assistant.user)
    cast.instructor.post(f"/en/courses/{cast.course.pk}/copy/", name="Again", weeks="0")
    for person in (colleague, cast.assistant):
        assert slip_for(cast.instructor, person.user.memberships.get(course__name="Again")) is None


def test_slips_stop_working_when_their_maker_leaves_the_course(cast):
    code = slip_for(cast.instructor, cast.student.member)
    cast.instructor.user.memberships.update(is_active=False)
    assert REFUSED in use_slip(code).text


def test_an_administrator_can_reset_anyone_who_may_sign_in(cast):
    root = Person("root", is_superuser=True)
    path = f"/en/administration/{cast.instructor.user.pk}/slip/"
    assert signed_in_as(use_slip(codes(root.post(path))[0])) == "iryna"
    User.objects.filter(username="iryna").update(is_active=False)
    assert REFUSED in use_slip(codes(root.post(path))[0]).text


def test_the_classs_slips_are_for_those_who_have_not_signed_in(cast):
    import_list(cast.instructor, "Name,ID\nAnn Lee,007\nBo Chan,008\nCy Dow,009")
    cast.course.members.filter(student_id="009").update(is_active=False)
    path = f"/en/courses/{cast.course.pk}/people/slips/"
    ann, _bo = codes(cast.instructor.post(path))
    assert signed_in_as(use_slip(ann)) == "007"
    assert [signed_in_as(use_slip(code)) for code in codes(cast.instructor.post(path))] == ["008"]


def test_a_slip_cannot_carry_rights_in_its_form(cast):
    use_slip(add_person(cast.instructor, student_id="007"), is_superuser="on", is_instructor="on")
    assert not User.objects.get(username="007").may_make_courses


def test_the_first_administrators_link_works_once_and_ends_earlier_links(db):
    earlier, later = first_administrator_code(), first_administrator_code()
    assert use_slip(later, name="Root", username="root").open("/en/administration/").response.status_code == 200
    for code in (earlier, later):
        assert REFUSED in use_slip(code, name="Eve", username="eve").text
    assert list(User.objects.values_list("username", flat=True)) == ["root"]
    assert first_administrator_code() is None


def test_the_first_administrators_link_cannot_take_an_existing_account(cast):
    code = first_administrator_code()
    assert "That name is taken" in use_slip(code, name="Sara", username="sara").text
    cast.student.post(f"/en/slip/?code={code}", merge="")
    assert not User.objects.filter(is_superuser=True).exists()


@pytest.mark.parametrize("code", ["", "abc", "0" * 16, "9" * 500, "%00", "%FF", "²³"])
def test_a_bad_code_is_an_error_on_the_form(db, code):
    first_administrator_code()
    assert 'id="id_code_error"' in browser().open(f"/en/slip/?code={code}").html


def test_of_two_requests_that_found_a_slip_at_once_only_the_first_makes_an_administrator(db, monkeypatch):
    code = first_administrator_code()
    seen_by_the_second = SignInCode.objects.get()
    use_slip(code, name="Root", username="root")
    monkeypatch.setattr("courses.domain.accounts.sign_in_codes.find", lambda code: seen_by_the_second)
    use_slip(code, name="Eve", username="eve")
    assert list(User.objects.values_list("username", flat=True)) == ["root"]
