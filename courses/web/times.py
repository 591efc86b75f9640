"""A local moment as one reader writes it: always with its offset, and in their calendar."""

from datetime import datetime
from functools import cache
from zoneinfo import available_timezones

import jdatetime
from babel import Locale
from babel.dates import format_date, get_timezone_gmt

from courses.engine.display import Notation

_CONTINENTS = ("Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")


def written_date(local: datetime, notation: Notation) -> str:
    day = local.date()
    language = notation.language
    written = format_date(day, "d MMM y", locale=language.code)
    if language.calendar == "solar-hijri":
        solar = jdatetime.date.fromgregorian(date=day)
        written = f"{solar.day} {solar.j_months_fa[solar.month - 1]} {solar.year} ({written})"
    weekday = Locale.parse(language.code).days["format"]["abbreviated"][day.weekday()]
    return notation.digit_glyphs(f"{weekday} {written}")


def written_time(local: datetime, notation: Notation) -> str:
    offset = get_timezone_gmt(local, locale="en").removeprefix("GMT").removesuffix(":00").replace("-", "−")
    hours = offset[0] + offset[1:].removeprefix("0")
    return notation.digit_glyphs(f"{local:%H:%M} UTC{'' if hours == '+0' else hours}")


@cache
def time_zones() -> list[str]:
    return ["UTC", *sorted(name for name in available_timezones() if name.partition("/")[0] in _CONTINENTS)]
