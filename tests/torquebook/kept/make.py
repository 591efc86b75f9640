"""
Writes this release's sample backup: .venv/bin/python -m tests.torquebook.kept.make
Once a release is out, its sample never changes. test_backups.py opens every one in this folder.
"""

import os
import tempfile
import tomllib
from datetime import UTC, datetime
from pathlib import Path

from torquebook.cli import main
from torquebook.commands.database import open_database

HERE = Path(__file__).parent


def fill():
    """The numbers are samples.BRAKE_GIVEN, so the right answers are 300 N·m and 47.12 kW."""
    from courses.domain import assignments, questions, sittings
    from courses.domain.builtin import publish_builtin
    from courses.domain.schedule import Schedule
    from courses.models import Course, Image, Role, User
    from tests.samples import BRAKE, edited

    fixed = [
        ("from: 100, to: 180, step: 5", 150),
        ("from: 60, to: 130, step: 5", 100),
        ("from: 2, to: 6, step: 0.1", 4),
    ]
    fixed += [("from: 0.25, to: 0.4, step: 0.01", 0.3), ("one_of: [1000, 1500, 3000]", 1500)]
    brake = publish_builtin(edited(*((old, f"value: {value}") for old, value in fixed), text=BRAKE))
    course = Course.objects.create(name="Деталі машин", language="uk", time_zone="Europe/Kyiv")
    Course.objects.update(created_at=datetime(2026, 9, 1, 8, 30, 15, 123456, UTC))
    homework = course.assignments.create(kind="homework", title="Гальма", is_published=True)
    assignments.add_questions(homework, [brake], 10, None)
    Image.objects.create(name="every-byte.png", content=bytes(range(256)))

    def person(username, name, role=Role.STUDENT):
        user = User.objects.create_user(username, name=name, password="a long phrase")
        return course.members.create(user=user, name=name, role=role)

    person("iryna", "Ірина Коваль", Role.INSTRUCTOR)
    for member, language, answers in [
        (person("sara", "سارا احمدی"), "fa", {"T": "۳۰۰ N*m", "P": "۴۷٫۱۲ kW"}),
        (person("oleh", "Олег Бондар"), "uk", {"T": "0,3 кН·м", "P": "1,234 кВт"}),
    ]:
        state = questions.open_question(sittings.works(sittings.start(Schedule(homework), member))[0])
        questions.save(state, questions.Edits(str(state.attempt.pk), answers, language), submit=True)
    User.objects.create(username="deleted", pk=40).delete()


if __name__ == "__main__":
    release = tomllib.loads((HERE.parents[2] / "pyproject.toml").read_text())["project"]["version"]
    with tempfile.TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ |= {"TORQUEBOOK_DATA": folder, "DJANGO_SETTINGS_MODULE": "torquebook.settings"}
        os.environ["TORQUEBOOK_SECRET_KEY"] = "the-key-of-the-sample-backup"
        with open_database():
            fill()
        raise SystemExit(main(["backup", str(HERE / f"{release}.backup")]))
