"""Jourawski's formula on a solid section: the mean shear stress on a chord is τ = V S*/(I b).

The section is seen from its centroid, with v along the force and u along the chords. Between the levels of
two corners the same edges bound it, so that b and S* are each one formula there.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from scienza.arithmetic.interface import Arithmetic, Function, Scalar, Vector
from scienza.sections.solid import Disc, Solid

Index: TypeAlias = tuple[int, int]
"""A region and one of its corners, or the side that starts there.

A disc has the corners 0, 1 and 2 at its bottom, centre and top, and the sides 0 and 1 on its left and right.
"""


class Layer(NamedTuple):
    """The material between the levels of two corners. Each of its `spans` has a left side and a right one."""

    low: Index
    high: Index
    spans: list[tuple[Index, Index]]


class Beyond(NamedTuple):
    """The area on one side of a chord, and its integrals of u and of v."""

    area: Function
    u: Function
    v: Function

    def plus(self, other: "Beyond", sign: int = 1) -> "Beyond":
        return Beyond(*(mine + sign * theirs for mine, theirs in zip(self, other, strict=True)))


class Side(NamedTuple):
    start: Vector
    end: Vector

    def u(self, v: Function) -> Function:
        (u1, v1), (u2, v2) = self
        return u1 + (u2 - u1) * (v - v1) / (v2 - v1)

    def up_to(self, high: Function) -> Beyond:
        """For the area between the side and the axis of v. Simpson's rule is exact for these integrals."""
        low = self.start[1]
        samples = [(1, low), (4, (low + high) / 2), (1, high)]
        terms = [((high - low) * weight / 6 * self.u(v), v) for weight, v in samples]
        return Beyond(
            sum(area for area, _ in terms),
            sum(area * self.u(v) / 2 for area, v in terms),
            sum(area * v for area, v in terms),
        )


class Rim(NamedTuple):
    """The left half of a circle if `hand` is -1, the right half if it is 1."""

    arithmetic: Arithmetic
    center: Vector
    radius: Scalar
    hand: int

    def half_chord(self, v: Function) -> Function:
        arithmetic, radius = self.arithmetic, self.radius
        square = arithmetic.clean(radius**2 - (v - self.center[1]) ** 2, arithmetic.size(radius) ** 2)
        return arithmetic.sqrt(arithmetic.either(shorter=lambda: square, steadier=lambda: abs(square)))  # type: ignore[arg-type]

    def u(self, v: Function) -> Function:
        return self.center[0] + self.hand * self.half_chord(v)

    def up_to(self, v: Function) -> Beyond:
        (u0, v0), r, half = self.center, self.radius, self.half_chord(v)
        w = v - v0
        bulge = self.hand * (w * half / 2 + r * r * self.arithmetic.atan(w / (r + half)))
        area = u0 * w + bulge
        return Beyond(
            area,
            u0 * u0 * w / 2 + u0 * bulge + (r * r * w - w**3 / 3) / 2,
            v0 * area + u0 * w * w / 2 - self.hand * half**3 / 3,
        )


class Chords:
    """`along` is the unit vector of v, and `layers` go from the lowest up."""

    def __init__(self, solid: Solid, along: Vector, layers: Sequence[Layer]) -> None:
        self.solid, self.arithmetic, self.along = solid, solid.arithmetic, along
        self.levels = [(self._level(layer.low), self._level(layer.high)) for layer in layers]
        self.sides = [
            [(self._side(left), self._side(right)) for left, right in each.spans] for each in layers
        ]
        self._wholes: dict[int, Beyond] = {}
        self._above: dict[int, Beyond] = {len(layers) - 1: Beyond(*[self.arithmetic.zero] * 3)}

    def turned(self, vector: Vector) -> Vector:
        """Its u and its v."""
        (x, y), (dx, dy) = vector, self.along
        return x * dy - y * dx, x * dx + y * dy

    def turned_back(self, u: Function, v: Function) -> Vector:
        dx, dy = self.along
        return u * dy + v * dx, v * dy - u * dx

    def _seen(self, point: Vector) -> Vector:
        x, y = self.solid.centroid
        return self.turned((point[0] - x, point[1] - y))

    def _level(self, corner: Index) -> Scalar:
        region, number = self.solid.regions[corner[0]], corner[1]
        if isinstance(region, Disc):
            return self._seen(region.center)[1] + (number - 1) * region.radius
        return self._seen(region.corners[number])[1]

    def _side(self, side: Index) -> Side | Rim:
        region, number = self.solid.regions[side[0]], side[1]
        if isinstance(region, Disc):
            return Rim(self.arithmetic, self._seen(region.center), region.radius, 1 if number else -1)
        following = region.corners[(number + 1) % len(region.corners)]
        return Side(self._seen(region.corners[number]), self._seen(following))

    def width(self, layer: int, v: Function) -> Function:
        return sum(right.u(v) - left.u(v) for left, right in self.sides[layer])

    def within(self, layer: int, v: Function) -> Beyond:
        """The part of one layer that lies above the chord."""
        if layer not in self._wholes:
            self._wholes[layer] = self._up_to(layer, self.levels[layer][1])
        return self._wholes[layer].plus(self._up_to(layer, v), -1)

    def _up_to(self, layer: int, v: Function) -> Beyond:
        found = Beyond(*[self.arithmetic.zero] * 3)
        for left, right in self.sides[layer]:
            found = found.plus(right.up_to(v)).plus(left.up_to(v), -1)
        return found

    def beyond(self, layer: int, v: Function) -> Beyond:
        """All that lies above the chord."""
        for upper in range(min(self._above), layer, -1):
            self._above[upper - 1] = self._above[upper].plus(self.within(upper, self.levels[upper][0]))
        return self._above[layer].plus(self.within(layer, v))

    def flow(self, layer: int, v: Function, rate: Vector) -> Function:
        """τ b. It balances the part above the chord, whose stress grows along the beam by `rate` · (x, y)."""
        beyond, (with_u, with_v) = self.beyond(layer, v), self.turned(rate)
        return with_u * beyond.u + with_v * beyond.v
