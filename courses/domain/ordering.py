"""Names in the order of their alphabets. Code points would put Є before А, and پ after ی."""

from collections.abc import Iterable

from courses.engine.text import fold
from courses.models import Member

_ALPHABETS = ("абвгґдеєжзиіїйклмнопрстуфхцчшщъыьэюя", "ابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهی")
_RANKS = {ord(letter): 0xE000 + rank for rank, letter in enumerate("".join(_ALPHABETS))}


def by_name(members: Iterable[Member]) -> list[Member]:
    return sorted(members, key=lambda member: (fold(member.name).translate(_RANKS), member.pk))
