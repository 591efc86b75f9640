"""The daily backup, and the administrator's page of backups."""

import gzip
import shutil
import stat
from collections import Counter
from datetime import UTC, datetime, timedelta

import pytest

from courses.domain.backups import daily, folder, saving
from courses.web.administration import forms
from courses.web.lanes import LANE_HEADER, LANE_KEY
from tests.courses.accounts.steps import PASSWORD, with_password
from tests.courses.cast import Person

OVERVIEW = "/en/administration/"
PAGE = "/en/administration/backups/"


@pytest.fixture(autouse=True)
def place(settings, tmp_path, time_machine):
    time_machine.move_to(datetime(2030, 1, 14, 9, tzinfo=UTC), tick=False)
    settings.BACKUP_FOLDER = tmp_path / "backups"
    settings.BACKUPS_KEPT = 2
    return settings.BACKUP_FOLDER


@pytest.fixture
def root(db):
    return with_password(Person("root", is_superuser=True))


@pytest.fixture
def after(time_machine):
    def wait(**time):
        time_machine.shift(timedelta(**time))
        daily.back_up_if_due()

    return wait


def names(place):
    return sorted(path.name for path in place.glob("*.backup"))


def download(root, **fields):
    return root.open(PAGE).post(f"{PAGE}download/", **fields).response


def test_a_site_that_nobody_has_used_is_not_backed_up(db, place):
    daily.back_up_if_due()
    assert not place.exists()


def test_one_is_made_each_day_and_the_newest_are_kept_beside_those_of_other_kinds(root, place, after):
    folder.back_up(folder.Kind.BEFORE_UPGRADE)
    (place / "my-own.backup").write_text("not the site's")
    for _half_day in range(7):
        after(hours=12)
    assert names(place) == [
        "my-own.backup",
        "torquebook-20300114T090000Z-before-upgrade.backup",
        "torquebook-20300116T210000Z-daily.backup",
        "torquebook-20300117T210000Z-daily.backup",
    ]
    assert stat.S_IMODE(place.stat().st_mode) == 0o700
    assert stat.S_IMODE((place / names(place)[-1]).stat().st_mode) == 0o600


def test_an_upgrade_that_keeps_failing_pushes_out_no_earlier_backup(root, place):
    place.mkdir()
    (place / "torquebook-20290101T000000Z-before-upgrade.backup").write_text("last year's")
    for _start in range(3):
        folder.back_up(folder.Kind.BEFORE_UPGRADE)
    assert [name[11:15] for name in names(place)] == ["2029", "2030"]


def test_backups_dated_by_a_wrong_clock_neither_stop_nor_push_out_todays(root, place):
    place.mkdir()
    for year in (2098, 2099):
        (place / f"torquebook-{year}0101T000000Z-daily.backup").touch()
    daily.back_up_if_due()
    assert "torquebook-20300114T090000Z-daily.backup" in names(place)


def test_a_failure_is_shown_tried_hourly_and_costs_no_earlier_backup(root, place, after, monkeypatch):
    daily.back_up_if_due()
    tries = Counter()

    def fill_the_disk(file):
        tries["made"] += 1
        file.write(b"half")
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(saving, "save", fill_the_disk)
        after(days=1)
        for _check in range(9):
            after(minutes=10)
    assert tries["made"] == 2
    assert (names(place), list(place.glob(".*"))) == (["torquebook-20300114T090000Z-daily.backup"], [])
    assert all(words in root.open(OVERVIEW).text for words in ("The daily backup failed", "No space left on device"))
    after(minutes=31)
    assert "failed" not in root.open(OVERVIEW).text


def test_a_backup_that_kills_its_process_is_not_begun_again_at_once_and_is_cleared_away(root, place, after):
    daily.back_up_if_due()
    (place / names(place)[0]).rename(place / ".torquebook-killed.part")
    after(minutes=1)
    assert names(place) == []
    after(hours=1)
    assert (len(names(place)), list(place.glob(".*"))) == (1, [])


def test_the_last_of_the_disk_is_left_for_answers(root, place, monkeypatch):
    nearly_full = shutil.disk_usage(place.parent)._replace(free=20 * 2**20)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: nearly_full)
    assert "No backup was made. There is too little free space" in root.post(f"{PAGE}new/").text
    assert names(place) == []


def test_a_folder_that_cannot_be_made_is_reported_in_the_readers_language(root, place):
    place.touch()
    daily.back_up_if_due()
    assert "Не вдалося створити щоденну резервну копію" in root.open("/uk/administration/").text


def test_the_administration_page_says_when_the_last_was_made_and_warns_when_it_is_old(root, time_machine):
    assert "No backup has been made yet" in root.open(OVERVIEW).text
    root.post(f"{PAGE}new/")
    assert '<time datetime="2030-01-14T09:00:00+00:00">' in root.open(OVERVIEW).html
    assert "over two days" not in root.text
    time_machine.shift(timedelta(days=3))
    assert "over two days" in root.open(OVERVIEW).text


def test_the_newest_is_downloaded_with_the_password_only(root, cast, place, after):
    daily.back_up_if_due()
    after(days=1)
    for wrong in ("", "a guess"):
        assert download(root, password=wrong)["Content-Type"].startswith("text/html")
    response = download(root, password=PASSWORD)
    assert response["Content-Disposition"] == 'attachment; filename="torquebook-20300115T090000Z-daily.backup"'
    assert "no-store" in response["Cache-Control"]
    assert response.content == (place / names(place)[-1]).read_bytes()
    assert b"Machine elements" in gzip.decompress(response.content)


@pytest.mark.parametrize("name", ["", "../secret-key", "backups.lock", "torquebook-20200101T000000Z-daily.backup"])
def test_no_other_file_can_be_downloaded(root, place, name):
    daily.back_up_if_due()
    (place.parent / "secret-key").write_text("hush")
    assert "no longer kept" in download(root, password=PASSWORD, backup=name).text


def test_one_too_large_to_hold_in_memory_is_pointed_to(root, place, monkeypatch):
    daily.back_up_if_due()
    monkeypatch.setattr(forms, "LARGEST_DOWNLOAD", 10)
    assert str(place / names(place)[0]) in download(root, password=PASSWORD).text


@pytest.mark.parametrize("action", ["new", "download"])
def test_neither_making_nor_downloading_runs_on_the_students_thread(root, action):
    assert root.client.post(f"{PAGE}{action}/", **{LANE_KEY: "students"})[LANE_HEADER] == "long"
