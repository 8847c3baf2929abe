"""The axis of a member, as a function of position from 0 to 1: straight, circular or parabolic."""

from abc import ABC, abstractmethod
from typing import NamedTuple, TypeAlias

from scienza.algebra.arithmetic import Arithmetic, Function, Scalar
from scienza.errors import ModelError
from scienza.notation import plain
from scienza.structures.refusals import zero_length

Vector: TypeAlias = tuple[Scalar, Scalar]


class Point(NamedTuple):
    """Offset from the member's first node, unit tangent, and length of axis per unit of position."""

    x: Function
    y: Function
    tx: Function
    ty: Function
    speed: Function


class Shape(ABC):
    def __init__(self, arithmetic: Arithmetic, start: Vector, end: Vector, what: str) -> None:
        self.arithmetic, self.start = arithmetic, start
        dx, dy = end[0] - start[0], end[1] - start[1]
        if not arithmetic.exact:
            noise = 1e-14 * (abs(start[0]) + abs(start[1]) + abs(dx) + abs(dy))
            dx, dy = (dx if abs(dx) > noise else 0.0), (dy if abs(dy) > noise else 0.0)
        if arithmetic.is_zero(dx) and arithmetic.is_zero(dy):
            raise zero_length(what)
        self.chord = dx, dy

    @abstractmethod
    def point(self, t: Function) -> Point: ...

    @abstractmethod
    def slope(self, t: Function, middle: Scalar) -> Function:
        """The angle of the tangent, continuous around the position `middle`."""

    def turning_points(self, vertical: bool) -> list[Scalar]:
        """Positions, perhaps off the member, at which the tangent is vertical, or else horizontal."""
        return []

    def _direction(self, x: Scalar, y: Scalar) -> Scalar:
        """The angle of a unit vector, above -π and up to π."""
        rising = self.arithmetic.sign(y, 1e-14)
        if rising is None:  # the half angle is right on both sides of the x axis
            return 2 * self.arithmetic.atan(y / (1 + x))
        if rising == -1:
            return -self.arithmetic.angle(x, -y)
        return self.arithmetic.angle(x, y if self.arithmetic.exact else abs(y))


class Straight(Shape):
    def __init__(self, arithmetic: Arithmetic, start: Vector, end: Vector, what: str) -> None:
        super().__init__(arithmetic, start, end, what)
        dx, dy = self.chord
        self.length = arithmetic.sqrt(dx * dx + dy * dy)
        self.tangent = dx / self.length, dy / self.length

    def point(self, t: Function) -> Point:
        return Point(self.chord[0] * t, self.chord[1] * t, *self.tangent, self.length)

    def slope(self, t: Function, middle: Scalar) -> Function:
        return self._direction(*self.tangent)


class Arc(Shape):
    def __init__(
        self, arithmetic: Arithmetic, start: Vector, end: Vector, what: str, center: Vector, clockwise: bool
    ) -> None:
        super().__init__(arithmetic, start, end, what)
        dx, dy = self.chord
        rx, ry = self._on_the_bisector(start[0] - center[0], start[1] - center[1], what)
        self.spoke = rx, ry  # from the centre to the first node
        self.clockwise = clockwise
        self.heading = (ry, -rx) if clockwise else (-ry, rx)
        self.radius = arithmetic.sqrt(rx * rx + ry * ry)
        self.sweep = arithmetic.angle(
            rx * (rx + dx) + ry * (ry + dy), self.heading[0] * dx + self.heading[1] * dy
        )

    def _on_the_bisector(self, rx: Scalar, ry: Scalar, what: str) -> Vector:
        """The spoke, with the round-off of the centre's coordinates taken out."""
        arithmetic, (dx, dy) = self.arithmetic, self.chord
        misfit = dx * (2 * rx + dx) + dy * (2 * ry + dy)
        if arithmetic.is_zero(misfit):
            return rx, ry
        squares = rx * rx + ry * ry, dx * dx + dy * dy
        radius, chord = (arithmetic.estimate(square) ** 0.5 for square in squares)
        if abs(arithmetic.estimate(misfit)) > radius * (2e-6 * chord + 1e-12 * radius):
            first, second = (
                plain(arithmetic.result(arithmetic.sqrt(squares[0] + m)), 9) for m in (0, misfit)
            )
            raise ModelError(
                f"The ends of {what} are not on one circle: they are {first} and {second} from its centre. "
                "Move a node or the centre."
            )
        shift = misfit / (2 * squares[1])
        return rx - shift * dx, ry - shift * dy

    def point(self, t: Function) -> Point:
        (rx, ry), (hx, hy), radius = self.spoke, self.heading, self.radius
        cos, sin = self.arithmetic.cos_sin(self.sweep * t)
        versine = self.arithmetic.versine(self.sweep * t)
        return Point(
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
    def __init__(self, arithmetic: Arithmetic, start: Vector, end: Vector, what: str, rise: Scalar) -> None:
        super().__init__(arithmetic, start, end, what)
        if arithmetic.is_zero(self.chord[0]):
            raise ModelError(
                f"The ends of {what} are one above the other, which no parabola can join. Move one."
            )
        self.rise = rise

    def _climb(self, t: Function) -> Function:
        return self.chord[1] + 4 * self.rise * (1 - 2 * t)

    def point(self, t: Function) -> Point:
        (dx, dy), climb = self.chord, self._climb(t)
        speed = self.arithmetic.sqrt(dx * dx + climb * climb)
        return Point(dx * t, (dy + 4 * self.rise * (1 - t)) * t, dx / speed, climb / speed, speed)

    def slope(self, t: Function, middle: Scalar) -> Function:
        arithmetic = self.arithmetic
        inclination = arithmetic.atan(self._climb(t) / self.chord[0])
        if arithmetic.estimate(self.chord[0]) > 0:
            return inclination
        return inclination + arithmetic.pi * (1 if arithmetic.estimate(self._climb(middle)) >= 0 else -1)

    def turning_points(self, vertical: bool) -> list[Scalar]:
        return [] if vertical else [self._climb(0) / (8 * self.rise)]
