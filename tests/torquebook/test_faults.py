"""Real servers, on the database that the suite is run with. They start together on an empty one."""

import http.client
import json
import os
import re
import resource
import secrets
import signal
import sys
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest

from tests.server import Server, fetch
from tests.torquebook.sites import PASSWORD, POSTGRESQL, Browser, Site, administer, until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="It finds the server's processes in /proc.")

STUDENTS = ["sara", "karim", "oleh"]
SET_UP = f"""
from benchmarks.classroom import new_course, new_homework, submit_all
from courses.domain import assignments
from courses.models import Course, User
from courses.domain.builtin import publish_builtin
from tests.samples import BRAKE
submit_all(new_homework(new_course(1000)), [1, 0.3, 0.1, 0.02])
course = Course.objects.create(name="Machine elements", language="en", time_zone="UTC")
for name in {STUDENTS}:
    course.members.create(user=User.objects.create_user(name, password="{PASSWORD}"), name=name)
homework = course.assignments.create(kind="homework", title="Brakes", is_published=True)
assignments.add_questions(homework, [publish_builtin(BRAKE)], 10, None)
print(homework.pk)
"""
# A tolerance of 3% raises every student's mark, by the last of their four tries.
REGRADE = """
from courses.models import AssignedExercise
from courses.domain import regrades
from grading.exercise.amending import amended
assigned_exercise = AssignedExercise.objects.get(assignment__course__name="Benchmark")
old, course = assigned_exercise.version, assigned_exercise.assignment.course
text = amended(old.definition, old.text, {}, {"T": "3%", "P": "3%"})
version = old.exercise.versions.create(number=2, text=text, course=course)
regrades.begin(assigned_exercise, version, course.members.earliest("pk").user, spares_told=True)
"""


class Classroom(Site):
    def __init__(self, folder, servers):
        super().__init__(folder)
        self.servers = servers
        self.settings = {
            "DATABASE_URL": self.url or f"sqlite:///{self.data}/torquebook.sqlite3",
            "TORQUEBOOK_SECRET_KEY": "shared by the servers",
        }
        self.server = self.serve(options=["--demo"])
        self.second = Server(folder / "second", options=["--demo"], **self.settings)
        for server in (self.server, self.second):
            servers.callback(server.stop)
        for server in (self.server, self.second):
            server.wait()
        self.homework = int(self.python(SET_UP))

    def restart(self):
        self.server = self.servers.enter_context(self.serve(port=self.server.port))

    def student(self, name):
        cover = f"/en/assignments/{self.homework}/"
        student = Browser(self.server.address).sign_in(name).open(cover).post(f"{cover}start/")
        student.check = re.search(r'action="([^"]+/check/)"', student.html)[1]
        return student

    def submitted(self):
        """How often each torque is stored, with its marking."""
        rows = self.sql(
            "SELECT CAST(answers AS text), courses_marking.id FROM courses_submission LEFT JOIN courses_marking "
            "ON submission_id = courses_submission.id WHERE regrade_id IS NULL"
        )
        assert all(marking for _answers, marking in rows)
        return Counter(json.loads(answers).get("T", {}).get("text") for answers, _marking in rows)


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    with ExitStack() as servers:
        yield Classroom(tmp_path_factory.mktemp("classroom"), servers)


def new_answer():
    return f"{secrets.randbelow(10**12)} N*m"


def family(pid):
    children = (child for task in Path(f"/proc/{pid}/task").glob("*/children") for child in task.read_text().split())
    return [pid, *map(int, children)]


def is_alive(pid):
    with suppress(FileNotFoundError, ProcessLookupError):
        return "State:\tZ" not in Path(f"/proc/{pid}/status").read_text()
    return False


def kill(pids):
    for pid in pids:
        os.kill(pid, signal.SIGKILL)
    until(lambda: not any(map(is_alive, pids)))


class Stream:
    """Each student checks one new answer after another, until the block ends or the server does."""

    def __init__(self, room):
        self.students = [room.student(name) for name in STUDENTS]
        self.acknowledged, self.cut_off, self.stopping = [], {}, threading.Event()

    def __enter__(self):
        self.pool = ThreadPoolExecutor(len(self.students))
        self.runs = [self.pool.submit(self._answer, student) for student in self.students]
        until(lambda: len(self.acknowledged) >= 15 or any(run.done() for run in self.runs))
        return self

    def __exit__(self, *_error):
        self.stopping.set()
        self.pool.shutdown()
        for run in self.runs:
            run.result()

    def _answer(self, student):
        while not self.stopping.is_set():
            text = new_answer()
            try:
                student.post(student.check, **{"answer-T": text})
            except (OSError, http.client.HTTPException):
                self.cut_off[student] = text
                return
            assert student.status == 200
            self.acknowledged.append(text)

    def send_the_rest_again(self):
        for student, text in self.cut_off.items():
            assert student.post(student.check, **{"answer-T": text}).status == 200
        return [*self.acknowledged, *self.cut_off.values()]


def test_servers_that_start_together_set_the_database_up_once(room):
    assert room.sql("SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1") == []
    assert room.value("SELECT count(*) FROM courses_course WHERE is_demo") == 1
    assert room.value("SELECT max(number) FROM courses_exerciseversion WHERE course_id IS NULL") == 1


def test_each_server_has_the_static_files_that_the_other_names(room):
    names = re.findall(r'"(/static/[^"]+\.[0-9a-f]{12}\.\w+)"', room.student("sara").html)
    assert len(names) >= 3
    for name in names:
        assert fetch(room.second.address + name).read() == fetch(room.server.address + name).read()


