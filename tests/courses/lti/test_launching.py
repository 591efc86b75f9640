import re
import time
from datetime import timedelta
from html import unescape

import jwt
import pytest
from django.test import Client
from django.utils import timezone

from courses.domain.accounts import sign_in_codes
from courses.domain.accounts.names import unclaimed_account
from courses.lti.models import Identity, Platform
from courses.models import Role, User
from courses.web.lanes import LANE_HEADER, LANE_KEY
from tests.courses.cast import Person, Tab
from tests.courses.lti.lms import CLAIM, INSTRUCTOR, key_pair

PASSWORD = "cone-clutch-12"


def signed_in(tab):
    return User.objects.filter(pk=tab.client.session.get("_auth_user_id")).first()


def with_password(person):
    person.user.set_password(PASSWORD)
    person.user.save()
    return {"username": person.user.username, "password": PASSWORD}


def resigned(form, key="first", algorithm="RS256", **changes):
    claims = jwt.decode(form["id_token"], options={"verify_signature": False}) | changes
    header = {"kid": jwt.get_unverified_header(form["id_token"])["kid"]}
    secret = {"RS256": key_pair(key)[1], "HS256": "s" * 32, "none": None}[algorithm]
    kept = {name: value for name, value in claims.items() if value is not None}
    return form | {"id_token": jwt.encode(kept, secret, algorithm, header)}


@pytest.mark.parametrize(
    ("claims", "language"),
    [
        ({CLAIM + "launch_presentation": {"locale": "uk-UA"}}, "uk"),
        ({"locale": "fa_IR", CLAIM + "launch_presentation": []}, "fa"),
        ({"locale": "de"}, "en"),
    ],
)
def test_a_student_arrives_signed_in_enrolled_and_in_the_platforms_language(campus, cast, claims, language):
    homework = cast.assign()
    tab = campus.launch("lina", homework, claims=claims)
    assert (tab.response.status_code, tab.path) == (200, f"/{language}/assignments/{homework.pk}/cover/")
    assert cast.course.students.get(user=signed_in(tab)).name == "Lina"


def test_a_launched_account_does_not_wait_for_a_slip(campus, cast):
    assert signed_in(campus.launch("lina")).is_claimed
    assert "Slip not used yet" not in cast.instructor.open(f"/en/courses/{cast.course.pk}/people/").text


def test_the_same_e_mail_and_name_do_not_lead_to_a_local_account(campus, cast):
    User.objects.filter(username="oleh").update(email="oleh@example.edu")
    assert signed_in(campus.launch("oleh")) not in (None, cast.other_instructor.user)


@pytest.mark.parametrize("likeness", [{"name": "SARA"}, {"email": "Sara@example.edu"}])
def test_someone_who_seems_to_be_in_the_course_already_must_prove_it(campus, cast, likeness):
    User.objects.filter(username="sara").update(email="sara@example.edu")
    tab = campus.launch("s-17", claims=likeness)
    assert signed_in(tab) is None
    cast.student.user.refresh_from_db()
    tab.post(tab.path, **with_password(cast.student))
    assert signed_in(campus.launch("s-17")) == cast.student.user


def test_a_slip_joins_a_listed_students_place_to_their_launched_account(campus, cast):
    listed = cast.course.members.create(user=unclaimed_account("Lina"), name="Lina", student_id="007")
    tab = campus.start("lina", cast.assign())
    (code,) = sign_in_codes.issue(cast.instructor.user, [listed.user])
    tab.post(f"/en/slip/?code={code}", merge="")
    member = cast.course.members.get(name="Lina")
    assert (member.user, member.student_id, member.sittings.count()) == (signed_in(campus.launch("lina")), "007", 1)


def test_the_same_id_on_another_platform_is_another_person(campus, cast):
    other = Platform.objects.create(**campus.lms.details | {"client_id": "other"})
    other.identities.create(subject="s-17", user=cast.student.user)
    assert signed_in(campus.launch("s-17")) not in (None, cast.student.user)


