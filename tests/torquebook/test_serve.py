import re
import sqlite3
import stat
import subprocess
import urllib.error
from contextlib import closing

import pytest

from tests.server import COMMAND, environment, fetch, free_port, serving


def refusal(data, port):
    result = subprocess.run(
        [*COMMAND, "serve", "--port", str(port)], env=environment(data), capture_output=True, text=True, timeout=120
    )
    assert (result.returncode, result.stderr.count("\n")) == (1, 1), result.stderr
    return result.stderr


def test_a_port_in_use_gets_one_line(site, tmp_path):
    assert "is in use" in refusal(tmp_path, site.rpartition(":")[2])


def test_an_unwritable_data_folder_gets_one_line(tmp_path):
    (tmp_path / "file").touch()
    assert "Cannot write to the data folder" in refusal(tmp_path / "file" / "data", free_port())


def test_a_damaged_database_gets_one_line_and_is_left_alone(tmp_path):
    (tmp_path / "torquebook.sqlite3").write_text("not a database" * 100)
    assert "Cannot use the database" in refusal(tmp_path, free_port())
    assert (tmp_path / "torquebook.sqlite3").read_text() == "not a database" * 100


def test_a_second_start_keeps_the_secret_and_changes_no_row(site, data_folder):
    def state():
        with closing(sqlite3.connect(data_folder / "torquebook.sqlite3")) as database:
            # Each start without an administrator prints a new one-time link.
            rows = [row for row in database.iterdump() if "courses_signincode" not in row]
            return (data_folder / "secret-key").read_text(), rows

    before = state()
    with serving(data_folder):
        assert state() == before
    assert len(before[0]) >= 50
    assert stat.S_IMODE((data_folder / "secret-key").stat().st_mode) == 0o600


def test_debugging_is_off_and_foreign_hosts_are_refused(site):
    with pytest.raises(urllib.error.HTTPError) as missing:
        fetch(f"{site}/en/no-such/")
    assert "There is no such page" in missing.value.read().decode()
    with pytest.raises(urllib.error.HTTPError) as foreign:
        fetch(f"{site}/en/", Host="other.example")
    assert foreign.value.code == 400


def test_static_files_are_compressed_and_cached_for_good(site):
    stylesheet = re.search(r'href="(/static/[^"]+\.css)"', fetch(f"{site}/en/").read().decode())[1]
    headers = fetch(site + stylesheet, **{"Accept-Encoding": "gzip"}).headers
    assert headers["Content-Encoding"] == "gzip"
    assert "immutable" in headers["Cache-Control"]
