import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from courses.domain import builtin
from courses.models import Exercise, ExerciseVersion, Learner, Marking, Submission, User
from courses.models.records import RecordChanged
from tests.samples import BRAKE, edited


@pytest.fixture
def shipped(db, tmp_path, monkeypatch):
    files = {"disc-brake": tmp_path / "disc-brake.yaml"}
    files["disc-brake"].write_text(BRAKE)
    monkeypatch.setattr(builtin, "builtin_files", lambda: files)
    builtin.load_builtin_exercises()
    return files


def test_loading_twice_changes_nothing(shipped):
    with CaptureQueriesContext(connection) as queries:
        builtin.load_builtin_exercises()
    assert [query["sql"].split()[0] for query in queries] == ["SELECT"]


def test_a_changed_file_is_a_new_version_and_the_old_one_stays(shipped):
    shipped["disc-brake"].write_text(edited(("Disc brake", "Revised brake")))
    builtin.load_builtin_exercises()
    exercise = Exercise.objects.get()
    assert (exercise.current.number, exercise.titles) == (2, {"en": "Revised brake"})
    assert exercise.versions.get(number=1).text == BRAKE


def test_a_withdrawn_exercise_is_unlisted_and_comes_back_as_it_was(shipped):
    path = shipped.pop("disc-brake")
    builtin.load_builtin_exercises()
    assert not Exercise.objects.get().is_listed
    shipped["disc-brake"] = path
    builtin.load_builtin_exercises()
    assert Exercise.objects.get().is_listed
    assert ExerciseVersion.objects.count() == 1


@pytest.mark.parametrize("model", [ExerciseVersion, Submission, Marking])
def test_a_record_never_changes(student, model):
    student.open().press("check", T="1 N*m")
    record = model.objects.get()
    for change in (record.save, record.delete, model.objects.all().delete, lambda: model.objects.update(id=9)):
        with pytest.raises(RecordChanged):
            change()


def test_deleting_a_learner_takes_their_work_with_them(student):
    student.open().press("check", T="1 N*m")
    Learner.objects.all().delete()
    assert not Marking.objects.exists()


def test_an_account_needs_no_email(db):
    user = User(username="olena", name="Olena", password="!")
    user.full_clean()
    user.save()
    assert User.objects.get().email == ""
