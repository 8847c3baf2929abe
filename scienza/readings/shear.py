"""What a section does under a shear force."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Scalar, Vector
from scienza.arithmetic.ties import first_largest, grade
from scienza.arithmetic.values import Value, is_number, survey
from scienza.binding.sections.body import DrawnBody
from scienza.binding.values import exact_for
from scienza.errors import ModelError
from scienza.readings.largest import UnsettledError
from scienza.readings.places import Place
from scienza.readings.stresses import CRITERIA
from scienza.readings.thin_stresses import ThinStresses
from scienza.sections.network import working
from scienza.sections.shear import center_of_flows, shear_flow, wall_actions


class ShearReading:
    """A section under a shear force through its shear centre. A flow is positive from a wall's first node."""

    def __init__(self, body: DrawnBody, Vx: Value, Vy: Value) -> None:
        self.network = body
        self.force = Vx, Vy
        arithmetic = body.arithmetic
        if body.layout.sketch.is_strip:
            _refuse_force_across(body, Vx, Vy)
        units = (arithmetic.one, arithmetic.zero), (arithmetic.zero, arithmetic.one)
        # Each term is a factor and the flows that it multiplies. Symbols in the force stay outside.
        self.terms: list[tuple[Value, list[Function]]]
        with working():
            if isinstance(Vx, float) and isinstance(Vy, float):
                self.terms = [(1.0, shear_flow(body, (Vx, Vy)).whole)]
            else:
                components = zip((Vx, Vy), units, strict=True)
                self.terms = [(V, shear_flow(body, unit).whole) for V, unit in components if V]

    @cached_property
    def _peaks(self) -> list[float]:
        """The largest flow of each term, beside which a tiny one is round-off."""
        return [max(map(self.network.arithmetic.size, flows)) for _, flows in self.terms]

    @property
    def is_numeric(self) -> bool:
        return not (self.network.layout.sample or survey(self.force)[0])

    def flow(self, wall: str, at: Value) -> Value:
        place = Place.on_wall(self.network, wall, at)
        return self._read(place, self.network.arithmetic.one)

    def stress(self, wall: str, at: Value) -> Value:
        place = Place.on_wall(self.network, wall, at)
        return self._read(place, 1 / self.network.thickness[place.number])

    def _read(self, place: Place, scale: Scalar) -> Value:
        arithmetic = self.network.arithmetic
        with working():
            terms = (
                factor * place.value(flows[place.number] * scale, peak and peak * scale)
                for (factor, flows), peak in zip(self.terms, self._peaks, strict=True)
            )
            return sum(terms, arithmetic.result(arithmetic.zero))

    @cached_property
    def max_stress(self) -> Value:
        body, (Vx, Vy) = self.network, self.force
        factor, force = 1, self.force
        if (Vx == 0) != (Vy == 0) and not is_number(Vx + Vy):  # its symbols stay outside
            factor, force = abs(Vx + Vy), (int(Vx != 0), int(Vy != 0))
        if not body.arithmetic.exact and survey(force)[0]:
            raise UnsettledError
        with working():
            if body.arithmetic.exact:  # the symbols of the force must not stay in the section's arithmetic
                exact = exact_for(force, body.layout.sample)
                body = DrawnBody(exact, body.nodes, body.walls, body.layout)
            return ThinStresses(body, [0, 0, 0, *force, 0]).peak(CRITERIA["shear"]) * factor

    def summary(self) -> dict[str, Value]:
        summary = {"Vx": self.force[0], "Vy": self.force[1]}
        return summary | {"max_stress": self.max_stress} if self.is_numeric else summary


def _refuse_force_across(strip: DrawnBody, Vx: Value, Vy: Value) -> None:
    distances = [abs(complex(*map(strip.arithmetic.estimate, point))) for point in strip.points]
    farthest = strip.points[first_largest(distances)]
    dx, dy = (strip.result(c, strip.size) for c in farthest)
    across = Vx * dy - Vy * dx
    if isinstance(across, float):
        along = abs(across) <= 1000 * NOISE * abs(Vx * dx + Vy * dy)
    else:
        fresh = Exact()
        along = fresh.is_zero(fresh.number(across))
    if not along:
        raise ModelError(
            f"The section is one straight strip, along wall '{strip.names[0]}', and midline theory gives it "
            "no stiffness across itself. Give a shear force along the strip, "
            "or add a wall at an angle to it."
        )


class FlowTables:
    """Jourawski's flows at the start, the middle and the end of each wall, and what they add up to."""

    def __init__(self, body: DrawnBody, Vx: Value, Vy: Value) -> None:
        self.body, self.shear = body, ShearReading(body, Vx, Vy)
        self.factor, self.force = _split(body, Vx, Vy)
        self._size = abs(complex(*map(body.arithmetic.size, self.force)))
        self.flow = shear_flow(body, self.force)
        self.cut_flows, self.flows = self._tabled(self.flow.cut), self._tabled(self.flow.whole)
        self.closing_flows = [self.scaled(q, -1) for q in self.flow.closing]
        self.actions = wall_actions(body, self.force, self.flow.whole)
        self.resultant = tuple(
            self.scaled(sum(action[axis] for action in self.actions), 0) for axis in (0, 1)
        )
        self.shear_center = body.as_given(center_of_flows(body))
        self.mean_cut_flows, self.mean_flows = body.means(self.flow.cut), body.means(self.flow.whole)

    def scaled(self, x: Scalar, lengths: int) -> Value:
        """A quantity that is a force times this power of a length."""
        return self.body.result(x, self._size * self.body.size**lengths) * self.factor + 0

    def _tabled(self, flows: Sequence[Function]) -> dict[str, tuple[Value, ...]]:
        body = self.body
        places = [body.arithmetic.one * n / 2 for n in range(3)]
        return {
            name: tuple(self.scaled(midline.interval.at(q, at), -1) for at in places)
            for name, midline, q in zip(body.names, body.midlines, flows, strict=True)
        }


def _split(body: DrawnBody, Vx: Value, Vy: Value) -> tuple[Value, Vector]:
    """The force as a factor times a vector in the body's arithmetic."""
    if body.arithmetic.exact or not survey([Vx, Vy])[0]:
        return 1, (body.arithmetic.number(Vx), body.arithmetic.number(Vy))
    if Vx != 0 and Vy != 0:
        raise ModelError(
            "This section is worked in floating point. Give Vx and Vy in numbers, or one at a time."
        )
    return Vx + Vy, (float(Vx != 0), float(Vy != 0))


def mirrors(body: DrawnBody) -> list[bool]:
    """Whether the vertical through the centroid is an axis of symmetry, and whether the horizontal is."""
    floats, sketch = body.in_floats, body.layout.sketch
    centroid, center = (complex(*map(floats.result, p)) for p in (floats.centroid, floats.shear_center))
    points = (sketch.points(np.linspace(0, 1, 3)) - centroid) / sketch.size
    thickness = [grade(t / sketch.thickness.max()) for t in sketch.thickness]

    def walls(places: np.ndarray) -> Counter[tuple[object, ...]]:
        graded = [[(grade(z.real), grade(z.imag)) for z in row] for row in places]
        return Counter((t, *min(row, row[::-1])) for t, row in zip(thickness, graded, strict=True))

    # A slit off the axis spoils the symmetry without showing in the outline, but it moves the shear centre.
    offset = (center - centroid) / sketch.size
    return [
        not grade(across) and walls(points) == walls(sign * points.conjugate())
        for sign, across in ((-1, offset.real), (1, offset.imag))
    ]
