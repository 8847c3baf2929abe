"""The stresses in a solid section: Jourawski's mean on the chords across the force, and a shaft's torsion."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from scienza.arithmetic.interface import Function, Scalar, Vector
from scienza.arithmetic.values import Value, is_number
from scienza.binding.sections.solid_sketch import Slab
from scienza.binding.sections.solids import SolidBody
from scienza.errors import ModelError
from scienza.readings.bending import centred
from scienza.readings.largest import UnsettledError, contenders, summits
from scienza.readings.stresses import Criterion, Spot, StressReading
from scienza.sections.chords import Chords, Layer


class SolidStresses(StressReading):
    body: SolidBody

    def __init__(self, body: SolidBody, given: Sequence[Value]) -> None:
        super().__init__(body, given)
        if self.loads.Mt and not body.shaft:
            cause = (
                "has a torque" if self.applied.Mt else "is twisted by a shear force that misses its centroid"
            )
            raise ModelError(
                f"This solid section {cause}, and elementary theory gives the stress of torsion only in a "
                "circle or a ring. If its walls are thin, describe it as a ThinSection. Otherwise leave the "
                "torque out, and take its stress from a table or from finite elements."
            )
        self.twist = self.loads.Mt / (body.inertia[0] + body.inertia[1])  # τ per unit of radius
        self._searched: dict[tuple[int, bytes], Function] = {}
        self.rate = body.gradient((self.loads.Vx, self.loads.Vy))
        if self.is_sheared:
            self._refuse_loose_parts()

    @property
    def shear_center(self) -> Vector:
        return self.body.centroid

    @cached_property
    def along(self) -> Vector:
        """The line of the shear force, as a unit vector that points up, or else to the right."""
        arithmetic, (Vx, Vy) = self.arithmetic, (self.loads.Vx, self.loads.Vy)
        if not Vx or not Vy:
            return (arithmetic.one, arithmetic.zero) if Vx else (arithmetic.zero, arithmetic.one)
        size = arithmetic.sqrt(Vx * Vx + Vy * Vy) * (arithmetic.sign(Vy) or 1)
        return Vx / size, Vy / size

    @cached_property
    def _along_in_sketch(self) -> complex:
        return complex(*(self.sampled(self.body.result(x)) for x in self.along))

    @cached_property
    def slabs(self) -> list[Slab]:
        """With a slab of no height where two meet on a chord that is shorter than both of theirs."""
        sketch = self.body.layout.sketch
        slabs = sketch.level_slabs if self._along_in_sketch == 1j else sketch.slabs(self._along_in_sketch)
        found = slabs[:1]
        for below, above in pairwise(slabs):
            contact = _contact(below, above)
            if contact.width(above.low) < min(s.width(above.low) for s in (below, above)) - sketch.tolerance:
                found.append(contact)
            found.append(above)
        return found

    @cached_property
    def chords(self) -> Chords:
        chords = Chords(self.body, self.along, [slab.layer for slab in self.slabs])
        if self.arithmetic.exact and all(self.along) and not self._keeps_its_layers(chords):
            raise ModelError(
                "With a slanting shear force, which sides a chord crosses depends on the values of the "
                "symbols. Give them numbers, or give Vx and Vy one at a time."
            )
        return chords

    def _keeps_its_layers(self, chords: Chords) -> bool:
        return all(self.arithmetic.sign(high - low) in (0, 1) for low, high in chords.levels)

    def _refuse_loose_parts(self) -> None:
        point = 1e5 * self.body.layout.sketch.tolerance
        # A tip is narrow too, but it has wide material on one side only.
        wide = [i for i, slab in enumerate(self.slabs) if slab.width((slab.low + slab.high) / 2) > point]
        slabs = self.slabs[wide[0] : wide[-1] + 1] if wide else self.slabs
        necks = [(slab, slab.low) for slab in slabs[1:]] + [(slab, slab.high) for slab in slabs[:-1]]
        if any(slab.width(level) <= point for slab, level in necks):
            raise ModelError(
                "A chord across the shear force meets no material, or only a point, so nothing carries the "
                "shear from one part of the section to the other. Join the parts, or leave the shear out."
            )

    @property
    def pieces(self) -> Sequence[int]:
        return range(len(self.slabs) if self.is_sheared else 1)

    def mean_tau(self, layer: int, v: Function) -> Function:
        """Jourawski's stress, positive along `along`. It is zero at a tip, where the chord has no length."""
        if not isinstance(v, np.ndarray):
            return self._mean_tau(layer, v)
        key = layer, v.tobytes()  # each end of the chord, and each criterion, is searched at the same levels
        if key not in self._searched:
            self._searched[key] = self._mean_tau(layer, v)
        return self._searched[key]

    def _mean_tau(self, layer: int, v: Function) -> Function:
        width = self.chords.width(layer, v)
        if self.arithmetic.is_zero(width, 1e4 * self.body.size):
            return self.arithmetic.zero
        return self.chords.flow(layer, v, self.rate) / width

    @cached_property
    def tau_scale(self) -> float:
        size, loads = self.arithmetic.size, self.loads
        return 100 * (size(loads.Vx / self.body.area) + size(loads.Vy / self.body.area))

    def _tau(self, mean: Function, u: Function, v: Function) -> tuple[Function, ...]:
        return (mean + self.twist * u, -self.twist * v) if self.twist else (mean,)

    def spot(self, layer: int, hand: int, at: Scalar) -> Spot:
        """At the left end of a chord if `hand` is 0, and at its right end if it is -1."""
        (low, high), chords = self.chords.levels[layer], self.chords
        v = low + (high - low) * at
        u = chords.sides[layer][hand][hand].u(v)
        point = chords.turned_back(u, v)
        return Spot(point, self.normal.at(*point), self._tau(self.mean_tau(layer, v), u, v), layer, at)

    def spots(self, piece: int, criterion: Criterion | None) -> Iterator[Spot]:
        if not self.is_sheared:
            shaft = self.body.shaft
            tau = self.twist * shaft.radius if shaft else self.arithmetic.zero
            for point, _ in self.fibres:
                yield Spot(point, self.normal.at(*point), (tau,), piece, None)
            return
        zero, one = self.arithmetic.zero, self.arithmetic.one
        # Along a chord σ and τ are linear, so that the worst point is at one of its ends.
        is_level = not self.twist and not self.chords.turned(self.normal.gradient)[0]
        for hand in (-1,) if is_level else (-1, 0):
            inner = self._summits(piece, hand, criterion) if criterion else []
            places = [(one, True, False), *inner, (zero, True, False)]
            for at, inside, is_decimal in places:
                spot = self.spot(piece, hand, at)
                tau = tuple(self.arithmetic.clean(part, self.tau_scale) for part in spot.tau)
                yield spot._replace(tau=tau, inside=inside, is_decimal=is_decimal)

    def chord_peaks(self, layer: int) -> list[tuple[Scalar, Scalar]]:
        """In floats: the levels of a layer at which Jourawski's stress may be largest, and its values."""
        low, high = self.chords.levels[layer]
        inner = summits(lambda at: self.mean_tau(layer, low + (high - low) * at) ** 2)
        levels = [low + (high - low) * at for at in (1.0, *inner, 0.0)]
        return [(v, self.mean_tau(layer, v)) for v in levels]

    def _summits(self, layer: int, hand: int, criterion: Criterion) -> list[tuple[Any, Any, bool]]:
        def square(at: Any) -> Any:
            spot = self.spot(layer, hand, at)
            return criterion.square(spot.sigma, spot.tau)

        arithmetic, slab = self.arithmetic, self.slabs[layer]
        if slab.low == slab.high:
            return []
        if not arithmetic.exact:
            return [(at, True, False) for at in summits(square)]
        interval = arithmetic.interval(arithmetic.zero, arithmetic.one, None, "a side")
        return list(self.level_places(interval, square(interval.t)))

    def state(self, x: Value, y: Value) -> tuple[Value, Value]:
        """σ and τ. On the chord at which the width jumps, τ is that of the narrower side."""
        if not (self.arithmetic.exact or (is_number(x) and is_number(y))):
            raise ModelError("This section is worked in floating point, so give the point in numbers.")
        sigma, point = self.sigma(x, y), centred(self.body, self.body.point((x, y)))
        if not self.is_sheared:
            radius = (
                self.arithmetic.sqrt(point[0] ** 2 + point[1] ** 2) if self.twist else self.arithmetic.zero
            )
            return sigma, self.body.result(self.twist * radius)
        u, v = self.chords.turned(point)
        taus = [self._tau(self.mean_tau(layer, v), u, v) for layer in self._layers_at(x, y, v)]
        worst = contenders(self.body, [sum(part * part for part in tau) for tau in taus])[0]
        return sigma, self.body.result(self.signed_tau(taus[worst]), self.tau_scale)

    def _layers_at(self, x: Value, y: Value, v: Scalar) -> list[int]:
        sign, size, sketch = self.arithmetic.sign, 1e6 * self.body.size, self.body.layout.sketch
        signs = [(sign(v - low, size), sign(high - v, size)) for low, high in self.chords.levels]
        possible = [layer for layer, pair in enumerate(signs) if -1 not in pair]
        if len(possible) == 1:
            return possible
        if not possible or any(None in signs[layer] for layer in possible):
            raise UnsettledError(
                f"Which part of the section holds the point ({x}, {y}) depends on the values of the symbols. "
                "Give the point in the section's own dimensions, or give them numbers."
            )
        if self.is_free(x, y):
            return possible
        point = self.in_sketch(x, y) * 1j / self._along_in_sketch
        return [layer for layer in possible if sketch.slab_holds(self.slabs[layer], point)] or possible

    def holds(self, point: complex) -> bool:
        return self.body.layout.sketch.holds(point)


def _contact(below: Slab, above: Slab) -> Slab:
    """The stretches of their common level on which both have material."""
    level, spans = above.low, []
    for lower in below.spans:
        for upper in above.spans:
            left = max(lower[0], upper[0], key=lambda edge: edge.x(level))
            right = min(lower[1], upper[1], key=lambda edge: edge.x(level))
            if left.x(level) < right.x(level):
                spans.append((left, right))
    names = [(left.name, right.name) for left, right in spans]
    return Slab(Layer(above.layer.low, above.layer.low, names), level, level, spans)
