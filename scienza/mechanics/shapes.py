"""The axis of a member, as a function of position from 0 to 1: straight, circular or parabolic."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from scienza.arithmetic.interface import Arithmetic, Function, Scalar, Vector


class AxisPoint(NamedTuple):
    """Offset from the member's first node, unit tangent, and `ds`: length of axis per unit of position."""

    x: Function
    y: Function
    tx: Function
    ty: Function
    ds: Function


class Shape(ABC):
    """`start` is the first node, and `chord` goes from it to the second."""

    def __init__(self, arithmetic: Arithmetic, start: Vector, chord: Vector) -> None:
        self.arithmetic, self.start, self.chord = arithmetic, start, chord

    @abstractmethod
    def point(self, t: Function) -> AxisPoint: ...

    @abstractmethod
    def slope(self, t: Function, middle: Scalar) -> Function:
        """The angle of the tangent, continuous around the position `middle`."""

    def end(self, end: int) -> AxisPoint:
        """At the first node (0) or the second (1), with the tangent in its simplest form."""
        point = self.point(self.arithmetic.one * end)
        return point._replace(
            tx=self.arithmetic.simplified(point.tx), ty=self.arithmetic.simplified(point.ty)
        )

    def turning_points(self, vertical: bool) -> list[Scalar]:
        """Positions, perhaps off the member, at which the tangent is vertical, or else horizontal."""
        return []

    def _direction(self, x: Scalar, y: Scalar) -> Scalar:
        """The angle of a unit vector, above -π and up to π."""
        rising = self.arithmetic.sign(y, scale=1.0)
        if rising is None:  # the half angle is right on both sides of the x axis
            return 2 * self.arithmetic.atan(y / (1 + x))
        if rising == -1:
            return -self.arithmetic.angle(x, -y)
        return self.arithmetic.angle(x, y * rising)


class Straight(Shape):
    def __init__(self, arithmetic: Arithmetic, start: Vector, chord: Vector) -> None:
        super().__init__(arithmetic, start, chord)
        dx, dy = chord
        self.length = arithmetic.sqrt(dx * dx + dy * dy)
        self.tangent = dx / self.length, dy / self.length

    def point(self, t: Function) -> AxisPoint:
        dx, dy = self.chord
        return AxisPoint(dx * t if dx else dx, dy * t if dy else dy, *self.tangent, self.length)

    def slope(self, t: Function, middle: Scalar) -> Function:
        return self._direction(*self.tangent)


class Arc(Shape):
    """`spoke` goes from the centre to the first node."""

    def __init__(
        self, arithmetic: Arithmetic, start: Vector, chord: Vector, spoke: Vector, clockwise: bool
    ) -> None:
        super().__init__(arithmetic, start, chord)
        (dx, dy), (rx, ry) = chord, spoke
        self.spoke, self.clockwise = spoke, clockwise
        self.center = start[0] - rx, start[1] - ry
        self.heading = (ry, -rx) if clockwise else (-ry, rx)
        self.radius = arithmetic.sqrt(rx * rx + ry * ry)
        self.sweep = arithmetic.angle(
            rx * (rx + dx) + ry * (ry + dy), self.heading[0] * dx + self.heading[1] * dy
        )

    def point(self, t: Function) -> AxisPoint:
        (rx, ry), (hx, hy), radius = self.spoke, self.heading, self.radius
        cos, sin = self.arithmetic.cos_sin(self.sweep * t)
        versine = self.arithmetic.versine(self.sweep * t)
        return AxisPoint(
            hx * sin - rx * versine,
            hy * sin - ry * versine,
            (hx * cos - rx * sin) / radius,
            (hy * cos - ry * sin) / radius,
            radius * self.sweep,
        )

    def slope(self, t: Function, middle: Scalar) -> Function:
        arithmetic, turn = self.arithmetic, -self.sweep if self.clockwise else self.sweep
        first = self._direction(self.heading[0] / self.radius, self.heading[1] / self.radius)
        laps = round(arithmetic.estimate((first + turn * middle) / (2 * arithmetic.pi)))
        return first + turn * t - 2 * laps * arithmetic.pi

    def turning_points(self, vertical: bool) -> list[Scalar]:
        axis = 0 if vertical else 1
        first = self.arithmetic.angle(self.spoke[axis], self.heading[axis])
        return [(first + half_turns * self.arithmetic.pi) / self.sweep for half_turns in (-1, 0, 1)]


class Parabola(Shape):
    def __init__(self, arithmetic: Arithmetic, start: Vector, chord: Vector, rise: Scalar) -> None:
        super().__init__(arithmetic, start, chord)
        self.rise = rise

    def _climb(self, t: Function) -> Function:
        return self.chord[1] + 4 * self.rise * (1 - 2 * t)

    def point(self, t: Function) -> AxisPoint:
        (dx, dy), climb = self.chord, self._climb(t)
        ds = self.arithmetic.sqrt(dx * dx + climb * climb)
        return AxisPoint(dx * t, (dy + 4 * self.rise * (1 - t)) * t, dx / ds, climb / ds, ds)

    def slope(self, t: Function, middle: Scalar) -> Function:
        arithmetic = self.arithmetic
        inclination = arithmetic.atan(self._climb(t) / self.chord[0])
        if arithmetic.estimate(self.chord[0]) > 0:
            return inclination
        return inclination + arithmetic.pi * (1 if arithmetic.estimate(self._climb(middle)) >= 0 else -1)

    def turning_points(self, vertical: bool) -> list[Scalar]:
        return [] if vertical else [self._climb(0) / (8 * self.rise)]
