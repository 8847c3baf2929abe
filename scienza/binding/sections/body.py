"""A drawn section, turned into the numbers of one arithmetic."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Arithmetic, Scalar, Vector
from scienza.arithmetic.termwise import whole_wall
from scienza.arithmetic.values import has_minus, without_floats
from scienza.binding.sections.layout import Layout
from scienza.binding.sections.parts import Coordinates, Wall
from scienza.binding.shapes import arc_about
from scienza.mechanics.shapes import Arc
from scienza.sections.body import Body, Plan
from scienza.sections.midlines import CircularWall, Midline, StraightWall
from scienza.sections.network import SectionAnalysis


class Round(NamedTuple):
    """A whole circle of a section's outline, or the `arc` of one wall."""

    center: Vector
    radius: Scalar
    arc: Arc | None = None


class Placed(SectionAnalysis):
    """Points are measured from the first, so that a section far from the origin loses no digits."""

    size: float

    def place(self, arithmetic: Arithmetic, first: Coordinates, conditions: Sequence[sp.Expr]) -> None:
        self.arithmetic = arithmetic
        assumed = [
            c for c in conditions if arithmetic.exact and arithmetic.takes_as_positive(arithmetic.number(c))
        ]
        self.assumptions = tuple(sp.Gt(*_sides(condition), evaluate=False) for condition in assumed)
        self.origin = tuple(map(arithmetic.number, first))

    def point(self, point: Coordinates) -> Vector:
        x, y = map(self.arithmetic.number, point)
        return x - self.origin[0], y - self.origin[1]

    def as_given(self, point: Vector) -> Coordinates:
        """A point in the user's coordinates."""
        x, y = (self.result(c + origin, self.size) for c, origin in zip(point, self.origin, strict=True))
        return x, y


class DrawnBody(Placed, Body):
    def __init__(
        self,
        arithmetic: Arithmetic,
        nodes: Mapping[str, Coordinates],
        walls: Mapping[str, Wall],
        layout: Layout,
    ) -> None:
        self.nodes, self.walls, self.layout = nodes, walls, layout
        self.node_places = {name: place for place, name in enumerate(nodes)}
        self.place(arithmetic, next(iter(nodes.values())), layout.conditions)
        points, sketch = [self.point(point) for point in nodes.values()], layout.sketch
        is_tall = bool(sketch.outline.imag.std() > sketch.outline.real.std())
        plan = Plan(sketch.ends, layout.route, layout.circuits, sketch.size, sketch.is_strip, is_tall)
        midlines = list(self._midlines(points))
        thickness = [arithmetic.number(wall.thickness) for wall in walls.values()]
        super().__init__(arithmetic, list(walls), thickness, points, midlines, plan)

    def _midlines(self, points: list[Vector]) -> Iterator[Midline]:
        arithmetic, interval = self.arithmetic, whole_wall(self.arithmetic)
        for (name, wall), (first, second) in zip(self.walls.items(), self.layout.sketch.ends, strict=True):
            arithmetic.check_time()
            start, end = points[first], points[second]
            if wall.center is None:
                yield StraightWall(arithmetic, interval, start, end)
            else:
                arc = arc_about(
                    arithmetic, start, end, self.point(wall.center), wall.clockwise, f"wall '{name}'"
                )
                yield CircularWall(arithmetic, arc)

    @cached_property
    def in_floats(self) -> "DrawnBody":
        """The same body in floating point, with its symbols at the values of the sketch."""
        if not self.arithmetic.exact:
            return self
        return DrawnBody(Floating(self.layout.sample), self.nodes, self.walls, self.layout)

    @property
    def corners(self) -> list[Vector]:
        return self.points

    def round_of(self, wall: int) -> Round | None:
        """None for a straight wall."""
        midline = self.midlines[wall]
        if not isinstance(midline, CircularWall):
            return None
        return Round(midline.arc.center, midline.arc.radius, midline.arc)

    @cached_property
    def rounds(self) -> list[Round]:
        return [found for wall in range(len(self.names)) if (found := self.round_of(wall))]


def _sides(condition: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """b - a as b and a."""
    terms = sp.Add.make_args(without_floats(condition))
    lesser = -sp.Add(*(term for term in terms if has_minus(term)))
    return sp.Add(*terms) + lesser, lesser
