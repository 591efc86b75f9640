"""Labels: an italic symbol, an upright subscript and a value that reads left to right in any script."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Literal

from .geometry import Point, polar
from .paths import number, pairs
from .sheet import FONT_SIZE, Label, Sheet

Anchor = Literal["start", "middle", "end"]

_SUBSCRIPT_SIZE = 12
_SUBSCRIPT_DROP = 4
_LINE_HEIGHT = 18
_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
# Advances in em, rounded up from Noto Sans; any other character counts as a digit or a capital.
_ADVANCES = dict.fromkeys(" \u00a0\u202f.,·٫٬/°²³fijlrt", 0.36) | dict.fromkeys("mwMWмжшщюМ", 0.94)
_ARABIC_WORDS = re.compile(r"[\u0621-\u065f\u066e-\u06d3]+(?:[ /.·\u200c]+[\u0621-\u065f\u066e-\u06d3]+)*")


@dataclass(frozen=True)
class Spot:
    """Where a label goes: a point on its baseline. A stacked label has its value on a second line, below."""

    x: float
    y: float
    anchor: Anchor = "middle"
    stacked: bool = False
    turn: float = 0


def label(sheet: Sheet, role: str, spot: Spot, *, accent: bool = False, symbol_only: bool = False) -> None:
    if role not in sheet.labels:
        return
    text = sheet.labels[role]
    if symbol_only:
        text = Label(text.symbol, text.subscript, "")
    if spot.stacked and text.value:
        _write(sheet, spot, 0, text, " =", accent)
        _write(sheet, spot, _LINE_HEIGHT, Label("", "", ""), text.value, accent)
    else:
        _write(sheet, spot, 0, text, _equation(text), accent)


def letter(sheet: Sheet, symbol: str, spot: Spot) -> None:
    """A reference letter for a point or a detail."""
    _write(sheet, spot, 0, Label(symbol, "", ""), "", accent=False)


def width(text: Label) -> float:
    """An estimate on the wide side, since the server cannot measure the reader's fonts."""
    return _width(text, _equation(text))


def _equation(text: Label) -> str:
    return f" = {text.value}" if text.value else ""


def _width(name: Label, tail: str) -> float:
    return _ems(name.symbol + tail) * FONT_SIZE + _ems(name.subscript) * _SUBSCRIPT_SIZE


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    visible = (character for character in text if unicodedata.category(character) != "Cf")
    return sum(_ADVANCES.get(character, 0.76 if character.isupper() else 0.6) for character in visible)


def _write(sheet: Sheet, spot: Spot, drop: float, name: Label, tail: str, accent: bool) -> None:
    content = f'<tspan class="symbol" font-style="italic">{escape(name.symbol)}</tspan>' if name.symbol else ""
    # The override below keeps Arabic-Indic numbers in order; a unit in Arabic letters must be let out of it.
    rest = _ARABIC_WORDS.sub("\u2067\\g<0>\u2069", escape(tail))
    if name.subscript:
        content += f'<tspan dy="{_SUBSCRIPT_DROP}" font-size="{_SUBSCRIPT_SIZE}">{escape(name.subscript)}</tspan>'
        rest = rest and f'<tspan dy="{-_SUBSCRIPT_DROP}">{rest}</tspan>'
    x, y = origin = polar((spot.x, spot.y), drop, spot.turn - 90)
    attributes = f'x="{number(x)}" y="{number(y)}" text-anchor="{spot.anchor}"'
    if spot.turn:
        attributes += f' transform="rotate({number(-spot.turn)} {pairs(origin)})"'
    if accent:
        attributes += ' class="accent"'
    sheet.add(
        f'<text {attributes} fill="currentColor" stroke="none" unicode-bidi="bidi-override">{content}{rest}</text>'
    )
    sheet.keep_in_view(*_corners(origin, spot, _width(name, tail)))


def _corners(origin: Point, spot: Spot, length: float) -> list[Point]:
    before = length * _SHARE_BEFORE_ANCHOR[spot.anchor]
    ends = polar(origin, -before, spot.turn), polar(origin, length - before, spot.turn)
    return [polar(end, rise, spot.turn + 90) for end in ends for rise in (FONT_SIZE - 1, -_SUBSCRIPT_DROP - 3)]
