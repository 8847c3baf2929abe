"""The parts that a solid section is described with, and the checks that each can pass by itself."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from scienza.arithmetic.values import Value
from scienza.binding.sections.parts import Coordinates, read_point, read_positive
from scienza.errors import ModelError

MOST_CORNERS = 1000  # of all the parts together; a circle counts as four


class SolidPart(NamedTuple):
    """A polygon through its `points`; or, with a `radius`, a circle about its one point."""

    points: tuple[Coordinates, ...]
    radius: Value | None
    hole: bool

    def converted(self, convert: Callable[[Value], Value]) -> "SolidPart":
        points = tuple((convert(x), convert(y)) for x, y in self.points)
        return SolidPart(points, None if self.radius is None else convert(self.radius), self.hole)

    def name(self, place: int) -> str:
        """Parts are numbered from 1, in the order in which they were given."""
        shape = "polygon" if self.radius is None else "circle"
        return f"part {place + 1} (a {shape}, as a hole)" if self.hole else f"part {place + 1} (a {shape})"


def read_polygon(points: Any, hole: object, place: int) -> SolidPart:
    if isinstance(points, str | set | dict) or not isinstance(points, Iterable):
        raise ModelError(
            f"Give a polygon as a list of its corners, as in polygon([(0, 0), (4, 0), (0, 3)]), "
            f"not {points!r}."
        )
    corners = [read_point(p, f"Corner {n} of part {place + 1}") for n, p in enumerate(points, 1)]
    distinct = [p for p, before in zip(corners, corners[-1:] + corners[:-1], strict=True) if p != before]
    if len(distinct) < 3:
        raise ModelError(f"Part {place + 1} is a polygon, and needs three different corners or more.")
    if distinct[0] != corners[0]:  # the list closed on its first corner
        distinct.insert(0, distinct.pop())
    return SolidPart(tuple(distinct), None, _read_hole(hole))


def read_circle(center: Any, radius: Value, hole: object, place: int) -> SolidPart:
    center = read_point(center, f"The center of part {place + 1}")
    return SolidPart((center,), read_positive(radius, f"The radius of part {place + 1}"), _read_hole(hole))


def _read_hole(hole: object) -> bool:
    if not isinstance(hole, bool):
        raise ModelError(
            f"hole must be True or False, not {hole!r}. A point goes in brackets, as in circle((0, 0), 5), "
            "and the corners of a polygon in one list."
        )
    return hole


def mind_corners(parts: Iterable[SolidPart]) -> None:
    if sum(len(part.points) if part.radius is None else 4 for part in parts) > MOST_CORNERS:
        raise ModelError(
            f"A solid section can have at most {MOST_CORNERS} corners, and a circle counts as four. "
            "Draw a round part with circle(), not as a polygon of many sides."
        )
