"""Forces, torques and rotations, in the page's accent colour. Those without a role are always drawn."""

import math
from collections.abc import Sequence

from .geometry import Point, heading, polar
from .lettering import Spot, label
from .paths import line, pairs
from .sheet import Sheet

_HEAD = 11


def arrowhead(tip: Point, direction: float, length: float, half_width: float) -> str:
    x, y = polar(tip, -length, direction)
    dx, dy = polar((0, 0), half_width, direction + 90)
    corners = pairs(tip, (x + dx, y + dy), (x - dx, y - dy))
    return f'<polygon points="{corners}" fill="currentColor" stroke="none"/>'


def arrow(sheet: Sheet, *points: Point) -> None:
    """An arrow through the points, with its head at the last."""
    tip = points[-1]
    stem = [point for point in points if math.dist(point, tip) > _HEAD] or [points[0]]
    direction = heading(stem[-1], tip)
    path = line(*stem, polar(tip, 1 - _HEAD, direction))
    _accented(sheet, f'<path d="{path}" stroke-width="2"/>{arrowhead(tip, direction, _HEAD, 4)}')


def force(sheet: Sheet, role: str, tail: Point, tip: Point, spot: Spot) -> None:
    if role in sheet.labels:
        arrow(sheet, tail, tip)
        label(sheet, role, spot, accent=True)


def pressure(sheet: Sheet, role: str, tips: Sequence[Point], direction: float, spot: Spot) -> None:
    """A row of light arrows that end on a surface."""
    if role not in sheet.labels:
        return
    tails = [polar(tip, -24, direction) for tip in tips]
    stems = "".join(line(tail, polar(tip, -6, direction)) for tail, tip in zip(tails, tips, strict=True))
    heads = "".join(arrowhead(tip, direction, 7, 2.6) for tip in tips)
    _accented(sheet, f'<path d="{stems}{line(tails[0], tails[-1])}" stroke-width="1"/>{heads}')
    label(sheet, role, spot, accent=True)


def curved_arrow(sheet: Sheet, centre: Point, radius: float, start: float, end: float) -> None:
    """A rotation in the plane of the page."""
    arrow(sheet, *(polar(centre, radius, start + (end - start) * step / 20) for step in range(21)))


def torque(sheet: Sheet, role: str, centre: Point, radius: float, start: float, end: float, spot: Spot) -> None:
    """A torque or a speed in the plane of the page."""
    if role in sheet.labels:
        curved_arrow(sheet, centre, radius, start, end)
        label(sheet, role, spot, accent=True)


def shaft_torque(sheet: Sheet, centre: Point, radius: float, spots: dict[str, Spot]) -> None:
    """One arrow round a horizontal shaft for all the roles in `spots`, such as a torque and a speed."""
    if spots.keys().isdisjoint(sheet.labels):
        return
    rim = (polar((0, 0), radius, turn) for turn in range(145, -81, -9))
    arrow(sheet, *((centre[0] + 0.36 * x, centre[1] + y) for x, y in rim))
    for role, spot in spots.items():
        label(sheet, role, spot, accent=True)


def _accented(sheet: Sheet, content: str) -> None:
    sheet.add(f'<g class="accent" stroke="currentColor">{content}</g>')