def test_two_servers_take_one_students_submissions_at_once(room):
    sara, addresses = room.student("sara"), [room.server.address, room.second.address] * 4
    barrier = threading.Barrier(len(addresses))

    def check(address, text):
        barrier.wait(60)
        return sara.request(sara.check, sara.fields | {"answer-T": text}, address)[0]

    sent = []
    with ThreadPoolExecutor(len(addresses)) as pool:
        for texts in [[new_answer()] * 8 for _ in range(3)] + [[new_answer() for _ in addresses]]:
            assert set(pool.map(check, addresses, texts)) == {200}
            sent += texts
    stored = room.submitted()
    assert {stored[text] for text in sent} == {1}


def test_a_backup_taken_during_submissions_is_one_moment(room, tmp_path):
    with Stream(room) as stream:
        before = list(stream.acknowledged)
        room.run("backup", tmp_path / "live")
    copy = Site(tmp_path)
    copy.run("restore", tmp_path / "live")
    stored = Classroom.submitted(copy)
    assert {stored[text] for text in before} == {1}
    assert len(stream.acknowledged) > len(before)


@contextmanager
def locked(room):
    with room.connection() as connection:
        connection.execute("BEGIN" if room.url else "BEGIN IMMEDIATE")
        if room.url:
            connection.execute("LOCK TABLE courses_submission IN EXCLUSIVE MODE")
        yield


@contextmanager
def unreachable(room):
    if not POSTGRESQL:
        pytest.skip("SQLite has no connection to lose.")
    administer(f"ALTER DATABASE {room.name} ALLOW_CONNECTIONS false")
    administer(f"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{room.name}'")
    try:
        yield
    finally:
        administer(f"ALTER DATABASE {room.name} ALLOW_CONNECTIONS true")


@contextmanager
def full(room):
    """The system refuses SQLite's writes. PostgreSQL is made to raise its own error, after the submission's row."""

    def limit_files(size):
        for pid in family(room.server.process.pid):
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    if room.url:
        room.sql("CREATE FUNCTION no_room() RETURNS trigger AS 'BEGIN RAISE disk_full; END' LANGUAGE plpgsql")
        room.sql("CREATE TRIGGER no_room BEFORE INSERT ON courses_marking EXECUTE FUNCTION no_room()")
    else:
        limit_files(0)
    try:
        yield
    finally:
        room.sql("DROP FUNCTION no_room CASCADE") if room.url else limit_files(resource.RLIM_INFINITY)


@pytest.mark.parametrize("fault", [locked, unreachable, full])
def test_an_answer_that_cannot_be_saved_is_handed_back_and_can_be_sent_again(room, fault):
    sara, text = room.student("sara"), new_answer()
    with fault(room):
        sara.post(sara.check, **{"answer-T": text})
    assert sara.status == 503
    assert "Your answer was not saved" in sara.html
    assert f'value="{text}" readonly' in sara.html
    assert room.submitted()[text] == 0
    assert sara.post(re.search(r'action="([^"]+)"', sara.html)[1]).status == 200
    assert room.submitted()[text] == 1


def test_sigterm_stops_every_process_cleanly_and_loses_nothing(room):
    room.second.stop()
    with Stream(room) as stream:
        pids, logged = family(room.server.process.pid), room.server.log.read_text()
        assert room.server.stop() == 0
    until(lambda: not any(map(is_alive, pids)))
    assert "Traceback" not in room.server.log.read_text().removeprefix(logged)
    room.restart()
    sent, stored = stream.send_the_rest_again(), room.submitted()
    assert {stored[text] for text in sent} == {1}


def test_a_kill_amid_submissions_loses_none_and_doubles_none(room):
    room.second.stop()
    with Stream(room) as stream:
        kill(family(room.server.process.pid))
        until(lambda: len(stream.cut_off) == len(STUDENTS))
    room.restart()
    stored = room.submitted()
    assert {stored[text] for text in stream.acknowledged} == {1}
    sent, stored = stream.send_the_rest_again(), room.submitted()
    assert {stored[text] for text in sent} == {1}


def test_a_regrade_carries_on_after_a_kill(room):
    def state():
        return room.sql("SELECT state, done FROM courses_regrade")[0]

    def raised():
        works = "courses_work JOIN courses_regradechange ON work_id = courses_work.id"
        return room.value(f'SELECT count(*) FROM {works} WHERE score = "after" AND "after" > "before"')

    room.second.stop()
    room.python(REGRADE)
    until(lambda: state()[1] > 0)
    kill(family(room.server.process.pid))
    assert state()[0] == "marking"
    room.restart()
    until(lambda: state()[0] == "ready")
    assert raised() == 0
    # This time only the background process dies, and the server has to replace it.
    (worker,) = (
        pid for pid in family(room.server.process.pid) if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes()
    )
    room.sql("UPDATE courses_regrade SET state = 'applying'")
    kill([worker])
    until(lambda: state()[0] == "applied")
    counts = "SELECT count(*), count(DISTINCT submission_id) FROM courses_marking WHERE regrade_id IS NOT NULL"
    assert room.sql(counts) == [(4000, 4000)]
    assert raised() == 1000


def test_killing_only_the_first_process_leaves_no_worker_holding_the_port(room):
    room.student("sara")
    pids = family(room.server.process.pid)
    assert len(pids) >= 3
    kill(pids[:1])
    until(lambda: not any(map(is_alive, pids)))
