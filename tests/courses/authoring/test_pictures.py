from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from courses.domain.authoring.images import clean_image
from grading import ExerciseError
from tests.courses.authoring.desk import address, picture, save, stored

pytestmark = pytest.mark.django_db


def pixels(content):
    return Image.open(BytesIO(clean_image(content).content))


def test_a_drawing_is_chosen_and_its_marks_are_bound(cast, draft):
    page = save(cast.instructor.open(address(draft, "picture")), drawing="friction-ring")
    assert stored(draft)["drawing"]["bind"]["r_o"] == "r_o"
    save(page, **{"bind-r_o": "r_i"})
    assert stored(draft)["drawing"]["bind"]["r_o"] == "r_i"
    save(page, drawing="")
    assert "drawing" not in stored(draft)


def test_an_upload_is_served_as_its_pixels_only(cast, draft):
    upload = SimpleUploadedFile("a.html", picture("JPEG", comment="<script>") + b"<script>", "text/html")
    page = save(cast.instructor.open(address(draft, "picture")), upload=upload)
    path = f"/en/images/{stored(draft)['image']}"
    assert f'<img src="{path}"' in page.html
    response = cast.visitor.client.get(path)
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == ("image/jpeg", "nosniff")
    assert b"<script>" not in response.content


def test_a_refused_upload_loses_nothing_else(cast, draft):
    page = save(cast.instructor.open(address(draft, "picture")), drawing="friction-ring")
    save(page, upload=SimpleUploadedFile("a.png", b"<svg onload='x()'/>"), description="A ring")
    assert "not a PNG or JPEG" in page.text
    assert (stored(draft)["text"]["en"]["drawing"], stored(draft)["drawing"]["name"]) == ("A ring", "friction-ring")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: picture("GIF"), "not a PNG"),
        (lambda: picture()[:60], "damaged"),
        (lambda: picture(size=(8000, 6300), mode="1", colour=0), "50 megapixels"),
        (lambda: picture() + bytes(10 * 2**20), "10 MB"),
    ],
)
def test_what_is_no_sound_picture_of_a_fair_size_is_refused(content, words):
    with pytest.raises(ExerciseError, match=words):
        clean_image(content())


def test_a_photograph_is_turned_upright_and_made_small():
    turned = Image.Exif()
    turned[0x0112] = 6
    assert pixels(picture("JPEG", (3000, 1500), exif=turned)).size == (600, 1200)


def test_transparency_becomes_white_and_a_scanners_grey_stays_grey():
    assert pixels(picture(mode="RGBA", colour=(0, 0, 0, 0))).getpixel((0, 0)) == (255, 255, 255)
    assert pixels(picture(mode="I;16", colour=100 * 257)).getpixel((0, 0)) == (100, 100, 100)
