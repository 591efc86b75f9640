import random
import zipfile
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from courses.domain import exercise_uploads
from courses.domain.authoring import bundles
from courses.models import ExerciseDraft, Image
from grading import ExerciseError
from grading.exercise.builtin import builtin_files
from tests.courses.authoring.desk import address, picture, save, stored, upload, write
from tests.samples import BRAKE, edited

RUSSIAN = edited(("title: Disc brake", "title: Дисковый тормоз"))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def accept(page):
    return page.post(page.path)


def test_a_zip_carries_exercises_and_pictures_to_another_instructor(cast):
    first, second = write(cast.instructor), write(cast.instructor, edited(("id: disc-brake", "id: drum")))
    save(cast.instructor.open(address(first, "picture")), upload=SimpleUploadedFile("a.png", picture()))
    slugs = [draft.exercise.slug for draft in (first, second)]
    content = cast.instructor.client.get("/en/authoring/download/", {"exercise": slugs}).content
    name = stored(first)["image"]
    Image.objects.all().delete()

    page = upload(cast.other_instructor, content, "exercises.zip")
    assert (page.text.count(".yaml New"), ExerciseDraft.objects.count(), Image.objects.count()) == (2, 2, 0)
    preview = page.another_tab()
    accept(page)
    assert "too old" in accept(preview).text
    theirs = ExerciseDraft.objects.filter(exercise__author=cast.other_instructor.user)
    assert {draft.exercise.current.text for draft in theirs} == {first.text, second.text}
    assert {draft.exercise.sharing for draft in theirs} == {"private"}
    assert Image.objects.get().name == name


def test_the_preview_shows_what_would_be_replaced_and_a_later_edit_is_not(cast):
    draft = write(cast.instructor)
    assert "Unchanged" in upload(cast.instructor, BRAKE.encode()).text
    page = upload(cast.instructor, RUSSIAN.encode())
    assert all(words in page.text for words in ("unpublished changes", "− title: Disc", "+ title: Дисковый"))
    save(cast.assistant.open(address(draft)), title="Amir's")
    assert "edited after the preview" in accept(page).text
    assert ExerciseDraft.objects.get().title == "Amir's"
    accept(upload(cast.instructor, RUSSIAN.encode()))
    assert ExerciseDraft.objects.get().exercise.current.text == RUSSIAN


def test_a_preview_is_only_its_uploaders(cast):
    assert "too old" in cast.other_instructor.post(upload(cast.instructor, BRAKE.encode()).path).text


def test_an_assistants_upload_is_never_published(cast):
    page = upload(cast.assistant, BRAKE.encode())
    page.post(page.path, publish="on")
    assert ExerciseDraft.objects.get().exercise.current is None


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
def test_a_file_from_a_windows_editor_is_read_rightly(encoding):
    (packed,) = bundles.unpack("brake.yaml.txt", (RUSSIAN.replace("\n", "\r\n") + "\x1a").encode(encoding))
    assert packed.text == RUSSIAN


def test_each_bad_file_of_a_zip_has_its_cause_and_line_and_the_rest_come_in(cast):
    files = {
        "good.yaml": BRAKE,
        "again.YML": BRAKE,
        "legacy.yaml": RUSSIAN.encode("cp1251"),
        "tab.yaml": edited(("  W:", "\tW:")),
        "space.yaml": edited(("id: ", "id:\xa0")),
        "comma.yaml": edited(("step: 0.1", "step: 0,1")),
        "bare.yaml": edited(("id: disc-brake", "id: bare\nimage: gone.png")),
        "__MACOSX/._good.yaml": b"\0\5\26\7",
    }
    text = upload(cast.instructor, zipped(files), "all.zip").text
    assert "Line 22: The file is not in UTF-8" in text
    assert "Line 7: This line is indented with a tab" in text
    assert "Line 7: A comma separates items here" in text
    assert "Line 2: A tab or a no-break space follows the colon" in text
    assert "disc-brake is defined twice" in text
    assert "no picture named gone.png" in text
    accept(cast.instructor)
    assert (ExerciseDraft.objects.count(), ExerciseDraft.objects.exclude(exercise__current=None).count()) == (5, 1)


@pytest.mark.django_db
@pytest.mark.parametrize(("named", "packed"), [("Fig.PNG", b"fig.png"), ("Вал.png", "вал.png".encode("cp866"))])
def test_a_picture_is_found_as_windows_finds_it(named, packed):
    files = {"set\\a.yaml": f"{BRAKE}image: figures\\{named}\n", "set\\figures\\XXX.png": picture()}
    (file,) = bundles.unpack("a.zip", zipped(files).replace(b"XXX.png", packed))
    assert file.text.endswith(f"image: {file.image.name}\n")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: bytes(20 * 2**20 + 1), "at most 20 MB"),
        (lambda: zipped({"a.yaml": BRAKE, "b.png": bytes(40 * 2**20)}), "40 MB unpacked"),
        (lambda: zipped({f"{number}.txt": "" for number in range(501)}), "500 files"),
        (lambda: zipped({f"{number}.yaml": "" for number in range(61)}), "60 exercises"),
        (lambda: zipped({f"{number}.yaml": "#" * 190_000 for number in range(11)}), "2 MB of text"),
        (lambda: zipped({"inner.zip": zipped({"a.yaml": BRAKE})}), "no .yaml file"),
        (lambda: zipped({"a.yaml": BRAKE}, zipfile.ZIP_BZIP2), "unusual way"),
        (lambda: zipped({"a.yaml": BRAKE})[:-30], "damaged"),
    ],
)
def test_an_upload_beyond_a_limit_is_refused_before_any_exercise_is_read(content, words):
    with pytest.raises(ExerciseError, match=words):
        bundles.unpack("a.zip", content())


def test_a_zip_damaged_anywhere_is_read_or_refused():
    whole, chance, refused = zipped({"a.yaml": "id: a"}), random.Random(1), 0
    for at in range(2, len(whole)):
        try:
            list(bundles.unpack("a.zip", whole[:at] + bytes([chance.randrange(256)]) + whole[at + 1 :]))
        except ExerciseError:
            refused += 1
    assert refused > 20


def test_files_that_there_is_no_time_to_check_are_left_out(cast, monkeypatch):
    monkeypatch.setattr(exercise_uploads, "MAX_SECONDS", 0)
    page = upload(cast.instructor, zipped({"a.yaml": BRAKE, "b.yaml": "id: b"}), "a.zip")
    assert "Upload them separately" in page.text
    accept(page)
    assert ExerciseDraft.objects.get().file_id == "disc-brake"


@pytest.mark.django_db
def test_downloads_with_one_id_do_not_overwrite_each_other():
    _name, content = bundles.pack(["id: a-2", "id: a", "id: a", "id: ../a"])
    assert zipfile.ZipFile(BytesIO(content)).namelist() == ["a-2.yaml", "a.yaml", "a-3.yaml", "a-4.yaml"]


def test_the_whole_catalogue_fits_one_upload():
    assert bundles.unpack("all.zip", zipped({path.name: path.read_bytes() for path in builtin_files().values()}))
