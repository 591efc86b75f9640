from datetime import UTC, datetime, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

from django import template
from django.utils import translation
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from courses.codes import shown_code
from courses.domain.points import rounded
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
    """Return it to two decimals at most."""
    return notation.number(f"{rounded(value):.2f}".rstrip("0").rstrip("."))


@register.filter
def of(share: float, points: float) -> float:
    return share * points


@register.filter
def percent(share: float, notation: Notation) -> str:
    return notation.prose(f"{share:.0%}")


@register.simple_tag(takes_context=True)
def when(context: template.Context, moment: datetime) -> SafeString:
    """Write a moment in the zone of the page's course, with the reader's own time beside it if that differs."""
    notation, me = context["notation"], context.get("me")
    course = me.course if me else context.get("course")
    own_zone = ZoneInfo(context["user"].time_zone) if getattr(context.get("user"), "time_zone", "") else None
    zone = ZoneInfo(course.time_zone) if course else own_zone or UTC
    written = _written(moment.astimezone(UTC).replace(second=0, microsecond=0), notation, zone, own_zone or zone)
    return format_html('<time datetime="{}">{}</time>', moment.isoformat(timespec="seconds"), written)


@lru_cache(maxsize=1024)
def _written(moment: datetime, notation: Notation, zone: tzinfo, own_zone: tzinfo) -> SafeString:
    def date_and_time(local: datetime, *, with_date: bool = True) -> SafeString:
        date = written_date(local, notation) + notation.language.list_separator if with_date else ""
        return format_html('{}<bdi dir="ltr" class="ltr quantity">{}</bdi>', date, written_time(local, notation))

    there, here = moment.astimezone(zone), moment.astimezone(own_zone)
    if here.utcoffset() == there.utcoffset():
        return date_and_time(there)
    with translation.override(notation.language.code):
        own = date_and_time(here, with_date=here.date() != there.date())
        return format_html('{} <span class="faint">({}: {})</span>', date_and_time(there), _("your time"), own)


@register.filter
def local(texts: dict[str, str], notation: Notation) -> str:
    """Return the reader's entry among texts by language."""
    return notation.prose(in_language(texts, notation.language.code))
