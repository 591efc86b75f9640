from datetime import timedelta

import time_machine
from axes.models import AccessAttempt
from django.core.cache import cache
from django.db import connection
from django.utils import timezone

from courses.domain import jobs
from courses.models import Draft, Learner, Submission


def after(**length):
    return time_machine.travel(timezone.now() + timedelta(**length))


def texts():
    return sorted(draft.answers["T"]["text"] for draft in Draft.objects.all())


def test_a_visitor_goes_half_a_year_after_they_last_did_anything_and_an_account_never(cast, student, classmate):
    student.open().press("check", T="1 N*m")
    classmate.open().press("check", T="2 N*m")
    cast.student.open(student.path).press("check", T="3 N*m")
    with after(days=100):
        classmate.press("preview", T="4 N*m")
    with after(days=179):
        jobs.clean_up()
        assert texts() == ["1 N*m", "3 N*m", "4 N*m"]
    with after(days=181):
        jobs.clean_up()
        assert (texts(), Learner.objects.count(), Submission.objects.count()) == (["3 N*m", "4 N*m"], 2, 2)
        assert student.open().response.status_code == 200
    with after(days=281):
        jobs.clean_up()
        assert texts() == ["3 N*m"]


def test_more_visitors_than_one_batch_are_cleared(db):
    Learner.objects.bulk_create(Learner(visitor_key=f"{number:064}") for number in range(70))
    with after(days=181):
        jobs.clean_up()
    assert not Learner.objects.exists()


def test_an_uploaded_class_list_and_old_wrong_passwords_do_not_linger(db, client):
    cache.set("roster", "Ann Lee", 3600)
    cache.set("still-wanted", "", 7 * 24 * 3600)
    client.post("/en/sign-in/?next=/slip/?code=1234", {"username": "sara", "password": "wrong"})
    assert "1234" not in AccessAttempt.objects.get().get_data
    with after(days=2), connection.cursor() as cursor:
        jobs.clean_up()
        cursor.execute("SELECT cache_key FROM courses_cache")
        assert cursor.fetchall() == [(":1:still-wanted",)]
    assert not AccessAttempt.objects.exists()
