import subprocess
import sys

from tests.samples import ROOT
from tests.server import environment

WITH_THE_EXTRA = """
from torquebook.commands.database import open_database
with open_database():
    from courses.lti.models import Platform
    from courses.models import Course, User
    course = Course.objects.create(name="Machine elements", language="en", time_zone="UTC")
    platform = Platform.objects.create(name="Campus")
    identity = platform.identities.create(subject="lina", user=User.objects.create(username="lina"))
    link = platform.connections.create(course=course).links.create(assignment=course.assignments.create())
    link.scores.create(identity=identity)
"""

WITHOUT_IT = """
import re, sys
sys.modules.update(dict.fromkeys(["lti_tool", "pylti1p3", "jwt", "jwcrypto", "cryptography", "requests"]))
from torquebook.commands.database import open_database
with open_database():
    from django.test import Client
    from courses.domain import jobs
    from courses.models import Assignment, User
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create(username="root", is_superuser=True))
    pages = [client.get(path) for path in ("/en/administration/", "/en/courses/1/", "/lti/keys/")]
    is_mentioned = any(re.search(r"\\b(LTI|LMS)\\b", page.text) for page in pages[:2])
    print([page.status_code for page in pages], is_mentioned)
    print(User.objects.filter(username="lina").delete()[0], Assignment.objects.all().delete()[0])
    print(jobs.run_due_work())
"""

WITH_IT_AGAIN = """
from torquebook.commands.database import open_database
with open_database():
    from courses.domain import jobs
    print([jobs.run_due_work() for turn in range(3)][-1])
"""


def test_a_database_goes_on_working_when_the_extra_is_removed_and_when_it_comes_back(tmp_path):
    def run(program):
        variables = environment(tmp_path) | {"DJANGO_SETTINGS_MODULE": "torquebook.settings"}
        done = subprocess.run([sys.executable, "-c", program], env=variables, cwd=ROOT, capture_output=True, text=True)
        assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
        return done.stdout.splitlines()

    run(WITH_THE_EXTRA)
    assert run(WITHOUT_IT) == ["[200, 200, 404] False", "1 1", "False"]
    assert run(WITH_IT_AGAIN) == ["False"]
