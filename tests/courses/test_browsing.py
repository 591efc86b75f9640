import pytest
from django.test import Client

from courses.domain.builtin import publish_builtin
from courses.domain.search import matching
from grading.exercise.builtin import builtin_files
from grading.languages import get_language
from tests.samples import LANGUAGES


@pytest.fixture
def cone(db):
    return publish_builtin(builtin_files()["cone-power"].read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("header", "path"), [("fa-IR,fa;q=0.9", "/fa/"), ("de,uk;q=0.8", "/uk/"), ("ar-SY", "/ar/"), ("ja", "/en/")]
)
def test_the_language_follows_the_browser_at_first(header, path):
    assert Client().get("/", headers={"accept-language": header})["Location"] == path


def test_a_chosen_language_is_remembered(student):
    student.open("/ru/")
    assert student.client.get("/", headers={"accept-language": "fa"})["Location"] == "/ru/"


@pytest.mark.parametrize("page", ["", "progress/", "sources/", "exercises/disc-brake/solution/", "no-such-page/"])
def test_every_page_links_to_itself_in_every_language(student, page):
    html = student.open(f"/ar/{page}").html
    assert '<html lang="ar" dir="rtl"' in html
    assert all(f'href="/{language}/{page}"' in html for language in LANGUAGES)


def test_an_arabic_reader_chooses_the_digits_and_only_for_arabic(student, cone):
    page = "exercises/cone-power/example/"
    assert "300 مم" in student.open(f"/ar/{page}").text
    student.open("/ar/?digits=arabic")
    assert "٣٠٠ مم" in student.open(f"/ar/{page}").text
    assert "300 mm" in student.open(f"/en/{page}").text


def test_the_home_page_lists_exercises_under_their_topic_in_the_readers_language(student, cone):
    text = student.open("/uk/").text
    assert text.rindex("Фрикційні муфти") < text.rindex("Потужність конусної муфти")


@pytest.mark.parametrize(
    ("language", "query"),
    [
        ("en", "CONES torque"),
        ("uk", "конусна муфта"),
        ("ru", "трение"),
        ("fa", "كلاچ مخروطي"),
        ("ar", "القابض المخروطي"),
    ],
)
def test_search_forgives_case_endings_and_keyboards(cone, brake, language, query):
    assert matching([cone], query, get_language(language)) == [cone]
    assert matching([cone], f"{query} zzzz", get_language(language)) == []


@pytest.mark.parametrize(
    ("query", "titles"),
    [
        ("q=brake", ["Disc brake"]),
        ("source=clutch-chapter", ["Power of a cone clutch"]),
        ("topic=friction-clutches&difficulty=2", ["Disc brake", "Power of a cone clutch"]),
        ("difficulty=3", []),
        ("topic=power-screws", []),
        ("q=%00", []),
    ],
)
def test_filters_narrow_the_list(student, cone, query, titles):
    text = student.open(f"/en/?{query}").text
    assert [title for title in ("Disc brake", "Power of a cone clutch") if title in text] == titles
    assert ("No exercise matches" in text) == (not titles)


def test_progress_starts_empty_and_says_what_to_do(student):
    assert "Nothing here yet" in student.open("/en/progress/").text
    assert "Start here Disc brake" in student.text


def test_progress_shows_a_part_score_then_mastery_and_the_next_exercise(student, classmate, cone):
    answers = student.open().work_out()
    student.press("check", T=answers["T"])
    assert "Best so far: 50%" in student.open("/en/progress/").text
    assert "Carry on with Disc brake" in student.text
    student.open().press("check", **answers).press("reveal")
    assert "Mastered: 1 of 2" in student.open("/en/progress/").text
    assert "Next exercise Power of a cone clutch" in student.text
    assert "Mastered: 0 of 2" in classmate.open("/en/progress/").text


def test_copying_the_solution_or_the_example_masters_nothing(student):
    answers = student.open().work_out()
    student.press("reveal").open().press("check", **answers)
    student.open("/en/exercises/disc-brake/example/").press("check", T="300 N*m", P="47.1 kW")
    assert "Mastered: 0 of 1" in student.open("/en/progress/").text
    assert "Best so far: 100%" in student.text