def test_a_new_launch_keeps_the_account_its_group_and_its_extension(campus, cast):
    homework = cast.assign(due_at=timezone.now() + timedelta(hours=1))
    member = signed_in(campus.launch("lina", homework)).memberships.get()
    cast.course.members.filter(pk=member.pk).update(group="B")
    homework.extensions.create(member=member, until=homework.due_at + timedelta(1), granted_by=cast.instructor.user)
    campus.wait(hours=2)
    again = campus.start("lina", homework)
    assert "/questions/" in again.path
    assert signed_in(again).memberships.values_list("pk", "group").get() == (member.pk, "B")


@pytest.mark.parametrize(
    ("changes", "detail"),
    [
        ({"key": "forger"}, "signature"),
        ({"algorithm": "none"}, "alg"),
        ({"algorithm": "HS256"}, "alg"),
        ({"aud": "another-tool"}, "Audience"),
        ({"aud": ["torquebook", "another-tool"], "azp": "another-tool"}, "azp"),
        ({"iss": "https://elsewhere.example"}, "issuer"),
        ({CLAIM + "deployment_id": "8"}, "deployment_id: 8"),
        ({"nonce": "made-up"}, "nonce"),
        ({"exp": 1_000_000_000}, "expired"),
        ({"exp": None}, "exp"),
        ({"sub": None}, "sub"),
        ({"sub": "a\0b"}, "sub"),
        ({CLAIM + "version": "1.1"}, "version"),
        ({CLAIM + "context": "me-101"}, "context"),
        ({CLAIM + "resource_link": None}, "LtiResourceLinkRequest"),
    ],
)
def test_a_bad_token_is_refused_with_its_reason(campus, cast, changes, detail):
    tab = cast.visitor
    tab.post("/lti/launch/", **resigned(campus.begin(tab, "lina"), **changes))
    assert (tab.response.status_code, signed_in(tab), Identity.objects.count()) == (403, None, 0)
    assert detail in tab.text.partition("For the administrator")[2]


def test_a_token_that_is_only_signed_afresh_is_accepted(campus, cast):
    form = resigned(campus.begin(cast.visitor, "lina"), aud=["torquebook"], iat=int(time.time()) + 10)
    assert signed_in(cast.visitor.post("/lti/launch/", **form))


@pytest.mark.parametrize("spoiled", [{"state": ""}, {"state": "1:2:3"}, {"id_token": "é.\0."}, {"error": "no_login"}])
def test_a_spoiled_form_is_refused(campus, cast, spoiled):
    assert cast.visitor.post("/lti/launch/", **campus.begin(cast.visitor, "lina") | spoiled).response.status_code == 403


def test_a_launch_works_only_once(campus, cast):
    form = campus.begin(cast.visitor, "lina")
    cookies = {name: cookie.value for name, cookie in cast.visitor.client.cookies.items()}
    ticket = cast.visitor.post("/lti/launch/", **form).response.redirect_chain[0][0]
    again = Tab(Client())
    again.client.cookies.load(cookies)
    assert "used or too old" in again.post("/lti/launch/", **form).text
    assert "used or too old" in again.open(ticket).text


def test_a_launch_signs_in_only_the_browser_that_began_it(campus, cast):
    other = Tab(Client()).post("/lti/launch/", **campus.begin(cast.visitor, "lina"))
    assert ("Allow cookies" in other.text, signed_in(other)) == (True, None)


def test_a_platform_may_change_its_key_and_forged_key_ids_do_not_flood_it(campus):
    campus.launch("lina")
    campus.lms.use_key("forger")
    assert [signed_in(campus.launch("lina")) for _try in range(2)] == [None, None]
    assert campus.lms.requests == ["/keys"]
    campus.wait()
    assert signed_in(campus.launch("lina"))


def test_a_platform_whose_keys_cannot_be_had_is_named_as_the_cause(campus):
    campus.lms.refusals["/keys"] = 503
    assert "The LMS did not answer" in campus.launch("lina").text


def test_a_platform_that_is_unknown_or_switched_off_is_refused(campus, cast):
    assert "not registered" in cast.visitor.open("/lti/login/?iss=%00&login_hint=1").text
    form = campus.begin(cast.visitor, "lina")
    Platform.objects.update(is_active=False)
    assert "not registered" in cast.visitor.open(campus.lms.click("lina")).text
    assert signed_in(cast.visitor.post("/lti/launch/", **form)) is None


