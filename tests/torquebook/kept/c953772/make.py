"""
Made the other files of this folder, which never change. It runs only on commit c953772:

    cd CHECKOUT_OF_C953772 && TORQUEBOOK_DATA=NEW_FOLDER PYTHONPATH=. python PATH/TO/make.py
"""

import csv
import json
import lzma
import os
import re
from collections import Counter
from datetime import UTC, datetime, timedelta
from html import unescape
from pathlib import Path

import django
import time_machine

HERE = Path(__file__).parent
START = datetime(2026, 3, 2, 9, tzinfo=UTC)
KEY = "the-key-of-the-site-of-c953772"
os.environ |= {"DJANGO_SETTINGS_MODULE": "torquebook.settings", "TORQUEBOOK_HOSTS": "testserver"}
os.environ["TORQUEBOOK_SECRET_KEY"] = KEY
django.setup()


def fill(clock):
    """Return the people who are signed in, and what else a test has to know."""
    from courses.practice.builtin import publish_builtin
    from django.core.files.uploadedfile import SimpleUploadedFile

    from courses.lti.models import Platform
    from courses.models import Member
    from tests.courses.accounts.steps import add_person, browser, sign_up, with_password
    from tests.courses.assignments.day import change_state, extend, hand_in
    from tests.courses.authoring.desk import address, picture, save, write
    from tests.courses.cast import Cast, Person
    from tests.courses.gradebook.marks import set_mark
    from tests.courses.paper.pile import Pile
    from tests.courses.regrading.corrections import ONE_FACE, answer, regrade, run_worker
    from tests.samples import BRAKE

    cast = Cast(publish_builtin(BRAKE))
    teacher, sara, karim = with_password(cast.instructor), with_password(cast.student), cast.classmate
    root = Person("root", is_superuser=True)

    def later(**time):
        clock.shift(timedelta(**time))

    def reword(assignment, title):
        page = teacher.open(f"/en/corrections/{assignment.candidates.get().pk}/wording/")
        save(page, **{"text-title": title})

    due = START + timedelta(hours=1)
    homework = cast.assign(title="Late homework", due_at=due, closes_at=due + timedelta(hours=9), late_penalty=20)
    extend(cast, homework, sara, until="2026-03-02T15:00")
    later(hours=2)
    answer(sara, homework, 1)
    answer(karim, homework, 1)

    exam = cast.assign("exam", title="Online exam")
    answer(sara, exam, 0.5)
    hand_in(sara, exam)
    karim.start(exam).press("leave", **karim.work_out())
    Pile.of(cast, exam)
    later(hours=2)
    run_worker()
    change_state(cast, exam, "release")
    set_mark(cast, sara, exam, "7", reason="A sound method")

    regraded = cast.assign(title="Regraded homework")
    answer(sara, regraded, 0.5)
    Pile.of(cast, regraded)
    later(minutes=5)
    regrade(cast, regraded, ONE_FACE)

    entered = cast.assign("exam", title="Entered sheets")
    pile = Pile.of(cast, entered)
    pile.enter("\n".join([pile.sheets[0].row(), pile.sheets[1].row(0.5)]))

    reworded = cast.assign(title="Reworded sheets", is_published=False)
    Pile.of(cast, reworded)
    later(minutes=5)
    reword(reworded, "Our brake")

    own = write(teacher, BRAKE.replace("Disc brake", "Own brake"))
    save(teacher.open(address(own, "picture")), upload=SimpleUploadedFile("a.png", picture()), description="A disc")
    save(teacher.open(address(own)), action="publish")
    own.exercise.refresh_from_db()
    builtin, cast.exercise = cast.exercise, own.exercise
    waiting = cast.assign("exam", title="Waiting sheets", is_published=False)
    sheet = Pile.of(cast, waiting).sheets[0]
    later(minutes=5)
    text = teacher.open(address(own, "source")).fields["base"].replace("n*mu*W", "1.5*n*mu*W")
    save(teacher, source=text, action="publish")
    assert "1.5*n*mu*W" in waiting.candidates.get().version.text
    save(teacher.open(address(own)), title="Unpublished title")
    cast.exercise = builtin

    unfinished = cast.assign(title="Unfinished homework")
    sara.start(unfinished).press("leave", T="۱۲۳ N*m")
    draft_page = f"/en/assignments/{unfinished.pk}/questions/{unfinished.items.get().pk}/"
    sara.open("/en/exercises/disc-brake/").press("check", **sara.work_out())

    code = add_person(teacher, "Ann Lee")
    newcomer = sign_up(browser())
    join = f"/en/join/?code={cast.course.join_code}"
    newcomer.open(join).post(join, code=cast.course.join_code)
    assert Member.objects.filter(user__username="nadia").exists()

    site = "https://lms.example.edu"
    urls = {"auth_url": f"{site}/auth", "token_url": f"{site}/token", "keys_url": f"{site}/keys"}
    platform = Platform.objects.create(name="Campus", issuer=site, client_id="torquebook", deployments="7", **urls)
    lms_course = platform.connections.create(deployment="7", context="me-101", title="Design I", course=cast.course)
    lms_course.learners.add(platform.identities.create(subject="sara-at-campus", user=sara.user))
    lms_course.links.create(resource="week-1", assignment=homework)

    people = {"iryna": teacher, "sara": sara, "karim": karim, "root": root}
    return people, {"sign_in_code": code, "right_sheet": sheet.row(), "draft_page": draft_page}


def crawl(client):
    """Return the addresses that links lead to and that answer 200, with at most six of one kind."""
    waiting, seen, kinds, answering = ["/en/", "/en/courses/"], set(), Counter(), []
    while waiting:
        path = waiting.pop(0)
        kind = re.sub(r"\d+|\?.+", "#", path)
        if path in seen or kinds[kind] >= (2 if "?" in path else 6):
            continue
        seen.add(path)
        kinds[kind] += 1
        response = client.get(path)
        if response.status_code == 302:
            waiting.append(response["Location"])
        if response.status_code == 200:
            answering.append(path)
            if response["Content-Type"].startswith("text/html"):
                waiting += map(unescape, re.findall(r'(?:href|src)="(/en/[^"#]*)', response.text))
    return sorted(answering)


def main():
    from django.core.management import call_command
    from django.db import connection

    from torquebook.cli import main as torquebook

    call_command("migrate", verbosity=0)
    with time_machine.travel(START) as clock:
        people, expected = fill(clock)
        expected["addresses"] = {name: crawl(person.client) for name, person in people.items()}
        expected["sessions"] = {name: person.client.cookies["sessionid"].value for name, person in people.items()}
        table = people["iryna"].client.get("/en/courses/1/gradebook.csv").getvalue().decode("utf-8-sig")
        expected["gradebook"] = list(csv.DictReader(table.splitlines()))
        with connection.cursor() as cursor:
            expected["works"] = cursor.execute("SELECT id, score, override FROM courses_work ORDER BY id").fetchall()
            cursor.execute("VACUUM")
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        expected |= {"secret_key": KEY, "now": datetime.now(UTC).isoformat()}
        torquebook(["backup", str(HERE / "site.backup")])
    (HERE / "site.sqlite3.xz").write_bytes(lzma.compress(Path(connection.settings_dict["NAME"]).read_bytes()))
    (HERE / "expected.json").write_text(json.dumps(expected, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


main()
