import json

import pytest
from django.apps import apps
from django.core import serializers
from django.test import Client
from django.utils import timezone

from courses.domain.authoring import exercise_drafts
from courses.models import Attempt, Course, Learner, Override, Paper, PaperSet, ResetRequest, Review, User, Work
from tests.courses.cast import Person
from tests.samples import edited

PRACTICE = "/en/exercises/disc-brake/"


@pytest.fixture
def root(cast):
    return Person("root", is_superuser=True)


def everything_stored():
    return "".join(serializers.serialize("json", model.objects.all()) for model in apps.get_models())


def own_data(person):
    response = person.client.get("/en/account/data/")
    assert response["Content-Disposition"] == f'attachment; filename="torquebook-{person.user.username}.json"'
    return response.json()


def delete(root, person, typed=None):
    return root.post(f"/en/administration/{person.user.pk}/delete/", confirmation=typed or person.user.username)


def test_a_student_downloads_their_own_answers_and_marks_and_nobody_elses(cast):
    homework = cast.assign()
    cast.student.open(PRACTICE).press("check", T="۱۲۳ N*m")
    right = cast.student.start(homework).work_out()
    cast.student.press("check", **right)
    cast.classmate.start(homework).press("check", T="987654 N*m")
    data = own_data(cast.student)
    assert (data["account"]["username"], data["courses"][0]["course"]) == ("sara", "Machine elements")
    assert data["practice"][0]["submissions"][0]["answers"] == {"T": {"text": "۱۲۳ N*m", "language": "en"}}
    (question,) = data["courses"][0]["assignments"][0]["questions"]
    (submission,) = question["attempts"][0]["submissions"]
    assert (question["earned"], submission["verdicts"]) == (10, {"T": "correct", "P": "correct"})
    assert submission["answers"]["T"]["text"] == right["T"]
    assert not [secret for secret in ("987654", "Karim", "set-elsewhere") if secret in json.dumps(data)]


def test_the_download_gives_no_result_away_before_its_time(cast, root):
    exam = cast.assign("exam", feedback="on-release")
    cast.student.start(exam).press("check", **cast.student.work_out())
    cast.student.post(f"/en/assignments/{exam.pk}/hand-in/", sure="on")
    Review.objects.create(work=Work.objects.get(), message="Please look", reply="Well done")
    telling = ['"earned"', '"score"', '"correct"', "Well done"]

    def told(data):
        return [word for word in telling if word in json.dumps(data)]

    assert told(own_data(cast.student)) == []
    assert told(root.client.get(f"/en/administration/{cast.student.user.pk}/data/").json()) == telling
    cast.course.assignments.update(is_released=True)
    assert told(own_data(cast.student)) == telling


def test_an_author_gets_their_exercises(cast):
    exercise_drafts.create(cast.instructor.user, edited())
    assert "Disc brake" in own_data(cast.instructor)["exercises"][0]["text"]


def test_deleting_a_student_leaves_nothing_of_theirs_and_all_of_a_classmates(cast, root):
    homework = cast.assign()
    printed = PaperSet.objects.create(assignment=homework, made_by=cast.instructor.user)
    for person, text in ((cast.student, "111222 N*m"), (cast.classmate, "333444 N*m")):
        person.open(PRACTICE).press("check", T=text)
        person.start(homework).press("check", T=text)
        paper = Paper.objects.create(paper_set=printed, code=text, is_named=True, member=person.member, texts={1: text})
        paper.transcripts.create(holder=person.user.name, texts=paper.texts)
    assert own_data(cast.student)["courses"][0]["papers"] == [{"code": "111222 N*m", "texts": {"1": "111222 N*m"}}]
    Client().post("/en/sign-in/", {"username": "sara", "password": "a wrong one"})
    assert "The account and its data are deleted." in delete(root, cast.student).text
    stored = everything_stored()
    assert [word for word in ('"sara"', "Sara", "111222", "333444") if word in stored] == ["333444"]
    assert (Learner.objects.count(), Attempt.objects.count()) == (1, 2)
    assert cast.student.open("/en/courses/").path == "/en/sign-in/"