def test_a_link_opens_nothing_outside_the_connected_course(campus, cast):
    foreign = cast.other_course.assignments.create(kind="homework", title="Cycles", is_published=True)
    assert "not set up yet" in campus.launch("lina", foreign).text
    assert "not set up yet" in campus.launch("lina", cast.assign(), context="another").text
    assert not Identity.objects.exists()


def test_a_student_is_told_of_a_hidden_assignment_a_removal_and_an_archived_course(campus, cast):
    assert "not published" in campus.launch("lina", cast.assign(is_published=False)).text
    cast.course.members.filter(name="Lina").update(is_active=False)
    assert "removed from this course" in campus.launch("lina").text
    cast.instructor.post(f"/en/courses/{cast.course.pk}/archive/")
    assert "archived" in campus.launch("newcomer").text


def test_the_platforms_instructor_has_no_rights_here_without_a_password(campus, cast):
    tab = campus.launch("iryna", cast.assign(), role=INSTRUCTOR)
    assert signed_in(tab.post(tab.path, username="iryna", password="a guess")) is None
    user = signed_in(tab.post(tab.path, new=""))
    assert (user.memberships.get().role, user.may_make_courses) == (Role.STUDENT, False)


def test_an_instructor_gives_their_password_once(campus, cast):
    homework = cast.assign()
    tab = campus.launch("teacher", homework, role=INSTRUCTOR)
    tab.post(tab.path, **with_password(cast.instructor))
    later = campus.launch("teacher", homework, role=INSTRUCTOR)
    assert (signed_in(later), later.path) == (cast.instructor.user, f"/en/assignments/{homework.pk}/")
    other = campus.launch("colleague", homework, role=INSTRUCTOR)
    assert "belongs to someone else" in other.post(other.path, **with_password(cast.instructor)).text


def test_an_account_left_signed_in_is_not_taken_over_by_the_next_launch(campus, cast):
    tab = campus.launch("lina", cast.assign(), tab=cast.instructor)
    assert "Do you have an account here?" in tab.text
    assert signed_in(tab.post(tab.path, new="")).name == "Lina"
    assert signed_in(campus.launch("omar", tab=Tab(tab.client))).name == "Omar"


def test_no_platform_signs_an_administrator_in(campus, cast):
    root = Person("root", is_superuser=True)
    tab = campus.launch("root", role=INSTRUCTOR)
    assert signed_in(tab.post(tab.path, **with_password(root))) == root.user
    assert not Identity.objects.exists()
    campus.platform.identities.create(subject="root", user=root.user)
    assert campus.launch("root", role=INSTRUCTOR).path == "/en/sign-in/"


@pytest.mark.parametrize("headers", [{"Sec-Fetch-Dest": "iframe"}, {"Accept": "text/html"}])
def test_a_frame_is_offered_a_window_in_which_the_launch_goes_on(campus, client, headers):
    offer = client.get(campus.lms.click("lina"), headers=headers)
    address = unescape(re.search(r'href="([^"]+)" target="_blank"', offer.text)[1])
    onward = client.get(address, headers={"Accept": "text/html"})["Location"]
    assert signed_in(Tab(client).post("/lti/launch/", **campus.lms.authorize(onward))).name == "Lina"


def test_only_the_launch_pages_may_be_framed_and_only_by_active_platforms(campus, cast):
    def framers(path):
        response = cast.instructor.client.get(path)
        ancestors = re.search("frame-ancestors ([^;]+)", response["Content-Security-Policy"])[1]
        return ancestors, response.get("X-Frame-Options")

    for path in ("login", "launch", "select", "enter/x", "pick/x"):
        assert framers(f"/lti/{path}/") == (campus.lms.address, None)
    for path in ("/en/", "/en/lti/account/x/", campus.page, f"/en/assignments/{cast.assign().pk}/cover/"):
        assert framers(path) == ("'none'", "DENY")
    Platform.objects.update(is_active=False)
    assert framers("/lti/login/")[0] == "'none'"


@pytest.mark.parametrize("path", ["/lti/launch/", "/lti/select/"])
def test_a_launch_waits_for_the_platforms_keys_away_from_the_students_thread(db, path):
    response = Client(enforce_csrf_checks=True).post(path, **{LANE_KEY: "students"})
    assert response[LANE_HEADER] == "waiting"
