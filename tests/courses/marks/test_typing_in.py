"""Nothing that a marker types or uploads is lost to another marker, another page or a second try."""

import re

import pytest

from courses.models import Member, Paper, User
from tests.courses.assignments.day import send
from tests.courses.marks.steps import previewed
from tests.courses.paper.pile import Pile, earned


@pytest.fixture
def pile(cast):
    return Pile.of(cast, cast.assign("exam"))


def history(pile, sheet):
    return pile.open(f"history/{Paper.objects.get(code=sheet.digits).pk}/")


@pytest.mark.parametrize("second", ["Code,2\n{code},{power}", "Code,1,2\n{code},,{power}"], ids=["absent", "empty"])
def test_two_markers_each_upload_their_own_boxes(pile, sara, second):
    sheet = pile.sheets[0]
    torque, power = sheet.answers()
    pile.enter(f"Code,1\n{sheet.code},{torque}")
    assert earned(sara) == 5
    preview = pile.upload(second.format(code=sheet.code, power=power))
    assert (previewed(preview), "Answers replaced" in preview.text) == ({"Sara": (10, 10)}, False)
    pile.save()
    assert earned(sara) == 10


def test_two_markers_whose_previews_overlap_both_keep_their_boxes(cast, pile, sara):
    sheet = pile.sheets[0]
    torque, power = sheet.answers()
    pile.upload(f"Code,1\n{sheet.code},{torque}")
    path = f"{pile.path}upload/"
    cast.assistant.open(path).post(path, pasted=f"Code,2\n{sheet.code},{power}").post(cast.assistant.path)
    assert "have changed since that preview" in pile.save().text
    pile.save()
    assert earned(sara) == 10


def test_entering_again_says_what_it_replaces_and_the_history_brings_that_back(cast, pile, sara):
    sheet = pile.sheets[0]
    pile.enter(sheet.row())
    preview = pile.upload(f"Code,1\n{sheet.code},7 N*m")
    assert all(words in preview.text for words in ("Was: 10", "Answers replaced: 1", f"Was: {sheet.answers()[0]}"))
    pile.save()
    assert earned(sara) == 5

    page = history(pile, sheet)
    assert all(words in page.text for words in ("Iryna", "7 N*m", *sheet.answers()))
    assert sara.open(page.path).response.status_code == 404
    page.post(page.path, transcript=re.search(r'name="transcript" value="(\d+)"', page.html)[1])
    pile.save()
    assert earned(sara) == 10
    assert "7 N*m" in history(pile, sheet).text


def test_the_grid_keeps_each_page_while_another_is_typed(cast):
    users = User.objects.bulk_create(User(username=f"student-{number}") for number in range(30))
    Member.objects.bulk_create(Member(course=cast.course, user=user, name=user.username) for user in users)
    pile = Pile.of(cast, cast.assign("exam"), spares=0)
    first, *_between, last = pile.sheets
    grid = pile.open("grid/")
    grid.post(grid.path, **{f"{first.digits}-1": first.answers()[0]}, to=f"{grid.path}?page=2")
    grid.post(f"{grid.path}?page=2", **{f"{last.digits}-1": "12 N*m"}, to=f"{grid.path}?page=1")
    assert grid.fields[f"{first.digits}-1"] == first.answers()[0]
    assert not Paper.objects.exclude(earned=None).exists()
    assert "typed and not yet saved: 2" in pile.open().text

    grid = pile.open("grid/")
    assert "Sheets to save: 2" in grid.post(grid.path).text
    assert "not yet saved" not in pile.save().text
    assert Paper.objects.get(code=first.digits).earned == 5
    assert Paper.objects.get(code=last.digits).texts == {"1": "12 N*m"}


def test_a_draft_is_its_typists_own_and_a_row_that_is_left_out_stays_a_draft(cast, pile):
    spare = pile.sheets[2]
    assert "will be left out" in pile.type(spare, "12 N*m", holder="Nobody Known").text
    pile.save()
    assert pile.open("grid/").fields[f"{spare.digits}-1"] == "12 N*m"
    assert cast.assistant.open(f"{pile.path}grid/").fields[f"{spare.digits}-1"] == ""


def test_searching_for_a_code_saves_the_page_first(cast, pile):
    saras, karims, _spare = pile.sheets
    grid = pile.open("grid/")
    grid.post(grid.path, **{f"{saras.digits}-2": "3 kW"}, code=karims.code)
    assert f"{saras.digits}-2" not in grid.fields
    assert send(cast.instructor, grid.path, to=grid.path).fields[f"{saras.digits}-2"] == "3 kW"
