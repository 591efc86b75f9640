import pytest

from courses.domain import assignments, builtin, regrades
from courses.domain.authoring.differences import differences
from courses.models import Attempt, Exercise, ExerciseDraft, Regrade
from tests.courses.authoring.desk import address, autosave, row, save, stored, write
from tests.samples import BRAKE, edited

CONFLICT = "saved elsewhere while you were editing"


@pytest.fixture
def overtaken(cast, draft, form):
    """The form, after the assistant has saved another title."""
    save(cast.assistant.open(address(draft)), title="Amir's brake")
    return form


def title(exercise_draft):
    return stored(exercise_draft)["text"]["en"]["title"]


def test_a_page_saves_itself_again_and_again_even_when_a_reply_is_lost(form, draft):
    assert [autosave(form, title=text).status_code for text in ("Disc", "Disc brakes")] == [200, 200]
    assert title(draft) == "Disc brakes"


def test_the_second_of_two_editors_is_told_and_keeps_what_they_typed(overtaken, draft):
    response = autosave(overtaken, title="Mine")
    assert (response.status_code, CONFLICT in response.json()["notice"]) == (409, True)
    for action in ("", "publish", ""):
        assert CONFLICT in save(overtaken, title="Mine", action=action).text
    assert (overtaken.fields["title"], title(draft)) == ("Mine", "Amir's brake")
    assert not draft.exercise.versions.exists()
    save(overtaken, action="overwrite")
    assert title(draft) == "Mine"


def test_a_conflict_can_end_in_two_exercises_that_an_upload_tells_apart(overtaken):
    save(overtaken, title="Mine", action="copy")
    assert dict(ExerciseDraft.objects.values_list("title", "file_id")) == {
        "Amir's brake": "disc-brake",
        "Mine": "disc-brake-2",
    }


def test_leaving_an_untouched_page_is_no_conflict_and_undoes_nothing(overtaken, draft):
    assert save(overtaken, to=address(draft, "source")).path == address(draft, "source")
    assert title(draft) == "Amir's brake"


def test_the_history_shows_differences_and_leads_back(cast, draft, form, bilingual):
    save(form, action="publish")
    save(form.open(address(draft)), action="publish")
    save(form.open(address(draft)), action="publish", title="Wheel brake")
    assert all(words in form.text for words in ("Version 2", "− title: Disc brake", "+ title: Wheel brake"))
    assert "Version 3" not in form.text

    back, stale = f"{form.path}{draft.exercise.versions.earliest('pk').pk}/restore/", form.another_tab()
    save(cast.assistant.open(address(draft)), title="Amir's brake")
    assert "has changed since this page" in stale.post(back).text
    stale.post(back)
    draft.refresh_from_db()
    assert draft.text == bilingual
    assert Exercise.objects.get(pk=draft.pk).titles["en"] == "Wheel brake"


def test_a_difference_far_down_a_long_file_is_shown():
    lines = "".join(f"# {number}\n" for number in range(3000))
    assert differences(lines + "a: 1", lines + "a: 2")[-2:] == [("−", "a: 1"), ("+", "a: 2")]


def test_attempts_keep_their_version_and_a_correction_leads_to_the_regrade_preview(cast):
    exercise_draft = write(cast.instructor, edited(("n*mu*W", "3*n*mu*W")), published=True)
    cast.exercise = exercise_draft.exercise
    begun, unopened, first = cast.assign(), cast.assign(), cast.exercise.current
    assert cast.student.start(begun).press("check", **cast.student.work_out()).verdicts[0] == "incorrect"

    page = cast.instructor.open(address(exercise_draft))
    save(page, action="publish", **row("step-0", formula="n mu W (r_o + r_i)/2"))
    assert Attempt.objects.get().version == begun.assigned_exercises.get().version == first
    assert unopened.assigned_exercises.get().version != first

    link = f"/en/corrections/{begun.assigned_exercises.get().pk}/newest/"
    assert link in page.html
    page.post(link)
    for _ in range(2):
        regrades.advance(Regrade.objects.get())
    change = Regrade.objects.get(state=Regrade.State.READY).changes.get()
    assert change.after > change.before
    assert Attempt.objects.get().version == first


def test_publishing_leaves_other_instructors_assignments_alone(cast):
    exercise_draft = write(cast.instructor, published=True)
    theirs = cast.other_course.assignments.create(kind="exam", title="Final")
    assignments.add_questions(theirs, [exercise_draft.exercise], 10, None)
    save(cast.instructor.open(address(exercise_draft)), action="publish", title="Wheel brake")
    assert theirs.assigned_exercises.get().version.text == BRAKE


def test_an_upgrade_changes_neither_a_copy_nor_a_courses_wording(cast, monkeypatch, tmp_path):
    cast.instructor.open("/en/authoring/exercises/disc-brake/").post("/en/authoring/exercises/disc-brake/")
    copy, same_id = ExerciseDraft.objects.get(), write(cast.instructor, published=True)
    assigned_exercise = cast.assign().assigned_exercises.get()
    save(cast.instructor.open(f"/en/corrections/{assigned_exercise.pk}/wording/"), **{"text-title": "Our brake"})

    (tmp_path / "new.yaml").write_text(edited(("title: Disc brake", "title: Upgraded")), encoding="utf-8")
    monkeypatch.setattr(builtin, "builtin_files", lambda: {"disc-brake": tmp_path / "new.yaml"})
    builtin.load_builtin_exercises()
    assert Exercise.objects.get(slug="disc-brake").titles == {"en": "Upgraded"}
    assert title(copy) == title(same_id) == Exercise.objects.get(pk=same_id.pk).titles["en"] == "Disc brake"
    assert "Our brake" in cast.student.start(assigned_exercise.assignment).text


def test_a_courses_corrections_go_with_a_newer_version_unless_it_changed_that_text(cast):
    assigned_exercise = cast.assign().assigned_exercises.get()
    ours = {"text-title": "Our brake", "text-labels.T": "Our torque"}
    save(cast.instructor.open(f"/en/corrections/{assigned_exercise.pk}/wording/"), **ours)
    cast.exercise = builtin.publish_builtin(edited(("Braking torque", "Torque on the hub"), ("n*mu*W", "1.1*n*mu*W")))
    cast.instructor.post(f"/en/corrections/{assigned_exercise.pk}/newest/")
    text = Regrade.objects.get().version.text
    assert all(words in text for words in ("Our brake", "Torque on the hub", "1.1*n*mu*W"))
    assert cast.assign().assigned_exercises.get().version == Regrade.objects.get().version
