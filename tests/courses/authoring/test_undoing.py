"""Whatever takes an author's work away says how much, and can be undone."""

import re

import pytest

from courses.models import ExerciseDraft, Role
from tests.courses.authoring.desk import address, autosave, save, stored, upload, write
from tests.courses.cast import Person
from tests.samples import BRAKE, edited

LIBRARY = "/en/authoring/"


def title(draft):
    return stored(draft)["text"]["en"]["title"]


def buttons_to_bring_back(page):
    return re.findall(r'action="([^"]+/replaced/[^"]+)"', page.html)


def bring_back(person, draft):
    """Presses the button of the text that was replaced last."""
    page = person.open(address(draft, "versions"))
    return page.post(buttons_to_bring_back(page)[0])


def delete(person, draft):
    return person.open(address(draft, "versions")).post(address(draft, "delete"))


def test_a_deleted_draft_is_named_and_can_be_restored_from_the_library(cast):
    draft = write(cast.instructor, "id: winch\ntext:\n  en: {title: Winch}\n")
    page = delete(cast.instructor, draft)
    assert "Draft deleted: “Winch”. Lines: 3." in page.text
    assert address(draft) not in page.html

    page.post(re.search(r'form="restoring" formaction="([^"]+)"', page.html)[1])
    assert "Draft restored: “Winch”." in page.text
    assert "Deleted drafts" not in page.text
    assert page.open(address(draft)).fields["title"] == "Winch"


def test_a_deleted_draft_is_on_no_other_page(cast):
    draft = write(cast.instructor, edited(("Disc brake", "Winch")))
    delete(cast.instructor, draft)
    assert "Winch" not in cast.assistant.open(LIBRARY).text
    for tab in ("edit", "picture", "translation", "source", "versions"):
        assert cast.instructor.client.get(address(draft, tab)).status_code == 404
    assert cast.instructor.client.post(address(draft, "share"), {"sharing": "public"}).status_code == 404
    assert "Tick at least one" in cast.instructor.open(f"{LIBRARY}download/?exercise={draft.exercise.slug}").text
    assert "brake.yaml New" in upload(cast.instructor, BRAKE.encode()).text


def test_what_an_open_page_holds_is_saved_once_its_draft_is_restored(cast, draft, form):
    delete(form.another_tab(), draft)
    assert autosave(form, title="Winch").status_code == 404
    cast.instructor.client.post(address(draft, "restore"))
    assert autosave(form, title="Winch").status_code == 200
    assert title(draft) == "Winch"


def test_only_its_author_deletes_or_restores_a_draft(cast, draft):
    colleague = Person("nadia", cast.course, Role.INSTRUCTOR)
    assert colleague.client.post(address(draft, "delete")).status_code == 404
    delete(cast.instructor, draft)
    assert "Deleted drafts" not in colleague.open(LIBRARY).text
    assert colleague.client.post(address(draft, "restore")).status_code == 404


def test_an_assistant_is_offered_no_button_that_would_refuse_them(cast):
    draft = write(cast.assistant)
    assert address(draft, "delete") not in cast.assistant.open(address(draft, "versions")).html


def test_a_published_exercise_cannot_be_deleted(cast):
    draft = write(cast.instructor, published=True)
    assert "cannot be deleted" in delete(cast.instructor, draft).text
    assert address(draft) in cast.instructor.open(LIBRARY).html


def test_going_back_to_a_version_keeps_the_unpublished_text(cast):
    draft = write(cast.instructor, published=True)
    page = save(cast.instructor.open(address(draft, "source")), source=edited(("Disc brake", "Winch")))
    page.open(address(draft, "versions"))
    assert "Lines replaced: 1." in page.post(f"{page.path}{draft.exercise.current_id}/restore/").text
    assert title(draft) == "Disc brake"
    assert "− title: Disc brake+ title: Winch" in page.open(address(draft, "versions")).text

    assert "Lines replaced" not in bring_back(page, draft).text  # A version holds what it replaced.
    assert title(draft) == "Winch"
    assert buttons_to_bring_back(page.open(address(draft, "versions"))) == []


def test_an_upload_keeps_the_draft_that_it_replaces(cast):
    draft = write(cast.instructor)
    page = upload(cast.instructor, edited(("Disc brake", "Winch"), ("Braking torque", "Torque")).encode())
    page.post(page.path)
    assert "Added: 0. Changed: 1." in page.text
    assert "Lines replaced: 2." in page.text
    bring_back(page, draft)
    assert ExerciseDraft.objects.get().text == BRAKE


@pytest.fixture
def overwritten(cast, draft, form):
    save(cast.assistant.open(address(draft)), title="Amir's brake")
    return save(save(form, title="Mine"), action="overwrite")


def test_a_save_that_was_overwritten_can_be_brought_back_by_whoever_lost_it(cast, draft, overwritten):
    assert "Lines replaced: 1." in overwritten.text
    assert "Replaced by: Iryna" in cast.assistant.open(address(draft, "versions")).text
    bring_back(cast.assistant, draft)
    assert title(draft) == "Amir's brake"


def test_bringing_a_text_back_can_itself_be_undone_and_lists_no_text_twice(cast, draft, overwritten):
    for expected in ("Amir's brake", "Mine", "Amir's brake"):
        bring_back(cast.instructor, draft)
        assert title(draft) == expected
        assert len(buttons_to_bring_back(cast.instructor.open(address(draft, "versions")))) == 1


def test_a_page_from_before_a_later_save_brings_nothing_back(cast, draft, overwritten):
    stale = cast.assistant.open(address(draft, "versions"))
    save(overwritten, title="Later")
    assert "has changed since this page" in stale.post(buttons_to_bring_back(stale)[0]).text
    assert title(draft) == "Later"


def test_a_replaced_text_cannot_be_read_through_another_exercise(cast, draft, overwritten):
    theirs = write(cast.other_instructor)
    path = address(theirs, f"replaced/{draft.replaced.get().pk}/restore")
    assert cast.other_instructor.client.post(path, {"revision": 1}).status_code == 404


def test_a_removed_translation_can_be_brought_back(cast, draft, bilingual):
    page = save(cast.instructor.open(f"{address(draft, 'translation')}?into=uk"), action="drop")
    assert "Translation removed: Українська. Texts: 7." in page.text
    assert list(stored(draft)["text"]) == ["en"]
    bring_back(page, draft)
    assert ExerciseDraft.objects.get().text == bilingual


def test_removing_a_translation_does_not_overwrite_a_colleagues_save(cast, draft):
    page = cast.instructor.open(f"{address(draft, 'translation')}?into=uk")
    save(cast.assistant.open(address(draft)), title="Amir's brake")
    assert "saved elsewhere" in save(page, action="drop").text
    assert (title(draft), list(stored(draft)["text"])) == ("Amir's brake", ["en", "uk"])
