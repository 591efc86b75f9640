from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from courses.domain.ordering import by_name
from courses.models import Course, Member, Role, User
from tests.courses.accounts.steps import add_person, browser, sign_up, slip_for
from tests.courses.cast import Person

NO_COURSE = "No course that you can join"


def join(person, code, **details):
    return person.post("/en/join/", code=code, **details)


def test_a_visitor_signs_up_and_joins_as_a_student_with_the_code_in_any_digits(cast):
    tab = browser().open(f"/en/join/?code={cast.course.join_code}")
    sign_up(tab, path=f"/en/sign-up/?{tab.response.request['QUERY_STRING']}")
    code = tab.fields["code"].translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))
    for _ in range(2):
        assert "Machine elements" in join(tab, code, student_id="۰۰۷", role=3).text
    assert cast.course.members.values_list("role", "student_id").get(name="Nadia") == (Role.STUDENT, "007")


@pytest.mark.parametrize("change", [{"is_open_to_join": False}, {"is_archived": True}])
def test_a_closed_or_archived_course_cannot_be_joined(cast, change):
    Course.objects.update(**change)
    assert NO_COURSE in join(Person("nadia"), cast.course.join_code).text


def test_a_changed_code_ends_the_old_one(cast):
    cast.instructor.post(f"/en/courses/{cast.course.pk}/code/")
    assert NO_COURSE in join(Person("nadia"), cast.course.join_code).text


def test_an_id_on_the_list_cannot_be_taken_by_joining(cast):
    add_person(cast.instructor, student_id="007")
    assert "on the class list already" in join(Person("nadia"), cast.course.join_code, student_id="007").text


def test_guessing_codes_stops_only_the_guesser_for_five_minutes(cast):
    for number in range(8):
        join(cast.student, number)
    assert "Too many wrong codes" in join(cast.student, cast.other_course.join_code).text
    assert "Thermodynamics" in join(cast.classmate, cast.other_course.join_code).text
    with time_machine.travel(timezone.now() + timedelta(minutes=6)):
        assert "Thermodynamics" in join(cast.student, cast.other_course.join_code).text


def test_a_removed_student_cannot_rejoin_but_can_be_brought_back_with_their_work(cast):
    cast.student.start(cast.assign()).press("check", **cast.student.work_out())
    question, page = cast.student.path, f"/en/members/{cast.student.member.pk}/"
    cast.instructor.post(page, name="Sara")
    assert NO_COURSE in join(cast.student, cast.course.join_code).text
    cast.instructor.post(page, name="Sara", is_active="on")
    assert cast.student.open(question).verdicts == ["correct", "correct"]


def test_an_instructor_cannot_remove_themselves(cast):
    assert "Saved" in cast.instructor.post(f"/en/members/{cast.instructor.member.pk}/", name="Iryna").text
    assert cast.instructor.user.memberships.get().is_active


def test_reloading_the_slip_does_not_add_the_person_again(cast):
    add_person(cast.instructor), add_person(cast.instructor)
    assert cast.course.members.filter(name="Ann Lee").count() == 1


def test_adding_a_namesake_never_gives_a_slip_for_the_account_in_use(cast):
    add_person(cast.instructor, "Sara", group="A")
    assert (cast.course.members.filter(name="Sara").count(), cast.student.user.sign_in_codes.count()) == (2, 0)


@pytest.mark.parametrize(
    ("field", "text"), [("student_id", "۰۰۷"), ("student_id", "1" * 41), ("role", "4"), ("name", ""), ("group", "\0")]
)
def test_a_bad_person_is_not_added(cast, field, text):
    add_person(cast.instructor, student_id="007")
    details = {"name": "Bo Chan", "role": "1", field: text}
    assert f'id="id_{field}_error"' in cast.instructor.post(f"/en/courses/{cast.course.pk}/people/add/", **details).html
    assert cast.course.students.count() == 3


def test_what_people_type_stays_text_on_every_page(cast):
    text, root = '"><img src=x>{0}%s', Person("root", is_superuser=True)
    Course.objects.update(name=text, term=text)
    User.objects.update(name=text)
    cast.student.user.memberships.update(name=text, group=text, student_id=text)
    cast.assign(title=text)
    course, member = f"courses/{cast.course.pk}", cast.student.member
    pages = ["courses", course, f"{course}/people", f"{course}/settings", f"{course}/copy", f"members/{member.pk}"]
    shown = [cast.instructor.open(f"/en/{page}/").html for page in pages]
    shown += [root.open(f"/en/administration/{page}").html for page in ("", f"{member.user_id}/", f"?q={text}")]
    shown += [cast.student.open(f"/en/{page}/").html for page in ("courses", "account")]
    shown += [browser().open(f"/en/slip/?code={slip_for(cast.instructor, member)}").html, cast.instructor.html]
    assert [("&lt;img src=x&gt;{0}%s" in html, "<img src=x" in html) for html in shown] == [(True, False)] * 13


@pytest.mark.parametrize(
    "names",
    [["Андрій", "Євген", "Зоя", "Ірина", "Яна"], ["آرش", "بهار", "پویا", "گلی", "مینا", "یاسمن"], ["ann", "Bo", "cy"]],
)
def test_names_are_in_the_order_of_their_alphabet(names):
    members = [Member(pk=pk, name=name) for pk, name in enumerate(reversed(names))]
    assert [member.name for member in by_name(members)] == names
