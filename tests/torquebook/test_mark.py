from contextlib import nullcontext

import pytest

from courses.domain.builtin import publish_builtin
from tests.courses.cast import Cast
from tests.courses.paper.pile import Pile, earned
from tests.samples import BRAKE
from torquebook.cli import main


@pytest.fixture
def cast(db):
    return Cast(publish_builtin(BRAKE))


@pytest.fixture
def sara(cast):
    return Pile.of(cast, cast.assign("exam")).sheets[0]


@pytest.fixture
def mark(db, capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setattr("torquebook.commands.mark.open_database", nullcontext)

    def run(text, *options):
        if text is not None:
            (tmp_path / "answers.csv").write_text(text, encoding="utf-8")
        capsys.readouterr()
        return main(["mark", str(tmp_path / "answers.csv"), *options]), *capsys.readouterr()

    return run


def test_verdicts_and_marks_are_printed_and_saved_only_with_the_flag(cast, sara, mark):
    status, out, _err = mark(sara.row(0.5))
    heading, torque, power = out.splitlines()
    assert (status, heading, earned(cast.student)) == (0, f"{sara.code}\tSara\t5/10", 0)
    assert torque.startswith("  1 T: Incorrect.")
    assert "Both faces" in torque
    assert power.startswith("  2 P: Follows from your values.")
    assert (mark(sara.row(0.5), "--save")[2], earned(cast.student)) == ("Sheets saved: 1.\n", 5)


def test_a_mistyped_code_is_named_in_the_chosen_language_and_fails_the_command(sara, mark):
    status, out, err = mark(f"{sara.row()}\n970-000-089,1 N*m,1 kW", "--language", "uk")
    assert (status, "10/10" in out) == (1, True)
    assert "970-000-089" in err
    assert "в ньому помилка" in err


def test_an_archived_course_is_not_changed(cast, sara, mark):
    type(cast.course).objects.update(is_archived=True)
    assert (mark(sara.row(), "--save")[0], earned(cast.student)) == (1, 0)


@pytest.mark.parametrize(("text", "reason"), [(None, "cannot be opened"), ("Name\nAnn", "no sheet codes")])
def test_an_unusable_file_ends_with_one_line(mark, text, reason):
    status, out, err = mark(text)
    assert (status, out, err.count("\n"), reason in err) == (1, "", 1, True)
