"""What must hold at each end of each span: equilibrium for the forces, compatibility for the motions.

Along each direction a station is either held, and then its motion is known, or free, and then its forces
balance. The spans that are joined to it move alike, and a release carries no force, or that of its spring.
A roller inside a beam so gives four conditions of bending: v = 0 on both sides, and the same M and φ on both.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from scienza.arithmetic.interface import Scalar, dot
from scienza.mechanics.frame import Restraint
from scienza.mechanics.planes import AXES, Triple
from scienza.mechanics.spans import LEFT, Beam, BeamSpan, Station, side

FORCES = ("N", "T", "M")
MOTIONS = ("w", "v", "rotation")  # along the axis, across it, and anticlockwise
QUANTITIES = ("T", "M", "rotation", "v")  # those of bending
_SENSES = (1, -1, 1)  # of each force, as the part on the right acts on the part on the left


class EndValue(NamedTuple):
    """A quantity at the LEFT or RIGHT end of a span; or the motion of a node that no span follows."""

    quantity: str
    place: BeamSpan | Station
    end: int = LEFT


class EndCondition(NamedTuple):
    """Σ coefficient·value = right."""

    station: Station
    terms: dict[EndValue, Scalar]
    right: Scalar
    axial: bool  # it has to do with N and w alone

    @property
    def is_static(self) -> bool:
        return all(value.quantity in FORCES for value in self.terms)


def end_conditions(beam: Beam) -> list[EndCondition]:
    restraints: dict[str, list[Restraint]] = defaultdict(list)
    for restraint in beam.frame.restraints():
        restraints[restraint.node].append(restraint)
    stations = (StationConditions(beam, station, restraints[station.name]) for station in beam.stations)
    return [
        condition
        for each in stations
        for condition in chain(each.releases(), each.equilibrium(), each.support(), each.continuity())
    ]


def is_coupled(beam: Beam) -> bool:
    """Whether a roller, a spring or a slide at a slant to the beam ties its bending to its stretching."""
    supports = beam.frame.parts.supports
    one_way = [r for r in beam.frame.restraints() if r.flexibility or supports[r.node].slides]
    directions = (beam.in_axes(restraint.direction) for restraint in one_way)
    is_slanted = any(along and across for along, across, _ in directions)
    return is_slanted or any(span.slides(end) for station in beam.stations for span, end in station.ends)


class StationConditions:
    """Those of one station. A direction has components along the axis, across it, and in rotation."""

    def __init__(self, beam: Beam, station: Station, restraints: list[Restraint]) -> None:
        self.beam, self.station, self.arithmetic = beam, station, beam.arithmetic
        self.springs = [(beam.in_axes(r.direction), 1 / r.flexibility) for r in restraints if r.flexibility]
        self.held, self.free = self._directions(restraints)
        # For each motion, the ends that follow the station. It moves as the first does, if there is one.
        self.joined = [[(span, end) for span, end in station.ends if span.follows(f, end)] for f in FORCES]
        self.motion = [
            EndValue(name, *ends[0]) if ends else EndValue(name, station)
            for name, ends in zip(MOTIONS, self.joined, strict=True)
        ]

    def equilibrium(self) -> Iterator[EndCondition]:
        """Along each free direction, the spans and the springs balance the load."""
        for direction in self.free:
            terms = [
                (EndValue(force, span, end), share * sense * side(end))
                for force, sense, share in zip(FORCES, _SENSES, direction, strict=True)
                for span, end in self.station.ends
                if force not in span.released(end)
            ]
            for line, k in self.springs:
                if not self.arithmetic.is_zero(share := dot(direction, line), scale=1.0):
                    terms += [(value, -k * share * c) for value, c in zip(self.motion, line, strict=True)]
            yield self._condition(direction, terms, -dot(direction, self.station.load))

    def support(self) -> Iterator[EndCondition]:
        """Along each direction that is held, the station moves by the settlement."""
        for direction, settlement in self.held:
            yield self._condition(direction, list(zip(self.motion, direction, strict=True)), settlement)

    def continuity(self) -> Iterator[EndCondition]:
        """The span on the right moves as that on the left does, unless a release parts them."""
        for name, axis, first, ends in zip(MOTIONS, AXES, self.motion, self.joined, strict=True):
            for span, end in ends[1:]:
                other, known = EndValue(name, span, end), self._settlement(axis)
                if known is None:
                    yield self._condition(axis, [(first, 1), (other, -1)], 0)
                else:
                    yield self._condition(axis, [(other, 1)], known)

    def releases(self) -> Iterator[EndCondition]:
        """In a joint, force = k · opening, where k is 0 if it has no spring. Across a slide it stays shut."""
        for span, end in self.station.ends:
            slides = span.slides(end)
            for slide in slides:
                yield self._joint(span, end, self.beam.in_axes(slide.direction), 1, slide.stiffness)
            if len(slides) == 1:
                yield self._joint(span, end, self.beam.in_axes(slides[0].across), 0, 1)
            for force, axis in zip(FORCES, AXES, strict=True):
                for joint in span.joints(end):
                    if joint.force == force:
                        yield self._joint(span, end, axis, 1, joint.stiffness)

    def _joint(self, span: BeamSpan, end: int, direction: Triple, a: Scalar, b: Scalar) -> EndCondition:
        """a · force = b · opening, which is the motion on the right of the joint less that on its left."""
        terms = [
            (EndValue(force, span, end), a * sense * c)
            for force, sense, c in zip(FORCES, _SENSES, direction, strict=True)
        ]
        right: Scalar = 0
        for name, axis, of_station, c in zip(MOTIONS, AXES, self.motion, direction, strict=True):
            weight, known = b * side(end) * c, self._settlement(axis)
            terms.append((EndValue(name, span, end), -weight))
            if known is None:
                terms.append((of_station, weight))
            else:
                right -= weight * known
        return self._condition(direction, terms, right)

    def _settlement(self, axis: Triple) -> Scalar | None:
        """How far the station moves along an axis, if its support holds it along just that one."""
        for direction, settlement in self.held:
            if sum(map(bool, direction)) == 1 and (sense := dot(direction, axis)):
                return sense * settlement
        return None

    def _condition(
        self, direction: Triple, terms: list[tuple[EndValue, Scalar]], right: Scalar
    ) -> EndCondition:
        """With like terms gathered, and the first of them positive."""
        sums: dict[EndValue, Scalar] = {}
        for value, coefficient in terms:
            sums[value] = sums.get(value, 0) + coefficient
        sums = {value: c for value, c in sums.items() if not self.arithmetic.is_zero(c)}
        sign = -1 if sums and self.arithmetic.estimate(next(iter(sums.values()))) < 0 else 1
        _, across, turn = direction
        signed = {value: sign * c for value, c in sums.items()}
        return EndCondition(self.station, signed, sign * right, axial=not (across or turn))

    def _directions(self, restraints: list[Restraint]) -> tuple[list[tuple[Triple, Scalar]], list[Triple]]:
        """The directions in which a support holds the node, each with its settlement; and those left free."""
        rigid = [r for r in restraints if not r.flexibility]
        moves = [r for r in rigid if not r.direction[2]]
        held = [(self.beam.in_axes(r.direction), r.settlement) for r in rigid]
        if len(moves) == 2:  # held along x and y, it is held along the axis and across it
            held[:2] = zip(AXES, self.beam.local(moves[0].settlement, moves[1].settlement), strict=False)
            free: list[Triple] = []
        elif moves:
            along, across, _ = self.beam.in_axes(moves[0].direction)
            free = [(across, -along, 0)]
        else:  # a spring acts along x or y, so that is where equilibrium is written
            sprung = any(not r.direction[2] for r in restraints)
            free = [self.beam.in_axes(axis) if sprung else axis for axis in AXES[:2]]
        if len(moves) == len(rigid):  # nothing stops it turning
            free.append(AXES[2])
        return held, free
