"""An author's slow pages leave the students' thread before they do anything."""

import pytest

from courses.models import ExerciseDraft
from courses.web.lanes import LANE_HEADER, LANE_KEY
from tests.courses.authoring.desk import address, form_of

ON_THE_STUDENTS_THREAD = {LANE_KEY: "students"}


def test_health_reports_files_and_analyses_are_long_work(cast, draft):
    paths = [address(draft, tab) for tab in ("edit", "picture", "translation", "source", "versions", "moodle")]
    paths += [f"/en/authoring/{page}/" for page in ("exercises/disc-brake", "download", "upload", "upload/token")]
    paths += [f"/en/assignments/{cast.assign().pk}/insights/"]
    for path in paths:
        assert cast.instructor.client.get(path, **ON_THE_STUDENTS_THREAD).get(LANE_HEADER) == "long", path


@pytest.mark.parametrize(("lane", "title"), [("students", "Disc brake"), ("long", "Winch")])
def test_the_editor_saves_only_in_its_own_lane(form, lane, title):
    form.client.post(form.path, form_of(form, {"title": "Winch"}), **{LANE_KEY: lane})
    assert ExerciseDraft.objects.get().title == title
