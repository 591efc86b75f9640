"""DATABASE_URL: malformed, and through PgBouncer."""

import os
import shutil
import socket
import subprocess
from urllib.parse import unquote, urlsplit

import pytest

from tests.server import fetch, free_port
from tests.torquebook.sites import KEPT, POSTGRESQL, Browser, Site, until
from torquebook.console import Failure
from torquebook.database_settings import database_settings

PGBOUNCER = shutil.which("pgbouncer")
WAIT = "from django.db import connection; print(connection.cursor().execute('SHOW lock_timeout').fetchone()[0])"


@pytest.mark.parametrize(
    "url",
    [
        "hush",
        "me:hush@localhost/book",
        "hush://me@localhost/book",
        "mysql://me:hush@localhost/book",
        "postgresql:/me:hush@localhost/book",
        "postgresql://me:hush@localhost",
        "postgresql://me:hush@localhost:port/book",
        "postgresql://me:hush@[::1/book",
        "postgresql://me:hush/book",
        *(f"postgresql://me:{start}{sign}hush@localhost/book" for start in ("hush", "12") for sign in "/#?"),
        "postgresql://me:12/hush?hush@localhost/book",
        "sqlite://book.sqlite3",
        "sqlite://",
    ],
)
def test_a_malformed_address_is_refused_without_being_quoted(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(Failure) as refusal:
        database_settings()
    assert "hush" not in f"{refusal.value} {refusal.value.params} {refusal.value.__context__}"


@pytest.mark.parametrize(
    ("url", "name", "password"),
    [
        (" postgres://me:a%2Fb%40c@localhost:6432/book?sslmode=require\n", "book", "a/b@c"),
        ("postgresql:///book?host=/run/postgresql", "book", ""),
        ("sqlite:////srv/book.sqlite3", "/srv/book.sqlite3", ""),
    ],
)
def test_a_sound_address_is_read(monkeypatch, url, name, password):
    monkeypatch.setenv("DATABASE_URL", url)
    database = database_settings()
    assert (database["NAME"], database["PASSWORD"]) == (name, password)


@pytest.mark.parametrize("command", ["serve", "migrate", "check", "shell", "backup", "restore", "mark", "roster"])
def test_every_command_says_so_in_one_line_of_the_operators_language(tmp_path, command):
    file = tmp_path / "list.csv"
    file.write_text("Name,ID\nAnn Lee,007")
    arguments = {
        "serve": ["--port", free_port()],
        "backup": [tmp_path / "new.backup"],
        "restore": [KEPT / "0.1.0.backup"],
        "mark": [file],
        "roster": [file, "--course", "1"],
    }.get(command, [])
    settings = {"DATABASE_URL": "postgresql://me:hush/hush@localhost/book", "LC_ALL": "uk_UA.UTF-8"}
    said = Site(tmp_path, on_postgresql=False).run(command, *arguments, status=1, **settings)
    (line,) = (line for line in said.splitlines() if "Ann Lee" not in line)
    assert line.startswith("torquebook: Не вдається прочитати налаштування DATABASE_URL.")
    assert "hush" not in line


@pytest.fixture
def pooled(tmp_path):
    """A site behind PgBouncer, with its default settings."""
    if not (POSTGRESQL and PGBOUNCER):
        pytest.skip("It needs PgBouncer and scripts/with-postgresql.")
    site = Site(tmp_path)
    port = free_port()
    real = urlsplit(site.url)
    host = unquote(real.netloc.rpartition("@")[2].partition(":")[0])
    (tmp_path / "pgbouncer.ini").write_text(
        f"[databases]\n* = host={host} port={real.port or 5432} user={real.username}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
    )
    # It refuses to run as root.
    user = ["--user", "postgres"] if os.getuid() == 0 else []
    with subprocess.Popen([PGBOUNCER, "--quiet", *user, tmp_path / "pgbouncer.ini"]) as pooler:
        try:
            until(lambda: is_listening(port))
            site.settings["DATABASE_URL"] = f"postgresql://{real.username}@127.0.0.1:{port}/{site.name}"
            yield site
        finally:
            pooler.terminate()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_a_site_is_restored_served_and_backed_up_through_pgbouncer(pooled):
    pooled.run("restore", KEPT / "0.1.0.backup")
    assert pooled.python(WAIT) == "20s"
    with pooled.serve() as server:
        assert fetch(f"{server.address}/health").read() == b"ok\n"
        assert "Олег Бондар" in Browser(server.address).sign_in("iryna").open("/en/courses/1/gradebook/").html
        until(lambda: list((pooled.data / "backups").glob("*-daily.backup")))


@pytest.mark.skipif(not POSTGRESQL, reason="It needs scripts/with-postgresql.")
def test_the_address_may_set_another_wait_for_locks(tmp_path):
    site = Site(tmp_path)
    site.settings["DATABASE_URL"] += "?options=-c%20lock_timeout%3D7s"
    assert site.python(WAIT) == "7s"
