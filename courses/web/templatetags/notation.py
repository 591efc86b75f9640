from datetime import UTC, datetime, tzinfo
from functools import lru_cache

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.timezone import get_current_timezone

from courses.codes import shown_code
from courses.engine.display import Notation
from courses.engine.text import in_language
from courses.web.times import written_date, written_time

register = template.Library()
register.filter("code", shown_code)


@register.filter
def digits(value: object, notation: Notation) -> str:
    return notation.prose(str(value))


@register.filter
def number(value: float, notation: Notation) -> str:
    """To two decimals at most."""
    return notation.number(f"{round(value + 1e-9, 2) + 0.0:.2f}".rstrip("0").rstrip("."))


@register.filter
def of(share: float, points: float) -> float:
    return share * points


@register.filter
def percent(share: float, notation: Notation) -> str:
    return notation.prose(f"{share:.0%}")


@register.filter
def when(moment: datetime, notation: Notation) -> SafeString:
    written = _written(moment.astimezone(UTC).replace(second=0, microsecond=0), notation, get_current_timezone())
    return format_html('<time datetime="{}">{}</time>', moment.isoformat(timespec="seconds"), written)


@lru_cache(maxsize=1024)
def _written(moment: datetime, notation: Notation, _zone: tzinfo) -> SafeString:
    return format_html(
        '{}{}<bdi dir="ltr" class="ltr quantity">{}</bdi>',
        written_date(moment, notation),
        notation.language.list_separator,
        written_time(moment, notation),
    )


@register.filter
def local(texts: dict[str, str], notation: Notation) -> str:
    """The reader's entry among texts by language."""
    return notation.prose(in_language(texts, notation.language.code))
