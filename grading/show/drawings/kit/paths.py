"""Shapes as SVG path data. Add two together to paint them as one."""

import math
from dataclasses import dataclass
from functools import lru_cache

from .geometry import Point, between, heading, polar


@lru_cache(maxsize=20_000)
def _tenths(count: int) -> str:
    """A drawing has hundreds of numbers, and looking one up is quicker than writing it."""
    return f"{count / 10:g}"


def number(value: float) -> str:
    return _tenths(round(value * 10))


def pairs(*points: Point) -> str:
    return " ".join([f"{number(x)} {number(y)}" for x, y in points])


def line(*points: Point) -> str:
    return f"M{pairs(*points)}"


def polygon(*points: Point) -> str:
    return f"{line(*points)}Z"


def box(left: float, top: float, right: float, bottom: float) -> str:
    return f"M{pairs((left, top))}H{number(right)}V{number(bottom)}H{number(left)}Z"


def arc_to(end: Point, radius: float, *, clockwise: bool, large: bool = False) -> str:
    """Continues a path."""
    return f"A{pairs((radius, radius))} 0 {large:d} {clockwise:d} {pairs(end)}"


def arc(centre: Point, radius: float, start: float, end: float) -> str:
    sweep = arc_to(polar(centre, radius, end), radius, clockwise=end < start, large=abs(end - start) > 180)
    return line(polar(centre, radius, start)) + sweep


def circle(centre: Point, radius: float) -> str:
    # Relative arcs from a rounded radius, or rounding would leave the halves unequal.
    radius = round(radius, 1)
    half = f"a{pairs((radius, radius))} 0 0 0 "
    return f"{line(polar(centre, radius, 180))}{half}{number(2 * radius)} 0{half}{number(-2 * radius)} 0Z"


def break_to(start: Point, end: Point) -> str:
    """Continues a path from `start` with the freehand line of a part that is broken off."""
    length = math.dist(start, end)
    steps = 2 * max(1, round(length / 70))
    bulge = polar(between(start, end, 0.5 / steps), min(6, length / 4), heading(start, end) + 90)
    crossings = [between(start, end, step / steps) for step in range(1, steps + 1)]
    return f"Q{pairs(bulge, crossings[0])}T{pairs(*crossings[1:])}"


@dataclass(frozen=True)
class Axis:
    """A horizontal axis of rotation. Its methods take (distance along it, radius) and give both halves."""

    x: float
    y: float
    scale: float = 1

    def at(self, x: float, radius: float) -> Point:
        """A positive radius is above the axis."""
        return self.x + x * self.scale, self.y - radius * self.scale

    def turned(self, *profile: Point) -> str:
        return "".join(polygon(*(self.at(x, side * radius) for x, radius in profile)) for side in (1, -1))

    def ring(self, left: float, right: float, inner: float, outer: float) -> str:
        return "".join(box(*self.at(left, side * outer), *self.at(right, side * inner)) for side in (1, -1))

    def cylinder(self, left: float, right: float, radius: float) -> str:
        return box(*self.at(left, radius), *self.at(right, -radius))

    def rims(self, *corners: Point) -> str:
        """The circular edges behind the cutting plane, which a section shows as straight lines."""
        return "".join(line(self.at(x, radius), self.at(x, -radius)) for x, radius in corners)

    def rulings(self, left: float, right: float, radius: float) -> str:
        """Lines along the axis, such as the roots of splines or of a thread."""
        return "".join(line(self.at(left, side * radius), self.at(right, side * radius)) for side in (1, -1))
