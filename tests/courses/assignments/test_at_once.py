"""Against the real server, whose workers really run side by side."""

import re
import sqlite3
import subprocess
import threading
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlencode

from tests.courses.cast import FormFields
from tests.server import COMMAND, environment, serving

THREADS = 8
SET_UP = """
from courses.models import Course, User
from courses.domain import assignments
from courses.domain.builtin import publish_builtin
from tests.samples import BRAKE
course = Course.objects.create(name="Machine elements", language="en", time_zone="UTC")
course.members.create(user=User.objects.create_user("sara", password="a long phrase"), name="Sara")
homework = course.assignments.create(pk=1, kind="homework", title="Brakes", is_published=True, tries=5)
assignments.add_questions(homework, [publish_builtin(BRAKE)], 10, None)
"""


def test_the_same_check_from_several_threads_at_once_uses_one_try(tmp_path):
    data, barrier = tmp_path / "data", threading.Barrier(THREADS)
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())

    def visit(path, fields=None):
        with browser.open(site + path, fields and urlencode(fields).encode(), timeout=60) as response:
            return response.read().decode()

    def all_at_once(path, fields):
        def press(_thread):
            barrier.wait(60)
            return visit(path, fields)

        with ThreadPoolExecutor(THREADS) as pool:
            return list(pool.map(press, range(THREADS)))

    with serving(data) as site:
        subprocess.run([*COMMAND, "shell", "-c", SET_UP], env=environment(data), check=True, timeout=120)
        visit(
            "/en/sign-in/", FormFields(visit("/en/sign-in/")).values | {"username": "sara", "password": "a long phrase"}
        )
        pages = all_at_once("/en/assignments/1/start/", FormFields(visit("/en/assignments/1/")).values)
        assert len({FormFields(page).values["attempt"] for page in pages}) == 1
        check = re.search(r'action="([^"]+/check/)"', pages[0])[1]
        for left in (4, 3, 2):
            pages = all_at_once(check, FormFields(pages[0]).values | {"answer-T": f"{left} N*m"})
            assert all(f"Tries left: {left}" in page for page in pages)

    with closing(sqlite3.connect(data / "torquebook.sqlite3")) as database:
        assert database.execute("select kind from courses_submission").fetchall() == [("try",)] * 3