def test_an_instructor_whom_records_point_to_loses_their_name_and_the_marks_stay(cast, root):
    cast.student.start(cast.assign())
    User.objects.filter(username="iryna").update(email="iryna@example.edu")
    Override.objects.create(work=Work.objects.get(), share=1, replaced=0, reason="Fair", made_by=cast.instructor.user)
    page = root.open(f"/en/administration/{cast.instructor.user.pk}/delete/")
    assert "These courses will have no instructor: Machine elements" in page.text
    assert "stays, with no name" in delete(root, cast.instructor).text
    assert "iryna" not in everything_stored().lower()
    author = Override.objects.get().made_by
    assert (author.name, author.is_active, author.may_make_courses) == ("Deleted account", False, False)
    assert Course.objects.count() == 2
    assert cast.instructor.open("/en/courses/").path == "/en/sign-in/"


def test_nobody_is_deleted_by_a_slip_of_the_hand(cast, root):
    assert "not this person’s sign-in name" in delete(root, cast.student, typed="karim").text
    assert delete(root, root).response.status_code == 404
    assert User.objects.filter(username__in=["sara", "karim", "root"]).count() == 3


def test_only_an_administrator_reaches_anothers_data(cast):
    assert delete(cast.instructor, cast.student).response.status_code == 404
    assert cast.instructor.client.get(f"/en/administration/{cast.student.user.pk}/data/").status_code == 404


@pytest.fixture
def newer_records(cast):
    """One of each kind of record that is kept so that nothing is lost."""
    teacher = cast.instructor.user
    homework = cast.assign()
    cast.student.start(homework)
    User.objects.filter(username="sara").update(email="sara@example.edu")
    ResetRequest.objects.create(email="Sara@example.edu", language="en")
    homework.extensions.create(member=cast.student.member, minutes=17, granted_by=teacher, withdrawn_at=timezone.now())
    Work.objects.get().score_changes.create(before=0.125, after=0.375, were_told=True, made_by=teacher)
    printed = PaperSet.objects.create(assignment=homework, made_by=teacher)
    paper = Paper.objects.create(paper_set=printed, code="1", is_named=True, member=cast.student.member)
    paper.grid_drafts.create(typist=teacher, cells={"1": "555666 N*m"})
    exercise_drafts.create(teacher, edited()).replaced.create(text="an earlier idea", replaced_by=teacher)
    cast.course.assignments.update(deleted_at=timezone.now())


def test_withdrawn_deleted_and_unsaved_records_are_downloaded_too(cast, root, newer_records):
    data = root.client.get(f"/en/administration/{cast.student.user.pk}/data/").json()
    (place,) = data["courses"]
    assert (place["extensions"][0]["minutes"], len(data["reset_requests"])) == (17, 1)
    assert place["assignments"][0]["questions"][0]["score_changes"][0]["after"] == 0.375
    assert place["papers"][0]["unsaved_answers"] == [{"1": "555666 N*m"}]
    assert [word for word in ("555666", "0.375") if word in json.dumps(own_data(cast.student))] == []
    teachers = own_data(cast.instructor)
    assert teachers["exercises"][0]["earlier_texts"][0]["text"] == "an earlier idea"
    assert teachers["unsaved_paper_answers"] == [{"code": "1", "cells": {"1": "555666 N*m"}}]


def test_they_go_with_a_deleted_student(cast, root, newer_records):
    assert "The account and its data are deleted." in delete(root, cast.student).text
    assert [word for word in ("example.edu", "555666", "0.375") if word in everything_stored()] == []


def test_a_deleted_instructors_changes_of_marks_stay_with_no_name(cast, root, newer_records):
    assert "stays, with no name" in delete(root, cast.instructor).text
    stored = everything_stored()
    assert [word for word in ("iryna", "555666", "0.375") if word in stored] == ["0.375"]
