"""The midline of one wall, straight or circular, as functions of the fraction of its length."""

from functools import cached_property
from typing import TypeAlias

from scienza.arithmetic.interface import Arithmetic, Function, Interval, Vector
from scienza.arithmetic.termwise import shortened, whole_wall
from scienza.mechanics.shapes import Arc


class StraightWall:
    """`swept` is ∫(x dy - y dx): twice the area swept so far by the radius from the origin."""

    def __init__(self, arithmetic: Arithmetic, interval: Interval, start: Vector, end: Vector) -> None:
        self.interval, self._start = interval, start
        self._step = dx, dy = end[0] - start[0], end[1] - start[1]
        self.length = arithmetic.sqrt(dx * dx + dy * dy)
        self.all_swept = start[0] * dy - start[1] * dx

    @cached_property
    def x(self) -> Function:
        return self._start[0] + self._step[0] * self.interval.t

    @cached_property
    def y(self) -> Function:
        return self._start[1] + self._step[1] * self.interval.t

    @cached_property
    def swept(self) -> Function:
        return self.all_swept * self.interval.t


class CircularWall:
    def __init__(self, arithmetic: Arithmetic, arc: Arc) -> None:
        (x0, y0), (dx, dy), sweep = arc.start, arc.chord, arc.sweep
        self.arc, self.length = arc, arc.radius * sweep
        self.interval = interval = whole_wall(arithmetic, sweep)
        across, up, *_ = arc.point(interval.t)
        self.x, self.y = x0 + across, y0 + up
        # R²(φ - sin φ) is twice the area between the arc and its chord. An integral suits flat arcs too.
        bulge = (
            (-1 if arc.clockwise else 1) * arc.radius * self.length * arithmetic.versine(sweep * interval.t)
        )
        self.swept = x0 * up - y0 * across + interval.running(bulge)
        self.all_swept = shortened(x0 * dy - y0 * dx + interval.total(bulge))


Midline: TypeAlias = StraightWall | CircularWall
