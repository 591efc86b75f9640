"""Uploaded pictures. Only their pixels are kept."""

import hashlib
from io import BytesIO

from PIL import Image as Pillow
from PIL import ImageOps

from courses.engine.exercises import ExerciseError
from courses.engine.text import gettext_noop as _
from courses.models import Image

MAX_BYTES = 10 * 2**20
MAX_PIXELS = 50_000_000
_LONGEST_SIDE = 1200
_LARGEST_PNG = 300_000


def clean_image(content: bytes) -> Image:
    """Unsaved. Small enough for a poor line, upright, and on white so that it reads in dark mode."""
    if len(content) > MAX_BYTES:
        raise ExerciseError(_("A picture is at most 10 MB and 50 megapixels."))
    for known in Image.objects.filter(name__in=[_name(content, "png"), _name(content, "jpg")]):
        return known
    try:
        opened = Pillow.open(BytesIO(content), formats=["PNG", "JPEG"])
        if opened.width * opened.height > MAX_PIXELS:
            raise Pillow.DecompressionBombError
        opened.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
        picture = ImageOps.exif_transpose(opened)
        if picture.mode == "I;16":  # A scanner's 16-bit grey, which would otherwise be clipped to white.
            picture = picture.point(lambda level: level / 257)
        picture = picture.convert("RGBA")
    except Pillow.DecompressionBombError:
        raise ExerciseError(_("A picture is at most 10 MB and 50 megapixels.")) from None
    except Exception:  # Damaged files fail inside the library in many ways.
        raise ExerciseError(_("This is not a PNG or JPEG picture, or it is damaged.")) from None
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    flat = Pillow.new("RGB", picture.size, "white")
    flat.paste(picture, mask=picture)
    written, extension = BytesIO(), "png"
    flat.save(written, "PNG")
    if opened.format != "PNG" or written.tell() > _LARGEST_PNG:
        written, extension = BytesIO(), "jpg"
        flat.save(written, "JPEG", quality=85)
    return Image(name=_name(written.getvalue(), extension), content=written.getvalue())


def store(image: Image) -> None:
    Image.objects.bulk_create([image], ignore_conflicts=True)


def _name(content: bytes, extension: str) -> str:
    return f"{hashlib.sha256(content).hexdigest()[:32]}.{extension}"
