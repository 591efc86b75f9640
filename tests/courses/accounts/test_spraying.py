"""One password, tried across many names."""

import base64
import hashlib
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from courses.models import User
from tests.courses.accounts.steps import PASSWORD, sign_in, signed_in_as, with_password

COMMON = "autumn-2030"
REFUSED = "This password was tried with too many names"


@pytest.fixture
def hall(cast):
    """Sara has a password of her own, and Karim the common one."""
    with_password(cast.student)
    cast.classmate.user.set_password(COMMON)
    cast.classmate.user.save()
    User.objects.bulk_create(User(username=f"s{number}", password=cast.student.user.password) for number in range(50))


def spray(count, prefix="s", address=lambda number: "127.0.0.1"):
    return [sign_in(f"{prefix}{number}", COMMON, REMOTE_ADDR=address(number)) for number in range(count)]


def test_after_ten_accounts_that_password_waits_five_minutes_and_the_hall_does_not(hall, time_machine):
    assert [page.response.status_code for page in spray(12)] == [200] * 10 + [429] * 2
    hit = sign_in("karim", COMMON)
    assert (signed_in_as(hit), REFUSED in hit.text) == ("", True)
    assert signed_in_as(sign_in("sara")) == "sara"
    assert signed_in_as(sign_in("s0", PASSWORD)) == "s0"
    assert signed_in_as(sign_in("karim", COMMON, REMOTE_ADDR="192.0.2.9")) == "karim"
    time_machine.move_to(timezone.now() + timedelta(minutes=5, seconds=1))
    assert signed_in_as(sign_in("karim", COMMON)) == "karim"


def test_a_class_that_shares_a_password_may_mistype_29_names(hall):
    spray(29, "mistyped")
    assert signed_in_as(sign_in("karim", COMMON)) == "karim"
    sign_in("the-thirtieth", COMMON)
    assert REFUSED in sign_in("karim", COMMON).text


def test_a_hall_of_people_who_each_mistype_their_own_password_is_not_slowed(hall):
    assert {sign_in(f"s{number}", f"typo-{number}").response.status_code for number in range(35)} == {200}


def test_a_new_address_for_each_name_buys_only_fifty_accounts(hall):
    spray(50, address=lambda number: f"192.0.2.{number}")
    assert REFUSED in sign_in("karim", COMMON, REMOTE_ADDR="198.51.100.1").text


def test_an_ipv6_network_is_one_address_for_one_password(hall):
    spray(10, address=lambda number: f"2001:db8::{number + 1}")
    assert REFUSED in sign_in("karim", COMMON, REMOTE_ADDR="2001:db8::ffff:1").text
    assert signed_in_as(sign_in("karim", COMMON, REMOTE_ADDR="2001:db8:0:1::1")) == "karim"


def test_an_ipv6_network_is_one_address_for_one_name(hall):
    for number in range(8):
        sign_in("sara", f"guess-{number}", REMOTE_ADDR=f"2001:db8::{number + 1}:1")
    assert sign_in("sara", REMOTE_ADDR="2001:db8::abcd").response.status_code == 429
    assert signed_in_as(sign_in("sara", REMOTE_ADDR="2001:db8:0:1::1")) == "sara"


def test_neither_the_password_nor_a_plain_hash_of_it_is_stored(hall):
    spray(3)
    with connection.cursor() as cursor:
        cached = cursor.execute("SELECT cache_key, value FROM courses_cache").fetchall()
        attempts = cursor.execute("SELECT * FROM axes_accessattempt").fetchall()
    stored = str([attempts, [(key, base64.b64decode(value)) for key, value in cached]])
    digests = [hashlib.new(name, COMMON.encode()).hexdigest()[:12] for name in ("md5", "sha1", "sha256")]
    assert cached
    assert [secret for secret in (COMMON, *digests) if secret in stored] == []
