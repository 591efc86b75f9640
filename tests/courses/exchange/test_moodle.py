from io import BytesIO

import pytest
from PIL import Image

from courses.domain.authoring import exercise_drafts, images
from courses.domain.builtin import publish_builtin
from grading.exercise.builtin import builtin_files
from tests.courses.authoring.desk import write
from tests.grading.show.moodle_reader import Quiz, visible
from tests.samples import edited


def address(exercise, language="en"):
    return f"/{language}/authoring/exercises/{exercise.slug}/moodle/"


def download(person, exercise, **choices):
    return person.open(address(exercise)).post(address(exercise), **{"language": "en", "variants": "2"} | choices)


def quiz(page):
    return Quiz(page.response.content.decode())


def test_the_page_says_what_will_not_be_carried(cast):
    assert "earlier wrong answer. This affects: “Power absorbed”." in cast.assistant.open(address(cast.exercise)).text
    assert "Це стосується: «Power absorbed»." in cast.assistant.open(address(cast.exercise, "uk")).text


def test_staff_download_the_variants_that_they_ask_for(cast):
    page = download(cast.assistant, cast.exercise, variants="۳", first="9")
    assert page.response["Content-Disposition"] == 'attachment; filename="disc-brake-en-moodle.xml"'
    assert [each.name for each in quiz(page).questions] == [f"Disc brake · Variant {n}" for n in ("09", "10", "11")]


def test_the_file_is_in_the_chosen_language_and_not_the_pages(cast):
    exercise = publish_builtin(builtin_files()["cone-power"].read_text(encoding="utf-8"))
    assert "Розв’язання" in quiz(download(cast.instructor, exercise, language="uk")).questions[0].part(
        "generalfeedback"
    )


def test_an_uploaded_picture_travels_in_every_question(cast):
    Image.new("RGB", (8, 8), "red").save(file := BytesIO(), "PNG")
    images.store(picture := images.clean_image(file.getvalue()))
    exercise = write(cast.instructor, edited(("text:", f"image: {picture.name}\ntext:")), published=True).exercise
    files = [each.files("questiontext") for each in quiz(download(cast.instructor, exercise)).questions]
    assert files == [{"figure-1.png": picture.content}] * 2


def test_the_published_version_is_exported_and_not_the_draft(cast):
    draft = write(cast.instructor, published=True)
    exercise_drafts.save(draft, edited(("Radii", "Unfinished")), cast.instructor.user)
    assert visible(quiz(download(cast.instructor, draft.exercise)).questions[0].text).startswith("Radii")


def test_students_and_strangers_to_a_private_exercise_get_no_keys(cast):
    private = write(cast.instructor, published=True).exercise
    for person, exercise in ((cast.student, cast.exercise), (cast.other_instructor, private)):
        assert download(person, exercise, first="1").response.status_code == 404
    assert cast.visitor.open(address(cast.exercise)).path == "/en/sign-in/"


@pytest.mark.parametrize(
    "choices", [{"variants": "0"}, {"variants": "101"}, {"variants": "2.5"}, {"first": "1e30"}, {"language": "xx"}]
)
def test_a_bad_choice_is_explained_on_the_page(cast, choices):
    page = download(cast.instructor, cast.exercise, **choices)
    assert "Content-Disposition" not in page.response
    assert f'id="id_{next(iter(choices))}_error"' in page.html


def test_asking_for_more_variants_than_there_are_says_how_many_there_are(cast):
    exercise = publish_builtin(builtin_files()["clutch-types"].read_text(encoding="utf-8"))
    assert cast.instructor.open(address(exercise)).fields["variants"] == "1"
    assert "Found: 1." in download(cast.instructor, exercise, variants="5").text


def test_an_exercise_that_cannot_be_dealt_gives_its_reason(cast):
    exercise = publish_builtin(edited(("id: disc-brake", "id: never"), ("r_i <= 0.8*r_o", "r_i > 9*r_o")))
    assert "No variant was found" in download(cast.instructor, exercise).text
