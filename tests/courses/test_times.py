from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from courses.web.times import time_zones, written_date, written_time
from grading.languages import languages
from grading.show.notation import notation_for


def written(write, utc, zone, language="en"):
    local = datetime.fromisoformat(f"{utc}Z").astimezone(ZoneInfo(zone))
    return write(local, notation_for(language, languages()[language].digits[0].name))


@pytest.mark.parametrize(
    ("utc", "zone", "expected"),
    [
        ("2026-03-02T09:05", "UTC", "09:05 UTC"),
        # Europe changes at 01:00 UTC on the last Sundays of March and October.
        ("2026-03-29T00:59", "Europe/Berlin", "01:59 UTC+1"),
        ("2026-03-29T01:00", "Europe/Berlin", "03:00 UTC+2"),
        ("2025-10-26T00:30", "Europe/Kyiv", "03:30 UTC+3"),
        ("2025-10-26T01:30", "Europe/Kyiv", "03:30 UTC+2"),
        # Iran has kept no summer time since 2022.
        ("2022-07-01T12:00", "Asia/Tehran", "16:30 UTC+4:30"),
        ("2026-07-01T12:00", "Asia/Tehran", "15:30 UTC+3:30"),
        ("2026-01-15T12:00", "America/St_Johns", "08:30 UTC−3:30"),
        ("2026-01-15T12:00", "Asia/Vladivostok", "22:00 UTC+10"),
    ],
)
def test_a_time_carries_the_offset_in_force_at_that_moment(utc, zone, expected):
    assert written(written_time, utc, zone) == expected


def test_the_date_is_the_readers_own():
    assert written(written_date, "2026-03-02T22:30", "Europe/Kyiv") == "Tue 3 Mar 2026"


@pytest.mark.parametrize(
    ("utc", "expected"),
    [
        ("2024-03-20T12:00", "چهارشنبه ۱ فروردین ۱۴۰۳ (۲۰ "),
        # 1403 was a leap year, and midnight in Tehran is 20:30 UTC.
        ("2025-03-20T20:29", "پنجشنبه ۳۰ اسفند ۱۴۰۳ (۲۰ "),
        ("2025-03-20T20:30", "جمعه ۱ فروردین ۱۴۰۴ (۲۱ "),
        ("2025-09-23T12:00", "سه\u200cشنبه ۱ مهر ۱۴۰۴ (۲۳ "),
        ("2026-02-11T12:00", "چهارشنبه ۲۲ بهمن ۱۴۰۴ (۱۱ "),
    ],
)
def test_persian_has_the_solar_hijri_date_before_the_gregorian(utc, expected):
    assert written(written_date, utc, "Asia/Tehran", "fa").startswith(expected)


def test_the_zones_offered_include_our_readers_and_no_technical_ones():
    assert {"UTC", "Europe/Kyiv", "Asia/Tehran", "Africa/Cairo"} <= set(time_zones())
    assert not {"localtime", "Etc/GMT+3"} & set(time_zones())
