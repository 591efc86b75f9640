import struct
import subprocess
import sys
import zlib
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from courses.domain.authoring.images import clean_image
from grading import ExerciseError
from tests.courses.authoring.desk import address, picture, save, stored
from tests.samples import ROOT
from tests.server import environment

pytestmark = pytest.mark.django_db

PEAK_MEMORY = """
import re, sys, django
django.setup()
from django.db import connection
from courses.domain.authoring.images import Image, clean_image
with connection.schema_editor() as editor:
    editor.create_model(Image)
def peak():
    return int(re.search(r"VmHWM:\\s+(\\d+)", open("/proc/self/status").read())[1]) // 1024
before = peak()
clean_image(sys.stdin.buffer.read())
print(peak() - before)
"""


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
        (lambda: picture(size=(1, 70_000)), "too much memory"),
        (lambda: picture("JPEG", (5100, 5000), "CMYK", 0, progressive=True), "too much memory"),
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


@pytest.mark.parametrize(("kind", "mode"), [("PNG", "1"), ("PNG", "P"), ("PNG", "RGB"), ("JPEG", "L"), ("JPEG", "RGB")])
def test_a_scanned_page_keeps_its_shape_and_has_no_seams(kind, mode):
    page = Image.new("1", (2481, 3507), 1)  # A4 at 300 dots to the inch.
    page.paste(0, (0, 0, 1240, 3507))
    file = BytesIO()
    page.convert(mode).save(file, kind)
    result = pixels(file.getvalue()).convert("L")
    assert result.size == (849, 1200)
    assert result.crop((0, 0, 400, 1200)).getextrema() == (0, 0)
    assert result.crop((450, 0, 849, 1200)).getextrema() == (255, 255)


def test_a_png_keeps_its_transparent_colour_and_its_orientation():
    turned = Image.Exif()
    turned[0x0112] = 6
    result = pixels(picture(mode="P", colour=0, transparency=0, exif=turned))
    assert (result.size, result.getpixel((0, 0)), dict(result.getexif())) == ((30, 40), (255, 255, 255), {})


@pytest.mark.skipif(sys.platform != "linux", reason="It reads the peak from /proc.")
def test_the_largest_png_takes_little_more_memory_than_its_pixels(tmp_path):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    packer = zlib.compressobj()
    rows = b"".join(packer.compress(bytes(1 + 7000 * 3)) for _row in range(7000)) + packer.flush()
    texts = b"".join(chunk(b"zTXt", b"%d\0\0" % key + zlib.compress(bytes(1_000_000))) for key in range(60))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", 7000, 7000, 8, 2, 0, 0, 0))
    content = b"\x89PNG\r\n\x1a\n" + header + texts + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
    variables = environment(tmp_path, DJANGO_SETTINGS_MODULE="torquebook.settings")
    megabytes = subprocess.check_output([sys.executable, "-c", PEAK_MEMORY], input=content, env=variables, cwd=ROOT)
    # 49 million pixels of four bytes are 187 MB.
    assert int(megabytes) < 250
