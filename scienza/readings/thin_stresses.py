"""The stresses in a thin-walled section: σ on the midline, and the τ of shear and of torsion together."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Function, Scalar, Vector
from scienza.arithmetic.values import Value, is_number, varies
from scienza.binding.sections.body import DrawnBody
from scienza.errors import ModelError
from scienza.readings.bending import centred, on_round, share_of_arc
from scienza.readings.places import Place
from scienza.readings.stresses import Criterion, Spot, StressReading
from scienza.sections.shear import shear_flow

CORNER = 0.75  # of a thickness: so far from the midline a square corner reaches


class ThinStresses(StressReading):
    body: DrawnBody

    @property
    def shear_center(self) -> Vector:
        return self.body.shear_center

    @property
    def pieces(self) -> Sequence[int]:
        return range(len(self.body.names))

    @cached_property
    def of_shear(self) -> list[Function]:
        """τ along each wall, positive from its first node."""
        body = self.body
        if not self.is_sheared:
            return [self.arithmetic.zero] * len(body.names)
        flows = shear_flow(body, (self.loads.Vx, self.loads.Vy)).whole
        return [q / t for q, t in zip(flows, body.thickness, strict=True)]

    @cached_property
    def of_torque(self) -> list[Scalar]:
        """τ in each wall. In an open one it is that of the right face; the left has the opposite."""
        if not self.loads.Mt:
            return [self.arithmetic.zero] * len(self.body.names)
        stresses = [stress * self.loads.Mt / self.body.J for stress in self.body.stresses]
        return [self.arithmetic.clean(x, max(map(self.arithmetic.size, stresses))) for x in stresses]

    @cached_property
    def tau_scale(self) -> float:
        return max(map(self.arithmetic.size, [*self.of_shear, *self.of_torque]))

    def faces(self, wall: int) -> list[Scalar]:
        """What the torque adds, at each face that differs."""
        twist = self.of_torque[wall]
        return [twist, -twist] if twist and self.is_sheared and not self.body.sides[wall] else [twist]

    def sigma_along(self, wall: int) -> Function:
        return self.normal.at(self.body.x.walls[wall], self.body.y.walls[wall])

    def spot(self, wall: int, at: Scalar, twist: Scalar) -> Spot:
        body, interval = self.body, self.body.midlines[wall].interval
        x, y, shear = (
            interval.at(f, at) for f in (body.x.walls[wall], body.y.walls[wall], self.of_shear[wall])
        )
        return Spot(
            (x, y), self.normal.at(x, y), (self.arithmetic.clean(shear + twist, self.tau_scale),), wall, at
        )

    def spots(self, piece: int, criterion: Criterion | None) -> Iterator[Spot]:
        body, zero, one = self.body, self.arithmetic.zero, self.arithmetic.one
        for twist in self.faces(piece):
            yield self.spot(piece, zero, twist)
            if self.is_sheared and criterion:
                tau = self.of_shear[piece] + twist
                has_sigma = criterion.of_sigma and (self.is_bent or self.normal.mean)
                f = criterion.square(self.sigma_along(piece), [tau]) if has_sigma else tau
                for at, inside, is_decimal in self.level_places(body.midlines[piece].interval, f):
                    yield self.spot(piece, at, twist)._replace(inside=inside, is_decimal=is_decimal)
            elif criterion and self.is_bent and (circle := body.round_of(piece)):
                for point, inside in on_round(body, circle, self.normal.gradient):
                    yield Spot(point, self.normal.at(*point), (twist,), piece, None, inside)
            yield self.spot(piece, one, twist)

    def share(self, spot: Spot) -> Value:
        """How far along its wall a spot lies."""
        if spot.at is not None:
            return self.of_spot(spot, spot.at, 1000.0)
        circle = self.body.round_of(spot.piece)
        assert circle is not None
        assert circle.arc is not None
        spoke = self.offset(spot.point, centred(self.body, circle.center))
        if not self.arithmetic.exact:
            return float(np.clip(share_of_arc(self.body, circle, spoke)[0], 0, 1))
        along, across = (spoke[0] * x + spoke[1] * y for x, y in (circle.arc.spoke, circle.arc.heading))
        return self.body.result(self.arithmetic.angle(along, across) / circle.arc.sweep)

    def state(self, wall: object, at: Value | None) -> tuple[Value, Value]:
        """σ on the midline, and τ at the worse face."""
        if not isinstance(wall, str | int) or at is None or varies(at):
            raise ModelError(
                "On a thin section, name a wall and a fraction of its length, as in "
                f'state("{self.body.names[0]}", at=0.5).'
            )
        place = Place.on_wall(self.body, wall, at)
        if not (self.arithmetic.exact or is_number(at)):
            raise ModelError("This section is worked in floating point, so give at= as a number.")
        sigma, number = place.value(self.sigma_along(place.number), self.scale), place.number
        right, *left = (place.value(self.of_shear[number] + x, self.tau_scale) for x in self.faces(number))
        return sigma, self._worse(right, left[0]) if left else right

    def _worse(self, right: Value, left: Value) -> Value:
        if not isinstance(self.arithmetic, Exact):
            return left if abs(left) > abs(right) + 1e-9 * self.tau_scale else right
        first, second = (abs(self.arithmetic.ring.samples.of(sp.S(tau))) for tau in (right, left))
        if not (second > first * (1 + 1e-9)).any():
            return right
        if not (first > second * (1 + 1e-9)).any():
            return left
        return sp.Piecewise((right, sp.Ge(abs(right), abs(left), evaluate=False)), (left, True))

    def holds(self, point: complex) -> bool:
        sketch = self.body.layout.sketch
        points = sketch.points(np.linspace(0, 1, 257 if sketch.sweep.any() else 2))
        starts, steps = points[:, :-1], np.diff(points)
        nearest = starts + np.clip(((point - starts) / steps).real, 0, 1) * steps
        sag = sketch.length * abs(sketch.sweep) / 256**2
        return bool((abs(nearest - point).min(axis=1) <= CORNER * sketch.thickness + sag).any())
