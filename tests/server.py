"""Runs the real command, as an operator would."""

import os
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import closing, contextmanager
from functools import cache
from pathlib import Path

from tests.samples import ROOT

COMMAND = [sys.executable, str(ROOT / "manage.py")]


def environment(data, **settings):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("TORQUEBOOK_", "DJANGO_"))}
    kept.pop("DATABASE_URL", None)
    kept.pop("PYTHONDONTWRITEBYTECODE", None)
    return kept | {"TORQUEBOOK_DATA": str(data), "LC_ALL": "C.UTF-8"} | settings


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def fetch(url, **headers):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    return opener.open(urllib.request.Request(url, headers=headers), timeout=60)


class Server:
    """Launched at once, so that several can start together. Entering waits until it answers."""

    def __init__(self, data, command=COMMAND, options=(), port=None, **settings):
        self.port = port or free_port()
        self.address, self.log = f"http://127.0.0.1:{self.port}", data.parent / f"{self.port}.log"
        arguments = [*command, "serve", "--port", str(self.port), *options]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                arguments, env=environment(data, **settings), cwd=data.parent, stdout=log, stderr=log
            )

    def __enter__(self):
        return self.wait()

    def __exit__(self, *_error):
        self.stop()

    def wait(self):
        for _ in range(900):
            if self.process.poll() is not None:
                break
            try:
                socket.create_connection(("127.0.0.1", self.port), 1).close()
                return self
            except OSError:
                time.sleep(0.2)
        self.stop()
        raise AssertionError(f"The server did not start:\n{self.log.read_text(encoding='utf-8')}")

    def stop(self):
        self.process.terminate()
        return self.process.wait(30)


@cache
def _loaded_database():
    """Saves each server from loading the catalogue. The tests of faults and of the wheel start from nothing."""
    with tempfile.TemporaryDirectory() as folder:
        load = "from courses.domain.builtin import load_builtin_exercises as load; load()"
        for arguments in (["migrate"], ["shell", "-c", load]):
            subprocess.run([*COMMAND, *arguments], env=environment(folder), check=True, capture_output=True)
        with closing(sqlite3.connect(Path(folder, "torquebook.sqlite3"))) as database:
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        return Path(folder, "torquebook.sqlite3").read_bytes()


@contextmanager
def serving(data, command=COMMAND, options=(), **settings):
    if command is COMMAND and not data.exists():
        data.mkdir(mode=0o700)
        (data / "torquebook.sqlite3").write_bytes(_loaded_database())
    with Server(data, command, options, **settings) as server:
        yield server.address


def printed(data, address):
    """What the server at this address has printed."""
    return (data.parent / f"{address.rpartition(':')[2]}.log").read_text(encoding="utf-8")
