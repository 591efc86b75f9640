import pytest
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.test import Client

from courses.domain.builtin import publish_builtin
from courses.models import exercises
from tests.courses.cast import Cast, Tab
from tests.samples import edited

EXAMPLE = "example:\n  given: {r_o: 150 mm, r_i: 100 mm, W: 4 kN, mu: 0.3, N: 1500 rpm}\n  printed: {T: 310 N*m}\ntext:"


@receiver(post_save, sender=exercises.ExerciseVersion)
def forget_texts(**_details):
    """With a rollback and a stopped clock, two versions can have the same id and the same time."""
    exercises._text_of.cache_clear()


class Student(Tab):
    """Practises with no account."""

    def __init__(self):
        super().__init__(Client(enforce_csrf_checks=True))

    def open(self, path="/en/exercises/disc-brake/"):
        return super().open(path)


@pytest.fixture
def brake(db):
    return publish_builtin(edited(("text:", EXAMPLE)))


@pytest.fixture
def student(brake):
    return Student()


@pytest.fixture
def classmate(brake):
    return Student()


@pytest.fixture
def cast(brake):
    return Cast(brake)
